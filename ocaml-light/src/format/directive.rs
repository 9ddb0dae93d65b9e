//! What a `%` introduces: flags, width, precision and conversion.

use super::{Malformed, Pieces, Signature};

/// A `%` and what follows it, with only the sizes that its conversion heeds.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Directive<'a> {
    /// The letter or opening bracket, such as the `d` of `%-5ld`.
    pub conversion: u8,
    /// The `l`, `L` or `n` before an integer conversion.
    pub integer_kind: Option<u8>,
    /// `%_d`
    pub is_ignored: bool,
    /// What stands before a number that is not negative: nothing, a space or `+`.
    pub plus: &'static str,
    /// The flag `#`.
    pub is_alternate: bool,
    /// The flag `-`.
    pub is_left_aligned: bool,
    /// The flag `0`.
    pub pads_with_zeros: bool,
    /// The `5` of `%5d`.
    pub width: Option<Size>,
    /// The `2` of `%.2f`.
    pub precision: Option<Size>,
    /// What stands between the brackets of `%(…%)`, `%{…%}` or `%[…]`. A format here is checked
    /// only when it is read.
    pub inside: Pieces<'a>,
}

/// What a directive converts, which decides its part in the type of the format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conversion {
    /// `%d`, `%x` and the like, and the counters `%l`, `%n`, `%L` and `%N`.
    Int,
    /// `%ld` and the like.
    Int32,
    /// `%Ld` and the like.
    Int64,
    /// `%nd` and the like.
    Nativeint,
    /// `%f`, `%e`, `%g`, `%h` and their capitals.
    Float,
    /// `%s`, `%S` or `%[…]`
    String,
    /// `%c` or `%C`
    Char,
    /// `%b` or `%B`
    Bool,
    /// `%a`: a function that prints, and its argument.
    Printer,
    /// `%t`: a function that prints.
    Action,
    /// `%r`: what a function reads. `Scanf` takes the function even for `%_r`.
    Reader,
    /// `%!`, which takes nothing.
    Flush,
    /// `%{…%}`: a format of the same type as the one inside.
    Format,
    /// `%(…%)`: such a format, and then its arguments.
    Substitution,
}

/// A width or a precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Size {
    /// A number.
    Known(i64),
    /// `*`
    FromArgument,
}

impl Size {
    /// The number, unless it is left to an argument.
    pub fn known(self) -> Option<i64> {
        match self {
            Self::Known(size) => Some(size),
            Self::FromArgument => None,
        }
    }
}

impl Directive<'_> {
    /// What it converts.
    pub fn kind(&self) -> Conversion {
        match (self.integer_kind, self.conversion) {
            (Some(b'l'), _) => Conversion::Int32,
            (Some(b'L'), _) => Conversion::Int64,
            (Some(_), _) => Conversion::Nativeint,
            _ if self.is_float() => Conversion::Float,
            (_, b's' | b'S' | b'[') => Conversion::String,
            (_, b'c' | b'C') => Conversion::Char,
            (_, b'b' | b'B') => Conversion::Bool,
            (_, b'a') => Conversion::Printer,
            (_, b't') => Conversion::Action,
            (_, b'r') => Conversion::Reader,
            (_, b'!') => Conversion::Flush,
            (_, b'{') => Conversion::Format,
            (_, b'(') => Conversion::Substitution,
            _ => Conversion::Int,
        }
    }

    /// Whether it is one of `d`, `i`, `u`, `x`, `X` and `o`, for any kind of integer.
    pub fn is_integer(&self) -> bool {
        is_integer(self.conversion)
    }

    /// Whether it is for a float.
    pub fn is_float(&self) -> bool {
        matches!(self.conversion, b'e'..=b'h' | b'E'..=b'H')
    }

    /// Whether it is for a string or a Boolean.
    pub fn is_word(&self) -> bool {
        matches!(self.conversion, b's' | b'S' | b'b' | b'B')
    }

    /// How many `int` arguments come before its own, one for each `*`.
    pub fn stars(&self) -> usize {
        let stars = |size| usize::from(size == Some(Size::FromArgument));
        stars(self.width) + stars(self.precision)
    }

    /// How many arguments it takes, without those of a format that `%(…%)` is given.
    pub(super) fn own_arity(&self) -> usize {
        match self.conversion {
            _ if self.is_ignored => 0,
            b'!' => 0,
            b'a' => 2,
            _ => self.stars() + 1,
        }
    }

    /// How many arguments `Printf` takes for it.
    pub fn arity(&self) -> Result<usize, Malformed> {
        match self.conversion {
            b'(' | b'{' => Ok(Signature::of_directive(self)?.arity),
            _ => Ok(self.own_arity()),
        }
    }

    /// How many functions `Scanf` takes for it.
    pub fn readers(&self) -> Result<usize, Malformed> {
        match self.conversion {
            b'(' => Ok(Signature::of(self.inside)?.readers),
            conversion => Ok(usize::from(conversion == b'r')),
        }
    }
}

pub(super) fn is_integer(conversion: u8) -> bool {
    matches!(conversion, b'd' | b'i' | b'u' | b'x' | b'X' | b'o')
}
