//! Patterns. From loosest to tightest: `as`, `|`, `,`, `::`, constructor application.

use nom::{Parser, combinator::opt, sequence::preceded};

use super::{
    failure::{Parsed, expected, malformed, refuse},
    name::{
        self, at_cons_path, at_operator_name, capitalised_path, cons_path, lowercase_path,
        type_path, value_name,
    },
    tokens::{Tokens, close, elements, nested, opened, symbol},
    type_expression::type_expression,
};
use crate::{
    Feature,
    lexer::{Class, negate},
    tree::{Constant, FieldPattern, Pattern, PatternKind},
};

pub(super) fn pattern(input: Tokens<'_>) -> Parsed<'_, Pattern> {
    let (input, first) = operand(input)?;
    operators(input, first)
}

/// Continues a pattern whose first operand has been read.
fn operators(mut input: Tokens<'_>, mut last: Pattern) -> Parsed<'_, Pattern> {
    let (mut heads, mut components, mut alternatives) = (Vec::new(), Vec::new(), Vec::new());
    loop {
        match input.text() {
            "::" => heads.push(last),
            "," => components.push(cons(&mut heads, last)),
            operator => {
                let tuple = group(&mut components, cons(&mut heads, last), PatternKind::Tuple);
                if operator == "|" {
                    alternatives.push(tuple);
                } else {
                    let whole = group(&mut alternatives, tuple, PatternKind::Or);
                    if operator != "as" {
                        return Ok((input, whole));
                    }
                    // An alias takes everything on its left, then is an operand itself.
                    let (rest, name) = value_name(input.advance())?;
                    (input, last) =
                        rest.finish(whole.span, PatternKind::Alias(Box::new(whole), name))?;
                    continue;
                }
            }
        }
        (input, last) = operand(input.advance())?;
    }
}

fn cons(heads: &mut Vec<Pattern>, tail: Pattern) -> Pattern {
    heads.drain(..).rfold(tail, |tail, head| {
        let span = head.span.to(tail.span);
        Pattern::new(PatternKind::Cons(Box::new(head), Box::new(tail)), span)
    })
}

fn group(
    earlier: &mut Vec<Pattern>,
    last: Pattern,
    kind: fn(Vec<Pattern>) -> PatternKind,
) -> Pattern {
    let Some(first) = earlier.first() else {
        return last;
    };
    let span = first.span.to(last.span);
    earlier.push(last);
    Pattern::new(kind(std::mem::take(earlier)), span)
}

fn operand(input: Tokens<'_>) -> Parsed<'_, Pattern> {
    nested(input, |input| match (input.class(), input.text()) {
        (_, "lazy") => prefixed(input, simple_pattern, PatternKind::Lazy),
        (_, "exception") => prefixed(input, operand, PatternKind::Exception),
        _ if at_cons_path(input) => prefix_cons(input),
        (Class::Capitalised, _) | (_, "`") => application(input),
        _ => simple_pattern(input),
    })
}

fn prefixed<'t>(
    input: Tokens<'t>,
    argument: fn(Tokens<'t>) -> Parsed<'t, Pattern>,
    kind: fn(Box<Pattern>) -> PatternKind,
) -> Parsed<'t, Pattern> {
    let (rest, argument) = argument(input.advance())?;
    rest.finish(input.span(), kind(Box::new(argument)))
}

/// A constructor or tag, with its argument if one follows.
fn application(input: Tokens<'_>) -> Parsed<'_, Pattern> {
    let (mut rest, mut head) = simple_pattern(input)?;
    if let PatternKind::Construct(_, slot) | PatternKind::Variant(_, slot) = &mut head.kind
        && (starts_simple_pattern(rest) || matches!(rest.text(), "lazy" | "exception"))
    {
        if rest.text() == "(" && rest.ahead(1).text == "type" {
            return refuse(Feature::Gadts, rest.ahead(1).span);
        }
        let (after, argument) = operand(rest)?;
        *slot = Some(Box::new(argument));
        head.span = after.since(head.span);
        rest = after;
    }
    Ok((rest, head))
}

/// `(::) (head, tail)` or `(::) _`
fn prefix_cons(input: Tokens<'_>) -> Parsed<'_, Pattern> {
    let (after_path, list) = cons_path(input)?;
    let (rest, argument) = operand(after_path)?;
    let span = argument.span;
    let pair = match argument.into_kind() {
        PatternKind::Tuple(components) => components,
        PatternKind::Any => vec![Pattern::new(PatternKind::Any, span); 2],
        _ => Vec::new(),
    };
    let Ok([head, tail]) = <[Pattern; 2]>::try_from(pair) else {
        return malformed("`(::)` takes a pair", span);
    };
    let (rest, cons) = rest.finish(input.span(), PatternKind::Cons(head.into(), tail.into()))?;
    match list {
        Some(list) => rest.finish(
            input.span(),
            PatternKind::Annotated(cons.into(), list.into()),
        ),
        None => Ok((rest, cons)),
    }
}

pub(super) fn starts_simple_pattern(input: Tokens<'_>) -> bool {
    matches!(
        input.class(),
        Class::Lowercase | Class::Capitalised | Class::Literal(_) | Class::SizedInt(..)
    ) || matches!(
        input.text(),
        "_" | "(" | "[" | "[|" | "{" | "`" | "true" | "false" | "-" | "+" | "#" | "begin"
    )
}

/// A pattern that can be a function's parameter.
pub(super) fn simple_pattern(input: Tokens<'_>) -> Parsed<'_, Pattern> {
    let (rest, kind) = match input.text() {
        "(" if !at_operator_name(input) => parenthesised(input),
        "[" => list(input, "]", PatternKind::List),
        "[|" => list(input, "|]", PatternKind::Array),
        "{" => record(input),
        _ if *input.class() == Class::Capitalised => constructor_or_open(input),
        _ => leaf(input),
    }?;
    rest.finish(input.span(), kind)
}

fn leaf(input: Tokens<'_>) -> Parsed<'_, PatternKind> {
    let digits = if matches!(input.text(), "-" | "+") {
        input.advance()
    } else {
        input
    };
    if let (&Class::SizedInt(width, value), true) = (digits.class(), input.is_full()) {
        let value = if input.text() == "-" {
            width.wrap(value.wrapping_neg())
        } else {
            value
        };
        return Ok((digits.advance(), PatternKind::SizedInt(width, value)));
    }
    match (input.class(), input.text()) {
        (Class::Lowercase, _) | (_, "(") => value_name.map(PatternKind::Var).parse(input),
        (Class::Literal(_), _) | (_, "-" | "+") => constant_or_range(input),
        (_, "_") => Ok((input.advance(), PatternKind::Any)),
        (_, word @ ("true" | "false")) => Ok((
            input.advance(),
            PatternKind::Constant(Constant::Bool(word == "true")),
        )),
        // OCaml Light counts `begin end` among the constants.
        (_, "begin") => {
            let (rest, ()) = close(input.advance(), "end", input)?;
            Ok((rest, PatternKind::Constant(Constant::Unit)))
        }
        (_, "`") => name::tag
            .map(|tag| PatternKind::Variant(tag, None))
            .parse(input),
        (_, "#") if input.is_full() => type_path(input.advance(), "a type name")
            .map(|(rest, path)| (rest, PatternKind::Tags(path))),
        (_, "#") => refuse(Feature::TypePatterns, input.span()),
        _ => expected(input, "a pattern"),
    }
}

fn constant_or_range(input: Tokens<'_>) -> Parsed<'_, PatternKind> {
    let (rest, bounds) = (constant, opt(preceded(symbol(".."), constant))).parse(input)?;
    match bounds {
        (constant, None) => Ok((rest, PatternKind::Constant(constant))),
        (Constant::Char(a), Some(Constant::Char(b))) => {
            Ok((rest, PatternKind::CharRange(a.min(b), a.max(b))))
        }
        _ => malformed(
            "only characters can form a range pattern",
            rest.since(input.span()),
        ),
    }
}

fn constant(input: Tokens<'_>) -> Parsed<'_, Constant> {
    let sign = Some(input.text()).filter(|text| matches!(*text, "-" | "+"));
    let input = if sign.is_some() {
        input.advance()
    } else {
        input
    };
    let Class::Literal(literal) = input.class() else {
        return expected(
            input,
            if sign.is_some() {
                "a number"
            } else {
                "a character"
            },
        );
    };
    let constant = match (sign, &**literal) {
        (Some("-"), Constant::Int(value)) => Constant::Int(negate(*value)),
        (Some("-"), Constant::Float(value)) => Constant::Float(-value),
        (None, constant) | (_, constant @ (Constant::Int(_) | Constant::Float(_))) => {
            constant.clone()
        }
        _ => return expected(input, "a number"),
    };
    Ok((input.advance(), constant))
}

fn constructor_or_open(input: Tokens<'_>) -> Parsed<'_, PatternKind> {
    let (rest, path) = capitalised_path(input, "a constructor")?;
    let (rest, true) = rest.skip(".") else {
        return Ok((rest, PatternKind::Construct(path, None)));
    };
    if !matches!(rest.text(), "(" | "[" | "[|" | "{") {
        return expected(rest, "a constructor");
    }
    let (rest, inner) = opened(rest, pattern, simple_pattern)?;
    Ok((rest, PatternKind::Open(path, Box::new(inner))))
}

fn parenthesised(opener: Tokens<'_>) -> Parsed<'_, PatternKind> {
    let input = opener.advance();
    match input.text() {
        ")" => return Ok((input.advance(), PatternKind::Constant(Constant::Unit))),
        "module" => return refuse(Feature::FirstClassModules, input.span()),
        _ => {}
    }
    let (input, inner) = pattern(input)?;
    annotation_and_parenthesis(input, inner, opener)
}

fn annotation_and_parenthesis<'t>(
    input: Tokens<'t>,
    inner: Pattern,
    opener: Tokens<'t>,
) -> Parsed<'t, PatternKind> {
    let (input, ty) = opt(preceded(symbol(":"), type_expression)).parse(input)?;
    let (input, ()) = close(input, ")", opener)?;
    match ty {
        Some(ty) => Ok((input, PatternKind::Annotated(Box::new(inner), Box::new(ty)))),
        None => Ok((input, inner.into_kind())),
    }
}

fn list<'t>(
    opener: Tokens<'t>,
    closer: &str,
    kind: fn(Vec<Pattern>) -> PatternKind,
) -> Parsed<'t, PatternKind> {
    let (rest, patterns) = elements(opener.advance(), pattern, closer, opener)?;
    Ok((rest, kind(patterns)))
}

fn record(opener: Tokens<'_>) -> Parsed<'_, PatternKind> {
    let mut input = opener.advance();
    let mut fields = Vec::new();
    let open = loop {
        let (rest, parsed) = field(input)?;
        fields.push(parsed);
        let more;
        (input, more) = rest.skip(";");
        match input.text() {
            "_" if more => {
                input = input.advance().skip(";").0;
                break true;
            }
            next if !more || next == "}" => break false,
            _ => {}
        }
    };
    let (input, ()) = close(input, "}", opener)?;
    Ok((input, PatternKind::Record { fields, open }))
}

fn field(input: Tokens<'_>) -> Parsed<'_, FieldPattern> {
    let (rest, field) = lowercase_path(input, "a field name")?;
    let (rest, ty) = opt(preceded(symbol(":"), type_expression)).parse(rest)?;
    let (rest, mut pattern) = match rest.skip("=") {
        (rest, true) => pattern(rest)?,
        _ => (
            rest,
            Pattern::new(PatternKind::Var(name::punned(&field)), field.span),
        ),
    };
    if let Some(ty) = ty {
        let kind = PatternKind::Annotated(Box::new(pattern), Box::new(ty));
        pattern = Pattern::new(kind, rest.since(field.span));
    }
    Ok((rest, FieldPattern { field, pattern }))
}
