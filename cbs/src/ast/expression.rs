//! The terms, patterns and types in a declaration.

use std::fmt;
use std::rc::Rc;

use funcons::{Span, Symbol, Value};

use base::deeper;

/// A term, a pattern or a type. Notation is expanded as in [`funcons::Term`].
#[derive(Clone, Debug)]
pub struct Expr(Rc<(ExprKind, Span)>);

/// The outermost form of an [`Expr`].
#[derive(Debug)]
#[non_exhaustive]
pub enum ExprKind {
    /// A funcon, constructor or type, with any arguments.
    Apply(Symbol, Vec<Expr>),
    /// A meta-variable; `_` has no name.
    Variable(Option<Symbol>, Multiplicity),
    /// `pattern : type`.
    Typed(Expr, Expr),
    /// A number, character or string.
    Literal(Value),
    /// Expressions in parentheses.
    Sequence(Vec<Expr>),
    /// `function[[ phrase ]]`, `[[ phrase ]]` or `\"phrase\"`.
    Phrase(Option<Symbol>, Excerpt),
}

/// Text in a notation that a language's front end reads: a phrase, a production or SDF.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Excerpt {
    /// The text.
    pub text: String,
    /// Exactly where it is.
    pub span: Span,
}

/// How many terms a meta-variable stands for. Its mark is part of its name: `V` and `V*` differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Multiplicity {
    /// No mark.
    One,
    /// `?`.
    Optional,
    /// `*`.
    Any,
    /// `+`.
    Some,
}

impl Multiplicity {
    /// The mark that stands for it.
    pub fn mark(self) -> &'static str {
        ["", "?", "*", "+"][self as usize]
    }

    /// The numbers that it allows.
    pub fn range(self) -> std::ops::RangeInclusive<usize> {
        match self {
            Self::One => 1..=1,
            Self::Optional => 0..=1,
            Self::Any => 0..=usize::MAX,
            Self::Some => 1..=usize::MAX,
        }
    }
}

impl Expr {
    pub(crate) fn new(kind: ExprKind, span: Span) -> Self {
        Self(Rc::new((kind, span)))
    }

    /// The outermost form.
    pub fn kind(&self) -> &ExprKind {
        &self.0.0
    }

    /// Where it is.
    pub fn span(&self) -> Span {
        self.0.1
    }

    /// The name and arguments, if it is an application.
    pub fn as_application(&self) -> Option<(Symbol, &[Self])> {
        match self.kind() {
            ExprKind::Apply(name, arguments) => Some((*name, arguments)),
            _ => None,
        }
    }

    /// This expression and all inside it, outermost first.
    pub fn descendants(&self) -> impl Iterator<Item = &Self> {
        self.walk(true)
    }

    /// As [`Self::descendants`], but for the types after a `:`.
    pub(crate) fn outside_types(&self) -> impl Iterator<Item = &Self> {
        self.walk(false)
    }

    fn walk(&self, enters_types: bool) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let expr = pending.pop()?;
            match expr.kind() {
                ExprKind::Apply(_, parts) | ExprKind::Sequence(parts) => {
                    pending.extend(parts.iter().rev())
                }
                ExprKind::Typed(pattern, sort) if enters_types => pending.extend([sort, pattern]),
                ExprKind::Typed(pattern, _) => pending.push(pattern),
                _ => {}
            }
            Some(expr)
        })
    }

    /// The pattern and its type, if it has one.
    pub fn split_type(&self) -> (&Self, Option<&Self>) {
        match self.kind() {
            ExprKind::Typed(pattern, sort) => (pattern, Some(sort)),
            _ => (self, None),
        }
    }

    /// The named meta-variables in it.
    pub(crate) fn variables(&self) -> impl Iterator<Item = Symbol> {
        self.descendants().filter_map(Self::as_variable)
    }

    /// The meta-variables that it binds as a pattern.
    pub(crate) fn binders(&self) -> impl Iterator<Item = Symbol> {
        self.outside_types().filter_map(Self::as_variable)
    }

    pub(crate) fn as_variable(&self) -> Option<Symbol> {
        match self.kind() {
            ExprKind::Variable(name, _) => *name,
            _ => None,
        }
    }
}

impl fmt::Display for Expr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let list = |parts: &[Self]| {
            deeper(|| {
                parts
                    .iter()
                    .map(Self::to_string)
                    .collect::<Vec<_>>()
                    .join(", ")
            })
        };
        match self.kind() {
            ExprKind::Apply(name, parts) => match (name.bytes(), parts.as_slice()) {
                (_, []) => write!(f, "{name}"),
                (b"computes", [result]) => write!(f, "=>{result}"),
                (b"computes-from", [given, result]) => write!(f, "{given}=>{result}"),
                (b"type-complement", [only]) => write!(f, "~{only}"),
                (b"type-union", [left, right]) => write!(f, "{left}|{right}"),
                (b"type-intersection", [left, right]) => write!(f, "{left}&{right}"),
                (b"repeated", [element, count]) => write!(f, "{element}^{count}"),
                (mark @ (b"zero-or-more" | b"one-or-more" | b"zero-or-one"), [only]) => {
                    let mark = match mark {
                        b"zero-or-more" => '*',
                        b"one-or-more" => '+',
                        _ => '?',
                    };
                    let is_plain = only
                        .as_application()
                        .is_some_and(|(_, arguments)| arguments.is_empty());
                    if is_plain {
                        write!(f, "{only}{mark}")
                    } else {
                        write!(f, "({only}){mark}")
                    }
                }
                _ => write!(f, "{name}({})", list(parts)),
            },
            ExprKind::Variable(Some(name), _) => write!(f, "{name}"),
            ExprKind::Variable(None, multiplicity) => {
                write!(f, "_{}", multiplicity.mark())
            }
            ExprKind::Typed(pattern, sort) => write!(f, "{pattern}:{sort}"),
            ExprKind::Literal(value) => write!(f, "{value}"),
            ExprKind::Sequence(parts) => write!(f, "({})", list(parts)),
            ExprKind::Phrase(function, phrase) => write!(
                f,
                "{}[[ {} ]]",
                function.map(Symbol::text).unwrap_or_default(),
                phrase.text.trim()
            ),
        }
    }
}
