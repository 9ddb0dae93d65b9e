//! Input, output and formatting.

use std::collections::VecDeque;

use funcons::{Context, Fault, Funcon, Stream, Value};
use num_bigint::BigInt;

use super::data::{Form, bytes, string};
use super::display::show;
use super::expected;
use super::integers::integer;

/// Whether `read ()` first writes `> ` to standard output.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Prompt {
    /// It does, as suits a terminal.
    Shown,
    /// It does not.
    Hidden,
}

/// The words of the current line of input that are still to be read.
#[derive(Clone, Default)]
struct Unread(VecDeque<String>);

pub(super) fn funcons(prompt: Prompt) -> Vec<Funcon> {
    vec![
        Funcon::effect(
            "lama-read : =>integers",
            "The next integer on standard input, where blanks separate them.",
            move |context: &mut Context| read(context, prompt),
        ),
        Funcon::effect(
            "lama-write(_:integers) : =>integers",
            "Writes an integer and a line feed, and gives 0.",
            |context: &mut Context, value: Value| {
                output(context, format!("{}\n", integer(&value)?).as_bytes())
            },
        ),
        Funcon::effect(
            "lama-show(_:values) : =>values",
            "A fresh Lama string that writes the value in Lama's notation.",
            |context: &mut Context, value: Value| show(&value).map(|text| string(context, &text)),
        ),
        Funcon::effect(
            "lama-printf(_:values*) : =>integers",
            "Writes a format with `%d`, `%s` and `%c` filled in from the other values, and gives 0.",
            |context: &mut Context, values: Vec<Value>| output(context, &format(&values)?),
        ),
        Funcon::effect(
            "lama-sprintf(_:values*) : =>values",
            "A fresh Lama string of what `lama-printf` would write.",
            |context: &mut Context, values: Vec<Value>| {
                format(&values).map(|text| string(context, &text))
            },
        ),
    ]
}

fn output(context: &mut Context, text: &[u8]) -> Result<i64, Fault> {
    context.host().write_bytes(Stream::Output, text)?;
    Ok(0)
}

fn read(context: &mut Context, prompt: Prompt) -> Result<BigInt, Fault> {
    if prompt == Prompt::Shown {
        output(context, b"> ")?;
    }
    let refuse =
        |found: &str| Fault::Explained(format!("`read` expected an integer, but found {found}"));
    loop {
        if let Some(word) = context.state::<Unread>().0.pop_front() {
            let number = word.parse().ok().filter(|_| !word.contains('_'));
            return number.ok_or_else(|| refuse(&format!("`{word:.40}`")));
        }
        context.host().flush()?;
        let line = context
            .host()
            .read_line()?
            .ok_or_else(|| refuse("the end of the input"))?;
        let line = String::from_utf8_lossy(&line);
        context.state::<Unread>().0 = line.split_whitespace().map(str::to_owned).collect();
    }
}

fn text_of(value: &Value) -> Result<Vec<u8>, Fault> {
    match Form::of(value) {
        Form::String(string) => Ok(bytes(&string)),
        _ => Err(expected("a string", value)),
    }
}

fn format(values: &[Value]) -> Result<Vec<u8>, Fault> {
    let mut values = values.iter();
    let mut next = || {
        values
            .next()
            .ok_or_else(|| Fault::Explained("this call needs more arguments".into()))
    };
    let mut format = text_of(next()?)?.into_iter();
    let mut text = Vec::new();
    while let Some(byte) = format.next() {
        if byte != b'%' {
            text.push(byte);
            continue;
        }
        match format.next() {
            Some(b'%') => text.push(b'%'),
            Some(b'd') => text.extend(integer(next()?)?.to_string().bytes()),
            Some(b'c') => text.extend(integer(next()?)?.to_signed_bytes_le().first()),
            Some(b's') => text.extend(text_of(next()?)?),
            _ => {
                return Err(Fault::Explained(
                    "a format may have only `%d`, `%s`, `%c` and `%%`".into(),
                ));
            }
        }
        funcons::limits::string_length(text.len())?;
    }
    Ok(text)
}
