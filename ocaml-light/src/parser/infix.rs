//! Infix operators and commas, by precedence, on an explicit stack.

use super::{expression::operand, failure::Parsed, tokens::Tokens};
use crate::{
    lexer::Class,
    tree::{Expr, ExprKind, Name},
};

/// The precedence levels, loosest first.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Assign,
    Comma,
    Or,
    And,
    Compare,
    Append,
    Cons,
    Add,
    Multiply,
    Power,
}

impl Level {
    fn of(input: Tokens<'_>) -> Option<Level> {
        Some(match input.text() {
            "," => Level::Comma,
            "::" => Level::Cons,
            _ if *input.class() != Class::Infix => return None,
            text if text.starts_with('#') => return None,
            ":=" => Level::Assign,
            "||" | "or" => Level::Or,
            "&&" | "&" => Level::And,
            "lsl" | "lsr" | "asr" => Level::Power,
            "mod" | "land" | "lor" | "lxor" => Level::Multiply,
            text if text.starts_with("**") => Level::Power,
            text if text.starts_with(['*', '/', '%']) => Level::Multiply,
            text if text.starts_with(['+', '-']) => Level::Add,
            text if text.starts_with(['@', '^']) => Level::Append,
            _ => Level::Compare,
        })
    }

    /// Whether a waiting operator of this level takes the operand before one of level `next`.
    fn binds_before(self, next: Level) -> bool {
        self > next || self == next && matches!(self, Level::Compare | Level::Add | Level::Multiply)
    }
}

/// An operation that is waiting for its last operand.
enum Pending {
    Binary(Box<Expr>, Name),
    Tuple(Vec<Expr>),
}

impl Pending {
    fn complete(self, last: Expr) -> Expr {
        match self {
            Pending::Binary(left, operator) => {
                let span = left.span.to(last.span);
                match operator.text.as_str() {
                    "::" => Expr::new(ExprKind::Cons(left, Box::new(last)), span),
                    _ => Expr::new(ExprKind::Infix(left, operator, Box::new(last)), span),
                }
            }
            Pending::Tuple(mut components) => {
                let span = components.first().unwrap_or(&last).span.to(last.span);
                components.push(last);
                Expr::new(ExprKind::Tuple(components), span)
            }
        }
    }
}

/// An expression that stops at `;`.
pub(super) fn expression(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (input, first) = operand(input)?;
    operators(input, first)
}

fn operators(mut input: Tokens<'_>, mut last: Expr) -> Parsed<'_, Expr> {
    let mut stack: Vec<(Level, Pending)> = Vec::new();
    while let Some(level) = Level::of(input) {
        while let Some((_, pending)) = stack.pop_if(|(waiting, _)| waiting.binds_before(level)) {
            last = pending.complete(last);
        }
        match (level, stack.last_mut()) {
            (Level::Comma, Some((_, Pending::Tuple(components)))) => components.push(last),
            (Level::Comma, _) => stack.push((level, Pending::Tuple(vec![last]))),
            _ => stack.push((level, Pending::Binary(Box::new(last), input.name()))),
        }
        (input, last) = operand(input.advance())?;
    }
    Ok((
        input,
        stack
            .into_iter()
            .rfold(last, |last, (_, pending)| pending.complete(last)),
    ))
}
