//! `int32`, `int64` and `nativeint`. Each is `variant(TYPE, N)`, with its type's name and a signed
//! integer.

use std::sync::LazyLock;

use funcons::{Argument, Symbol, Value, View};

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
        let View::Variant(tag, [number]) = value.view() else {
            return None;
        };
        let width = Width::ALL[TAGS.iter().position(|&each| each == tag)?];
        Some(width.wrap(machine_integer(number)?))
    }
}

impl From<SizedInteger> for Value {
    #[inline]
    fn from(integer: SizedInteger) -> Self {
        Self::variant(TAGS[integer.width as usize], integer.number.into())
    }
}

/// The number, if this is an integer that fits 64 bits.
#[inline]
pub(crate) fn machine_integer(value: &Value) -> Option<i64> {
    match value.view() {
        View::Integer(number) => Some(number),
        View::BigInteger(number) => number.try_into().ok(),
        _ => None,
    }
}
