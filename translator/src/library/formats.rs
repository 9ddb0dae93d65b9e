//! The faults of the formats of `Printf` and `Scanf`, which are plain strings at run time.

use funcons::Fault;
use ocaml_light::format::Malformed;

/// OCaml would not have compiled a program with such a format.
pub(super) fn malformed(error: Malformed) -> Fault {
    Fault::Explained(error.to_string())
}
