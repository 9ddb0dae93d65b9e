//! From terms to machine code.

mod builtin;
mod facts;

pub(crate) use builtin::Builtin;
pub(crate) use facts::Facts;

pub(crate) type Form = fn();
