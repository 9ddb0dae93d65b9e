//! The host of a traced run: it selects steps, and words their values while they are current.

use std::io;

use funcons::syntax::abbreviate;
use funcons::trace::{Event, State, Step};
use funcons::{Error, ErrorKind, Host, Request, Stream, Symbol, Value};

use crate::host::{self, Stdio};
use crate::source::Sources;
use crate::source::{Position, Positions};

/// The most characters shown of one value.
const VALUE_LENGTH: usize = 60;
/// The most arguments shown of a funcon, and the most values of a sequence.
const ITEMS: usize = 12;

/// Which steps to show.
pub(super) struct Selection {
    /// How many levels, counting only the steps that are shown.
    pub(super) depth: usize,
    /// If empty, every step that has a source position.
    pub(super) only: Vec<Symbol>,
    pub(super) limit: Option<usize>,
}

/// A step that is shown.
pub(super) struct Call {
    pub(super) funcon: Symbol,
    pub(super) position: Option<Position>,
    /// How many shown steps enclose it.
    pub(super) depth: usize,
    /// `None` for a computation, for a value not yet computed, and for all those past [`ITEMS`].
    pub(super) arguments: Vec<Option<String>>,
}

/// How a step ends.
pub(super) enum Outcome {
    Result(String),
    Abrupt(String),
    Stuck,
    /// Control went to a continuation or another thread.
    Abandoned,
    /// The run ended inside it.
    Stopped,
}

/// What is done with the shown steps. They nest.
pub(super) trait View {
    /// A step begins, inside the `enclosing` ones.
    fn enter(&mut self, enclosing: &[Call], host: &mut Stdio) -> io::Result<()>;
    fn leave(&mut self, call: Call, outcome: Outcome, host: &mut Stdio) -> io::Result<()>;
    /// The program writes to standard output.
    fn output(&mut self, enclosing: &[Call], bytes: &[u8], host: &mut Stdio) -> io::Result<()>;
    /// A step is left out, because `limit` have been shown.
    fn cut(&mut self, enclosing: &[Call], limit: usize, host: &mut Stdio) -> io::Result<()>;
}

pub(super) struct Observer<'a> {
    selection: Selection,
    positions: Positions<'a>,
    view: &'a mut dyn View,
    host: &'a mut Stdio,
    /// Whether each unfinished step is shown.
    open: Vec<bool>,
    /// The unfinished steps that are shown.
    calls: Vec<Call>,
    shown: usize,
    is_cut: bool,
}

impl<'a> Observer<'a> {
    pub(super) fn new(
        selection: Selection,
        sources: &'a Sources,
        view: &'a mut dyn View,
        host: &'a mut Stdio,
    ) -> Self {
        Self {
            selection,
            positions: Positions::new(sources),
            view,
            host,
            open: Vec::new(),
            calls: Vec::new(),
            shown: 0,
            is_cut: false,
        }
    }

    /// Ends the steps that the run left unfinished.
    pub(super) fn finish(mut self, error: Option<&Error>) -> io::Result<()> {
        while !self.open.is_empty() {
            self.leave(|| match error.map(|error| &error.kind) {
                Some(ErrorKind::Stuck { .. }) => Outcome::Stuck,
                _ => Outcome::Stopped,
            })?;
        }
        Ok(())
    }

    fn selects(&self, step: &Step) -> bool {
        let is_wanted = match self.selection.only.as_slice() {
            [] => step.span.is_some(),
            only => only.contains(&step.funcon),
        };
        is_wanted && !self.is_cut && self.calls.len() < self.selection.depth
    }

    fn enter(&mut self, step: &Step) -> io::Result<()> {
        if !self.selects(step) {
            self.open.push(false);
            return Ok(());
        }
        self.is_cut = Some(self.shown) == self.selection.limit;
        self.open.push(!self.is_cut);
        if self.is_cut {
            return self.view.cut(&self.calls, self.shown, self.host);
        }
        self.shown += 1;
        let entered = self.view.enter(&self.calls, self.host);
        self.calls.push(Call {
            funcon: step.funcon,
            position: step.span.map(|span| self.positions.of(span)),
            depth: self.calls.len(),
            arguments: vec![None; step.arguments.len().min(ITEMS + 1)],
        });
        entered
    }

    fn argument(&mut self, index: usize, values: &[Value]) {
        if self.open.last() == Some(&true)
            && index < ITEMS
            && let Some(call) = self.calls.last_mut()
            && let Some(argument) = call.arguments.get_mut(index)
        {
            *argument = Some(sequence(values));
        }
    }

    fn leave(&mut self, outcome: impl FnOnce() -> Outcome) -> io::Result<()> {
        let is_shown = self.open.pop() == Some(true);
        match self.calls.pop_if(|_| is_shown) {
            Some(call) => self.view.leave(call, outcome(), self.host),
            None => Ok(()),
        }
    }
}

fn sequence(values: &[Value]) -> String {
    if values.is_empty() {
        return "( )".into();
    }
    let shown = values.iter().take(ITEMS);
    let shown = shown.map(|value| match value.view() {
        // The start of one function's body is much like that of any other.
        funcons::View::Function => "function(…)".to_owned(),
        _ => abbreviate(value, VALUE_LENGTH),
    });
    let more = (values.len() > ITEMS).then(|| "…".to_owned());
    Vec::from_iter(shown.chain(more)).join(", ")
}

impl Host for Observer<'_> {
    fn observe(&mut self, event: Event, _: State) -> io::Result<()> {
        match event {
            Event::Enter(step) => self.enter(step),
            Event::Argument(index, values) => {
                self.argument(index, values);
                Ok(())
            }
            Event::Leave(values) => self.leave(|| Outcome::Result(sequence(values))),
            Event::Abrupt(reason) => {
                self.leave(|| Outcome::Abrupt(abbreviate(reason, VALUE_LENGTH)))
            }
            Event::Abandon => self.leave(|| Outcome::Abandoned),
            _ => Ok(()),
        }
    }

    fn print(&mut self, value: &Value) -> io::Result<()> {
        self.write_bytes(Stream::Output, host::printed(value).as_bytes())
    }

    fn write_bytes(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        match stream {
            Stream::Output if bytes.is_empty() => Ok(()),
            Stream::Output => self.view.output(&self.calls, bytes, self.host),
            Stream::Error => self.host.write_bytes(stream, bytes),
        }
    }

    fn report(&mut self, lines: &str) -> io::Result<()> {
        self.host.report(lines)
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        self.host.read()
    }

    fn read_byte(&mut self) -> io::Result<Option<u8>> {
        self.host.read_byte()
    }

    fn read_line(&mut self) -> io::Result<Option<Vec<u8>>> {
        self.host.read_line()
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
