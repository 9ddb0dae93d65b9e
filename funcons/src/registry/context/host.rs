//! The world outside the machine: where output goes and input comes from.

use std::collections::VecDeque;
use std::io;

use super::{Channel, Request};
use crate::Value;
use crate::registry::trace::{Event, State};

/// One of a process's output streams.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stream {
    /// Standard output.
    Output,
    /// Standard error.
    Error,
}

/// Implements the entities `standard-out` and `standard-in`.
///
/// The byte methods serve languages whose strings are bytes, not text.
pub trait Host {
    /// Emits one value on `standard-out`.
    fn print(&mut self, value: &Value) -> io::Result<()>;

    /// The next value on `standard-in`, or `None` at its end.
    fn read(&mut self) -> io::Result<Option<Value>>;

    /// Emits bytes as they are. By default output is printed as a string and errors are dropped.
    fn write_bytes(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        match stream {
            Stream::Output => self.print(&Value::from_bytes(bytes)),
            Stream::Error => Ok(()),
        }
    }

    /// Tells the user, in whole lines, why the program stops. By default they go to standard error.
    fn report(&mut self, lines: &str) -> io::Result<()> {
        self.flush()?;
        self.write_bytes(Stream::Error, lines.as_bytes())
    }

    /// The next line of input without its line feed. By default it is the next value, as text.
    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        let line = |value: Value| {
            value
                .to_bytes()
                .map_or_else(|| value.to_string().into_bytes(), Vec::from)
        };
        Ok(self.read()?.map(line))
    }

    /// The next byte of input. By default it is the next value, which must be a character.
    fn read_byte(&mut self) -> io::Result<Option<u8>> {
        let byte = |value: Value| {
            let byte = value.as_character().and_then(|c| u8::try_from(c).ok());
            byte.ok_or_else(|| io::Error::other("the input is not a byte"))
        };
        self.read()?.map(byte).transpose()
    }

    /// Reaches the program's arguments and files. By default it has none, and only reads its input.
    fn request(&mut self, request: Request) -> io::Result<Value> {
        match request {
            Request::Read(Channel::Input, 1..) => {
                Ok(Value::from_bytes(self.read_byte()?.as_slice()))
            }
            _ => Err(io::Error::new(
                io::ErrorKind::Unsupported,
                "Operation not supported",
            )),
        }
    }

    /// Takes a report of the run, under [`Options::trace`](crate::Options::trace).
    fn observe(&mut self, _event: Event, _state: State) -> io::Result<()> {
        Ok(())
    }

    /// Called every few thousand steps,
    /// so that buffered output need not wait for a long computation.
    fn tick(&mut self) -> io::Result<()> {
        Ok(())
    }

    /// Makes all output so far visible.
    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A [`Host`] that keeps its input and output in memory.
#[derive(Debug, Default)]
pub struct Transcript {
    /// The values not yet read.
    pub input: VecDeque<Value>,
    /// The values printed so far.
    pub output: Vec<Value>,
}

impl Host for Transcript {
    fn print(&mut self, value: &Value) -> io::Result<()> {
        self.output.push(value.clone());
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        Ok(self.input.pop_front())
    }
}
