//! Knows the definitions of the official library by their [`digests`].
//!
//! The oracle test `digests` checks `digests.txt` against a checkout, and writes it anew.

mod digests;

use std::sync::LazyLock;

pub(crate) use digests::Digest;
use funcons::Symbol;

use crate::definitions::Definitions;

/// Each line has a name and a digest in hexadecimal. The lines are sorted.
static TABLE: LazyLock<Vec<(&[u8], u64)>> = LazyLock::new(|| {
    let row = |line: &'static str| {
        let (name, digest) = line.split_once(' ')?;
        Some((name.as_bytes(), u64::from_str_radix(digest, 16).ok()?))
    };
    let lines = include_str!("digests.txt").lines();
    lines.filter_map(row).collect()
});

pub(crate) fn has(name: Symbol, digest: u64) -> bool {
    TABLE.binary_search(&(name.bytes(), digest)).is_ok()
}

impl Definitions {
    /// Whether a name has its official declaration, with the official rules and no others.
    pub(crate) fn is_official(&self, name: Symbol) -> bool {
        let declaration = self.get(name).map(|declared| declared.definition.name.span);
        let rules = self.rules(name).iter();
        let apart = Vec::from_iter(rules.filter(|rule| Some(rule.span) != declaration));
        has(name, digests::of(&self.own, name, &apart))
    }
}
