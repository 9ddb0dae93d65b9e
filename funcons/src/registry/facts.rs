//! What a whole program might do, where knowing that it does not makes its code faster.

use std::ops::{BitOr, BitOrAssign};

/// A set of possibilities. Lowering assumes none, notes those it meets,
/// and starts again if it met any.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Facts(u16);

impl Facts {
    pub(crate) const NONE: Self = Self(0);
    /// A bare `abstraction` reads its caller's bindings, so every call must pass them.
    pub(crate) const DYNAMIC_BINDINGS: Self = Self(1);
    /// The store can be seen or cleared as a whole, so every variable must be in it.
    pub(crate) const VISIBLE_STORE: Self = Self(1 << 1);
    /// A variable can be without a value, so `assigned` can fail.
    pub(crate) const EMPTY_VARIABLES: Self = Self(1 << 2);
    /// A variable can have a type other than `values`, so `assign` can fail.
    pub(crate) const TYPED_VARIABLES: Self = Self(1 << 3);
    /// A link can be passed around as a value, so any binding may need following.
    pub(crate) const LINK_VALUES: Self = Self(1 << 4);
    /// The abstraction inside a function can be taken out, and then run without a given value.
    pub(crate) const OPEN_FUNCTIONS: Self = Self(1 << 5);
    /// A continuation can be resumed twice, so no code is sure to run only once.
    pub(crate) const CONTINUATIONS: Self = Self(1 << 6);
    /// There are threads, so any effect may be followed by a switch.
    pub(crate) const THREADS: Self = Self(1 << 9);
    /// Some function can fail, and so any call of an unknown one.
    pub(crate) const FAILING_FUNCTIONS: Self = Self(1 << 10);
    /// The same for the other abstractions.
    pub(crate) const FAILING_ABSTRACTIONS: Self = Self(1 << 11);
    /// A function can be made of any abstraction.
    pub(crate) const MIXED_KINDS: Self = Self(1 << 12);
    /// A closure is printed with its bindings, so it must keep them all.
    pub(crate) const VISIBLE_BINDINGS: Self = Self(1 << 13);
    /// There are classes, which are looked up by computed names.
    pub(crate) const CLASSES: Self = Self(1 << 14);
    /// Values are tested for their types.
    pub(crate) const CASTS: Self = Self(1 << 15);
    /// The program looks names up.
    pub(crate) const READS_BINDINGS: Self = Self(1 << 7);
    /// The funcon only prepares entities for the computation inside it.
    pub(crate) const INITIALISES: Self = Self(1 << 8);

    pub(crate) const fn union(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) fn without(self, facts: Self) -> Self {
        Self(self.0 & !facts.0)
    }

    pub(crate) fn has(self, facts: Self) -> bool {
        self.0 & facts.0 == facts.0
    }

    pub(crate) fn has_any(self, facts: Self) -> bool {
        self.0 & facts.0 != 0
    }
}

impl BitOr for Facts {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.union(other)
    }
}

impl BitOrAssign for Facts {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}
