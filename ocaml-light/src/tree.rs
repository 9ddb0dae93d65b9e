//! The tree that the parser builds, which is public as part of `syntax`.

mod expression;
mod pattern;
mod types;

pub use crate::ast::{
    Constant, Direction, Indexed, Name, Node, Path, RowBound, Span, TypeParameter, Variance,
};
pub use expression::*;
pub use pattern::*;
pub use types::*;

/// A source file, or one toplevel phrase.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Program {
    /// Its definitions and expressions, in order.
    pub items: Vec<Item>,
}

/// A toplevel definition or expression.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Item {
    /// What the item is.
    pub kind: ItemKind,
    /// Its extent, without any `;;`.
    pub span: Span,
}

/// The forms of [`Item`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum ItemKind {
    /// `let p = e and …`
    Let(LetDefinition),
    /// `type t = … and …`
    Type(TypeDefinition),
    /// `exception E of t`
    Exception(ExceptionDefinition),
    /// `open List`
    Open(Path),
    /// An expression, first in the file or after `;;`.
    Expr(Expr),
}

/// The label of an argument, or of a parameter in a function's type.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Label {
    /// No label.
    None,
    /// `~name:e` or `name:t`
    Named(String),
    /// `?name:t`
    Optional(String),
}
