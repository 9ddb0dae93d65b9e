//! Prints the start of a value, in time that does not grow with its number of parts.

use std::fmt::{self, Write};

use crate::Value;
use crate::terms::value::{Kind, Origin};

/// The most characters shown of a constant in a listing.
const OPERAND_LENGTH: usize = 80;

/// `value` in `.fct` syntax, cut to at most `limit` characters and an ellipsis if it is longer.
pub fn abbreviate(value: &Value, limit: usize) -> String {
    let term = value.start_as_term(limit);
    let mut prefix = Prefix {
        text: String::new(),
        room: limit,
    };
    if write!(prefix, "{term}").is_err() {
        prefix.text.push('…');
    }
    prefix.text
}

impl Value {
    /// A constant as the compiler's listings show it, which includes the machine's own data.
    pub(crate) fn as_operand(&self) -> String {
        match self.kind() {
            Kind::Function | Kind::Abstraction => format!("{:?}", self.tag().with_length(0)),
            Kind::Variant if !self.is_heap() => format!("{:?}", self.tag()),
            Kind::Internal if self.unboxed::<Origin>().is_some() => "<origin>".into(),
            kind @ (Kind::Scope | Kind::Vacant | Kind::Internal) => format!("<{kind:?}>"),
            Kind::Sequence => {
                let parts = self
                    .fields()
                    .iter()
                    .take(OPERAND_LENGTH)
                    .map(Self::as_operand);
                format!("Sequence<{}>", Vec::from_iter(parts).join(", "))
            }
            _ => abbreviate(self, OPERAND_LENGTH),
        }
    }
}

/// A writer that fails once it is full.
struct Prefix {
    text: String,
    room: usize,
}

impl Write for Prefix {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            self.room = self.room.checked_sub(1).ok_or(fmt::Error)?;
            self.text.push(character);
        }
        Ok(())
    }
}
