//! Buffers. Each is a record of one array of two: its length, and bytes that start with its text.

use funcons::{Argument, Context, Fault, Value, Vector, limits};

use super::arrays::{at, range};
use super::bytes::Bytes;
use super::primitives::{Table, Text};
use super::strings::byte;

const LENGTH: usize = 0;
const BYTES: usize = 1;
const LEAST_ROOM: usize = 32;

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
            range(buffer.length, start, length, "Buffer.sub")?;
            buffer.bytes.part(start, length)
        },
    );
}

struct Buffer {
    state: Vector,
    length: usize,
    bytes: Bytes,
}

impl Argument for Buffer {
    #[inline]
    fn from_value(value: &Value) -> Option<Self> {
        let state = value.as_record()?.values().first()?.as_vector()?;
        let length = at(state.assigned(LENGTH)?.as_small_integer()?);
        let bytes = Bytes::from_value(&state.assigned(BYTES)?)?;
        Some(Self {
            state,
            length,
            bytes,
        })
    }
}

impl Buffer {
    #[inline]
    fn append(self, context: &mut Context, text: &[u8]) -> Result<(), Fault> {
        let end = limits::string_length(self.length.saturating_add(text.len()))?;
        if end > self.bytes.read(<[u8]>::len)? {
            self.grow(context, end)?;
        }
        self.bytes.write(context, self.length, text)?;
        context
            .assign_element(&self.state, LENGTH, end.into())
            .ok_or(Fault::Stuck)
    }

    /// At least doubles the room, so that appending takes constant time on average.
    #[cold]
    fn grow(&self, context: &mut Context, length: usize) -> Result<(), Fault> {
        let variable = &self.bytes.0;
        self.bytes.read(|old| {
            let room = (2 * old.len())
                .clamp(LEAST_ROOM, limits::STRING_LENGTH)
                .max(length);
            context
                .assign(variable, Value::repeated_byte(0, room))
                .ok_or(Fault::Stuck)?;
            self.bytes.write(context, 0, old)
        })?
    }
}
