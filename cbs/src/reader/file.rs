//! A file as an editor or a page needs it: all that can be read of it, and where each part is.

use funcons::Span;

use super::excerpts::{sdf_tokens, tokens_of};
use super::lexer::{self, Mistakes, TokenKind};
use super::{Reader, SyntaxError};
use crate::ast::{Block, BlockKind, Item, Token, TokenClass};

/// A `.cbs` file that has been read, whatever mistakes it has.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct File {
    /// The number that its spans have.
    pub source: u32,
    /// Its text.
    pub text: String,
    /// Its declarations.
    pub items: Vec<Item>,
    /// The whole of each item: from its keyword, unless several can stand under that.
    pub spans: Vec<Span>,
    /// Its parts in order, with only white space between them.
    pub blocks: Vec<Block>,
    /// Its tokens in order, with only white space between them.
    pub tokens: Vec<Token>,
    /// The first syntax error of each [broken](BlockKind::Broken) block.
    pub errors: Vec<SyntaxError>,
}

impl File {
    /// Reads `text`, going on at the next declaration after each syntax error.
    pub fn read(text: &str, source: u32) -> Self {
        let words = lexer::tokens(text, source, Mistakes::Pass).unwrap_or_default();
        let mut reader = Reader::new(text, words);
        let (mut blocks, mut errors) = (Vec::<Block>::new(), Vec::new());
        loop {
            let (first, count) = (reader.peek(), reader.items.len());
            let read = blocks.last().map_or(0, |block| block.span.end);
            let comments = comments_before(first).filter(|comment| comment.span.start >= read);
            blocks.extend(comments.map(|comment| Block {
                kind: BlockKind::Comment,
                span: comment.span,
                items: count..count,
            }));
            if first.kind == TokenKind::End {
                break;
            }
            let error = reader.block_or_error();
            let kind = match first.kind {
                _ if error.is_some() => BlockKind::Broken,
                TokenKind::Heading => {
                    BlockKind::Heading(first.text.bytes().take_while(|&sign| sign == b'#').count())
                }
                TokenKind::Keyword => BlockKind::Declaration,
                _ => BlockKind::List,
            };
            let mut span = reader.since(first.span);
            span.end = span.end.max(reader.spans.last().map_or(0, |last| last.end));
            let items = count..reader.items.len();
            blocks.push(Block { kind, span, items });
            errors.extend(error);
        }
        Self {
            source,
            text: text.into(),
            tokens: classified(&reader),
            items: reader.items,
            spans: reader.spans,
            blocks,
            errors,
        }
    }

    /// The name in its `Language` heading.
    pub fn language(&self) -> Option<&str> {
        self.items.iter().find_map(|item| match item {
            Item::Language(name) => Some(name.as_str()),
            _ => None,
        })
    }

    /// The text at a span of this file.
    pub fn text_at(&self, span: Span) -> &str {
        (self.text.get(span.start as usize..span.end as usize)).unwrap_or_default()
    }

    /// The block in which `span` starts, such as the rule that a term's origin points into.
    pub fn block_around(&self, span: Span) -> Option<&Block> {
        let index = (self.blocks).partition_point(|block| block.span.end <= span.start);
        let block = self.blocks.get(index)?;
        (span.source == self.source && block.span.start <= span.start).then_some(block)
    }

    /// The tokens that start in `span`.
    pub fn tokens_in(&self, span: Span) -> &[Token] {
        let before = |offset| (self.tokens).partition_point(|token| token.span.start < offset);
        &self.tokens[before(span.start)..before(span.end.max(span.start))]
    }
}

fn comments_before(token: lexer::Token) -> impl Iterator<Item = Token> {
    let start = token.span.start - token.gap.len() as u32;
    tokens_of(
        token.gap,
        Span {
            start,
            ..token.span
        },
    )
}

fn classified(reader: &Reader) -> Vec<Token> {
    let sdf = reader.items.iter().filter_map(|item| match item {
        Item::Disambiguation(excerpt) => Some(excerpt),
        _ => None,
    });
    let (mut sdf, mut tokens) = (sdf.peekable(), Vec::with_capacity(reader.tokens.len()));
    for &token in &reader.tokens {
        for comment in comments_before(token) {
            let Span { start, end, .. } = comment.span;
            let Some(excerpt) = sdf.next_if(|excerpt| excerpt.span.start == start + 2) else {
                tokens.push(comment);
                continue;
            };
            let [open, close] = [start, end - 2].map(|start| Token {
                span: Span {
                    start,
                    end: start + 2,
                    ..comment.span
                },
                ..comment
            });
            tokens.extend([open].into_iter().chain(sdf_tokens(excerpt)).chain([close]));
        }
        let class = match token.kind {
            TokenKind::End => break,
            TokenKind::Phrase => {
                let inside = reader.inside(token.span);
                let [open, close] = [token.span.start, inside.span.end].map(|start| Token {
                    class: TokenClass::Mark,
                    span: Span {
                        start,
                        end: start + 2,
                        ..token.span
                    },
                });
                let inside = tokens_of(&inside.text, inside.span);
                tokens.extend([open].into_iter().chain(inside).chain([close]));
                continue;
            }
            TokenKind::Name => TokenClass::Name,
            TokenKind::Variable => TokenClass::Variable,
            TokenKind::Keyword => TokenClass::Keyword,
            TokenKind::Literal if token.text.starts_with(['"', '\'']) => TokenClass::Text,
            TokenKind::Literal => TokenClass::Number,
            TokenKind::Mark => TokenClass::Mark,
            TokenKind::Heading => TokenClass::Heading,
            TokenKind::Bar => TokenClass::Bar,
            TokenKind::Invalid(_) => TokenClass::Invalid,
        };
        let span = token.span;
        tokens.push(Token { class, span });
    }
    tokens
}
