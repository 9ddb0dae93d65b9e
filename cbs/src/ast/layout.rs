//! How a file is laid out: its blocks, and its tokens.

use std::ops::Range;

use funcons::Span;

/// A part of a file that is inside no other.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Block {
    /// What it is.
    pub kind: BlockKind,
    /// All of it, from its first keyword.
    pub span: Span,
    /// Which of the file's items it has.
    pub items: Range<usize>,
}

/// What a [`Block`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BlockKind {
    /// A heading, with the number of its `#` signs.
    Heading(usize),
    /// `/* … */` or `// …`.
    Comment,
    /// Names and headings in square brackets.
    List,
    /// All that stands under one keyword.
    Declaration,
    /// Text with a syntax error, up to where reading could go on.
    Broken,
}

/// A word, a mark or a comment. A phrase and the SDF in a comment have tokens of their own.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Token {
    /// What it is.
    pub class: TokenClass,
    /// Where it is. Only a comment or invalid text can have several lines.
    pub span: Span,
}

/// What a [`Token`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenClass {
    /// A keyword of CBS or of SDF.
    Keyword,
    /// The name of anything but a meta-variable.
    Name,
    /// A meta-variable with its primes and its mark, or `_`.
    Variable,
    /// A string, a character, a terminal or a class of characters.
    Text,
    /// A number.
    Number,
    /// An operator, an arrow or a bracket.
    Mark,
    /// The line under the premises of a rule.
    Bar,
    /// A line from its `#`.
    Heading,
    /// A comment, or an end of one that holds SDF.
    Comment,
    /// Text that is no token.
    Invalid,
}
