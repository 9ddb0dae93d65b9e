//! The `.fct` notation for terms. [`parse_term`] reads it; `Display` and [`pretty()`] print it.
//!
//! | notation | term |
//! |---|---|
//! | `f(a, b)`, `f a`, `f` | an application; a name |
//! | `(a, b)`, `( )` | a sequence |
//! | `[a]`, `{a}`, `{k \|-> v}` | `list(a)`, `set(a)`, `map(tuple(k, v))` |
//! | `-1`, `2.5e3`, `'c'`, `"text"` | literals |
//! | `utf8#"café"` | the string of the bytes of that text: `"caf\195\169"` |
//! | `a => b`, `=>a` | `computes-from(a, b)`, `computes(a)` |
//! | `a \| b`, `a & b`, `~a` | `type-union(a, b)`, `type-intersection(a, b)`, `type-complement(a)` |
//! | `a*`, `a+`, `a?`, `a^n` | `zero-or-more(a)`, `one-or-more(a)`, `zero-or-one(a)`, `repeated(a, n)` |
//!
//! Operators bind more tightly down the table, and application most tightly of all.

mod abbreviate;
mod failure;
mod layout;
mod literal;
mod notation;
mod print;
mod reader;
#[cfg(test)]
mod tests;

pub use abbreviate::abbreviate;
pub(crate) use failure::{Failure, Parsed};
pub use failure::{SyntaxError, describe_character};
pub use layout::pretty;
pub(crate) use reader::{Reader, blank, funcon_name};

use crate::Term;

/// Reads one term. Its positions name the text `source`.
pub fn parse_term(text: &str, source: u32) -> Result<Term, SyntaxError> {
    Reader::new(text, Some(source)).whole(|reader, input| reader.term(input))
}

/// Reads the right-hand side of a definition, giving it no positions.
pub(crate) fn parse_definition(text: &str) -> Result<Term, SyntaxError> {
    Reader::new(text, None).whole(|reader, input| reader.term(input))
}

/// `text` with escapes for its control characters, for names that are shown without quotes.
pub(crate) fn without_controls(text: &str) -> String {
    String::from_iter(text.chars().map(|character| match character.is_control() {
        true => character.escape_default().to_string(),
        false => character.to_string(),
    }))
}
