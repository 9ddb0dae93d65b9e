//! Matching the patterns of rules against terms, with backtracking over sequence variables.

use std::ops::ControlFlow;
use std::rc::Rc;

use funcons::{Symbol, Term, TermKind, Value, View};

use crate::ast::{Expr, ExprKind, Multiplicity};
use crate::deeper;
use crate::definitions::{Definitions, is_computation_type, split_sequence_type};

/// What the meta-variables of a rule stand for so far.
#[derive(Clone, Default)]
pub(crate) struct Bindings(Vec<(Symbol, Rc<[Term]>)>);

impl Bindings {
    pub(crate) fn get(&self, name: Symbol) -> Option<&[Term]> {
        self.0
            .iter()
            .find(|(bound, _)| *bound == name)
            .map(|(_, terms)| &**terms)
    }

    pub(crate) fn bind(&mut self, name: Symbol, terms: impl Into<Rc<[Term]>>) {
        self.0.push((name, terms.into()));
    }
}

pub(crate) fn value_of(term: &Term) -> Option<&Value> {
    match term.kind() {
        TermKind::Literal(value) => Some(value),
        _ => None,
    }
}

pub(crate) fn values_of(terms: &[Term]) -> Option<Vec<Value>> {
    terms.iter().map(|term| value_of(term).cloned()).collect()
}

pub(crate) fn literals(values: &[Value]) -> Vec<Term> {
    values.iter().cloned().map(Term::literal).collect()
}

/// A type as a term. A meta-variable that is not bound stands for its declared bound.
pub(crate) fn type_term(sort: &Expr, bindings: &Bindings, definitions: &Definitions) -> Term {
    let all = |parts: &[Expr]| {
        deeper(|| {
            parts
                .iter()
                .map(|part| type_term(part, bindings, definitions))
                .collect::<Vec<_>>()
        })
    };
    match sort.kind() {
        ExprKind::Apply(name, parts) => Term::apply(*name, all(parts)),
        ExprKind::Sequence(parts) => Term::sequence(all(parts)),
        ExprKind::Literal(value) => Term::literal(value.clone()),
        ExprKind::Typed(inner, _) => type_term(inner, bindings, definitions),
        ExprKind::Variable(Some(name), _) if let Some(terms) = bindings.get(*name) => {
            Term::sequence(terms.iter().cloned())
        }
        ExprKind::Variable(Some(name), _)
            if let Some(bound) = definitions
                .bound(*name, sort.span())
                .filter(|bound| bound.variables().next().is_none()) =>
        {
            type_term(bound, bindings, definitions)
        }
        ExprKind::Variable(_, Multiplicity::Optional) => {
            Term::apply("zero-or-one", [Term::name("values")])
        }
        ExprKind::Variable(_, Multiplicity::Any | Multiplicity::Some) => {
            Term::apply("zero-or-more", [Term::name("values")])
        }
        ExprKind::Variable(..) | ExprKind::Phrase(..) => Term::name("_"),
    }
}

/// What matching needs to know beyond the terms.
pub(crate) trait Interpretation {
    /// The constructor that a name or an alias stands for, if it is one.
    fn constructor(&self, name: Symbol) -> Option<Symbol>;

    fn has_type(&self, value: &Value, sort: &Expr, bindings: &Bindings) -> bool;

    /// The values of a pattern that computes, such as `map( )`.
    fn evaluate(&self, pattern: &Expr, bindings: &Bindings) -> Option<Vec<Value>>;

    /// What `X` stands for when `abstraction(X)` matches this abstraction.
    fn computation(&self, abstraction: &Value) -> Vec<Term>;
}

/// Takes each way in which patterns match, and says whether to look for more.
pub(crate) type Found<'a> = &'a mut dyn FnMut(&Bindings) -> ControlFlow<()>;

/// Offers `found` each way in which `patterns` match `terms`; earlier sequences are shortest first.
pub(crate) fn match_all(
    world: &dyn Interpretation,
    patterns: &[Expr],
    terms: &[Term],
    bindings: &Bindings,
    found: Found,
) -> ControlFlow<()> {
    let Some((first, later)) = patterns.split_first() else {
        return if terms.is_empty() {
            found(bindings)
        } else {
            ControlFlow::Continue(())
        };
    };
    let (own, others) = (lengths(std::slice::from_ref(first)), lengths(later));
    let shortest = terms.len().saturating_sub(*others.end()).max(*own.start());
    let Some(longest) = terms.len().checked_sub(*others.start()) else {
        return ControlFlow::Continue(());
    };
    for length in shortest..=longest.min(*own.end()) {
        let (taken, rest) = terms.split_at(length);
        deeper(|| {
            match_one(world, first, taken, bindings, &mut |bindings| {
                match_all(world, later, rest, bindings, found)
            })
        })?;
    }
    ControlFlow::Continue(())
}

/// How many terms the patterns can take.
fn lengths(patterns: &[Expr]) -> std::ops::RangeInclusive<usize> {
    let each = patterns
        .iter()
        .map(|pattern| match pattern.split_type().0.kind() {
            ExprKind::Variable(_, multiplicity) => multiplicity.range(),
            ExprKind::Sequence(parts) => lengths(parts),
            _ => 1..=1,
        });
    each.fold(0..=0, |sum, range| {
        sum.start() + range.start()..=sum.end().saturating_add(*range.end())
    })
}

fn match_one(
    world: &dyn Interpretation,
    pattern: &Expr,
    terms: &[Term],
    bindings: &Bindings,
    found: Found,
) -> ControlFlow<()> {
    let mut found_if = |holds: bool| {
        if holds {
            found(bindings)
        } else {
            ControlFlow::Continue(())
        }
    };
    match pattern.kind() {
        ExprKind::Variable(None, _) => found_if(true),
        ExprKind::Variable(Some(name), _) => match bindings.get(*name) {
            Some(earlier) => found_if(earlier == terms),
            None => {
                let mut bindings = bindings.clone();
                bindings.bind(*name, terms);
                found(&bindings)
            }
        },
        ExprKind::Typed(inner, sort) => {
            let (element, _) = split_sequence_type(sort);
            let fits = is_computation_type(element)
                || terms.iter().all(|term| {
                    value_of(term).is_some_and(|value| world.has_type(value, element, bindings))
                });
            if fits {
                match_one(world, inner, terms, bindings, found)
            } else {
                ControlFlow::Continue(())
            }
        }
        ExprKind::Sequence(parts) => match_all(world, parts, terms, bindings, found),
        ExprKind::Literal(literal) => found_if(terms.first().and_then(value_of) == Some(literal)),
        ExprKind::Apply(name, parts) => {
            match (world.constructor(*name), terms.first().and_then(value_of)) {
                (Some(constructor), Some(value)) => {
                    match_constructor(world, constructor, parts, value, bindings, found)
                }
                (None, Some(value)) => found_if(
                    world
                        .evaluate(pattern, bindings)
                        .is_some_and(|values| values == [value.clone()]),
                ),
                (_, None) => ControlFlow::Continue(()),
            }
        }
        ExprKind::Phrase(..) => ControlFlow::Continue(()),
    }
}

fn match_constructor(
    world: &dyn Interpretation,
    constructor: Symbol,
    parts: &[Expr],
    value: &Value,
    bindings: &Bindings,
    found: Found,
) -> ControlFlow<()> {
    let is_generic = constructor.bytes() == b"datatype-value";
    let (id, mut elements) = match value.view() {
        View::Abstraction(_) => (Symbol::new("abstraction").into(), world.computation(value)),
        View::Character(character) => (
            Symbol::new("unicode-character").into(),
            vec![Term::literal(u32::from(character) as i64)],
        ),
        View::Type(name, arguments) if !is_generic => (name.into(), literals(arguments)),
        _ => match value
            .datatype_id()
            .filter(|id| is_generic || *id == constructor.into())
            .zip(value.datatype_elements())
        {
            Some((id, elements)) => (id, literals(&elements)),
            None => return ControlFlow::Continue(()),
        },
    };
    if !is_generic {
        return if id == constructor.into() {
            match_all(world, parts, &elements, bindings, found)
        } else {
            ControlFlow::Continue(())
        };
    }
    elements.insert(0, Term::literal(id));
    if !matches!(value.view(), View::Abstraction(_)) {
        return match_all(world, parts, &elements, bindings, found);
    }
    // The conformance suite takes an abstraction apart as a datatype value whose element is a computation.
    let untyped: Vec<Expr> = parts
        .iter()
        .map(|part| part.split_type().0.clone())
        .collect();
    match_all(world, &untyped, &elements, bindings, found)
}
