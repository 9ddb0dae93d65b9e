//! Makes the machine run the funcons that a specification defines by rewrites.
//!
//! [`plans`] decide how. Plain rules become terms outright ([`direct`]). Any other funcon `f` becomes
//! `%f/run(%f/select(values…), computations…)`: [`selection`] is the Rust function that picks a rule,
//! and [`bodies`] has the term that runs what it picked. Names that start with `%` are for the
//! compiler only.

mod bodies;
mod computations;
mod conditions;
mod direct;
mod evaluation;
mod passing;
mod plans;
mod selection;
mod writer;

use std::cell::LazyCell;
use std::rc::Rc;

use evaluation::Evaluator;
use funcons::{Funcon, Registry, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::{Category, EntityKind, Item, Name};
use crate::declarations::Entity;
use crate::definitions::Definitions;
use crate::signature::{Declared, Role, constructors};
use crate::{Specification, datatypes};

impl Specification {
    /// Adds the types, constructors and funcons that `registry` lacks, for the machine to run.
    ///
    /// A funcon that needs transition rules is stuck on the machine, with a message that says so.
    /// Gives the names that `registry` already had, and so keeps as they were.
    pub fn extend(&self, registry: &mut Registry) -> Vec<Name> {
        match self.is_empty() {
            true => Vec::new(),
            false => extend(self, registry),
        }
    }
}

/// Gives the names whose definitions in `registry` are kept.
fn extend(specification: &Specification, registry: &mut Registry) -> Vec<Name> {
    let mut definitions = Definitions::new(specification, registry);
    let kept = kept(specification, &definitions);
    let is_shared_constructor = |&name: &Symbol| {
        registry.get(name).is_some_and(Funcon::is_constructor)
            && (definitions.get(name)).is_some_and(|declared| declared.role == Role::Constructor)
    };
    let names = FxHashSet::from_iter(kept.iter().map(|name| name.symbol));
    let forgotten = Vec::from_iter(
        names
            .iter()
            .copied()
            .filter(|name| !is_shared_constructor(name)),
    );
    definitions.forget(&forgotten);
    let evaluator = Rc::new(Evaluator::new(definitions));
    let definitions = &evaluator.definitions;
    let mut aliases = FxHashMap::<_, Vec<_>>::default();
    for item in specification.items() {
        if let Item::Alias(alias, _) = item
            && !names.contains(&alias.symbol)
            && definitions.resolve(alias.symbol) != alias.symbol
        {
            let own = aliases
                .entry(definitions.resolve(alias.symbol))
                .or_default();
            own.push(alias.symbol);
        }
    }
    let mut funcons = shared_helpers(registry);
    let entities = definitions.own.entities.iter().filter(|entity| {
        registry.get(entity.name).is_none() && definitions.get(entity.name).is_none()
    });
    let mut own = Vec::from_iter(entities.map(documented));
    for (name, declared) in definitions.iter().filter(|(name, _)| !names.contains(name)) {
        own.push(defined(&evaluator, name, declared, &mut funcons));
    }
    funcons.extend(own.into_iter().map(|funcon| {
        let others = aliases.remove(&funcon.name()).unwrap_or_default();
        others.into_iter().fold(funcon, Funcon::alias)
    }));
    registry.register("specification", funcons);
    for (name, others) in aliases {
        others
            .into_iter()
            .for_each(|alias| registry.add_alias(alias, name));
    }
    kept
}

/// What the terms for any rules may use, beside the library.
fn shared_helpers(registry: &Registry) -> Vec<Funcon> {
    let mut helpers = computations::helpers(registry);
    helpers.push(writer::one_value());
    helpers
}

/// The names for which the machine goes on using its own definition, on which its library may rely.
///
/// A datatype with a new constructor is another type, which only shares its name with the
/// library's. A declaration also takes over the alias of a funcon, unless the library has used that
/// alias.
fn kept(specification: &Specification, definitions: &Definitions) -> Vec<Name> {
    let native = |name: Symbol| definitions.native.get(name).map(Funcon::name);
    let used = LazyCell::new(|| {
        let bodies = (definitions.native.iter()).filter_map(|(_, funcon)| funcon.definition());
        FxHashSet::from_iter(bodies.flat_map(Term::subterms).filter_map(Term::head))
    });
    let is_free_alias = |name: Symbol| {
        (definitions.native.get(name)).is_some_and(|funcon| {
            funcon.name() != name && funcon.category() == funcons::Category::Funcon
        }) && !used.contains(&name)
    };
    let is_taken = |name| native(name).is_some() && !is_free_alias(name);
    let is_kept = |declared: &&Declared| {
        is_taken(declared.definition.name.symbol)
            && constructors(&declared.definition).all(|own| is_taken(own.name.symbol))
    };
    let declared = definitions
        .iter()
        .map(|(_, declared)| declared)
        .filter(is_kept);
    let others = specification.items().iter().filter_map(|item| match item {
        Item::Alias(alias, _) => {
            let own = definitions.meant(alias.symbol, alias.span);
            (native(alias.symbol)? != own && is_taken(alias.symbol)).then_some(*alias)
        }
        Item::Rule(rule) => {
            let name = rule
                .funcon()
                .filter(|&name| definitions.get(name).is_none())?;
            let (symbol, span) = (native(definitions.resolve(name))?, rule.span);
            Some(Name { symbol, span })
        }
        _ => None,
    });
    let mut seen = FxHashSet::default();
    let all = declared
        .map(|declared| declared.definition.name)
        .chain(others);
    all.filter(|name| seen.insert(name.symbol)).collect()
}

fn defined(
    evaluator: &Rc<Evaluator>,
    name: Symbol,
    declared: &Declared,
    helpers: &mut Vec<Funcon>,
) -> Funcon {
    let mut funcon = match declared.role {
        Role::Constructor if !declared.takes_computations() => {
            Funcon::constructor(declared.signature(), declared.definition.comment.clone())
        }
        Role::Type => {
            let shared = Rc::clone(evaluator);
            let evaluate = move |registry: &Registry, terms| shared.values(registry, terms);
            datatypes::declare(&evaluator.definitions, name, declared, evaluate)
        }
        _ => bodies::funcon(evaluator, name, declared, helpers),
    };
    if declared.definition.category != Category::Funcon {
        funcon = funcon.as_type();
    }
    funcon
}

fn documented(entity: &Entity) -> Funcon {
    let types = Vec::from_iter(entity.declaration.iter().map(ToString::to_string));
    let description = match entity.kind {
        EntityKind::Contextual => "A contextual entity.",
        EntityKind::Mutable => "A mutable entity.",
        EntityKind::Input => "An input entity.",
        EntityKind::Output => "An output entity.",
        EntityKind::Control => "A control entity.",
    };
    Funcon::entity(
        format!("{}({})", entity.name, types.join(", ")),
        description,
    )
}

fn call<const N: usize>(name: &str, arguments: [Term; N]) -> Term {
    Term::apply(name, arguments)
}

fn parameter_at(index: usize) -> Term {
    Term::name(format!("P{index}").as_str())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_helper_replaces_one_of_the_library() {
        let library = Registry::standard();
        for helper in shared_helpers(&library) {
            assert!(library.get(helper.name()).is_none(), "{}", helper.name());
        }
    }
}
