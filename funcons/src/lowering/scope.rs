//! What is known at a point in a term: its meta-variables, bindings and given value.

use std::rc::Rc;

use base::deeper;

use super::{Bindings, Declaration};
use crate::ir::{Expr, Site, Var};
use crate::registry::Facts;
use crate::{Funcon, Span, Symbol, Term, TermKind, Value};

/// A term, with what its meta-variables stand for and the nearest source position.
#[derive(Clone)]
pub(crate) struct Phrase {
    pub(crate) term: Term,
    pub(super) meta: Option<Rc<[(Symbol, MetaValue)]>>,
    pub(crate) span: Option<Span>,
    /// Whether it comes from a library, whose workings a trace leaves out.
    pub(super) is_hidden: bool,
    /// Which argument of a traced funcon it is, if its values are to be reported, and that step's ticket.
    pub(super) reported_as: Option<(usize, Var)>,
}

pub(crate) type Phrases = smallvec::SmallVec<[Phrase; 3]>;

pub(crate) enum MetaValue {
    /// An evaluated argument, and the term to print for it.
    Value(Expr, Term),
    Declaration(Declaration, Term),
    /// Computations, lowered wherever the meta-variable is used.
    Phrases(Vec<Phrase>),
    /// A computation passed to a routine, as an abstraction over the given value and bindings.
    Deferred(Var),
}

impl MetaValue {
    pub(crate) fn as_constant(&self) -> Option<&Value> {
        match self {
            Self::Value(atom, _) => atom.as_constant(),
            _ => None,
        }
    }
}

impl Phrase {
    pub(crate) fn new(term: &Term) -> Self {
        Self {
            term: term.clone(),
            meta: None,
            span: term.span(),
            is_hidden: false,
            reported_as: None,
        }
    }

    /// The body of a definition, which is a library's unless it has a source position.
    pub(super) fn defining(body: &Term) -> Self {
        Self {
            is_hidden: body.span().is_none(),
            ..Self::new(body)
        }
    }

    /// A term that stands inside this one.
    pub(crate) fn part(&self, term: &Term) -> Self {
        Self {
            term: term.clone(),
            meta: self.meta.clone(),
            span: term.span().or(self.span),
            is_hidden: self.is_hidden,
            reported_as: None,
        }
    }

    pub(crate) fn meta_value(&self) -> Option<&MetaValue> {
        let TermKind::Name(name) = self.term.kind() else {
            return None;
        };
        self.meta
            .as_deref()?
            .iter()
            .find(|(bound, _)| bound == name)
            .map(|(_, value)| value)
    }

    /// The arguments, with written sequences and the computations of meta-variables spliced in.
    pub(crate) fn arguments(&self) -> Phrases {
        let mut arguments = Phrases::with_capacity(self.term.arguments().len());
        for term in self.term.arguments() {
            let part = self.part(term);
            match (term.kind(), part.meta_value()) {
                (TermKind::Sequence(_), _) => arguments.extend(deeper(|| part.arguments())),
                (_, Some(MetaValue::Phrases(phrases))) => arguments.extend(phrases.iter().cloned()),
                _ => arguments.push(part),
            }
        }
        arguments
    }

    /// The term with its meta-variables filled in, for printing.
    pub(crate) fn to_term(&self) -> Term {
        let parts = || {
            deeper(|| {
                self.arguments()
                    .iter()
                    .map(Self::to_term)
                    .collect::<Vec<_>>()
            })
        };
        match (self.meta_value(), self.term.kind()) {
            _ if self.meta.is_none() => self.term.clone(),
            (Some(MetaValue::Value(_, term) | MetaValue::Declaration(_, term)), _) => term.clone(),
            (Some(MetaValue::Phrases(phrases)), _) => {
                Term::sequence(phrases.iter().map(Self::to_term))
            }
            (_, TermKind::Apply(name, _)) => Term::apply(*name, parts()),
            (_, TermKind::Sequence(_)) => Term::sequence(parts()),
            _ => self.term.clone(),
        }
    }
}

/// The `given-value` entity.
#[derive(Clone)]
pub(crate) enum Given {
    Absent,
    /// An atom.
    Present(Expr),
    /// A variable that holds the empty sequence if there is no given value.
    Perhaps(Var),
}

/// The contextual entities.
#[derive(Clone)]
pub(crate) struct Scope {
    pub(crate) bindings: Bindings,
    pub(crate) given: Given,
    /// Whether nothing but initialisation has run yet.
    pub(crate) is_start: bool,
}

impl Scope {
    pub(super) fn initial() -> Self {
        Self {
            bindings: Bindings::empty(),
            given: Given::Absent,
            is_start: true,
        }
    }

    /// The scope of a funcon's arguments, as far as [`Scope::is_start`] goes.
    pub(super) fn under(&self, funcon: &Funcon) -> std::borrow::Cow<'_, Self> {
        if self.is_start && !funcon.implies.has(Facts::INITIALISES) {
            return std::borrow::Cow::Owned(Self {
                is_start: false,
                ..self.clone()
            });
        }
        std::borrow::Cow::Borrowed(self)
    }

    pub(crate) fn giving(&self, atom: Expr) -> Self {
        self.with_given(Given::Present(atom))
    }

    pub(crate) fn with_given(&self, given: Given) -> Self {
        Self {
            given,
            ..self.clone()
        }
    }

    pub(crate) fn with_bindings(&self, bindings: Bindings) -> Self {
        Self {
            bindings,
            ..self.clone()
        }
    }

    /// The given value, or the empty sequence.
    pub(crate) fn optional_given(&self) -> Expr {
        match &self.given {
            Given::Absent => Expr::Constant(Value::NOTHING),
            Given::Present(atom) => atom.clone(),
            Given::Perhaps(variable) => Expr::Variable(*variable),
        }
    }
}

/// A funcon's application, as its form sees it.
///
/// If the signature has a computation among its parameters, the number of arguments fits it.
pub(crate) struct Application<'a> {
    pub(crate) phrase: &'a Phrase,
    pub(crate) arguments: Phrases,
    pub(crate) scope: &'a Scope,
    pub(crate) site: Site,
}
