//! The values of the constructors that need no declaration, and the tags of the library's.

use funcons::Term;

use crate::terms::{constant_variant, funcon, named, variant};

pub(crate) struct Predefined {
    pub(crate) name: &'static str,
    /// The tag of its variants, which is how OCaml shows it.
    pub(crate) tag: &'static str,
    pub(crate) has_argument: bool,
    pub(crate) type_name: &'static str,
}

const EXN: &str = "exn";

pub(crate) const PREDEFINED: &[Predefined] = &[
    constant("None", "option"),
    carrying("Some", "option"),
    carrying("Ok", "result"),
    carrying("Error", "result"),
    constant("FP_normal", "fpclass"),
    constant("FP_subnormal", "fpclass"),
    constant("FP_zero", "fpclass"),
    constant("FP_infinite", "fpclass"),
    constant("FP_nan", "fpclass"),
    constant("Open_rdonly", "open_flag"),
    constant("Open_wronly", "open_flag"),
    constant("Open_append", "open_flag"),
    constant("Open_creat", "open_flag"),
    constant("Open_trunc", "open_flag"),
    constant("Open_excl", "open_flag"),
    constant("Open_binary", "open_flag"),
    constant("Open_text", "open_flag"),
    constant("Open_nonblock", "open_flag"),
    carrying("Assert_failure", EXN),
    constant("Division_by_zero", EXN),
    constant("End_of_file", EXN),
    carrying("Failure", EXN),
    carrying("Invalid_argument", EXN),
    carrying("Match_failure", EXN),
    constant("Not_found", EXN),
    constant("Out_of_memory", EXN),
    constant("Stack_overflow", EXN),
    constant("Sys_blocked_io", EXN),
    carrying("Sys_error", EXN),
    carrying("Undefined_recursive_module", EXN),
    constant("Exit", EXN).tagged("Stdlib.Exit"),
];

/// The tag of a constructor that a module declares, which is how OCaml shows it.
pub(crate) fn library_tag(module: &str, name: &str, is_exception: bool) -> String {
    match (module, is_exception) {
        ("", _) | ("Stdlib", false) => name.to_owned(),
        ("Lazy", true) => format!("CamlinternalLazy.{name}"),
        ("Stdlib", true) | (_, false) => format!("{module}.{name}"),
        (_, true) => format!("Stdlib.{module}.{name}"),
    }
}

const fn constant(name: &'static str, type_name: &'static str) -> Predefined {
    Predefined {
        name,
        tag: name,
        has_argument: false,
        type_name,
    }
}

const fn carrying(name: &'static str, type_name: &'static str) -> Predefined {
    Predefined {
        has_argument: true,
        ..constant(name, type_name)
    }
}

impl Predefined {
    const fn tagged(self, tag: &'static str) -> Self {
        Self { tag, ..self }
    }

    pub(crate) fn named(name: &str) -> Option<&'static Self> {
        PREDEFINED.iter().find(|predefined| predefined.name == name)
    }

    pub(crate) fn is_exception(&self) -> bool {
        self.type_name == EXN
    }

    pub(crate) fn term(&self) -> Term {
        match self.has_argument {
            true => funcon("op-1", [variant(self.tag, named("arg"))]),
            false => constant_variant(self.tag),
        }
    }
}
