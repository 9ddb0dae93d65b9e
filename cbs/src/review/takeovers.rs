//! The definitions that a later source replaces with different ones.

use funcons::{Registry, Symbol};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Specification;
use crate::ast::{Definition, Expr, Item, Name, Rule};
use crate::official::Digest;
use crate::signature::{Declared, Role, constructors};

/// What one source says of one name, all of which goes when another source declares the name.
#[derive(Default)]
struct Version<'a> {
    definition: Option<Definition>,
    rules: Vec<&'a Rule>,
    /// The constructors of a type that are declared apart from it.
    members: Vec<Symbol>,
}

impl Specification {
    /// The [redeclarations](Self::redeclarations) that differ from what they replace, in the
    /// declaration or in the rules beside it. Each name comes once.
    pub fn changed_redeclarations(&self, native: &Registry) -> Vec<Name> {
        let replacements = self.declarations().replacements.iter();
        let mut replacements = replacements
            .filter(|(name, earlier)| name.span.source != earlier.source)
            .peekable();
        if replacements.peek().is_none() {
            return Vec::new();
        }
        let versions = self.versions(native);
        let digest = |name, source| {
            let version = versions.get(&(name, source))?;
            let mut digest = Digest::new(self.declarations());
            digest.definition(version.definition.as_ref()?);
            digest.rules(&version.rules);
            version.members.iter().for_each(|&name| digest.name(name));
            Some(digest.finish())
        };
        let mut seen = FxHashSet::default();
        let changed = replacements.filter(|(name, earlier)| {
            digest(name.symbol, name.span.source) != digest(name.symbol, earlier.source)
                && seen.insert(name.symbol)
        });
        changed.map(|&(name, _)| name).collect()
    }

    fn versions(&self, native: &Registry) -> FxHashMap<(Symbol, u32), Version<'_>> {
        let declarations = self.declarations();
        let mut versions = FxHashMap::<_, Version>::default();
        for item in self.items() {
            match item {
                Item::Definition(definition) => {
                    let source = definition.span.source;
                    let declared = Declared::new(definition.clone());
                    if declared.role == Role::Constructor
                        && let Some((sort, _)) =
                            definition.result.as_ref().and_then(Expr::as_application)
                    {
                        let key = (declarations.resolve(sort, native), source);
                        let members = &mut versions.entry(key).or_default().members;
                        members.push(definition.name.symbol);
                    }
                    for own in constructors(definition).chain([declared.definition]) {
                        let version = versions.entry((own.name.symbol, source)).or_default();
                        version.definition = Some(own);
                    }
                }
                Item::Rule(rule) if let Some(name) = rule.funcon() => {
                    let name = declarations.meant(name, rule.span, native);
                    let version = versions.entry((name, rule.span.source)).or_default();
                    version.rules.push(rule);
                }
                _ => {}
            }
        }
        versions
    }
}
