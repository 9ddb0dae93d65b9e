//! Character and string literals, decoded to bytes.

use nom::{
    Parser,
    branch::alt,
    bytes::complete::{tag, take_till, take_while, take_while_m_n},
    character::complete::{anychar, char, hex_digit1, none_of, one_of, space0},
    combinator::{opt, recognize},
    multi::separated_list1,
    sequence::{delimited, preceded, terminated},
};

use super::{Lexed, before, invalid};
use crate::SyntaxErrorKind::{InvalidEscape, Unterminated, WideCharacter};

pub(super) fn character(input: &str) -> Lexed<'_, u8> {
    let (body, _) = char('\'')(input)?;
    if body.starts_with('\\') {
        if let (rest, Some(byte)) = opt(terminated(byte_escape, char('\''))).parse(body)? {
            return Ok((rest, byte));
        }
        let (_, escape) = recognize((anychar, opt(anychar))).parse(body)?;
        return invalid(InvalidEscape("this is not a character literal"), escape);
    }
    let plain = alt((newline.map(|_| '\n'), none_of("'\r")));
    let (rest, character) = terminated(plain, char('\'')).parse(body)?;
    if !character.is_ascii() {
        return invalid(WideCharacter(character), before(input, rest));
    }
    Ok((rest, character as u8))
}

pub(super) fn string(input: &str) -> Lexed<'_, Vec<u8>> {
    let (mut input, opener) = tag("\"")(input)?;
    let mut bytes = Vec::new();
    loop {
        let (rest, plain) = take_till(|c| c == '"' || c == '\\')(input)?;
        bytes.extend(plain.as_bytes());
        if let Some(rest) = rest.strip_prefix('"') {
            return Ok((rest, bytes));
        }
        if rest.is_empty() {
            return invalid(Unterminated("string"), opener);
        }
        let (rest, escaped) = alt((
            byte_escape.map(|byte| vec![byte]),
            unicode_escape.map(|character| character.to_string().into_bytes()),
            (char('\\'), newline, space0).map(|_| Vec::new()),
            // OCaml keeps the backslash of an escape that it does not know.
            char('\\').map(|_| vec![b'\\']),
        ))
        .parse(rest)?;
        bytes.extend(escaped);
        input = rest;
    }
}

/// `{id|…|id}`
pub(super) fn quoted_string(input: &str) -> Lexed<'_, Vec<u8>> {
    let (rest, _) = char('{')(input)?;
    quotation(input, rest).map(|(rest, text)| (rest, text.into()))
}

/// `{%name id|…|id}`, also with `%%`.
pub(super) fn quoted_extension(input: &str) -> Lexed<'_, ()> {
    let name = separated_list1(char('.'), super::identifier);
    let blanks = take_while(|c| matches!(c, ' ' | '\t' | '\x0c'));
    let (rest, _) = (tag("{%"), opt(char('%')), name, blanks).parse(input)?;
    quotation(input, rest).map(|(rest, _)| (rest, ()))
}

/// `id|…|id}`, in a quotation that opens at `start`.
fn quotation<'s>(start: &'s str, input: &'s str) -> Lexed<'s, &'s str> {
    let id = take_while(|c: char| c.is_ascii_lowercase() || c == '_');
    let (body, (id, _)) = (id, char('|')).parse(input)?;
    match body.split_once(&format!("|{id}}}")) {
        Some((text, rest)) => Ok((rest, text)),
        None => invalid(Unterminated("quoted string"), before(start, body)),
    }
}

fn newline(input: &str) -> Lexed<'_, char> {
    preceded(take_while(|c| c == '\r'), char('\n')).parse(input)
}

fn byte_escape(input: &str) -> Lexed<'_, u8> {
    let named = one_of("\\'\" ntbr").map(|letter| match letter {
        'n' => 10,
        't' => 9,
        'b' => 8,
        'r' => 13,
        itself => u32::from(itself),
    });
    let octal = preceded(char('o'), code(3, 8));
    let hexadecimal = preceded(char('x'), code(2, 16));
    let (rest, code) =
        preceded(char('\\'), alt((named, code(3, 10), octal, hexadecimal))).parse(input)?;
    match u8::try_from(code) {
        Ok(byte) => Ok((rest, byte)),
        Err(_) => invalid(
            InvalidEscape("a character code is at most 255"),
            before(input, rest),
        ),
    }
}

fn code(length: usize, radix: u32) -> impl Fn(&str) -> Lexed<'_, u32> {
    move |input| {
        take_while_m_n(length, length, |c: char| c.is_digit(radix))
            .map_opt(|digits| u32::from_str_radix(digits, radix).ok())
            .parse(input)
    }
}

fn unicode_escape(input: &str) -> Lexed<'_, char> {
    let (rest, digits) = delimited(tag("\\u{"), hex_digit1, char('}')).parse(input)?;
    match u32::from_str_radix(digits, 16)
        .ok()
        .and_then(char::from_u32)
    {
        Some(character) if digits.len() <= 6 => Ok((rest, character)),
        _ => invalid(
            InvalidEscape("this is not a Unicode scalar value"),
            before(input, rest),
        ),
    }
}
