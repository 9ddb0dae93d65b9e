//! Reading a format: `%`, flags, width, precision, conversion.

use funcons::{Fault, limits};

pub(super) enum Piece<'a> {
    Literal(&'a [u8]),
    Directive(Directive),
}

#[derive(Default)]
pub(super) struct Directive {
    pub(super) conversion: u8,
    /// What stands before a number that is not negative: nothing, a space or `+`.
    pub(super) plus: &'static str,
    pub(super) is_alternate: bool,
    is_left_aligned: bool,
    pads_with_zeros: bool,
    width: Option<Size>,
    precision: Option<Size>,
}

#[derive(Clone, Copy, PartialEq)]
enum Size {
    Known(i64),
    /// `*`
    FromArgument,
}

impl Directive {
    pub(super) fn arity(&self) -> usize {
        let stars = |size| usize::from(size == Some(Size::FromArgument));
        let own = match self.conversion {
            b'!' => 0,
            b'a' => 2,
            _ => 1,
        };
        stars(self.width) + stars(self.precision) + own
    }

    /// Replaces each `*` with the next argument.
    pub(super) fn with_sizes(
        mut self,
        mut argument: impl FnMut() -> Result<i64, Fault>,
    ) -> Result<Self, Fault> {
        for size in [&mut self.width, &mut self.precision] {
            if *size == Some(Size::FromArgument) {
                *size = Some(Size::Known(argument()?));
            }
        }
        Ok(self)
    }

    pub(super) fn precision(&self) -> Option<i64> {
        known(self.precision)
    }

    /// Pads what `text` holds from `start` on to the width.
    pub(super) fn pad(&self, text: &mut Vec<u8>, start: usize) -> Result<(), Fault> {
        let (width, allows_zeros) = match self.conversion {
            b'c' | b'C' => (None, false),
            // OCaml takes a precision for the width here, and cuts nothing off.
            b's' | b'S' | b'b' | b'B' => (self.width.or(self.precision), false),
            b'd' | b'i' | b'u' | b'x' | b'X' | b'o' => (self.width, self.precision.is_none()),
            _ => (self.width, true),
        };
        let width = known(width).unwrap_or(0);
        let missing = magnitude(width)?.saturating_sub(text.len() - start);
        limits::string_length(text.len() + missing)?;
        if missing == 0 {
            return Ok(());
        }
        match self.is_left_aligned || width < 0 {
            true => insert(text, text.len(), b' ', missing),
            false if self.pads_with_zeros && allows_zeros => {
                insert(text, start + prefix_length(&text[start..]), b'0', missing);
            }
            false => insert(text, start, b' ', missing),
        }
        Ok(())
    }
}

fn known(size: Option<Size>) -> Option<i64> {
    match size? {
        Size::Known(size) => Some(size),
        Size::FromArgument => None,
    }
}

/// A width or a precision as a number of characters.
pub(super) fn magnitude(size: i64) -> Result<usize, Fault> {
    limits::string_length(usize::try_from(size.unsigned_abs()).unwrap_or(usize::MAX))
}

/// The length of the sign or `0x` that stays ahead of added zeros.
pub(super) fn prefix_length(numeral: &[u8]) -> usize {
    match numeral {
        [b'+' | b'-' | b' ', ..] => 1,
        [b'0', b'x' | b'X', ..] => 2,
        _ => 0,
    }
}

pub(super) fn insert(text: &mut Vec<u8>, at: usize, filler: u8, count: usize) {
    text.resize(text.len() + count, filler);
    text[at..].rotate_right(count);
}

pub(super) struct Pieces<'a> {
    rest: &'a [u8],
}

impl<'a> Pieces<'a> {
    pub(super) fn of(format: &'a [u8]) -> Self {
        Self { rest: format }
    }

    fn skip(&mut self, wanted: u8) -> bool {
        let rest = self.rest.strip_prefix(&[wanted]);
        self.rest = rest.unwrap_or(self.rest);
        rest.is_some()
    }

    fn take_while(&mut self, wanted: impl Fn(&u8) -> bool) -> &'a [u8] {
        let length = self.rest.iter().take_while(|byte| wanted(byte)).count();
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    fn size(&mut self) -> Option<Size> {
        if self.skip(b'*') {
            return Some(Size::FromArgument);
        }
        let digits = self.take_while(u8::is_ascii_digit);
        let shift = |size: i64, digit: &u8| {
            size.saturating_mul(10)
                .saturating_add((digit - b'0').into())
        };
        (!digits.is_empty()).then(|| Size::Known(digits.iter().fold(0, shift)))
    }

    /// What follows a `%`.
    fn directive(&mut self) -> Result<Piece<'a>, Fault> {
        let written = self.rest;
        let mut directive = Directive::default();
        for flag in self.take_while(|byte| matches!(byte, b'-' | b'0' | b'+' | b' ' | b'#')) {
            match flag {
                b'-' => directive.is_left_aligned = true,
                b'0' => directive.pads_with_zeros = true,
                b'#' => directive.is_alternate = true,
                b' ' if directive.plus.is_empty() => directive.plus = " ",
                _ => directive.plus = "+",
            }
        }
        directive.width = self.size();
        if self.skip(b'.') {
            directive.precision = self.size().or(Some(Size::Known(0)));
        }
        match self.rest.split_off_first() {
            Some(b'%') => Ok(Piece::Literal(b"%")),
            Some(b'@') => Ok(Piece::Literal(b"@")),
            Some(b',') => Ok(Piece::Literal(b"")),
            Some(&conversion) if b"dsfiuxXoScCFeEgGhHBbat!".contains(&conversion) => {
                directive.conversion = conversion;
                Ok(Piece::Directive(directive))
            }
            _ => Err(Fault::Explained(format!(
                "`%{}` is not a conversion that a format can have",
                written[..written.len() - self.rest.len()].escape_ascii()
            ))),
        }
    }
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Result<Piece<'a>, Fault>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.skip(b'%') {
            return Some(self.directive());
        }
        let literal = self.take_while(|&byte| byte != b'%');
        (!literal.is_empty()).then_some(Ok(Piece::Literal(literal)))
    }
}
