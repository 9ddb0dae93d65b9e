//! Reads the three notations that the reader of `.cbs` files leaves as text: productions, SDF, and
//! the phrases in rules.

mod cursor;
mod phrases;
mod productions;
mod sdf;
mod sdf_symbols;

pub(crate) use phrases::{Piece, Variable, read_phrase, variables};
pub(crate) use productions::{read_argument, read_production};
pub(crate) use sdf::Disambiguation;
