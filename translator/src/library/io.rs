//! The standard streams.

use funcons::{Context, Fault, Request, Stream, Value};

use super::primitives::{Table, Text};
use super::strings::byte;
use crate::runtime::raise_constant;

pub(super) fn define(table: &mut Table) {
    table.effect(
        "print_string : string -> unit",
        "print-string",
        "Writes a string to standard output.",
        |context: &mut Context, text: Text| write(context, Stream::Output, text.bytes()),
    );
    table.effect(
        "print_char : char -> unit",
        "print-char",
        "Writes a character to standard output.",
        |context: &mut Context, character: char| {
            write(context, Stream::Output, &[byte(character)?])
        },
    );
    table.effect(
        "print_int : int -> unit",
        "print-int",
        "Writes an integer to standard output.",
        |context: &mut Context, number: i64| {
            write(context, Stream::Output, number.to_string().as_bytes())
        },
    );
    table.effect(
        "print_endline : string -> unit",
        "print-line",
        "Writes a string and a line feed to standard output.",
        |context: &mut Context, text: Text| {
            write(context, Stream::Output, &[text.bytes(), b"\n"].concat())
        },
    );
    table.effect(
        "prerr_string : string -> unit",
        "prerr-string",
        "Writes a string to standard error.",
        |context: &mut Context, text: Text| write(context, Stream::Error, text.bytes()),
    );
    table.effect(
        "prerr_char : char -> unit",
        "prerr-char",
        "Writes a character to standard error.",
        |context: &mut Context, character: char| write(context, Stream::Error, &[byte(character)?]),
    );
    table.effect(
        "read_line : unit -> string",
        "read-line",
        "The next line of standard input. Throws `End_of_file`.",
        read_line,
    );
    table.effect(
        "_read_char : unit -> char",
        "read-char",
        "The next byte of standard input. Throws `End_of_file`.",
        read_char,
    );
    table.effect(
        "flush_all : unit -> unit",
        "flush",
        "Makes all output so far visible.",
        |context: &mut Context, _unit: Value| {
            // A host without files has none to flush.
            let _ = context.host().request(Request::FlushFiles);
            context.host().flush().map_err(Fault::from)
        },
    );
}

pub(super) fn write(context: &mut Context, stream: Stream, bytes: &[u8]) -> Result<(), Fault> {
    Ok(context.host().write_bytes(stream, bytes)?)
}

pub(super) fn read_char(context: &mut Context, _unit: Value) -> Result<char, Fault> {
    let byte = context.host().read_byte()?;
    byte.map(char::from)
        .ok_or_else(|| raise_constant("End_of_file"))
}

pub(super) fn read_line(context: &mut Context, _unit: Value) -> Result<Value, Fault> {
    context.host().flush()?;
    let line = context.host().read_line()?;
    line.map(|line| Value::from_bytes(&line))
        .ok_or_else(|| raise_constant("End_of_file"))
}
