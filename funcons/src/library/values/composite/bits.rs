//! Bit vectors, whose most significant bit comes first.

use std::iter::{repeat, repeat_n};

use num_bigint::{BigInt, BigUint};

use crate::library::arguments::{Count, built_by};
use crate::library::values::primitive::integers::allow_bits;
use crate::library::values::type_operators::is_any;
use crate::{Argument, Fault, Funcon, Value, limits};

pub(in crate::library::values) struct BitVector(Vec<bool>);

impl Argument for BitVector {
    fn from_value(value: &Value) -> Option<Self> {
        built_by("bit-vector", value)?
            .iter()
            .map(Value::as_boolean)
            .collect::<Option<_>>()
            .map(Self)
    }
}

impl From<BitVector> for Value {
    fn from(BitVector(bits): BitVector) -> Self {
        Self::constructed(
            "bit-vector",
            &bits.into_iter().map(Self::from).collect::<Vec<_>>(),
        )
    }
}

impl BitVector {
    /// The low `width` bits of `number` in two's complement.
    pub(in crate::library::values) fn of(number: &BigInt, width: usize) -> Self {
        let bytes = number.to_signed_bytes_le();
        let is_negative = *number < BigInt::ZERO;
        let bit = |place: usize| {
            bytes
                .get(place / 8)
                .map_or(is_negative, |byte| byte >> (place % 8) & 1 == 1)
        };
        Self((0..width).rev().map(bit).collect())
    }

    fn sign(&self) -> bool {
        self.0.first() == Some(&true)
    }

    fn unsigned(&self) -> BigInt {
        let digits: Vec<u8> = self.0.iter().copied().map(u8::from).collect();
        BigUint::from_radix_be(&digits, 2)
            .unwrap_or_default()
            .into()
    }

    fn shifted_right(&self, places: usize, fill: bool) -> Self {
        Self(
            repeat_n(fill, places)
                .chain(self.0.iter().copied())
                .take(self.0.len())
                .collect(),
        )
    }
}

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::rewrite(
            "bits",
            "The Booleans, with `true` for a bit that is set.",
            "booleans",
        )
        .as_type(),
        Funcon::value_type(
            "bit-vectors(N:natural-numbers)",
            "The bit vectors of length N.",
            |_, value, widths| {
                BitVector::from_value(value).is_some_and(|BitVector(bits)| {
                    widths
                        .iter()
                        .all(|width| is_any(width) || *width == bits.len().into())
                })
            },
        ),
        Funcon::constructor(
            "bit-vector(_:bits*) : bit-vectors(_)",
            "Forms a bit vector, most significant bit first.",
        ),
        Funcon::rewrite("bytes", "The bit vectors of length 8.", "bit-vectors(8)")
            .as_type()
            .alias("octets"),
        Funcon::operation(
            "bit-vector-not(_:BT) : =>BT",
            "Flips every bit.",
            |BitVector(bits)| BitVector(bits.iter().map(|bit| !bit).collect()),
        ),
        bitwise(
            "bit-vector-and(_:BT, _:BT) : =>BT",
            "Sets the bits that both of two equally long vectors have.",
            |a, b| a & b,
        ),
        bitwise(
            "bit-vector-or(_:BT, _:BT) : =>BT",
            "Sets the bits that either of two equally long vectors has.",
            |a, b| a | b,
        ),
        bitwise(
            "bit-vector-xor(_:BT, _:BT) : =>BT",
            "Sets the bits in which two equally long vectors differ.",
            |a, b| a ^ b,
        ),
        Funcon::operation(
            "bit-vector-shift-left(_:BT, N:natural-numbers) : BT",
            "Moves the bits N places left, filling with `false`.",
            |BitVector(bits), Count(places)| {
                BitVector(
                    bits.iter()
                        .copied()
                        .skip(places)
                        .chain(repeat(false))
                        .take(bits.len())
                        .collect(),
                )
            },
        ),
        Funcon::operation(
            "bit-vector-logical-shift-right(_:BT, N:natural-numbers) : BT",
            "Moves the bits N places right, filling with `false`.",
            |bits: BitVector, Count(places)| bits.shifted_right(places, false),
        ),
        Funcon::operation(
            "bit-vector-arithmetic-shift-right(_:BT, N:natural-numbers) : BT",
            "Moves the bits N places right, filling with the sign bit.",
            |bits: BitVector, Count(places)| bits.shifted_right(places, bits.sign()),
        ),
        Funcon::operation(
            "integer-to-bit-vector(_:integers, N:natural-numbers) : bit-vectors(N)",
            "Gives the low N bits of an integer in two's complement.",
            |number: BigInt, Count(width)| Ok(BitVector::of(&number, limits::elements(width)?)),
        ),
        Funcon::operation(
            "bit-vector-to-integer(_:BT) : =>integers",
            "Reads the bits as an integer in two's complement.",
            |bits: BitVector| bits.unsigned() - (BigInt::from(bits.sign()) << bits.0.len()),
        ),
        Funcon::operation(
            "bit-vector-to-natural(_:BT) : =>natural-numbers",
            "Reads the bits as a number without a sign.",
            |bits: BitVector| bits.unsigned(),
        ),
        Funcon::operation(
            "unsigned-bit-vector-maximum(N:natural-numbers) : =>natural-numbers",
            "Gives the greatest number that N bits hold without a sign.",
            |Count(width)| Ok(two_to_the(width)? - 1_u8),
        ),
        Funcon::operation(
            "signed-bit-vector-maximum(N:natural-numbers) : =>integers",
            "Gives the greatest integer that N bits hold in two's complement.",
            |Count(width)| Ok(two_to_the(without_sign(width)?)? - 1_u8),
        ),
        Funcon::operation(
            "signed-bit-vector-minimum(N:natural-numbers) : =>integers",
            "Gives the least integer that N bits hold in two's complement.",
            |Count(width)| Ok(-two_to_the(without_sign(width)?)?),
        ),
        Funcon::operation(
            "is-in-signed-bit-vector(M:integers, N:natural-numbers) : =>booleans",
            "Tests whether N bits hold M in two's complement.",
            |number: BigInt, Count(width)| {
                let magnitude = if number < BigInt::ZERO {
                    !number
                } else {
                    number
                };
                Ok(magnitude.bits() <= without_sign(width)? as u64)
            },
        ),
        Funcon::operation(
            "is-in-unsigned-bit-vector(M:integers, N:natural-numbers) : =>booleans",
            "Tests whether N bits hold M without a sign.",
            |number: BigInt, Count(width)| number >= BigInt::ZERO && number.bits() <= width as u64,
        ),
    ]
}

fn bitwise(
    signature: &'static str,
    description: &'static str,
    combine: fn(bool, bool) -> bool,
) -> Funcon {
    Funcon::operation(
        signature,
        description,
        move |BitVector(left), BitVector(right)| {
            if left.len() != right.len() {
                return Err(Fault::Explained("the bit vectors differ in length".into()));
            }
            Ok(BitVector(
                left.into_iter()
                    .zip(right)
                    .map(|(a, b)| combine(a, b))
                    .collect(),
            ))
        },
    )
}

fn without_sign(width: usize) -> Result<usize, Fault> {
    width.checked_sub(1).ok_or(Fault::Stuck)
}

fn two_to_the(exponent: usize) -> Result<BigInt, Fault> {
    allow_bits(exponent as u64).map(|()| BigInt::from(1) << exponent)
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn types() {
        check(&[(
            "[is(true, bits), is(bit-vector(true), bit-vectors(1)), is(bit-vector(true),
                    octets), is(bit-vector(), bit-vectors(_)), is(bit-vector(1), bit-vectors(_))]",
            "[true, true, false, true, false]",
        )]);
    }

    #[test]
    fn bitwise_operations() {
        check(&[
            (
                "bit-vector-not(bit-vector(true, false))",
                "bit-vector(false, true)",
            ),
            (
                "bit-vector-and(bit-vector(true, true), bit-vector(true, false))",
                "bit-vector(true, false)",
            ),
            (
                "bit-vector-or(bit-vector(false, true), bit-vector(false, false))",
                "bit-vector(false, true)",
            ),
            (
                "bit-vector-xor(bit-vector(true, true), bit-vector(true, false))",
                "bit-vector(false, true)",
            ),
            (
                "bit-vector-and(bit-vector(true), bit-vector())",
                "stuck bit-vector-and",
            ),
        ]);
    }

    #[test]
    fn shifts_keep_the_length() {
        check(&[
            (
                "bit-vector-shift-left(bit-vector(true, false, true), 1)",
                "bit-vector(false, true, false)",
            ),
            (
                "bit-vector-logical-shift-right(bit-vector(true, false, true), 1)",
                "bit-vector(false, true, false)",
            ),
            (
                "bit-vector-arithmetic-shift-right(bit-vector(true, false, true), 1)",
                "bit-vector(true, true, false)",
            ),
            (
                "bit-vector-arithmetic-shift-right(bit-vector(true, false), integer-power(2, 70))",
                "bit-vector(true, true)",
            ),
            (
                "bit-vector-shift-left(bit-vector(true), -1)",
                "stuck bit-vector-shift-left",
            ),
        ]);
    }

    #[test]
    fn conversions_use_twos_complement() {
        check(&[
            ("integer-to-bit-vector(5, 2)", "bit-vector(false, true)"),
            (
                "[bit-vector-to-integer(integer-to-bit-vector(-3, 70)),
                    bit-vector-to-integer(integer-to-bit-vector(128, 8))]",
                "[-3, -128]",
            ),
            (
                "[bit-vector-to-natural(integer-to-bit-vector(-1, 12)),
                    bit-vector-to-natural(bit-vector()), bit-vector-to-integer(bit-vector())]",
                "[4095, 0, 0]",
            ),
            ("integer-to-bit-vector(1, 1000000000000)", "limit"),
        ]);
    }

    #[test]
    fn ranges() {
        check(&[
            (
                "[unsigned-bit-vector-maximum(8), signed-bit-vector-maximum(8),
                    signed-bit-vector-minimum(8)]",
                "[255, 127, -128]",
            ),
            (
                "[is-in-signed-bit-vector(-129, 8), is-in-signed-bit-vector(-128, 8),
                    is-in-signed-bit-vector(127, 8), is-in-signed-bit-vector(128, 8)]",
                "[false, true, true, false]",
            ),
            (
                "[is-in-unsigned-bit-vector(-1, 8), is-in-unsigned-bit-vector(255, 8),
                    is-in-unsigned-bit-vector(256, 8)]",
                "[false, true, false]",
            ),
            (
                "signed-bit-vector-maximum(0)",
                "stuck signed-bit-vector-maximum",
            ),
            ("unsigned-bit-vector-maximum(1000000000000)", "limit"),
        ]);
    }
}
