//! Random terms have the same outcome in machine code and in the interpreter, errors and all.

use funcons::{Machine, Native, Options, Registry, Term, syntax};

use crate::MAX_STEPS;
use crate::seeds::seeds;
use crate::tally::{End, Outcome, Tally};
use crate::terms::{self, grammar::Grammar};

/// Has a term run often enough for code to be compiled from what it met, and then to be surprised.
fn repeated(source: &str) -> String {
    format!(
        "effect(left-to-right-repeat(no-given handle-abrupt(print tuple({source}), print given), 1, 4))"
    )
}

fn compare(grammar: &Grammar, count: u64) {
    let registry = Registry::standard();
    let (mut tally, regions) = (Tally::default(), std::cell::Cell::new(0));
    let mut compare = |seed: u64, term: Term, optimise: bool, native: Native| {
        let case = format_args!("seed {seed}, {native:?}, optimise: {optimise}: {term}");
        tally.compare(case, |is_native| {
            let mut options = Options::default();
            options.optimise = optimise;
            options.native = if is_native { native } else { Native::Never };
            // Machine code counts steps in larger lots.
            options.max_steps = Some(MAX_STEPS * if is_native { 1000 } else { 1 });
            let mut machine = Machine::new(&registry, options);
            let outcome = Outcome::exactly(&mut machine, &term);
            regions.set(regions.get() + machine.compiled_regions());
            outcome
        });
    };
    for seed in seeds(0..count) {
        let (source, optimise) = (grammar.text(seed), seed % 5 != 4);
        let parse = |source: &str| syntax::parse_term(source, 0).unwrap();
        compare(seed, parse(&source), optimise, Native::Always);
        if seed % 4 == 3 {
            compare(seed, parse(&repeated(&source)), optimise, Native::After(1));
        }
    }
    println!(
        "{}: {:?} in {} regions",
        grammar.name,
        tally.ends,
        regions.get()
    );
    (tally.verdict(&[(End::Value, 40)])).unwrap_or_else(|fault| panic!("{fault}"));
    assert!(regions.get() >= tally.ends.values().sum());
}

#[test]
fn machine_code_and_the_interpreter_agree() {
    compare(&terms::GENERAL, 200);
}

#[test]
fn they_agree_on_variables() {
    for grammar in [&terms::TYPES, &terms::VARIABLES, &terms::VECTORS] {
        compare(grammar, 40);
    }
}

#[test]
fn they_agree_on_maps_calls_and_classes() {
    for grammar in [
        &terms::MAPS,
        &terms::FRAMES,
        &terms::CALLS,
        &terms::CLASSES,
        &terms::RECORDS,
    ] {
        compare(grammar, 40);
    }
}

#[test]
fn they_agree_on_all_topics_together() {
    compare(&terms::MIXED, 40);
}
