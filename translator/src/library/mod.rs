//! OCaml's library: the names that every program starts with.
//!
//! A name is a [`Primitive`], whose body is a funcon, or is defined in OCaml under `stdlib/`, at
//! some [`Place`] of a [`Module`]. `semantics::linking` binds those that a program uses.

mod arrays;
mod buffers;
mod bytes;
mod channels;
mod comparisons;
mod constructors;
mod control;
mod externals;
mod files;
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
mod sized_integers;
mod strings;
mod substrings;
mod system;

use funcons::Funcon;

pub(crate) use constructors::{PREDEFINED, Predefined, library_tag};
pub(crate) use externals::external;
pub(crate) use modules::{Module, Place, spelling};
pub(crate) use primitives::{Activity, Primitive, primitive, primitives};

/// The funcons that abbreviate the library's functions, and those of its primitives.
pub(crate) fn funcons() -> Vec<Funcon> {
    let mut funcons = vec![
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

/// The variables that the library itself changes.
pub(crate) const STATE: &[&str] = &[
    FAREWELLS,
    "Printexc._printers",
    "Scanf.Scanning.stdin",
    "Format.std_formatter",
    "Format.err_formatter",
    "Format.stdbuf",
    "Format.str_formatter",
    "Filename._temp_dir",
    "Scanf._sources",
    "Sys._behaviours",
    "Sys._warns",
];

/// The variable that holds what `at_exit` was given.
pub(crate) const FAREWELLS: &str = "Sys._farewells";
