//! Unbounded integers. Division rounds towards negative infinity.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::library::arguments::Natural;
use crate::library::values::type_operators::is_any;
use crate::registry::Builtin;
use crate::registry::Shortcut;
use crate::terms::value::{Bounds, Sorts};
use crate::{Fault, Funcon, Primitive, Value, limits};

pub(super) fn funcons() -> Vec<Funcon> {
    [types(), arithmetic(), comparisons(), conversions()]
        .into_iter()
        .flatten()
        .collect()
}

fn types() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "integers",
            "The whole numbers, of any size.",
            |_, value, _| value.is_integer(),
        )
        .bounded(|_, _| Bounds::exactly(Sorts::INTEGER))
        .alias("ints"),
        Funcon::value_type(
            "integers-from(M:integers)",
            "The integers that are at least M.",
            |_, value, bounds| is_bounded(value, bounds, Ordering::is_ge),
        )
        .bounded(|_, least| match least {
            [least] if least.as_small_integer() == Some(0) => Bounds::exactly(Sorts::NATURAL),
            _ => Bounds::between(Sorts::NONE, Sorts::INTEGER),
        })
        .alias("from"),
        Funcon::value_type(
            "integers-up-to(N:integers)",
            "The integers that are at most N.",
            |_, value, bounds| is_bounded(value, bounds, Ordering::is_le),
        )
        .alias("up-to"),
        Funcon::rewrite(
            "bounded-integers(M:integers, N:integers)",
            "The integers that are at least M and at most N.",
            "type-intersection(integers-from(M), integers-up-to(N))",
        )
        .as_type()
        .alias("bounded-ints"),
        Funcon::rewrite(
            "positive-integers",
            "The integers above zero.",
            "integers-from(1)",
        )
        .as_type()
        .alias("pos-ints"),
        Funcon::rewrite(
            "negative-integers",
            "The integers below zero.",
            "integers-up-to(-1)",
        )
        .as_type()
        .alias("neg-ints"),
        Funcon::rewrite(
            "natural-numbers",
            "Zero and the integers above it.",
            "integers-from(0)",
        )
        .as_type()
        .alias("nats"),
    ]
}

fn arithmetic() -> Vec<Funcon> {
    vec![
        Funcon::operation(
            "natural-successor(_:natural-numbers) : =>natural-numbers",
            "Gives the next natural number.",
            |Natural(number)| bounded((number + 1_u8).into()),
        )
        .alias("nat-succ"),
        Funcon::operation(
            "natural-predecessor(_:natural-numbers) : =>natural-numbers?",
            "Gives the previous natural number; 0 has none.",
            |Natural(number)| (!number.is_zero()).then(|| BigInt::from(number) - 1_u8),
        )
        .alias("nat-pred"),
        Funcon::operation(
            "integer-add(_:integers*) : =>integers",
            "Gives the sum of any number of integers.",
            |terms: Vec<BigInt>| bounded(terms.into_iter().sum()),
        )
        .alias("int-add")
        .primitive(Primitive::Add),
        Funcon::operation(
            "integer-subtract(_:integers, _:integers) : =>integers",
            "Takes the second integer from the first.",
            |a: BigInt, b: BigInt| bounded(a - b),
        )
        .alias("int-sub")
        .primitive(Primitive::Subtract),
        Funcon::operation(
            "integer-multiply(_:integers*) : =>integers",
            "Gives the product of any number of integers.",
            product,
        )
        .alias("int-mul")
        .primitive(Primitive::Multiply),
        Funcon::operation(
            "integer-divide(_:integers, _:integers) : =>integers?",
            "Gives the quotient rounded down, or no value for a divisor of 0.",
            |a: BigInt, b: BigInt| (!b.is_zero()).then(|| a.div_floor(&b)),
        )
        .alias("int-div")
        .primitive(Primitive::Divide),
        Funcon::operation(
            "integer-modulo(_:integers, _:integers) : =>integers?",
            "Gives the remainder with the divisor's sign, or no value for a divisor of 0.",
            |a: BigInt, b: BigInt| (!b.is_zero()).then(|| a.mod_floor(&b)),
        )
        .alias("int-mod")
        .primitive(Primitive::Remainder),
        Funcon::operation(
            "integer-power(_:integers, _:natural-numbers) : =>integers",
            "Raises an integer to a natural power.",
            power,
        )
        .alias("int-pow"),
        Funcon::operation(
            "integer-absolute-value(_:integers) : =>natural-numbers",
            "Drops an integer's sign.",
            |number: BigInt| number.abs(),
        )
        .alias("int-abs"),
        Funcon::operation(
            "integer-negate(_:integers) : =>integers",
            "Changes an integer's sign.",
            |number: BigInt| -number,
        )
        .shortcut(Shortcut::Unary(|number| {
            Some((-number.as_small_integer()?).into())
        }))
        .builtin(Builtin::Negate)
        .alias("int-neg"),
        Funcon::rewrite(
            "integer-abs(N:integers) : =>natural-numbers",
            "As `integer-absolute-value`.",
            "integer-absolute-value(N)",
        ),
        Funcon::rewrite(
            "integer-sub(M:integers, N:integers) : =>integers",
            "As `integer-subtract`.",
            "integer-subtract(M, N)",
        ),
    ]
}

fn comparisons() -> Vec<Funcon> {
    vec![
        Funcon::operation(
            "integer-is-less(M:integers, N:integers) : =>booleans",
            "Tests whether M < N.",
            |a: BigInt, b: BigInt| a < b,
        )
        .alias("is-less")
        .builtin(Builtin::IntegerOrder)
        .primitive(Primitive::Less),
        Funcon::operation(
            "integer-is-less-or-equal(M:integers, N:integers) : =>booleans",
            "Tests whether M <= N.",
            |a: BigInt, b: BigInt| a <= b,
        )
        .alias("is-less-or-equal")
        .builtin(Builtin::IntegerOrder)
        .primitive(Primitive::LessOrEqual),
        Funcon::operation(
            "integer-is-greater(M:integers, N:integers) : =>booleans",
            "Tests whether M > N.",
            |a: BigInt, b: BigInt| a > b,
        )
        .alias("is-greater")
        .builtin(Builtin::IntegerOrder)
        .primitive(Primitive::Greater),
        Funcon::operation(
            "integer-is-greater-or-equal(M:integers, N:integers) : =>booleans",
            "Tests whether M >= N.",
            |a: BigInt, b: BigInt| a >= b,
        )
        .alias("is-greater-or-equal")
        .builtin(Builtin::IntegerOrder)
        .primitive(Primitive::GreaterOrEqual),
    ]
}

fn conversions() -> Vec<Funcon> {
    vec![
        Funcon::operation(
            "binary-natural(_:strings) : =>natural-numbers?",
            "Reads digits in base 2; any other string gives no value.",
            |digits: String| numeral(&digits, 2),
        )
        .alias("binary"),
        Funcon::operation(
            "octal-natural(_:strings) : =>natural-numbers?",
            "Reads digits in base 8; any other string gives no value.",
            |digits: String| numeral(&digits, 8),
        )
        .alias("octal"),
        Funcon::operation(
            "decimal-natural(_:strings) : =>natural-numbers?",
            "Reads digits in base 10; any other string gives no value.",
            |digits: String| numeral(&digits, 10),
        )
        .alias("decimal"),
        Funcon::operation(
            "hexadecimal-natural(_:strings) : =>natural-numbers?",
            "Reads digits in base 16; any other string gives no value.",
            |digits: String| numeral(&digits, 16),
        )
        .alias("hexadecimal"),
        Funcon::operation(
            "integer-sequence(M:integers, N:integers) : =>integers*",
            "Counts up from M to N, both included.",
            sequence,
        )
        .builtin(Builtin::IntegerSequence),
        Funcon::rewrite(
            "integer-list(M:integers, N:integers) : =>lists(integers)",
            "Gives the list of the integers from M to N.",
            "list(integer-sequence(M, N))",
        ),
    ]
}

fn is_bounded(value: &Value, bounds: &[Value], holds: fn(Ordering) -> bool) -> bool {
    value.is_integer()
        && bounds
            .iter()
            .all(|bound| (bound.is_integer() && holds(value.cmp(bound))) || is_any(bound))
}

/// Refuses an integer of this many bits if it would pass the limit.
pub(in crate::library::values) fn allow_bits(bits: u64) -> Result<(), Fault> {
    if bits > limits::INTEGER_BITS {
        return Err(Fault::Limit(format!(
            "the result would have more than {} bits",
            limits::INTEGER_BITS
        )));
    }
    Ok(())
}

fn bounded(number: BigInt) -> Result<BigInt, Fault> {
    allow_bits(number.bits()).map(|()| number)
}

fn product(factors: Vec<BigInt>) -> Result<BigInt, Fault> {
    if factors.iter().any(BigInt::is_zero) {
        return Ok(BigInt::ZERO);
    }
    allow_bits(factors.iter().map(|factor| factor.bits() - 1).sum())?;
    bounded(factors.into_iter().product())
}

fn power(base: BigInt, Natural(exponent): Natural) -> Result<BigInt, Fault> {
    if exponent.is_zero() {
        return Ok(BigInt::one());
    }
    if base.bits() <= 1 {
        return Ok(if exponent.is_even() { base.abs() } else { base });
    }
    let exponent = exponent.to_u32().unwrap_or(u32::MAX);
    let logarithm = base
        .abs()
        .to_f64()
        .filter(|base| base.is_finite())
        .map_or((base.bits() - 1) as f64, f64::log2);
    allow_bits((logarithm * f64::from(exponent)) as u64)?;
    bounded(base.pow(exponent))
}

fn numeral(digits: &str, radix: u32) -> Result<Option<BigInt>, Fault> {
    if !digits.chars().all(|digit| digit.is_digit(radix)) {
        return Ok(None);
    }
    allow_bits((digits.trim_start_matches('0').len() as f64 * f64::from(radix).log2()) as u64)?;
    Ok(BigInt::parse_bytes(digits.as_bytes(), radix))
}

fn sequence(first: BigInt, last: BigInt) -> Result<Vec<Value>, Fault> {
    if first > last {
        return Ok(Vec::new());
    }
    let count = limits::elements((&last - &first + 1_u8).to_usize().unwrap_or(usize::MAX))?;
    if let (Some(first), Some(last)) = (first.to_i64(), last.to_i64()) {
        return Ok((first..=last).map(Value::from).collect());
    }
    // No element shares its digits with another, so each of their words counts.
    limits::elements(count.saturating_mul(first.iter_u64_digits().len()))?;
    Ok((0..count).map(|offset| (&first + offset).into()).collect())
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn subtypes() {
        check(&[
            (
                "tuple(is(0, nats), is(-1, nats), is(0, pos-ints), is(-1, neg-ints), is(1.0, ints))",
                "tuple(true, false, false, true, false)",
            ),
            (
                "tuple(is(5, bounded-integers(1, 5)), is(6, bounded-ints(1, 5)),
                    is(integer-power(2, 70), from(3)), is('a', up-to(3)))",
                "tuple(true, false, true, false)",
            ),
        ]);
    }

    #[test]
    fn arithmetic_is_unbounded() {
        check(&[
            (
                "tuple(integer-add(), integer-add(1, 2, 3), integer-multiply(),
                    integer-multiply(2, 3, 4), integer-subtract(1, 3))",
                "tuple(0, 6, 1, 24, -2)",
            ),
            ("integer-add(4611686018427387903, 1)", "4611686018427387904"),
            (
                "integer-multiply(4294967296, 4294967296)",
                "18446744073709551616",
            ),
            (
                "tuple(integer-negate(2), integer-absolute-value(-2), integer-abs(-3), integer-sub(3, 1))",
                "tuple(-2, 2, 3, 2)",
            ),
            (
                "[natural-successor(0), natural-predecessor(5), natural-predecessor(0)]",
                "[1, 4]",
            ),
            ("natural-successor(-1)", "stuck natural-successor"),
            ("integer-add(1, true)", "stuck integer-add"),
        ]);
    }

    #[test]
    fn division_rounds_down() {
        check(&[
            (
                "[integer-divide(7, 2), integer-divide(-7, 2), integer-divide(7, -2),
                    integer-divide(1, 0)]",
                "[3, -4, -4]",
            ),
            (
                "[integer-modulo(7, 2), integer-modulo(-7, 2), integer-modulo(7, -2),
                    integer-modulo(1, 0)]",
                "[1, 1, -1]",
            ),
        ]);
    }

    #[test]
    fn powers() {
        check(&[
            (
                "[integer-power(0, 0), integer-power(-2, 3), integer-power(2, 64)]",
                "[1, -8, 18446744073709551616]",
            ),
            (
                "[integer-power(-1, 1000000000001), integer-power(-1, 1000000000000),
                    integer-power(0, 1000000000000)]",
                "[-1, 1, 0]",
            ),
            ("integer-power(2, -1)", "stuck integer-power"),
            ("integer-power(2, 1000000000000)", "limit"),
            ("integer-power(3, 60000000)", "limit"),
        ]);
    }

    #[test]
    fn comparisons() {
        check(&[
            (
                "[is-less(1, 1), is-less-or-equal(1, 1), is-greater(1, 1), is-greater-or-equal(1, 1)]",
                "[false, true, false, true]",
            ),
            (
                "[is-less(-1, integer-power(2, 70)), is-greater(-1, integer-power(2, 70))]",
                "[true, false]",
            ),
            ("is-less('a', 'b')", "stuck integer-is-less"),
        ]);
    }

    #[test]
    fn numerals() {
        check(&[
            (
                r#"[binary-natural("101"), octal("17"), decimal("007"), hexadecimal("fF")]"#,
                "[5, 15, 7, 255]",
            ),
            (
                r#"[binary("2"), decimal(""), decimal("-1"), decimal("+1"), decimal("1_0")]"#,
                "[]",
            ),
            ("decimal-natural(1)", "stuck decimal-natural"),
        ]);
    }

    #[test]
    fn sequences() {
        check(&[
            (
                "tuple([integer-sequence(-1, 1)], [integer-sequence(2, 1)], integer-list(1, 2))",
                "tuple([-1, 0, 1], [], [1, 2])",
            ),
            (
                "[integer-sequence(9223372036854775807, 9223372036854775808)]",
                "[9223372036854775807, 9223372036854775808]",
            ),
            ("[integer-sequence(1, 1000000000000)]", "limit"),
        ]);
    }
}
