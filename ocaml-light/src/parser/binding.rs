//! The forms of `let`, and the parameters of functions.

use std::mem;

use nom::{Parser, combinator::opt, sequence::preceded};

use super::{
    atom::type_constraint,
    expression::sequence,
    failure::{Parsed, expected},
    label::{labelled_parameter, starts_label},
    module_expression::{module_definition, opening},
    pattern::{pattern, simple_pattern, starts_simple_pattern},
    tokens::{Tokens, close, expect, symbol},
    type_definition::exception_definition,
    type_expression::{abstract_types, applied_type, polymorphic_type},
};
use crate::{
    Span,
    lexer::Class,
    tree::{
        Binding, ExceptionDefinition, Expr, ExprKind, Item, ItemKind, LetDefinition, Name,
        OperatorBinding, Parameter, Pattern, PatternKind,
    },
};

/// A `let … in` that is waiting for its body.
pub(super) enum LetHeader {
    Values(LetDefinition),
    Operators(Vec<OperatorBinding>),
    Exception(Box<ExceptionDefinition>),
    /// `open` or `module`
    Module(Box<Item>),
}

impl LetHeader {
    pub fn around(self, body: Expr) -> ExprKind {
        let body = Box::new(body);
        match self {
            LetHeader::Values(definition) => ExprKind::Let(definition, body),
            LetHeader::Operators(bindings) => ExprKind::LetOperator(bindings, body),
            LetHeader::Exception(definition) => ExprKind::LetException(definition, body),
            LetHeader::Module(item) => match item.kind {
                ItemKind::Open(module) => ExprKind::Open(module, body),
                _ => ExprKind::LetModule(item, body),
            },
        }
    }
}

pub(super) fn starts_let(input: Tokens<'_>) -> bool {
    input.text() == "let" || *input.class() == Class::LetOperator
}

/// Whether the input starts with a `let` that can also stand at toplevel.
pub(super) fn starts_let_definition(input: Tokens<'_>) -> bool {
    input.text() == "let"
        && !matches!(input.ahead(1).text, "exception" | "open")
        && !(input.ahead(1).text == "module" && input.is_full())
}

pub(super) fn let_header<'t>(input: Tokens<'t>) -> Parsed<'t, LetHeader> {
    let keyword = input.advance();
    let local = |(rest, kind): (Tokens<'t>, ItemKind)| {
        let span = rest.since(keyword.span());
        (rest, LetHeader::Module(Box::new(Item { kind, span })))
    };
    let (rest, header) = match (input.text(), keyword.text()) {
        ("let", "open") => opening(keyword).map(local),
        ("let", "module") if input.is_full() => module_definition(keyword).map(local),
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
        Some(_) if starts_parameter(rest) => function_binding(rest),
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
    let (rest, formals) = parameters(input)?;
    let (rest, body) = bound_value(rest)?;
    Ok((
        rest,
        function(rest, input.span(), input.span(), formals, body),
    ))
}

/// `fun p1 p2 … : t -> e`
pub(super) fn anonymous_function(keyword: Tokens<'_>) -> Parsed<'_, Expr> {
    let input = keyword.advance();
    if !starts_parameter(input) {
        return expected(input, "a parameter");
    }
    let (result, formals) = parameters(input)?;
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
        function(rest, keyword.span(), input.span(), formals, body),
    ))
}

/// What stands between a function's name, or `fun`, and its body.
enum Formal {
    /// Its `function_span` is so far only where it starts.
    Value(Parameter),
    /// One name of a `(type a b)`, with the opening parenthesis.
    Type(Name, Span),
}

fn starts_parameter(input: Tokens<'_>) -> bool {
    starts_simple_pattern(input) || starts_label(input)
}

fn parameters(mut input: Tokens<'_>) -> Parsed<'_, Vec<Formal>> {
    let mut formals = Vec::new();
    while starts_parameter(input) {
        if input.text() == "(" && input.ahead(1).text == "type" {
            let (rest, names) = abstract_types(input.advance())?;
            if input.is_full() {
                formals.extend(
                    names
                        .into_iter()
                        .map(|name| Formal::Type(name, input.span())),
                );
            }
            (input, ()) = close(rest, ")", input)?;
        } else {
            let plain = |pattern| Parameter::unlabelled(pattern, input.span());
            let (rest, parameter) = match starts_label(input) {
                true => labelled_parameter(input)?,
                false => simple_pattern.map(plain).parse(input)?,
            };
            formals.push(Formal::Value(parameter));
            input = rest;
        }
    }
    Ok((input, formals))
}

/// The function from `start` to `end`, whose parameters begin with the token at `first`.
fn function(
    end: Tokens<'_>,
    start: Span,
    first: Span,
    formals: Vec<Formal>,
    mut body: Expr,
) -> Expr {
    let extent = |from: Span| {
        end.since(if from.start == first.start {
            start
        } else {
            from
        })
    };
    let mut later = Vec::new();
    for formal in formals.into_iter().rev() {
        match formal {
            Formal::Value(parameter) => later.push(Parameter {
                function_span: extent(parameter.function_span),
                ..parameter
            }),
            Formal::Type(name, opener) => {
                let inner = curried(mem::take(&mut later), body);
                body = Expr::new(ExprKind::NewType(name, Box::new(inner)), extent(opener));
            }
        }
    }
    Expr::new(curried(later, body).into_kind(), end.since(start))
}

/// `body` as a function of any `parameters`, which are given last first.
fn curried(mut parameters: Vec<Parameter>, body: Expr) -> Expr {
    parameters.reverse();
    match parameters.first().map(|first| first.function_span) {
        Some(span) => Expr::new(ExprKind::Fun(parameters, Box::new(body)), span),
        None => body,
    }
}
