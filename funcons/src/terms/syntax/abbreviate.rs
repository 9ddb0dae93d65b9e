//! Prints the start of a value, in time that does not grow with its number of parts.

use std::fmt::{self, Write};

use crate::Value;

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
