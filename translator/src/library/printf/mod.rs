//! Formatted output. `printf.ml` asks how many arguments a format takes, gathers them, and has them
//! rendered all at once.

mod numbers;
mod padding;

use base::deeper;
use funcons::{Argument, Fault, List, Value, limits};
use ocaml_light::format::{Directive, Piece, Pieces, Signature, Size, quoted};

use super::formats::{check_supported, malformed};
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
                Piece::Directive(mut directive) => self.follow(&mut directive)?,
                _ => return Err(Fault::Stuck),
            }
        }
        Ok(())
    }

    fn argument(&mut self) -> Result<Value, Fault> {
        self.arguments.next().ok_or(Fault::Stuck)
    }

    fn follow(&mut self, directive: &mut Directive) -> Result<(), Fault> {
        for size in [&mut directive.width, &mut directive.precision] {
            if *size == Some(Size::FromArgument) {
                *size = Some(Size::Known(expect(&self.argument()?, b'*', "an int")?));
            }
        }
        let action = match directive.conversion {
            b'r' => {
                let reason = "the conversion `%r` is for `Scanf` only";
                return Err(Fault::Explained(reason.to_owned()));
            }
            _ if directive.is_ignored => self.reject(directive, '_')?,
            b'[' => self.reject(directive, '[')?,
            b'!' => Value::variant("`Flush", Value::UNIT),
            b't' => Value::variant("`Call", self.argument()?),
            b'a' => Value::variant("`Apply", Value::tuple([self.argument()?, self.argument()?])),
            b'(' | b'{' => return self.sub_format(directive),
            _ => return convert(directive, &self.argument()?, &mut self.text),
        };
        self.pauses.push((Value::from_bytes(&self.text), action));
        self.text.clear();
        Ok(())
    }

    /// The action for what only `Scanf` understands, which OCaml raises once it gets there.
    fn reject(&mut self, directive: &Directive, mark: char) -> Result<Value, Fault> {
        for _ in 0..directive.arity().map_err(malformed)? {
            self.argument()?;
        }
        let reason = format!("Printf: bad conversion %{mark}");
        Ok(Value::variant("`Invalid", reason.as_str().into()))
    }

    fn sub_format(&mut self, directive: &Directive) -> Result<(), Fault> {
        let digest = Signature::of(directive.inside).map_err(malformed)?.digest;
        let argument = self.argument()?;
        let format: Text = expect(&argument, directive.conversion, "a format")?;
        let pieces = Pieces::of(format.bytes());
        if Signature::of(pieces).map_err(malformed)?.digest != digest {
            let expected = format!("a format like \"{}\"", digest.escape_ascii());
            return Err(mismatch(&argument, directive.conversion, &expected));
        }
        if directive.conversion == b'(' {
            return deeper(|| self.render(pieces));
        }
        self.text.extend(digest);
        Ok(())
    }
}

fn convert(directive: &Directive, argument: &Value, text: &mut Vec<u8>) -> Result<(), Fault> {
    check_supported(directive)?;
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
        _ => numbers::integer(directive, expect(argument, conversion, "an int")?, text)?,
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
