//! The sizes past which a run stops with a diagnostic instead of exhausting memory.

use crate::Fault;

/// The most bits in one integer.
pub(crate) const INTEGER_BITS: u64 = 1 << 26;
/// The most elements in one sequence, list or vector that a funcon builds at once.
pub const ELEMENTS: usize = 1 << 26;
/// The most characters in one string.
pub const STRING_LENGTH: usize = 1 << 28;
/// The deepest nesting of a term that is read from text.
pub(crate) const NESTING: usize = 200_000;
/// The most words on the machine's stack; a call takes about five.
pub(crate) const STACK_WORDS: usize = 1 << 25;

/// `count`, if that many elements are within [`ELEMENTS`].
pub fn elements(count: usize) -> Result<usize, Fault> {
    within(count, ELEMENTS, "elements")
}

/// `length`, if a string that long is within [`STRING_LENGTH`].
pub fn string_length(length: usize) -> Result<usize, Fault> {
    within(length, STRING_LENGTH, "characters")
}

fn within(size: usize, limit: usize, unit: &str) -> Result<usize, Fault> {
    if size > limit {
        return Err(Fault::Limit(format!(
            "the result would have more than {limit} {unit}"
        )));
    }
    Ok(size)
}
