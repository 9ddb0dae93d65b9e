//! Runs seeded, well-typed programs here and under `ocaml`, and compares what they print.
//!
//! A program is one line of source and prints one line, so that many share a file and a process.
//! `FUNCONS_SEED` is the first seed and `FUNCONS_COUNT` the number of programs.

mod boxes;
mod control;
mod expressions;
pub mod generator;
mod labels;
mod members;
mod modules;
mod patterns;
pub mod types;

use std::ops::Range;
use std::process::Command;

use crate::parallel::check_all;
use crate::programs::first_difference;
use crate::sandbox::{Outcome, Sandbox};

pub const PRELUDE: &str = include_str!("prelude.ml");
const BATCH: usize = 25;

/// The seeds that `FUNCONS_SEED` and `FUNCONS_COUNT` choose.
pub fn seeds(default_count: u64) -> Range<u64> {
    let setting = |name, default| std::env::var(name).map_or(default, |text| text.parse().unwrap());
    let first = setting("FUNCONS_SEED", 0);
    first..first + setting("FUNCONS_COUNT", default_count)
}

/// The programs of some seeds, in one file.
struct Batch {
    seeds: Range<u64>,
    sandbox: Sandbox,
}

impl Batch {
    fn new(seeds: Range<u64>) -> Self {
        let programs: String = seeds.clone().map(generator::program).collect();
        let sandbox = Sandbox::new().file("batch.ml", PRELUDE.to_owned() + &programs);
        Self { seeds, sandbox }
    }

    fn run(&self, options: &[&str]) -> Outcome {
        self.sandbox.run(&[&["run", "batch.ml"], options].concat())
    }

    fn run_ocaml(&self) -> Outcome {
        let mut command = Command::new("ocaml");
        command.args(["-w", "-a", "batch.ml"]);
        self.sandbox.run_other(command)
    }

    /// The programs for which a run with `options` does not print what is `expected`.
    fn complaints(&self, options: &[&str], expected: &Outcome) -> Vec<String> {
        let actual = self.run(options);
        let count = self.seeds.clone().count();
        for outcome in [expected, &actual] {
            if outcome.status != Some(0) || outcome.stdout.lines().count() != count {
                let (seeds, errors) = (&self.seeds, &outcome.stderr);
                return vec![format!(
                    "seeds {seeds:?} {options:?} did not finish: {errors}"
                )];
            }
        }
        let lines = expected.stdout.lines().zip(actual.stdout.lines());
        let results = self.seeds.clone().zip(lines);
        results
            .filter(|(_, (expected, actual))| expected != actual)
            .map(|(seed, (expected, actual))| {
                let difference = first_difference(expected.as_bytes(), actual.as_bytes());
                let program = generator::program(seed);
                format!("seed {seed} {options:?}: {difference}\n{program}")
            })
            .collect()
    }
}

fn check_batches(default_count: u64, check: impl Fn(&Batch) -> Vec<String> + Sync) {
    let Range { start: first, end } = seeds(default_count);
    let starts: Vec<_> = (first..end).step_by(BATCH).collect();
    check_all(&starts, |&start| {
        check(&Batch::new(start..end.min(start + BATCH as u64)))
    });
}

#[test]
fn the_optimiser_changes_nothing_that_they_print() {
    check_batches(50, |batch| {
        batch.complaints(&[], &batch.run(&["--no-optimise"]))
    });
}

#[test]
fn they_print_the_same_in_machine_code() {
    check_batches(50, |batch| {
        let expected = batch.run(&["--native", "never"]);
        let compare = |when| batch.complaints(&["--native", when], &expected);
        ["always", "early"].map(compare).concat()
    });
}

#[test]
#[ignore = "needs ocaml"]
fn they_print_what_ocaml_prints() {
    check_batches(400, compare_with_ocaml);
}

fn compare_with_ocaml(batch: &Batch) -> Vec<String> {
    let expected = batch.run_ocaml();
    // A rare match crashes OCaml's own compiler. The rest of its batch still counts.
    if expected.stderr.contains("Fatal error: Matching") {
        let Range { start, end } = batch.seeds;
        if end - start == 1 {
            eprintln!("seed {start} crashes ocaml");
            return Vec::new();
        }
        let middle = start.midpoint(end);
        let halves = [start..middle, middle..end].map(Batch::new);
        return halves.iter().flat_map(compare_with_ocaml).collect();
    }
    let modes: [&[&str]; 2] = [&[], &["--no-optimise"]];
    modes
        .map(|options| batch.complaints(options, &expected))
        .concat()
}
