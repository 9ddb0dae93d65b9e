//! Random terms have the same outcome with and without the optimiser, and on every tier.
//!
//! `FUNCONS_SEEDS=FIRST..END` chooses other terms, or more.

#![allow(clippy::print_stdout, reason = "tests report their counts")]

mod seeds;
mod tally;
mod terms;
#[cfg(feature = "native")]
mod tiers;
mod verdicts;

use funcons::{Registry, syntax};

use seeds::seeds;
use tally::{End, Outcome, Tally};
use terms::grammar::Grammar;

const MAX_STEPS: u64 = 20_000;

fn compare(grammar: &Grammar, count: u64, least: &[(End, usize)]) {
    let registry = Registry::standard();
    let mut tally = Tally::default();
    for seed in seeds(0..count) {
        let source = grammar.text(seed);
        let term =
            syntax::parse_term(&source, 0).unwrap_or_else(|error| panic!("{error}: {source}"));
        tally.compare(format_args!("seed {seed}: {term}"), |optimise| {
            Outcome::of(&registry, &term, optimise, MAX_STEPS)
        });
    }
    println!("{}: {:?}", grammar.name, tally.ends);
    (tally.verdict(least)).unwrap_or_else(|fault| panic!("{fault}"));
}

fn compare_topic(grammar: &Grammar) {
    compare(
        grammar,
        400,
        &[(End::Value, 55), (End::Abrupt, 4), (End::Stuck, 1)],
    );
}

#[test]
fn optimised_and_plain_runs_agree() {
    compare(
        &terms::GENERAL,
        600,
        &[(End::Value, 40), (End::Abrupt, 20), (End::Stuck, 10)],
    );
}

#[test]
fn they_agree_on_types() {
    compare_topic(&terms::TYPES);
}

#[test]
fn they_agree_on_local_variables() {
    compare_topic(&terms::VARIABLES);
}

#[test]
fn they_agree_on_vectors_of_variables() {
    compare_topic(&terms::VECTORS);
}

#[test]
fn they_agree_on_maps() {
    compare_topic(&terms::MAPS);
}

#[test]
fn they_agree_on_maps_of_variables() {
    compare_topic(&terms::FRAMES);
}

#[test]
fn they_agree_on_calls() {
    compare_topic(&terms::CALLS);
}

#[test]
fn they_agree_on_classes() {
    compare_topic(&terms::CLASSES);
}

#[test]
fn they_agree_on_records_of_functions() {
    compare_topic(&terms::RECORDS);
}

#[test]
fn they_agree_on_all_topics_together() {
    compare_topic(&terms::MIXED);
}
