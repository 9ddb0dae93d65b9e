//! Each `Assert` of the specification, evaluated on the machine for sample values.

use std::collections::BTreeMap;

use cbs::ast::{Expr, ExprKind, Formula, Item};
use fastrand::Rng;
use funcons::Term;
use pretty_assertions::assert_eq;

use crate::official::{OCAML_LIGHT, Official};
use crate::samples::{Samples, element_type, evaluate, instantiate, some_of};
use crate::seeds::seeds;

/// The type of each meta-variable: its annotation, or else that of a parameter that it stands for.
fn types<'a>(official: &'a Official, sides: [&'a Expr; 2]) -> BTreeMap<String, &'a Expr> {
    let mut types = BTreeMap::new();
    let is_variable = |expr: &Expr| matches!(expr.kind(), ExprKind::Variable(..));
    for part in sides.into_iter().flat_map(Expr::descendants) {
        match part.kind() {
            ExprKind::Typed(variable, sort) if is_variable(variable) => {
                types.insert(variable.to_string(), sort);
            }
            ExprKind::Apply(name, arguments) => {
                let definition = official
                    .definitions()
                    .find(|known| known.name.symbol == *name);
                let parameters = definition.iter().flat_map(|known| &known.parameters);
                for (argument, parameter) in arguments.iter().zip(parameters) {
                    if is_variable(argument) {
                        types.entry(argument.to_string()).or_insert(parameter);
                    }
                }
            }
            _ => {}
        }
    }
    types
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn every_assertion_holds_on_samples() {
    let (official, mut registry) = (Official::with_library(OCAML_LIGHT), translator::registry());
    official.specification.extend(&mut registry);
    let mut samples = Samples::new(&registry);
    let (mut count, mut failures) = (0, Vec::new());
    for item in official.specification.items() {
        let sides = match item {
            Item::Assertion(Formula::Equal(left, right)) => [left, right],
            Item::Assertion(Formula::Transition(step)) => [&step.source, &step.target],
            Item::Assertion(other) => panic!("cannot execute {other:?}"),
            _ => continue,
        };
        count += 1;
        let types = types(&official, sides);
        let counterexample = seeds(0..50).find_map(|seed| {
            let (mut random, mut chosen) = (Rng::with_seed(seed), BTreeMap::new());
            for (name, sort) in &types {
                let (sort, multiplicity) = element_type(sort);
                let choices = samples.of_type(sort);
                assert!(!choices.is_empty(), "no sample for {name}:{sort}");
                chosen.insert(name.as_str(), some_of(choices, multiplicity, &mut random));
            }
            // Each sample is evaluated once, so that both sides have the same variables and atoms.
            let (names, terms): (Vec<&str>, Vec<_>) = chosen.into_iter().unzip();
            let tuples = terms.into_iter().map(|terms| Term::apply("tuple", terms));
            let environment = Term::map(names.iter().map(|&name| Term::literal(name)).zip(tuples));
            let lookup = |variable: &Expr| {
                let name = Term::literal(variable.to_string().as_str());
                vec![Term::apply(
                    "tuple-elements",
                    [Term::apply("bound-directly", [name])],
                )]
            };
            let both = sides.map(|side| Term::apply("tuple", instantiate(side, &lookup)));
            let term = Term::apply("scope", [environment, Term::apply("tuple", both)]);
            match evaluate(&registry, &Term::apply("tuple-elements", [term.clone()])) {
                Ok(values) if values[0] == values[1] => None,
                other => Some(format!("{term} gives {other:?}")),
            }
        });
        let place = official.place(sides[0].span());
        failures.extend(counterexample.map(|example| format!("{place}: {example}")));
    }
    assert_eq!((count, failures), (31, Vec::new()));
}
