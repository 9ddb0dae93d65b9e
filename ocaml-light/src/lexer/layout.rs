//! What lies between tokens: blanks, comments, attributes and line directives.

use nom::{
    Parser,
    branch::alt,
    bytes::complete::{tag, take_till, take_while_m_n, take_while1},
    character::complete::{anychar, char, digit1, none_of, one_of, space0},
    combinator::recognize,
    multi::{fold_many0, many0_count},
    sequence::{preceded, terminated},
};

use super::{Class, Lexed, before, identifier, invalid, text, token};
use crate::SyntaxErrorKind::Unterminated;

/// Skips a first line that is meant for the shell or is a line directive.
pub(super) fn skip_preamble(source: &str) -> &str {
    let shebang = recognize((tag("#!"), take_till(|c| c == '\n')));
    alt((shebang, line_directive))
        .parse(source)
        .map_or(source, |(rest, _)| rest)
}

/// `# 12 "file.ml"`, as generators write at the start of a line.
fn line_directive(input: &str) -> Lexed<'_, &str> {
    recognize((
        char('#'),
        space0,
        digit1,
        space0,
        char('"'),
        take_till(|c| c == '\n'),
    ))
    .parse(input)
}

/// What matters of the attributes before a token.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Attributes {
    /// Whether one is `[@@…]` or `[@@@…]`, which ends a definition.
    pub ends_item: bool,
    pub has_unboxed: bool,
}

pub(super) fn blanks_and_attributes(input: &str) -> Lexed<'_, Attributes> {
    let note = |found: Attributes, text: &str| {
        let name = text
            .strip_prefix("[@@")
            .map(|rest| rest.trim_end_matches(']').trim());
        Attributes {
            ends_item: found.ends_item || name.is_some(),
            has_unboxed: found.has_unboxed || matches!(name, Some("unboxed" | "ocaml.unboxed")),
        }
    };
    let attributes = fold_many0(
        terminated(recognize(attribute), blanks),
        Attributes::default,
        note,
    );
    preceded(blanks, attributes).parse(input)
}

fn blanks(input: &str) -> Lexed<'_, usize> {
    many0_count(alt((
        take_while1(|c| matches!(c, ' ' | '\t' | '\r' | '\x0c')),
        recognize((char('\n'), line_directive)),
        tag("\n"),
        recognize(comment),
    )))
    .parse(input)
}

/// `[@…]`, `[@@…]` or `[@@@…]`, up to the matching bracket.
fn attribute(input: &str) -> Lexed<'_, ()> {
    let (mut rest, opener) = tag("[@")(input)?;
    let mut depth = 1_usize;
    while depth > 0 {
        let (start, _) = blanks(rest)?;
        let extension = text::quoted_extension.map(|()| Class::Reserved);
        let (after, class) = alt((extension, token)).parse(start)?;
        match (class, before(start, after)) {
            (Class::End, _) => return invalid(Unterminated("attribute"), opener),
            (_, "[" | "[|" | "[<" | "[>" | "[%") => depth += 1,
            (_, "]" | "|]") => depth -= 1,
            _ => {}
        }
        rest = after;
    }
    Ok((rest, ()))
}

fn comment(input: &str) -> Lexed<'_, ()> {
    let (mut rest, opener) = tag("(*")(input)?;
    let mut depth = 1_usize;
    while depth > 0 {
        if rest.is_empty() {
            return invalid(Unterminated("comment"), opener);
        }
        let (after, piece) = comment_piece(rest)?;
        match piece {
            "(*" => depth += 1,
            "*)" => depth -= 1,
            _ => {}
        }
        rest = after;
    }
    Ok((rest, ()))
}

/// Literals are skipped whole, so that commenting code out never changes how it splits.
fn comment_piece(input: &str) -> Lexed<'_, &str> {
    let character = alt((
        recognize(none_of("\\'")),
        recognize((char('\\'), one_of("\\\"'ntbr "))),
        recognize((
            char('\\'),
            take_while_m_n(3, 4, |c: char| c.is_ascii_alphanumeric()),
        )),
    ));
    alt((
        identifier,
        tag("(*"),
        tag("*)"),
        tag("''"),
        recognize((char('\''), character, char('\''))),
        string_in_comment,
        recognize(text::quoted_string),
        recognize(text::quoted_extension),
        recognize(anychar),
    ))
    .parse(input)
}

fn string_in_comment(input: &str) -> Lexed<'_, &str> {
    let (rest, opener) = tag("\"")(input)?;
    let piece = alt((none_of("\\\""), (char('\\'), anychar).map(|(_, c)| c)));
    let (rest, _) = many0_count(piece).parse(rest)?;
    match rest.strip_prefix('"') {
        Some(rest) => Ok((rest, before(input, rest))),
        None => invalid(Unterminated("string inside a comment"), opener),
    }
}
