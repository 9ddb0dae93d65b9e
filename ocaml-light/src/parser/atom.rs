//! Simple expressions: those that can be a function's argument.

use nom::{Parser, combinator::opt, sequence::preceded};

use super::{
    expression::sequence,
    failure::{Parsed, expected, refuse},
    infix::expression,
    name::{
        self, at_operator_name, capitalised_path, closer_of, lowercase_path, qualify, value_name,
    },
    tokens::{Tokens, close, elements, nested, opened, symbol},
    type_expression::type_expression,
};
use crate::{
    Feature, Span,
    lexer::Class,
    tree::{Argument, Coercion, Constant, Expr, ExprKind, FieldExpr, Indexed, Name, Path, Type},
};

pub(super) fn starts_simple_expression(input: Tokens<'_>) -> bool {
    matches!(
        input.class(),
        Class::Lowercase
            | Class::Capitalised
            | Class::Literal(_)
            | Class::SizedInt(..)
            | Class::Prefix
    ) || matches!(
        input.text(),
        "(" | "[" | "[|" | "{" | "`" | "begin" | "true" | "false"
    )
}

/// Operators that start with `#` bind tighter than application, and to the left.
pub(super) fn simple_expression(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (mut input, mut left) = selection(input)?;
    while *input.class() == Class::Infix && input.text().starts_with('#') {
        (input, left) = hash_operation(input, left)?;
    }
    Ok((input, left))
}

fn hash_operation(operator: Tokens<'_>, left: Expr) -> Parsed<'_, Expr> {
    let (rest, right) = selection(operator.advance())?;
    rest.finish(
        left.span,
        ExprKind::Infix(Box::new(left), operator.name(), Box::new(right)),
    )
}

fn selection(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let (mut input, mut whole) = atom(input)?;
    loop {
        (input, whole) = match input.text() {
            "." => select(input.advance(), whole)?,
            _ if input.is_full() && input.at_index_operator() => {
                index_operation(input, None, whole)?
            }
            _ => return Ok((input, whole)),
        };
    }
}

/// `whole.%(i)` is `( .%() ) whole i`, and `whole.%(i; j)` is `( .%(;..) ) whole [|i; j|]`.
fn index_operation(operator: Tokens<'_>, module: Option<Path>, whole: Expr) -> Parsed<'_, Expr> {
    let opener = operator.advance();
    let closer = closer_of(opener.text());
    let (rest, indices) = elements(opener.advance(), expression, closer, opener)?;
    let (many, index) = match <[Expr; 1]>::try_from(indices) {
        Ok([only]) => ("", only),
        Err(none) if none.is_empty() => return expected(opener.advance(), "an index"),
        Err(all) => (
            ";..",
            Expr::new(ExprKind::Array(all), rest.since(opener.span())),
        ),
    };
    let name = Name {
        text: [operator.text(), opener.text(), many, closer].concat(),
        span: operator.span(),
    };
    let path = match module {
        Some(module) => qualify(module, name),
        None => name.into(),
    };
    let (start, span) = (whole.span, path.span);
    let function = Box::new(Expr::new(ExprKind::Var(path), span));
    rest.finish(
        start,
        ExprKind::Apply(function, [whole, index].map(Argument::unlabelled).into()),
    )
}

/// What follows `whole.`
fn select(input: Tokens<'_>, whole: Expr) -> Parsed<'_, Expr> {
    let (indexed, closer) = match input.text() {
        "(" => (Indexed::Array, ")"),
        "[" => (Indexed::String, "]"),
        "{" => return refuse(Feature::Bigarrays, input.span()),
        _ if input.is_full()
            && *input.class() == Class::Capitalised
            && let Ok((rest, module)) = capitalised_path(input, "a module name")
            && rest.at_index_operator() =>
        {
            return index_operation(rest, Some(module), whole);
        }
        _ => {
            let (rest, field) = lowercase_path(input, "a field name")?;
            return rest.finish(whole.span, ExprKind::Field(Box::new(whole), field));
        }
    };
    let (rest, index) = sequence(input.advance())?;
    let (rest, ()) = close(rest, closer, input)?;
    rest.finish(
        whole.span,
        ExprKind::Index(indexed, Box::new(whole), Box::new(index)),
    )
}

fn atom(input: Tokens<'_>) -> Parsed<'_, Expr> {
    let parser: fn(Tokens<'_>) -> Parsed<'_, ExprKind> = match (input.class(), input.text()) {
        (Class::Prefix, _) => prefix_operation,
        (Class::Capitalised, _) => qualified,
        (_, "(") if !at_operator_name(input) => parenthesised,
        (_, "begin") => parenthesised,
        (_, "[" | "[|") => list,
        (_, "{") => record,
        _ => leaf,
    };
    let (rest, kind) = parser(input)?;
    rest.finish(input.span(), kind)
}

fn leaf(input: Tokens<'_>) -> Parsed<'_, ExprKind> {
    match (input.class(), input.text()) {
        (Class::Lowercase, _) | (_, "(") => {
            value_name.map(Path::from).map(ExprKind::Var).parse(input)
        }
        (Class::Literal(literal), _) => Ok((input.advance(), ExprKind::Constant(*literal.clone()))),
        (&Class::SizedInt(width, value), _) if input.is_full() => {
            Ok((input.advance(), ExprKind::SizedInt(width, value)))
        }
        (_, word @ ("true" | "false")) => Ok((
            input.advance(),
            ExprKind::Constant(Constant::Bool(word == "true")),
        )),
        (_, "`") => name::tag
            .map(|tag| ExprKind::Variant(tag, None))
            .parse(input),
        _ => expected(input, "an expression"),
    }
}

/// `!e`, which binds tighter than selection: `!r.f` is `(!r).f`.
fn prefix_operation(input: Tokens<'_>) -> Parsed<'_, ExprKind> {
    let (rest, argument) = nested(input.advance(), atom)?;
    Ok((rest, ExprKind::Prefix(input.name(), Box::new(argument))))
}

/// `C`, `M.C`, `M.x` or `M.(e)`
fn qualified(input: Tokens<'_>) -> Parsed<'_, ExprKind> {
    let (rest, path) = capitalised_path(input, "a constructor")?;
    let (rest, true) = rest.skip(".") else {
        return Ok((rest, ExprKind::Construct(path, None)));
    };
    if matches!(rest.text(), "(" | "[" | "[|" | "{") && !at_operator_name(rest) {
        let (rest, body) = opened(rest, sequence, atom)?;
        return Ok((rest, ExprKind::Open(path, Box::new(body))));
    }
    let (rest, name) = value_name(rest)?;
    Ok((rest, ExprKind::Var(qualify(path, name))))
}

/// `( … )` or `begin … end`
fn parenthesised(opener: Tokens<'_>) -> Parsed<'_, ExprKind> {
    let closer = if opener.text() == "(" { ")" } else { "end" };
    let input = opener.advance();
    match input.text() {
        "module" | "val" => return refuse(Feature::FirstClassModules, input.span()),
        text if text == closer => return Ok((input.advance(), ExprKind::Constant(Constant::Unit))),
        _ => {}
    }
    let (input, inner) = sequence(input)?;
    close_parenthesis(input, inner, closer, opener)
}

fn close_parenthesis<'t>(
    input: Tokens<'t>,
    mut inner: Expr,
    closer: &str,
    opener: Tokens<'t>,
) -> Parsed<'t, ExprKind> {
    let (input, constraint) = match closer {
        ")" => type_constraint(input)?,
        _ => (input, TypeConstraint::default()),
    };
    let (input, ()) = close(input, closer, opener)?;
    let span = input.since(opener.span());
    if constraint.is_absent()
        && let ExprKind::Fun(parameters, _) = &mut inner.kind
        && let Some(first) = parameters.first_mut()
        && first.function_span == inner.span
    {
        first.function_span = span;
    }
    Ok((input, constraint.apply(inner, span).into_kind()))
}

/// `: t`, `:> t`, both or neither.
#[derive(Default)]
pub(super) struct TypeConstraint {
    annotation: Option<Box<Type>>,
    coercion: Option<Box<Coercion>>,
}

impl TypeConstraint {
    fn is_absent(&self) -> bool {
        self.annotation.is_none() && self.coercion.is_none()
    }

    /// Wraps `value` in a node, with this span, for each part that is present.
    pub fn apply(self, mut value: Expr, span: Span) -> Expr {
        if let Some(ty) = self.annotation {
            value = Expr::new(ExprKind::Annotated(Box::new(value), ty), span);
        }
        if let Some(coercion) = self.coercion {
            value = Expr::new(ExprKind::Coerce(Box::new(value), coercion), span);
        }
        value
    }
}

pub(super) fn type_constraint(input: Tokens<'_>) -> Parsed<'_, TypeConstraint> {
    let part = |mark| opt(preceded(symbol(mark), type_expression));
    let (rest, (mut annotation, target)) = (part(":"), part(":>")).parse(input)?;
    let coercion = target.map(|to| {
        let from = annotation.take_if(|_| input.is_full());
        Box::new(Coercion { from, to })
    });
    let annotation = annotation.map(Box::new);
    Ok((
        rest,
        TypeConstraint {
            annotation,
            coercion,
        },
    ))
}

fn list(opener: Tokens<'_>) -> Parsed<'_, ExprKind> {
    let is_list = opener.text() == "[";
    let closer = if is_list { "]" } else { "|]" };
    let (rest, values) = elements(opener.advance(), expression, closer, opener)?;
    Ok((
        rest,
        if is_list {
            ExprKind::List(values)
        } else {
            ExprKind::Array(values)
        },
    ))
}

fn record(opener: Tokens<'_>) -> Parsed<'_, ExprKind> {
    let mut input = opener.advance();
    let mut base = None;
    if starts_simple_expression(input) && !starts_field(input) {
        let (rest, value) = nested(input, simple_expression)?;
        if rest.text() != "with" {
            return match value.kind {
                ExprKind::Construct(..) | ExprKind::Constant(_) => expected(input, "a field name"),
                _ => expected(rest, "`=` or `with`"),
            };
        }
        (input, base) = (rest.advance(), Some(Box::new(value)));
    }
    if input.text() == "}" {
        return expected(input, "a field name");
    }
    let (rest, fields) = elements(input, field, "}", opener)?;
    Ok((rest, ExprKind::Record { base, fields }))
}

fn starts_field(input: Tokens<'_>) -> bool {
    lowercase_path(input, "a field name")
        .is_ok_and(|(rest, _)| matches!(rest.text(), "=" | ";" | "}" | ":" | ":>"))
}

fn field(input: Tokens<'_>) -> Parsed<'_, FieldExpr> {
    let (rest, field) = lowercase_path(input, "a field name")?;
    let (rest, constraint) = type_constraint(rest)?;
    let (rest, value) = match rest.skip("=") {
        (rest, true) => expression(rest)?,
        _ => (
            rest,
            Expr::new(ExprKind::Var(name::punned(&field).into()), field.span),
        ),
    };
    let value = constraint.apply(value, rest.since(field.span));
    Ok((rest, FieldExpr { field, value }))
}
