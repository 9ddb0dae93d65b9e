//! What is wrong with a program's text.

use funcons::Span;

/// A fault that is found before the program runs.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// What is wrong.
    pub message: String,
    /// Where.
    pub span: Span,
}
