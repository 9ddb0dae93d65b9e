//! Formats, which are plain strings. `printf.ml` asks how many arguments one takes, gathers them,
//! and has them rendered all at once.

mod directive;
mod numbers;

use funcons::{Argument, Fault, List, Value, limits};

use self::directive::{Directive, Piece, Pieces};
use super::primitives::{Table, Text};
use super::strings::byte;
use crate::runtime::escapes;

pub(super) fn define(table: &mut Table) {
    table.operation(
        "Printf._arity : string -> int",
        "format-arity",
        "The number of arguments that a format takes.",
        arity,
    );
    table.operation(
        "Printf._render : string -> 'a list -> 'b",
        "format-render",
        "A format's text up to the first `%a`, `%t` or `%!`, and each of those with the text after it.",
        render,
    );
}

fn arity(format: Text) -> Result<usize, Fault> {
    Pieces::of(format.bytes()).try_fold(0, |count, piece| match piece? {
        Piece::Literal(_) => Ok(count),
        Piece::Directive(directive) => Ok(count + directive.arity()),
    })
}

fn render(format: Text, arguments: List) -> Result<Value, Fault> {
    let mut arguments = arguments.iter();
    let mut next = || arguments.next().ok_or(Fault::Stuck);
    let mut text = Vec::with_capacity(format.bytes().len() + 32);
    // Each action, with the text before it.
    let mut pauses = Vec::new();
    for piece in Pieces::of(format.bytes()) {
        match piece? {
            Piece::Literal(bytes) => text.extend_from_slice(bytes),
            Piece::Directive(directive) => {
                let directive = directive.with_sizes(|| {
                    let size = next()?;
                    expect(&size, b'*', "an int")
                })?;
                let action = match directive.conversion {
                    b'!' => Value::variant("`Flush", Value::UNIT),
                    b't' => Value::variant("`Call", next()?),
                    b'a' => Value::variant("`Apply", Value::tuple([next()?, next()?])),
                    _ => {
                        convert(&directive, &next()?, &mut text)?;
                        continue;
                    }
                };
                pauses.push((Value::from_bytes(&text), action));
                text.clear();
            }
        }
    }
    limits::string_length(text.len())?;
    let (mut text, mut steps) = (Value::from_bytes(&text), Vec::new());
    for (before, action) in pauses.into_iter().rev() {
        steps.push(Value::tuple([action, std::mem::replace(&mut text, before)]));
    }
    Ok(Value::tuple([text, Value::list(steps.into_iter().rev())]))
}

fn convert(directive: &Directive, argument: &Value, text: &mut Vec<u8>) -> Result<(), Fault> {
    let conversion = directive.conversion;
    let string = || expect::<Text>(argument, conversion, "a string");
    let character = || byte(expect(argument, conversion, "a char")?);
    let start = text.len();
    match conversion {
        b's' => text.extend_from_slice(string()?.bytes()),
        b'S' => text.extend(escapes::quoted(string()?.bytes(), b'"')),
        b'c' => text.push(character()?),
        b'C' => text.extend(escapes::quoted(&[character()?], b'\'')),
        b'b' | b'B' => text.extend(
            expect::<bool>(argument, conversion, "a bool")?
                .to_string()
                .bytes(),
        ),
        b'd' | b'i' | b'u' | b'x' | b'X' | b'o' => {
            numbers::integer(directive, expect(argument, conversion, "an int")?, text)?;
        }
        _ => text
            .extend(numbers::float(directive, expect(argument, conversion, "a float")?)?.bytes()),
    }
    directive.pad(text, start)
}

fn expect<T: Argument>(argument: &Value, conversion: u8, expected: &str) -> Result<T, Fault> {
    T::from_value(argument).ok_or_else(|| {
        Fault::Explained(format!(
            "`%{}` expects {expected}, but was given {}",
            char::from(conversion),
            crate::runtime::display::show_briefly(argument)
        ))
    })
}
