//! The random terms of each topic, by the rules and on the machine.

use crate::comparison::Comparison;
use crate::samples::parse;
use crate::seeds::seeds;
use crate::terms::{self, grammar::Grammar};

fn compare(grammar: &Grammar, count: u64, least: &[(&str, usize)]) {
    let mut comparison = Comparison::new();
    for seed in seeds(0..count) {
        let term = parse(&grammar.text(seed));
        let case = format_args!("{}, seed {seed}: {term}", grammar.name);
        comparison.compare_case(case, &term);
    }
    comparison.conclude(least);
}

/// The terms are shallower than those for the machine alone, since the rules are slow.
fn compare_topic(grammar: Grammar) {
    let depths = 1..4;
    compare(
        &Grammar { depths, ..grammar },
        60,
        &[("value", 60), ("abrupt", 1)],
    );
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn they_end_as_the_rules_say() {
    compare(
        &terms::GENERAL,
        100,
        &[("value", 30), ("abrupt", 5), ("stuck", 2)],
    );
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn types_follow_the_rules() {
    compare_topic(terms::TYPES);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn local_variables_follow_the_rules() {
    compare_topic(terms::VARIABLES);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn vectors_of_variables_follow_the_rules() {
    compare_topic(terms::VECTORS);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn maps_follow_the_rules() {
    compare_topic(terms::MAPS);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn maps_of_variables_follow_the_rules() {
    compare_topic(terms::FRAMES);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn calls_follow_the_rules() {
    compare_topic(terms::CALLS);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn classes_follow_the_rules() {
    compare_topic(terms::CLASSES);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn records_of_functions_follow_the_rules() {
    compare_topic(terms::RECORDS);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn all_topics_together_follow_the_rules() {
    compare_topic(terms::MIXED);
}
