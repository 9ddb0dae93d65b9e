//! `ocaml-light-core-library`: the environment of the library's names.
//!
//! A program pays only for the names that it uses: nothing else is parsed, translated or bound.

use std::collections::hash_map::Entry;

use base::deeper;
use funcons::{Funcon, Symbol, Term};
use rustc_hash::{FxHashMap, FxHashSet};

use super::{Memory, Result, Translator};
use crate::library::{Module, PREDEFINED, Place, Predefined, STATE, primitive};
use crate::terms::{self, bound, empty_map, funcon, maplet};

pub(crate) fn core_library() -> Funcon {
    Funcon::library(
        "ocaml-light-core-library : =>environments",
        "Binds the names of OCaml's standard library.",
        environment,
    )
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

/// The definitions that `wanted` needs, and the part of [`STATE`] that is among them.
///
/// The identifiers in `kept` are not defined afresh, but taken from the environment `earlier`.
pub(super) fn link(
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
    memories: FxHashMap<Module, Memory>,
}

impl Linker {
    fn translate(&mut self, place: Place) -> Result<(Term, Vec<String>)> {
        let memory = match self.memories.entry(place.module) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(new) => new.insert(Translator::library_memory(place.module)?),
        };
        Translator::define_library_values(place, memory.clone())
    }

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
            && let Ok((definition, uses)) = self.translate(place)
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
        let mut linker = Linker::default();
        for place in Module::all().flat_map(Module::places) {
            if let Err(error) = linker.translate(place) {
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
