//! The common case of a funcon, as a function that the machine calls without leaving its inner loop.

use crate::Value;

/// Gives the one value that the funcon would, or `None` to leave the arguments to the funcon.
#[derive(Clone, Copy)]
pub(crate) enum Shortcut {
    /// For one argument, of which the result is a part. It must give `None` for a sequence.
    Part(fn(&Value) -> Option<&Value>),
    Unary(fn(&Value) -> Option<Value>),
    Binary(fn(&Value, &Value) -> Option<Value>),
    Any(fn(&[Value]) -> Option<Value>),
}

impl Shortcut {
    pub(crate) fn takes(self, count: usize) -> bool {
        match self {
            Self::Part(_) | Self::Unary(_) => count == 1,
            Self::Binary(_) => count == 2,
            Self::Any(_) => true,
        }
    }

    #[inline(always)]
    pub(crate) fn part(self, whole: &Value) -> Option<&Value> {
        match self {
            Self::Part(select) => select(whole),
            _ => None,
        }
    }
}
