//! Numbers to text and back, by OCaml's conventions.

use ocaml_light::syntax::{Constant, ExprKind};

/// C's `%.*g`, for a finite number.
pub(crate) fn general(number: f64, precision: usize) -> String {
    let scientific = format!("{number:.*e}", precision - 1);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: isize = exponent.parse().unwrap_or(0);
    let trimmed = |digits: &str| match digits.contains('.') {
        true => digits
            .trim_end_matches('0')
            .trim_end_matches('.')
            .to_owned(),
        false => digits.to_owned(),
    };
    match (precision - 1).checked_add_signed(-exponent) {
        Some(decimals) if exponent >= -4 => trimmed(&format!("{number:.decimals$}")),
        _ => format!("{}e{exponent:+03}", trimmed(mantissa)),
    }
}

/// Adds a point to a numeral that would otherwise read as an integer.
pub(crate) fn pointed(mut numeral: String) -> String {
    if !numeral.contains(['.', 'e']) {
        numeral.push('.');
    }
    numeral
}

/// `string_of_float`
pub(crate) fn string_of_float(number: f64) -> String {
    if number.is_finite() {
        return pointed(general(number, 12));
    }
    let sign = if number.is_sign_negative() { "-" } else { "" };
    format!("{sign}{}", if number.is_nan() { "nan" } else { "inf" })
}

/// A float as the toplevel shows it, with enough digits to read back.
pub(crate) fn float_literal(number: f64) -> String {
    match number {
        f64::INFINITY => "infinity".to_owned(),
        f64::NEG_INFINITY => "neg_infinity".to_owned(),
        _ if number.is_nan() => "nan".to_owned(),
        _ => {
            let mut shorter = [12, 15]
                .into_iter()
                .map(|precision| general(number, precision));
            let exact = shorter.find(|numeral| numeral.parse() == Ok(number));
            pointed(exact.unwrap_or_else(|| general(number, 18)))
        }
    }
}

fn split_sign(text: &str) -> (bool, &str) {
    match text.strip_prefix('-') {
        Some(rest) => (true, rest),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// `int_of_string` for any width. A numeral with a prefix may use all the `bits`, and is yet to be
/// wrapped.
pub(crate) fn integer(text: &str, bits: u32) -> Option<i64> {
    let (is_negative, numeral) = split_sign(text);
    let radix = match numeral.as_bytes() {
        [b'0', b'x' | b'X', ..] => Some(16),
        [b'0', b'o' | b'O', ..] => Some(8),
        [b'0', b'b' | b'B', ..] => Some(2),
        [b'0', b'u' | b'U', ..] => Some(10),
        _ => None,
    };
    let all = u64::MAX >> (u64::BITS - bits);
    let (digits, radix, most) = match radix {
        Some(radix) => (&numeral[2..], radix, all),
        None => (numeral, 10, (all >> 1) + u64::from(is_negative)),
    };
    digits.chars().next()?.to_digit(radix)?;
    let magnitude = u64::from_str_radix(&digits.replace('_', ""), radix).ok()?;
    let sign = if is_negative { -1 } else { 1 };
    (magnitude <= most).then_some((magnitude as i64).wrapping_mul(sign))
}

/// `float_of_string`
pub(crate) fn float_of_string(text: &str) -> Option<f64> {
    let text = text.trim_ascii_start().replace('_', "");
    text.parse().ok().or_else(|| hexadecimal_float(&text))
}

fn hexadecimal_float(text: &str) -> Option<f64> {
    let (is_negative, numeral) = split_sign(text);
    let numeral = numeral.to_ascii_lowercase();
    let digits = numeral.strip_prefix("0x")?;
    if !digits
        .bytes()
        .all(|byte| byte.is_ascii_hexdigit() || b".p+-".contains(&byte))
    {
        return None;
    }
    // A literal needs a digit before its point, where this needs one on either side.
    let first = digits.strip_prefix('.').unwrap_or(digits).chars().next();
    first.filter(char::is_ascii_hexdigit)?;
    let exponent = if digits.contains('p') { "" } else { "p0" };
    match ocaml_light::syntax::parse_expression(&format!("0x0{digits}{exponent}"))
        .ok()?
        .kind
    {
        ExprKind::Constant(Constant::Float(number)) => {
            Some(if is_negative { -number } else { number })
        }
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn floats_switch_to_an_exponent_where_c_does() {
        let numbers = [
            0.1 + 0.2,
            -0.0,
            1e-4,
            1e-5,
            123456789012.0,
            999999999999.5,
            1e100,
        ];
        let expected = [
            "0.3",
            "-0.",
            "0.0001",
            "1e-05",
            "123456789012.",
            "1e+12",
            "1e+100",
        ];
        assert_eq!(numbers.map(string_of_float), expected);
        assert_eq!(float_literal(0.1 + 0.2), "0.300000000000000044");
    }

    #[test]
    fn numerals_follow_ocaml() {
        assert_eq!(integer("-0x1_F", 63), Some(-31));
        assert_eq!(integer("-4611686018427387904", 63), Some(-1 << 62));
        for bad in ["4611686018427387904", "", "_1", "--1", "0x", "1 "] {
            assert_eq!(integer(bad, 63), None, "{bad}");
        }
        let floats = ["0x1.8p1", "-0xff", "1_0.5", "1.5x"].map(float_of_string);
        assert_eq!(floats, [Some(3.0), Some(-255.0), Some(10.5), None]);
    }
}
