//! OCaml's channels: `` `stdin ``, `` `stdout ``, `` `stderr ``, and `` `file N `` for one that the
//! host has opened. Choosing among them here leaves a program no code to link for files.

use std::io;

use funcons::{Argument, Channel, Context, Fault, List, Opening, Request, Stream, Value, View};

use super::files::{ask, ask_about, permissions, sys_error};
use super::io::{read_char, read_line, write};
use super::primitives::{Table, Text};
use super::strings::byte;
use crate::runtime::raise_constant;

const FILE: &str = "`file";

pub(super) fn define(table: &mut Table) {
    define_output(table);
    define_input(table);
    table.effect(
        "_close : channel -> unit",
        "close",
        "Flushes and closes a file. A standard stream stays open. Throws `Sys_error`.",
        |context: &mut Context, Any(channel): Any| match channel {
            Channel::File(file) => ask(context, Request::Close(file)),
            _ => Ok(context.host().flush().map(|()| Value::NULL)?),
        },
    );
    table.effect(
        "_position : channel -> int",
        "position",
        "The offset of a channel's next byte. Throws `Sys_error`.",
        |context: &mut Context, Any(channel): Any| ask(context, Request::Position(channel)),
    );
    table.effect(
        "_seek : channel -> int -> unit",
        "seek",
        "Moves a channel to an offset. Throws `Sys_error`.",
        |context: &mut Context, Any(channel): Any, offset: i64| {
            ask(context, Request::Seek(channel, offset))
        },
    );
    table.effect(
        "_file_length : channel -> int",
        "file-length",
        "The number of bytes in a channel's file. Throws `Sys_error`.",
        |context: &mut Context, Any(channel): Any| ask(context, Request::Length(channel)),
    );
}

fn define_output(table: &mut Table) {
    table.effect(
        "open_out_gen : open_flag list -> int -> string -> out_channel",
        "open-out",
        "A channel to a file, given flags, permissions and a path. Throws `Sys_error`.",
        |context: &mut Context, flags: List, mode: i64, path: Text| {
            let mut opening = opening(&flags, mode)?;
            opening.is_output = true;
            open(context, &path, opening)
        },
    );
    table.effect(
        "output_string : out_channel -> string -> unit",
        "output-string",
        "Writes a string to a channel. Throws `Sys_error`.",
        |context: &mut Context, sink: Sink, text: Text| sink.write(context, text.bytes()),
    );
    table.effect(
        "output_char : out_channel -> char -> unit",
        "output-char",
        "Writes a character to a channel. Throws `Sys_error`.",
        |context: &mut Context, sink: Sink, character: char| {
            sink.write(context, &[byte(character)?])
        },
    );
    table.effect(
        "flush : out_channel -> unit",
        "flush-channel",
        "Makes a channel's output so far visible. Throws `Sys_error`.",
        |context: &mut Context, sink: Sink| match sink {
            Sink::Standard(_) => Ok(context.host().flush()?),
            Sink::File(file) => ask(context, Request::Flush(file)).map(drop),
        },
    );
}

fn define_input(table: &mut Table) {
    table.effect(
        "open_in_gen : open_flag list -> int -> string -> in_channel",
        "open-in",
        "A channel from a file, given flags, permissions and a path. Throws `Sys_error`.",
        |context: &mut Context, flags: List, mode: i64, path: Text| {
            open(context, &path, opening(&flags, mode)?)
        },
    );
    table.effect(
        "input_line : in_channel -> string",
        "input-line",
        "The next line of a channel. Throws `End_of_file` and `Sys_error`.",
        |context: &mut Context, source: Source| match source {
            Source::Standard => read_line(context, Value::NULL),
            Source::File(file) => Some(ask(context, Request::ReadLine(file))?)
                .filter(|line| *line != Value::NULL)
                .ok_or_else(|| raise_constant("End_of_file")),
        },
    );
    table.effect(
        "input_char : in_channel -> char",
        "input-char",
        "The next byte of a channel. Throws `End_of_file` and `Sys_error`.",
        |context: &mut Context, source: Source| {
            if let Source::Standard = source {
                return read_char(context, Value::NULL);
            }
            let text = source.read(context, 1)?;
            let first = text.as_bytes().and_then(<[u8]>::first);
            (first.copied().map(char::from)).ok_or_else(|| raise_constant("End_of_file"))
        },
    );
    table.effect(
        "_input : in_channel -> int -> string",
        "input",
        "At most this many bytes of a channel, and none at its end. Throws `Sys_error`.",
        |context: &mut Context, source: Source, most: i64| match usize::try_from(most) {
            Ok(0) | Err(_) => Ok(Value::from_bytes(b"")),
            Ok(most) => source.read(context, most),
        },
    );
}

fn opening(flags: &List, mode: i64) -> Result<Opening, Fault> {
    let mut opening = Opening::default();
    opening.permissions = permissions(mode);
    for flag in flags.to_vec()? {
        let View::Variant(tag, []) = flag.view() else {
            return Err(Fault::Stuck);
        };
        match tag.bytes() {
            b"Open_wronly" => opening.writes = true,
            b"Open_append" => (opening.writes, opening.appends) = (true, true),
            b"Open_creat" => opening.creates = true,
            b"Open_trunc" => opening.truncates = true,
            b"Open_excl" => opening.is_exclusive = true,
            b"Open_rdonly" | b"Open_binary" | b"Open_text" | b"Open_nonblock" => {}
            _ => return Err(Fault::Stuck),
        }
    }
    Ok(opening)
}

fn open(context: &mut Context, path: &Text, opening: Opening) -> Result<Value, Fault> {
    let number = ask_about(context, path, |path| Request::Open(path, opening))?;
    Ok(Value::variant(FILE, number))
}

/// An argument that is a channel of either direction.
struct Any(Channel);

impl Argument for Any {
    #[inline]
    fn from_value(value: &Value) -> Option<Self> {
        let View::Variant(tag, fields) = value.view() else {
            return None;
        };
        Some(Self(match (tag.bytes(), fields) {
            (b"`stdout", []) => Channel::Output(Stream::Output),
            (b"`stderr", []) => Channel::Output(Stream::Error),
            (b"`stdin", []) => Channel::Input,
            (tag, [number]) if tag == FILE.as_bytes() => Channel::File(number.as_small_integer()?),
            _ => return None,
        }))
    }
}

/// An argument that is an `out_channel`.
enum Sink {
    Standard(Stream),
    File(i64),
}

impl Argument for Sink {
    #[inline]
    fn from_value(value: &Value) -> Option<Self> {
        thread_local! {
            static STDOUT: Value = Value::variant("`stdout", Value::UNIT);
        }
        // `printf` comes this way, and one word is quicker to compare than a name.
        if STDOUT.with(|stdout| stdout.is_identical(value)) {
            return Some(Self::Standard(Stream::Output));
        }
        match Any::from_value(value)?.0 {
            Channel::Output(stream) => Some(Self::Standard(stream)),
            Channel::File(file) => Some(Self::File(file)),
            _ => None,
        }
    }
}

impl Sink {
    #[inline]
    fn write(self, context: &mut Context, bytes: &[u8]) -> Result<(), Fault> {
        match self {
            Self::Standard(stream) => write(context, stream, bytes),
            Self::File(_) if bytes.is_empty() => Ok(()),
            Self::File(file) => ask(context, Request::Write(file, bytes)).map(drop),
        }
    }
}

/// An argument that is an `in_channel`.
enum Source {
    Standard,
    File(i64),
}

impl Argument for Source {
    #[inline]
    fn from_value(value: &Value) -> Option<Self> {
        match Any::from_value(value)?.0 {
            Channel::Input => Some(Self::Standard),
            Channel::File(file) => Some(Self::File(file)),
            _ => None,
        }
    }
}

impl Source {
    /// Trouble with standard input ends the run, since that is how a wait is interrupted.
    fn read(self, context: &mut Context, most: usize) -> Result<Value, Fault> {
        let (channel, fault): (_, fn(io::Error) -> Fault) = match self {
            Self::Standard => (Channel::Input, Fault::Io),
            Self::File(file) => (Channel::File(file), |error| sys_error(b"", &error)),
        };
        (context.host().request(Request::Read(channel, most))).map_err(fault)
    }
}
