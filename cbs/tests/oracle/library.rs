//! Each funcon that the specification defines by rules, applied to samples that fit its signature.

use std::collections::BTreeMap;

use cbs::ast::{Category, Definition, ExprKind};
use fastrand::Rng;
use funcons::{Registry, Term};

use crate::comparison::Comparison;
use crate::official::Official;
use crate::samples::{Samples, element_type, parse, some_of};
use crate::seeds::seeds;

const COMPUTATIONS: &str = r#"(
    1, null-value, null-value, false, given, print(1), sequential(print(given), 2), is-equal(given, 1), fail, throw(1),
    return(2), break, continue, bound("a"), bind("a", 3), read
)"#;
const DECLARATIONS: &str =
    r#"(bind("a", 3), bind("b", bound("a")), {"a" |-> 4, "b" |-> 5}, unbind("a"), fail)"#;

/// A result that holds code is put to use, since only its behaviour can be compared.
fn used(definition: &Definition, term: Term, random: &mut Rng) -> Term {
    let result = String::from_iter(definition.result.iter().map(ToString::to_string));
    let argument = parse(["1", "tuple(1, 2)"][random.usize(..2)]);
    match result.trim_start_matches("=>").split('(').next() {
        Some("functions") => Term::apply("apply", [term, argument]),
        Some("thunks") => Term::apply("force", [term]),
        Some("patterns") => Term::apply("match", [argument, term]),
        _ => term,
    }
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn each_funcon_does_what_its_rules_say() {
    let official = Official::read(&["Funcons-beta"]);
    let (mut comparison, mut samples) = (Comparison::new(), Samples::new(&Registry::standard()));
    let computations = parse(COMPUTATIONS);
    let types = parse("(integers, values, lists(integers))");
    let declarations = parse(DECLARATIONS);
    let mut always_stuck = BTreeMap::new();
    let givens = parse(r#"(1, 1, tuple(1, 2), variant("a", 1))"#);
    let abstractions = parse("(abstraction 2, closure given, abstraction map( ))");
    let is_tested = |definition: &&Definition| {
        definition.category == Category::Funcon
            && !definition.is_built_in
            && !definition.is_auxiliary
    };
    for seed in seeds(0..20) {
        let mut random = Rng::with_seed(seed);
        for definition in official.definitions().filter(is_tested) {
            let mut arguments = Vec::new();
            for parameter in &definition.parameters {
                let (sort, multiplicity) = element_type(parameter);
                let choices = match sort.as_application() {
                    // Matching takes a bare abstraction apart, as the conformance suite wants, so
                    // it is no sample value.
                    Some((name, _)) if name.bytes() == b"abstractions" => abstractions.arguments(),
                    _ if sort.to_string() == "=>environments" => declarations.arguments(),
                    Some((name, _)) if name.bytes().starts_with(b"computes") => {
                        computations.arguments()
                    }
                    // A parameter with no annotation, as in `fresh-link(T)`, is a type.
                    None if matches!(parameter.kind(), ExprKind::Variable(..)) => types.arguments(),
                    _ => samples.of_type(sort),
                };
                assert!(!choices.is_empty(), "no sample for {parameter}");
                arguments.extend(some_of(choices, multiplicity, &mut random));
            }
            let term = used(
                definition,
                Term::apply(definition.name.symbol, arguments),
                &mut random,
            );
            let given = random.choice(givens.arguments()).unwrap().clone();
            // The result may be a sequence, which `give` does not pass on.
            let term = Term::apply("give", [given, Term::apply("tuple", [term])]);
            let end = comparison.compare(&Term::apply("scope", [parse(r#"{"a" |-> 6}"#), term]));
            *always_stuck
                .entry(definition.name.symbol.text())
                .or_insert(true) &= end == "stuck";
        }
    }
    comparison.conclude(&[("value", 50), ("abrupt", 5)]);
    always_stuck.retain(|_, is_stuck| *is_stuck);
    // The random terms have `control` inside a delimiter.
    assert_eq!(
        Vec::from_iter(always_stuck.into_keys()),
        ["control", "hole", "stuck"]
    );
}
