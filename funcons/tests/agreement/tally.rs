//! Compares pairs of runs, and gives a verdict on them all.

use std::collections::BTreeMap;
use std::fmt::Display;

use funcons::{ErrorKind, Machine, Options, Registry, Term, Transcript};

/// A plain run that reaches a limit leaves nothing to compare with, so few may.
const MOST_SKIPPED_PERCENT: usize = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum End {
    Value,
    Abrupt,
    Stuck,
    Limit,
}

#[derive(Debug, PartialEq)]
pub struct Outcome {
    end: End,
    /// The values, the abrupt reason or the limit.
    result: String,
    output: String,
}

impl Outcome {
    pub fn of(registry: &Registry, term: &Term, optimise: bool) -> Self {
        let mut options = Options::default();
        options.optimise = optimise;
        options.max_steps = Some(20_000);
        let mut host = Transcript::default();
        let run = Machine::new(registry, options).run(term, &mut host);
        let (end, result) = match run.map_err(|error| error.kind) {
            Ok(values) => (End::Value, format!("{values:?}")),
            Err(ErrorKind::Abrupt(reason)) => (End::Abrupt, reason.to_string()),
            Err(ErrorKind::Stuck { .. }) => (End::Stuck, String::new()),
            Err(ErrorKind::Limit(limit)) => (End::Limit, limit),
            Err(other) => panic!("{other}: {term}"),
        };
        let output = format!("{:?}", host.output);
        Self {
            end,
            result,
            output,
        }
    }
}

#[derive(Default)]
pub struct Tally {
    /// How many plain runs ended in each way.
    pub ends: BTreeMap<End, usize>,
    differences: Vec<String>,
}

impl Tally {
    pub fn add(&mut self, case: impl Display, plain: &Outcome, optimised: &Outcome) {
        *self.ends.entry(plain.end).or_default() += 1;
        if plain.end != End::Limit && plain != optimised {
            let difference = format!("{case}\n    plain: {plain:?}\noptimised: {optimised:?}");
            self.differences.push(difference);
        }
    }

    pub fn verdict(&self) -> Result<(), String> {
        if let Some(shortest) = self.differences.iter().min_by_key(|text| text.len()) {
            let count = self.differences.len();
            return Err(format!("{count} terms differ; the shortest is {shortest}"));
        }
        let total: usize = self.ends.values().sum();
        let skipped = self.ends.get(&End::Limit).unwrap_or(&0);
        if skipped * 100 > total * MOST_SKIPPED_PERCENT {
            return Err(format!("{skipped} of {total} plain runs reached a limit"));
        }
        let mut wanted = [End::Value, End::Abrupt, End::Stuck].into_iter();
        match wanted.find(|end| !self.ends.contains_key(end)) {
            Some(end) => Err(format!("no term ended as {end:?}")),
            None => Ok(()),
        }
    }
}

mod tests {
    use super::*;

    const LOOP: &str = "while-true(true, null)";

    /// The verdict on 99 pairs that agree, and on `pairs` of a term and what an optimiser made of it.
    fn verdict(pairs: &[(&str, &str)]) -> Result<(), String> {
        let registry = Registry::standard();
        let run = |text, optimise| {
            let term = funcons::syntax::parse_term(text, 0).unwrap();
            Outcome::of(&registry, &term, optimise)
        };
        let agreeing = ["1", "fail", "not 1"].map(|text| (text, text)).repeat(33);
        let mut tally = Tally::default();
        for &(plain, optimised) in agreeing.iter().chain(pairs) {
            tally.add(plain, &run(plain, false), &run(optimised, true));
        }
        tally.verdict()
    }

    #[test]
    fn a_loop_in_the_optimised_run_alone_is_a_difference() {
        for plain in ["null", "fail", "not 1"] {
            let fault = verdict(&[(plain, LOOP)]).unwrap_err();
            assert!(fault.contains("optimised: Outcome { end: Limit"), "{fault}");
        }
    }

    #[test]
    fn another_result_or_output_is_a_difference() {
        for pair in [("1", "2"), ("throw 1", "throw 2"), ("print 1", "print 2")] {
            let fault = verdict(&[pair]).unwrap_err();
            assert!(fault.starts_with("1 terms differ"), "{fault}");
        }
    }

    #[test]
    fn few_plain_runs_may_reach_a_limit() {
        assert_eq!(verdict(&[(LOOP, LOOP)]), Ok(()));
        assert_eq!(
            verdict(&[(LOOP, LOOP), (LOOP, "1")]).unwrap_err(),
            "2 of 101 plain runs reached a limit"
        );
    }

    #[test]
    fn the_terms_must_end_in_every_way() {
        assert_eq!(
            Tally::default().verdict().unwrap_err(),
            "no term ended as Value"
        );
    }
}
