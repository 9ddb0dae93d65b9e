//! Connects a running program to the process's standard streams, and to the files that it is granted.

mod errors;
mod files;
mod input;
mod output;
mod status;
mod stdin;
mod system;
mod terminal;

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use funcons::{Channel, Host, Request, Stream, TermKind, Value};
use same_file::Handle;

pub(crate) use self::errors::tell;
pub(crate) use self::files::{Denial, Files, Folder, Guard, close_files};
pub(crate) use self::input::{Input, InputFlag, InputUnit};
use self::output::Output;
pub(crate) use self::output::close_output;
pub(crate) use self::status::StatusLine;
use self::stdin::{Progress, Stdin};
use self::system::Trouble;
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

/// What a program has of the system besides the standard streams. By default, nothing.
#[derive(Default)]
pub(crate) struct Access {
    /// Its name and its arguments.
    pub(crate) arguments: Option<Vec<OsString>>,
    pub(crate) files: Files,
    /// Hears of the first request that is turned down.
    pub(crate) on_denial: Option<fn(&Denial)>,
}

/// Prints strings raw and other values in `.fct` syntax, and reads standard input.
///
/// Output is buffered: call [`Host::flush`] at the end.
pub(crate) struct Stdio {
    output: Output,
    in_mid_line: bool,
    /// The flag that ends a wait for input from a terminal.
    interrupt: Option<Arc<AtomicBool>>,
    progress: Progress,
    input: Input,
    /// How many bytes have gone to standard error.
    error_position: usize,
    pub(crate) access: Access,
}

impl Stdio {
    pub(crate) fn new() -> Self {
        Self::reading(InputUnit::default())
    }

    /// As [`Stdio::new`], but `read` takes one `unit`.
    pub(crate) fn reading(unit: InputUnit) -> Self {
        Self {
            output: Output::new(),
            in_mid_line: false,
            interrupt: None,
            progress: Progress::default(),
            input: Input::new(unit),
            error_position: 0,
            access: Access::default(),
        }
    }

    /// As [`Stdio::new`], but a read from a terminal gives up when `interrupt` is raised.
    pub(crate) fn interruptible(interrupt: Arc<AtomicBool>) -> Self {
        Self {
            interrupt: io::stdin().is_terminal().then_some(interrupt),
            ..Self::new()
        }
    }

    /// Standard input, once any prompt is visible.
    fn stdin(&mut self) -> io::Result<Stdin<'_>> {
        self.flush()?;
        Ok(Stdin::lock(self.interrupt.as_deref(), &mut self.progress))
    }

    /// Passes a request on to the files, and tells of the first that they turn down.
    fn request_of_files(&mut self, request: Request) -> io::Result<Value> {
        let answer = self.access.files.answer(request);
        if let Some(denial) = answer.as_ref().err().and_then(Denial::behind)
            && let Some(hear) = self.access.on_denial.take()
        {
            self.flush()?;
            hear(denial);
        }
        answer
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
        self.flush()?;
        let mut stdin = Stdin::lock(self.interrupt.as_deref(), &mut self.progress);
        self.input.read(&mut stdin)
    }

    fn write_bytes(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        if stream == Stream::Error {
            self.error_position += bytes.len();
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
        input::byte_if(&mut self.stdin()?, |_| true)
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        input::line(&mut self.stdin()?)
    }

    fn request(&mut self, request: Request) -> io::Result<Value> {
        match request {
            Request::Arguments if let Some(words) = &self.access.arguments => {
                Ok(Value::list(words.iter().map(system::string)))
            }
            Request::Read(Channel::Input, most) => input::some(&mut self.stdin()?, most),
            Request::Position(Channel::Input) => Ok(self.progress.position.into()),
            Request::Position(Channel::Output(Stream::Output)) => Ok(output::position().into()),
            Request::Position(Channel::Output(Stream::Error)) => Ok(self.error_position.into()),
            Request::Seek(Channel::Input, offset) => {
                self.stdin()?.seek(offset).map(|()| Value::NULL)
            }
            Request::Length(Channel::Input) => {
                system::length(Handle::stdin()?.as_file()).map(Value::from)
            }
            // Like pipes, wherever they go: a program must not go back over what others wrote.
            Request::Seek(Channel::Output(_), _) | Request::Length(Channel::Output(_)) => {
                Err(Trouble::IllegalSeek.into())
            }
            _ => self.request_of_files(request),
        }
    }

    fn tick(&mut self) -> io::Result<()> {
        self.output.flush_if_overdue()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.output.flush()
    }
}
