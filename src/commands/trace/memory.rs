//! Remembers something about function values, without keeping too many of them alive.
//!
//! An entry must hold its value, or another could take that identity. So it also holds all that the
//! function has captured, which the program may have done with. A program has few names, and it is
//! loops that make many functions under one: of those, the least recently used are forgotten.

use std::cmp::Reverse;
use std::collections::HashMap;
use std::rc::Rc;

use funcons::Value;

use crate::bounds::memory_in_use;

/// How many functions of one name are kept, when there have come to be this many more in all.
const MANY: usize = 4096;
/// How many are kept instead when the process has grown by [`GROWTH`] bytes.
const FEW: usize = 16;
const GROWTH: u64 = 32 << 20;

struct Entry<T> {
    _value: Value,
    name: Rc<str>,
    fact: T,
    /// When it was last used.
    time: u64,
}

pub(super) struct Memory<T> {
    /// By the identities of their values.
    entries: HashMap<u64, Entry<T>>,
    time: u64,
    /// How many entries were left when some were last forgotten.
    survivors: usize,
    /// The fewest bytes that the process has had since it last kept few.
    least_bytes: u64,
}

impl<T> Memory<T> {
    pub(super) fn new() -> Self {
        Self {
            entries: HashMap::new(),
            time: 0,
            survivors: 0,
            least_bytes: u64::MAX,
        }
    }

    pub(super) fn get(&self, value: &Value) -> Option<&T> {
        Some(&self.entries.get(&value.identity()?)?.fact)
    }

    /// Notes that `value` is still in use.
    pub(super) fn touch(&mut self, value: &Value) {
        if let Some(entry) = value.identity().and_then(|own| self.entries.get_mut(&own)) {
            self.time += 1;
            entry.time = self.time;
        }
    }

    pub(super) fn insert(&mut self, value: Value, name: Rc<str>, fact: T) {
        let bytes = memory_in_use();
        self.least_bytes = self.least_bytes.min(bytes);
        if bytes - self.least_bytes > GROWTH {
            self.keep(FEW);
            self.least_bytes = u64::MAX;
        } else if self.entries.len() > 2 * self.survivors + MANY {
            self.keep(MANY);
        }
        if let Some(identity) = value.identity() {
            self.time += 1;
            let entry = Entry {
                _value: value,
                name,
                fact,
                time: self.time,
            };
            self.entries.insert(identity, entry);
        }
    }

    /// Forgets all but the latest `count` functions of each name.
    fn keep(&mut self, count: usize) {
        let mut entries = Vec::from_iter(self.entries.drain());
        entries.sort_unstable_by_key(|(_, entry)| Reverse(entry.time));
        let mut counts = HashMap::new();
        self.entries
            .extend(entries.into_iter().filter(|(_, entry)| {
                *counts
                    .entry(entry.name.clone())
                    .and_modify(|own| *own += 1)
                    .or_insert(1)
                    <= count
            }));
        self.survivors = self.entries.len();
    }
}
