//! What is worth a warning when a specification is loaded.
//!
//! A language's folder holds the official library, often more than once. Those definitions say
//! what the machine does anyway, so only the ones that differ from the [`official`] ones are of interest.

mod takeovers;

use funcons::{Registry, Symbol};
use rustc_hash::FxHashSet;

use crate::analysis::Finding;
use crate::ast::{Category, Item, Name};
use crate::signature::Role;
use crate::{Specification, official};

/// What the machine will not run as it is written.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Review {
    /// The names that the registry keeps as they were, although the specification's definitions of
    /// them are not the official ones.
    pub ignored: Vec<Name>,
    /// As from [`Specification::analyse`], which is spared the unchanged official funcons.
    pub findings: Vec<Finding>,
}

impl Specification {
    /// As [`Self::extend`], but tells only of what differs from the official library.
    pub fn extend_and_review(&self, registry: &mut Registry) -> Review {
        if self.is_empty() {
            return Review::default();
        }
        let native = registry.clone();
        let (mut ignored, mut unchanged) = (Vec::new(), FxHashSet::default());
        for (name, digest) in self.digests(&self.extend(registry), &native) {
            match official::has(name.symbol, digest) {
                true => _ = unchanged.insert(name.symbol),
                false => ignored.push(name),
            }
        }
        let findings = match unchanged.is_empty() {
            true => self.analyse(&native),
            false => self.without_funcons(&unchanged).analyse(&native),
        };
        Review { ignored, findings }
    }

    /// Types stay, since a circle may pass through them. So do the rules that tell a funcon from
    /// a constructor.
    fn without_funcons(&self, names: &FxHashSet<Symbol>) -> Self {
        let is_dropped = |name| {
            let declared = self.declarations().declared.get(&name);
            names.contains(&name) && declared.is_some_and(|declared| declared.role == Role::Funcon)
        };
        self.with_only(|item| match item {
            Item::Definition(definition) if definition.category == Category::Funcon => {
                !is_dropped(definition.name.symbol)
            }
            Item::Rule(rule) => !rule.funcon().is_some_and(is_dropped),
            _ => true,
        })
    }
}
