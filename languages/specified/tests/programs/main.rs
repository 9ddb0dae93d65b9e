//! Random programs in official languages behave alike with and without the optimiser, and by the
//! rules.
//!
//! `FUNCONS_CBS` names a checkout of CBS-beta. `FUNCONS_SEEDS=FIRST..END` chooses other programs.
//!
//! Every program ends: each loop has a counter that nothing else assigns, and each call uses up
//! some of a common stock of fuel.

#![allow(clippy::print_stdout, reason = "tests report their counts")]

#[allow(dead_code, reason = "the oracle uses the rest")]
#[path = "../../../../cbs/tests/oracle/comparison.rs"]
mod comparison;
#[allow(dead_code, reason = "the random terms use the rest")]
#[path = "../../../../funcons/tests/agreement/terms/grammar.rs"]
mod grammar;
mod minijava;
#[allow(dead_code, reason = "the oracle uses the rest")]
#[path = "../../../../cbs/tests/oracle/official.rs"]
mod official;
#[path = "../../../../funcons/tests/agreement/seeds.rs"]
mod seeds;
mod simple;
mod sl;
#[path = "../../../../funcons/tests/agreement/tally.rs"]
mod tally;

use funcons::{Registry, Term};
use specified::{Language, START};

use comparison::Comparison;
use grammar::Grammar;
use official::Official;
use seeds::seeds;
use tally::{End, Outcome, Tally};

const MAX_STEPS: u64 = 1_000_000;
/// What each program prints last.
const LAST_WORD: &str = "987654321";

/// The official language that a grammar is named after.
struct Loaded {
    official: Official,
    language: Language,
    registry: Registry,
}

impl Loaded {
    fn new(grammar: &Grammar) -> Self {
        let official =
            Official::read(&["Funcons-beta", &format!("Languages-beta/{}", grammar.name)]);
        let mut registry = Registry::standard();
        official.specification.extend(&mut registry);
        Self {
            language: Language::new(&official.specification).unwrap(),
            official,
            registry,
        }
    }

    fn translate(&self, program: &str) -> Term {
        let source = self.official.files.len() as u32;
        let term = self.language.translate(START, program, source);
        term.unwrap_or_else(|error| panic!("{error} at {:?}: {program}", error.span))
    }
}

fn compare_machines(grammar: &Grammar, least: &[(End, usize)]) {
    let loaded = Loaded::new(grammar);
    let mut tally = Tally::default();
    for seed in seeds(0..150) {
        let program = grammar.text(seed);
        let term = loaded.translate(&program);
        tally.compare(format_args!("seed {seed}: {program}"), |optimise| {
            let mut outcome = Outcome::of(&loaded.registry, &term, optimise, MAX_STEPS);
            // These languages turn a failure into a normal end.
            if outcome.end == End::Value && !outcome.output.contains(LAST_WORD) {
                outcome.end = End::Abrupt;
            }
            outcome
        });
    }
    println!("{}: {:?}", grammar.name, tally.ends);
    (tally.verdict(least)).unwrap_or_else(|fault| panic!("{fault}"));
}

fn compare_with_rules(grammar: Grammar) {
    let loaded = Loaded::new(&grammar);
    let mut comparison = Comparison::of(&loaded.official.specification, loaded.registry.clone());
    let depths = 1..2;
    let small = Grammar { depths, ..grammar };
    for seed in seeds(0..10) {
        let program = small.text(seed);
        let term = loaded.translate(&program);
        comparison.compare_case(format_args!("seed {seed}: {program}"), &term);
    }
    comparison.conclude(&[("value", 60)]);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn simple_programs_agree() {
    compare_machines(
        &simple::PROGRAMS,
        &[(End::Value, 55), (End::Abrupt, 4), (End::Stuck, 2)],
    );
}

/// SL checks the type of every operand, so its programs fail and are not stuck.
#[test]
#[ignore = "needs FUNCONS_CBS"]
fn sl_programs_agree() {
    compare_machines(&sl::PROGRAMS, &[(End::Value, 55), (End::Abrupt, 8)]);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn minijava_programs_agree() {
    compare_machines(
        &minijava::PROGRAMS,
        &[(End::Value, 55), (End::Abrupt, 4), (End::Stuck, 2)],
    );
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn small_simple_programs_follow_the_rules() {
    compare_with_rules(simple::PROGRAMS);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn small_sl_programs_follow_the_rules() {
    compare_with_rules(sl::PROGRAMS);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn small_minijava_programs_follow_the_rules() {
    compare_with_rules(minijava::PROGRAMS);
}
