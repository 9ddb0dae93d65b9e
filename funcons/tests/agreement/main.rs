//! Random terms have the same outcome with and without the optimiser.
//!
//! `FUNCONS_SEEDS=FIRST..END` chooses other terms, or more.

mod tally;
mod terms;

use funcons::{Registry, syntax};

use tally::{Outcome, Tally};

#[test]
fn optimised_and_plain_runs_agree() {
    let seeds = std::env::var("FUNCONS_SEEDS").unwrap_or("0..600".into());
    let (first, end) = seeds.split_once("..").unwrap();
    let registry = Registry::standard();
    let mut tally = Tally::default();
    for seed in first.parse().unwrap()..end.parse().unwrap() {
        let source = terms::program(seed);
        let term =
            syntax::parse_term(&source, 0).unwrap_or_else(|error| panic!("{error}: {source}"));
        let [plain, optimised] =
            [false, true].map(|optimise| Outcome::of(&registry, &term, optimise));
        tally.add(format_args!("seed {seed}: {term}"), &plain, &optimised);
    }
    println!("{:?}", tally.ends);
    tally.verdict().unwrap_or_else(|fault| panic!("{fault}"));
}
