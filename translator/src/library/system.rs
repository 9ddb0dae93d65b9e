//! The clock, and exceptions as `Printexc` shows them.

use std::time::Instant;

use funcons::{Context, Fault, Value, View};
use ocaml_light::format::quoted;

use super::primitives::Table;
use crate::runtime::{bytes_in, numerals};

pub(super) fn define(table: &mut Table) {
    table.effect(
        "Sys.time : unit -> float",
        "time",
        "The seconds that have passed since the program first asked.",
        |context: &mut Context, _unit: Value| {
            let start = context.state::<Clock>().0.get_or_insert_with(Instant::now);
            start.elapsed().as_secs_f64()
        },
    );
    table.operation(
        "Printexc._plain : exn -> string",
        "exception-to-string",
        "An exception's name, followed by those of its arguments that are simple.",
        exception,
    );
}

#[derive(Clone, Default)]
struct Clock(Option<Instant>);

fn exception(exception: Value) -> Result<Value, Fault> {
    let View::Variant(tag, arguments) = exception.view() else {
        return Err(Fault::Stuck);
    };
    let arguments = crate::runtime::written_arguments(tag, arguments);
    // What follows a slash only tells apart exceptions of the same name.
    let name = tag.bytes().split(|&byte| byte == b'/').next();
    let mut text = name.unwrap_or_default().to_vec();
    if !arguments.is_empty() {
        let shown: Vec<_> = arguments.iter().map(argument).collect();
        text.push(b'(');
        text.extend(shown.join(&b", "[..]));
        text.push(b')');
    }
    Ok(Value::from_bytes(&text))
}

/// OCaml knows no types here, so it shows whatever it stores as an integer as one.
fn argument(value: &Value) -> Vec<u8> {
    if let Some(bytes) = value.as_bytes() {
        return quoted(bytes, b'"');
    }
    match value.view() {
        View::Integer(number) => number.to_string(),
        View::Float(number) => numerals::string_of_float(number),
        View::Character(character) => u32::from(character).to_string(),
        View::Boolean(truth) => u8::from(truth).to_string(),
        View::Variable(variable) if let Some(text) = bytes_in(&variable) => return argument(&text),
        View::Null => "0".to_owned(),
        View::List(list) if list.is_empty() => "0".to_owned(),
        View::Variant(tag, []) if tag.bytes() == b"None" => "0".to_owned(),
        _ => "_".to_owned(),
    }
    .into_bytes()
}
