//! The constructors and exceptions that need no declaration.

use funcons::Term;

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
