//! Random grammars and operator tables, each against a reference that shares no code with the parser.
//!
//! `FUNCONS_SEED` is the first seed and `FUNCONS_COUNT` the number of seeds.

// With `--nocapture`, a long run shows how many cases of each kind it had.
#![allow(clippy::print_stdout)]

mod grammars;
mod membership;
mod operators;
mod precedence;
mod recogniser;
mod regressions;
mod tables;

use std::ops::Range;

use specified::Language;

fn seeds(default_count: u64) -> Range<u64> {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let first = setting("FUNCONS_SEED", 0);
    first..first + setting("FUNCONS_COUNT", default_count)
}

fn language(text: &str) -> Language {
    let mut specification = cbs::Specification::default();
    (specification.read(text, 0)).unwrap_or_else(|error| panic!("{error}\n{text}"));
    Language::new(&specification).unwrap()
}

/// Fails with the shortest of some disagreements, which is the easiest to study.
fn assert_none(disagreements: &[String]) {
    if let Some(shortest) = disagreements.iter().min_by_key(|own| own.len()) {
        panic!("{} disagreements, such as {shortest}", disagreements.len());
    }
}
