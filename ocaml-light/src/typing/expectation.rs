//! The type that is expected of an expression or a pattern, and why.

use super::names::Written;
use crate::Span;
use crate::types::Ty;

#[derive(Clone, Copy)]
pub(super) struct Expected<'c> {
    /// Its structure may be generic, as an annotation's is.
    pub(super) ty: Ty,
    pub(super) reason: Reason<'c>,
}

/// Why a type is expected.
#[derive(Clone, Copy)]
pub(super) enum Reason<'c> {
    None,
    Annotation(Span),
    Argument(Call<'c>),
    /// The field at this place is read or given.
    Field(Span),
    /// The pattern is matched to the value at this place.
    Subject(Span),
    /// It is the branch of an `if` that has no `else`.
    NoElse,
    /// The language fixes the type of what these words name.
    Rule(&'static str),
}

/// A function that is applied.
#[derive(Clone, Copy)]
pub(super) struct Call<'c> {
    pub(super) name: Option<Written<'c>>,
    pub(super) span: Span,
    pub(super) ty: Ty,
}

impl From<Ty> for Expected<'_> {
    fn from(ty: Ty) -> Self {
        Self::because(ty, Reason::None)
    }
}

impl<'c> Expected<'c> {
    pub(super) fn because(ty: Ty, reason: Reason<'c>) -> Self {
        Self { ty, reason }
    }

    /// What is expected of a part, for as much of the reason as holds of it.
    pub(super) fn part(self, ty: Ty) -> Self {
        match self.reason {
            Reason::Subject(_) => Self { ty, ..self },
            _ => ty.into(),
        }
    }
}
