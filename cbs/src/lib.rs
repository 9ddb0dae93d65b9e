//! CBS specifications: reading them, and running the funcons that they define.
//!
//! Read files into a [`Specification`]. Then either [extend a registry](Specification::extend), so
//! that the machine runs the funcons defined by rewrites, or make an [`Engine`], which takes one
//! small step at a time by the rules as they are written.
//!
//! ```
//! use funcons::{Machine, Options, Registry, Transcript, syntax};
//!
//! let mut specification = cbs::Specification::default();
//! specification.read("Funcon double(N:integers) : =>integers ~> integer-add(N, N)", 0)?;
//! let term = syntax::parse_term("double double 3", 1)?;
//!
//! let mut registry = Registry::standard();
//! specification.extend(&mut registry);
//! let mut machine = Machine::new(&registry, Options::default());
//! assert_eq!(machine.run(&term, &mut Transcript::default())?, [12.into()]);
//!
//! let mut engine = cbs::Engine::new(&specification, &Registry::standard(), Options::default());
//! assert_eq!(engine.run(&term, &mut Transcript::default())?, [12.into()]);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod analysis;
// Public only for the tests that take the official rules as an oracle.
#[doc(hidden)]
pub mod ast;
mod datatypes;
mod definitions;
mod engine;
mod extension;
mod reader;
mod rules;
mod signature;
mod terms;

pub use analysis::{Finding, FindingKind};
pub use ast::Name;
pub use engine::{Change, Configuration, Engine, Exploration, Outcome, Progress, Step};
use funcons::{Registry, Span, Symbol};
pub use reader::SyntaxError;

use crate::definitions::Definitions;

/// The declarations of any number of `.cbs` files.
#[derive(Clone, Debug, Default)]
pub struct Specification {
    items: Vec<ast::Item>,
}

impl Specification {
    /// Adds the declarations in `text`. Their positions name the text `source`.
    pub fn read(&mut self, text: &str, source: u32) -> Result<(), SyntaxError> {
        self.items.extend(reader::read(text, source)?);
        Ok(())
    }

    /// Whether it has no declarations.
    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    /// The name in the first `Language` heading, if there is one.
    pub fn language(&self) -> Option<&str> {
        self.items.iter().find_map(|item| match item {
            ast::Item::Language(name) => Some(name.as_str()),
            _ => None,
        })
    }

    /// The declarations, in the order in which they were read.
    #[doc(hidden)]
    pub fn items(&self) -> &[ast::Item] {
        &self.items
    }

    /// Adds the types, constructors and funcons that `registry` lacks, for the machine to run.
    ///
    /// A funcon that needs transition rules is stuck on the machine, with a message that says so.
    /// Gives the names that `registry` already had, and so keeps as they were.
    pub fn extend(&self, registry: &mut Registry) -> Vec<Name> {
        match self.is_empty() {
            true => Vec::new(),
            false => extension::extend(self, registry),
        }
    }

    /// The names that a later source declares again, in the place of the earlier declaration and
    /// the rules beside it.
    pub fn redeclarations(&self) -> Vec<Name> {
        let definitions = Definitions::new(self, &Registry::default());
        (definitions.replacements.iter())
            .filter(|(name, earlier)| name.span.source != earlier.source)
            .map(|&(name, _)| name)
            .collect()
    }

    /// Where the declaration of a funcon, type or entity is, and then each of its rules.
    pub fn places(&self, name: Symbol, native: &Registry) -> Vec<Span> {
        let definitions = Definitions::new(self, native);
        let declaration = match definitions.get(name) {
            Some(declared) => Some(declared.definition.span),
            None => definitions.entity(name).map(|entity| entity.span),
        };
        let rules = definitions.rules(definitions.resolve(name)).iter();
        let is_apart = |rule: &Span| {
            declaration.is_none_or(|own| {
                own.source != rule.source || !(own.start..own.end).contains(&rule.start)
            })
        };
        let rules = rules.map(|rule| rule.span).filter(is_apart);
        declaration.into_iter().chain(rules).collect()
    }
}
