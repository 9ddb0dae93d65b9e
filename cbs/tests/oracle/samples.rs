//! Sample values of every family, and the choice of those that fit a type in a specification.

use std::collections::HashMap;

use cbs::ast::{Expr, ExprKind, Multiplicity};
use fastrand::Rng;
use funcons::{Machine, Options, Registry, Term, Transcript, Value, syntax};

/// Terms, since some values have to be allocated or closed.
const VALUES: &str = r#"(
    0, 1, 2, 3, 8, -1, -7, true, false, null-value, 'a', 'é', "", "a", "b", "10", [ ], [1], [1, 2, 3],
    [[1], "a"], tuple( ), tuple(1), tuple(1, 2), tuple("a", true), tuple(tuple(1, 2), [3]),
    { }, {1}, {1, 2}, {2, 3, "a"}, {"a"}, {"a", "b"}, map( ), {"a" |-> 1}, {"a" |-> 2, "b" |-> 3},
    {1 |-> 2}, {"b" |-> ( )}, {1 |-> {2}, 2 |-> { }}, multiset( ), multiset(1, 1, 2),
    vector( ), vector(1, 2), variant("a", 1), variant("b", tuple( )), record(map( )),
    record{"a" |-> 1}, record{"a" |-> 1, "b" |-> 2}, reference(1), pointer-null,
    tree(1), tree(1, tree(2)), tree(1, tree(2, tree(3)), tree(4)), bit-vector(true, false),
    identifier-tagged("a", 1), thrown(1), failed, integers, booleans, values, lists(integers), binary64,
    alloc-init(integers, 1), allocate-variable(values), tuple(alloc-init(values, 1), 2),
    [alloc-init(values, 1)], {"a" |-> alloc-init(values, 1)}, fresh-link(values), fresh-init-link(integers, 1),
    function closure tuple(given, 1), function closure function closure given, function abstraction fail,
    continuation abstraction tuple(hole, 1), thunk closure 1, pattern-any, pattern-bind("a"), tuple(pattern-bind("a"), pattern-any),
    {"a" |-> pattern-bind("b")}, class(thunk closure null, {"a" |-> 1}), class(thunk closure null, {"b" |-> 2}, "a"),
    object(fresh-atom, "a", {"a" |-> 1}), object(fresh-atom, "b", {"b" |-> 2}, object(fresh-atom, "a", {"a" |-> 1, "b" |-> 3}))
)"#;

pub fn parse(text: &str) -> Term {
    syntax::parse_term(text, 0).unwrap_or_else(|error| panic!("{error}: {text}"))
}

pub fn evaluate(registry: &Registry, term: &Term) -> Result<Vec<Value>, funcons::Error> {
    Machine::new(registry, Options::default()).run(term, &mut Transcript::default())
}

/// An expression as a term, with `variable` for the meta-variables and without their types.
pub fn instantiate(expr: &Expr, variable: &impl Fn(&Expr) -> Vec<Term>) -> Vec<Term> {
    let all =
        |parts: &[Expr]| Vec::from_iter(parts.iter().flat_map(|part| instantiate(part, variable)));
    match expr.kind() {
        ExprKind::Apply(name, parts) => vec![Term::apply(*name, all(parts))],
        ExprKind::Sequence(parts) => all(parts),
        ExprKind::Literal(value) => vec![Term::literal(value.clone())],
        ExprKind::Typed(pattern, _) => instantiate(pattern, variable),
        _ => variable(expr),
    }
}

/// The type of a parameter, or of each of its elements, and how many there may be.
pub fn element_type(parameter: &Expr) -> (&Expr, Multiplicity) {
    match parameter.kind() {
        ExprKind::Typed(_, sort) => element_type(sort),
        ExprKind::Variable(_, multiplicity) => (parameter, *multiplicity),
        ExprKind::Apply(name, parts) => match name.bytes() {
            b"zero-or-more" => (&parts[0], Multiplicity::Any),
            b"one-or-more" => (&parts[0], Multiplicity::Some),
            b"zero-or-one" => (&parts[0], Multiplicity::Optional),
            _ => (parameter, Multiplicity::One),
        },
        _ => (parameter, Multiplicity::One),
    }
}

pub fn some_of(choices: &[Term], multiplicity: Multiplicity, random: &mut Rng) -> Vec<Term> {
    let count = random.usize(match multiplicity {
        Multiplicity::One => 1..=1,
        Multiplicity::Optional => 0..=1,
        Multiplicity::Any => 0..=3,
        Multiplicity::Some => 1..=3,
    });
    Vec::from_iter((0..count).filter_map(|_| random.choice(choices).cloned()))
}

pub struct Samples {
    registry: Registry,
    all: Vec<(Term, Value)>,
    by_type: HashMap<String, Vec<Term>>,
}

impl Samples {
    pub fn new(registry: &Registry) -> Self {
        let with_value = |term: &Term| (term.clone(), evaluate(registry, term).unwrap().remove(0));
        Self {
            registry: registry.clone(),
            all: parse(VALUES).arguments().iter().map(with_value).collect(),
            by_type: HashMap::new(),
        }
    }

    /// The samples of a type, whose meta-variables stand for the widest types that they can.
    pub fn of_type(&mut self, sort: &Expr) -> &[Term] {
        self.by_type.entry(sort.to_string()).or_insert_with(|| {
            let widest = |variable: &Expr| {
                let is_ground = variable.to_string().starts_with("GT");
                let name = Term::name(if is_ground { "ground-values" } else { "values" });
                vec![match element_type(variable).1 {
                    Multiplicity::One => name,
                    _ => Term::apply("zero-or-more", [name]),
                }]
            };
            let sort = Term::sequence(instantiate(sort, &widest));
            let types = evaluate(&self.registry, &sort).unwrap_or_default();
            let fits = |value| {
                self.registry
                    .is_sequence_in_types(std::slice::from_ref(value), &types)
            };
            let fitting = self.all.iter().filter(|(_, value)| fits(value));
            fitting.map(|(term, _)| term.clone()).collect()
        })
    }
}
