//! The grammar of patterns.

use super::lexer::Token;
use super::parser::{Parsed, Parser};
use super::{CONS, Pattern, PatternKind, Shape};

impl<'s> Parser<'s> {
    pub(super) fn pattern(&mut self) -> Parsed<Pattern<'s>> {
        self.nested(|this| {
            let start = this.span;
            let head = this.simple_pattern()?;
            if !this.accept(":")? {
                return Ok(head);
            }
            let cell = PatternKind::Sexp(CONS, vec![head, this.pattern()?]);
            Ok(Pattern::new(cell, this.since(start)))
        })
    }

    fn simple_pattern(&mut self) -> Parsed<Pattern<'s>> {
        let start = self.span;
        let kind = if self.accept("(")? {
            let inner = self.pattern()?;
            return self.expect(")").map(|()| inner);
        } else if self.accept("[")? {
            PatternKind::Array(self.items(Self::pattern, "]")?)
        } else if self.accept("{")? {
            if self.accept("}")? {
                PatternKind::Number(0.into())
            } else {
                self.list_pattern()?
            }
        } else if let Token::Tag(tag) = self.token {
            self.advance()?;
            PatternKind::Sexp(tag, self.arguments(Self::pattern)?)
        } else if let Token::Name(name) = self.token {
            self.advance()?;
            let inner = self.accept("@")?.then(|| self.pattern()).transpose()?;
            PatternKind::Named(
                name,
                inner.unwrap_or_else(|| Pattern::new(PatternKind::Wildcard, start)),
            )
        } else {
            let kind = self.leaf_pattern()?;
            self.advance()?;
            kind
        };
        Ok(Pattern::new(kind, self.since(start)))
    }

    /// The rest of `{p, …}`, as cells. Each element is one level deeper than the last.
    fn list_pattern(&mut self) -> Parsed<PatternKind<'s>> {
        let head = self.pattern()?;
        let start = self.span;
        let tail = if self.accept(",")? {
            self.nested(Self::list_pattern)?
        } else if self.accept("}")? {
            PatternKind::Number(0.into())
        } else {
            return Err(self.expected("`,` or `}`"));
        };
        Ok(PatternKind::Sexp(
            CONS,
            vec![head, Pattern::new(tail, self.since(start))],
        ))
    }

    /// A pattern without parts, whose last token is left to the caller.
    fn leaf_pattern(&mut self) -> Parsed<PatternKind<'s>> {
        if self.accept("#")? {
            let is_next =
                |shape: &Shape| self.sees(shape.word()) || self.token == Token::Name(shape.word());
            let shape = Shape::ALL.into_iter().find(is_next).map(PatternKind::Shape);
            return shape
                .ok_or_else(|| self.expected("`val`, `str`, `array`, `sexp`, `fun` or `box`"));
        }
        let is_negative = self.accept("-")?;
        Ok(match &self.token {
            Token::Number(number) if is_negative => PatternKind::Number(-number),
            _ if is_negative => return Err(self.expected("a number")),
            Token::Number(number) => PatternKind::Number(number.clone()),
            Token::String(text) => PatternKind::String(text.clone()),
            Token::Fixed("_") => PatternKind::Wildcard,
            Token::Fixed("true") => PatternKind::Number(1.into()),
            Token::Fixed("false") => PatternKind::Number(0.into()),
            _ => return Err(self.expected("a pattern")),
        })
    }
}
