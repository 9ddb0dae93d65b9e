//! The toplevel of a program.

use nom::Parser;

use super::{
    binding::{let_definition, starts_let_definition},
    expression::{sequence, starts_expression},
    failure::{Parsed, expected, fail, malformed, refuse},
    name::opened_module,
    tokens::Tokens,
    type_definition::{exception_definition, type_definition},
};
use crate::{
    Feature, Span, SyntaxError, SyntaxErrorKind,
    lexer::Class,
    tree::{Item, ItemKind, Program},
};

pub(super) fn program(mut input: Tokens<'_>) -> Parsed<'_, Program> {
    let mut items = Vec::new();
    let mut starts_phrase = true;
    while *input.class() != Class::End {
        if input.text() == ";;" {
            (input, starts_phrase) = (input.advance(), true);
            continue;
        }
        let (rest, kind) = item(input, starts_phrase)?;
        items.push(Item {
            kind,
            span: rest.since(input.span()),
        });
        (input, starts_phrase) = (rest, false);
    }
    Ok((input, Program { items }))
}

/// A definition or, at the start of the file or after `;;`, an expression.
fn item(input: Tokens<'_>, starts_phrase: bool) -> Parsed<'_, ItemKind> {
    const NEEDS_SEPARATOR: &str = "a toplevel expression needs `;;` or `let () =` before it";
    match input.text() {
        "type" => type_definition.map(ItemKind::Type).parse(input),
        "exception" => exception_definition.map(ItemKind::Exception).parse(input),
        "open" => opened_module.map(ItemKind::Open).parse(input.advance()),
        "val" => refuse(Feature::Signatures, input.span()),
        _ if starts_phrase && let Some(prompt) = pasted_prompt(input) => malformed(
            "this is the toplevel's prompt, and not part of the program; leave it out",
            prompt,
        ),
        "#" if starts_phrase && input.ahead(1).class == Class::Lowercase => {
            refuse(Feature::Directives, input.span().to(input.ahead(1).span))
        }
        _ if starts_let_definition(input) => match let_definition(input)? {
            (rest, definition) if rest.text() != "in" => Ok((rest, ItemKind::Let(definition))),
            // Only a toplevel `let` is ever read twice.
            _ if starts_phrase => sequence.map(ItemKind::Expr).parse(input),
            (rest, _) => fail(
                SyntaxError::new(SyntaxErrorKind::Malformed(NEEDS_SEPARATOR), rest.span())
                    .with_related(input.span(), "`in` makes this `let` an expression"),
            ),
        },
        _ if !starts_expression(input) && starts_phrase => {
            expected(input, "a definition or an expression")
        }
        _ if !starts_expression(input) => expected(input, "a definition or `;;`"),
        _ if starts_phrase => sequence.map(ItemKind::Expr).parse(input),
        _ => malformed(NEEDS_SEPARATOR, input.span()),
    }
}

/// The `# ` or `utop # ` that comes with a phrase when it is copied from a session.
fn pasted_prompt(input: Tokens<'_>) -> Option<Span> {
    const DIRECTIVES: [&str; 6] = ["use", "load", "require", "quit", "show", "trace"];
    let hash = input.skip("utop").0;
    let next = hash.ahead(1);
    let stands_apart = hash.text() == "#" && hash.span().end < next.span.start;
    (stands_apart && !DIRECTIVES.contains(&next.text)).then(|| input.span().to(hash.span()))
}
