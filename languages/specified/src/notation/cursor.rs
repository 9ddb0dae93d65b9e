//! A place in an excerpt of a specification.

use cbs::ast::{Excerpt, Multiplicity};
use funcons::Span;

use crate::characters::unescape;
use crate::finding::Finding;
use crate::grammar::Form;

/// Grammars are written by hand, so real ones are far shallower.
const MAX_NESTING: usize = 100;

pub(super) type Read<T> = Result<T, Finding>;

/// Layout is skipped after each thing that is read, so the next always starts at `offset`.
#[derive(Clone)]
pub(super) struct Cursor<'a> {
    text: &'a str,
    /// Where `text` is.
    span: Span,
    offset: usize,
    /// The end of the last thing read.
    last: usize,
    depth: usize,
}

impl<'a> Cursor<'a> {
    pub(super) fn new(excerpt: &'a Excerpt) -> Self {
        let mut cursor = Self {
            text: &excerpt.text,
            span: excerpt.span,
            offset: 0,
            last: 0,
            depth: 0,
        };
        cursor.advance(0);
        cursor
    }

    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Reads so many bytes.
    pub(super) fn advance(&mut self, length: usize) -> &'a str {
        let (read, mut rest) = self.rest().split_at(length);
        self.last = self.offset + length;
        loop {
            rest = rest.trim_start();
            let comment = [("//", "\n"), ("/*", "*/")].into_iter();
            match comment.into_iter().find(|(open, _)| rest.starts_with(open)) {
                Some((_, close)) => rest = rest[2..].split_once(close).map_or("", |parts| parts.1),
                None => break,
            }
        }
        self.offset = self.text.len() - rest.len();
        read
    }

    pub(super) fn at(&self, mark: &str) -> bool {
        self.rest().starts_with(mark)
    }

    pub(super) fn eat(&mut self, mark: &str) -> bool {
        self.at(mark) && !self.advance(mark.len()).is_empty()
    }

    pub(super) fn expect(&mut self, mark: &str) -> Read<()> {
        match self.eat(mark) {
            true => Ok(()),
            false => Err(self.expected(&format!("`{mark}`"))),
        }
    }

    pub(super) fn expect_end(&self, instead: &str) -> Read<()> {
        match self.rest() {
            "" => Ok(()),
            _ => Err(self.expected(instead)),
        }
    }

    pub(super) fn expected(&self, what: &str) -> Finding {
        let next = self.rest().split_whitespace().next().unwrap_or_default();
        let next = &next[..next.floor_char_boundary(40)];
        let message = match next {
            "" => format!("expected {what} here"),
            _ => format!(
                "expected {what}, found `{}`",
                next.escape_debug().to_string().replace(['\\'], "")
            ),
        };
        Finding::malformed(message, self.place(self.offset, self.offset + next.len()))
    }

    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    /// From `start` to the end of the last thing read.
    pub(super) fn since(&self, start: usize) -> Span {
        self.place(start, self.last.max(start))
    }

    fn place(&self, start: usize, end: usize) -> Span {
        let [start, end] = [start, end].map(|offset| self.span.start + offset as u32);
        Span {
            start,
            end,
            ..self.span
        }
    }

    fn limit(&self, depth: usize) -> Read<()> {
        let message = || format!("this is nested more than {MAX_NESTING} deep");
        match depth > MAX_NESTING {
            true => Err(Finding::malformed(message(), self.since(self.offset))),
            false => Ok(()),
        }
    }

    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Read<T>) -> Read<T> {
        self.limit(self.depth + 1)?;
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    /// `form` with the marks that come next.
    pub(super) fn marked(&mut self, mut form: Form) -> Read<Form> {
        while let Some(multiplicity) = self.mark() {
            self.limit(form.height())?;
            form = Form::Repeat(Box::new(form), multiplicity);
        }
        Ok(form)
    }

    /// The next word, which has letters and digits, joined by single hyphens.
    pub(super) fn peek_word(&self) -> Option<&'a str> {
        let (rest, mut length) = (self.rest(), 0);
        let bytes = rest.as_bytes();
        bytes.first().filter(|first| first.is_ascii_alphabetic())?;
        loop {
            let hyphen = usize::from(bytes.get(length) == Some(&b'-'));
            match bytes.get(length + hyphen) {
                Some(next) if next.is_ascii_alphanumeric() => length += hyphen + 1,
                _ => return Some(&rest[..length]),
            }
        }
    }

    pub(super) fn word(&mut self) -> Option<&'a str> {
        Some(self.advance(self.peek_word()?.len()))
    }

    /// A `?`, `*` or `+`.
    pub(super) fn mark(&mut self) -> Option<Multiplicity> {
        let marks = [
            Multiplicity::Optional,
            Multiplicity::Any,
            Multiplicity::Some,
        ];
        marks.into_iter().find(|kind| self.eat(kind.mark()))
    }

    /// The text of a literal in single or double quotes, if one comes next.
    pub(super) fn literal(&mut self) -> Read<Option<String>> {
        let rest = self.rest();
        let Some(quote) = rest.chars().next().filter(|first| "'\"".contains(*first)) else {
            return Ok(None);
        };
        // A lone backslash need not be escaped.
        let after_backslash = rest.strip_prefix(r"'\'");
        if after_backslash.is_some_and(|after| after.chars().next().is_none_or(char::is_whitespace))
        {
            return Ok(Some(self.advance(3)[1..2].into()));
        }
        let mut is_escaped = false;
        let length = rest[1..].find(|next| {
            let closes = next == quote && !is_escaped;
            is_escaped = next == '\\' && !is_escaped;
            closes
        });
        let unclosed = || Finding::malformed("this literal is not closed", self.since(self.offset));
        let length = length.ok_or_else(unclosed)?;
        Ok(Some(unescape(&self.advance(length + 2)[1..=length])))
    }
}
