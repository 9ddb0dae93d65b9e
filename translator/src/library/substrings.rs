//! Work on many bytes of a string at once: cutting, joining, searching and rewriting.

use funcons::{Argument, Fault, List, Value, limits};
use ocaml_light::format;

use super::Activity::Acts;
use super::arrays::at;
use super::primitives::{Table, Text};
use super::strings::{byte, repeated};
use crate::runtime::raise;

pub(super) fn define(table: &mut Table) {
    table
        .operation(
            "String.make : int -> char -> string",
            "string-make",
            "A string that repeats one character. Throws `Invalid_argument`.",
            repeated,
        )
        .that(Acts);
    table
        .operation(
            "String.sub : string -> int -> int -> string",
            "string-sub",
            "The part of a string with this start and length. Throws `Invalid_argument`.",
            |text: Text, start: i64, length: i64| {
                let rest = text.bytes().get(at(start)..);
                rest.and_then(|rest| rest.get(..at(length)))
                    .map(Value::from_bytes)
                    .ok_or_else(|| raise("Invalid_argument", "String.sub / Bytes.sub"))
            },
        )
        .that(Acts);
    table.operation(
        "String.concat : string -> string list -> string",
        "string-concat",
        "The strings of a list, with a separator between them.",
        concat,
    );
    table.operation(
        "String.split_on_char : char -> string -> string list",
        "string-split",
        "The parts of a string that a character separates.",
        split,
    );
    table.operation(
        "String._find : string -> int -> char -> int",
        "string-find",
        "The first index of a character from this index on, or -1.",
        |text: Text, start: i64, wanted: char| find(text.bytes(), start, wanted),
    );
    table.operation(
        "String.uppercase_ascii : string -> string",
        "string-uppercase",
        "A string with its ASCII letters in upper case.",
        |text: Text| Value::from_bytes(&text.bytes().to_ascii_uppercase()),
    );
    table.operation(
        "String.lowercase_ascii : string -> string",
        "string-lowercase",
        "A string with its ASCII letters in lower case.",
        |text: Text| Value::from_bytes(&text.bytes().to_ascii_lowercase()),
    );
    table.operation(
        "String.trim : string -> string",
        "string-trim",
        "A string without the white space at its ends.",
        |text: Text| Value::from_bytes(text.bytes().trim_ascii()),
    );
    table.operation(
        "String._escape : char -> string -> string",
        "string-escape",
        "A string as it is written between quotes of this kind.",
        |quote: char, text: Text| -> Result<Value, Fault> {
            let escaped = format::escaped(text.bytes(), byte(quote)?);
            limits::string_length(escaped.len())?;
            Ok(Value::from_bytes(&escaped))
        },
    );
}

/// The first index of a character from `start` on, or -1.
pub(super) fn find(bytes: &[u8], start: i64, wanted: char) -> i64 {
    let rest = bytes.get(at(start)..).unwrap_or_default();
    let offset = rest.iter().position(|&byte| char::from(byte) == wanted);
    offset.map_or(-1, |offset| start + offset as i64)
}

fn concat(separator: Text, parts: List) -> Result<Value, Fault> {
    let mut joined = Vec::new();
    for (index, part) in parts.to_vec()?.iter().enumerate() {
        let part = Text::from_value(part).ok_or(Fault::Stuck)?;
        let separator = if index == 0 { &[] } else { separator.bytes() };
        limits::string_length(joined.len() + separator.len() + part.bytes().len())?;
        joined.extend_from_slice(separator);
        joined.extend_from_slice(part.bytes());
    }
    Ok(Value::from_bytes(&joined))
}

fn split(separator: char, text: Text) -> Result<Value, Fault> {
    let separator = byte(separator)?;
    let parts = text.bytes().split(|&byte| byte == separator);
    limits::elements(parts.clone().count())?;
    Ok(Value::list(parts.map(Value::from_bytes)))
}
