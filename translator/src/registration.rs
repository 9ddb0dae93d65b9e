//! The funcons that translated terms need.

use funcons::Registry;

use crate::{library, runtime, semantics};

/// Adds the funcons that translated terms use beyond the standard ones.
pub fn register(registry: &mut Registry) {
    registry.register("ocaml-light/values", runtime::funcons());
    let names = [semantics::core_library()].into_iter();
    registry.register("ocaml-light/core-library", names.chain(library::funcons()));
}

/// The standard funcons, with those of [`register`].
pub fn registry() -> Registry {
    let mut registry = Registry::standard();
    register(&mut registry);
    registry
}
