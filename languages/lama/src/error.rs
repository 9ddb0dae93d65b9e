//! The reasons for refusing a program before it runs.

use funcons::Span;

/// What is wrong with a program, and where.
#[derive(Debug, thiserror::Error)]
#[error("{kind}")]
#[non_exhaustive]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The text to blame.
    pub span: Span,
}

/// What an [`Error`] is about.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text breaks the grammar, as the sentence says.
    #[error("syntax error: {0}")]
    Syntax(String),
    /// The program passes a limit, which the phrase names.
    #[error("this program is too {0}")]
    Limit(String),
    /// No enclosing scope defines the name.
    #[error("unbound name `{0}`")]
    Unbound(String),
    /// One scope or parameter list has the name twice.
    #[error("`{0}` is already defined in this scope")]
    Redefined(String),
    /// The left side of `:=` denotes no variable.
    #[error("only a variable or an element can be assigned to")]
    NotAssignable,
}

impl ErrorKind {
    pub(crate) fn at(self, span: Span) -> Error {
        Error { kind: self, span }
    }
}
