//! Terms, values and their notation, and what can go wrong with them. Every other layer uses these.

mod error;
mod fault;
mod interner;
pub mod limits;
mod symbol;
pub mod syntax;
mod term;
pub(crate) mod value;

pub use error::{Error, ErrorKind, Uncaught};
pub use fault::Fault;
pub use symbol::Symbol;
pub use term::{Span, Term, TermKind};
