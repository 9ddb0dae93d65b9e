//! The items of a signature or an `.mli` file.

use nom::{Input, Parser, combinator::opt, sequence::preceded};

use super::{
    failure::{Parsed, expected, malformed},
    module_type::{functor_parameters, functor_type, module_type},
    name::{capitalised_path, extended_module, lowercase, module_name, value_name},
    tokens::{Tokens, expect, symbol},
    type_definition::{
        defining_symbol, exception_definition, local_type_definition, type_definition,
        type_extension,
    },
    type_expression::type_expression,
};
use crate::{
    lexer::Class,
    tree::{Constant, ModuleType, Name, Specification, SpecificationKind, ValueDescription},
};

/// The specifications up to an `end`, or to the end of the input.
pub(super) fn specifications(mut input: Tokens<'_>) -> Parsed<'_, Vec<Specification>> {
    let mut all = Vec::new();
    while *input.class() != Class::End && input.text() != "end" {
        if input.text() == ";;" {
            input = input.advance();
            continue;
        }
        let (rest, kind) = specification(input)?;
        let span = rest.since(input.span());
        all.push(Specification { kind, span });
        input = rest;
    }
    Ok((input, all))
}

fn specification(input: Tokens<'_>) -> Parsed<'_, SpecificationKind> {
    use SpecificationKind as Kind;
    match input.text() {
        "val" | "external" => value_description.map(Kind::Value).parse(input),
        "type" => match defining_symbol(input) {
            "+=" => type_extension.map(Kind::Extension).parse(input),
            ":=" => local_type_definition.map(Kind::LocalType).parse(input),
            _ => type_definition.map(Kind::Type).parse(input),
        },
        "exception" => exception_definition.map(Kind::Exception).parse(input),
        "open" => extended_module
            .map(Kind::Open)
            .parse(input.advance().skip("!").0),
        "include" => module_type.map(Kind::Include).parse(input.advance()),
        "module" if input.ahead(1).text == "type" => match module_type_definition(input)? {
            (rest, (name, None)) if rest.text() == ":=" => {
                let (rest, ty) = module_type(rest.advance())?;
                Ok((rest, Kind::LocalModuleType(name, ty)))
            }
            (rest, (name, ty)) => Ok((rest, Kind::ModuleType(name, ty))),
        },
        "module" => module_specification(input),
        "let" => malformed(
            "a signature gives the type of a value with `val`, as in `val x : int`",
            input.span(),
        ),
        _ => expected(input, "`val`, `type`, `exception`, `module` or `include`"),
    }
}

fn module_specification(keyword: Tokens<'_>) -> Parsed<'_, SpecificationKind> {
    let (rest, name) = module_name(keyword.advance())?;
    match (name, rest.text()) {
        (Some(name), "=") => capitalised_path(rest.advance(), "a module name")
            .map(|(rest, path)| (rest, SpecificationKind::Alias(name, path))),
        (Some(name), ":=") => extended_module(rest.advance())
            .map(|(rest, path)| (rest, SpecificationKind::LocalModule(name, path))),
        (name, _) => {
            let (rest, (parameters, (), ty)) =
                (functor_parameters, expect(":"), module_type).parse(rest)?;
            Ok((
                rest,
                SpecificationKind::Module(name, functor_type(parameters, ty)),
            ))
        }
    }
}

/// `module type S` or `module type S = …`
pub(super) fn module_type_definition(
    keyword: Tokens<'_>,
) -> Parsed<'_, (Name, Option<ModuleType>)> {
    let input = keyword.take_from(2);
    let (rest, name) = match input.class() {
        Class::Capitalised => (input.advance(), input.name()),
        _ => lowercase(input, "the name of a module type")?,
    };
    let (rest, ty) = opt(preceded(symbol("="), module_type)).parse(rest)?;
    Ok((rest, (name, ty)))
}

/// `val x : t` or `external x : t = "…"`
pub(super) fn value_description(keyword: Tokens<'_>) -> Parsed<'_, ValueDescription> {
    let (mut rest, (name, (), ty)) =
        (value_name, expect(":"), type_expression).parse(keyword.advance())?;
    let mut primitives = Vec::new();
    if keyword.text() == "external" {
        (rest, ()) = expect("=")(rest)?;
        while let Class::Literal(literal) = rest.class()
            && let Constant::String(bytes) = &**literal
        {
            let (text, span) = (String::from_utf8_lossy(bytes).into_owned(), rest.span());
            primitives.push(Name { text, span });
            rest = rest.advance();
        }
        if primitives.is_empty() {
            return expected(rest, "the name of a primitive, as a string");
        }
    }
    Ok((
        rest,
        ValueDescription {
            name,
            ty,
            primitives,
        },
    ))
}
