//! The one label that is supported: `~default`, of `Option.value` and `Result.value`.
//!
//! It becomes the function's second argument, which is its place in their types.

use super::{
    atom::{simple_expression, starts_simple_expression},
    failure::Parsed,
    tokens::Tokens,
};
use crate::{
    Span,
    ast::{Expr, ExprKind, Name, Parameter, Pattern, PatternKind},
};

/// Whether `~default` comes next, and `function` takes it.
pub(super) fn starts_default(input: Tokens<'_>, function: &Expr) -> bool {
    let ExprKind::Var(path) = &function.kind else {
        return false;
    };
    input.text() == "~"
        && input.ahead(1).text == "default"
        && path.name == "value"
        && matches!(
            path.modules.last().map(String::as_str),
            Some("Option" | "Result")
        )
}

/// The rest of an application, from its `~default:e` or `~default`.
pub(super) fn apply_with_default(
    tilde: Tokens<'_>,
    function: Expr,
    mut arguments: Vec<Expr>,
) -> Parsed<'_, Expr> {
    let label = tilde.advance();
    let (mut input, default) = match label.advance().skip(":") {
        (rest, true) => simple_expression(rest)?,
        (rest, false) => (rest, variable(label.name())),
    };
    while starts_simple_expression(input) {
        let (rest, argument) = simple_expression(input)?;
        arguments.push(argument);
        input = rest;
    }
    let span = input.since(function.span);
    let function = match arguments.is_empty() {
        true => flipped(function, span),
        false => function,
    };
    arguments.insert(arguments.len().min(1), default);
    input.finish(span, ExprKind::Apply(Box::new(function), arguments))
}

/// `fun default wrapped -> function wrapped default`
fn flipped(function: Expr, span: Span) -> Expr {
    let name = |text: &str| Name {
        text: text.to_owned(),
        span,
    };
    let parameters = ["default", "wrapped"].map(|text| Parameter {
        function_span: span,
        pattern: Pattern::new(PatternKind::Var(name(text)), span),
    });
    let arguments = ["wrapped", "default"].map(|text| variable(name(text)));
    let body = Expr::new(ExprKind::Apply(Box::new(function), arguments.into()), span);
    Expr::new(ExprKind::Fun(parameters.into(), Box::new(body)), span)
}

fn variable(name: Name) -> Expr {
    let span = name.span;
    Expr::new(ExprKind::Var(name.into()), span)
}
