//! Buffers. Each is a record of one array of two: its length, and an array of integers that hold
//! seven bytes apiece, the first lowest. Bytes past the length mean nothing.

use funcons::{Argument, Context, Fault, Value, Vector, limits};

use super::arrays::{at, out_of_bounds};
use super::primitives::{Table, Text};
use super::strings::byte;

const LENGTH: usize = 0;
const WORDS: usize = 1;
const BYTES_PER_WORD: usize = 7;

pub(super) fn define(table: &mut Table) {
    table.effect(
        "Buffer.add_char : Buffer.t -> char -> unit",
        "buffer-add-char",
        "Appends a character to a buffer.",
        |context: &mut Context, buffer: Buffer, character: char| {
            buffer.append(context, &[byte(character)?])
        },
    );
    table.effect(
        "Buffer.add_string : Buffer.t -> string -> unit",
        "buffer-add-string",
        "Appends a string to a buffer.",
        |context: &mut Context, buffer: Buffer, text: Text| buffer.append(context, text.bytes()),
    );
    table.effect(
        "Buffer._read : Buffer.t -> int -> int -> string",
        "buffer-read",
        "The part of a buffer with this start and length. Throws `Invalid_argument`.",
        |_: &mut Context, buffer: Buffer, start: i64, length: i64| {
            buffer.read(at(start), at(length))
        },
    );
}

struct Buffer {
    state: Vector,
    length: usize,
    words: Vector,
}

impl Argument for Buffer {
    #[inline]
    fn from_value(value: &Value) -> Option<Self> {
        let state = value.as_record()?.values().first()?.as_vector()?;
        let length = at(state.assigned(LENGTH)?.as_small_integer()?);
        let words = state.assigned(WORDS)?.as_vector()?;
        (length <= words.len() * BYTES_PER_WORD).then_some(Self {
            state,
            length,
            words,
        })
    }
}

impl Buffer {
    fn word(&self, index: usize) -> Result<i64, Fault> {
        let word = self.words.assigned(index);
        word.and_then(|word| word.as_small_integer())
            .ok_or(Fault::Stuck)
    }

    fn append(mut self, context: &mut Context, mut bytes: &[u8]) -> Result<(), Fault> {
        let end = limits::string_length(self.length + bytes.len())?;
        if end > self.words.len() * BYTES_PER_WORD {
            self.grow(context, end)?;
        }
        let (mut index, mut used) = (self.length / BYTES_PER_WORD, self.length % BYTES_PER_WORD);
        while !bytes.is_empty() {
            let (now, later) = bytes.split_at(bytes.len().min(BYTES_PER_WORD - used));
            let kept = self.word(index)? & ((1 << (8 * used)) - 1);
            let added = now
                .iter()
                .rfold(0, |word, &byte| word << 8 | i64::from(byte));
            let word = Value::wrapping(kept | added << (8 * used));
            assign(context, &self.words, index, word)?;
            (bytes, index, used) = (later, index + 1, 0);
        }
        assign(context, &self.state, LENGTH, end.into())
    }

    /// At least doubles the room, so that appending takes constant time on average.
    #[cold]
    fn grow(&mut self, context: &mut Context, length: usize) -> Result<(), Fault> {
        let doubled = (2 * self.words.len()).max(4);
        let count = doubled.max(length.div_ceil(BYTES_PER_WORD));
        let old = |index| self.words.assigned(index).unwrap_or(Value::wrapping(0));
        let words = context.allocate_vector(count.min(limits::ELEMENTS), old);
        self.words = words.as_vector().ok_or(Fault::Stuck)?;
        assign(context, &self.state, WORDS, words)
    }

    fn read(&self, start: usize, length: usize) -> Result<Value, Fault> {
        let end = start.saturating_add(length);
        if end > self.length {
            return Err(out_of_bounds());
        }
        let mut bytes = Vec::with_capacity(length + 2 * BYTES_PER_WORD);
        for index in start / BYTES_PER_WORD..end.div_ceil(BYTES_PER_WORD) {
            bytes.extend_from_slice(&self.word(index)?.to_le_bytes()[..BYTES_PER_WORD]);
        }
        Ok(Value::from_bytes(
            &bytes[start % BYTES_PER_WORD..][..length],
        ))
    }
}

#[inline]
fn assign(context: &mut Context, array: &Vector, index: usize, value: Value) -> Result<(), Fault> {
    context
        .assign_element(array, index, value)
        .ok_or(Fault::Stuck)
}
