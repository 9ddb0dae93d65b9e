//! Reads numbers, characters and strings.

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while_m_n};
use nom::character::complete::{anychar, char, digit1, hex_digit1, one_of};
use nom::combinator::{opt, recognize};
use nom::sequence::{delimited, preceded};
use nom::{AsChar, Parser};
use num_bigint::BigInt;
use num_traits::Pow;

use super::{Failure, Parsed};
use crate::{Value, limits};

/// A decimal digit is worth under 10/3 bits.
const MOST_DIGITS: usize = limits::INTEGER_BITS as usize / 10 * 3;

/// Haskell's names for the characters from zero up, which `runfct` prints.
const CONTROL_NAMES: [&str; 33] = [
    "NUL", "SOH", "STX", "ETX", "EOT", "ENQ", "ACK", "BEL", "BS", "HT", "LF", "VT", "FF", "CR",
    "SO", "SI", "DLE", "DC1", "DC2", "DC3", "DC4", "NAK", "SYN", "ETB", "CAN", "EM", "SUB", "ESC",
    "FS", "GS", "RS", "US", "SP",
];

pub(super) fn number(input: &str) -> Parsed<'_, Value> {
    let fraction = (char('.'), digit1);
    let exponent = (one_of("eE"), opt(one_of("+-")), digit1);
    let (rest, (sign, digits)) = (opt(char('-')), digit1)
        .parse(input)
        .map_err(|_: nom::Err<Failure>| Failure::expected(input, "a term"))?;
    let (rest, suffix) = recognize((opt(fraction), opt(exponent))).parse(rest)?;
    let text = &input[..input.len() - rest.len()];
    let invalid = |message: String| Err(Failure::invalid(input, text.len(), message));
    if !suffix.is_empty() {
        return match text.parse::<f64>() {
            Ok(number) if number.is_finite() => Ok((rest, number.into())),
            _ => invalid("this number is too large for a binary64 float".into()),
        };
    }
    if let Ok(small) = text.parse::<i64>() {
        return Ok((rest, small.into()));
    }
    if digits.len() > MOST_DIGITS {
        return invalid(format!("this integer has more than {MOST_DIGITS} digits"));
    }
    let size = natural(digits.as_bytes());
    Ok((rest, if sign.is_some() { -size } else { size }.into()))
}

/// Converts by halves, since digit by digit takes quadratic time.
fn natural(digits: &[u8]) -> BigInt {
    if digits.len() <= 2000 {
        return BigInt::parse_bytes(digits, 10).unwrap_or_default();
    }
    let (high, low) = digits.split_at(digits.len() / 2);
    natural(high) * Pow::pow(BigInt::from(10), low.len()) + natural(low)
}

/// Reads from an opening single quote.
pub(super) fn character(input: &str) -> Parsed<'_, Value> {
    let body = &input[1..];
    let (rest, character) = match body.chars().next() {
        Some('\\') => escape(body)?,
        Some(_) => anychar(body)?,
        None => return Err(Failure::unclosed(input, "character literal")),
    };
    let rest = rest.strip_prefix('\'').ok_or_else(|| {
        let message = "a character literal is one character between single quotes";
        Failure::invalid(input, input.len() - rest.len(), message.into())
    })?;
    Ok((rest, character.into()))
}

/// Marks a string whose characters are the bytes of its text in UTF-8. An escape is one byte.
pub(super) const UTF8_MARK: &str = "utf8#";

/// Whether a string starts here, with or without the mark.
pub(super) fn starts_string(input: &str) -> bool {
    input
        .strip_prefix(UTF8_MARK)
        .unwrap_or(input)
        .starts_with('"')
}

/// Reads from where [`starts_string`] holds.
pub(super) fn string(input: &str) -> Parsed<'_, Value> {
    let marked = input.strip_prefix(UTF8_MARK);
    let quote = marked.unwrap_or(input);
    let mut text = String::new();
    let mut rest = &quote[1..];
    loop {
        let (after, plain) = take_till(|c| c == '"' || c == '\\').parse(rest)?;
        match marked {
            Some(_) => text.extend(plain.bytes().map(char::from)),
            None => text.push_str(plain),
        }
        rest = match after.as_bytes() {
            [b'"', ..] => return Ok((&after[1..], text.into())),
            [] | [_] => return Err(Failure::unclosed(quote, "string")),
            [_, b'&', ..] => &after[2..],
            _ => {
                let (rest, escaped) = escape(after)?;
                if marked.is_some() && u8::try_from(escaped).is_err() {
                    let message = format!("after `{UTF8_MARK}`, an escape is a byte, up to 255");
                    return Err(Failure::invalid(after, after.len() - rest.len(), message));
                }
                text.push(escaped);
                rest
            }
        };
    }
}

/// Reads from a backslash.
fn escape(input: &str) -> Parsed<'_, char> {
    let code = |radix| move |digits| u32::from_str_radix(digits, radix).unwrap_or(u32::MAX);
    let parsed = alt((
        digit1.map(code(10)),
        preceded(char('x'), take_while_m_n(2, 2, AsChar::is_hex_digit)).map(code(16)),
        delimited(tag("u{"), hex_digit1, char('}')).map(code(16)),
        one_of("\\\"'").map(u32::from),
        anychar.map_opt(|letter| "abtnvfr".find(letter).map(|index| index as u32 + 7)),
        control_name,
    ))
    .parse(&input[1..]);
    let Ok((rest, code)) = parsed else {
        let written: String = input.chars().take(2).collect();
        let message = format!("unknown escape `{}`", written.trim_end());
        return Err(Failure::invalid(input, written.len(), message));
    };
    let character = char::from_u32(code).ok_or_else(|| {
        let message = "no Unicode character has this number";
        Failure::invalid(input, input.len() - rest.len(), message.into())
    })?;
    Ok((rest, character))
}

fn control_name(input: &str) -> Parsed<'_, u32> {
    let mut names = CONTROL_NAMES.into_iter().zip(0..).chain([("DEL", 127)]);
    names
        .find_map(|(name, code)| Some((input.strip_prefix(name)?, code)))
        .ok_or_else(|| Failure::expected(input, "an escape"))
}
