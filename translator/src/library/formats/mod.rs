//! The formats of `Printf` and `Scanf`, which are plain strings. [`Pieces`] reads one, and
//! [`Signature`] gives its type.

mod directive;
mod pieces;
mod range;
mod signature;

use funcons::Fault;

pub(super) use self::directive::{Directive, Size};
pub(super) use self::pieces::{Piece, Pieces};
pub(super) use self::signature::Signature;

/// Why a string is not a format. The words are OCaml's, since `Scan_failure` can carry them.
pub(crate) struct Malformed(pub(super) Vec<u8>);

/// OCaml would not have compiled a program with such a format.
impl From<Malformed> for Fault {
    fn from(Malformed(reason): Malformed) -> Self {
        Self::Explained(String::from_utf8_lossy(&reason).into_owned())
    }
}
