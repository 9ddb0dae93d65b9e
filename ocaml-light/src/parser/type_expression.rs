//! Type expressions. From loosest to tightest: `as`, `->`, `*`, application.

use nom::{
    Parser,
    combinator::{opt, peek},
    multi::{many0, separated_list1},
    sequence::{preceded, terminated},
};

use super::{
    Dialect,
    failure::{Parsed, expected, refuse},
    name::{lowercase, tag, type_path, type_variable},
    tokens::{Tokens, close, expect, nested, symbol},
};
use crate::{
    Feature, Span,
    lexer::Class,
    tree::{Label, Name, Row, RowBound, Type, TypeKind},
};

/// A type that may start with `'a 'b.` or `type a b.`
pub(super) fn polymorphic_type(input: Tokens<'_>) -> Parsed<'_, Type> {
    let (rest, variables) = if input.text() == "type" {
        terminated(abstract_types, expect(".")).parse(input)?
    } else {
        match many0(preceded(peek(symbol("'")), type_variable)).parse(input)? {
            (rest, variables) if rest.text() == "." && !variables.is_empty() => {
                (rest.advance(), variables)
            }
            _ => return type_expression(input),
        }
    };
    let (rest, body) = type_expression(rest)?;
    let kind = match input.text() {
        "type" => TypeKind::LocallyAbstract,
        _ => TypeKind::Poly,
    };
    rest.finish(input.span(), kind(variables, Box::new(body)))
}

/// `type a b …`
pub(super) fn abstract_types(keyword: Tokens<'_>) -> Parsed<'_, Vec<Name>> {
    let (mut input, first) = lowercase(keyword.advance(), "a type name")?;
    let mut names = vec![first];
    while *input.class() == Class::Lowercase {
        names.push(input.name());
        input = input.advance();
    }
    Ok((input, names))
}

pub(super) fn type_expression(input: Tokens<'_>) -> Parsed<'_, Type> {
    let (mut rest, mut ty) = nested(input, arrow_type)?;
    while rest.text() == "as" {
        let (after, name) = type_variable(rest.advance())?;
        (rest, ty) = after.finish(input.span(), TypeKind::Alias(Box::new(ty), name))?;
    }
    Ok((rest, ty))
}

fn arrow_type(mut input: Tokens<'_>) -> Parsed<'_, Type> {
    let mut arguments = Vec::new();
    loop {
        let (rest, (label, ty)) = (label, tuple_type).parse(input)?;
        if rest.text() != "->" {
            if label != Label::None {
                return expected(rest, "`->`");
            }
            let arrow = |result, (start, label, argument)| {
                Type::new(
                    TypeKind::Arrow(label, argument, Box::new(result)),
                    rest.since(start),
                )
            };
            return Ok((rest, arguments.into_iter().rfold(ty, arrow)));
        }
        arguments.push((input.span(), label, Box::new(ty)));
        input = rest.advance();
    }
}

/// `name:`, `?name:` or nothing.
fn label(input: Tokens<'_>) -> Parsed<'_, Label> {
    let (name, is_optional) = input.skip("?");
    if *name.class() != Class::Lowercase || name.ahead(1).text != ":" {
        return Ok((input, Label::None));
    }
    let label = match (input.dialect, is_optional) {
        (Dialect::Full, false) => Label::Named,
        (Dialect::Full, true) => Label::Optional,
        (Dialect::Ast, false) => return refuse(Feature::LabelledArguments, name.span()),
        (Dialect::Ast, true) => {
            return refuse(Feature::OptionalArguments, input.span().to(name.span()));
        }
    };
    Ok((name.advance().advance(), label(name.text().to_owned())))
}

fn tuple_type(input: Tokens<'_>) -> Parsed<'_, Type> {
    let (rest, components) = factors(input)?;
    match <[Type; 1]>::try_from(components) {
        Ok([only]) => Ok((rest, only)),
        Err(components) => rest.finish(input.span(), TypeKind::Tuple(components)),
    }
}

/// One or more types separated by `*`.
pub(super) fn factors(input: Tokens<'_>) -> Parsed<'_, Vec<Type>> {
    separated_list1(symbol("*"), applied_type).parse(input)
}

/// An atomic type, then any constructors applied to it.
pub(super) fn applied_type(input: Tokens<'_>) -> Parsed<'_, Type> {
    let (mut rest, mut ty) = match input.text() {
        "(" => parenthesised(input),
        "[" | "[<" | "[>" => variant_type(input),
        _ => leaf(input),
    }?;
    while matches!(rest.class(), Class::Lowercase | Class::Capitalised) {
        (rest, ty) = constructor(rest, input.span(), vec![ty])?;
    }
    Ok((rest, ty))
}

fn leaf(input: Tokens<'_>) -> Parsed<'_, Type> {
    match input.text() {
        "_" => input.advance().finish(input.span(), TypeKind::Any),
        "'" => {
            let (rest, name) = type_variable(input)?;
            rest.finish(input.span(), TypeKind::Var(name))
        }
        "<" | "<..>" | "#" => refuse(Feature::Objects, input.span()),
        _ => constructor(input, input.span(), Vec::new()),
    }
}

fn constructor(input: Tokens<'_>, start: Span, arguments: Vec<Type>) -> Parsed<'_, Type> {
    let what = if arguments.is_empty() {
        "a type"
    } else {
        "a type name"
    };
    let (rest, path) = type_path(input, what)?;
    rest.finish(start, TypeKind::Constructor(path, arguments))
}

/// `(t)` or `(t1, t2, …) name`
fn parenthesised(opener: Tokens<'_>) -> Parsed<'_, Type> {
    let input = opener.advance();
    if input.text() == "module" {
        return refuse(Feature::FirstClassModules, input.span());
    }
    let (rest, types) = separated_list1(symbol(","), type_expression).parse(input)?;
    let (rest, ()) = close(rest, ")", opener)?;
    match <[Type; 1]>::try_from(types) {
        Ok([only]) => Ok((rest, only)),
        Err(arguments) => constructor(rest, opener.span(), arguments),
    }
}

fn variant_type(opener: Tokens<'_>) -> Parsed<'_, Type> {
    let (input, _) = opener.advance().skip("|");
    let (rest, rows) = match (opener.text(), input.text()) {
        ("[>", "]") => (input, Vec::new()),
        (_, "]") => return expected(input, "a variant tag"),
        _ => separated_list1(symbol("|"), row).parse(input)?,
    };
    let (rest, bound) = match opener.text() {
        "[" => (rest, RowBound::Exact),
        "[>" => (rest, RowBound::AtLeast),
        _ => opt(preceded(
            symbol(">"),
            many0(preceded(peek(symbol("`")), tag)),
        ))
        .map(|present| RowBound::AtMost(present.unwrap_or_default()))
        .parse(rest)?,
    };
    let (rest, ()) = close(rest, "]", opener)?;
    rest.finish(opener.span(), TypeKind::Variant(rows, bound))
}

fn row(input: Tokens<'_>) -> Parsed<'_, Row> {
    if input.text() != "`" {
        return type_expression.map(Row::Inherit).parse(input);
    }
    let conjunction = separated_list1(symbol("&"), type_expression);
    let ampersand = opt(symbol("&")).map(|found| found.is_some());
    let (rest, (name, of)) =
        (tag, opt(preceded(symbol("of"), (ampersand, conjunction)))).parse(input)?;
    let (is_constant, arguments) = of.unwrap_or((true, Vec::new()));
    Ok((
        rest,
        Row::Tag {
            name,
            is_constant,
            arguments,
        },
    ))
}
