//! A predictive parser over tokens.
//!
//! A few tokens of lookahead choose each production. Only [`tokens::symbol`] fails softly, for the
//! sake of `opt` and `many0`; every other failure is final, so parsing takes linear time. Chains
//! are read by loops, and true nesting passes through [`tokens::nested`].

mod atom;
mod binding;
mod expression;
mod failure;
mod infix;
mod item;
mod library_label;
mod name;
mod pattern;
mod tokens;
mod type_definition;
mod type_expression;

use nom::{
    Parser,
    combinator::opt,
    multi::many0_count,
    sequence::{preceded, terminated},
};

use crate::{
    Span, SyntaxError, SyntaxErrorKind,
    ast::{Expr, Pattern, Program},
    lexer::{Class, tokenize},
};
use failure::{Parsed, expected};
use tokens::{Tokens, symbol};

/// Parses a whole text as one pattern.
pub fn parse_pattern(source: &str) -> Result<Pattern, SyntaxError> {
    parse_all(source, pattern::pattern)
}

/// Parses a whole text as what precedes a case's arrow: `p` or `p when e`.
pub fn parse_guarded_pattern(source: &str) -> Result<(Pattern, Option<Expr>), SyntaxError> {
    parse_all(source, |input| {
        let guard = opt(preceded(symbol("when"), expression::sequence));
        (pattern::pattern, guard).parse(input)
    })
}

/// Parses a whole text as one expression, which may end in `;;`.
pub fn parse_expression(source: &str) -> Result<Expr, SyntaxError> {
    parse_all(source, |input| {
        terminated(expression::sequence, many0_count(symbol(";;"))).parse(input)
    })
}

/// Parses a whole text as definitions and expressions.
pub fn parse_program(source: &str) -> Result<Program, SyntaxError> {
    parse_all(source, item::program)
}

fn parse_all<T>(source: &str, parser: fn(Tokens<'_>) -> Parsed<'_, T>) -> Result<T, SyntaxError> {
    if u32::try_from(source.len()).is_err() {
        return Err(SyntaxError::new(SyntaxErrorKind::TooLarge, Span::default()));
    }
    let (tokens, lexical_error) = tokenize(source);
    let parsed = terminated(parser, end).parse(Tokens::new(&tokens));
    // The tokens stop at a lexical error, so it counts once the parser gets that far.
    match (parsed.map_err(failure::into_error), lexical_error) {
        (Err(error), _) if !error.is_incomplete() => Err(error),
        (_, Some(error)) => Err(error),
        (result, None) => result.map(|(_, tree)| tree),
    }
}

fn end(input: Tokens<'_>) -> Parsed<'_, ()> {
    match input.class() {
        Class::End => Ok((input, ())),
        _ => expected(input, "the end of the input"),
    }
}
