//! The seeds of a random test.

use std::ops::Range;

/// Those of `FUNCONS_SEEDS=FIRST..END`, if that is set.
pub fn seeds(default: Range<u64>) -> Range<u64> {
    std::env::var("FUNCONS_SEEDS").map_or(default, |seeds| {
        let (first, end) = seeds.split_once("..").unwrap();
        first.parse().unwrap()..end.parse().unwrap()
    })
}
