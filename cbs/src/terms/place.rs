//! Where a term comes from.

use funcons::{Error, ErrorKind, Span};

#[derive(Clone, Copy, Default)]
pub(crate) struct Place {
    /// The innermost term of the program that it is, or that it arose from.
    pub(crate) program: Option<Span>,
    /// Where it is written, if that is in a rule.
    pub(crate) rule: Option<Span>,
}

impl Place {
    /// Where it is written.
    pub(crate) fn span(self) -> Option<Span> {
        self.rule.or(self.program)
    }

    pub(crate) fn error(self, kind: ErrorKind) -> Error {
        kind.at(self.span()).reached_from(self.program)
    }
}
