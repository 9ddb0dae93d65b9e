//! Expressions without what only concerns types: `(type a)`, and the labels of arguments.

use ocaml_light::syntax::{Argument, Expr, ExprKind};

/// The `e` of `fun (type a) -> e`, or else the expression itself.
pub(crate) fn without_new_types(mut expr: &Expr) -> &Expr {
    while let ExprKind::NewType(_, body) = &expr.kind {
        expr = body;
    }
    expr
}

/// What kind of computation an expression is.
pub(crate) fn form(expr: &Expr) -> &ExprKind {
    &without_new_types(expr).kind
}

/// The arguments without their labels.
pub(crate) fn values(arguments: &[Argument]) -> impl Iterator<Item = &Expr> {
    arguments.iter().map(|argument| &argument.value)
}
