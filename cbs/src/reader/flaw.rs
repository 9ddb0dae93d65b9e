//! The mistakes that the lexer finds.

use funcons::Span;

use super::SyntaxError;

/// Why some text is no token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Flaw {
    OpenComment,
    OpenQuotation,
    Stray(char),
    /// A name of this length has `_` after it.
    Underscore(u32),
    TooDeep,
}

impl Flaw {
    /// The error for a token at `place`.
    pub(super) fn error(self, place: Span) -> SyntaxError {
        let span = |length: u32| Span {
            end: place.start + length,
            ..place
        };
        let (message, length) = match self {
            Self::OpenComment => ("this comment is never closed".into(), 1),
            Self::OpenQuotation => ("this quotation is not closed on its line".into(), 1),
            Self::Stray(stray) => {
                let described = funcons::syntax::describe_character(stray);
                (
                    format!("{described} cannot stand here"),
                    stray.len_utf8() as u32,
                )
            }
            Self::Underscore(name) => (
                "the words of a name are joined by `-`, not `_`".into(),
                name + 1,
            ),
            Self::TooDeep => return SyntaxError::too_deep(span(1)),
        };
        let span = span(length);
        SyntaxError { message, span }
    }
}
