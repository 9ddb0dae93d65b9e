//! The constructors, exceptions and fields that need no declaration.

use funcons::Term;

use super::Module;
use crate::terms::{constant_variant, funcon, named, variant};

pub(crate) struct Predefined {
    pub(crate) name: &'static str,
    /// The tag of its variants, which is how OCaml shows it.
    pub(crate) tag: &'static str,
    pub(crate) has_argument: bool,
}

pub(crate) const PREDEFINED: &[Predefined] = &[
    constant("None"),
    carrying("Some"),
    carrying("Ok"),
    carrying("Error"),
    constant("FP_normal"),
    constant("FP_subnormal"),
    constant("FP_zero"),
    constant("FP_infinite"),
    constant("FP_nan"),
    carrying("Assert_failure"),
    constant("Division_by_zero"),
    constant("End_of_file"),
    carrying("Failure"),
    carrying("Invalid_argument"),
    carrying("Match_failure"),
    constant("Not_found"),
    constant("Out_of_memory"),
    constant("Stack_overflow"),
    carrying("Sys_error"),
    Predefined {
        tag: "Stdlib.Exit",
        ..constant("Exit")
    },
    Predefined {
        tag: "CamlinternalLazy.Undefined",
        ..constant("Undefined")
    },
];

/// The constructors that belong to a module, with its name.
const MEMBERS: &[(&str, Predefined)] = &[
    ("Either", carrying("Left").tagged("Either.Left")),
    ("Either", carrying("Right").tagged("Either.Right")),
    ("Queue", constant("Empty").tagged("Stdlib.Queue.Empty")),
    ("Seq", constant("Nil").tagged("Seq.Nil")),
    ("Seq", carrying("Cons").tagged("Seq.Cons")),
    ("Stack", constant("Empty").tagged("Stdlib.Stack.Empty")),
];

/// The fields of `Hashtbl.statistics`.
pub(crate) const LIBRARY_FIELDS: &[&str] = &[
    "num_bindings",
    "num_buckets",
    "max_bucket_length",
    "bucket_histogram",
];

const fn constant(name: &'static str) -> Predefined {
    Predefined {
        name,
        tag: name,
        has_argument: false,
    }
}

const fn carrying(name: &'static str) -> Predefined {
    Predefined {
        name,
        tag: name,
        has_argument: true,
    }
}

impl Predefined {
    const fn tagged(self, tag: &'static str) -> Self {
        Self { tag, ..self }
    }

    pub(crate) fn members(module: Module) -> impl Iterator<Item = &'static Self> {
        let own = MEMBERS
            .iter()
            .filter(move |(owner, _)| *owner == module.name());
        own.map(|(_, member)| member)
    }

    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        PREDEFINED.iter().find(|predefined| predefined.name == name)
    }

    pub(super) fn term(&self) -> Term {
        match self.has_argument {
            true => funcon("op-1", [variant(self.tag, named("arg"))]),
            false => constant_variant(self.tag),
        }
    }
}
