//! Compares pairs of runs, and gives a verdict on them all.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::panic::{AssertUnwindSafe, catch_unwind};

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
    pub end: End,
    /// The values, the abrupt reason or the limit.
    result: String,
    /// All that the error tells, with its places.
    error: String,
    pub output: String,
}

impl Outcome {
    pub fn of(registry: &Registry, term: &Term, optimise: bool, max_steps: u64) -> Self {
        let mut options = Options::default();
        options.optimise = optimise;
        options.max_steps = Some(max_steps);
        let mut outcome = Self::exactly(&mut Machine::new(registry, options), term);
        // The optimiser may change where a run is stuck, and which throw is blamed.
        outcome.error.clear();
        outcome
    }

    pub fn exactly(machine: &mut Machine, term: &Term) -> Self {
        let mut host = Transcript::default();
        let run = machine.run(term, &mut host);
        let error = format!("{:?}", run.as_ref().err());
        let (end, result) = match run.map_err(|error| error.kind) {
            Ok(values) => (End::Value, format!("{values:?}")),
            Err(ErrorKind::Abrupt(reason)) => (End::Abrupt, reason.to_string()),
            Err(ErrorKind::Stuck { .. }) => (End::Stuck, String::new()),
            Err(ErrorKind::Limit(limit)) => (End::Limit, limit),
            Err(other) => panic!("{other}"),
        };
        let output = format!("{:?}", host.output);
        Self {
            end,
            result,
            error,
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
    /// `run` is told whether to take the faster way, such as to optimise.
    pub fn compare(&mut self, case: impl Display, run: impl Fn(bool) -> Outcome) {
        let runs = catch_unwind(AssertUnwindSafe(|| [false, true].map(run)));
        let Ok([plain, optimised]) = runs else {
            return self.differences.push(format!("{case}\na run panicked"));
        };
        *self.ends.entry(plain.end).or_default() += 1;
        if plain.end != End::Limit && plain != optimised {
            let difference = format!("{case}\n    plain: {plain:?}\noptimised: {optimised:?}");
            self.differences.push(difference);
        }
    }

    /// `least` has the percentages of the terms that must end in some ways.
    pub fn verdict(&self, least: &[(End, usize)]) -> Result<(), String> {
        if let Some(shortest) = self.differences.iter().min_by_key(|text| text.len()) {
            let count = self.differences.len();
            return Err(format!("{count} terms differ; the shortest is {shortest}"));
        }
        let total: usize = self.ends.values().sum();
        let skipped = self.ends.get(&End::Limit).unwrap_or(&0);
        if skipped * 100 > total * MOST_SKIPPED_PERCENT {
            return Err(format!("{skipped} of {total} plain runs reached a limit"));
        }
        for (end, percentage) in least {
            let found = self.ends.get(end).copied().unwrap_or(0);
            if found == 0 || 100 * found < percentage * total {
                return Err(format!("only {found} of {total} terms ended as {end:?}"));
            }
        }
        Ok(())
    }
}
