//! `int32`, `int64` and `nativeint`. Each is a variant with its type's name.
//!
//! An `int32` carries its number. The others carry `tuple(HIGH, LOW)`, a signed and an unsigned half
//! of 32 bits, since a number of 64 would be a big integer. Their order is that of the tuples.

use std::sync::LazyLock;

use funcons::{Argument, Symbol, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Width {
    Int32,
    Int64,
    Nativeint,
}

impl Width {
    const ALL: [Self; 3] = [Self::Int32, Self::Int64, Self::Nativeint];

    pub(crate) fn type_name(self) -> &'static str {
        ["int32", "int64", "nativeint"][self as usize]
    }

    pub(crate) fn tagged(tag: Symbol) -> Option<Self> {
        Some(Self::ALL[TAGS.iter().position(|&each| each == tag)?])
    }

    pub(crate) fn module(self) -> &'static str {
        ["Int32", "Int64", "Nativeint"][self as usize]
    }

    /// The letter that ends a literal, and that begins a conversion of a format.
    pub(crate) fn letter(self) -> u8 {
        b"lLn"[self as usize]
    }

    pub(crate) fn with_letter(letter: u8) -> Option<Self> {
        Self::ALL.into_iter().find(|it| it.letter() == letter)
    }

    pub(crate) fn bits(self) -> u32 {
        if self == Self::Int32 { 32 } else { 64 }
    }

    /// The integer that the low bits of `number` stand for.
    #[inline]
    pub(crate) fn wrap(self, number: i64) -> SizedInteger {
        let spare = i64::BITS - self.bits();
        SizedInteger {
            width: self,
            number: number << spare >> spare,
        }
    }
}

static TAGS: LazyLock<[Symbol; 3]> =
    LazyLock::new(|| Width::ALL.map(|width| width.type_name().into()));

#[derive(Clone, Copy)]
pub(crate) struct SizedInteger {
    pub(crate) width: Width,
    pub(crate) number: i64,
}

impl SizedInteger {
    /// The same bits as a natural number.
    pub(crate) fn unsigned(self) -> u64 {
        self.number as u64 & u64::MAX >> (u64::BITS - self.width.bits())
    }

    pub(crate) fn literal(self) -> String {
        format!("{}{}", self.number, char::from(self.width.letter()))
    }
}

impl Argument for SizedInteger {
    #[inline]
    fn from_value(value: &Value) -> Option<Self> {
        let (tag, parts) = value.as_variant()?;
        let width = Width::tagged(tag)?;
        Some(width.wrap(match parts {
            [number] => number.as_small_integer()?,
            [high, low] => from_halves(high.as_small_integer()?, low.as_small_integer()?),
            _ => return None,
        }))
    }
}

impl From<SizedInteger> for Value {
    #[inline]
    fn from(SizedInteger { width, number }: SizedInteger) -> Self {
        let payload = match width {
            Width::Int32 => number.into(),
            _ => Self::tuple(halves(number).map(Self::from)),
        };
        Self::variant(TAGS[width as usize], payload)
    }
}

/// The high and the low half.
pub(crate) fn halves(number: i64) -> [i64; 2] {
    [number >> 32, number & 0xffff_ffff]
}

/// The number that has these [`halves`].
pub(crate) fn from_halves(high: i64, low: i64) -> i64 {
    high << 32 | low
}
