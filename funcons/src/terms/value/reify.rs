//! A value as the term that computes it, which is also how values are printed.

use std::fmt;

use base::deeper;

use super::{Value, View};
use crate::{Symbol, Term};

/// How much is shown of a value that has no end.
const CYCLIC_PARTS: usize = 50;

impl Value {
    /// A term of literals and constructors for this value. Strings stay literals.
    ///
    /// An abstraction becomes the term that it came from, without the bindings it captured.
    /// Of a value that contains itself, only the start is given.
    pub fn to_term(&self) -> Term {
        match self.is_cyclic() {
            true => self.start_as_term(CYCLIC_PARTS),
            false => self.finite_term(),
        }
    }

    fn finite_term(&self) -> Term {
        deeper(|| self.reify())
    }

    fn reify(&self) -> Term {
        let all = |values: &[Self]| values.iter().map(Self::finite_term).collect::<Vec<_>>();
        if self.is_sequence() {
            return Term::sequence(all(self.fields()));
        }
        match self.view() {
            View::Float(number) if number.is_finite() => Term::literal(self.clone()),
            View::Float(number) => non_finite(number, Symbol::BINARY64),
            View::Float32(number) if number.is_finite() => {
                let formats = [Symbol::BINARY64, Symbol::BINARY32].map(Term::name);
                let shortest = number.to_string().parse().unwrap_or(f64::from(number));
                Term::apply(
                    "float-convert",
                    formats.into_iter().chain([Term::literal(shortest)]),
                )
            }
            View::Float32(number) => non_finite(number.into(), Symbol::BINARY32),
            View::Integer(_) | View::BigInteger(_) | View::Character(_) => {
                Term::literal(self.clone())
            }
            View::Atom(number) => Term::apply("atom", [Term::literal(format!("@{number}"))]),
            View::List(_) if self.is_string() && !self.is_identical(&Self::NIL) => {
                Term::literal(self.clone())
            }
            View::Null | View::Boolean(_) | View::Datatype(_, []) | View::Type(_, []) => {
                Term::name(self.tag().name())
            }
            View::Datatype(name, parts) | View::Type(name, parts) => Term::apply(name, all(parts)),
            View::Map(map) => Term::map(map.iter().map(|(key, value)| {
                (
                    key.finite_term(),
                    value.unwrap_or(&Self::NOTHING).finite_term(),
                )
            })),
            View::Set(set) => Term::apply(Symbol::SET, set.iter().map(Self::finite_term)),
            View::Multiset(bag) => {
                let copies = |(element, count): (&Self, usize)| match count {
                    0..=64 => vec![element.finite_term(); count],
                    _ => vec![Term::apply(
                        "n-of",
                        [Term::literal(count), element.finite_term()],
                    )],
                };
                Term::apply("multiset", bag.iter().flat_map(copies))
            }
            View::Abstraction(term) => term.clone(),
            _ => {
                let name = self
                    .datatype_id()
                    .and_then(|id| id.to_symbol())
                    .unwrap_or(Symbol::TUPLE);
                Term::apply(name, all(&self.datatype_elements().unwrap_or_default()))
            }
        }
    }
}

fn non_finite(number: f64, format: Symbol) -> Term {
    let name = match number {
        f64::INFINITY => "positive-infinity",
        f64::NEG_INFINITY => "negative-infinity",
        _ => "quiet-not-a-number",
    };
    Term::apply(name, [Term::name(format)])
}

impl fmt::Display for Value {
    /// Writes the value in `.fct` syntax, on one line.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_term(), f)
    }
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
