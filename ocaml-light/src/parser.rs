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
mod label;
mod library_label;
mod module_expression;
mod module_type;
mod name;
mod pattern;
mod specification;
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
    lexer::{Class, tokenize},
    tree::{Expr, Interface, Pattern, Program, Type},
};
use failure::{Parsed, expected};
use tokens::{Tokens, symbol};

/// Parses a whole text as one pattern.
pub fn parse_pattern(source: &str) -> Result<Pattern, SyntaxError> {
    Dialect::Full.pattern(source)
}

/// Parses a whole text as what precedes a case's arrow: `p` or `p when e`.
pub fn parse_guarded_pattern(source: &str) -> Result<(Pattern, Option<Expr>), SyntaxError> {
    Dialect::Full.guarded_pattern(source)
}

/// Parses a whole text as one expression, which may end in `;;`.
pub fn parse_expression(source: &str) -> Result<Expr, SyntaxError> {
    Dialect::Full.expression(source)
}

/// Parses a whole text as definitions and expressions.
pub fn parse_program(source: &str) -> Result<Program, SyntaxError> {
    Dialect::Full.program(source)
}

/// Parses a whole text as the specifications of an `.mli` file.
pub fn parse_interface(source: &str) -> Result<Interface, SyntaxError> {
    let specifications = Dialect::Full.parse_all(source, specification::specifications)?;
    Ok(Interface { specifications })
}

/// Parses a whole text as one type, which may start with `'a 'b.` or `type a b.`
pub(crate) fn parse_type(source: &str) -> Result<Type, SyntaxError> {
    Dialect::Full.parse_all(source, type_expression::polymorphic_type)
}

/// How much of the language is read.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dialect {
    /// All of it.
    Full,
    /// What `ast` can hold: modules, labels and the like are refused by name, `(type a)` leaves no
    /// node, and `(e : s :> t)` is a coercion of an annotation.
    Ast,
}

impl Dialect {
    pub(crate) fn pattern(self, source: &str) -> Result<Pattern, SyntaxError> {
        self.parse_all(source, pattern::pattern)
    }

    pub(crate) fn guarded_pattern(
        self,
        source: &str,
    ) -> Result<(Pattern, Option<Expr>), SyntaxError> {
        self.parse_all(source, |input| {
            let guard = opt(preceded(symbol("when"), expression::sequence));
            (pattern::pattern, guard).parse(input)
        })
    }

    pub(crate) fn expression(self, source: &str) -> Result<Expr, SyntaxError> {
        self.parse_all(source, |input| {
            terminated(expression::sequence, many0_count(symbol(";;"))).parse(input)
        })
    }

    pub(crate) fn program(self, source: &str) -> Result<Program, SyntaxError> {
        self.parse_all(source, item::program)
    }

    fn parse_all<T>(
        self,
        source: &str,
        parser: fn(Tokens<'_>) -> Parsed<'_, T>,
    ) -> Result<T, SyntaxError> {
        if u32::try_from(source.len()).is_err() {
            return Err(SyntaxError::new(SyntaxErrorKind::TooLarge, Span::default()));
        }
        let (tokens, lexical_error) = tokenize(source);
        let parsed = terminated(parser, end).parse(Tokens::new(&tokens, self));
        // The tokens stop at a lexical error, so it counts once the parser gets that far.
        match (parsed.map_err(failure::into_error), lexical_error) {
            (Err(error), _) if !error.is_incomplete() => Err(error),
            (_, Some(error)) => Err(error),
            (result, None) => result.map(|(_, tree)| tree),
        }
    }
}

fn end(input: Tokens<'_>) -> Parsed<'_, ()> {
    match input.class() {
        Class::End => Ok((input, ())),
        _ => expected(input, "the end of the input"),
    }
}
