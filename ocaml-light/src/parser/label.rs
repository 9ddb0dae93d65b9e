//! Labelled and optional arguments and parameters.

use nom::{Input, Parser, combinator::opt, sequence::preceded};

use super::{
    atom::{simple_expression, type_constraint},
    expression::sequence,
    failure::{Parsed, malformed},
    name::lowercase,
    pattern::{pattern, simple_pattern},
    tokens::{Tokens, close, symbol},
    type_expression::type_expression,
};
use crate::{
    lexer::Class,
    tree::{Argument, Expr, ExprKind, Label, Name, Parameter, Pattern, PatternKind},
};

pub(super) fn starts_label(input: Tokens<'_>) -> bool {
    matches!(input.text(), "~" | "?") && input.is_full()
}

fn label(mark: Tokens<'_>, name: &str) -> Label {
    match mark.text() {
        "?" => Label::Optional(name.to_owned()),
        _ => Label::Named(name.to_owned()),
    }
}

/// The label in `~name:` or `?name:`, which has no blanks in it, and what follows.
fn with_colon(mark: Tokens<'_>) -> Option<(Tokens<'_>, Label)> {
    let name = mark.ahead(1);
    (name.class == Class::Lowercase && mark.ahead(2).text == ":" && mark.touches(3))
        .then(|| (mark.take_from(3), label(mark, name.text)))
}

fn label_name(input: Tokens<'_>) -> Parsed<'_, Name> {
    lowercase(input, "a label")
}

/// `~x:e`, `~x` or `~(x : t)`, or the same with `?`.
pub(super) fn labelled_argument(mark: Tokens<'_>) -> Parsed<'_, Argument> {
    if let Some((rest, label)) = with_colon(mark) {
        return simple_expression(rest).map(|(rest, value)| (rest, Argument { label, value }));
    }
    let opener = mark.advance();
    let (input, is_typed) = opener.skip("(");
    let (mut rest, name) = label_name(input)?;
    let label = label(mark, &name.text);
    let mut value = Expr::new(ExprKind::Var(name.into()), input.span());
    if is_typed {
        let (after, constraint) = type_constraint(rest)?;
        (rest, ()) = close(after, ")", opener)?;
        value = constraint.apply(value, rest.since(opener.span()));
    }
    Ok((rest, Argument { label, value }))
}

/// `~x`, `~x:p`, `~(x : t)`, and those with `?`, which may also have a default: `?x:(p : t = e)`.
pub(super) fn labelled_parameter(mark: Tokens<'_>) -> Parsed<'_, Parameter> {
    let (opener, written) = match with_colon(mark) {
        Some((rest, label)) => (rest, Some(label)),
        None => (mark.advance(), None),
    };
    let (input, is_enclosed) = match (&written, opener.ahead(1).text) {
        (Some(Label::Named(_)), _) | (_, ")") => (opener, false),
        _ => opener.skip("("),
    };
    let (mut rest, mut pattern) = match (&written, is_enclosed) {
        (Some(_), true) => pattern(input)?,
        (Some(_), false) => simple_pattern(input)?,
        (None, _) => {
            let (rest, name) = label_name(input)?;
            rest.finish(input.span(), PatternKind::Var(name))?
        }
    };
    let label = written.unwrap_or_else(|| label(mark, input.text()));
    let mut default = None;
    if is_enclosed {
        let ty;
        (rest, ty) = opt(preceded(symbol(":"), type_expression)).parse(rest)?;
        if let Some(ty) = ty {
            let annotated = PatternKind::Annotated(pattern.into(), ty.into());
            pattern = Pattern::new(annotated, rest.since(input.span()));
        }
        if rest.text() == "=" && !label.is_optional() {
            let rule = "only an optional parameter has a default; write `?` for `~`";
            return malformed(rule, mark.span().to(rest.span()));
        }
        (rest, default) = opt(preceded(symbol("="), sequence.map(Box::new))).parse(rest)?;
        (rest, ()) = close(rest, ")", opener)?;
    }
    let parameter = Parameter {
        label,
        pattern,
        default,
        function_span: mark.span(),
    };
    Ok((rest, parameter))
}
