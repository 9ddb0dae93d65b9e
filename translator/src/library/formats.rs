//! The faults of the formats of `Printf` and `Scanf`, which are plain strings at run time.

use funcons::Fault;
use ocaml_light::format::{Conversion, Directive, Malformed};

/// OCaml would not have compiled a program with such a format.
pub(super) fn malformed(error: Malformed) -> Fault {
    Fault::Explained(error.to_string())
}

/// Refuses a conversion of integers other than `int`.
pub(super) fn check_supported(directive: &Directive) -> Result<(), Fault> {
    let (letter, module) = match directive.kind() {
        Conversion::Int32 => ('l', "Int32"),
        Conversion::Int64 => ('L', "Int64"),
        Conversion::Nativeint => ('n', "Nativeint"),
        _ => return Ok(()),
    };
    Err(Fault::Explained(format!(
        "the conversion `%{letter}{}` is not supported, because `{module}` is not",
        char::from(directive.conversion)
    )))
}
