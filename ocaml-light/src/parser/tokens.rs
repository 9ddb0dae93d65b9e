//! The parser's input, and the combinators that every part of the grammar uses.

use std::{iter::Enumerate, slice};

use base::deeper;
use nom::{Input, Needed};

use super::{
    Dialect,
    failure::{Fault, Parsed, expected, fail, reject, unexpected},
};
use crate::{
    Node, Span, SyntaxErrorKind,
    error::MAX_NESTING,
    lexer::{Class, Token},
    tree::Name,
};

/// The tokens still to be read.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'t> {
    rest: &'t [Token<'t>],
    /// Where the last token read ends.
    previous_end: u32,
    depth: u16,
    pub dialect: Dialect,
}

static PAST_THE_END: Token<'static> = Token {
    class: Class::End,
    text: "",
    span: Span { start: 0, end: 0 },
    preceded_by: crate::lexer::Attributes {
        ends_item: false,
        has_unboxed: false,
    },
};

impl<'t> Tokens<'t> {
    pub fn new(tokens: &'t [Token<'t>], dialect: Dialect) -> Self {
        Tokens {
            rest: tokens,
            previous_end: 0,
            depth: 0,
            dialect,
        }
    }

    /// The token that is `distance` after the next one.
    pub fn ahead(self, distance: usize) -> &'t Token<'t> {
        self.rest.get(distance).unwrap_or(&PAST_THE_END)
    }

    /// Whether the forms that only the full dialect has may come.
    pub fn is_full(self) -> bool {
        self.dialect == Dialect::Full
    }

    /// Whether nothing stands between the next `count` tokens.
    pub fn touches(self, count: usize) -> bool {
        (1..count).all(|next| self.ahead(next - 1).span.end == self.ahead(next).span.start)
    }

    /// Whether the next tokens are like `.%(`.
    pub fn at_index_operator(self) -> bool {
        let operator = self.text().strip_prefix('.');
        operator.is_some_and(|operator| !matches!(operator, "" | "."))
            && matches!(self.ahead(1).text, "(" | "[" | "{")
    }

    pub fn class(self) -> &'t Class {
        &self.ahead(0).class
    }

    pub fn text(self) -> &'t str {
        self.ahead(0).text
    }

    pub fn span(self) -> Span {
        self.ahead(0).span
    }

    /// The next token as a name.
    pub fn name(self) -> Name {
        Name {
            text: self.text().to_owned(),
            span: self.span(),
        }
    }

    /// The input after the next token.
    pub fn advance(self) -> Self {
        self.take_from(1)
    }

    /// Skips the next token if it is `text`, and says whether it was.
    pub fn skip(self, text: &str) -> (Self, bool) {
        if self.text() == text {
            (self.advance(), true)
        } else {
            (self, false)
        }
    }

    /// The span from `start` to the last token read.
    pub fn since(self, start: Span) -> Span {
        Span {
            start: start.start,
            end: self.previous_end,
        }
    }

    /// Succeeds with a node that runs from `start` to the last token read.
    pub fn finish<K: Default>(self, start: Span, kind: K) -> Parsed<'t, Node<K>> {
        Ok((self, Node::new(kind, self.since(start))))
    }
}

impl<'t> Input for Tokens<'t> {
    type Item = &'t Token<'t>;
    type Iter = slice::Iter<'t, Token<'t>>;
    type IterIndices = Enumerate<Self::Iter>;

    fn input_len(&self) -> usize {
        self.rest.len()
    }

    fn take(&self, count: usize) -> Self {
        self.take_split(count).1
    }

    fn take_from(&self, count: usize) -> Self {
        self.take_split(count).0
    }

    fn take_split(&self, count: usize) -> (Self, Self) {
        let (taken, rest) = self.rest.split_at(count.min(self.rest.len()));
        let previous_end = taken
            .last()
            .map_or(self.previous_end, |token| token.span.end);
        (
            Tokens {
                rest,
                previous_end,
                ..*self
            },
            Tokens {
                rest: taken,
                ..*self
            },
        )
    }

    fn position<P: Fn(Self::Item) -> bool>(&self, predicate: P) -> Option<usize> {
        self.rest.iter().position(predicate)
    }

    fn iter_elements(&self) -> Self::Iter {
        self.rest.iter()
    }

    fn iter_indices(&self) -> Self::IterIndices {
        self.rest.iter().enumerate()
    }

    fn slice_index(&self, count: usize) -> Result<usize, Needed> {
        if count <= self.rest.len() {
            Ok(count)
        } else {
            Err(Needed::new(count - self.rest.len()))
        }
    }
}

/// A keyword or symbol that may be absent: the failure is recoverable.
pub(super) fn symbol<'t>(text: &'static str) -> impl Fn(Tokens<'t>) -> Parsed<'t, Span> {
    move |input| match input.skip(text) {
        (rest, true) => Ok((rest, input.span())),
        _ => Err(nom::Err::Error(Fault::Mismatch(input.span()))),
    }
}

/// A keyword or symbol that must be present.
pub(super) fn expect<'t>(text: &'static str) -> impl Fn(Tokens<'t>) -> Parsed<'t, ()> {
    move |input| match input.skip(text) {
        (rest, true) => Ok((rest, ())),
        _ => expected(input, &format!("`{text}`")),
    }
}

/// The token `closer`, which must be present to match the one that starts `opener`.
pub(super) fn close<'t>(input: Tokens<'t>, closer: &str, opener: Tokens<'t>) -> Parsed<'t, ()> {
    if let (rest, true) = input.skip(closer) {
        return Ok((rest, ()));
    }
    let error = unexpected(input, &format!("`{closer}`"));
    if matches!(error.kind, SyntaxErrorKind::Unsupported(_)) {
        return fail(error);
    }
    fail(error.with_related(opener.span(), format!("to match this `{}`", opener.text())))
}

/// Elements separated, and perhaps ended, by `;`, from `input` to the `closer` of `opener`.
pub(super) fn elements<'t, T>(
    mut input: Tokens<'t>,
    element: fn(Tokens<'t>) -> Parsed<'t, T>,
    closer: &str,
    opener: Tokens<'t>,
) -> Parsed<'t, Vec<T>> {
    let mut elements = Vec::new();
    let mut more = true;
    while more && input.text() != closer && *input.class() != Class::End {
        let (rest, parsed) = element(input)?;
        elements.push(parsed);
        (input, more) = rest.skip(";");
    }
    let (input, ()) = close(input, closer, opener)?;
    Ok((input, elements))
}

/// What follows `M.` in a local open. Parentheses here belong to the open, not to `inner`.
pub(super) fn opened<'t, T>(
    input: Tokens<'t>,
    inner: fn(Tokens<'t>) -> Parsed<'t, T>,
    bracketed: fn(Tokens<'t>) -> Parsed<'t, T>,
) -> Parsed<'t, T> {
    if input.text() != "(" || input.ahead(1).text == ")" {
        return bracketed(input);
    }
    let (rest, parsed) = inner(input.advance())?;
    let (rest, ()) = close(rest, ")", input)?;
    Ok((rest, parsed))
}

/// Runs `parser` one level deeper. Every cycle in the grammar passes through here.
pub(super) fn nested<'t, T>(
    input: Tokens<'t>,
    parser: fn(Tokens<'t>) -> Parsed<'t, T>,
) -> Parsed<'t, T> {
    let depth = input.depth;
    if u32::from(depth) > MAX_NESTING {
        return reject(SyntaxErrorKind::TooDeep, input.span());
    }
    let mut result = deeper(|| {
        parser(Tokens {
            depth: depth + 1,
            ..input
        })
    });
    if let Ok((rest, _)) = &mut result {
        rest.depth = depth;
    }
    result
}
