//! What the reader says about text that is not in the notation.

use nom::error::{ErrorKind, ParseError};

use crate::Span;

/// Text that is not in the notation.
#[derive(Debug, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// What is wrong.
    pub message: String,
    /// Where.
    pub span: Span,
}

pub(crate) type Parsed<'a, T> = nom::IResult<&'a str, T, Failure<'a>>;

/// A parser's error, at the start of `rest`.
pub(crate) struct Failure<'a> {
    rest: &'a str,
    problem: Problem,
}

enum Problem {
    Expected(&'static str),
    Unclosed(&'static str),
    Invalid(Box<(String, usize)>),
}

impl<'a> Failure<'a> {
    pub(crate) fn expected(rest: &'a str, what: &'static str) -> nom::Err<Self> {
        let problem = Problem::Expected(what);
        nom::Err::Failure(Self { rest, problem })
    }

    /// The text ends inside the construct that `rest` opens.
    pub(crate) fn unclosed(rest: &'a str, what: &'static str) -> nom::Err<Self> {
        let problem = Problem::Unclosed(what);
        nom::Err::Failure(Self { rest, problem })
    }

    /// The first `length` bytes of `rest` are wrong, as `message` says.
    pub(crate) fn invalid(rest: &'a str, length: usize, message: String) -> nom::Err<Self> {
        let problem = Problem::Invalid(Box::new((message, length)));
        nom::Err::Failure(Self { rest, problem })
    }

    pub(super) fn locate(self, text: &str, source: u32) -> SyntaxError {
        let (message, length) = match self.problem {
            Problem::Expected(what) => {
                let (found, length) = describe_start(self.rest);
                (format!("expected {what}, found {found}"), length)
            }
            Problem::Unclosed(what) => (format!("this {what} is never closed"), 1),
            Problem::Invalid(invalid) => *invalid,
        };
        let start = match self.rest {
            "" => text.trim_end().len(),
            rest => text.len() - rest.len(),
        };
        let span = Span {
            source,
            start: start as u32,
            end: (start + length) as u32,
        };
        SyntaxError { message, span }
    }
}

impl<'a> ParseError<&'a str> for Failure<'a> {
    fn from_error_kind(rest: &'a str, _: ErrorKind) -> Self {
        let problem = Problem::Expected("a term");
        Self { rest, problem }
    }

    fn append(_: &'a str, _: ErrorKind, other: Self) -> Self {
        other
    }
}

/// Words for the token that `rest` starts with, and its length.
fn describe_start(rest: &str) -> (String, usize) {
    const LONGEST: usize = 40;
    let Some(first) = rest.chars().next() else {
        return ("the end of the text".into(), 0);
    };
    if !first.is_ascii_graphic() {
        return (describe_character(first), first.len_utf8());
    }
    let in_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'-';
    let length = match first {
        '"' => return ("a string".into(), 1),
        '|' if rest.starts_with("|->") => 3,
        _ => rest.bytes().take(LONGEST).take_while(in_word).count(),
    };
    (format!("`{}`", &rest[..length.max(1)]), length.max(1))
}

/// Words for a character that a reader did not expect, which name it if it is hard to see.
pub fn describe_character(character: char) -> String {
    let code = u32::from(character);
    match character_name(character) {
        Some(name) => format!("{name} (U+{code:04X})"),
        None if character.is_ascii_graphic() => {
            format!("the character `{character}` (U+{code:04X})")
        }
        None => format!(
            "the character `{}` (U+{code:04X})",
            character.escape_debug()
        ),
    }
}

/// Characters that word processors put in place of ASCII ones.
fn character_name(character: char) -> Option<&'static str> {
    Some(match character {
        '\u{a0}' | '\u{202f}' => "a non-breaking space",
        '\u{2000}'..='\u{200a}' | '\u{3000}' => "a typographic space",
        '\u{200b}'..='\u{200d}' | '\u{2060}' | '\u{feff}' => "a zero-width character",
        '\u{ad}' => "a soft hyphen",
        '\u{2010}'..='\u{2015}' => "a typographic dash",
        '\u{2212}' => "a typographic minus sign",
        '\u{2018}'..='\u{201b}' | '\u{2032}' | '\u{b4}' => "a typographic single quote",
        '\u{201c}'..='\u{201f}' | '\u{2033}' | '\u{ab}' | '\u{bb}' => "a typographic double quote",
        '\u{2026}' => "an ellipsis",
        '\u{2190}' | '\u{2192}' | '\u{21a6}' | '\u{21d2}' => "a typographic arrow",
        '\u{fb00}'..='\u{fb04}' => "a ligature",
        _ => return None,
    })
}
