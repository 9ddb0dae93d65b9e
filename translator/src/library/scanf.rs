//! Formatted input: a format as the steps that `scanf.ml` takes.

use funcons::{Fault, Value};
use ocaml_light::format::{Directive, Malformed, Piece, Pieces, Signature, Size};

use super::formats::malformed;
use super::primitives::{Table, Text};
use crate::terms::constant_variant;

/// OCaml's `max_int`.
const UNLIMITED: i64 = i64::MAX >> 1;

pub(super) fn define(table: &mut Table) {
    table.operation(
        "Scanf._plan : string -> 'a",
        "format-plan",
        "The number of readers that a format takes, and the steps that scan by it.",
        plan,
    );
    table.operation(
        "Scanf._digest : string -> 'a",
        "format-digest",
        "`Ok` of the plainest format of the same type, or `Error` of why a string is no format.",
        |format: Text| match Signature::of(Pieces::of(format.bytes())) {
            Ok(signature) => Value::variant("Ok", Value::from_bytes(&signature.digest)),
            Err(Malformed { reason, .. }) => Value::variant("Error", Value::from_bytes(&reason)),
        },
    );
    table.term("Scanf._type_mismatch : exn", |_| {
        constant_variant("CamlinternalFormat.Type_mismatch")
    });
}

fn plan(format: Text) -> Result<Value, Fault> {
    let (mut readers, mut steps) = (0, Vec::new());
    let with_character = |tag, byte: u8| Value::variant(tag, char::from(byte).into());
    for piece in Pieces::of(format.bytes()) {
        match piece.map_err(malformed)? {
            Piece::Literal(bytes) => {
                steps.extend(bytes.iter().map(|&byte| with_character("`Literal", byte)));
            }
            Piece::Indication(byte) => steps.push(with_character("`Indication", byte)),
            Piece::Directive(directive) => {
                readers += directive.readers().map_err(malformed)? as i64;
                steps.push(step(directive)?);
            }
            _ => return Err(Fault::Stuck),
        }
    }
    Ok(Value::tuple([readers.into(), Value::list(steps)]))
}

fn step(mut directive: Directive) -> Result<Value, Fault> {
    if let Some(mark) = only_for_output(&directive) {
        let reason = format!("scanf: bad conversion \"%{mark}\"");
        return Ok(Value::variant("`Invalid", reason.as_str().into()));
    }
    let inside = match directive.conversion {
        b'!' => return Ok(Value::variant("`End", Value::UNIT)),
        b'[' => directive
            .inside
            .range()
            .map_err(malformed)?
            .map(u8::from)
            .to_vec(),
        b'(' | b'{' => Signature::of(directive.inside).map_err(malformed)?.digest,
        _ => Vec::from_iter(directive.integer_kind),
    };
    // OCaml forgets the notation of a float that it discards.
    if directive.is_ignored && directive.is_float() {
        directive.conversion = b'f';
    }
    let limit = |size: Option<Size>| size.and_then(Size::known).unwrap_or(UNLIMITED);
    let parts = [
        char::from(directive.conversion).into(),
        (!directive.is_ignored).into(),
        limit(directive.width).into(),
        limit(directive.precision).into(),
        Value::from_bytes(&inside),
    ];
    Ok(Value::variant("`Convert", Value::tuple(parts)))
}

/// The part of a directive that only `Printf` understands, which OCaml raises once it gets there.
fn only_for_output(directive: &Directive) -> Option<char> {
    let can_align = directive.is_integer() || directive.is_float() || directive.is_word();
    let is_left_aligned =
        directive.is_left_aligned && directive.width.and_then(Size::known).is_some();
    match directive.conversion {
        conversion @ (b'a' | b't') => Some(conversion.into()),
        _ if can_align && is_left_aligned && !directive.is_ignored => Some('-'),
        _ if directive.stars() > 0 => Some('*'),
        _ => None,
    }
}
