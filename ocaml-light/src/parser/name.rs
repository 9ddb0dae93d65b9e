//! Names of values, constructors, fields, types and modules.

use nom::{Input, Parser, sequence::preceded};

use super::{
    failure::{Parsed, expected, malformed, refuse},
    tokens::{Tokens, close, expect, nested},
};
use crate::{
    Feature,
    lexer::Class,
    tree::{Name, Path, Type, TypeKind},
};

/// A lowercase identifier, which an error calls `what`.
pub(super) fn lowercase<'t>(input: Tokens<'t>, what: &str) -> Parsed<'t, Name> {
    match input.class() {
        Class::Lowercase => Ok((input.advance(), input.name())),
        _ => expected(input, what),
    }
}

/// Whether the input starts with an operator in parentheses.
pub(super) fn at_operator_name(input: Tokens<'_>) -> bool {
    operator_length(input).is_some()
}

/// The number of tokens of the operator that comes next, within its parentheses.
fn operator_length(input: Tokens<'_>) -> Option<usize> {
    use Class::{AndOperator, Infix, LetOperator, Prefix};
    let (operator, true) = input.skip("(") else {
        return None;
    };
    let text = |distance| operator.ahead(distance).text;
    let length = match operator.class() {
        Infix | Prefix | LetOperator | AndOperator => 1,
        _ if input.is_full() && operator.at_index_operator() => {
            let closer = if (text(2), text(3)) == (";", "..") {
                4
            } else {
                2
            };
            (text(closer) == closer_of(text(1))).then_some(())?;
            closer + 1 + usize::from(text(closer + 1) == "<-")
        }
        _ => return None,
    };
    (text(length) == ")").then_some(length)
}

pub(super) fn closer_of(bracket: &str) -> &'static str {
    match bracket {
        "[" => "]",
        "{" => "}",
        _ => ")",
    }
}

/// Whether the input starts with `(::)`.
pub(super) fn at_cons_name(input: Tokens<'_>) -> bool {
    input.text() == "(" && input.ahead(1).text == "::" && input.ahead(2).text == ")"
}

/// The input after any `M.N.`, and the last of those modules.
fn past_modules(mut input: Tokens<'_>) -> (Tokens<'_>, Option<&str>) {
    let mut module = None;
    while *input.class() == Class::Capitalised && input.ahead(1).text == "." {
        (input, module) = (input.take_from(2), Some(input.text()));
    }
    (input, module)
}

/// Whether the input starts with `(::)` or `M.(::)`.
pub(super) fn at_cons_path(input: Tokens<'_>) -> bool {
    at_cons_name(past_modules(input).0)
}

/// `(::)` or `List.(::)`, which must be there. The second stands for the annotation `_ List.t`.
pub(super) fn cons_path(input: Tokens<'_>) -> Parsed<'_, Option<Type>> {
    let (name, module) = past_modules(input);
    let rest = name.take_from(3);
    match module {
        Some("List") if input.is_full() => {
            let span = rest.since(input.span());
            let (modules, name) = (vec!["List".to_owned()], "t".to_owned());
            let path = Path {
                modules,
                name,
                span,
            };
            let list = TypeKind::Constructor(path, vec![Type::new(TypeKind::Any, span)]);
            Ok((rest, Some(Type::new(list, span))))
        }
        None | Some("List") => Ok((rest, None)),
        Some(_) if input.is_full() => malformed(
            "a module's own `(::)` is not supported in this form; write `M.(head :: tail)`",
            rest.since(input.span()),
        ),
        Some(_) => malformed(
            "only the module `List` has `(::)`",
            rest.since(input.span()),
        ),
    }
}

/// `x` or `( + )`
pub(super) fn value_name(input: Tokens<'_>) -> Parsed<'_, Name> {
    let Some(length) = operator_length(input) else {
        return lowercase(input, "a variable name");
    };
    let rest = input.take_from(length + 2);
    Ok((
        rest,
        Name {
            text: (1..=length)
                .map(|distance| input.ahead(distance).text)
                .collect(),
            span: rest.since(input.span()),
        },
    ))
}

/// An identifier of either case after the token `mark`.
fn marked<'t>(input: Tokens<'t>, mark: &'static str, what: &str) -> Parsed<'t, Name> {
    let identifier = |input: Tokens<'t>| match input.class() {
        Class::Capitalised => Ok((input.advance(), input.name())),
        _ => lowercase(input, what),
    };
    let (rest, name) = preceded(expect(mark), identifier).parse(input)?;
    Ok((
        rest,
        Name {
            span: rest.since(input.span()),
            ..name
        },
    ))
}

/// `` `A ``
pub(super) fn tag(input: Tokens<'_>) -> Parsed<'_, Name> {
    marked(input, "`", "a variant tag")
}

/// `'a`
pub(super) fn type_variable(input: Tokens<'_>) -> Parsed<'_, Name> {
    marked(input, "'", "a type variable")
}

/// `A` or `M.N.A`: a module or a constructor.
pub(super) fn capitalised_path<'t>(input: Tokens<'t>, what: &str) -> Parsed<'t, Path> {
    if *input.class() != Class::Capitalised {
        return expected(input, what);
    }
    let mut path = Path::from(input.name());
    let mut rest = input.advance();
    while rest.text() == "." && rest.ahead(1).class == Class::Capitalised {
        path = qualify(path, rest.advance().name());
        rest = rest.take_from(2);
    }
    Ok((rest, path))
}

/// `M`, `M.N` or `F(M).N`
pub(super) fn extended_module(input: Tokens<'_>) -> Parsed<'_, Path> {
    let (mut rest, mut path) = capitalised_path(input, "a module name")?;
    loop {
        if rest.text() == "(" && rest.is_full() {
            let (after, argument) = nested(rest.advance(), extended_module)?;
            (rest, ()) = close(after, ")", rest)?;
            path.name += &format!("({argument})");
            path.span = rest.since(path.span);
        } else if rest.text() == "." && rest.ahead(1).class == Class::Capitalised {
            path = qualify(path, rest.advance().name());
            rest = rest.take_from(2);
        } else {
            return Ok((rest, path));
        }
    }
}

/// `t`, `M.t` or `F(M).t`
pub(super) fn type_path<'t>(input: Tokens<'t>, what: &str) -> Parsed<'t, Path> {
    if *input.class() != Class::Capitalised || !input.is_full() {
        return lowercase_path(input, what);
    }
    match extended_module(input)? {
        (rest, module) if rest.text() == "." => {
            lowercase(rest.advance(), what).map(|(rest, name)| (rest, qualify(module, name)))
        }
        _ => expected(input, what),
    }
}

/// The name of a module where it is defined, unless that is `_`.
pub(super) fn module_name(input: Tokens<'_>) -> Parsed<'_, Option<Name>> {
    match input.class() {
        Class::Capitalised => Ok((input.advance(), Some(input.name()))),
        _ if input.text() == "_" => Ok((input.advance(), None)),
        _ if input.text() == "rec" => refuse(Feature::RecursiveModules, input.span()),
        _ => expected(input, "a module name, which starts with a capital"),
    }
}

/// `x` or `M.N.x`: a field or a type.
pub(super) fn lowercase_path<'t>(input: Tokens<'t>, what: &str) -> Parsed<'t, Path> {
    if *input.class() != Class::Capitalised {
        return lowercase(input, what).map(|(rest, name)| (rest, name.into()));
    }
    let (rest, module) = capitalised_path(input, what)?;
    match rest.text() {
        "." => lowercase(rest.advance(), what).map(|(rest, name)| (rest, qualify(module, name))),
        "(" if !input.is_full() => refuse(Feature::Functors, module.span),
        _ => expected(input, what),
    }
}

/// `module.name`
pub(super) fn qualify(module: Path, name: Name) -> Path {
    let mut modules = module.modules;
    modules.push(module.name);
    Path {
        modules,
        name: name.text,
        span: module.span.to(name.span),
    }
}

/// The variable that a punned field stands for.
pub(super) fn punned(field: &Path) -> Name {
    Name {
        text: field.name.clone(),
        span: field.span,
    }
}
