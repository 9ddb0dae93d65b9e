//! Terms as rules see them: sequences are spliced, and a constructor applied to values is a value.

mod place;
mod sequence;

use std::ops::RangeInclusive;
use std::rc::Rc;

use base::deeper;
use funcons::{Span, Symbol, Value};
pub(crate) use place::Place;
pub(crate) use sequence::Terms;

#[derive(Clone)]
pub(crate) enum Term {
    Value(Value),
    Apply(Rc<Application>),
}

/// A term that is not yet a value.
pub(crate) struct Application {
    pub(crate) head: Head,
    pub(crate) arguments: Terms,
    pub(crate) place: Place,
}

/// A name, with what it takes to build its terms.
#[derive(Clone, Copy)]
pub(crate) struct Head {
    /// Never an alias.
    pub(crate) name: Symbol,
    pub(crate) forms: Forms,
    arity: (usize, usize),
}

/// What a name forms with its arguments.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Forms {
    Computation,
    Data,
    Type,
    Abstraction,
}

impl Head {
    pub(crate) fn new(name: Symbol, forms: Forms, arity: RangeInclusive<usize>) -> Self {
        let arity = arity.into_inner();
        Self { name, forms, arity }
    }

    pub(crate) fn arity(&self) -> RangeInclusive<usize> {
        self.arity.0..=self.arity.1
    }

    pub(crate) fn is(&self, name: &str) -> bool {
        self.name.bytes() == name.as_bytes()
    }
}

impl Term {
    pub(crate) fn apply(head: Head, arguments: Terms, place: Place) -> Self {
        let value = match head.forms {
            _ if !head.arity().contains(&arguments.len()) => None,
            Forms::Computation => None,
            Forms::Data => arguments
                .values()
                .map(|values| Value::constructed(head.name, &values)),
            Forms::Type => arguments
                .values()
                .map(|values| Value::type_named(head.name, &values)),
            Forms::Abstraction => Some(Value::quoted(funcons::Term::apply(
                head.name,
                arguments.iter().map(Self::written),
            ))),
        };
        match value {
            Some(value) => Self::Value(value),
            None => Self::Apply(Rc::new(Application {
                head,
                arguments,
                place,
            })),
        }
    }

    /// This term, with `program` as the place in the program of the outer parts that have none.
    pub(crate) fn reached_from(&self, program: Span) -> Self {
        match self {
            Self::Apply(term) if term.place.program.is_none() => {
                let parts = term
                    .arguments
                    .iter()
                    .map(|part| deeper(|| part.reached_from(program)));
                let place = Place {
                    program: Some(program),
                    ..term.place
                };
                Self::apply(term.head, parts.collect(), place)
            }
            _ => self.clone(),
        }
    }

    pub(crate) fn value(&self) -> Option<&Value> {
        match self {
            Self::Value(value) => Some(value),
            Self::Apply(_) => None,
        }
    }

    /// This term in the form that the rest of the toolkit knows.
    pub(crate) fn written(&self) -> funcons::Term {
        match self {
            Self::Value(value) => funcons::Term::literal(value.clone()),
            Self::Apply(application) => application.written(),
        }
    }
}

impl Application {
    pub(crate) fn written(&self) -> funcons::Term {
        let Head { name, arity, .. } = self.head;
        let term = match self.arguments.is_empty() && arity.1 == 0 {
            true => funcons::Term::name(name),
            false => {
                deeper(|| funcons::Term::apply(name, self.arguments.iter().map(Term::written)))
            }
        };
        term.at(self.place.span())
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Value(left), Self::Value(right)) => left == right,
            (Self::Apply(left), Self::Apply(right)) => {
                Rc::ptr_eq(left, right)
                    || (left.head.name == right.head.name
                        && deeper(|| left.arguments == right.arguments))
            }
            _ => false,
        }
    }
}

impl Drop for Application {
    fn drop(&mut self) {
        deeper(|| drop(std::mem::take(&mut self.arguments)));
    }
}
