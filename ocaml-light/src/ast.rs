//! The syntax tree as exhaustive types, which never gain a form: [`syntax`](crate::syntax) has the
//! whole language. Start at [`Program`], [`Expr`] or [`Pattern`].
//!
//! Parentheses, `begin … end` and attributes leave no node, and punned fields are written out.
//! Chains of operators, `let`s and `else if`s nest, so a recursive walk needs
//! [`grow_stack`](crate::grow_stack).

mod expression;
mod pattern;
mod types;

use std::fmt;

pub use crate::node::{Node, Span};
pub use expression::*;
pub use pattern::*;
pub use types::*;

/// A source file, or one toplevel phrase.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    /// Its definitions and expressions, in order.
    pub items: Vec<Item>,
}

/// A toplevel definition or expression.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// What the item is.
    pub kind: ItemKind,
    /// Its extent, without any `;;`.
    pub span: Span,
}

/// The forms of [`Item`].
#[derive(Clone, Debug, PartialEq)]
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

/// An unqualified name. An operator is spelled bare (`+`, `mod`, `let*`), and a polymorphic variant
/// tag or type variable without its leading quote.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Name {
    /// The spelling.
    pub text: String,
    /// Where it is written.
    pub span: Span,
}

/// A name that may be qualified: `x`, `List.map`, `Stdlib.(+)`, `Hashtbl.t`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Path {
    /// The qualifying modules, outermost first.
    pub modules: Vec<String>,
    /// The last component, spelled as in [`Name`].
    pub name: String,
    /// The extent of the whole path.
    pub span: Span,
}

impl From<Name> for Path {
    fn from(name: Name) -> Path {
        Path {
            modules: Vec::new(),
            name: name.text,
            span: name.span,
        }
    }
}

impl fmt::Display for Path {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for module in &self.modules {
            write!(f, "{module}.")?;
        }
        f.write_str(&self.name)
    }
}

/// A literal. As in OCaml, a sign before a number is part of the number.
#[derive(Clone, Debug, PartialEq)]
pub enum Constant {
    /// An integer within 63 bits.
    Int(i64),
    /// A float.
    Float(f64),
    /// A character, which is one byte.
    Char(u8),
    /// A string's bytes, with escapes decoded.
    String(Vec<u8>),
    /// `true` or `false`.
    Bool(bool),
    /// `()` or `begin end`.
    Unit,
}
