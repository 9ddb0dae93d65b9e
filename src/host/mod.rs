//! Connects a running program to the process's standard streams.

mod errors;
mod input;
mod output;
mod terminal;

use std::io::{self, BufRead, IsTerminal, Read};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use funcons::{Host, Stream, TermKind, Value, limits};

pub(crate) use self::errors::tell;
use self::output::Output;
pub(crate) use self::output::close_output;
pub(crate) use self::terminal::is_interruption;

/// The exit status of a command that gave no answer.
pub(crate) const TROUBLE: u8 = 2;

/// Whether the reader of our output has gone, which ends a command quietly.
pub(crate) fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

/// What `print` shows of a value.
pub(crate) fn printed(value: &Value) -> String {
    // As a term, `""` is a literal and `[]` is not.
    let term = value.to_term();
    let raw = match term.kind() {
        TermKind::Literal(literal) => literal.to_text(),
        _ => None,
    };
    raw.unwrap_or_else(|| term.to_string())
}

/// Prints strings raw and other values in `.fct` syntax, and reads a value from each line.
///
/// Output is buffered: call [`Host::flush`] at the end.
pub(crate) struct Stdio {
    output: Output,
    in_mid_line: bool,
    /// The flag that ends a wait for input from a terminal.
    interrupt: Option<Arc<AtomicBool>>,
    /// Whether the buffer of standard input still has the rest of a typed line.
    has_unread_input: bool,
}

impl Stdio {
    pub(crate) fn new() -> Self {
        Self {
            output: Output::new(),
            in_mid_line: false,
            interrupt: None,
            has_unread_input: false,
        }
    }

    /// As [`Stdio::new`], but a read from a terminal gives up when `interrupt` is raised.
    pub(crate) fn interruptible(interrupt: Arc<AtomicBool>) -> Self {
        Self {
            interrupt: io::stdin().is_terminal().then_some(interrupt),
            ..Self::new()
        }
    }

    fn prepare_to_read(&mut self) -> io::Result<()> {
        self.flush()?;
        match (&self.interrupt, std::mem::take(&mut self.has_unread_input)) {
            (Some(interrupt), false) => terminal::await_line(interrupt),
            _ => Ok(()),
        }
    }

    /// Whether the output so far ends in the middle of a line.
    pub(crate) fn is_in_mid_line(&self) -> bool {
        self.in_mid_line
    }

    /// Prints `text` on a line of its own.
    pub(crate) fn print_line(&mut self, text: &str) -> io::Result<()> {
        let start = if self.in_mid_line { "\n" } else { "" };
        [start, text, "\n"]
            .into_iter()
            .try_for_each(|part| self.write_bytes(Stream::Output, part.as_bytes()))
    }

    /// Ends the line that the program left open, if any, and flushes.
    pub(crate) fn finish_line(&mut self) -> io::Result<()> {
        if self.in_mid_line {
            self.write_bytes(Stream::Output, b"\n")?;
        }
        self.flush()
    }
}

impl Host for Stdio {
    fn print(&mut self, value: &Value) -> io::Result<()> {
        if let Some(ascii) = value
            .as_bytes()
            .filter(|bytes| !bytes.is_empty() && bytes.is_ascii())
        {
            return self.write_bytes(Stream::Output, ascii);
        }
        self.write_bytes(Stream::Output, printed(value).as_bytes())
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        Ok(self.read_line()?.map(|line| input::value_of(&line)))
    }

    fn write_bytes(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        if stream == Stream::Error {
            self.flush()?;
            return errors::write(bytes);
        }
        self.in_mid_line = bytes.last().map_or(self.in_mid_line, |&last| last != b'\n');
        self.output.write(bytes)
    }

    fn report(&mut self, lines: &str) -> io::Result<()> {
        self.flush().map(|()| tell(lines))
    }

    fn read_byte(&mut self) -> io::Result<Option<u8>> {
        self.prepare_to_read()?;
        let mut input = io::stdin().lock();
        let Some((&byte, rest)) = input.fill_buf()?.split_first() else {
            return Ok(None);
        };
        self.has_unread_input = !rest.is_empty();
        input.consume(1);
        Ok(Some(byte))
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        self.prepare_to_read()?;
        let mut line = Vec::new();
        let mut input = io::stdin().lock().take(limits::STRING_LENGTH as u64 + 1);
        if input.read_until(b'\n', &mut line)? == 0 {
            return Ok(None);
        }
        line.pop_if(|last| *last == b'\n');
        if line.len() > limits::STRING_LENGTH {
            let message = format!(
                "a line of input has more than {} bytes",
                limits::STRING_LENGTH
            );
            return Err(io::Error::other(message));
        }
        Ok(Some(line))
    }

    fn tick(&mut self) -> io::Result<()> {
        self.output.flush_if_overdue()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
