//! Values without parts: the null value, Booleans, numbers, characters and atoms.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Kind, Tag, Value};
use crate::Symbol;

const SMALL: std::ops::RangeInclusive<i64> = i64::MIN >> 1..=i64::MAX >> 1;
const BINARY32: u32 = 1;

impl Value {
    /// `null-value`.
    pub const NULL: Self = Self::immediate(Tag::named(Kind::Data, Symbol::NULL_VALUE));
    /// `true`.
    pub const TRUE: Self = Self::immediate(Tag::named(Kind::Data, Symbol::TRUE));
    /// `false`.
    pub const FALSE: Self = Self::immediate(Tag::named(Kind::Data, Symbol::FALSE));

    /// The integer that the low 63 bits of `number` stand for in two's complement.
    #[inline(always)]
    pub const fn wrapping(number: i64) -> Self {
        Self::from_integer_bits(number << 1)
    }

    /// The number, if this is an integer that fits 63 bits.
    #[inline(always)]
    pub fn as_small_integer(&self) -> Option<i64> {
        (self.bits() & 1 == 1).then_some(self.bits() as i64 >> 1)
    }

    /// The number, if this is an integer of any size.
    pub fn to_integer(&self) -> Option<BigInt> {
        match self.as_small_integer() {
            Some(number) => Some(number.into()),
            None => self.unboxed().cloned(),
        }
    }

    /// Whether this is an integer of any size.
    pub fn is_integer(&self) -> bool {
        matches!(self.kind(), Kind::Integer | Kind::BigInteger)
    }

    /// The truth value, if this is a Boolean.
    #[inline(always)]
    pub fn as_boolean(&self) -> Option<bool> {
        let truth = self.is_identical(&Self::TRUE);
        (truth || self.is_identical(&Self::FALSE)).then_some(truth)
    }

    /// The number, if this is a binary32 float.
    pub(crate) fn as_float32(&self) -> Option<f32> {
        self.as_labelled_float(BINARY32)
            .map(|number| f32::from_bits(number.to_bits() as u32))
    }

    /// The character, if this is one.
    #[inline(always)]
    pub fn as_character(&self) -> Option<char> {
        char::from_u32(self.tag().label()).filter(|_| self.tag().is(Kind::Character))
    }

    /// The atom's number, if this is an atom.
    pub fn as_atom(&self) -> Option<u64> {
        self.tag().is(Kind::Atom).then_some(self.bits() >> 3)
    }
}

impl From<bool> for Value {
    #[inline(always)]
    fn from(truth: bool) -> Self {
        if truth { Self::TRUE } else { Self::FALSE }
    }
}

impl From<i64> for Value {
    #[inline]
    fn from(number: i64) -> Self {
        if SMALL.contains(&number) {
            Self::wrapping(number)
        } else {
            BigInt::from(number).into()
        }
    }
}

impl From<i32> for Value {
    fn from(number: i32) -> Self {
        Self::wrapping(number.into())
    }
}

impl From<usize> for Value {
    #[inline]
    fn from(number: usize) -> Self {
        i64::try_from(number).map_or_else(|_| BigInt::from(number).into(), Self::from)
    }
}

impl From<BigInt> for Value {
    fn from(number: BigInt) -> Self {
        match number.to_i64().filter(|small| SMALL.contains(small)) {
            Some(small) => Self::wrapping(small),
            None => Self::boxed(Kind::BigInteger, (number.bits() / 64) as usize, number),
        }
    }
}

impl From<f64> for Value {
    #[inline(always)]
    fn from(number: f64) -> Self {
        Self::from_float(number)
    }
}

impl From<f32> for Value {
    fn from(number: f32) -> Self {
        // Kept as bits, since widening would quieten a signalling NaN.
        Self::labelled_float(BINARY32, f64::from_bits(number.to_bits().into()))
    }
}

impl From<char> for Value {
    #[inline(always)]
    fn from(character: char) -> Self {
        Self::immediate(Tag::new(Kind::Character, character.into()))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn integers_are_boxed_only_beyond_63_bits() {
        for number in [0, -1, *SMALL.start(), *SMALL.end()] {
            assert_eq!(
                Value::from(BigInt::from(number)).as_small_integer(),
                Some(number)
            );
        }
        for number in [SMALL.start() - 1, SMALL.end() + 1, i64::MIN] {
            assert_eq!(Value::from(number).as_small_integer(), None);
            assert_eq!(Value::from(number).to_integer(), Some(number.into()));
        }
    }

    #[test]
    fn float_formats_stay_apart() {
        assert_eq!(Value::from(0.1_f32).as_float32(), Some(0.1));
        assert_eq!(Value::from(0.5_f32).as_float(), None);
        assert_eq!(Value::from(0.5_f64).as_float32(), None);
    }
}
