//! Input and output under `--interactive-mode`.

use std::io;

use funcons::{Host, Stream, Value};

use super::notation;
use crate::host::Stdio;

const PROMPT: &[u8] = b"Please provide a literal value\n> ";

/// Prints each value at once, and asks for each input.
pub(super) struct Console<'a> {
    pub(super) stdio: &'a mut Stdio,
    /// Whether a line is always a string, and never the value that it spells.
    pub(super) reads_strings: bool,
}

impl Host for Console<'_> {
    fn print(&mut self, value: &Value) -> io::Result<()> {
        let text = notation::string(value).unwrap_or_else(|| notation::value(value));
        self.write_bytes(Stream::Output, text.as_bytes())
    }

    /// At the end of the input, this gives empty strings.
    fn read(&mut self) -> io::Result<Option<Value>> {
        self.write_bytes(Stream::Output, PROMPT)?;
        let value = match self.reads_strings {
            true => self
                .read_line()?
                .map(|line| (&*String::from_utf8_lossy(&line)).into()),
            false => self.stdio.read()?,
        };
        Ok(value.or_else(|| Some("".into())))
    }

    fn write_bytes(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        self.stdio.write_bytes(stream, bytes)
    }

    fn report(&mut self, lines: &str) -> io::Result<()> {
        self.stdio.report(lines)
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        self.stdio.read_line()
    }

    fn read_byte(&mut self) -> io::Result<Option<u8>> {
        self.stdio.read_byte()
    }

    fn tick(&mut self) -> io::Result<()> {
        self.stdio.tick()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stdio.flush()
    }
}
