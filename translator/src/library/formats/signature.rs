//! The type of a format.

use base::deeper;

use super::{Directive, Malformed, Piece, Pieces};

#[derive(Default)]
pub(crate) struct Signature {
    /// The plainest format of this type, which is what `%{…%}` prints.
    pub(crate) digest: Vec<u8>,
    /// How many arguments `Printf` takes for it.
    pub(super) arity: usize,
    /// How many functions `Scanf` takes for its `%r`s.
    pub(super) readers: usize,
}

impl Signature {
    pub(crate) fn of(pieces: Pieces) -> Result<Self, Malformed> {
        let mut signature = Self::default();
        for piece in pieces {
            if let Piece::Directive(directive) = piece? {
                signature.add(&directive)?;
            }
        }
        Ok(signature)
    }

    pub(super) fn of_directive(directive: &Directive) -> Result<Self, Malformed> {
        let mut signature = Self::default();
        signature.add(directive)?;
        Ok(signature)
    }

    fn add(&mut self, directive: &Directive) -> Result<(), Malformed> {
        self.arity += directive.own_arity();
        self.readers += usize::from(directive.conversion == b'r');
        let letter = match directive.conversion {
            b'(' | b'{' => return self.add_sub_format(directive),
            b'r' if directive.is_ignored => {
                self.digest.extend(b"%_r");
                return Ok(());
            }
            _ if directive.own_arity() == 0 => return Ok(()),
            _ if directive.is_float() => b'f',
            b's' | b'S' | b'[' => b's',
            b'c' | b'C' => b'c',
            b'b' | b'B' => b'B',
            letter @ (b'a' | b't' | b'r') => letter,
            _ => b'i',
        };
        self.digest.extend(b"%i".repeat(directive.stars()));
        self.digest.push(b'%');
        self.digest.extend(directive.integer_kind);
        self.digest.push(letter);
        Ok(())
    }

    fn add_sub_format(&mut self, directive: &Directive) -> Result<(), Malformed> {
        let inner = deeper(|| Self::of(directive.inside))?;
        let is_substituted = directive.conversion == b'(';
        if is_substituted {
            self.arity += inner.arity;
            self.readers += inner.readers;
        }
        let parts: &[&[u8]] = match (is_substituted, directive.is_ignored) {
            (true, false) => &[b"%(", &inner.digest, b"%)"],
            (true, true) => &[&inner.digest],
            (false, false) => &[b"%{", &inner.digest, b"%}"],
            (false, true) => &[],
        };
        self.digest.extend(parts.concat());
        Ok(())
    }
}
