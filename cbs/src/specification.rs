//! The files that have been read, and where they declare what.

use funcons::{Registry, Span, Symbol};

use crate::ast::{Item, Name, Rule};
use crate::declarations::Declarations;
use crate::reader::{self, File, SyntaxError};

/// The declarations of any number of `.cbs` files.
#[derive(Clone, Debug, Default)]
pub struct Specification {
    items: Vec<Item>,
    declarations: Declarations,
}

impl Specification {
    /// Adds the declarations in `text`. Their positions name the text `source`.
    pub fn read(&mut self, text: &str, source: u32) -> Result<(), SyntaxError> {
        self.declare(reader::read(text, source)?);
        Ok(())
    }

    /// Adds the declarations of a file that has been read.
    #[doc(hidden)]
    pub fn add(&mut self, file: &File) {
        self.declare(file.items.iter().cloned());
    }

    fn declare(&mut self, items: impl IntoIterator<Item = Item>) {
        for item in items {
            self.declarations.add(&item);
            self.items.push(item);
        }
    }

    /// Whether it has no declarations.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The name in the first `Language` heading, if there is one.
    pub fn language(&self) -> Option<&str> {
        self.items.iter().find_map(|item| match item {
            Item::Language(name) => Some(name.as_str()),
            _ => None,
        })
    }

    /// The declarations, in the order in which they were read.
    #[doc(hidden)]
    pub fn items(&self) -> &[Item] {
        &self.items
    }

    /// The names that a later source declares again, in the place of the earlier declaration and
    /// the rules beside it.
    pub fn redeclarations(&self) -> Vec<Name> {
        (self.declarations.replacements.iter())
            .filter(|(name, earlier)| name.span.source != earlier.source)
            .map(|&(name, _)| name)
            .collect()
    }

    /// Where the declaration of a funcon, type or entity is, and then each of its rules.
    pub fn places(&self, name: Symbol, native: &Registry) -> Vec<Span> {
        let funcon = self.declarations.resolve(name, native);
        let declaration = match self.declarations.declared.get(&funcon) {
            Some(declared) => Some(declared.definition.span),
            None => (self.declarations.entity(name, native)).map(|entity| entity.span),
        };
        let mut rules = Vec::from_iter(self.rules(native).filter(|&(name, _)| name == funcon));
        rules.sort_by_key(|(_, rule)| rule.is_otherwise);
        let rules = rules.iter().map(|(_, rule)| rule.span);
        declaration.into_iter().chain(rules).collect()
    }

    /// Some of the items, with every name still declared.
    pub(crate) fn with_only(&self, is_wanted: impl Fn(&Item) -> bool) -> Self {
        let items = self.items.iter().filter(|item| is_wanted(item));
        Self {
            items: items.cloned().collect(),
            declarations: self.declarations.clone(),
        }
    }

    pub(crate) fn declarations(&self) -> &Declarations {
        &self.declarations
    }

    /// The rules that stand apart from a declaration and are in force, each with its funcon.
    pub(crate) fn rules(&self, native: &Registry) -> impl Iterator<Item = (Symbol, &Rule)> {
        self.items.iter().filter_map(|item| {
            let Item::Rule(rule) = item else { return None };
            let name = self.declarations.meant(rule.funcon()?, rule.span, native);
            (!self.declarations.is_withdrawn(name, rule.span)).then_some((name, rule))
        })
    }
}
