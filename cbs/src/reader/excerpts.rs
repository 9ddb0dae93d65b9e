//! The tokens of what the reader leaves as text: phrases, SDF, and the CBS that comments quote.
//!
//! Nothing is refused here. Whoever reads those notations says what is wrong with them.

use funcons::Span;

use super::lexer::{self, TokenKind};
use crate::ast::{Excerpt, Token, TokenClass};

/// Opens and closes a piece of CBS inside SDF.
const QUOTE: &str = "``";

/// The tokens of a piece of CBS that starts at `place`.
pub fn tokens_of(text: &str, place: Span) -> impl Iterator<Item = Token> {
    split(text, place, piece)
}

pub(super) fn sdf_tokens(excerpt: &Excerpt) -> impl Iterator<Item = Token> {
    let (mut is_quoted, mut is_prefixed) = (false, false);
    split(&excerpt.text, excerpt.span, move |rest| {
        is_quoted ^= rest.starts_with(QUOTE);
        match piece(rest) {
            (_, length) if std::mem::take(&mut is_prefixed) => (TokenClass::Name, length),
            found if is_quoted => found,
            (TokenClass::Name, length) => (TokenClass::Keyword, length),
            (TokenClass::Variable, _) if let Ok((_, sort)) = lexer::word(rest) => {
                // The official tools give a sort of CBS one of these prefixes in SDF.
                let prefix = ["LEX-", "L-"].into_iter().find(|own| sort.starts_with(own));
                is_prefixed = prefix.is_some();
                prefix.map_or((TokenClass::Name, sort.len()), |own| {
                    (TokenClass::Mark, own.len())
                })
            }
            _ if rest.starts_with('[') => (TokenClass::Text, closed_by(']', rest).unwrap_or(1)),
            _ if rest.starts_with("-/-") => (TokenClass::Mark, 3),
            found => found,
        }
    })
}

/// What stands between back-ticks in a comment that starts at `place`.
pub fn quotations(comment: &str, place: Span) -> Vec<Span> {
    let (mut found, mut offset) = (Vec::new(), 0);
    // Where the open quotation starts, how many ticks it has, and whether they are a fence.
    let mut open: Option<(usize, usize, bool)> = None;
    while let Some(distance) = comment[offset..].find('`') {
        let start = offset + distance;
        let length = comment[start..]
            .bytes()
            .take_while(|&own| own == b'`')
            .count();
        // As in Markdown, only a fence goes on past an empty line.
        let mut lines = comment[offset..=start].lines().skip(1);
        let is_past = lines.any(|line| line.trim().is_empty());
        open = open.filter(|&(.., is_fence)| is_fence || !is_past);
        offset = start + length;
        match open {
            Some((first, width, _)) if width == length => {
                let [start, end] = [first, start].map(|own| place.start + own as u32);
                found.push(Span {
                    start,
                    end,
                    ..place
                });
                open = None;
            }
            Some(_) => {}
            None => {
                let ends_line = comment[offset..]
                    .trim_start_matches(' ')
                    .starts_with(['\r', '\n']);
                open = Some((offset, length, length >= 3 || (length == 2 && ends_line)));
            }
        }
    }
    found
}

/// `next` gives the class and the length of the token that some text starts with.
fn split(
    text: &str,
    place: Span,
    mut next: impl FnMut(&str) -> (TokenClass, usize),
) -> impl Iterator<Item = Token> {
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = Some(rest.trim_start()).filter(|rest| !rest.is_empty())?;
        let (class, length) = next(rest);
        let start = place.start + (text.len() - rest.len()) as u32;
        let end = start + length as u32;
        rest = &rest[length..];
        let span = Span {
            start,
            end,
            ..place
        };
        Some(Token { class, span })
    })
}

fn piece(rest: &str) -> (TokenClass, usize) {
    let first = rest.chars().next().unwrap_or_default();
    let other = (TokenClass::Mark, first.len_utf8());
    match first {
        '/' if rest.starts_with("//") => {
            (TokenClass::Comment, rest.lines().next().map_or(2, str::len))
        }
        '/' if let Some(inside) = rest.strip_prefix("/*") => (
            TokenClass::Comment,
            inside.find("*/").map_or(rest.len(), |length| length + 4),
        ),
        'A'..='Z' | '_' => (TokenClass::Variable, variable(rest)),
        // A lone backslash need not be escaped.
        '\'' if (rest.strip_prefix(r"'\'"))
            .is_some_and(|after| after.chars().next().is_none_or(char::is_whitespace)) =>
        {
            (TokenClass::Text, 3)
        }
        '\'' | '"' => closed_by(first, rest).map_or(other, |length| (TokenClass::Text, length)),
        _ if ["[[", "]]", "\\\"", QUOTE]
            .iter()
            .any(|mark| rest.starts_with(mark)) =>
        {
            (TokenClass::Mark, 2)
        }
        _ => match lexer::token(rest, false) {
            Some((TokenKind::Name, name)) => (TokenClass::Name, name.len()),
            Some((TokenKind::Literal, number)) => (TokenClass::Number, number.len()),
            Some((TokenKind::Mark | TokenKind::Bar, mark)) => (TokenClass::Mark, mark.len()),
            _ => other,
        },
    }
}

/// The length of the meta-variable that `text` starts with.
fn variable(text: &str) -> usize {
    let after = lexer::word(text).map_or(&text[1..], |(after, _)| after);
    let unprimed = after.trim_start_matches('\'');
    let unmarked = |text: &str| text.len() - usize::from(text.starts_with(['*', '+', '?']));
    let following = &unprimed[unprimed.len() - unmarked(unprimed)..];
    // In `E'+'F` and `E'('`, the quote opens a literal.
    let is_literal =
        |next: &str| next.starts_with(|own: char| own == '\'' || own.is_alphanumeric());
    let mut characters = following.chars();
    let has_primes = match characters.next() {
        Some(next) if !next.is_whitespace() => {
            !text.starts_with('_')
                && !is_literal(following)
                && !characters.as_str().starts_with('\'')
        }
        _ => true,
    };
    text.len() - unmarked(if has_primes { unprimed } else { after })
}

/// The length up to the next `close` on the line that no backslash escapes, and with it.
fn closed_by(close: char, text: &str) -> Option<usize> {
    let mut is_escaped = false;
    let length = text[1..].find(|next| {
        let ends = (next == close && !is_escaped) || next == '\n';
        is_escaped = next == '\\' && !is_escaped;
        ends
    })?;
    text[1 + length..].starts_with(close).then_some(length + 2)
}
