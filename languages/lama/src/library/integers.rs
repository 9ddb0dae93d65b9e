//! Division, which truncates where that of Funcons-beta rounds down, and `==`.

use funcons::{Fault, Funcon, Primitive, Value, View};
use num_bigint::BigInt;

use super::data::Form;
use super::expected;

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::operation(
            "lama-divide(_:integers, _:integers) : =>integers",
            "The quotient, rounded towards 0. Is stuck on a divisor of 0.",
            |a: Value, b: Value| operands(&a, &b).map(|(a, b)| a / b),
        )
        .primitive(Primitive::TruncatingDivide),
        Funcon::operation(
            "lama-remainder(_:integers, _:integers) : =>integers",
            "The remainder, with the dividend's sign. Is stuck on a divisor of 0.",
            |a: Value, b: Value| operands(&a, &b).map(|(a, b)| a % b),
        )
        .primitive(Primitive::TruncatingRemainder),
        Funcon::operation(
            "lama-is-same(_:values, _:values) : =>booleans",
            "Tests whether two values are equal integers, or one and the same object.",
            |a: Value, b: Value| match (Form::of(&a), Form::of(&b)) {
                (Form::Integer, Form::Integer) => a == b,
                _ => a.is_identical(&b),
            },
        )
        .primitive(Primitive::Equal),
    ]
}

pub(super) fn integer(value: &Value) -> Result<BigInt, Fault> {
    match value.view() {
        View::Integer(small) => Ok(small.into()),
        View::BigInteger(big) => Ok(big.clone()),
        _ => Err(expected("an integer", value)),
    }
}

fn operands(dividend: &Value, divisor: &Value) -> Result<(BigInt, BigInt), Fault> {
    let (dividend, divisor) = (integer(dividend)?, integer(divisor)?);
    if divisor == BigInt::ZERO {
        return Err(Fault::Explained("division by zero".into()));
    }
    Ok((dividend, divisor))
}
