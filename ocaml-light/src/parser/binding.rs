//! The forms of `let`, and the parameters of functions.

use nom::{Input, Parser, combinator::opt, sequence::preceded};

use super::{
    atom::type_constraint,
    expression::sequence,
    failure::{Parsed, expected},
    name::opened_module,
    pattern::{pattern, simple_pattern, starts_simple_pattern},
    tokens::{Tokens, close, expect, symbol},
    type_definition::exception_definition,
    type_expression::{abstract_types, applied_type, polymorphic_type},
};
use crate::{
    Span,
    ast::{
        Binding, ExceptionDefinition, Expr, ExprKind, LetDefinition, OperatorBinding, Parameter,
        Path, Pattern, PatternKind,
    },
    lexer::Class,
};

/// A `let … in` that is waiting for its body.
pub(super) enum LetHeader {
    Values(LetDefinition),
    Operators(Vec<OperatorBinding>),
    Exception(Box<ExceptionDefinition>),
    Open(Path),
}

impl LetHeader {
    pub fn around(self, body: Expr) -> ExprKind {
        let body = Box::new(body);
        match self {
            LetHeader::Values(definition) => ExprKind::Let(definition, body),
            LetHeader::Operators(bindings) => ExprKind::LetOperator(bindings, body),
            LetHeader::Exception(definition) => ExprKind::LetException(definition, body),
            LetHeader::Open(module) => ExprKind::Open(module, body),
        }
    }
}

pub(super) fn starts_let(input: Tokens<'_>) -> bool {
    input.text() == "let" || *input.class() == Class::LetOperator
}

/// Whether the input starts with a `let` that can also stand at toplevel.
pub(super) fn starts_let_definition(input: Tokens<'_>) -> bool {
    input.text() == "let" && !matches!(input.ahead(1).text, "exception" | "open")
}

pub(super) fn let_header(input: Tokens<'_>) -> Parsed<'_, LetHeader> {
    let (rest, header) = match (input.text(), input.ahead(1).text) {
        ("let", "open") => opened_module.map(LetHeader::Open).parse(input.take_from(2)),
        ("let", "exception") => exception_definition
            .map(Box::new)
            .map(LetHeader::Exception)
            .parse(input.advance()),
        ("let", _) => let_definition.map(LetHeader::Values).parse(input),
        _ => operator_bindings.map(LetHeader::Operators).parse(input),
    }?;
    let (rest, ()) = close(rest, "in", input)?;
    Ok((rest, header))
}

pub(super) fn let_definition(mut keyword: Tokens<'_>) -> Parsed<'_, LetDefinition> {
    let (mut input, recursive) = keyword.advance().skip("rec");
    let mut bindings = Vec::new();
    loop {
        let (rest, parsed) = binding(input, keyword)?;
        bindings.push(parsed);
        if rest.text() != "and" {
            return Ok((
                rest,
                LetDefinition {
                    recursive,
                    bindings,
                },
            ));
        }
        (keyword, input) = (rest, rest.advance());
    }
}

fn operator_bindings(mut keyword: Tokens<'_>) -> Parsed<'_, Vec<OperatorBinding>> {
    let mut bindings = Vec::new();
    loop {
        let (rest, binding) = binding(keyword.advance(), keyword)?;
        bindings.push(OperatorBinding {
            operator: keyword.name(),
            binding,
        });
        if *rest.class() != Class::AndOperator {
            return Ok((rest, bindings));
        }
        keyword = rest;
    }
}

fn binding<'t>(input: Tokens<'t>, keyword: Tokens<'t>) -> Parsed<'t, Binding> {
    let (rest, mut pattern) = pattern(input)?;
    let variable = match &pattern.kind {
        PatternKind::Var(name) if name.span == pattern.span => Some(name.clone()),
        _ => None,
    };
    let may_pun = *keyword.class() != Class::Reserved;
    let (rest, value) = match variable {
        Some(name) if may_pun && (rest.text() == "in" || *rest.class() == Class::AndOperator) => {
            rest.finish(name.span, ExprKind::Var(name.into()))
        }
        Some(_) if starts_simple_pattern(rest) => function_binding(rest),
        _ => {
            let (rest, ty) = opt(preceded(symbol(":"), polymorphic_type)).parse(rest)?;
            if let Some(ty) = ty {
                let span = rest.since(pattern.span);
                pattern = Pattern::new(PatternKind::Annotated(pattern.into(), ty.into()), span);
            }
            bound_value(rest)
        }
    }?;
    Ok((
        rest,
        Binding {
            pattern,
            value,
            span: rest.since(keyword.span()),
        },
    ))
}

/// `: t = e`, where the type is optional.
fn bound_value(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, (constraint, ())) = (type_constraint, expect("=")).parse(input)?;
    let (rest, value) = sequence(rest)?;
    Ok((rest, constraint.apply(value, rest.since(input.span()))))
}

/// `p1 p2 … = e`
fn function_binding(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, patterns) = parameters(input)?;
    let (rest, body) = bound_value(rest)?;
    Ok((
        rest,
        function(rest, input.span(), input.span(), patterns, body),
    ))
}

/// `fun p1 p2 … : t -> e`
pub(super) fn anonymous_function(keyword: Tokens<'_>) -> Parsed<'_, Expr> {
    let input = keyword.advance();
    if !starts_simple_pattern(input) {
        return expected(input, "a parameter");
    }
    let (result, patterns) = parameters(input)?;
    let (rest, (ty, ())) =
        (opt(preceded(symbol(":"), applied_type)), expect("->")).parse(result)?;
    let (rest, mut body) = sequence(rest)?;
    if let Some(ty) = ty {
        body = Expr::new(
            ExprKind::Annotated(body.into(), ty.into()),
            rest.since(result.span()),
        );
    }
    Ok((
        rest,
        function(rest, keyword.span(), input.span(), patterns, body),
    ))
}

/// The parameters' patterns, without the `(type a)` among them.
fn parameters(mut input: Tokens<'_>) -> Parsed<'_, Vec<Pattern>> {
    let mut patterns = Vec::new();
    while starts_simple_pattern(input) {
        if input.text() == "(" && input.ahead(1).text == "type" {
            let (rest, _) = abstract_types(input.advance())?;
            (input, ()) = close(rest, ")", input)?;
        } else {
            let (rest, pattern) = simple_pattern(input)?;
            patterns.push(pattern);
            input = rest;
        }
    }
    Ok((input, patterns))
}

/// The function from `start` to `end`, whose parameters begin with the token at `first`.
fn function(end: Tokens<'_>, start: Span, first: Span, patterns: Vec<Pattern>, body: Expr) -> Expr {
    if patterns.is_empty() {
        return Expr::new(body.into_kind(), end.since(start));
    }
    let parameters = patterns.into_iter().map(|pattern| {
        let from = if pattern.span.start == first.start {
            start
        } else {
            pattern.span
        };
        Parameter {
            function_span: end.since(from),
            pattern,
        }
    });
    Expr::new(
        ExprKind::Fun(parameters.collect(), Box::new(body)),
        end.since(start),
    )
}
