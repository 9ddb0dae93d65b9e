//! Mutable bytes, which are arrays of characters.

use funcons::{Context, Fault, Value, Vector, limits};

use super::arrays::{at, out_of_bounds};
use super::primitives::{Table, Text};
use super::strings::{byte, valid_length};
use crate::semantics::Activity::{Acts, Reads};
use crate::terms::funcon;

pub(super) fn define(table: &mut Table) {
    table.term("Bytes.length : bytes -> int", |arguments| {
        funcon("ocaml-light-array-length", arguments)
    });
    table
        .term("Bytes.get : bytes -> int -> char", |arguments| {
            funcon("ocaml-light-array-get", arguments)
        })
        .that(Acts);
    table
        .term("Bytes.set : bytes -> int -> char -> unit", |arguments| {
            funcon("ocaml-light-array-set", arguments)
        })
        .that(Acts);
    table.effect(
        "Bytes.make : int -> char -> bytes",
        "bytes-make",
        "Fresh bytes that repeat one character. Throws `Invalid_argument`.",
        |context: &mut Context, length: i64, character: char| -> Result<Value, Fault> {
            let length = limits::elements(valid_length(length)?)?;
            Ok(context.allocate_vector(length, |_| character.into()))
        },
    );
    table
        .effect(
            "Bytes.of_string : string -> bytes",
            "bytes-of-string",
            "Fresh bytes with the characters of a string.",
            |context: &mut Context, text: Text| -> Result<Value, Fault> {
                let bytes = text.bytes();
                let length = limits::elements(bytes.len())?;
                Ok(context.allocate_vector(length, |index| char::from(bytes[index]).into()))
            },
        )
        .that(Reads);
    table.effect(
        "Bytes._read : bytes -> int -> int -> string",
        "bytes-read",
        "The string in the bytes with this start and length. Throws `Invalid_argument`.",
        read,
    );
    table.effect(
        "Bytes._write : bytes -> int -> string -> unit",
        "bytes-write",
        "Copies a string into bytes, from this index on. Throws `Invalid_argument`.",
        write,
    );
}

fn read(_: &mut Context, bytes: Vector, start: i64, length: i64) -> Result<Value, Fault> {
    let element = |offset: usize| {
        let element = bytes.assigned(at(start).saturating_add(offset));
        let character = element.ok_or_else(out_of_bounds)?.as_character();
        byte(character.ok_or(Fault::Stuck)?)
    };
    let text: Result<Vec<u8>, Fault> = (0..at(length)).map(element).collect();
    Ok(Value::from_bytes(&text?))
}

fn write(context: &mut Context, bytes: Vector, start: i64, text: Text) -> Result<(), Fault> {
    for (offset, &byte) in text.bytes().iter().enumerate() {
        let index = at(start).saturating_add(offset);
        context
            .assign_element(&bytes, index, char::from(byte).into())
            .ok_or_else(out_of_bounds)?;
    }
    Ok(())
}
