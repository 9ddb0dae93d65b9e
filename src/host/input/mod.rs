//! What the funcon `read` takes from a stream of bytes. Start at [`Input`].

mod notation;
#[cfg(test)]
mod tests;
mod words;

use std::collections::VecDeque;
use std::io::{self, BufRead, Read};

use funcons::{Value, limits};

// The flag of every command that runs a program on standard input.
#[derive(clap::Args, Clone, Copy)]
pub(crate) struct InputFlag {
    /// What the funcon `read` takes from standard input [default: values for a specified language; else a line, as a value if it is one]
    #[arg(id = "input-unit", long = "input", value_name = "UNIT", value_enum)]
    unit: Option<InputUnit>,
}

impl InputFlag {
    /// The unit that was asked for, or else the language's.
    pub(crate) fn or(self, default: InputUnit) -> InputUnit {
        self.unit.unwrap_or(default)
    }
}

/// What one `read` takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum InputUnit {
    /// The next value in .fct notation, up to white space; any other word is a string
    Values,
    /// The next line, as a string
    Lines,
    /// The next character
    Characters,
    /// The next line, as a value if it is one and otherwise as a string.
    #[default]
    #[value(skip)]
    ValueOrLine,
}

/// Reads one stream as values, never waiting for a byte that cannot change the next of them.
pub(crate) struct Input {
    unit: InputUnit,
    /// Taken for the rest of a value or a character, which they turned out not to be.
    surplus: VecDeque<u8>,
}

impl Input {
    pub(crate) fn new(unit: InputUnit) -> Self {
        let surplus = VecDeque::new();
        Self { unit, surplus }
    }

    /// The next value of `stream`, or `None` at its end.
    pub(crate) fn read(&mut self, stream: &mut impl BufRead) -> io::Result<Option<Value>> {
        let from_line = match self.unit {
            InputUnit::Values => return self.value(stream),
            InputUnit::Characters => return Ok(self.character(stream)?.map(Value::from)),
            InputUnit::Lines => notation::string_of,
            InputUnit::ValueOrLine => notation::value_of,
        };
        Ok(line(stream)?.map(|line| from_line(line.strip_suffix(b"\r").unwrap_or(&line))))
    }

    fn value(&mut self, stream: &mut impl BufRead) -> io::Result<Option<Value>> {
        if self.surplus.is_empty() {
            let text = words::next(stream)?;
            if let Some(value) = notation::parse(&text) {
                return Ok(Some(value));
            }
            self.surplus = text.into();
        }
        let bytes = std::iter::from_fn(|| self.surplus.pop_front());
        let word = Vec::from_iter(bytes.take_while(|byte| !byte.is_ascii_whitespace()));
        while self.surplus.front().is_some_and(u8::is_ascii_whitespace) {
            self.surplus.pop_front();
        }
        Ok((!word.is_empty()).then(|| notation::value_of(&word)))
    }

    fn character(&mut self, stream: &mut impl BufRead) -> io::Result<Option<char>> {
        if let Some(stray) = self.surplus.pop_front() {
            return Ok(Some(stray.into()));
        }
        let Some(first) = byte_if(stream, |_| true)? else {
            return Ok(None);
        };
        if first == b'\r' && byte_if(stream, |next| next == b'\n')?.is_some() {
            return Ok(Some('\n'));
        }
        let mut bytes = vec![first];
        loop {
            let next = match str::from_utf8(&bytes) {
                Ok(text) => return Ok(text.chars().next()),
                Err(error) if error.error_len().is_some() => None,
                Err(_) => byte_if(stream, is_continuation)?,
            };
            let Some(next) = next else {
                self.surplus.extend(&bytes[1..]);
                return Ok(Some(first.into()));
            };
            bytes.push(next);
        }
    }
}

/// The next line, without its line feed.
pub(super) fn line(stream: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut line = Vec::new();
    let mut stream = stream.take(limits::STRING_LENGTH as u64 + 1);
    if stream.read_until(b'\n', &mut line)? == 0 {
        return Ok(None);
    }
    line.pop_if(|last| *last == b'\n');
    check_length("line", &line).map(|()| Some(line))
}

/// A string of at most this many of the bytes that come next. It waits only for the first.
pub(super) fn some(stream: &mut impl BufRead, most: usize) -> io::Result<Value> {
    let (text, count) = loop {
        match stream.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            buffer => {
                let part = buffer.map(|buffer| &buffer[..most.min(buffer.len())])?;
                break (Value::from_bytes(part), part.len());
            }
        }
    };
    stream.consume(count);
    Ok(text)
}

/// Takes the next byte, if there is one and it is wanted.
pub(super) fn byte_if(
    stream: &mut impl BufRead,
    is_wanted: impl FnOnce(u8) -> bool,
) -> io::Result<Option<u8>> {
    let next = loop {
        match stream.fill_buf() {
            Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
            buffer => break buffer?.first().copied(),
        }
    };
    let taken = next.filter(|&byte| is_wanted(byte));
    stream.consume(usize::from(taken.is_some()));
    Ok(taken)
}

fn is_continuation(byte: u8) -> bool {
    byte & 0xc0 == 0x80
}

fn check_length(noun: &str, text: &[u8]) -> io::Result<()> {
    let most = limits::STRING_LENGTH;
    if text.len() > most {
        let message = format!("a {noun} of input has more than {most} bytes");
        return Err(io::Error::other(message));
    }
    Ok(())
}
