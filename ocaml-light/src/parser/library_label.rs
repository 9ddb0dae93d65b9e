//! The only labels that `ast` can hold: those that some functions of the library require.
//!
//! Each labelled argument moves to its place in the function's type.

use super::{
    atom::{simple_expression, starts_simple_expression},
    failure::{Parsed, refuse},
    tokens::Tokens,
};
use crate::{
    Feature, Span,
    tree::{Argument, Expr, ExprKind, Label, Name, Parameter, Pattern, PatternKind},
};

/// This label comes after one unlabelled parameter. All the others come first.
const DEFAULT: &str = "default";

/// The labels that `function` requires, in order.
fn labels(function: &Expr) -> &'static [&'static str] {
    let ExprKind::Var(path) = &function.kind else {
        return &[];
    };
    let module = path.modules.last().map_or("", String::as_str);
    match (module, path.name.as_str()) {
        ("Option" | "Result", "value") => &[DEFAULT],
        ("Option", "fold") => &["none", "some"],
        ("Option", "to_result") => &["none"],
        ("Result", "fold" | "equal" | "compare") => &["ok", "error"],
        ("Either", "fold" | "map" | "iter" | "for_all" | "equal" | "compare") => &["left", "right"],
        ("String" | "Bytes", "starts_with") => &["prefix"],
        ("String" | "Bytes", "ends_with") => &["suffix"],
        ("Fun", "protect") => &["finally"],
        _ => &[],
    }
}

/// The position among `labels` of the label that comes next.
fn next_label(input: Tokens<'_>, labels: &[&str]) -> Option<usize> {
    let is_next = |label: &&str| input.text() == "~" && input.ahead(1).text == *label;
    labels.iter().position(is_next)
}

/// Whether a label comes next, and `function` takes it.
pub(super) fn starts_library_label(input: Tokens<'_>, function: &Expr) -> bool {
    !input.is_full() && input.text() == "~" && next_label(input, labels(function)).is_some()
}

/// The rest of an application, from its first `~label:e` or `~label`.
pub(super) fn apply_with_labels(
    tilde: Tokens<'_>,
    mut function: Expr,
    mut arguments: Vec<Argument>,
) -> Parsed<'_, Expr> {
    let labels = labels(&function);
    let mut labelled = vec![None; labels.len()];
    let mut input = tilde;
    loop {
        if let Some(index) = next_label(input, labels).filter(|&index| labelled[index].is_none()) {
            let (rest, value) = labelled_argument(input.advance())?;
            let label = Label::Named(labels[index].to_owned());
            (input, labelled[index]) = (rest, Some(Argument { label, value }));
        } else if starts_simple_expression(input) {
            let (rest, argument) = simple_expression(input)?;
            arguments.push(Argument::unlabelled(argument));
            input = rest;
        } else {
            break;
        }
    }
    let span = input.since(function.span);
    let Some(mut labelled) = labelled.into_iter().collect::<Option<Vec<_>>>() else {
        return refuse(Feature::LabelledArguments, span);
    };
    if labels == [DEFAULT] && arguments.is_empty() {
        function = flipped(function, span);
        labelled[0].label = Label::None;
    }
    let place = arguments.len().min((labels == [DEFAULT]).into());
    arguments.splice(place..place, labelled);
    input.finish(span, ExprKind::Apply(Box::new(function), arguments))
}

fn labelled_argument(label: Tokens<'_>) -> Parsed<'_, Expr> {
    match label.advance().skip(":") {
        (rest, true) => simple_expression(rest),
        (rest, false) => Ok((rest, variable(label.name()))),
    }
}

/// `fun default wrapped -> function wrapped ~default`
fn flipped(function: Expr, span: Span) -> Expr {
    // Names are resolved by their place, so the two need different ones.
    let name = |text: &str| Name {
        text: text.to_owned(),
        span: Span {
            end: span.start + u32::from(text == DEFAULT),
            ..span
        },
    };
    let parameters = ["default", "wrapped"]
        .map(|text| Parameter::unlabelled(Pattern::new(PatternKind::Var(name(text)), span), span));
    let arguments = vec![
        Argument::unlabelled(variable(name("wrapped"))),
        Argument {
            label: Label::Named(DEFAULT.to_owned()),
            value: variable(name(DEFAULT)),
        },
    ];
    let body = Expr::new(ExprKind::Apply(Box::new(function), arguments), span);
    Expr::new(ExprKind::Fun(parameters.into(), Box::new(body)), span)
}

fn variable(name: Name) -> Expr {
    let span = name.span;
    Expr::new(ExprKind::Var(name.into()), span)
}
