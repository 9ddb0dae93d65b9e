//! Funcon terms: the one interface between a language and the machine.

use std::fmt;
use std::rc::Rc;

use base::deeper;

use crate::{Symbol, Value};

/// A range of bytes in one of the caller's source texts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Span {
    /// Which text; the caller chooses the numbering.
    pub source: u32,
    /// The offset of the first byte.
    pub start: u32,
    /// The offset just past the last byte.
    pub end: u32,
}

/// A funcon term, cheap to clone. Equality ignores source positions.
///
/// Notation is only notation: `[1]` is `list(1)`, `{1}` is `set(1)`, `{k |-> v}` is
/// `map(tuple(k, v))`, and `a | b` is `type-union(a, b)`.
#[derive(Clone)]
pub struct Term(Rc<Node>);

#[derive(Clone)]
struct Node {
    kind: TermKind,
    span: Option<Span>,
    origin: Option<Span>,
}

/// The outermost form of a [`Term`].
#[derive(Clone, PartialEq)]
pub enum TermKind {
    /// A funcon without an argument list, such as `given`, or a meta-variable in a definition.
    Name(Symbol),
    /// A funcon applied to arguments.
    Apply(Symbol, Vec<Term>),
    /// A number, a character or a string; or any other value, already computed.
    Literal(Value),
    /// Terms in parentheses, which splice into the arguments around them.
    Sequence(Vec<Term>),
}

impl Term {
    /// A term without a source position.
    pub fn new(kind: TermKind) -> Self {
        let (span, origin) = (None, None);
        Self(Rc::new(Node { kind, span, origin }))
    }

    /// A funcon that takes no arguments.
    pub fn name(name: impl Into<Symbol>) -> Self {
        Self::new(TermKind::Name(name.into()))
    }

    /// A funcon applied to arguments.
    pub fn apply(name: impl Into<Symbol>, arguments: impl IntoIterator<Item = Term>) -> Self {
        Self::new(TermKind::Apply(name.into(), Vec::from_iter(arguments)))
    }

    /// A value as a term.
    pub fn literal(value: impl Into<Value>) -> Self {
        Self::new(TermKind::Literal(value.into()))
    }

    /// A sequence of terms.
    pub fn sequence(terms: impl IntoIterator<Item = Term>) -> Self {
        Self::new(TermKind::Sequence(Vec::from_iter(terms)))
    }

    /// The map notation `{key |-> value, …}`.
    pub fn map(entries: impl IntoIterator<Item = (Term, Term)>) -> Self {
        let entry = |(key, value)| Self::apply(Symbol::TUPLE, [key, value]);
        Self::apply(Symbol::MAP, entries.into_iter().map(entry))
    }

    /// This term, placed at `span`.
    #[must_use]
    pub fn at(mut self, span: impl Into<Option<Span>>) -> Self {
        Rc::make_mut(&mut self.0).span = span.into();
        self
    }

    /// This term, as made by what a translation rule has at `origin`.
    #[must_use]
    pub fn made_by(mut self, origin: Span) -> Self {
        Rc::make_mut(&mut self.0).origin = Some(origin);
        self
    }

    /// The outermost form.
    pub fn kind(&self) -> &TermKind {
        &self.0.kind
    }

    /// Where the term came from, if it came from a source text.
    pub fn span(&self) -> Option<Span> {
        self.0.span
    }

    /// The place in the translation rule that made it, if a specification's rule did.
    /// Another front end may give the phrase that it stands for, without placing it there.
    pub fn origin(&self) -> Option<Span> {
        self.0.origin
    }

    /// The name of the outermost funcon.
    pub fn head(&self) -> Option<Symbol> {
        match self.kind() {
            TermKind::Name(name) | TermKind::Apply(name, _) => Some(*name),
            TermKind::Literal(_) | TermKind::Sequence(_) => None,
        }
    }

    /// The arguments of an application, or the elements of a sequence.
    pub fn arguments(&self) -> &[Term] {
        match self.kind() {
            TermKind::Apply(_, terms) | TermKind::Sequence(terms) => terms,
            TermKind::Name(_) | TermKind::Literal(_) => &[],
        }
    }

    /// This term and every term inside it, outermost first.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending: smallvec::SmallVec<[&Self; 16]> = smallvec::smallvec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.arguments().iter().rev());
            Some(term)
        })
    }
}

impl PartialEq for Term {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || deeper(|| self.kind() == other.kind())
    }
}

impl Drop for Node {
    fn drop(&mut self) {
        if let TermKind::Apply(_, terms) | TermKind::Sequence(terms) = &mut self.kind {
            deeper(|| terms.clear());
        }
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
