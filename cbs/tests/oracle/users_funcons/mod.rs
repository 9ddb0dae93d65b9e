//! Random terms over funcons that only a specification defines, by the rules and on the machine.

mod fixed;
mod random_rules;

use cbs::Specification;
use funcons::Registry;

use crate::comparison::Comparison;
use crate::official::Official;
use crate::samples::parse;
use crate::seeds::seeds;

const TERMS_PER_SPECIFICATION: u64 = 12;

/// The engine has the official rules besides.
fn comparison(official: &Official, text: &str) -> Comparison {
    let (mut own, mut all) = (Specification::default(), official.specification.clone());
    for specification in [&mut own, &mut all] {
        let read = specification.read(text, official.files.len() as u32);
        read.unwrap_or_else(|error| panic!("{error}: {text}"));
    }
    let mut registry = Registry::standard();
    let findings = own.analyse(&registry);
    assert!(findings.is_empty(), "{}: {text}", findings[0]);
    assert!(own.extend(&mut registry).is_empty(), "a name is taken");
    Comparison::of(&all, registry)
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn fixed_rules_run_as_they_are_written() {
    let official = Official::read(&["Funcons-beta"]);
    let mut comparison = comparison(&official, include_str!("fixed.cbs"));
    for seed in seeds(0..300) {
        let term = parse(&fixed::TERMS.text(seed));
        comparison.compare_case(format_args!("seed {seed}: {term}"), &term);
    }
    comparison.conclude(&[("value", 50), ("abrupt", 3), ("stuck", 5)]);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn random_rules_run_as_they_are_written() {
    let official = Official::read(&["Funcons-beta"]);
    let mut all = Comparison::new();
    for seed in seeds(0..50) {
        let rules = random_rules::RULES.text(seed);
        let mut comparison = comparison(&official, &rules);
        for number in 0..TERMS_PER_SPECIFICATION {
            let term = parse(&random_rules::TERMS.text(seed * TERMS_PER_SPECIFICATION + number));
            comparison.compare_case(format_args!("seed {seed}: {term}\n{rules}"), &term);
        }
        all.absorb(comparison);
    }
    all.conclude(&[("value", 40), ("abrupt", 1), ("stuck", 10)]);
}
