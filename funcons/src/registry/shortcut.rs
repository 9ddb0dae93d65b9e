//! The common case of a funcon, as a function that the machine calls without leaving its inner loop.

use crate::Value;
use crate::terms::value::Tag;

/// Gives the one value that the funcon would, or `None` to leave the arguments to the funcon.
#[derive(Clone, Copy)]
pub(crate) enum Shortcut {
    /// For one argument, of which the result is a part. It must give `None` for a sequence.
    Part(fn(&Value) -> Option<&Value>),
    /// For one argument with this tag, or any length if the tag has none: its field at this index.
    Field(Tag, usize),
    Unary(fn(&Value) -> Option<Value>),
    Binary(fn(&Value, &Value) -> Option<Value>),
    Any(fn(&[Value]) -> Option<Value>),
}

impl Shortcut {
    pub(crate) fn takes(self, count: usize) -> bool {
        match self {
            Self::Part(_) | Self::Field(..) | Self::Unary(_) => count == 1,
            Self::Binary(_) => count == 2,
            Self::Any(_) => true,
        }
    }

    #[inline(always)]
    pub(crate) fn part(self, whole: &Value) -> Option<&Value> {
        match self {
            Self::Part(select) => select(whole),
            Self::Field(tag, index) if whole.tag() == tag || whole.tag().with_length(0) == tag => {
                whole.fields().get(index)
            }
            _ => None,
        }
    }
}
