//! The type of a format.

use base::deeper;

use super::{Conversion, Directive, Malformed, Piece, Pieces};

/// What the run time needs of the type of a format.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Signature {
    /// The plainest format of this type, which is what `%{…%}` prints.
    pub digest: Vec<u8>,
    /// How many arguments `Printf` takes for it.
    pub arity: usize,
    /// How many functions `Scanf` takes for its `%r`s.
    pub readers: usize,
}

impl Signature {
    /// Reads a whole format, with the formats inside it.
    pub fn of(pieces: Pieces) -> Result<Self, Malformed> {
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
        let letter = match directive.kind() {
            Conversion::Substitution | Conversion::Format => return self.add_sub_format(directive),
            Conversion::Reader if directive.is_ignored => {
                self.digest.extend(b"%_r");
                return Ok(());
            }
            _ if directive.own_arity() == 0 => return Ok(()),
            Conversion::Float => b'f',
            Conversion::String => b's',
            Conversion::Char => b'c',
            Conversion::Bool => b'B',
            Conversion::Printer | Conversion::Action | Conversion::Reader => directive.conversion,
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
