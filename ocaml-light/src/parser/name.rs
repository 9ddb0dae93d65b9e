//! Names of values, constructors, fields, types and modules.

use nom::{Input, Parser, sequence::preceded};

use super::{
    Dialect,
    failure::{Parsed, expected, malformed, refuse},
    tokens::{Tokens, expect},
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
    use Class::{AndOperator, Infix, LetOperator, Prefix};
    input.text() == "("
        && matches!(
            input.ahead(1).class,
            Infix | Prefix | LetOperator | AndOperator
        )
        && input.ahead(2).text == ")"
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
        Some("List") if input.dialect == Dialect::Full => {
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
        Some(_) => malformed(
            "only the module `List` has `(::)`",
            rest.since(input.span()),
        ),
    }
}

/// `x` or `( + )`
pub(super) fn value_name(input: Tokens<'_>) -> Parsed<'_, Name> {
    if !at_operator_name(input) {
        return lowercase(input, "a variable name");
    }
    let rest = input.take_from(3);
    Ok((
        rest,
        Name {
            text: input.ahead(1).text.to_owned(),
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

/// `x` or `M.N.x`: a field or a type.
pub(super) fn lowercase_path<'t>(input: Tokens<'t>, what: &str) -> Parsed<'t, Path> {
    if *input.class() != Class::Capitalised {
        return lowercase(input, what).map(|(rest, name)| (rest, name.into()));
    }
    let (rest, module) = capitalised_path(input, what)?;
    match rest.text() {
        "." => lowercase(rest.advance(), what).map(|(rest, name)| (rest, qualify(module, name))),
        "(" => refuse(Feature::Functors, module.span),
        _ => expected(input, what),
    }
}

/// The module after `open` or `open!`.
pub(super) fn opened_module(input: Tokens<'_>) -> Parsed<'_, Path> {
    let (rest, module) = capitalised_path(input.skip("!").0, "a module name")?;
    if rest.text() == "(" {
        return refuse(Feature::Functors, module.span);
    }
    Ok((rest, module))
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
