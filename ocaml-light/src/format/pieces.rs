//! Reading a format. It is as lenient as OCaml, which drops a flag or a size that means nothing.

use super::directive::is_integer;
use super::{Directive, MAX_STRING_LENGTH, Malformed, Size, escapes};

/// A part of a format.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Piece<'a> {
    /// Plain text, which includes what `%%`, `%@` and `%,` stand for.
    Literal(&'a [u8]),
    /// `@` and this character: plain text, except where it ends a string that `Scanf` reads, and
    /// to `Format`, for which see [`Pieces::layout`].
    Indication(u8),
    /// A conversion.
    Directive(Directive<'a>),
}

/// The pieces of a format, in order. Those after an error mean nothing.
#[derive(Clone, Copy, Debug, Default)]
pub struct Pieces<'a> {
    /// The outermost format, which an error quotes.
    format: &'a [u8],
    at: usize,
    end: usize,
}

impl<'a> Pieces<'a> {
    /// Starts reading a format.
    pub fn of(format: &'a [u8]) -> Self {
        let end = format.len();
        Self { format, at: 0, end }
    }

    pub(super) fn offset(&self) -> usize {
        self.at
    }

    pub(super) fn rest(&self) -> &'a [u8] {
        &self.format[self.at..self.end]
    }

    /// Sets the next `length` bytes apart, as a format of their own.
    pub(super) fn split_off(&mut self, length: usize) -> Self {
        let at = self.at;
        self.at += length;
        Self {
            at,
            end: self.at,
            ..*self
        }
    }

    fn peek(&self) -> Option<u8> {
        (self.at < self.end).then(|| self.format[self.at])
    }

    pub(super) fn accept(&mut self, wanted: u8) -> bool {
        let is_next = self.peek() == Some(wanted);
        self.at += usize::from(is_next);
        is_next
    }

    pub(super) fn byte(&mut self) -> Result<u8, Malformed> {
        let Some(byte) = self.peek() else {
            return Err(self.malformed_at(self.end, "unexpected end of format"));
        };
        self.at += 1;
        Ok(byte)
    }

    fn literal(&mut self) -> Piece<'a> {
        let rest = self.rest();
        let length = rest.iter().position(|&byte| byte == b'%' || byte == b'@');
        let length = length.unwrap_or(rest.len());
        self.at += length;
        Piece::Literal(&rest[..length])
    }

    /// What follows a `@`.
    fn indication(&mut self) -> Piece<'a> {
        let (piece, length) = match self.rest() {
            [b'%', b'%', ..] => (Piece::Indication(b'%'), 2),
            [] | [b'%', ..] => (Piece::Literal(b"@"), 0),
            [byte, ..] => (Piece::Indication(*byte), 1),
        };
        self.at += length;
        piece
    }

    /// What follows a `%`.
    fn directive(&mut self) -> Result<Piece<'a>, Malformed> {
        let start = self.at - 1;
        let mut directive = self.flags();
        self.sizes(&mut directive)?;
        directive.conversion = self.byte()?;
        match directive.conversion {
            b'%' => return Ok(Piece::Literal(b"%")),
            b'@' => return Ok(Piece::Literal(b"@")),
            b',' => return Ok(Piece::Literal(b"")),
            b'l' | b'L' | b'n' if self.peek().is_some_and(is_integer) => {
                directive.integer_kind = Some(directive.conversion);
                directive.conversion = self.byte()?;
            }
            _ => {}
        }
        let written = &self.format[start..self.at];
        match directive.conversion {
            b'(' => directive.inside = self.sub_format(b')')?,
            b'{' => directive.inside = self.sub_format(b'}')?,
            b'[' => {
                directive.inside = *self;
                self.range()?;
            }
            _ => {}
        }
        self.settle(&mut directive, start, written)?;
        Ok(Piece::Directive(directive))
    }

    fn flags(&mut self) -> Directive<'a> {
        let mut directive = Directive {
            is_ignored: self.accept(b'_'),
            ..Directive::default()
        };
        loop {
            match self.peek() {
                Some(b'-') => directive.is_left_aligned = true,
                Some(b'0') => directive.pads_with_zeros = true,
                Some(b'#') => directive.is_alternate = true,
                Some(b'+') => directive.plus = "+",
                Some(b' ') if directive.plus.is_empty() => directive.plus = " ",
                Some(b' ') => {}
                _ => return directive,
            }
            self.at += 1;
        }
    }

    fn sizes(&mut self, directive: &mut Directive) -> Result<(), Malformed> {
        directive.width = self.size()?;
        if directive.width.is_none() && directive.pads_with_zeros && !directive.is_left_aligned {
            directive.width = Some(Size::Known(0));
        }
        if !self.accept(b'.') {
            return Ok(());
        }
        let has_minus = self.accept(b'-');
        let precision = match has_minus || self.accept(b'+') {
            true => self.number()?,
            false => self.size()?,
        };
        directive.precision = precision.or(Some(Size::Known(0)));
        // The sign counts only where the precision will stand in for the width.
        let is_word = matches!(self.peek(), Some(b's' | b'S' | b'b' | b'B'));
        directive.is_left_aligned |= has_minus && is_word && directive.width.is_none();
        Ok(())
    }

    fn size(&mut self) -> Result<Option<Size>, Malformed> {
        match self.accept(b'*') {
            true => Ok(Some(Size::FromArgument)),
            false => self.number(),
        }
    }

    pub(super) fn number(&mut self) -> Result<Option<Size>, Malformed> {
        let (start, mut number) = (self.at, 0);
        while let Some(digit @ b'0'..=b'9') = self.peek() {
            self.at += 1;
            number = number * 10 + i64::from(digit - b'0');
            if number > MAX_STRING_LENGTH as i64 {
                let reason =
                    format!("integer {number} is greater than the limit {MAX_STRING_LENGTH}");
                return Err(self.malformed(&reason));
            }
        }
        Ok((self.at > start).then_some(Size::Known(number)))
    }

    /// Drops the sizes that the conversion has no use for, and checks what is left.
    fn settle(
        &self,
        directive: &mut Directive,
        start: usize,
        written: &[u8],
    ) -> Result<(), Malformed> {
        let (conversion, is_ignored) = (directive.conversion, directive.is_ignored);
        let clash = |mark: char, other: u8| {
            let (other, written) = (char::from(other), quoted(written));
            let reason = format!("'{mark}' is incompatible with '{other}' in sub-format {written}");
            Err(self.malformed_at(start, &reason))
        };
        match conversion {
            _ if directive.is_integer() => {
                directive.precision = directive.precision.filter(|_| !is_ignored);
            }
            _ if directive.is_float() => {}
            _ if directive.is_word() => {
                directive.width = directive.width.or(directive.precision.take());
            }
            b'c' | b'[' | b'(' | b'{' => {
                directive.precision = None;
                if directive.stars() > 0 && (conversion == b'c' || !is_ignored) {
                    return clash('*', conversion);
                }
            }
            b'a' | b't' if is_ignored => return clash('_', conversion),
            b'a' | b't' | b'r' | b'C' | b'!' | b'l' | b'L' | b'n' | b'N' => {
                (directive.width, directive.precision) = (None, None);
                directive.is_alternate = false;
                directive.is_ignored &= conversion != b'!';
            }
            _ => return Err(self.not_a_conversion(conversion, start)),
        }
        match is_ignored && directive.stars() > 0 {
            true => clash('*', b'_'),
            false => Ok(()),
        }
    }

    /// The format before the `%` and `closer` that balance an opening bracket.
    fn sub_format(&mut self, closer: u8) -> Result<Self, Malformed> {
        let start = self.at;
        let mut closers = vec![closer];
        while let Some(closer) = closers.last().map(|&closer| char::from(closer)) {
            if self.peek().is_none() {
                return Err(self.malformed(&format!(
                    "unclosed sub-format, expected \"%{closer}\" at character number {}",
                    self.end
                )));
            }
            if self.byte()? != b'%' {
                continue;
            }
            let is_ignored = self.accept(b'_');
            match char::from(self.byte()?) {
                '(' => closers.push(b')'),
                '{' => closers.push(b'}'),
                _ if is_ignored => {}
                found if found == closer => drop(closers.pop()),
                found @ (')' | '}') => {
                    let reason = format!("character '{closer}' expected, read '{found}'");
                    return Err(self.malformed_at(self.at - 1, &reason));
                }
                _ => {}
            }
        }
        Ok(Self {
            at: start,
            end: self.at - 2,
            ..*self
        })
    }

    fn not_a_conversion(&self, byte: u8, start: usize) -> Malformed {
        if b"-+ #_".contains(&byte) {
            let flag = char::from(byte);
            let reason = format!(
                "flag '{flag}' is only allowed after the '%', before padding and precision"
            );
            return self.malformed_at(start, &reason);
        }
        let mut error = self.malformed_at(self.at - 1, "invalid conversion \"%");
        error.reason.extend([byte, b'"']);
        error
    }

    fn malformed_at(&self, at: usize, reason: &str) -> Malformed {
        self.malformed(&format!("at character number {at}, {reason}"))
    }

    pub(super) fn malformed(&self, reason: &str) -> Malformed {
        let reason = format!("invalid format {}: {reason}", quoted(self.format)).into_bytes();
        Malformed { reason }
    }
}

fn quoted(text: &[u8]) -> String {
    String::from_utf8_lossy(&escapes::quoted(text, b'"')).into_owned()
}

impl<'a> Iterator for Pieces<'a> {
    type Item = Result<Piece<'a>, Malformed>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(match self.peek()? {
            b'%' => {
                self.at += 1;
                self.directive()
            }
            b'@' => {
                self.at += 1;
                Ok(self.indication())
            }
            _ => Ok(self.literal()),
        })
    }
}
