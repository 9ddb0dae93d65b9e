//! A host that keeps the `match` steps of a query's case, and the value of its guard.

use std::io;

use funcons::syntax::abbreviate;
use funcons::trace::{Event, State, Step};
use funcons::{Host, Request, Span, Stream, Symbol, Term, Value};

use crate::runtime::Declarations;
use crate::runtime::display::{BRIEF_LENGTH, show_start};

/// The most characters shown of each argument of a funcon.
const ARGUMENT_LENGTH: usize = 48;

/// One `match` or `match-loosely` step.
pub(super) struct Match {
    pub(super) funcon: Symbol,
    /// The position of the term, unless the step comes from the definition of another funcon.
    pub(super) written_at: Option<Span>,
    /// The value and the pattern. There are none where a map lacks one of the pattern's keys.
    pub(super) arguments: Vec<Value>,
    /// The value as it was when the step began; a guard may change it.
    pub(super) value: String,
    pub(super) matched: bool,
    /// The indices of the nearest such steps inside it.
    pub(super) parts: Vec<usize>,
    /// The last test that its pattern made, as written.
    pub(super) condition: Option<Term>,
}

impl Match {
    /// The step in `.fct` syntax.
    pub(super) fn application(&self) -> String {
        let arguments = self.arguments.iter();
        let arguments = Vec::from_iter(arguments.map(|value| abbreviate(value, ARGUMENT_LENGTH)));
        format!("{}({})", self.funcon, arguments.join(", "))
    }
}

#[derive(Default)]
pub(crate) struct Record {
    /// In the order in which they began, so the first is for the whole pattern.
    pub(super) matches: Vec<Match>,
    /// The condition of the `if-true-else` that follows the match.
    pub(super) guard: Option<bool>,
}

/// An unfinished step.
#[derive(Clone, Copy)]
enum Frame {
    /// The first `case-match`.
    Case,
    /// A `match` of the pattern.
    Match(usize),
    /// Another step inside that `match`.
    Within(usize),
    Guard,
    Other,
}

pub(crate) struct Recorder<'a> {
    host: &'a mut dyn Host,
    open: Vec<Frame>,
    record: Record,
}

impl<'a> Recorder<'a> {
    pub(crate) fn new(host: &'a mut dyn Host) -> Self {
        Self {
            host,
            open: Vec::new(),
            record: Record::default(),
        }
    }

    pub(crate) fn finish(self) -> Record {
        self.record
    }

    fn frame(&mut self, step: &Step) -> Frame {
        let matches = &mut self.record.matches;
        let index = matches.len();
        match (self.open.last(), step.funcon.bytes()) {
            (_, b"case-match") if index == 0 => return Frame::Case,
            (Some(Frame::Case), b"if-true-else") => return Frame::Guard,
            (Some(Frame::Case), b"match") if index == 0 => {}
            (Some(&(Frame::Match(outer) | Frame::Within(outer))), name) => match name {
                b"match" | b"match-loosely" => matches[outer].parts.push(index),
                b"if-true-else" => {
                    matches[outer].condition = step.arguments.first().cloned();
                    return Frame::Within(outer);
                }
                _ => return Frame::Within(outer),
            },
            _ => return Frame::Other,
        }
        matches.push(Match {
            funcon: step.funcon,
            written_at: step.span.filter(|_| !step.is_derived),
            arguments: Vec::new(),
            value: String::new(),
            matched: false,
            parts: Vec::new(),
            condition: None,
        });
        Frame::Match(index)
    }

    fn argument(&mut self, index: usize, values: &[Value], state: State) {
        match (self.open.last(), values.first()) {
            (Some(Frame::Guard), Some(value)) => self.record.guard = Some(*value == Value::TRUE),
            (Some(&Frame::Match(step)), Some(value)) => {
                let step = &mut self.record.matches[step];
                step.arguments.extend_from_slice(values);
                if index == 0 {
                    let none = Declarations::default();
                    step.value = show_start(value, state.get().unwrap_or(&none), BRIEF_LENGTH);
                }
            }
            _ => {}
        }
    }
}

impl Host for Recorder<'_> {
    fn observe(&mut self, event: Event, state: State) -> io::Result<()> {
        match event {
            Event::Enter(step) => {
                let frame = self.frame(step);
                self.open.push(frame);
            }
            Event::Argument(index, values) => self.argument(index, values, state),
            Event::Leave(_) | Event::Abrupt(_) | Event::Abandon => {
                if let Some(Frame::Match(step)) = self.open.pop() {
                    self.record.matches[step].matched = matches!(event, Event::Leave(_));
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn print(&mut self, value: &Value) -> io::Result<()> {
        self.host.print(value)
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        self.host.read()
    }

    fn write_bytes(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        self.host.write_bytes(stream, bytes)
    }

    fn report(&mut self, lines: &str) -> io::Result<()> {
        self.host.report(lines)
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        self.host.read_line()
    }

    fn read_byte(&mut self) -> io::Result<Option<u8>> {
        self.host.read_byte()
    }

    fn request(&mut self, request: Request) -> io::Result<Value> {
        self.host.request(request)
    }

    fn tick(&mut self) -> io::Result<()> {
        self.host.tick()
    }

    fn flush(&mut self) -> io::Result<()> {
        self.host.flush()
    }
}
