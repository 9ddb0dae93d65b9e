//! Formatted output. `printf.ml` asks how many arguments a format takes, gathers them, and has them
//! rendered all at once. So does `Format`, through [`pretty`].

mod numbers;
mod padding;
mod pretty;

use base::deeper;
use funcons::{Argument, Fault, List, Value, limits};
use ocaml_light::format::{Directive, Piece, Pieces, Signature, Size, quoted};

use super::formats::malformed;
use super::primitives::{Table, Text};
use super::strings::byte;
use crate::runtime::display::show_briefly;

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
        "A format's text up to the first `%a`, `%t`, `%!` or conversion that only `Scanf` has, and each of those with the text after it.",
        render,
    );
    pretty::define(table);
}

fn arity(format: Text) -> Result<usize, Fault> {
    Pieces::of(format.bytes()).try_fold(0, |count, piece| match piece.map_err(malformed)? {
        Piece::Directive(directive) => Ok(count + directive.arity().map_err(malformed)?),
        _ => Ok(count),
    })
}

fn render(format: Text, arguments: List) -> Result<Value, Fault> {
    let mut renderer = Renderer {
        arguments: arguments.iter(),
        text: Vec::with_capacity(format.bytes().len() + 32),
        pauses: Vec::new(),
    };
    renderer.render(Pieces::of(format.bytes()))?;
    limits::string_length(renderer.text.len())?;
    let (mut text, mut steps) = (Value::from_bytes(&renderer.text), Vec::new());
    for (before, action) in renderer.pauses.into_iter().rev() {
        steps.push(Value::tuple([action, std::mem::replace(&mut text, before)]));
    }
    Ok(Value::tuple([text, Value::list(steps.into_iter().rev())]))
}

struct Renderer<Arguments> {
    arguments: Arguments,
    /// What has been rendered since the last pause.
    text: Vec<u8>,
    /// Each action that is left to `printf.ml`, with the text before it.
    pauses: Vec<(Value, Value)>,
}

impl<Arguments: Iterator<Item = Value>> Renderer<Arguments> {
    fn render(&mut self, pieces: Pieces) -> Result<(), Fault> {
        for piece in pieces {
            match piece.map_err(malformed)? {
                Piece::Literal(bytes) => self.text.extend_from_slice(bytes),
                Piece::Indication(byte) => self.text.extend([b'@', byte]),
                Piece::Directive(directive) => {
                    match follow(directive, &mut self.arguments, &mut self.text)? {
                        Effect::Wrote => {}
                        Effect::Action(action) => {
                            self.pauses.push((Value::from_bytes(&self.text), action));
                            self.text.clear();
                        }
                        Effect::Substitute(format) => {
                            deeper(|| self.render(Pieces::of(format.bytes())))?;
                        }
                    }
                }
                _ => return Err(Fault::Stuck),
            }
        }
        Ok(())
    }
}

/// What a directive comes to.
enum Effect {
    Wrote,
    /// Something that is left to the library's OCaml.
    Action(Value),
    /// A format to follow in its place.
    Substitute(Text),
}

/// Takes a directive's arguments, and adds to `text` what it writes.
fn follow(
    mut directive: Directive,
    arguments: &mut impl Iterator<Item = Value>,
    text: &mut Vec<u8>,
) -> Result<Effect, Fault> {
    let mut argument = || arguments.next().ok_or(Fault::Stuck);
    for size in [&mut directive.width, &mut directive.precision] {
        if *size == Some(Size::FromArgument) {
            *size = Some(Size::Known(expect(&argument()?, b'*', "an int")?));
        }
    }
    Ok(Effect::Action(match directive.conversion {
        b'r' => {
            let reason = "the conversion `%r` is for `Scanf` only";
            return Err(Fault::Explained(reason.to_owned()));
        }
        // Only `Scanf` understands these, and OCaml raises once it gets there.
        conversion if directive.is_ignored || conversion == b'[' => {
            for _ in 0..directive.arity().map_err(malformed)? {
                argument()?;
            }
            let mark = if directive.is_ignored { '_' } else { '[' };
            let reason = format!("Printf: bad conversion %{mark}");
            Value::variant("`Invalid", reason.as_str().into())
        }
        b'!' => Value::variant("`Flush", Value::UNIT),
        b't' => Value::variant("`Call", argument()?),
        b'a' => Value::variant("`Apply", Value::tuple([argument()?, argument()?])),
        b'(' | b'{' => return sub_format(&directive, &argument()?, text),
        _ => return convert(&directive, &argument()?, text).map(|()| Effect::Wrote),
    }))
}

fn sub_format(
    directive: &Directive,
    argument: &Value,
    text: &mut Vec<u8>,
) -> Result<Effect, Fault> {
    let digest = Signature::of(directive.inside).map_err(malformed)?.digest;
    let format: Text = expect(argument, directive.conversion, "a format")?;
    if Signature::of(Pieces::of(format.bytes()))
        .map_err(malformed)?
        .digest
        != digest
    {
        let expected = format!("a format like \"{}\"", digest.escape_ascii());
        return Err(mismatch(argument, directive.conversion, &expected));
    }
    if directive.conversion == b'(' {
        return Ok(Effect::Substitute(format));
    }
    text.extend(digest);
    Ok(Effect::Wrote)
}

fn convert(directive: &Directive, argument: &Value, text: &mut Vec<u8>) -> Result<(), Fault> {
    let conversion = directive.conversion;
    let string = || expect::<Text>(argument, conversion, "a string");
    let character = || byte(expect(argument, conversion, "a char")?);
    let start = text.len();
    match conversion {
        b's' => text.extend_from_slice(string()?.bytes()),
        b'S' => text.extend(quoted(string()?.bytes(), b'"')),
        b'c' => {
            // Its width is for `Scanf`.
            text.push(character()?);
            return Ok(());
        }
        b'C' => text.extend(quoted(&[character()?], b'\'')),
        b'b' | b'B' => text.extend(
            expect::<bool>(argument, conversion, "a bool")?
                .to_string()
                .bytes(),
        ),
        _ if directive.is_float() => text
            .extend(numbers::float(directive, expect(argument, conversion, "a float")?)?.bytes()),
        _ => numbers::integer(directive, argument, text)?,
    }
    padding::pad(directive, text, start)
}

fn expect<T: Argument>(argument: &Value, conversion: u8, expected: &str) -> Result<T, Fault> {
    T::from_value(argument).ok_or_else(|| mismatch(argument, conversion, expected))
}

fn mismatch(argument: &Value, conversion: u8, expected: &str) -> Fault {
    Fault::Explained(format!(
        "`%{}` expects {expected}, but was given {}",
        char::from(conversion),
        show_briefly(argument)
    ))
}
