//! Mutable bytes. Each is a variable of type `strings`, whose string is changed in place unless
//! something else holds it. So converting from and to a string copies nothing at once.

use std::ops::Range;

use funcons::{Argument, Context, Fault, Primitive, Value, Variable};

use super::Activity::{Inert, Reads};
use super::arrays::{at, integers, out_of_bounds};
use super::primitives::{Table, Text};
use super::strings::{byte, repeated};
use super::substrings::find;

pub(super) fn define(table: &mut Table) {
    table
        .effect(
            "Bytes.length : bytes -> int",
            "bytes-length",
            "The number of bytes.",
            |_: &mut Context, bytes: Bytes| bytes.read(<[u8]>::len),
        )
        .agrees_with(Primitive::AssignedLength)
        .that(Inert);
    table
        .effect(
            "Bytes.get : bytes -> int -> char",
            "bytes-get",
            "The byte at an index, counted from 0. Throws `Invalid_argument`.",
            |_: &mut Context, bytes: Bytes, index: i64| {
                let byte = bytes.read(|bytes| bytes.get(at(index)).copied())?;
                byte.map(char::from).ok_or_else(out_of_bounds)
            },
        )
        .agrees_with(Primitive::ByteAssigned);
    table
        .effect(
            "Bytes.set : bytes -> int -> char -> unit",
            "bytes-set",
            "Replaces the byte at an index, counted from 0. Throws `Invalid_argument`.",
            |context: &mut Context, bytes: Bytes, index: i64, character: char| {
                bytes.write(context, at(index), &[byte(character)?])
            },
        )
        .agrees_with(Primitive::AssignByte);
    table.effect(
        "Bytes.make : int -> char -> bytes",
        "bytes-make",
        "Fresh bytes that repeat one character. Throws `Invalid_argument`.",
        |context: &mut Context, length: i64, character: char| {
            repeated(length, character).map(|text| context.allocate_string(text))
        },
    );
    table
        .effect(
            "Bytes.of_string : string -> bytes",
            "bytes-of-string",
            "Fresh bytes with the characters of a string.",
            |context: &mut Context, text: Text| context.allocate_string(text.into()),
        )
        .that(Reads);
    table
        .effect(
            "Bytes.to_string : bytes -> string",
            "bytes-to-string",
            "The string that the bytes now spell.",
            |_: &mut Context, bytes: Bytes| bytes.0.assigned().ok_or(Fault::Stuck),
        )
        .that(Reads);
    table
        .standard("Bytes.unsafe_to_string : bytes -> string", "assigned")
        .that(Reads);
    table
        .effect(
            "Bytes.compare : bytes -> bytes -> int",
            "bytes-compare",
            "-1, 0 or 1, as the first bytes come before, equal or come after the second.",
            |_: &mut Context, left: Bytes, right: Bytes| {
                left.read(|left| right.read(|right| left.cmp(right) as i64))?
            },
        )
        .that(Reads);
    define_bulk(table);
}

fn define_bulk(table: &mut Table) {
    table.effect(
        "Bytes.sub_string : bytes -> int -> int -> string",
        "bytes-read",
        "The string in the bytes with this start and length. Throws `Invalid_argument`.",
        |_: &mut Context, bytes: Bytes, start: i64, length: i64| bytes.part(start, length),
    );
    table.effect(
        "Bytes.sub : bytes -> int -> int -> bytes",
        "bytes-sub",
        "Fresh bytes with the part from a start, for a length. Throws `Invalid_argument`.",
        |context: &mut Context, bytes: Bytes, start: i64, length: i64| {
            bytes
                .part(start, length)
                .map(|part| context.allocate_string(part))
        },
    );
    table.effect(
        "Bytes._write : bytes -> int -> string -> unit",
        "bytes-write",
        "Copies a string into bytes, from this index on. Throws `Invalid_argument`.",
        |context: &mut Context, bytes: Bytes, start: i64, text: Text| {
            bytes.write(context, at(start), text.bytes())
        },
    );
    table.effect(
        "Bytes._fill : bytes -> range -> char -> unit",
        "bytes-fill",
        "Writes one character throughout `tuple(start, length)`. Throws `Invalid_argument`.",
        fill,
    );
    table.effect(
        "Bytes._blit : bytes -> bytes -> ranges -> unit",
        "bytes-blit",
        "Copies `tuple(from, onto, length)` from some bytes to others. Throws `Invalid_argument`.",
        blit,
    );
    table.effect(
        "Bytes._blit_string : string -> bytes -> ranges -> unit",
        "bytes-blit-string",
        "Copies `tuple(from, onto, length)` from a string to bytes. Throws `Invalid_argument`.",
        |context: &mut Context, source: Text, target: Bytes, ranges: Value| {
            target.copy_from(
                context,
                source.bytes(),
                &ranges,
                "String.blit / Bytes.blit_string",
            )
        },
    );
    table
        .effect(
            "Bytes._find : bytes -> int -> char -> int",
            "bytes-find",
            "The first index of a character from this index on, or -1.",
            |_: &mut Context, bytes: Bytes, start: i64, wanted: char| {
                bytes.read(|bytes| find(bytes, start, wanted))
            },
        )
        .that(Reads);
}

/// An argument that must be OCaml's `bytes`.
pub(super) struct Bytes(pub(super) Variable);

impl Argument for Bytes {
    #[inline]
    fn from_value(value: &Value) -> Option<Self> {
        value.as_variable().map(Self)
    }
}

impl Bytes {
    #[inline]
    pub(super) fn read<R>(&self, look: impl FnOnce(&[u8]) -> R) -> Result<R, Fault> {
        let string = self.0.assigned().ok_or(Fault::Stuck)?;
        string.as_bytes().map(look).ok_or(Fault::Stuck)
    }

    fn edit(
        &self,
        context: &mut Context,
        change: impl FnOnce(&mut [u8]) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        context.edit_string(&self.0, change).ok_or(Fault::Stuck)?
    }

    #[inline(always)]
    pub(super) fn write(
        &self,
        context: &mut Context,
        start: usize,
        text: &[u8],
    ) -> Result<(), Fault> {
        let written = context.edit_string(&self.0, |bytes| {
            let place = bytes.get_mut(start..start.saturating_add(text.len()));
            place.map(|place| place.copy_from_slice(text))
        });
        written.ok_or(Fault::Stuck)?.ok_or_else(out_of_bounds)
    }

    pub(super) fn part(&self, start: i64, length: i64) -> Result<Value, Fault> {
        self.read(|bytes| {
            let range = range(bytes, start, length, "String.sub / Bytes.sub")?;
            Ok(Value::from_bytes(&bytes[range]))
        })?
    }

    fn copy_from(
        &self,
        context: &mut Context,
        source: &[u8],
        ranges: &Value,
        caller: &str,
    ) -> Result<(), Fault> {
        let [from, onto, length] = integers(ranges)?;
        let source = &source[range(source, from, length, caller)?];
        self.edit(context, |bytes| {
            let target = range(bytes, onto, length, caller)?;
            bytes[target].copy_from_slice(source);
            Ok(())
        })
    }
}

fn range(bytes: &[u8], start: i64, length: i64, caller: &str) -> Result<Range<usize>, Fault> {
    super::arrays::range(bytes.len(), start, length, caller)
}

fn fill(context: &mut Context, bytes: Bytes, part: Value, character: char) -> Result<(), Fault> {
    let ([start, length], byte) = (integers(&part)?, byte(character)?);
    bytes.edit(context, |bytes| {
        let range = range(bytes, start, length, "String.fill / Bytes.fill")?;
        bytes[range].fill(byte);
        Ok(())
    })
}

fn blit(context: &mut Context, source: Bytes, target: Bytes, ranges: Value) -> Result<(), Fault> {
    const CALLER: &str = "Bytes.blit";
    if source.0.location() != target.0.location() {
        return source.read(|source| target.copy_from(context, source, &ranges, CALLER))?;
    }
    let [from, onto, length] = integers(&ranges)?;
    target.edit(context, |bytes| {
        let source = range(bytes, from, length, CALLER)?;
        bytes.copy_within(source, range(bytes, onto, length, CALLER)?.start);
        Ok(())
    })
}
