//! Reads terms by recursive descent. The next character picks each rule, so nothing is read twice.
//!
//! Every rule starts at a token and stops right after its last one.

use std::cell::Cell;

use base::deeper;
use nom::Parser;
use nom::bytes::complete::{take_while, take_while1};
use nom::character::complete::one_of;
use nom::combinator::{opt, recognize};

use super::notation::{Binding, Operator};
use super::{Failure, Parsed, SyntaxError, literal};
use crate::{Span, Symbol, Term, TermKind, limits};

pub(crate) struct Reader<'a> {
    text: &'a str,
    /// `None` gives terms no positions.
    source: Option<u32>,
    depth: Cell<usize>,
}

struct Brackets {
    close: char,
    opening: &'static str,
    continuation: &'static str,
}

const ROUND: Brackets = Brackets {
    close: ')',
    opening: "`(`",
    continuation: "`,` or `)`",
};
const SQUARE: Brackets = Brackets {
    close: ']',
    opening: "`[`",
    continuation: "`,` or `]`",
};
const CURLY: Brackets = Brackets {
    close: '}',
    opening: "`{`",
    continuation: "`,` or `}`",
};

/// Skips white space and comments.
#[inline]
pub(crate) fn blank(mut input: &str) -> Result<&str, nom::Err<Failure<'_>>> {
    loop {
        input = input.trim_ascii_start();
        input = match input.as_bytes() {
            [b'/', b'/', ..] => input.split_once('\n').map_or("", |(_, rest)| rest),
            [b'/', b'*', ..] => match input[2..].split_once("*/") {
                Some((_, rest)) => rest,
                None => return Err(Failure::unclosed(input, "comment")),
            },
            _ => return Ok(input),
        };
    }
}

/// Letters, digits and hyphens.
pub(crate) fn funcon_name(input: &str) -> Parsed<'_, &str> {
    take_while1(|c: char| c.is_ascii_alphanumeric() || c == '-').parse(input)
}

/// Whether what follows a name is its argument.
fn starts_argument(input: &str) -> bool {
    match input.as_bytes() {
        [b'(' | b'[' | b'{' | b'"' | b'\'' | b'_' | b'~' | b'-', ..] => true,
        [first, ..] => first.is_ascii_alphanumeric(),
        [] => false,
    }
}

impl<'a> Reader<'a> {
    pub(crate) fn new(text: &'a str, source: Option<u32>) -> Self {
        Self {
            text,
            source,
            depth: Cell::new(0),
        }
    }

    /// Reads the whole text by `rule`.
    pub(crate) fn whole<T>(
        &self,
        rule: impl FnOnce(&Self, &'a str) -> Parsed<'a, T>,
    ) -> Result<T, SyntaxError> {
        let read = || {
            let (rest, result) = rule(self, blank(self.text)?)?;
            match blank(rest)? {
                "" => Ok(result),
                rest => Err(Failure::expected(rest, "the end of the text")),
            }
        };
        read().map_err(|error| {
            let failure = match error {
                nom::Err::Error(failure) | nom::Err::Failure(failure) => failure,
                nom::Err::Incomplete(_) => nom::error::make_error("", nom::error::ErrorKind::Eof),
            };
            failure.locate(self.text, self.source.unwrap_or(0))
        })
    }

    /// The text from the start of `from` to the start of `to`.
    pub(crate) fn span(&self, from: &str, to: &str) -> Option<Span> {
        Some(Span {
            source: self.source?,
            start: (self.text.len() - from.len()) as u32,
            end: (self.text.len() - to.len()) as u32,
        })
    }

    fn finish(&self, from: &str, to: &'a str, kind: TermKind) -> Parsed<'a, Term> {
        Ok((to, Term::new(kind).at(self.span(from, to))))
    }

    /// Counts one more level, which lasts until the enclosing [`Self::nested`] returns.
    fn descend(&self, input: &'a str) -> Result<(), nom::Err<Failure<'a>>> {
        self.depth.set(self.depth.get() + 1);
        if self.depth.get() > limits::NESTING {
            let message = format!("terms are nested more than {} deep", limits::NESTING);
            let length = input.chars().next().map_or(0, char::len_utf8);
            return Err(Failure::invalid(input, length, message));
        }
        Ok(())
    }

    fn nested(
        &self,
        input: &'a str,
        rule: impl FnOnce(&Self, &'a str) -> Parsed<'a, Term>,
    ) -> Parsed<'a, Term> {
        let depth = self.depth.get();
        self.descend(input)?;
        let result = deeper(|| rule(self, input));
        self.depth.set(depth);
        result
    }

    pub(crate) fn term(&self, input: &'a str) -> Parsed<'a, Term> {
        self.operand(input, Binding::Arrow)
    }

    /// A term whose operators bind at least as tightly as `loosest`.
    fn operand(&self, input: &'a str, loosest: Binding) -> Parsed<'a, Term> {
        self.nested(input, |reader, input| {
            let (rest, first) = reader.primary(input)?;
            reader.operators(input, rest, first, loosest)
        })
    }

    fn operators(
        &self,
        start: &'a str,
        mut rest: &'a str,
        mut left: Term,
        loosest: Binding,
    ) -> Parsed<'a, Term> {
        loop {
            let next = blank(rest)?;
            let operator = Operator::following(next).filter(|found| found.binding >= loosest);
            let Some(operator) = operator else {
                return Ok((rest, left));
            };
            self.descend(next)?;
            let mut operands = vec![left];
            rest = &next[operator.token.len()..];
            if let Some(binding) = operator.right {
                let (after, right) = self.operand(blank(rest)?, binding)?;
                operands.push(right);
                rest = after;
            }
            (_, left) = self.finish(start, rest, TermKind::Apply(operator.funcon, operands))?;
        }
    }

    fn primary(&self, input: &'a str) -> Parsed<'a, Term> {
        let as_literal = |(rest, value)| (rest, TermKind::Literal(value));
        let (rest, kind) = match input.as_bytes().first() {
            _ if literal::starts_string(input) => literal::string(input).map(as_literal)?,
            Some(b'a'..=b'z') => self.application(input)?,
            // Only the library's definitions may name its internal operations.
            Some(b'%') if self.source.is_none() => self.application(input)?,
            Some(b'A'..=b'Z') => meta_variable(input)?,
            Some(b'_') => (&input[1..], TermKind::Name("_".into())),
            Some(b'\'') => literal::character(input).map(as_literal)?,
            Some(b'0'..=b'9' | b'-') => literal::number(input).map(as_literal)?,
            Some(b'(') => {
                let (rest, terms) = self.items(input, &ROUND, |item| self.term(item))?;
                match <[Term; 1]>::try_from(terms) {
                    Ok([term]) => return Ok((rest, term)),
                    Err(terms) => (rest, TermKind::Sequence(terms)),
                }
            }
            Some(b'[') => {
                let (rest, terms) = self.items(input, &SQUARE, |item| self.term(item))?;
                (rest, TermKind::Apply(Symbol::LIST, terms))
            }
            Some(b'{') => self.set_or_map(input)?,
            _ => self.prefixed(input)?,
        };
        self.finish(input, rest, kind)
    }

    fn prefixed(&self, input: &'a str) -> Parsed<'a, TermKind> {
        let operator =
            Operator::leading(input).ok_or_else(|| Failure::expected(input, "a term"))?;
        let rest = blank(&input[operator.token.len()..])?;
        let (rest, operand) = self.operand(rest, operator.binding)?;
        Ok((rest, TermKind::Apply(operator.funcon, vec![operand])))
    }

    fn application(&self, input: &'a str) -> Parsed<'a, TermKind> {
        let (rest, _) = funcon_name(input.trim_start_matches('%'))?;
        let name = &input[..input.len() - rest.len()];
        let next = blank(rest)?;
        let (rest, arguments) = if next.starts_with('(') {
            self.items(next, &ROUND, |item| self.term(item))?
        } else if starts_argument(next) {
            let (rest, argument) = self.nested(next, Self::primary)?;
            (rest, vec![argument])
        } else {
            return Ok((rest, TermKind::Name(name.into())));
        };
        Ok((rest, TermKind::Apply(name.into(), arguments)))
    }

    /// The first item decides which of the two it is.
    fn set_or_map(&self, input: &'a str) -> Parsed<'a, TermKind> {
        let mut is_map = None;
        let (rest, terms) = self.items(input, &CURLY, |item| {
            let (rest, key) = self.term(item)?;
            let next = blank(rest)?;
            let arrow = next.strip_prefix("|->");
            match (*is_map.get_or_insert(arrow.is_some()), arrow) {
                (true, Some(after)) => {
                    let (rest, value) = self.term(blank(after)?)?;
                    self.finish(item, rest, TermKind::Apply(Symbol::TUPLE, vec![key, value]))
                }
                (true, None) => Err(Failure::expected(next, "`|->`")),
                (false, _) => Ok((rest, key)),
            }
        })?;
        let funcon = match is_map {
            Some(true) => Symbol::MAP,
            _ => Symbol::SET,
        };
        Ok((rest, TermKind::Apply(funcon, terms)))
    }

    /// Reads from an opening bracket to its partner, ignoring superfluous commas.
    fn items(
        &self,
        input: &'a str,
        brackets: &Brackets,
        mut item: impl FnMut(&'a str) -> Parsed<'a, Term>,
    ) -> Parsed<'a, Vec<Term>> {
        let mut terms = Vec::new();
        let mut rest = &input[1..];
        let mut separated = true;
        loop {
            rest = blank(rest)?;
            match rest.chars().next() {
                None => return Err(Failure::unclosed(input, brackets.opening)),
                Some(next) if next == brackets.close => return Ok((&rest[1..], terms)),
                Some(',') => (rest, separated) = (&rest[1..], true),
                Some(_) if separated => {
                    let (after, term) = item(rest)?;
                    terms.push(term);
                    (rest, separated) = (after, false);
                }
                Some(_) => return Err(Failure::expected(rest, brackets.continuation)),
            }
        }
    }
}

/// A capitalised name with its primes. A `*`, `+` or `?` after it is not part of the name.
fn meta_variable(input: &str) -> Parsed<'_, TermKind> {
    let name = recognize((funcon_name, take_while(|c| c == '\'')));
    (name, opt(one_of("*+?")))
        .map(|(name, _): (&str, _)| TermKind::Name(name.into()))
        .parse(input)
}
