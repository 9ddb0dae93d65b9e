//! Prints a term on one line.

use std::fmt::{self, Formatter, Write};

use super::notation::{Binding, Brackets, Notation, Operator};
use crate::recursion::deeper;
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
        View::Character(character) => write_quoted(f, character.encode_utf8(&mut [0; 4]), '\''),
        _ => match value.to_text() {
            Some(text) => write_quoted(f, &text, '"'),
            None => write_term(f, &value.to_term(), loosest),
        },
    }
}

fn write_quoted(f: &mut Formatter<'_>, text: &str, quote: char) -> fmt::Result {
    f.write_char(quote)?;
    let mut characters = text.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '\n' => f.write_str("\\n")?,
            '\t' => f.write_str("\\t")?,
            '\r' => f.write_str("\\r")?,
            _ if character == quote || character == '\\' => write!(f, "\\{character}")?,
            ' '..='~' => f.write_char(character)?,
            _ if character.escape_debug().len() == 1 => f.write_char(character)?,
            _ => {
                write!(f, "\\{}", u32::from(character))?;
                if characters.peek().is_some_and(char::is_ascii_digit) {
                    f.write_str("\\&")?;
                }
            }
        }
    }
    f.write_char(quote)
}
