//! The `.fct` notation for terms: reading and printing.

use std::fmt;

use crate::{Span, Term};

/// Text that is not in the notation.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
pub struct SyntaxError {
    /// What is wrong.
    pub message: String,
    /// Where.
    pub span: Span,
}

/// Reads one term. Its positions name the text `source`.
pub fn parse_term(text: &str, source: u32) -> Result<Term, SyntaxError> {
    let span = Span {
        source,
        start: 0,
        end: text.len() as u32,
    };
    Err(SyntaxError {
        message: "the reader is not linked in".into(),
        span,
    })
}

/// Reads the right-hand side of a definition, giving it no positions.
pub(crate) fn parse_definition(text: &str) -> Result<Term, SyntaxError> {
    parse_term(text, 0)
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.head())
    }
}
