//! The translations of random OCaml patterns, as the cases of a match on a random value.

use funcons::Term;
use translator::{Source, translate_pattern};

use self::generated::generator::Generator;
use self::generated::types::Type;
use crate::comparison::Comparison;
use crate::samples::parse;
use crate::seeds::seeds;

#[allow(dead_code, reason = "only types and patterns are generated here")]
#[path = "../../../tests/cli/generated"]
mod generated {
    mod control;
    mod expressions;
    pub mod generator;
    mod labels;
    mod members;
    mod modules;
    mod patterns;
    pub mod types;
}

const CONSTANTS: [&str; 5] = ["None", "Leaf", "Stop", "Not_found", "Division_by_zero"];

fn translation(pattern: &str) -> Term {
    translate_pattern(Source::new(0, "pattern", pattern))
        .unwrap_or_else(|error| panic!("{error}: {pattern}"))
}

fn variant(name: &str, payload: Term) -> Term {
    Term::apply("variant", [Term::literal(name), payload])
}

fn tuple(parts: impl IntoIterator<Item = Term>) -> Term {
    Term::apply("tuple", parts)
}

/// A term for a value of a type, as the translator represents it.
fn value(generator: &mut Generator, ty: &Type) -> Term {
    if let Some(literal) = generator.literal(ty) {
        return translation(&literal);
    }
    let choice = generator.below(4);
    let mut part = |ty: &Type| value(generator, ty);
    let variable = |value| Term::apply("alloc-init", [Term::name("values"), value]);
    match (ty, choice) {
        (Type::Exception, 0) => variant("Stop", tuple([])),
        (Type::Exception, 1) => variant("Both", tuple([part(&Type::Int), part(&Type::String)])),
        (Type::Exception, _) => variant("Code", part(&Type::Int)),
        (Type::List(a), _) => Term::apply("list", (0..choice).map(|_| part(a))),
        (Type::Option(_), 0) => variant("None", tuple([])),
        (Type::Option(a), _) => variant("Some", part(a)),
        (Type::Tree(_), 0) => variant("Leaf", tuple([])),
        (Type::Tree(a), 1) => variant("Node", tuple([part(ty), part(a), part(ty)])),
        (Type::Tree(a), _) => variant("One", part(a)),
        (Type::Tag(_), 0) => variant("`Bare", tuple([])),
        (Type::Tag(a), _) => variant("`Tag", part(a)),
        (Type::Array(a), _) => Term::apply("vector", (0..choice % 3).map(|_| variable(part(a)))),
        (Type::Reference(a), _) => variable(part(a)),
        (Type::Pair(a, b), _) => tuple([part(a), part(b)]),
        (Type::Record(a, b), _) => {
            let fields = [("first", part(a)), ("second", part(b))];
            let fields = fields.map(|(name, value)| (Term::literal(name), value));
            Term::apply("record", [Term::map(fields)])
        }
        _ => unreachable!("the type holds no code"),
    }
}

/// The case that a pattern leads to gives its number and the values of its variables.
fn case(generator: &mut Generator, ty: &Type, number: i64) -> Term {
    let mut variables = Vec::new();
    let pattern = translation(&generator.pattern(ty, &mut variables));
    let contents =
        |(name, _): &(String, Type)| parse(&format!("structural-assigned bound {name:?}"));
    let result = [Term::literal(number)]
        .into_iter()
        .chain(variables.iter().map(contents));
    Term::apply("case-match", [pattern, tuple(result)])
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn translated_patterns_match_as_the_rules_say() {
    let mut comparison = Comparison::new();
    let constants =
        Term::map(CONSTANTS.map(|name| (Term::literal(name), variant(name, tuple([])))));
    for seed in seeds(0..200) {
        let mut generator = Generator::new(seed);
        let ty = match generator.one_in(15) {
            true => Type::Exception,
            false => generator.data_type(3),
        };
        let subject = value(&mut generator, &ty);
        let cases = [1, 2, 3].map(|number| case(&mut generator, &ty, number));
        let term = Term::apply("give", [subject, Term::apply("else", cases)]);
        comparison.compare(&Term::apply("scope", [constants.clone(), term]));
    }
    comparison.conclude(&[("value", 50), ("abrupt", 10)]);
}
