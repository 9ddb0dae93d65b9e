//! The tree that the parser builds, which is public as part of `syntax`.

mod expression;
mod modules;
mod pattern;
mod types;

pub use crate::ast::{
    Constant, Direction, Indexed, Name, Node, Path, RowBound, Span, TypeParameter, Variance,
};
pub use expression::*;
pub use modules::*;
pub use pattern::*;
pub use types::*;

/// A source file, or one toplevel phrase.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Program {
    /// Its definitions and expressions, in order.
    pub items: Vec<Item>,
}

/// A definition or expression, at toplevel or in a structure.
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
    /// `type t += …`
    Extension(TypeExtension),
    /// `external f : t = "%identity"`
    External(ValueDescription),
    /// `module M = m` or `module _ = m`. Parameters and `: S` become part of `m`.
    Module(Option<Name>, ModuleExpr),
    /// `module type S = …`, or the abstract `module type S`.
    ModuleType(Name, Option<ModuleType>),
    /// `open m`, where `m` is more than a path.
    OpenModule(ModuleExpr),
    /// `include m`
    Include(ModuleExpr),
}

/// The integer types that have a suffix on their literals.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Width {
    /// `1l`
    Int32,
    /// `1L`
    Int64,
    /// `1n`, of 64 bits.
    Nativeint,
}

impl Width {
    /// The name of the type.
    pub fn name(self) -> &'static str {
        match self {
            Self::Int32 => "int32",
            Self::Int64 => "int64",
            Self::Nativeint => "nativeint",
        }
    }

    /// The letter that ends a literal.
    pub fn suffix(self) -> char {
        match self {
            Self::Int32 => 'l',
            Self::Int64 => 'L',
            Self::Nativeint => 'n',
        }
    }

    /// The number of this width that has the same low bits as `value`.
    pub(crate) fn wrap(self, value: i64) -> i64 {
        match self {
            Self::Int32 => (value as i32).into(),
            Self::Int64 | Self::Nativeint => value,
        }
    }
}

/// The label of an argument, or of a parameter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Label {
    /// No label.
    None,
    /// `~name:e` or `name:t`
    Named(String),
    /// `?name:e` or `?name:t`
    Optional(String),
}

impl Label {
    /// Its name, which is empty if there is no label.
    pub fn name(&self) -> &str {
        match self {
            Self::None => "",
            Self::Named(name) | Self::Optional(name) => name,
        }
    }

    /// Whether it is written with `?`.
    pub fn is_optional(&self) -> bool {
        matches!(self, Self::Optional(_))
    }
}
