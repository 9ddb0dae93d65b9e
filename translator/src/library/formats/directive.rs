//! What a `%` introduces: flags, width, precision and conversion.

use funcons::Fault;

use super::{Malformed, Pieces, Signature};

/// It has only the sizes that its conversion heeds.
#[derive(Default)]
pub(crate) struct Directive<'a> {
    pub(crate) conversion: u8,
    /// The `l`, `L` or `n` before an integer conversion.
    pub(super) integer_kind: Option<u8>,
    /// `%_d`
    pub(crate) is_ignored: bool,
    /// What stands before a number that is not negative: nothing, a space or `+`.
    pub(crate) plus: &'static str,
    pub(crate) is_alternate: bool,
    pub(crate) is_left_aligned: bool,
    pub(crate) pads_with_zeros: bool,
    pub(crate) width: Option<Size>,
    pub(crate) precision: Option<Size>,
    /// What stands between the brackets of `%(…%)`, `%{…%}` or `%[…]`.
    pub(crate) inside: Pieces<'a>,
}

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Size {
    Known(i64),
    /// `*`
    FromArgument,
}

impl Size {
    pub(crate) fn known(self) -> Option<i64> {
        match self {
            Self::Known(size) => Some(size),
            Self::FromArgument => None,
        }
    }
}

impl Directive<'_> {
    pub(crate) fn is_integer(&self) -> bool {
        is_integer(self.conversion)
    }

    pub(crate) fn is_float(&self) -> bool {
        matches!(self.conversion, b'e'..=b'h' | b'E'..=b'H')
    }

    /// Whether it is for a string or a Boolean.
    pub(crate) fn is_word(&self) -> bool {
        matches!(self.conversion, b's' | b'S' | b'b' | b'B')
    }

    pub(crate) fn stars(&self) -> usize {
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

    pub(crate) fn arity(&self) -> Result<usize, Malformed> {
        match self.conversion {
            b'(' | b'{' => Ok(Signature::of_directive(self)?.arity),
            _ => Ok(self.own_arity()),
        }
    }

    /// How many functions `Scanf` takes for it.
    pub(crate) fn readers(&self) -> Result<usize, Malformed> {
        match self.conversion {
            b'(' => Ok(Signature::of(self.inside)?.readers),
            conversion => Ok(usize::from(conversion == b'r')),
        }
    }

    /// Refuses a conversion of integers other than `int`.
    pub(crate) fn check_supported(&self) -> Result<(), Fault> {
        let Some(kind) = self.integer_kind else {
            return Ok(());
        };
        let module = match kind {
            b'l' => "Int32",
            b'L' => "Int64",
            _ => "Nativeint",
        };
        Err(Fault::Explained(format!(
            "the conversion `%{}{}` is not supported, because `{module}` is not",
            char::from(kind),
            char::from(self.conversion)
        )))
    }
}

pub(super) fn is_integer(conversion: u8) -> bool {
    matches!(conversion, b'd' | b'i' | b'u' | b'x' | b'X' | b'o')
}
