//! The names of registers. The machine's `unsafe` code relies on each coming from an [`Extent`].

use std::fmt;

/// A register of the current frame.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Reg(u32);

impl Reg {
    pub(crate) const FIRST: Self = Self(0);

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Debug for Reg {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "r{}", self.0)
    }
}

/// Hands out registers, and remembers the highest.
#[derive(Clone, Copy, Default)]
pub(crate) struct Extent(u32);

impl Extent {
    pub(crate) fn register(&mut self, index: u32) -> Reg {
        self.0 = self.0.max(index);
        Reg(index)
    }

    pub(crate) fn highest(self) -> usize {
        self.0 as usize
    }
}
