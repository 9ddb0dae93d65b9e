//! The items of a program or a structure.

use nom::Parser;

use super::{
    binding::{let_definition, starts_let_definition},
    expression::{sequence, starts_expression},
    failure::{Parsed, expected, fail, malformed, refuse},
    module_expression::{module_definition, module_expression, opening},
    specification::{module_type_definition, value_description},
    tokens::Tokens,
    type_definition::{defining_symbol, exception_definition, type_definition, type_extension},
};
use crate::{
    Feature, Span, SyntaxError, SyntaxErrorKind,
    lexer::Class,
    tree::{Expr, ExprKind, Item, ItemKind, Program},
};

pub(super) fn program(input: Tokens<'_>) -> Parsed<'_, Program> {
    items(input, "").map(|(rest, items)| (rest, Program { items }))
}

/// The items up to the token `closer`, or to the end of the input.
pub(super) fn items<'t>(mut input: Tokens<'t>, closer: &str) -> Parsed<'t, Vec<Item>> {
    let mut items = Vec::new();
    let mut starts_phrase = true;
    while *input.class() != Class::End && input.text() != closer {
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
    Ok((input, items))
}

/// A definition or, at the start of the file or after `;;`, an expression.
fn item(input: Tokens<'_>, starts_phrase: bool) -> Parsed<'_, ItemKind> {
    const NEEDS_SEPARATOR: &str = "a toplevel expression needs `;;` or `let () =` before it";
    match input.text() {
        "type" if defining_symbol(input) == "+=" => {
            type_extension.map(ItemKind::Extension).parse(input)
        }
        "type" => type_definition.map(ItemKind::Type).parse(input),
        "exception" => exception_definition.map(ItemKind::Exception).parse(input),
        "open" => opening(input),
        "module" if input.is_full() && input.ahead(1).text == "type" => module_type_definition
            .map(|(name, ty)| ItemKind::ModuleType(name, ty))
            .parse(input),
        "module" if input.is_full() => module_definition(input),
        "include" if input.is_full() => module_expression
            .map(ItemKind::Include)
            .parse(input.advance()),
        "external" if input.is_full() => value_description.map(ItemKind::External).parse(input),
        "val" if input.is_full() => malformed(
            "`val` belongs in a signature; a value is defined with `let`",
            input.span(),
        ),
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
            (rest, definition) if starts_phrase => {
                let (rest, body) = sequence(rest.advance())?;
                let whole = ExprKind::Let(definition, Box::new(body));
                Ok((
                    rest,
                    ItemKind::Expr(Expr::new(whole, rest.since(input.span()))),
                ))
            }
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
