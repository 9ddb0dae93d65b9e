//! The numeric conversions, before padding.

use std::io::Write;

use funcons::{Argument, Fault, Value};
use ocaml_light::format::{Directive, Size};

use super::expect;
use super::padding::{insert, magnitude, prefix_length};
use crate::runtime::display::show_briefly;
use crate::runtime::numerals;
use crate::runtime::sized::{SizedInteger, Width};

/// No float has a digit other than 0 this far along.
const MAX_DIGITS: usize = 1100;
const FRACTION_BITS: usize = 52;

/// The argument of an integer conversion, as signed and as unsigned.
fn readings(directive: &Directive, argument: &Value) -> Result<(i64, u64), Fault> {
    let Some(width) = directive.integer_kind.and_then(Width::with_letter) else {
        let number: i64 = expect(argument, directive.conversion, "an int")?;
        return Ok((number, (number & i64::MAX) as u64));
    };
    match SizedInteger::from_value(argument) {
        Some(integer) if integer.width == width => Ok((integer.number, integer.unsigned())),
        _ => Err(Fault::Explained(format!(
            "`%{}{}` expects a value of type `{}`, but was given {}",
            char::from(width.letter()),
            char::from(directive.conversion),
            width.type_name(),
            show_briefly(argument)
        ))),
    }
}

pub(super) fn integer(
    directive: &Directive,
    argument: &Value,
    text: &mut Vec<u8>,
) -> Result<(), Fault> {
    let start = text.len();
    let (number, bits) = readings(directive, argument)?;
    let is_marked = directive.is_alternate && number != 0;
    let mark = |mark| if is_marked { mark } else { "" };
    match directive.conversion {
        b'x' => write!(text, "{}{bits:x}", mark("0x")),
        b'X' => write!(text, "{}{bits:X}", mark("0X")),
        b'o' => write!(text, "{}{bits:o}", mark("0")),
        b'u' | b'l' | b'L' | b'n' | b'N' => write!(text, "{bits}"),
        _ if number < 0 || directive.plus.is_empty() => write!(text, "{number}"),
        _ => write!(text, "{}{number}", directive.plus),
    }?;
    let digits = start + prefix_length(&text[start..]);
    let is_grouped = directive.is_alternate && directive.plus.is_empty();
    if is_grouped && b"diu".contains(&directive.conversion) {
        for at in (digits + 1..text.len()).rev().skip(2).step_by(3) {
            text.insert(at, b'_');
        }
    }
    if let Some(precision) = directive.precision.and_then(Size::known) {
        let missing = magnitude(precision)?.saturating_sub(text.len() - digits);
        insert(text, digits, b'0', missing);
    }
    Ok(())
}

pub(super) fn float(directive: &Directive, number: f64) -> Result<String, Fault> {
    let conversion = directive.conversion;
    let is_spelt_as_ocaml = matches!(conversion, b'F' | b'h' | b'H');
    let sign = match number.is_sign_negative() {
        true => "-",
        false => directive.plus,
    };
    let size = number.abs();
    let precision = directive.precision.and_then(Size::known);
    let numeral = match conversion {
        b'F' if number.is_nan() => return Ok("nan".to_owned()),
        b'F' if !number.is_finite() => return Ok(numerals::float_literal(number)),
        _ if number.is_nan() => "nan".to_owned(),
        _ if number.is_infinite() && is_spelt_as_ocaml => "infinity".to_owned(),
        _ if number.is_infinite() => "inf".to_owned(),
        b'F' if !directive.is_alternate => {
            numerals::pointed(general(size, precision.unwrap_or(12))?)
        }
        b'F' | b'h' | b'H' => {
            let digits = precision.filter(|&digits| digits >= 0);
            hexadecimal(size, digits.map(magnitude).transpose()?)
        }
        b'g' | b'G' => general(size, precision.unwrap_or(6))?,
        _ => {
            let decimals = magnitude(precision.unwrap_or(6))?;
            with_decimals(size, decimals, conversion != b'f')
        }
    };
    let mut numeral = [sign, &numeral].concat();
    if matches!(conversion, b'E' | b'G' | b'H') {
        numeral.make_ascii_uppercase();
    }
    Ok(numeral)
}

fn general(number: f64, precision: i64) -> Result<String, Fault> {
    Ok(numerals::general(
        number,
        magnitude(precision)?.clamp(1, MAX_DIGITS),
    ))
}

/// `%f`, or `%e`.
fn with_decimals(number: f64, decimals: usize, has_exponent: bool) -> String {
    let computed = decimals.min(MAX_DIGITS);
    let zeros = "0".repeat(decimals - computed);
    if !has_exponent {
        return format!("{number:.computed$}{zeros}");
    }
    let scientific = format!("{number:.computed$e}");
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    format!("{mantissa}{zeros}e{exponent:+03}")
}

/// `%h`, with this many digits after the point, or as many as it takes.
fn hexadecimal(number: f64, digits: Option<usize>) -> String {
    const FRACTION: u64 = (1 << FRACTION_BITS) - 1;
    let bits = number.to_bits();
    let (mut mantissa, exponent) = match (bits >> FRACTION_BITS) as i64 {
        0 if bits == 0 => (0, 0),
        0 => (bits, -1022),
        biased => (bits & FRACTION | 1 << FRACTION_BITS, biased - 1023),
    };
    if let Some(digits) = digits.filter(|digits| 4 * digits < FRACTION_BITS) {
        // Round to the nearest, and a tie to the even.
        let dropped = FRACTION_BITS - 4 * digits;
        let below_half = (1 << (dropped - 1)) - 1;
        mantissa = (mantissa + below_half + (mantissa >> dropped & 1)) >> dropped << dropped;
    }
    let fraction = format!("{:013x}", mantissa & FRACTION);
    let fraction = fraction.trim_end_matches('0');
    let zeros = "0".repeat(digits.unwrap_or(0).saturating_sub(fraction.len()));
    let point = if fraction.len() + zeros.len() == 0 {
        ""
    } else {
        "."
    };
    let whole = mantissa >> FRACTION_BITS;
    format!("0x{whole:x}{point}{fraction}{zeros}p{exponent:+}")
}
