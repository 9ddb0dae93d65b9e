//! A whole program in the core.

use super::{Expr, Variables};
use crate::Registry;
use crate::registry::Facts;

/// A lowered program.
pub(crate) struct Program {
    pub(crate) body: Expr,
    pub(crate) variables: Variables,
    pub(crate) facts: Facts,
    pub(crate) registry: Registry,
    pub(crate) dead_matches: DeadMatches,
}

/// What becomes of code that never runs, if it holds a match of the source.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum DeadMatches {
    Dropped,
    /// So that each match gets a decision tree to show.
    Kept,
}

impl DeadMatches {
    pub(crate) fn may_drop(self, dead: &Expr) -> bool {
        self == Self::Dropped || dead.written_matches().next().is_none()
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.body.take().dispose();
    }
}
