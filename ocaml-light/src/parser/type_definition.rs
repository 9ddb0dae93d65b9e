//! Definitions of types and exceptions.

use nom::{
    Input, Parser,
    multi::{many0, separated_list1},
    sequence::{preceded, separated_pair},
};

use super::{
    failure::{Parsed, expected, malformed, refuse},
    name::{
        at_cons_name, capitalised_path, lowercase, lowercase_path, punned, type_path, type_variable,
    },
    tokens::{Tokens, close, elements, expect, symbol},
    type_expression::{factors, polymorphic_type, type_expression},
};
use crate::{
    Feature, Span,
    lexer::Class,
    tree::{
        ConstructorArguments, ConstructorDeclaration, ExceptionDefinition, FieldDeclaration, Name,
        Path, Representation, Type, TypeDeclaration, TypeDefinition, TypeExtension, TypeParameter,
        Variance,
    },
};

pub(super) fn type_definition(keyword: Tokens<'_>) -> Parsed<'_, TypeDefinition> {
    declarations(keyword, "=")
}

/// `type t := … and …`
pub(super) fn local_type_definition(keyword: Tokens<'_>) -> Parsed<'_, TypeDefinition> {
    let (rest, mut definition) = declarations(keyword, ":=")?;
    definition.recursive = false;
    Ok((rest, definition))
}

/// What follows the name of the first type after `type`, such as `=` or `+=`.
pub(super) fn defining_symbol(keyword: Tokens<'_>) -> &str {
    let name = parameters(keyword.advance()).and_then(|(rest, _)| type_path(rest, ""));
    name.map_or("", |(rest, _)| rest.text())
}

/// `type t += …`
pub(super) fn type_extension(keyword: Tokens<'_>) -> Parsed<'_, TypeExtension> {
    let (rest, parameters) = parameters(keyword.advance())?;
    let (rest, extended) = type_path(rest, "a type name")?;
    if !rest.is_full() {
        return refuse(Feature::ExtensibleVariants, rest.span());
    }
    let (rest, private) = rest.advance().skip("private");
    let (rest, constructors) =
        separated_list1(symbol("|"), extension_constructor).parse(rest.skip("|").0)?;
    let extension = TypeExtension {
        parameters: parameters.into_iter().map(|(each, _)| each).collect(),
        extended,
        private,
        constructors,
    };
    Ok((rest, extension))
}

/// `type 'a M.t = …` or `type 'a M.t := …` after `with`, and whether it is the second.
pub(super) fn type_refinement(keyword: Tokens<'_>) -> Parsed<'_, (Path, TypeDeclaration, bool)> {
    let (rest, parameters) = parameters(keyword.advance())?;
    let (rest, target) = lowercase_path(rest, "a type name")?;
    let symbol = rest.text();
    if !matches!(symbol, "=" | ":=") {
        return expected(rest, "`=` or `:=`");
    }
    let (rest, private) = rest.advance().skip("private");
    if starts_representation(rest) {
        let rule = "`with type` takes a type expression, not constructors or fields";
        return malformed(rule, rest.span());
    }
    let (rest, manifest) = type_expression.map(Some).parse(rest)?;
    let body = (manifest, private, Representation::Abstract);
    let (rest, declaration) =
        constrained(rest, keyword.span(), (parameters, punned(&target)), body)?;
    Ok((rest, (target, declaration, symbol == ":=")))
}

fn declarations<'t>(mut keyword: Tokens<'t>, equals: &str) -> Parsed<'t, TypeDefinition> {
    let (mut input, nonrec) = keyword.advance().skip("nonrec");
    let mut declarations = Vec::new();
    loop {
        let (rest, head) = (parameters, |input| lowercase(input, "a type name")).parse(input)?;
        let (rest, body) = body(rest, equals)?;
        let (rest, parsed) = constrained(rest, keyword.span(), head, body)?;
        declarations.push(parsed);
        if rest.text() != "and" {
            return Ok((
                rest,
                TypeDefinition {
                    recursive: !nonrec,
                    declarations,
                },
            ));
        }
        (keyword, input) = (rest, rest.advance());
    }
}

/// The parameters of a type, each with whether it is injective, and its name.
type Head = (Vec<(TypeParameter, bool)>, Name);

/// The manifest of a type, whether it is private, and its representation.
type Body = (Option<Type>, bool, Representation);

/// What follows the name of a type, from any `equals` on.
fn body<'t>(mut input: Tokens<'t>, equals: &str) -> Parsed<'t, Body> {
    let (mut manifest, mut private, mut representation) = (None, false, Representation::Abstract);
    while input.text() == if manifest.is_none() { equals } else { "=" } {
        (input, private) = input.advance().skip("private");
        if manifest.is_some() || starts_representation(input) {
            (input, representation) = own_representation(input)?;
            break;
        }
        (input, manifest) = type_expression.map(Some).parse(input)?;
    }
    Ok((input, (manifest, private, representation)))
}

/// The declaration that starts at `keyword`, and ends with any constraints.
fn constrained(
    input: Tokens<'_>,
    keyword: Span,
    (parameters, name): Head,
    (manifest, private, representation): Body,
) -> Parsed<'_, TypeDeclaration> {
    let injective = (0..)
        .zip(&parameters)
        .filter(|(_, (_, is_injective))| *is_injective);
    let injective = injective.map(|(index, _)| index).collect();
    let equation = separated_pair(type_expression, expect("="), type_expression);
    let (input, constraints) = many0(preceded(symbol("constraint"), equation)).parse(input)?;
    let span = input.since(keyword);
    let declaration = TypeDeclaration {
        parameters: parameters.into_iter().map(|(each, _)| each).collect(),
        injective,
        name,
        manifest,
        private,
        representation,
        constraints,
        is_unboxed: input.ahead(0).preceded_by.has_unboxed,
        span,
    };
    Ok((input, declaration))
}

fn parameters(input: Tokens<'_>) -> Parsed<'_, Vec<(TypeParameter, bool)>> {
    match input.text() {
        "(" => {
            let (rest, parameters) =
                separated_list1(symbol(","), parameter).parse(input.advance())?;
            let (rest, ()) = close(rest, ")", input)?;
            Ok((rest, parameters))
        }
        text if matches!(text, "'" | "_") || is_variance(text) => {
            parameter.map(|only| vec![only]).parse(input)
        }
        _ => Ok((input, Vec::new())),
    }
}

fn is_variance(text: &str) -> bool {
    matches!(text, "+" | "-" | "!" | "+!" | "-!" | "!+" | "!-")
}

/// A parameter, and whether `!` marks it as injective.
fn parameter(mut input: Tokens<'_>) -> Parsed<'_, (TypeParameter, bool)> {
    let (mut variance, mut is_injective) = (None, false);
    while is_variance(input.text()) && (variance.is_none() || input.text() == "!") {
        is_injective |= input.text().contains('!');
        match input.text().trim_matches('!') {
            "+" => variance = Some(Variance::Covariant),
            "-" => variance = Some(Variance::Contravariant),
            _ => {}
        }
        input = input.advance();
    }
    let (input, name) = match input.skip("_") {
        (rest, true) => (rest, None),
        _ => type_variable.map(Some).parse(input)?,
    };
    Ok((input, (TypeParameter { name, variance }, is_injective)))
}

fn starts_representation(input: Tokens<'_>) -> bool {
    matches!(input.text(), "|" | "{" | "..")
        || constructor_name(input).is_some() && !matches!(input.ahead(1).text, "." | "(")
}

fn own_representation(input: Tokens<'_>) -> Parsed<'_, Representation> {
    let (rest, has_bar) = input.skip("|");
    match input.text() {
        ".." if input.is_full() => Ok((input.advance(), Representation::Extensible)),
        ".." => refuse(Feature::ExtensibleVariants, input.span()),
        "{" => fields.map(Representation::Record).parse(input),
        _ if has_bar && constructor_name(rest).is_none() => {
            Ok((rest, Representation::Variant(Vec::new())))
        }
        _ => separated_list1(symbol("|"), constructor)
            .map(Representation::Variant)
            .parse(rest),
    }
}

fn constructor_name(input: Tokens<'_>) -> Option<(Tokens<'_>, Name)> {
    let (text, length) = match (input.text(), input.ahead(1).text) {
        ("[", "]") => ("[]", 2),
        ("(", ")") => ("()", 2),
        (word @ ("true" | "false"), _) => (word, 1),
        (word, _) if *input.class() == Class::Capitalised => (word, 1),
        _ if at_cons_name(input) => ("::", 3),
        _ => return None,
    };
    let rest = input.take_from(length);
    Some((
        rest,
        Name {
            text: text.to_owned(),
            span: rest.since(input.span()),
        },
    ))
}

fn constructor(input: Tokens<'_>) -> Parsed<'_, ConstructorDeclaration> {
    let Some((input, name)) = constructor_name(input) else {
        return expected(input, "a constructor name");
    };
    let (input, arguments) = match (input.text(), input.ahead(1).text) {
        (":", _) => return refuse(Feature::Gadts, name.span.to(input.span())),
        ("of", "{") => fields
            .map(ConstructorArguments::Record)
            .parse(input.advance())?,
        ("of", _) => factors
            .map(ConstructorArguments::Tuple)
            .parse(input.advance())?,
        _ => (input, ConstructorArguments::Tuple(Vec::new())),
    };
    Ok((input, ConstructorDeclaration { name, arguments }))
}

fn fields(opener: Tokens<'_>) -> Parsed<'_, Vec<FieldDeclaration>> {
    let input = opener.advance();
    if input.text() == "}" {
        return expected(input, "a field name");
    }
    elements(input, field, "}", opener)
}

fn field(input: Tokens<'_>) -> Parsed<'_, FieldDeclaration> {
    let (input, mutable) = input.skip("mutable");
    let (input, name) = lowercase(input, "a field name")?;
    let (input, ty) = preceded(expect(":"), polymorphic_type).parse(input)?;
    Ok((input, FieldDeclaration { mutable, name, ty }))
}

pub(super) fn exception_definition(keyword: Tokens<'_>) -> Parsed<'_, ExceptionDefinition> {
    extension_constructor(keyword.advance())
}

fn extension_constructor(input: Tokens<'_>) -> Parsed<'_, ExceptionDefinition> {
    match constructor_name(input) {
        Some((rest, name)) if rest.text() == "=" => {
            let (rest, original) = capitalised_path(rest.advance(), "an exception name")?;
            Ok((rest, ExceptionDefinition::Alias(name, original)))
        }
        _ => constructor.map(ExceptionDefinition::New).parse(input),
    }
}
