//! Reading on after a syntax error. Each block has one error at most, which is its first.

use std::ops::Range;

use funcons::Span;

use super::lexer::{Token, TokenKind};
use super::{Reader, SyntaxError};
use crate::ast::{Item, Name, NameKind};

impl Reader<'_> {
    /// Reads a block, or passes it and keeps the names that it was to declare.
    pub(super) fn block_or_error(&mut self) -> Option<SyntaxError> {
        let (start, count) = (self.next, self.items.len());
        let first = self.peek();
        let mut error = self.block().err();
        // What is left over would otherwise be a block of its own, away from its keyword.
        if error.is_none() && first.kind == TokenKind::Keyword && !self.at_declaration() {
            error = self.block().err();
        }
        if error.is_some() {
            self.next = self.resumption(start);
            self.salvage(start..self.next, count);
        }
        let tokens = &self.tokens[start..self.next];
        let invalid = tokens.iter().find_map(|token| match token.kind {
            TokenKind::Invalid(flaw) => Some(flaw.error(token.span)),
            _ => None,
        });
        let open = error.as_ref().and_then(|_| open_phrase(tokens));
        let errors = open.into_iter().chain(invalid).chain(error);
        errors.min_by_key(|error| error.span.start)
    }

    /// The first token after the broken block that starts at `start`.
    fn resumption(&self, start: usize) -> usize {
        let first = self.tokens[start];
        let ends_block = |&index: &usize| {
            let (before, token) = (self.tokens[index - 1], self.tokens[index]);
            match token.kind {
                TokenKind::End => true,
                // A list has keywords inside it, which are indented further.
                _ if first.is("[") && before.is("]") => true,
                TokenKind::Keyword | TokenKind::Heading if first.is("[") => {
                    (token.indentation()).is_some_and(|own| own <= first.indentation().unwrap_or(0))
                }
                TokenKind::Keyword => {
                    !token.is("SDF") && !before.is("Built-in") && !before.is("Auxiliary")
                }
                TokenKind::Heading => true,
                _ => token.is("[") && token.is_in_first_column(),
            }
        };
        let last = self.tokens.len() - 1;
        (start + 1..last).find(ends_block).unwrap_or(last)
    }

    /// Keeps what it can of a broken block, before which there were `count` items.
    fn salvage(&mut self, block: Range<usize>, count: usize) {
        let (first, next) = (self.tokens[block.start], self.peek().span.start);
        let read = self.spans[count..].partition_point(|span| span.end <= next);
        self.items.truncate(count + read);
        self.spans.truncate(count + read);
        if read > 0 {
            return;
        }
        if first.is("Syntax") || first.is("Lexis") {
            self.next = block.start;
            while self.next < block.end && !self.at_production() {
                self.advance();
            }
            // Nothing that starts as a production is refused.
            _ = self.productions(first.is("Lexis"));
            self.next = block.end;
        }
        for (kind, name) in declared(&self.tokens[block]) {
            self.items.push(Item::Unfinished(kind, name));
            self.spans.push(self.since(first.span));
        }
    }
}

/// The names that a broken block was to declare.
fn declared(tokens: &[Token]) -> Vec<(NameKind, Name)> {
    let keywords = tokens
        .iter()
        .take_while(|token| token.kind == TokenKind::Keyword);
    let keyword = keywords.last().map_or("", |token| token.text);
    let (mut names, mut depth) = (Vec::new(), 0_usize);
    for (before, token) in tokens.iter().zip(&tokens[1..]) {
        depth += usize::from(before.is("(") || before.is("{"));
        depth = depth.saturating_sub(usize::from(before.is(")") || before.is("}")));
        let is_first = before.kind == TokenKind::Keyword;
        let kind = match keyword {
            _ if token.kind != TokenKind::Name => continue,
            "Funcon" | "Alias" if is_first => NameKind::Funcon,
            "Type" | "Datatype" if is_first => NameKind::Type,
            "Semantics" if is_first => NameKind::SemanticFunction,
            "Entity" if names.is_empty() => NameKind::Entity,
            "Datatype" if depth == 0 && (before.is("::=") || before.is("|")) => {
                NameKind::Constructor
            }
            _ => continue,
        };
        let (symbol, span) = (token.text.into(), token.span);
        names.push((kind, Name { symbol, span }));
    }
    names
}

/// The error for a `[[` that has no `]]`, and so was read as two lists.
fn open_phrase(tokens: &[Token]) -> Option<SyntaxError> {
    let touches =
        |pair: &[Token], mark| pair.iter().all(|own| own.is(mark)) && pair[1].gap.is_empty();
    let open = tokens.windows(2).rposition(|pair| touches(pair, "["))?;
    let count = |mark| tokens[open..].iter().filter(|token| token.is(mark)).count();
    let (first, end) = (tokens[open].span, tokens[open + 1].span.end);
    (count("[") > count("]")).then(|| SyntaxError {
        message: "this `[[` is never closed".into(),
        span: Span { end, ..first },
    })
}
