//! Buffers. Each is a record of two variables, as `stdlib/buffer.ml` declares it.

use funcons::{Argument, Context, Fault, Value, Variable, limits};

use super::arrays::{at, range};
use super::bytes::Bytes;
use super::primitives::{Table, Text};
use super::strings::byte;

const LEAST_ROOM: usize = 32;

pub(super) fn define(table: &mut Table) {
    table.effect(
        "Buffer._add_char : Buffer.t -> char -> unit",
        "buffer-add-char",
        "Appends a character to a buffer.",
        |context: &mut Context, buffer: Buffer, character: char| {
            buffer.append(context, &[byte(character)?])
        },
    );
    table.effect(
        "Buffer._add_string : Buffer.t -> string -> unit",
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
    bytes: Bytes,
    length: usize,
    /// The fields that hold those two.
    fields: [Variable; 2],
}

impl Argument for Buffer {
    fn from_value(value: &Value) -> Option<Self> {
        let [bytes, length] = value.as_record()?.values() else {
            return None;
        };
        let fields = [bytes.as_variable()?, length.as_variable()?];
        let bytes = Bytes::from_value(&fields[0].assigned()?)?;
        let length = at(fields[1].assigned()?.as_small_integer()?);
        Some(Self {
            bytes,
            length,
            fields,
        })
    }
}

impl Buffer {
    /// Any new room is at least twice the old, so that appending takes constant time on average.
    fn append(mut self, context: &mut Context, text: &[u8]) -> Result<(), Fault> {
        let end = limits::string_length(self.length.saturating_add(text.len()))?;
        let room = self.bytes.read(<[u8]>::len)?;
        if end > room {
            let room = (2 * room).clamp(LEAST_ROOM, limits::STRING_LENGTH).max(end);
            let larger = Bytes(context.allocate_string(Value::repeated_byte(0, room)));
            self.bytes.read(|old| larger.write(context, 0, old))??;
            context
                .assign(&self.fields[0], larger.0.clone().into())
                .ok_or(Fault::Stuck)?;
            self.bytes = larger;
        }
        self.bytes.write(context, self.length, text)?;
        context
            .assign(&self.fields[1], end.into())
            .ok_or(Fault::Stuck)
    }
}
