//! A format as the commands that `format/formats.ml` obeys.
//!
//! Each literal and conversion is a text of its own, since a formatter can tell them apart.

use base::deeper;
use funcons::{Fault, List, Value};
use ocaml_light::format::{Layout, Piece, Pieces};

use super::{Effect, follow};
use crate::library::formats::malformed;
use crate::library::primitives::{Table, Text};

pub(super) fn define(table: &mut Table) {
    table.operation(
        "Format._commands : string -> 'a list -> 'b list",
        "format-commands",
        "The texts and the pretty-printing commands of a format that is given these arguments.",
        |format: Text, arguments: List| commands(Pieces::of(format.bytes()), &mut arguments.iter()),
    );
    table.operation(
        "Format._read_box : string -> 'a option",
        "format-read-box",
        "The word and the offset in the description of a box, such as `hov 2`.",
        |description: Text| match read_box(description.bytes()) {
            Some((word, offset)) => Value::variant(
                "Some",
                Value::tuple([Value::from_bytes(word), offset.into()]),
            ),
            None => Value::variant("None", Value::UNIT),
        },
    );
}

fn commands(pieces: Pieces, arguments: &mut impl Iterator<Item = Value>) -> Result<Value, Fault> {
    let mut commands = Vec::new();
    add_commands(pieces, arguments, &mut commands)?;
    Ok(Value::list(commands))
}

fn add_commands(
    mut pieces: Pieces,
    arguments: &mut impl Iterator<Item = Value>,
    commands: &mut Vec<Value>,
) -> Result<(), Fault> {
    while let Some(piece) = pieces.next() {
        match piece.map_err(malformed)? {
            Piece::Literal([]) => {}
            Piece::Literal(bytes) => {
                commands.push(Value::variant("`Text", Value::from_bytes(bytes)))
            }
            Piece::Indication(byte) => match pieces.layout(byte) {
                Some(layout) => commands.push(command(layout, arguments)?),
                None => commands.extend([b'@', byte].map(escaped)),
            },
            Piece::Directive(directive) => {
                let mut text = Vec::new();
                match follow(directive, arguments, &mut text)? {
                    Effect::Wrote => {
                        commands.push(Value::variant("`Text", Value::from_bytes(&text)))
                    }
                    Effect::Action(action) => commands.push(action),
                    Effect::Substitute(format) => {
                        deeper(|| add_commands(Pieces::of(format.bytes()), arguments, commands))?;
                    }
                }
            }
            _ => return Err(Fault::Stuck),
        }
    }
    Ok(())
}

fn command(layout: Layout, arguments: &mut impl Iterator<Item = Value>) -> Result<Value, Fault> {
    let mut inner = |pieces| deeper(|| commands(pieces, arguments));
    let (tag, payload) = match layout {
        Layout::OpenBox(description) => ("`Open_box", inner(description)?),
        Layout::CloseBox => ("`Close_box", Value::UNIT),
        Layout::OpenTag(name) => ("`Open_tag", inner(name)?),
        Layout::CloseTag => ("`Close_tag", Value::UNIT),
        Layout::Break { spaces, offset } => {
            ("`Break", Value::tuple([spaces.into(), offset.into()]))
        }
        Layout::Width(width) => ("`Width", width.into()),
        Layout::Flush => ("`Flush", Value::UNIT),
        Layout::FlushNewline => ("`Flush_newline", Value::UNIT),
        Layout::ForceNewline => ("`Force_newline", Value::UNIT),
        Layout::Escaped(byte) => return Ok(escaped(byte)),
        _ => return Err(Fault::Stuck),
    };
    Ok(Value::variant(tag, payload))
}

/// A character that `@<n>` does not apply to.
fn escaped(byte: u8) -> Value {
    Value::variant("`Escaped", Value::from_bytes(&[byte]))
}

fn read_box(description: &[u8]) -> Option<(&[u8], i64)> {
    let is_blank = [' ', '\t'];
    let description = str::from_utf8(description).ok()?.trim_matches(is_blank);
    let after_word = description.trim_start_matches(|it: char| it.is_ascii_lowercase());
    let word = description.strip_suffix(after_word)?;
    let offset = match after_word.trim_start_matches(is_blank) {
        "" => 0,
        numeral if numeral.starts_with('+') => return None,
        numeral => numeral
            .parse()
            .ok()
            .filter(|offset| (-1 << 62..1 << 62).contains(offset))?,
    };
    Some((word.as_bytes(), offset))
}
