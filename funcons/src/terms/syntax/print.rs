//! Prints a term on one line.

use std::fmt::{self, Formatter, Write};

use base::deeper;

use super::literal::UTF8_MARK;
use super::notation::{Binding, Brackets, Notation, Operator};
use crate::{Term, Value, View};

impl fmt::Display for Term {
    /// Writes the term in `.fct` syntax, on one line.
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write_term(f, self, Binding::Arrow)
    }
}

/// Parenthesises `term` if it binds more loosely than `loosest`.
fn write_term(f: &mut Formatter<'_>, term: &Term, loosest: Binding) -> fmt::Result {
    deeper(|| match Notation::of(term) {
        Notation::Name(name) => f.write_str(&name.text()),
        Notation::Literal(value) => write_literal(f, value, loosest),
        Notation::Bracketed(brackets) => write_bracketed(f, brackets, term.arguments()),
        Notation::Operator(operator) if operator.binding < loosest => write!(f, "({term})"),
        Notation::Operator(operator) => write_operation(f, operator, term.arguments()),
    })
}

fn write_bracketed(f: &mut Formatter<'_>, brackets: Brackets, terms: &[Term]) -> fmt::Result {
    if let Brackets::Application(name) = brackets {
        f.write_str(&name.text())?;
    }
    let [open, close] = brackets.pair();
    f.write_str(open)?;
    if terms.is_empty() && matches!(brackets, Brackets::Sequence | Brackets::Set) {
        f.write_char(' ')?;
    }
    for (index, term) in terms.iter().enumerate() {
        f.write_str(if index == 0 { "" } else { ", " })?;
        match (brackets, term.arguments()) {
            (Brackets::Map, [key, value]) => write!(f, "{key} |-> {value}")?,
            _ => write_term(f, term, Binding::Arrow)?,
        }
    }
    f.write_str(close)
}

fn write_operation(f: &mut Formatter<'_>, operator: &Operator, operands: &[Term]) -> fmt::Result {
    if let Some((binding, left)) = operator.left.zip(operands.first()) {
        if operator.right.is_none() && ends_in_meta_variable(left) {
            write!(f, "({left})")?;
        } else {
            write_term(f, left, binding)?;
        }
    }
    if operator.left.is_some() && operator.binding < Binding::Repetition {
        write!(f, " {} ", operator.token)?;
    } else {
        f.write_str(operator.token)?;
    }
    match operator.right.zip(operands.last()) {
        Some((binding, right)) => write_term(f, right, binding),
        None => Ok(()),
    }
}

/// Whether a `*`, `+` or `?` straight after `term` would be read as part of a name.
fn ends_in_meta_variable(term: &Term) -> bool {
    let last = match (Notation::of(term), term.arguments()) {
        (Notation::Operator(_), [_, right]) => right,
        _ => term,
    };
    matches!(Notation::of(last), Notation::Name(name)
        if name.bytes().first().is_some_and(u8::is_ascii_uppercase))
}

fn write_literal(f: &mut Formatter<'_>, value: &Value, loosest: Binding) -> fmt::Result {
    match value.view() {
        View::Integer(number) => write!(f, "{number}"),
        View::BigInteger(number) => write!(f, "{number}"),
        View::Float(number) if number.is_finite() => write!(f, "{number:?}"),
        View::Character(character) => write_quoted(f, [Piece::of(character)], '\''),
        _ if let Some(bytes) = value.to_bytes().filter(|bytes| has_utf8(bytes)) => {
            f.write_str(UTF8_MARK)?;
            write_quoted(f, utf8_pieces(&bytes), '"')
        }
        _ => match value.to_text() {
            Some(text) => write_quoted(f, text.chars().map(Piece::of), '"'),
            None => write_term(f, &value.to_term(), loosest),
        },
    }
}

/// A part of a quotation.
enum Piece {
    Shown(char),
    /// A character, or a byte, by its number.
    Numbered(u32),
}

impl Piece {
    fn of(character: char) -> Self {
        match character {
            ' '..='~' | '\n' | '\t' | '\r' => Self::Shown(character),
            _ if character.escape_debug().len() == 1 => Self::Shown(character),
            _ => Self::Numbered(character.into()),
        }
    }
}

/// Whether some of the bytes encode a character beyond ASCII, as those of OCaml's strings may.
fn has_utf8(bytes: &[u8]) -> bool {
    bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii())
}

fn utf8_pieces(bytes: &[u8]) -> Vec<Piece> {
    let numbered = |byte: u8| Piece::Numbered(byte.into());
    // An accent or a vowel sign needs no escape after a letter.
    let is_visible = |character| format!("a{character}").escape_debug().count() == 2;
    let mut pieces = Vec::new();
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\0'..='\x7f' => pieces.push(Piece::of(character)),
                _ if is_visible(character) => pieces.push(Piece::Shown(character)),
                _ => pieces.extend(character.to_string().bytes().map(numbered)),
            }
        }
        pieces.extend(chunk.invalid().iter().copied().map(numbered));
    }
    pieces
}

fn write_quoted(
    f: &mut Formatter<'_>,
    pieces: impl IntoIterator<Item = Piece>,
    quote: char,
) -> fmt::Result {
    f.write_char(quote)?;
    let mut pieces = pieces.into_iter().peekable();
    while let Some(piece) = pieces.next() {
        match piece {
            Piece::Shown('\n') => f.write_str("\\n")?,
            Piece::Shown('\t') => f.write_str("\\t")?,
            Piece::Shown('\r') => f.write_str("\\r")?,
            Piece::Shown(mark) if mark == quote || mark == '\\' => write!(f, "\\{mark}")?,
            Piece::Shown(character) => f.write_char(character)?,
            Piece::Numbered(number) => {
                write!(f, "\\{number}")?;
                if matches!(pieces.peek(), Some(Piece::Shown('0'..='9'))) {
                    f.write_str("\\&")?;
                }
            }
        }
    }
    f.write_char(quote)
}
