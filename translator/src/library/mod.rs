//! `ocaml-light-core-library`: the names that every program starts with.
//!
//! A name is a [`Primitive`], whose body is a funcon, or is defined in OCaml under `stdlib/`. A
//! program pays only for the names that it uses: nothing else is parsed, translated or bound.

mod arrays;
mod buffers;
mod bytes;
mod comparisons;
mod constructors;
mod control;
mod floats;
mod formats;
mod hash_tables;
mod integers;
mod io;
mod modules;
mod primitives;
mod printf;
mod random;
mod scanf;
mod strings;
mod substrings;
mod system;
mod unsupported;

use base::deeper;
use funcons::{Funcon, Symbol, Term};
use rustc_hash::FxHashSet;

pub(crate) use constructors::{LIBRARY_FIELDS, PREDEFINED, Predefined};
pub(crate) use modules::{Module, Place};
pub(crate) use primitives::{Primitive, primitive, primitives};
pub(crate) use unsupported::is_unsupported;

use crate::terms::{self, bound, empty_map, funcon, maplet};

/// The library, the funcons that abbreviate its functions, and those of its primitives.
pub(crate) fn funcons() -> Vec<Funcon> {
    let mut funcons = vec![
        Funcon::library(
            "ocaml-light-core-library : =>environments",
            "Binds the names of OCaml's standard library.",
            environment,
        ),
        Funcon::rewrite(
            "op-1(X:S=>T) : =>functions(S, T)",
            "The function of one argument, `arg`, with this body.",
            "function(abstraction(X))",
        ),
        Funcon::rewrite(
            "op-2(X:tuples(S1, S2)=>T) : =>functions(S1, functions(S2, T))",
            "The curried function of `arg-1` and `arg-2` with this body.",
            "curry(function(abstraction(X)))",
        ),
        Funcon::rewrite(
            "op-3(X:tuples(S1, S2, S3)=>T) : =>functions(S1, functions(S2, functions(S3, T)))",
            "The curried function of `arg-1`, `arg-2` and `arg-3` with this body.",
            "function(abstraction(curry(partial-apply-first(function(abstraction(X)), given))))",
        ),
        Funcon::rewrite(
            "partial-apply-first(F:functions(tuples(R, S, T+), U), V:R) : =>functions(tuples(S, T+), U)",
            "Fixes the first component of the tuple that a function takes.",
            "function(abstraction(apply(F, tuple(V, tuple-elements(given)))))",
        ),
        Funcon::rewrite("arg : =>T", "The only argument.", "given"),
        Funcon::rewrite(
            "arg-1 : =>T",
            "The first argument.",
            "checked(index(1, tuple-elements(given)))",
        ),
        Funcon::rewrite(
            "arg-2 : =>T",
            "The second argument.",
            "checked(index(2, tuple-elements(given)))",
        ),
        Funcon::rewrite(
            "arg-3 : =>T",
            "The third argument.",
            "checked(index(3, tuple-elements(given)))",
        ),
    ];
    funcons.extend(primitives::funcons());
    funcons
}

/// The definitions that `wanted` needs, each after those that it uses; or else all of them.
fn environment(wanted: Option<&[Symbol]>) -> Term {
    let mut linker = Linker::default();
    match wanted {
        Some(wanted) => wanted.iter().for_each(|id| linker.include(&id.text())),
        None => every_id().for_each(|id| linker.include(&id)),
    }
    match linker.definitions.is_empty() {
        true => empty_map(),
        false => funcon("accumulate", linker.definitions),
    }
}

/// The variables that the library itself changes.
pub(crate) const STATE: &[&str] = &[FAREWELLS, "Printexc._printers", "Scanf.Scanning.stdin"];

/// The variable that holds what `at_exit` was given.
pub(crate) const FAREWELLS: &str = "Sys._farewells";

/// The definitions that `wanted` needs, and the part of [`STATE`] that is among them.
///
/// The identifiers in `kept` are not defined afresh, but taken from the environment `earlier`.
pub(crate) fn link(
    wanted: impl Iterator<Item = String>,
    kept: &[&str],
    earlier: &Term,
) -> (Term, Vec<&'static str>) {
    let mut linker = Linker::default();
    let inherited = |id: &&str| (terms::id(id), terms::scope(earlier.clone(), bound(id)));
    linker
        .definitions
        .push(Term::map(kept.iter().map(inherited)));
    linker.ids.extend(kept.iter().map(|&id| id.to_owned()));
    wanted.for_each(|id| linker.include(&id));
    let state = STATE.iter().copied().filter(|&id| linker.ids.contains(id));
    let state = state.collect();
    (funcon("accumulate", linker.definitions), state)
}

fn every_id() -> impl Iterator<Item = String> {
    let members =
        Module::all().flat_map(|module| module.names().map(move |name| module.qualify(name)));
    members
        .chain(Module::STDLIB.names().map(|name| format!("Stdlib.{name}")))
        .chain(
            PREDEFINED
                .iter()
                .map(|predefined| predefined.name.to_owned()),
        )
}

#[derive(Default)]
struct Linker {
    definitions: Vec<Term>,
    ids: FxHashSet<String>,
    places: FxHashSet<Place>,
}

impl Linker {
    /// Adds the definition of `id`, if the library has one.
    fn include(&mut self, id: &str) {
        if !self.ids.insert(id.to_owned()) {
            return;
        }
        if let Some(primitive) = primitive(id) {
            self.definitions.push(maplet(id, primitive.term()));
        } else if let Some(predefined) = Predefined::named(id) {
            self.definitions.push(maplet(id, predefined.term()));
        } else if let Some(name) = id.strip_prefix("Stdlib.") {
            if Module::STDLIB.exports(name, None) {
                self.include(name);
                self.definitions.push(maplet(id, bound(name)));
            }
        } else if let Some(place) = Place::of(id).filter(|&place| self.places.insert(place))
            && let Ok((definition, uses)) = place.translate()
        {
            deeper(|| uses.iter().for_each(|id| self.include(id)));
            self.definitions.push(definition);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_definition_translates() {
        for place in Module::all().flat_map(Module::places) {
            if let Err(error) = place.translate() {
                panic!("{place:?}: {error}");
            }
        }
    }

    #[test]
    fn only_what_is_needed_is_bound_and_dependencies_come_first() {
        let term = environment(Some(&["List.rev".into(), "mine".into()]));
        let first_id = |definition: &Term| {
            let binder = definition
                .subterms()
                .find(|term| term.head() == Some("set".into()));
            binder.map(|set| set.arguments()[0].to_string())
        };
        let recursive: Vec<_> = term.arguments().iter().map(first_id).collect();
        assert_eq!(recursive, [Some(r#""List.rev_append""#.to_owned()), None]);
    }
}
