//! IEEE 754 floats in the formats `binary32` and `binary64`.
//!
//! Binary32 operations are done in binary64 and then rounded. That is exact for the basic
//! operations, since binary64 has more than twice the precision.

mod format;
#[cfg(test)]
mod tests;

use std::f64::consts;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{FromPrimitive, ToPrimitive};

use self::format::Format;
use crate::library::arguments::Natural;
use crate::library::values::type_operators::is_any;
use crate::{Argument, Fault, Funcon, Primitive, Value, View};

pub(super) fn funcons() -> Vec<Funcon> {
    let prefixed = shared_with_runfct("ieee-float").into_iter().chain([
        fold(
            "ieee-float-add",
            "Gives the sum of any number of floats.",
            0.0,
            |a, b| a + b,
        ),
        fold(
            "ieee-float-multiply",
            "Gives the product of any number of floats.",
            1.0,
            |a, b| a * b,
        ),
        Funcon::rewrite(
            "ieee-floats(FF:float-formats)",
            "As `floats`.",
            "floats(FF)",
        )
        .as_type(),
    ]);
    [construction(), operations(), shared_with_runfct("float")]
        .into_iter()
        .flatten()
        .chain(prefixed)
        .collect()
}

fn construction() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "float-formats",
            "The names of the IEEE 754 formats.",
            |_, value, _| Format::from_value(value).is_some(),
        ),
        Funcon::constructor("binary32 : float-formats", "The single-precision format."),
        Funcon::constructor("binary64 : float-formats", "The double-precision format."),
        Funcon::constructor(
            "binary128 : float-formats",
            "The quadruple-precision format, which no operation supports.",
        ),
        Funcon::constructor(
            "decimal64 : float-formats",
            "The 64-bit decimal format, which no operation supports.",
        ),
        Funcon::constructor(
            "decimal128 : float-formats",
            "The 128-bit decimal format, which no operation supports.",
        ),
        Funcon::value_type(
            "floats(FF:float-formats)",
            "The floats of the format FF.",
            |_, value, formats| {
                let is_in = |format: &Value| {
                    is_any(format)
                        || Format::from_value(format)
                            .is_some_and(|format| format.read(value).is_ok())
                };
                matches!(value.view(), View::Float(_) | View::Float32(_))
                    && formats.iter().all(is_in)
            },
        ),
        Funcon::operation(
            "float(FF:float-formats, S:bounded-integers(0, 1), C:natural-numbers, Q:integers) : =>floats(FF)",
            "Gives C times 2 to the power Q, negated if S is 1.",
            from_parts,
        ),
        constant("quiet-not-a-number", "The quiet NaN.", f64::NAN).alias("qNaN"),
        Funcon::operation(
            "signaling-not-a-number(FF:float-formats) : floats(FF)",
            "The signalling NaN.",
            |format: Format| {
                format.choose(
                    Value::from(f32::from_bits(0x7fa0_0000)),
                    f64::from_bits(0x7ff4 << 48).into(),
                )
            },
        )
        .alias("sNaN"),
        constant(
            "positive-infinity",
            "The float above all others.",
            f64::INFINITY,
        )
        .alias("pos-inf"),
        constant(
            "negative-infinity",
            "The float below all others.",
            f64::NEG_INFINITY,
        )
        .alias("neg-inf"),
        constant("float-pi", "The float nearest to pi.", consts::PI),
        constant(
            "float-e",
            "The float nearest to the base of natural logarithms.",
            consts::E,
        ),
        Funcon::operation(
            "float-convert(FF1:float-formats, FF2:float-formats, F:floats(FF1)) : =>floats(FF2)",
            "Gives the float of format FF2 nearest to F.",
            |from: Format, to: Format, number: Value| to.round(from.read(&number)?),
        ),
        Funcon::operation(
            "decimal-float(FF:float-formats, M:strings, N:strings, E:strings) : =>floats(FF)",
            "Gives the float nearest to the numeral M.NeE, or NaN if that is malformed.",
            from_decimal,
        ),
    ]
}

fn operations() -> Vec<Funcon> {
    let named = Family("float");
    vec![
        named.comparison(
            "equal",
            "Tests whether two floats are the same number; NaN equals nothing.",
            f64::eq,
        ),
        named
            .binary("add", "Gives the sum of two floats.", |a, b| a + b)
            .primitive(Primitive::FloatAdd),
        named
            .binary("multiply", "Gives the product of two floats.", |a, b| a * b)
            .primitive(Primitive::FloatMultiply),
        Funcon::operation(
            "float-multiply-add(FF:float-formats, A:floats(FF), B:floats(FF), C:floats(FF)) : =>floats(FF)",
            "Gives A times B plus C, rounding only once.",
            |format: Format, a: Value, b: Value, c: Value| {
                let (a, b, c) = (format.read(&a)?, format.read(&b)?, format.read(&c)?);
                format.round(format.choose(
                    (a as f32).mul_add(b as f32, c as f32).into(),
                    a.mul_add(b, c),
                )?)
            },
        ),
        Funcon::operation(
            "float-integer-power(FF:float-formats, _:floats(FF), _:integers) : =>floats(FF)",
            "Raises a float to an integer power.",
            |format: Format, base: Value, exponent: BigInt| {
                let base = format.read(&base)?;
                // The parity is taken first, as a large exponent loses it on becoming a float.
                let sign = if exponent.is_odd() { base } else { 1.0 };
                format.round(
                    base.abs()
                        .powf(exponent.to_f64().ok_or(Fault::Stuck)?)
                        .copysign(sign),
                )
            },
        ),
        named.rounding(
            "round-ties-to-even",
            "Gives the nearest integer, or of two the even one.",
            f64::round_ties_even,
        ),
        named.rounding(
            "round-ties-to-infinity",
            "Gives the nearest integer, or of two the one further from zero.",
            f64::round,
        ),
        named.unary("asinh", "Gives the inverse hyperbolic sine.", f64::asinh),
        named.unary("acosh", "Gives the inverse hyperbolic cosine.", f64::acosh),
        named.unary("atanh", "Gives the inverse hyperbolic tangent.", f64::atanh),
    ]
}

/// The operations that `runfct` has too, under another prefix.
fn shared_with_runfct(prefix: &'static str) -> Vec<Funcon> {
    let named = Family(prefix);
    vec![
        named.comparison(
            "is-less",
            "Tests whether the first float is below the second.",
            f64::lt,
        ),
        named.comparison(
            "is-less-or-equal",
            "Tests whether the first float is at most the second.",
            f64::le,
        ),
        named.comparison(
            "is-greater",
            "Tests whether the first float is above the second.",
            f64::gt,
        ),
        named.comparison(
            "is-greater-or-equal",
            "Tests whether the first float is at least the second.",
            f64::ge,
        ),
        named
            .unary("negate", "Changes a float's sign.", |a| -a)
            .primitive(Primitive::FloatNegate),
        named
            .unary("absolute-value", "Drops a float's sign.", f64::abs)
            .primitive(Primitive::FloatAbsolute),
        named
            .binary(
                "subtract",
                "Takes the second float from the first.",
                |a, b| a - b,
            )
            .primitive(Primitive::FloatSubtract),
        named
            .binary(
                "divide",
                "Divides the first float by the second.",
                |a, b| a / b,
            )
            .primitive(Primitive::FloatDivide),
        named.binary(
            "remainder",
            "Gives what a division rounded towards zero leaves over.",
            |a, b| a % b,
        ),
        named
            .unary("sqrt", "Gives the square root.", f64::sqrt)
            .primitive(Primitive::FloatSquareRoot),
        named.binary(
            "float-power",
            "Raises the first float to the power of the second.",
            f64::powf,
        ),
        named.rounding(
            "floor",
            "Gives the greatest integer that is not above a float.",
            f64::floor,
        ),
        named.rounding(
            "ceiling",
            "Gives the least integer that is not below a float.",
            f64::ceil,
        ),
        named.rounding("truncate", "Gives the integer part of a float.", f64::trunc),
        named.unary("log", "Gives the natural logarithm.", f64::ln),
        named.unary("log10", "Gives the logarithm in base 10.", f64::log10),
        named.unary("exp", "Raises e to the power of a float.", f64::exp),
        named.unary("sin", "Gives the sine of an angle in radians.", f64::sin),
        named.unary("cos", "Gives the cosine of an angle in radians.", f64::cos),
        named.unary("tan", "Gives the tangent of an angle in radians.", f64::tan),
        named.unary("asin", "Gives the inverse sine, in radians.", f64::asin),
        named.unary("acos", "Gives the inverse cosine, in radians.", f64::acos),
        named.unary("atan", "Gives the inverse tangent, in radians.", f64::atan),
        named.unary("sinh", "Gives the hyperbolic sine.", f64::sinh),
        named.unary("cosh", "Gives the hyperbolic cosine.", f64::cosh),
        named.unary("tanh", "Gives the hyperbolic tangent.", f64::tanh),
        named.binary(
            "atan2",
            "Gives the angle of the point whose y and x are the arguments.",
            f64::atan2,
        ),
    ]
}

/// Defines the funcons whose names start with one prefix.
struct Family(&'static str);

impl Family {
    fn signature(&self, name: &str, operands: usize, result: &str) -> String {
        [
            self.0,
            "-",
            name,
            "(FF:float-formats",
            &", _:floats(FF)".repeat(operands),
            ") : =>",
            result,
        ]
        .concat()
    }

    fn unary(&self, name: &str, description: &'static str, operation: fn(f64) -> f64) -> Funcon {
        Funcon::operation(
            self.signature(name, 1, "floats(FF)"),
            description,
            move |format: Format, a: Value| format.round(operation(format.read(&a)?)),
        )
    }

    fn binary(
        &self,
        name: &str,
        description: &'static str,
        operation: fn(f64, f64) -> f64,
    ) -> Funcon {
        Funcon::operation(
            self.signature(name, 2, "floats(FF)"),
            description,
            move |format: Format, a: Value, b: Value| {
                format.round(operation(format.read(&a)?, format.read(&b)?))
            },
        )
    }

    fn comparison(
        &self,
        name: &str,
        description: &'static str,
        holds: fn(&f64, &f64) -> bool,
    ) -> Funcon {
        Funcon::operation(
            self.signature(name, 2, "booleans"),
            description,
            move |format: Format, a: Value, b: Value| {
                Ok(holds(&format.read(&a)?, &format.read(&b)?))
            },
        )
    }

    fn rounding(&self, name: &str, description: &'static str, round: fn(f64) -> f64) -> Funcon {
        Funcon::operation(
            self.signature(name, 1, "integers"),
            description,
            move |format: Format, a: Value| {
                BigInt::from_f64(round(format.read(&a)?)).ok_or_else(|| {
                    Fault::Explained("only a finite float rounds to an integer".into())
                })
            },
        )
    }
}

fn constant(name: &str, description: &'static str, number: f64) -> Funcon {
    Funcon::operation(
        [name, "(FF:float-formats) : =>floats(FF)"].concat(),
        description,
        move |format: Format| format.round(number),
    )
}

fn fold(
    name: &str,
    description: &'static str,
    unit: f64,
    operation: fn(f64, f64) -> f64,
) -> Funcon {
    Funcon::operation(
        [name, "(FF:float-formats, _:floats(FF)*) : =>floats(FF)"].concat(),
        description,
        move |format: Format, operands: Vec<Value>| {
            operands.iter().try_fold(format.round(unit)?, |a, b| {
                format.round(operation(format.read(&a)?, format.read(b)?))
            })
        },
    )
}

fn from_parts(
    format: Format,
    sign: i64,
    Natural(significand): Natural,
    exponent: BigInt,
) -> Result<Value, Fault> {
    let (precision, exponents) = format.choose((24, -149..=104), (53, -1074..=971))?;
    let sign = match sign {
        0 => 1.0,
        1 => -1.0,
        _ => return Err(Fault::Stuck),
    };
    let magnitude = significand
        .to_f64()
        .filter(|_| significand.bits() <= precision);
    let exponent = exponent
        .to_i32()
        .filter(|exponent| exponents.contains(exponent));
    let (Some(magnitude), Some(exponent)) = (magnitude, exponent) else {
        return Err(Fault::Explained(format!(
            "this format takes a significand of at most {precision} bits and an exponent from {} to {}",
            exponents.start(),
            exponents.end()
        )));
    };
    // In two halves, since the least powers of two are not normal floats.
    format.round(sign * magnitude * 2_f64.powi(exponent / 2) * 2_f64.powi(exponent - exponent / 2))
}

fn from_decimal(
    format: Format,
    whole: String,
    fraction: String,
    exponent: String,
) -> Result<Value, Fault> {
    // With its point and its `e` in place, this reads only if each part is well formed.
    let numeral = format!("{whole}.{fraction}e{exponent}");
    let number = format.choose(numeral.parse::<f32>().map(f64::from), numeral.parse())?;
    format.round(number.unwrap_or(f64::NAN))
}
