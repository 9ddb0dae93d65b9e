//! Reads the CBS notation: [`lexer`] makes tokens, and the other files read them.

mod excerpts;
mod expressions;
mod file;
mod flaw;
mod formulas;
mod items;
mod lexer;
mod recovery;
#[cfg(test)]
mod tests;

pub use excerpts::{quotations, tokens_of};
pub use file::File;
use funcons::Span;
use lexer::{Mistakes, Token, TokenKind};

use crate::ast::{Excerpt, Item, Name};

/// Rules are written by hand, so real ones are far shallower.
const MAX_NESTING: usize = 500;

/// Text that is not in the CBS notation.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{message}")]
#[non_exhaustive]
pub struct SyntaxError {
    /// What is wrong.
    pub message: String,
    /// Where.
    pub span: Span,
}

impl SyntaxError {
    fn too_deep(span: Span) -> Self {
        let message = format!("this is nested more than {MAX_NESTING} deep");
        Self { message, span }
    }
}

type Parsed<T> = Result<T, SyntaxError>;

struct Reader<'a> {
    text: &'a str,
    /// The last token is `End`, which is never passed.
    tokens: Vec<Token<'a>>,
    next: usize,
    depth: usize,
    /// A token that is no argument of the name before it, since something new starts there.
    fence: Option<usize>,
    items: Vec<Item>,
    /// Where each of the items is.
    spans: Vec<Span>,
}

pub(crate) fn read(text: &str, source: u32) -> Parsed<Vec<Item>> {
    let mut reader = Reader::new(text, lexer::tokens(text, source, Mistakes::Refuse)?);
    while reader.peek().kind != TokenKind::End {
        reader.block()?;
    }
    Ok(reader.items)
}

impl<'a> Reader<'a> {
    fn new(text: &'a str, tokens: Vec<Token<'a>>) -> Self {
        Self {
            text,
            tokens,
            next: 0,
            depth: 0,
            fence: None,
            items: Vec::new(),
            spans: Vec::new(),
        }
    }

    /// Reads an item that starts at `first`, and keeps it.
    fn keep(&mut self, first: Span, read: impl FnOnce(&mut Self) -> Parsed<Item>) -> Parsed<()> {
        let item = read(self)?;
        self.items.push(item);
        self.spans.push(self.since(first));
        Ok(())
    }

    fn peek(&self) -> Token<'a> {
        self.peek_at(0)
    }

    fn peek_at(&self, distance: usize) -> Token<'a> {
        self.tokens[(self.next + distance).min(self.tokens.len() - 1)]
    }

    fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.next += usize::from(token.kind != TokenKind::End);
        token
    }

    /// Whether the next token is this keyword or mark.
    fn at(&self, text: &str) -> bool {
        self.peek().is(text)
    }

    fn eat(&mut self, text: &str) -> bool {
        self.at(text) && self.advance().is(text)
    }

    fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{text}`")))
        }
    }

    fn expected(&self, what: &str) -> SyntaxError {
        let token = self.peek();
        let found = match token.kind {
            TokenKind::End => "the end of the file".into(),
            _ => format!("`{}`", token.text.chars().take(40).collect::<String>()),
        };
        SyntaxError {
            message: format!("expected {what}, found {found}"),
            span: token.span,
        }
    }

    fn name(&mut self, kind: TokenKind) -> Parsed<Name> {
        if self.peek().kind != kind {
            return Err(self.expected(if kind == TokenKind::Name {
                "a name"
            } else {
                "a meta-variable"
            }));
        }
        let token = self.advance();
        Ok(Name {
            symbol: token.text.into(),
            span: token.span,
        })
    }

    /// From the start of `first` to the end of the last token read.
    fn since(&self, first: Span) -> Span {
        Span {
            end: self.tokens[self.next.saturating_sub(1)]
                .span
                .end
                .max(first.start),
            ..first
        }
    }

    fn excerpt(&self, span: Span) -> Excerpt {
        let text = self.text[span.start as usize..span.end as usize].into();
        Excerpt { text, span }
    }

    /// What is between the two characters at each end of a phrase or a comment.
    fn inside(&self, span: Span) -> Excerpt {
        let (start, end) = (span.start + 2, span.end - 2);
        self.excerpt(Span { start, end, ..span })
    }

    /// Reads with the token at `fence` taken as the start of something new.
    fn fenced<T>(&mut self, fence: Option<usize>, read: impl FnOnce(&mut Self) -> T) -> T {
        self.fence = fence;
        let result = read(self);
        self.fence = None;
        result
    }

    /// Counts one more level of the tree being built, until the enclosing [`Self::nested`] ends.
    fn descend(&mut self) -> Parsed<()> {
        self.depth += 1;
        if self.depth > MAX_NESTING {
            return Err(SyntaxError::too_deep(self.peek().span));
        }
        Ok(())
    }

    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        let depth = self.depth;
        self.descend()?;
        let result = base::deeper(|| read(self));
        self.depth = depth;
        result
    }
}
