//! Sequences, applications, and the expressions that start with a keyword.

use std::mem;

use nom::{Parser, combinator::opt, multi::separated_list1, sequence::preceded};

use super::{
    atom::{simple_expression, starts_simple_expression},
    binding::{self, LetHeader, let_header, starts_let},
    failure::{Parsed, expected, malformed},
    infix::expression,
    label::{labelled_argument, starts_label},
    library_label::{apply_with_labels, starts_library_label},
    name::{at_cons_path, cons_path, value_name},
    pattern::pattern,
    tokens::{Tokens, close, expect, nested, symbol},
};
use crate::{
    Span,
    lexer::{Class, negate},
    tree::{Argument, Case, Constant, Direction, Expr, ExprKind, ForLoop, Name},
};

pub(super) fn starts_expression(input: Tokens<'_>) -> bool {
    starts_simple_expression(input)
        || starts_let(input)
        || matches!(input.text(), "-" | "-." | "+" | "+.")
        || matches!(input.text(), "fun" | "function" | "match" | "try" | "if")
        || matches!(input.text(), "while" | "for" | "assert" | "lazy")
}

/// `e1; e2; …`. A `let` takes the rest of the sequence as its body.
pub(super) fn sequence(mut input: Tokens<'_>) -> Parsed<'_, Expr> {
    let mut scopes = Vec::new();
    let mut steps = Vec::new();
    loop {
        if starts_let(input) {
            let (rest, header) = nested(input, let_header)?;
            scopes.push((mem::take(&mut steps), input.span(), header));
            input = rest;
            continue;
        }
        let (rest, step) = expression(input)?;
        let more;
        (input, more) = rest.skip(";");
        if !more || !starts_expression(input) || input.ahead(0).preceded_by.ends_item {
            return Ok((input, close_scopes(input, scopes, join(input, steps, step))));
        }
        steps.push(step);
    }
}

/// Wraps `body` in each `let`, and in the steps that came before that `let`.
fn close_scopes(end: Tokens<'_>, scopes: Vec<(Vec<Expr>, Span, LetHeader)>, body: Expr) -> Expr {
    scopes
        .into_iter()
        .rfold(body, |body, (steps, start, header)| {
            join(end, steps, Expr::new(header.around(body), end.since(start)))
        })
}

fn join(end: Tokens<'_>, mut steps: Vec<Expr>, last: Expr) -> Expr {
    let Some(first) = steps.first() else {
        return last;
    };
    let span = end.since(first.span);
    steps.push(last);
    Expr::new(ExprKind::Sequence(steps), span)
}

/// What an infix operator joins. The keyword forms extend as far right as they can.
pub(super) fn operand(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let parser: fn(Tokens<'_>) -> Parsed<'_, Expr> = match input.text() {
        "fun" => binding::anonymous_function,
        "function" => function,
        "match" | "try" => match_or_try,
        "if" => conditional,
        "while" => while_loop,
        "for" => for_loop,
        "assert" | "lazy" => assert_or_lazy,
        "-" | "-." | "+" | "+." => signed,
        _ if starts_let(input) => sequence,
        _ if at_cons_path(input) => prefix_cons,
        _ => application,
    };
    nested(input, parser)
}

fn function(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, cases) = cases(input.advance())?;
    rest.finish(input.span(), ExprKind::Function(cases))
}

fn match_or_try(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, subject) = sequence(input.advance())?;
    let (rest, ()) = close(rest, "with", input)?;
    let (rest, cases) = cases(rest)?;
    let kind = if input.text() == "match" {
        ExprKind::Match
    } else {
        ExprKind::Try
    };
    rest.finish(input.span(), kind(Box::new(subject), cases))
}

fn cases(input: Tokens<'_>) -> Parsed<'_, Vec<Case>> {
    separated_list1(symbol("|"), case).parse(input.skip("|").0)
}

fn case(input: Tokens<'_>) -> Parsed<'_, Case> {
    let guard = opt(preceded(symbol("when"), sequence));
    let (input, (pattern, guard, ())) = (pattern, guard, expect("->")).parse(input)?;
    let (input, body) = match input.text() {
        "." if guard.is_none() => input.advance().finish(input.span(), ExprKind::Unreachable),
        _ => sequence(input),
    }?;
    Ok((
        input,
        Case {
            pattern,
            guard,
            body,
        },
    ))
}

fn conditional(mut input: Tokens<'_>) -> Parsed<'_, Expr> {
    let mut branches = Vec::new();
    let (end, mut otherwise) = loop {
        let (rest, condition) = sequence(input.advance())?;
        let (rest, ()) = close(rest, "then", input)?;
        let (rest, consequence) = expression(rest)?;
        let branch = (input.span(), Box::new(condition), Box::new(consequence));
        match rest.skip("else") {
            (rest, true) if rest.text() == "if" => input = rest,
            (rest, true) => {
                branches.push(branch);
                break expression(rest)?;
            }
            (rest, false) => {
                break rest.finish(branch.0, ExprKind::If(branch.1, branch.2, None))?;
            }
        }
        branches.push(branch);
    };
    for (start, condition, consequence) in branches.into_iter().rev() {
        let kind = ExprKind::If(condition, consequence, Some(Box::new(otherwise)));
        otherwise = Expr::new(kind, end.since(start));
    }
    Ok((end, otherwise))
}

fn while_loop(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, condition) = sequence(input.advance())?;
    let (rest, body) = loop_body(rest, input)?;
    rest.finish(
        input.span(),
        ExprKind::While(Box::new(condition), Box::new(body)),
    )
}

fn for_loop(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, variable) = match input.advance().skip("_") {
        (rest, true) => (rest, None),
        (rest, false) => value_name.map(Some).parse(rest)?,
    };
    let (rest, first) = preceded(expect("="), sequence).parse(rest)?;
    let direction = match rest.text() {
        "to" => Direction::Up,
        "downto" => Direction::Down,
        _ => return expected(rest, "`to` or `downto`"),
    };
    let (rest, last) = sequence(rest.advance())?;
    let (rest, body) = loop_body(rest, input)?;
    let for_loop = ForLoop {
        variable,
        first,
        direction,
        last,
        body,
    };
    rest.finish(input.span(), ExprKind::For(Box::new(for_loop)))
}

fn loop_body<'t>(input: Tokens<'t>, keyword: Tokens<'t>) -> Parsed<'t, Expr> {
    let (rest, ()) = close(input, "do", keyword)?;
    let (rest, body) = sequence(rest)?;
    let (rest, ()) = close(rest, "done", input)?;
    Ok((rest, body))
}

fn assert_or_lazy(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, argument) = sole_argument(input.advance())?;
    let kind = if input.text() == "assert" {
        ExprKind::Assert
    } else {
        ExprKind::Lazy
    };
    rest.finish(input.span(), kind(Box::new(argument)))
}

/// The argument of a constructor, `assert` or `lazy`.
fn sole_argument(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, argument) = simple_expression(input)?;
    if starts_simple_expression(rest) {
        let rule = "a constructor, `assert` or `lazy` takes one argument; add parentheses";
        return malformed(rule, rest.span());
    }
    Ok((rest, argument))
}

fn signed(input: Tokens<'_>) -> Parsed<'_, Expr> {
    use {Constant::Float, Constant::Int, ExprKind::Constant as Literal};
    let (rest, argument) = operand(input.advance())?;
    let kind = match (input.text(), &argument.kind) {
        ("-", Literal(Int(value))) => Literal(Int(negate(*value))),
        ("-", &ExprKind::SizedInt(width, value)) => {
            ExprKind::SizedInt(width, width.wrap(value.wrapping_neg()))
        }
        ("-" | "-.", Literal(Float(value))) => Literal(Float(-value)),
        ("+", Literal(Int(_)) | ExprKind::SizedInt(..)) | ("+" | "+.", Literal(Float(_))) => {
            argument.into_kind()
        }
        (sign, _) => {
            let function = Name {
                text: format!("~{sign}"),
                span: input.span(),
            };
            ExprKind::Prefix(function, Box::new(argument))
        }
    };
    rest.finish(input.span(), kind)
}

/// `(::) (head, tail)`
fn prefix_cons(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (after_path, list) = cons_path(input)?;
    let (rest, argument) = sole_argument(after_path)?;
    let span = argument.span;
    if let ExprKind::Tuple(components) = argument.into_kind()
        && let Ok([head, tail]) = <[Expr; 2]>::try_from(components)
    {
        let (rest, cons) = rest.finish(input.span(), ExprKind::Cons(head.into(), tail.into()))?;
        return match list {
            Some(list) => rest.finish(input.span(), ExprKind::Annotated(cons.into(), list.into())),
            None => Ok((rest, cons)),
        };
    }
    malformed("`(::)` takes a pair", span)
}

fn application(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (rest, head) = simple_expression(input)?;
    match rest.text() {
        "<-" => assignment(rest, head),
        _ if starts_library_label(rest, &head) => apply_with_labels(rest, head, Vec::new()),
        _ if starts_simple_expression(rest) || starts_label(rest) => arguments(rest, head, input),
        _ => Ok((rest, head)),
    }
}

fn arguments<'t>(mut input: Tokens<'t>, mut head: Expr, start: Tokens<'t>) -> Parsed<'t, Expr> {
    if let ExprKind::Construct(_, slot @ None) | ExprKind::Variant(_, slot @ None) = &mut head.kind
        && (*start.class() == Class::Capitalised || start.text() == "`")
    {
        let (rest, argument) = sole_argument(input)?;
        *slot = Some(Box::new(argument));
        return rest.finish(head.span, head.into_kind());
    }
    let mut arguments = Vec::new();
    while starts_simple_expression(input) || starts_label(input) {
        let (rest, argument) = match starts_label(input) {
            true => labelled_argument(input)?,
            false => simple_expression.map(Argument::unlabelled).parse(input)?,
        };
        arguments.push(argument);
        input = rest;
    }
    if starts_library_label(input, &head) {
        return apply_with_labels(input, head, arguments);
    }
    input.finish(head.span, ExprKind::Apply(Box::new(head), arguments))
}

fn assignment(arrow: Tokens<'_>, target: Expr) -> Parsed<'_, Expr> {
    let span = target.span;
    // A parenthesised place starts before its first part, and is only a value.
    let (rest, kind) = match target.into_kind() {
        ExprKind::Field(record, field) if record.span.start == span.start => {
            let (rest, value) = expression(arrow.advance())?;
            (rest, ExprKind::SetField(record, field, Box::new(value)))
        }
        ExprKind::Index(indexed, whole, index) if whole.span.start == span.start => {
            let (rest, value) = expression(arrow.advance())?;
            (
                rest,
                ExprKind::SetIndex(indexed, whole, index, Box::new(value)),
            )
        }
        // Only an index operator comes after its first argument.
        ExprKind::Apply(mut operator, mut arguments)
            if arguments[0].value.span.start == span.start =>
        {
            if let ExprKind::Var(path) = &mut operator.kind {
                path.name += "<-";
            }
            let (rest, value) = expression(arrow.advance())?;
            arguments.push(Argument::unlabelled(value));
            (rest, ExprKind::Apply(operator, arguments))
        }
        _ => {
            let rule = "`<-` assigns to a record field or an array element; a `ref` takes `:=`";
            return malformed(rule, span.to(arrow.span()));
        }
    };
    rest.finish(span, kind)
}
