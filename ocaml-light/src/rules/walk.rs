//! Applies the static rules throughout an expression or a program.

use base::deeper;

use super::{
    bound_variables, case_variables, definition_variables, distinct_fields, joint_variables,
};
use crate::{
    Span, SyntaxError,
    SyntaxErrorKind::Malformed,
    traversal::Tree,
    tree::{Case, Expr, ExprKind, Item, ItemKind, LetDefinition, Pattern, PatternKind, Program},
};

type Checked = Result<(), SyntaxError>;

/// Checks every item of a program, as [`check_expression`] does.
pub fn check_program(program: &Program) -> Result<(), SyntaxError> {
    program.items.iter().try_for_each(check_item)
}

fn check_item(item: &Item) -> Checked {
    match &item.kind {
        ItemKind::Let(definition) => check_definition(definition),
        ItemKind::Expr(expression) => check_expression(expression),
        _ => item.try_for_each_child(check_item),
    }
}

/// Checks every pattern and record in an expression.
///
/// # Errors
///
/// Those of [`bound_variables`], and: `let rec` binds something other than a variable, a `match`
/// has only exception cases, or a guard covers both a value and an exception. As in OCaml, each
/// parameter of a function is a pattern of its own, so `fun x x -> x` is well formed.
pub fn check_expression(expression: &Expr) -> Result<(), SyntaxError> {
    use ExprKind::*;
    deeper(|| match &expression.kind {
        Record { fields, .. } => {
            distinct_fields(fields.iter().map(|field| &field.field))?;
            expression.try_for_each_child(check_expression)
        }
        Match(subject, cases) => {
            check_expression(subject).and_then(|()| check_match(cases, expression.span))
        }
        Try(body, cases) => check_expression(body).and_then(|()| check_value_cases(cases)),
        Function(cases) => check_value_cases(cases),
        Fun(parameters, _) => parameters
            .iter()
            .try_for_each(|parameter| bound_variables(&parameter.pattern).map(drop))
            .and_then(|()| expression.try_for_each_child(check_expression)),
        LetModule(item, body) => check_item(item).and_then(|()| check_expression(body)),
        Let(definition, body) => check_definition(definition).and_then(|()| check_expression(body)),
        LetOperator(bindings, _) => {
            joint_variables(bindings.iter().map(|each| &each.binding.pattern))?;
            expression.try_for_each_child(check_expression)
        }
        _ => expression.try_for_each_child(check_expression),
    })
}

fn check_guard_and_body(case: &Case) -> Checked {
    case.guard.iter().try_for_each(check_expression)?;
    check_expression(&case.body)
}

fn check_definition(definition: &LetDefinition) -> Checked {
    definition_variables(definition)?;
    definition.bindings.iter().try_for_each(|binding| {
        if definition.recursive && !is_variable(&binding.pattern) {
            let rule = "only a variable can be bound by `let rec`";
            return Err(SyntaxError::new(Malformed(rule), binding.pattern.span));
        }
        check_expression(&binding.value)
    })
}

fn is_variable(mut pattern: &Pattern) -> bool {
    while let PatternKind::Annotated(inner, _) = &pattern.kind {
        pattern = inner;
    }
    match &pattern.kind {
        PatternKind::Alias(inner, _) => matches!(inner.kind, PatternKind::Any),
        kind => matches!(kind, PatternKind::Var(_)),
    }
}

fn check_value_cases(cases: &[Case]) -> Checked {
    cases.iter().try_for_each(|case| {
        bound_variables(&case.pattern)?;
        check_guard_and_body(case)
    })
}

fn check_match(cases: &[Case], span: Span) -> Checked {
    let mut any_values = false;
    for case in cases {
        case_variables(&case.pattern)?;
        let (values, exceptions) = outcomes_matched(&case.pattern);
        if values && exceptions && case.guard.is_some() {
            let rule = "a guarded case cannot match both values and exceptions";
            return Err(SyntaxError::new(Malformed(rule), case.pattern.span));
        }
        any_values |= values;
        check_guard_and_body(case)?;
    }
    if !any_values {
        return Err(SyntaxError::new(
            Malformed("no case of this `match` matches a value"),
            span,
        ));
    }
    Ok(())
}

/// Whether a case has an alternative for values, and whether it has one for exceptions.
fn outcomes_matched(pattern: &Pattern) -> (bool, bool) {
    let (mut values, mut exceptions) = (false, false);
    let mut pending = vec![pattern];
    while let Some(pattern) = pending.pop() {
        match &pattern.kind {
            PatternKind::Or(alternatives) => pending.extend(alternatives),
            PatternKind::Annotated(inner, _) | PatternKind::Open(_, inner) => pending.push(inner),
            PatternKind::Exception(_) => exceptions = true,
            _ => values = true,
        }
    }
    (values, exceptions)
}
