//! A process-wide table that numbers slices, so that equal slices get equal numbers.

use std::hash::Hash;
use std::sync::{Mutex, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

/// Numbers must fit the label of a value's tag.
const CAPACITY: usize = 1 << 22;

pub(crate) struct Interner<T: 'static> {
    numbers: Mutex<FxHashMap<&'static [T], u32>>,
    slices: boxcar::Vec<&'static [T]>,
}

impl<T: Copy + Eq + Hash> Interner<T> {
    /// A table in which `known[i]` has the number `i`,
    /// with room for the `expected` number of slices.
    pub(crate) fn new(known: impl Iterator<Item = &'static [T]>, expected: usize) -> Self {
        let slices = boxcar::Vec::new();
        let mut numbers = FxHashMap::with_capacity_and_hasher(expected, FxBuildHasher);
        numbers.extend(known.map(|slice| (slice, slices.push(slice) as u32)));
        Self {
            numbers: Mutex::new(numbers),
            slices,
        }
    }

    /// The number of `slice`, or `None` if it is new and the table is full.
    pub(crate) fn intern(&self, slice: &[T]) -> Option<u32> {
        let mut numbers = self.numbers.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&number) = numbers.get(slice) {
            return Some(number);
        }
        if numbers.len() >= CAPACITY {
            return None;
        }
        let stored = &*Box::leak(Box::from(slice));
        let number = self.slices.push(stored) as u32;
        numbers.insert(stored, number);
        Some(number)
    }

    pub(crate) fn resolve(&self, number: u32) -> &'static [T] {
        self.slices.get(number as usize).copied().unwrap_or(&[])
    }
}
