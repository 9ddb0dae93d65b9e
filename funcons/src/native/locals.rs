//! The registers that one region mentions, numbered densely so that a set of them is a few words.

use std::ops::{BitOrAssign, SubAssign};

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

const WORDS: usize = 4;

/// A set of [`Locals`], by their dense numbers.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct LocalSet([u64; WORDS]);

impl LocalSet {
    pub(super) const ALL: Self = Self([u64::MAX; WORDS]);
}

impl BitOrAssign for LocalSet {
    fn bitor_assign(&mut self, other: Self) {
        (0..WORDS).for_each(|index| self.0[index] |= other.0[index]);
    }
}

impl SubAssign for LocalSet {
    fn sub_assign(&mut self, other: Self) {
        (0..WORDS).for_each(|index| self.0[index] &= !other.0[index]);
    }
}

#[derive(Default)]
pub(super) struct Locals(IndexSet<u32, FxBuildHasher>);

impl Locals {
    /// Adds the registers, unless there would then be too many.
    pub(super) fn admit(&mut self, registers: impl Iterator<Item = u32>) -> bool {
        let before = self.0.len();
        self.0.extend(registers);
        let fits = self.0.len() <= 64 * WORDS;
        if !fits {
            self.0.truncate(before);
        }
        fits
    }

    /// The set of those registers that are locals.
    pub(super) fn set(&self, registers: impl IntoIterator<Item = u32>) -> LocalSet {
        let mut set = LocalSet::default();
        let indices = registers
            .into_iter()
            .filter_map(|register| self.0.get_index_of(&register));
        indices.for_each(|index| set.0[index / 64] |= 1 << (index % 64));
        set
    }

    pub(super) fn contains(&self, set: LocalSet, register: u32) -> bool {
        let has = |index: usize| set.0[index / 64] >> (index % 64) & 1 == 1;
        self.0.get_index_of(&register).is_some_and(has)
    }

    pub(super) fn members(&self, set: LocalSet) -> impl Iterator<Item = u32> {
        let has = move |&(index, _): &(usize, _)| set.0[index / 64] >> (index % 64) & 1 == 1;
        self.0
            .iter()
            .copied()
            .enumerate()
            .filter(has)
            .map(|(_, register)| register)
    }
}
