//! Lama's syntax tree. The parser expresses `for`, `do … while`, `elif`, `e.f`, `-e`, characters,
//! `true`, `false` and list patterns by the other forms.

mod expressions;
mod lexer;
mod parser;
mod patterns;

use std::mem;

use funcons::Span;
use num_bigint::BigInt;

use base::deeper;
pub(crate) use parser::parse;

/// The tag of the S-expression `head : tail`. The empty list is 0.
pub(crate) const CONS: &str = "cons";

#[derive(Clone, Copy)]
pub(crate) struct Name<'s> {
    pub(crate) text: &'s str,
    pub(crate) span: Span,
}

/// Definitions, all visible throughout, and then expressions, of which the last gives the value.
#[derive(Default)]
pub(crate) struct Scope<'s> {
    pub(crate) definitions: Vec<Definition<'s>>,
    pub(crate) steps: Vec<Expr<'s>>,
}

pub(crate) enum Definition<'s> {
    Variable(Name<'s>, Option<Expr<'s>>),
    Function(Name<'s>, Function<'s>),
}

pub(crate) struct Function<'s> {
    pub(crate) parameters: Vec<Name<'s>>,
    pub(crate) body: Scope<'s>,
    /// From `fun` to the end of the parameters.
    pub(crate) heading: Span,
}

pub(crate) struct Expr<'s> {
    pub(crate) kind: Box<ExprKind<'s>>,
    pub(crate) span: Span,
}

pub(crate) enum ExprKind<'s> {
    Skip,
    Number(BigInt),
    String(String),
    Name(&'s str),
    Array(Vec<Expr<'s>>),
    List(Vec<Expr<'s>>),
    Sexp(&'s str, Vec<Expr<'s>>),
    Function(Function<'s>),
    Call(Expr<'s>, Vec<Expr<'s>>),
    Index(Expr<'s>, Expr<'s>),
    Binary(Operator, Expr<'s>, Expr<'s>),
    Scope(Scope<'s>),
    If(Expr<'s>, Scope<'s>, Scope<'s>),
    While(Expr<'s>, Scope<'s>),
    Case(Expr<'s>, Vec<(Pattern<'s>, Scope<'s>)>),
}

pub(crate) struct Pattern<'s> {
    pub(crate) kind: Box<PatternKind<'s>>,
    pub(crate) span: Span,
}

pub(crate) enum PatternKind<'s> {
    Wildcard,
    Number(BigInt),
    String(String),
    Shape(Shape),
    Array(Vec<Pattern<'s>>),
    Sexp(&'s str, Vec<Pattern<'s>>),
    Named(&'s str, Pattern<'s>),
}

#[derive(Clone, Copy)]
pub(crate) enum Shape {
    Val,
    Str,
    Array,
    Sexp,
    Fun,
    Box,
}

impl Shape {
    const ALL: [Self; 6] = [
        Self::Val,
        Self::Str,
        Self::Array,
        Self::Sexp,
        Self::Fun,
        Self::Box,
    ];

    /// The word after `#`.
    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Val => "val",
            Self::Str => "str",
            Self::Array => "array",
            Self::Sexp => "sexp",
            Self::Fun => "fun",
            Self::Box => "box",
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Assign,
    Cons,
    Or,
    And,
    Equal,
    Unequal,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Grouping {
    Left,
    Right,
    Neither,
}

impl Operator {
    #[rustfmt::skip]
    const ALL: [Self; 15] = [
        Self::Assign, Self::Cons, Self::Or, Self::And, Self::Equal, Self::Unequal, Self::Less,
        Self::LessOrEqual, Self::Greater, Self::GreaterOrEqual, Self::Add, Self::Subtract,
        Self::Multiply, Self::Divide, Self::Remainder,
    ];

    /// The spelling, the precedence (higher binds tighter) and the grouping.
    pub(crate) fn notation(self) -> (&'static str, u8, Grouping) {
        match self {
            Self::Assign => (":=", 0, Grouping::Right),
            Self::Cons => (":", 1, Grouping::Right),
            Self::Or => ("!!", 2, Grouping::Left),
            Self::And => ("&&", 3, Grouping::Left),
            Self::Equal => ("==", 4, Grouping::Neither),
            Self::Unequal => ("!=", 4, Grouping::Neither),
            Self::Less => ("<", 4, Grouping::Neither),
            Self::LessOrEqual => ("<=", 4, Grouping::Neither),
            Self::Greater => (">", 4, Grouping::Neither),
            Self::GreaterOrEqual => (">=", 4, Grouping::Neither),
            Self::Add => ("+", 5, Grouping::Left),
            Self::Subtract => ("-", 5, Grouping::Left),
            Self::Multiply => ("*", 6, Grouping::Left),
            Self::Divide => ("/", 6, Grouping::Left),
            Self::Remainder => ("%", 6, Grouping::Left),
        }
    }
}

impl<'s> Expr<'s> {
    fn new(kind: ExprKind<'s>, span: Span) -> Self {
        Self {
            kind: Box::new(kind),
            span,
        }
    }
}

impl<'s> Pattern<'s> {
    fn new(kind: PatternKind<'s>, span: Span) -> Self {
        Self {
            kind: Box::new(kind),
            span,
        }
    }
}

impl<'s> From<Expr<'s>> for Scope<'s> {
    fn from(step: Expr<'s>) -> Self {
        Self {
            definitions: Vec::new(),
            steps: vec![step],
        }
    }
}

impl Drop for Expr<'_> {
    fn drop(&mut self) {
        deeper(|| drop(mem::replace(&mut *self.kind, ExprKind::Skip)));
    }
}

impl Drop for Pattern<'_> {
    fn drop(&mut self) {
        deeper(|| drop(mem::replace(&mut *self.kind, PatternKind::Wildcard)));
    }
}
