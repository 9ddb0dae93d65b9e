//! The ways in which a funcon that is written in Rust can end other than with its values.

use std::io;

use crate::{Symbol, Value};

/// Why a Rust function gave no result.
#[derive(Debug)]
#[non_exhaustive]
pub enum Fault {
    /// No rule applies to these arguments.
    Stuck,
    /// As [`Fault::Stuck`], with a sentence that says why.
    Explained(String),
    /// The funcon throws this value, as `throw` does.
    Thrown(Value),
    /// As [`Fault::Thrown`], for an exception that was caught and keeps its place of origin.
    Rethrown(Value),
    /// The result would pass a limit, which the sentence names.
    Limit(String),
    /// The program asks to end with this exit status.
    Exit(u8),
    /// Input or output failed.
    Io(io::Error),
    /// The funcon does the work of several, of which this one is stuck on these arguments; and why.
    StuckIn(Symbol, Vec<Value>, Option<String>),
    /// The funcon fails. Only [`Checked`](crate::Checked) makes this, so the optimiser knows which funcons can.
    #[doc(hidden)]
    #[non_exhaustive]
    Failed,
}

impl From<io::Error> for Fault {
    fn from(error: io::Error) -> Self {
        Self::Io(error)
    }
}
