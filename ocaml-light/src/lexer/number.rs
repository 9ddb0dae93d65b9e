//! Integer and float literals.

use nom::{
    Parser,
    branch::alt,
    bytes::complete::take_while,
    character::complete::{char, one_of, satisfy},
    combinator::{opt, peek, recognize, success},
    sequence::{delimited, preceded},
};

use super::{Class, Lexed, before, invalid, is_word_character};
use crate::{
    SyntaxErrorKind,
    tree::{Constant, Width},
};

pub(super) fn number(input: &str) -> Lexed<'_, Class> {
    let (rest, radix) = alt((
        prefix("xX", 16),
        prefix("oO", 8),
        prefix("bB", 2),
        success(10),
    ))
    .parse(input)?;
    let (rest, whole) = digits(radix)(rest)?;
    let (rest, (fraction, exponent)) = match radix {
        10 => float_tail(rest, radix, "eE")?,
        16 => float_tail(rest, radix, "pP")?,
        _ => (rest, (None, None)),
    };
    let (rest, suffix) = take_while(is_word_character)(rest)?;
    let text = before(input, rest);
    let is_float = fraction.is_some() || exponent.is_some();
    let sized = |width: Width| match sized_integer(whole, radix, width) {
        Some(value) => Ok((rest, Class::SizedInt(width, value))),
        None => invalid(SyntaxErrorKind::SizedIntegerOutOfRange(width.name()), text),
    };
    let value = match (suffix, is_float) {
        ("", false) => integer(whole, radix).ok_or(SyntaxErrorKind::IntegerOutOfRange),
        ("", true) if radix == 16 => Ok(Constant::Float(hex_float(
            whole,
            fraction.unwrap_or(""),
            exponent.unwrap_or("0"),
        ))),
        ("", true) => {
            let value = text.replace('_', "").parse();
            value
                .map(Constant::Float)
                .map_err(|_| SyntaxErrorKind::InvalidNumber)
        }
        ("l", false) => return sized(Width::Int32),
        ("L", false) => return sized(Width::Int64),
        ("n", false) => return sized(Width::Nativeint),
        _ => Err(SyntaxErrorKind::InvalidNumber),
    };
    value.map_or_else(
        |kind| invalid(kind, text),
        |value| Ok((rest, Class::Literal(value.into()))),
    )
}

fn prefix(letters: &'static str, radix: u32) -> impl Fn(&str) -> Lexed<'_, u32> {
    move |input| {
        let digit = peek(satisfy(|c| c.is_digit(radix)));
        delimited(char('0'), one_of(letters), digit)
            .map(|_| radix)
            .parse(input)
    }
}

fn digits(radix: u32) -> impl Fn(&str) -> Lexed<'_, &str> {
    move |input| take_while(|c: char| c.is_digit(radix) || c == '_')(input)
}

/// The digits of the fraction, and the signed digits of the exponent.
fn float_tail<'s>(
    input: &'s str,
    radix: u32,
    markers: &str,
) -> Lexed<'s, (Option<&'s str>, Option<&'s str>)> {
    let exponent = recognize((
        opt(one_of("+-")),
        satisfy(|c| c.is_ascii_digit()),
        digits(10),
    ));
    (
        opt(preceded(char('.'), digits(radix))),
        opt(preceded(one_of(markers), exponent)),
    )
        .parse(input)
}

/// As in OCaml, a decimal may reach 2^62 (so that `min_int` can be written) and other bases may
/// fill all 63 bits; both wrap around.
fn integer(digits: &str, radix: u32) -> Option<Constant> {
    let magnitude = i64::from_str_radix(&digits.replace('_', ""), radix).ok()?;
    (radix != 10 || magnitude <= 1 << 62).then(|| Constant::Int(wrap(magnitude)))
}

/// As [`integer`], with the bits of `width`.
fn sized_integer(digits: &str, radix: u32, width: Width) -> Option<i64> {
    let magnitude = u64::from_str_radix(&digits.replace('_', ""), radix).ok()?;
    let all_bits = if width == Width::Int32 {
        u32::MAX.into()
    } else {
        u64::MAX
    };
    let most = if radix == 10 {
        all_bits / 2 + 1
    } else {
        all_bits
    };
    (magnitude <= most).then(|| width.wrap(magnitude as i64))
}

fn wrap(value: i64) -> i64 {
    (value << 1) >> 1
}

/// The 63-bit negation of an integer literal.
pub(crate) fn negate(value: i64) -> i64 {
    wrap(value.wrapping_neg())
}

fn hex_float(whole: &str, fraction: &str, exponent: &str) -> f64 {
    const HUGE: i64 = 1 << 40;
    let overflowed = if exponent.starts_with('-') {
        -HUGE
    } else {
        HUGE
    };
    let mut exponent = exponent
        .replace('_', "")
        .parse()
        .unwrap_or(overflowed)
        .clamp(-HUGE, HUGE);
    exponent -= 4 * fraction.chars().filter(|&c| c != '_').count() as i64;
    let mut mantissa = 0_u64;
    for digit in whole
        .chars()
        .chain(fraction.chars())
        .filter_map(|c| c.to_digit(16))
    {
        if mantissa >> 56 == 0 {
            mantissa = mantissa << 4 | u64::from(digit);
        } else {
            // Digits beyond the precision matter only for breaking a tie.
            mantissa |= u64::from(digit != 0);
            exponent += 4;
        }
    }
    // The first scaling is exact, so that only the second can round.
    let exact = exponent.clamp(-900, 900);
    mantissa as f64 * power_of_two(exact) * power_of_two((exponent - exact).clamp(-900, 900))
}

fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + 1023) as u64) << 52)
}
