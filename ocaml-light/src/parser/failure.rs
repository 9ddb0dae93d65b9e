//! How parsing fails, and how a token of unsupported OCaml is told from a stray one.

use nom::{
    IResult,
    error::{ErrorKind, ParseError},
};

use super::tokens::Tokens;
use crate::{
    Feature, Span, SyntaxError, SyntaxErrorKind,
    lexer::Class,
    tree::{Constant, Width},
};

pub(super) type Parsed<'t, T> = IResult<Tokens<'t>, T, Fault>;

pub(super) enum Fault {
    /// An optional token is absent.
    Mismatch(Span),
    Fatal(Box<SyntaxError>),
}

impl ParseError<Tokens<'_>> for Fault {
    fn from_error_kind(input: Tokens<'_>, _: ErrorKind) -> Self {
        Fault::Mismatch(input.span())
    }

    fn append(_: Tokens<'_>, _: ErrorKind, other: Self) -> Self {
        other
    }
}

pub(super) fn into_error(failure: nom::Err<Fault>) -> SyntaxError {
    let span = match failure {
        nom::Err::Error(fault) | nom::Err::Failure(fault) => match fault {
            Fault::Fatal(error) => return *error,
            Fault::Mismatch(span) => span,
        },
        nom::Err::Incomplete(_) => Span::default(),
    };
    SyntaxError::new(SyntaxErrorKind::Malformed("syntax error"), span)
}

pub(super) fn fail<'t, T>(error: SyntaxError) -> Parsed<'t, T> {
    Err(nom::Err::Failure(Fault::Fatal(Box::new(error))))
}

pub(super) fn reject<'t, T>(kind: SyntaxErrorKind, span: Span) -> Parsed<'t, T> {
    fail(SyntaxError::new(kind, span))
}

pub(super) fn malformed<'t, T>(rule: &'static str, span: Span) -> Parsed<'t, T> {
    reject(SyntaxErrorKind::Malformed(rule), span)
}

pub(super) fn refuse<'t, T>(feature: Feature, span: Span) -> Parsed<'t, T> {
    reject(SyntaxErrorKind::Unsupported(feature), span)
}

pub(super) fn expected<'t, T>(input: Tokens<'t>, what: &str) -> Parsed<'t, T> {
    fail(unexpected(input, what))
}

/// The error for finding the next token instead of `what`.
pub(super) fn unexpected(input: Tokens<'_>, what: &str) -> SyntaxError {
    if let Some((feature, span)) = unsupported_feature(input) {
        return SyntaxError::new(SyntaxErrorKind::Unsupported(feature), span);
    }
    if let Some((rule, span)) = common_mistake(input, what) {
        return SyntaxError::new(SyntaxErrorKind::Malformed(rule), span);
    }
    let expected = what.to_owned();
    let kind = match input.class() {
        Class::End => SyntaxErrorKind::UnexpectedEnd { expected },
        Class::Literal(literal) if matches!(**literal, Constant::String(_)) => {
            SyntaxErrorKind::UnexpectedToken {
                expected,
                found: "a string".to_owned(),
            }
        }
        _ if UNFAMILIAR_KEYWORDS.contains(&input.text()) => SyntaxErrorKind::UnexpectedToken {
            expected,
            found: format!("the keyword {}", quote(input.text())),
        },
        _ => SyntaxErrorKind::UnexpectedToken {
            expected,
            found: quote(input.text()),
        },
    };
    SyntaxError::new(kind, input.span())
}

/// The keywords that are most often taken for names.
const UNFAMILIAR_KEYWORDS: [&str; 12] = [
    "class",
    "constraint",
    "external",
    "functor",
    "include",
    "inherit",
    "method",
    "new",
    "object",
    "private",
    "val",
    "virtual",
];

/// The rule that the next token most likely breaks, when it stands in place of `what`.
fn common_mistake(input: Tokens<'_>, what: &str) -> Option<(&'static str, Span)> {
    const MOST_QUOTED_WORDS: usize = 8;
    match input.text() {
        "else" if what != "an expression" => Some((
            "this `else` has no `if`; a `;` ends a branch unless it is inside `begin … end`",
            input.span(),
        )),
        "'" => {
            let words = (1..=MOST_QUOTED_WORDS).map(|distance| input.ahead(distance));
            let last = words
                .take_while(|word| matches!(word.class, Class::Lowercase | Class::Capitalised))
                .find(|word| word.text.ends_with('\''))?;
            let rule = "single quotes hold one character; a string takes double quotes";
            Some((rule, input.span().to(last.span)))
        }
        _ => None,
    }
}

fn quote(text: &str) -> String {
    const LONGEST: usize = 40;
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("`{}…`", &text[..cut]),
        None => format!("`{text}`"),
    }
}

/// The unsupported feature that the next token begins, if any.
fn unsupported_feature(input: Tokens<'_>) -> Option<(Feature, Span)> {
    let next = input.ahead(1);
    let is_named = next.class == Class::Lowercase;
    if let (Class::SizedInt(width, _), false) = (input.class(), input.is_full()) {
        let feature = match width {
            Width::Int32 => Feature::Int32Literals,
            Width::Int64 => Feature::Int64Literals,
            Width::Nativeint => Feature::NativeintLiterals,
        };
        return Some((feature, input.span()));
    }
    // `let method = 1` uses a keyword as a name, not the feature.
    if matches!(next.text, "=" | "->" | "," | ")" | ":" | ";") {
        return None;
    }
    let feature = match input.text() {
        "object" | "{<" => Feature::Objects,
        "#" if is_named && starts_directive(input) => Feature::Directives,
        "#" if is_named => Feature::Objects,
        "class" | "new" => Feature::Classes,
        "[%" => Feature::ExtensionNodes,
        "%" | "%%" if is_named && input.span().end == next.span.start => Feature::ExtensionNodes,
        _ if input.is_full() => return None,
        _ => feature_beyond_ast(input)?,
    };
    let names_it = is_named && matches!(input.text(), "#" | "~" | "?" | "%" | "%%");
    Some((
        feature,
        if names_it {
            input.span().to(next.span)
        } else {
            input.span()
        },
    ))
}

/// The feature that the next token begins, if only the full dialect has it.
fn feature_beyond_ast(input: Tokens<'_>) -> Option<Feature> {
    let next = input.ahead(1);
    let is_label = next.class == Class::Lowercase || next.text == "(";
    Some(match input.text() {
        "module" => module_feature(input.advance()),
        "struct" | "include" => Feature::Modules,
        "sig" => Feature::Signatures,
        "functor" => Feature::Functors,
        "external" => Feature::Externals,
        "~" if is_label => Feature::LabelledArguments,
        "?" if is_label => Feature::OptionalArguments,
        _ if input.at_index_operator() => Feature::IndexOperators,
        _ => return None,
    })
}

/// A method call hugs its object, whereas a directive stands apart from what precedes it.
fn starts_directive(hash: Tokens<'_>) -> bool {
    let gap_before = hash.since(hash.span()).end < hash.span().start;
    gap_before && hash.span().end == hash.ahead(1).span.start
}

/// Classifies a definition by what follows `module`.
fn module_feature(input: Tokens<'_>) -> Feature {
    let body = input.advance().advance();
    match (input.text(), input.ahead(1).text) {
        ("type", _) => Feature::Signatures,
        (_, "(") => Feature::Functors,
        (_, "=") if body.text() == "functor" || applies_functor(body) => Feature::Functors,
        _ => Feature::Modules,
    }
}

/// Whether the input starts like `Map.Make (`.
fn applies_functor(mut input: Tokens<'_>) -> bool {
    while *input.class() == Class::Capitalised {
        match input.ahead(1).text {
            "." => input = input.advance().advance(),
            after => return after == "(",
        }
    }
    false
}
