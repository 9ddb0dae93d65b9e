//! Why a program has no translation.

use funcons::Span;

/// A program that the language refuses, or that its specification cannot translate.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct Error {
    /// What is wrong.
    pub message: String,
    /// Where: in the program, unless the specification alone is at fault.
    pub span: Option<Span>,
    /// Further lines, such as the readings of an ambiguous phrase.
    pub notes: Vec<String>,
    /// The place in the specification that is concerned, and what is there.
    pub related: Option<(Span, String)>,
}

impl Error {
    pub(crate) fn new(message: impl Into<String>, span: impl Into<Option<Span>>) -> Self {
        Self {
            message: message.into(),
            span: span.into(),
            notes: Vec::new(),
            related: None,
        }
    }

    pub(crate) fn note(mut self, note: impl Into<String>) -> Self {
        self.notes.push(note.into());
        self
    }

    pub(crate) fn related(mut self, span: Span, remark: impl Into<String>) -> Self {
        self.related = Some((span, remark.into()));
        self
    }
}
