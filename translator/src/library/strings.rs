//! Strings, which are bytes; characters; and numbers as text.

use funcons::{Fault, Primitive, Value, limits};
use ocaml_light::format::MAX_STRING_LENGTH;

use super::Activity::Acts;
use super::arrays::{at, out_of_bounds};
use super::primitives::{Table, Text};
use crate::runtime::{numerals, raise};

pub(super) fn define(table: &mut Table) {
    table.operation(
        "(^) : string -> string -> string",
        "concatenate",
        "One string followed by another.",
        concatenate,
    );
    table
        .operation(
            "String.length : string -> int",
            "string-length",
            "The number of bytes in a string.",
            |text: Text| text.bytes().len(),
        )
        .agrees_with(Primitive::StringLength);
    table
        .operation(
            "String.get : string -> int -> char",
            "string-get",
            "The byte at an index, counted from 0. Throws `Invalid_argument`.",
            |text: Text, index: i64| {
                text.bytes()
                    .get(at(index))
                    .map(|&byte| char::from(byte))
                    .ok_or_else(out_of_bounds)
            },
        )
        .agrees_with(Primitive::StringElement)
        .that(Acts);

    table
        .operation(
            "Char.code : char -> int",
            "char-code",
            "A character's code.",
            |character: char| i64::from(u32::from(character)),
        )
        .agrees_with(Primitive::CodePoint);
    table
        .operation(
            "Char.chr : int -> char",
            "char-of-code",
            "The character with a code from 0 to 255. Throws `Invalid_argument`.",
            |code: i64| {
                u8::try_from(code)
                    .map(char::from)
                    .map_err(|_| raise("Invalid_argument", "Char.chr"))
            },
        )
        .agrees_with(Primitive::ToCharacter)
        .that(Acts);

    table.operation(
        "string_of_int : int -> string",
        "string-of-int",
        "An integer in decimal.",
        |number: i64| number.to_string(),
    );
    table.operation(
        "string_of_float : float -> string",
        "string-of-float",
        "A float to 12 significant digits.",
        numerals::string_of_float,
    );
    table
        .operation(
            "int_of_string : string -> int",
            "int-of-string",
            "The integer that a numeral stands for. Throws `Failure`.",
            |text: String| {
                numerals::integer(&text, 63)
                    .map(Value::wrapping)
                    .ok_or_else(|| raise("Failure", "int_of_string"))
            },
        )
        .that(Acts);
    table
        .operation(
            "float_of_string : string -> float",
            "float-of-string",
            "The float that a numeral stands for. Throws `Failure`.",
            |text: String| {
                numerals::float_of_string(&text).ok_or_else(|| raise("Failure", "float_of_string"))
            },
        )
        .that(Acts);
}

fn concatenate(front: Text, back: Text) -> Result<Value, Fault> {
    limits::string_length(front.bytes().len() + back.bytes().len())?;
    Ok(Value::from_byte_slices(&[front.bytes(), back.bytes()]))
}

pub(super) fn byte(character: char) -> Result<u8, Fault> {
    u8::try_from(character).map_err(|_| Fault::Stuck)
}

/// A new string of one character, if OCaml allows that length.
pub(super) fn repeated(length: i64, character: char) -> Result<Value, Fault> {
    if at(length) > MAX_STRING_LENGTH {
        return Err(raise("Invalid_argument", "Bytes.create"));
    }
    Ok(Value::repeated_byte(
        byte(character)?,
        limits::string_length(at(length))?,
    ))
}
