//! What a search assumes of a program, so that more of its steps are [local](super::independence).

use funcons::{Value, View};

/// Which steps count as local. Each level includes those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Reduction {
    Rewrites,
    /// Those that use no mutable entity. No rule may tell how far a thread has come.
    Silent,
    /// Those on fresh atoms, private variables and lasting entries. No rule may tell one atom's name
    /// from another's, or use the store or a table as a whole. No value of a `lasting` kind may be
    /// overwritten, so any variable that holds one can be read at once.
    Private {
        lasting: Kinds,
        /// Whether a thread's end and a join are local too. See [`lives`](super::lives).
        hides_ends: bool,
    },
}

/// A set of the kinds of value. A subset is ordered before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Kinds(u8);

impl Reduction {
    pub(super) const STRONGEST: Self = Self::Private {
        lasting: Kinds(u8::MAX),
        hides_ends: true,
    };

    pub(super) fn hides_names(self) -> bool {
        self > Self::Silent
    }

    /// Whether a variable that holds `value` is taken to hold it for ever.
    pub(super) fn keeps(self, value: &Value) -> bool {
        matches!(self, Self::Private { lasting, .. } if lasting.0 & kind(value) != 0)
    }

    /// What is left of it once `value` has been overwritten.
    pub(super) fn overwriting(mut self, value: &Value) -> Self {
        if let Self::Private { lasting, .. } = &mut self {
            lasting.0 &= !kind(value);
        }
        self
    }

    pub(super) fn hides_ends(self) -> bool {
        matches!(self, Self::Private { hides_ends, .. } if hides_ends)
    }

    /// What is left of it once a rule may have seen whether a thread has ended.
    pub(super) fn showing_ends(mut self) -> Self {
        if let Self::Private { hides_ends, .. } = &mut self {
            *hides_ends = false;
        }
        self
    }
}

/// Few kinds, since the search starts again for each that is overwritten.
fn kind(value: &Value) -> u8 {
    match value.view() {
        View::Integer(_) => 1,
        View::Vector(_) => 2,
        View::Datatype(name, _) if name.bytes() == b"function" => 4,
        _ => 8,
    }
}
