//! Writes values in Lama's notation. Values may be deep or cyclic, so this is a loop with a budget.

use funcons::{Fault, Value, Vector};

use super::data::{Form, bytes};
use crate::syntax::CONS;

/// The most bytes that `string` gives.
const LONGEST: usize = 1 << 22;
/// The most bytes of a value in a diagnostic.
const BRIEF: usize = 120;

enum Pending {
    Value(Value),
    /// The elements from an index on, and the closing bracket.
    Elements(Vector, usize, u8),
    /// What follows an element of a list.
    Tail(Value),
    Closer(u8),
}

pub(super) fn show(value: &Value) -> Result<Vec<u8>, Fault> {
    let text = write(value, LONGEST, &closure);
    if text.len() > LONGEST {
        return Err(Fault::Limit(format!(
            "this value is cyclic, or takes more than {LONGEST} characters to write"
        )));
    }
    Ok(text)
}

pub(super) fn brief(value: &Value) -> String {
    let text = write(value, BRIEF, &closure);
    let more = if text.len() > BRIEF { "…" } else { "" };
    format!(
        "{}{more}",
        String::from_utf8_lossy(&text[..text.len().min(BRIEF)])
    )
}

/// About the first `length` bytes of a value of a traced run, in Lama's notation.
///
/// Functions, and values that no Lama program can make, are left to `other`, which is told how many
/// bytes remain.
pub fn show_traced(
    value: &Value,
    length: usize,
    other: &dyn Fn(&Value, usize) -> String,
) -> String {
    String::from_utf8_lossy(&write(value, length, other)).into_owned()
}

fn closure(_: &Value, _: usize) -> String {
    "<closure>".into()
}

/// The head and tail of a list cell.
fn cell(value: &Value) -> Option<(Value, Value)> {
    match Form::of(value) {
        Form::Sexp(tag, parts) if tag.bytes() == CONS.as_bytes() => {
            parts.assigned(0).zip(parts.assigned(1))
        }
        _ => None,
    }
}

/// Stops soon after `budget` bytes.
fn write(value: &Value, budget: usize, other: &dyn Fn(&Value, usize) -> String) -> Vec<u8> {
    let (mut text, mut pending) = (Vec::new(), vec![Pending::Value(value.clone())]);
    while let Some(next) = pending.pop().filter(|_| text.len() <= budget) {
        match next {
            Pending::Value(value) => {
                let room = budget - text.len();
                open(&value, &mut text, &mut pending, || other(&value, room));
            }
            Pending::Closer(closer) => text.push(closer),
            Pending::Elements(elements, index, closer) => match elements.assigned(index) {
                Some(element) => {
                    text.extend(if index == 0 { "" } else { ", " }.bytes());
                    pending.extend([
                        Pending::Elements(elements, index + 1, closer),
                        Pending::Value(element),
                    ]);
                }
                None => text.push(closer),
            },
            Pending::Tail(rest) => match cell(&rest) {
                Some((head, tail)) => {
                    text.extend(b", ");
                    pending.extend([Pending::Tail(tail), Pending::Value(head)]);
                }
                None if rest.is_identical(&0.into()) => text.push(b'}'),
                None => {
                    text.extend(b" : ");
                    pending.extend([Pending::Closer(b'}'), Pending::Value(rest)]);
                }
            },
        }
    }
    text
}

/// Writes the start of `value`, and leaves its parts pending.
fn open(
    value: &Value,
    text: &mut Vec<u8>,
    pending: &mut Vec<Pending>,
    other: impl FnOnce() -> String,
) {
    if let Some((head, tail)) = cell(value) {
        text.push(b'{');
        return pending.extend([Pending::Tail(tail), Pending::Value(head)]);
    }
    match Form::of(value) {
        Form::Integer => text.extend(value.to_string().bytes()),
        Form::Function => text.extend(other().bytes()),
        Form::String(string) => text.extend([&b"\""[..], &bytes(&string), b"\""].concat()),
        Form::Array(elements) => {
            text.push(b'[');
            pending.push(Pending::Elements(elements, 0, b']'));
        }
        Form::Sexp(tag, elements) => {
            text.extend(tag.bytes());
            if !elements.is_empty() {
                text.extend(b" (");
                pending.push(Pending::Elements(elements, 0, b')'));
            }
        }
    }
}
