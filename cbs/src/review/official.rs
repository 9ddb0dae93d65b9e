//! The digests of the official definitions that the machine has natively.
//!
//! The oracle test `digests` checks `official.txt` against a checkout, and writes it anew.

use std::sync::LazyLock;

use funcons::Symbol;

/// Each line has a name and a digest in hexadecimal. The lines are sorted.
static TABLE: LazyLock<Vec<(&[u8], u64)>> = LazyLock::new(|| {
    let row = |line: &'static str| {
        let (name, digest) = line.split_once(' ')?;
        Some((name.as_bytes(), u64::from_str_radix(digest, 16).ok()?))
    };
    let lines = include_str!("official.txt").lines();
    lines.filter_map(row).collect()
});

pub(super) fn has(name: Symbol, digest: u64) -> bool {
    TABLE.binary_search(&(name.bytes(), digest)).is_ok()
}
