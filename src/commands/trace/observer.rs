//! The host of a traced run: it keeps a frame for each step under way, and fills the levels.

use std::io;

use funcons::trace::{Event, State, Step};
use funcons::{Error, ErrorKind, Host, Request, Stream, Symbol, Value};

use super::calls::Calls;
use super::frames::{Ending, Frame, Role, Sites, Work};
use super::functions::Functions;
use super::level::Level;
use super::mishap::{Mishap, Watch};
use super::row::{Row, Title};
use super::titles;
use super::values::Values;
use crate::host::{self, Stdio};
use crate::language::notation::Notation;
use crate::source::Sources;

/// Steps that are nested deeper get a frame only if they may be shown.
const DEEPEST: usize = 200_000;

pub(super) struct Observer<'a> {
    pub(super) notation: &'a dyn Notation,
    pub(super) sources: &'a Sources,
    pub(super) sites: Sites<'a>,
    pub(super) functions: Functions<'a>,
    /// The funcons to show. If empty, every step that has a source position.
    pub(super) only: Vec<Symbol>,
    pub(super) steps: Option<Level<'a>>,
    pub(super) calls: Calls<'a>,
    /// Whether the rows are kept, so that it matters where the run goes wrong.
    pub(super) is_recorded: bool,
    /// Whether the program's output goes straight to standard output as well.
    pub(super) echoes: bool,
    pub(super) host: &'a mut Stdio,
    pub(super) run: Run,
}

/// What has happened so far.
#[derive(Default)]
pub(super) struct Run {
    frames: Vec<Frame>,
    /// How many unfinished steps below the first frame have none.
    untracked: usize,
    watch: Watch,
    /// What the program's language said last on standard error.
    report: String,
}

/// What is left to say when a run has ended.
pub(super) struct Summary {
    pub(super) mishap: Option<Mishap>,
    /// What the program's language said last on standard error.
    pub(super) report: String,
    /// Whether some values have had no room to be kept whole.
    pub(super) cuts_values: bool,
}

impl Run {
    /// How many steps without a frame are innermost.
    fn untracked(&mut self) -> &mut usize {
        (self.frames.last_mut()).map_or(&mut self.untracked, |frame| &mut frame.untracked)
    }
}

impl<'a> Observer<'a> {
    /// Ends the steps that the run left unfinished.
    pub(super) fn finish(mut self, error: Option<&Error>, state: State) -> io::Result<Summary> {
        let ending = match error.map(|error| &error.kind) {
            Some(ErrorKind::Stuck { .. }) => Ending::Stuck,
            _ => Ending::Stopped,
        };
        let values = Values::new(self.notation, self.sources, &self.functions, state);
        match ending {
            Ending::Stuck => (self.calls).blame(&mut self.run.frames, &values, self.host)?,
            _ => self.calls.confirm(&mut self.run.frames, self.host)?,
        }
        let watch = std::mem::take(&mut self.run.watch);
        let mishap = watch.mishap(error, &self.run.frames, ending, &values);
        while !self.run.frames.is_empty() {
            self.close(ending, state)?;
        }
        let cuts_values = self.levels().any(|level| level.detail.is_spent());
        Ok(Summary {
            mishap,
            report: self.run.report,
            cuts_values,
        })
    }

    fn levels(&self) -> impl Iterator<Item = &Level<'a>> {
        self.steps.iter().chain(&self.calls.level)
    }

    fn enter(&mut self, step: &Step, state: State) -> io::Result<()> {
        self.run.watch.enter();
        let is_wanted = match self.only.as_slice() {
            _ if step.is_callback => false,
            [] => step.span.is_some(),
            only => only.contains(&step.funcon),
        };
        let may_be_shown = (self.calls.level.iter())
            .chain(self.steps.iter().filter(|_| is_wanted))
            .any(Level::has_room);
        let may_matter = self.is_recorded || !self.levels().all(Level::is_cut);
        if !(may_be_shown || may_matter && self.run.frames.len() < DEEPEST) {
            *self.run.untracked() += 1;
            return Ok(());
        }
        let outer = self.run.frames.last().map(|frame| &*frame.site);
        let mut frame = Frame::new(self.sites.of(step, outer, &self.functions.outline));
        if let Some(level) = self.steps.as_mut().filter(|_| is_wanted) {
            let values = Values::new(self.notation, self.sources, &self.functions, state);
            let row = |detail: &_| Row::of(&frame, titles::funcon(&frame, &values, detail));
            frame.step = level.begin(row, self.host)?;
        }
        self.run.frames.push(frame);
        Ok(())
    }

    fn argument(&mut self, index: usize, given: &[Value], state: State) -> io::Result<()> {
        let Some(frame) = self.run.frames.last_mut().filter(|own| own.untracked == 0) else {
            return Ok(());
        };
        if !frame.note_argument(index, given) {
            return Ok(());
        }
        if let (Some((defined, name)), [value]) = (&frame.site.definition, given)
            && *defined == index
        {
            self.functions.defined(value, name);
        }
        if let Role::Application { is_chained } = frame.site.role {
            for (position, value) in (index..).zip(given) {
                frame.work = match (position, std::mem::take(&mut frame.work)) {
                    (0, _) => (self.functions.applied(value, is_chained))
                        .map_or(Work::None, Work::Applying),
                    (1, Work::Applying(mut function)) => {
                        function.arguments.push(value.clone());
                        Work::Calling(function)
                    }
                    _ => Work::None,
                };
            }
        }
        let values = Values::new(self.notation, self.sources, &self.functions, state);
        if let Some(level) = &mut self.steps {
            level.revise(frame.step, |title, detail| {
                if let Title::Funcon { arguments, call } = title
                    && let Some(argument) = arguments.get_mut(index)
                {
                    *argument = Some(values.sequence(given, detail));
                    *call = titles::application(frame, &values);
                }
            });
        }
        let next_step = self.steps.as_ref().and_then(Level::next_index);
        (self.calls).argument(&mut self.run.frames, next_step, &values, self.host)
    }

    fn leave(&mut self, ending: Ending, state: State) -> io::Result<()> {
        if let untracked @ 1.. = self.run.untracked() {
            *untracked -= 1;
            self.run.watch.leave_unseen(ending);
            return Ok(());
        }
        match ending {
            Ending::Result([result]) => self.name(result, state),
            Ending::Abrupt(_) if !self.run.watch.is_unwinding() => {
                let values = Values::new(self.notation, self.sources, &self.functions, state);
                (self.calls).blame(&mut self.run.frames, &values, self.host)?;
            }
            _ => {}
        }
        self.close(ending, state)
    }

    /// Learns what the `result` of the innermost frame is called, if it is a function.
    fn name(&mut self, result: &Value, state: State) {
        let Some(frame) = self.run.frames.last() else {
            return;
        };
        let values = Values::new(self.notation, self.sources, &self.functions, state);
        if let Work::Calling(function) = &frame.work
            && (function.arguments.last()).is_some_and(|own| self.notation.is_curried(own))
            && self.calls.is_idle(&self.run.frames, &values)
            && self.functions.is_partial(function, result)
        {
            self.calls.withdraw(&self.run.frames);
        } else if let (Role::LookUp, Some(id)) = (&frame.site.role, frame.first_value()) {
            self.functions.looked_up(result, id, self.notation);
        } else if let Some(place) = frame.site.place {
            self.functions.computed(result, place.span);
        }
    }

    /// Ends the innermost frame.
    fn close(&mut self, ending: Ending, state: State) -> io::Result<()> {
        let values = Values::new(self.notation, self.sources, &self.functions, state);
        let frames = &mut self.run.frames;
        let ended = (self.calls).end(frames, ending, &values, self.host);
        let Some(frame) = frames.pop() else {
            return ended;
        };
        self.run.watch.leave(&frame, frames.len(), ending);
        let outcome = |detail: &_| titles::outcome(ending, &values, detail);
        match &mut self.steps {
            Some(level) => ended.and(level.end(frame.step, outcome, self.host)),
            None => ended,
        }
    }

    fn output(&mut self, bytes: &[u8]) -> io::Result<()> {
        if self.echoes {
            self.host.write_bytes(Stream::Output, bytes)?;
        }
        self.calls.confirm(&mut self.run.frames, self.host)?;
        let mut levels = self.steps.iter_mut().chain(&mut self.calls.level);
        levels.try_for_each(|level| level.output(bytes, self.host))
    }
}

impl Host for Observer<'_> {
    fn observe(&mut self, event: Event, state: State) -> io::Result<()> {
        match event {
            Event::Enter(step) => self.enter(step, state),
            Event::Argument(index, values) => self.argument(index, values, state),
            Event::Leave(values) => self.leave(Ending::Result(values), state),
            Event::Abrupt(reason) => self.leave(Ending::Abrupt(reason), state),
            Event::Abandon => self.leave(Ending::Abandoned, state),
            _ => Ok(()),
        }
    }

    fn print(&mut self, value: &Value) -> io::Result<()> {
        self.write_bytes(Stream::Output, host::printed(value).as_bytes())
    }

    fn write_bytes(&mut self, stream: Stream, bytes: &[u8]) -> io::Result<()> {
        match stream {
            Stream::Output if bytes.is_empty() => Ok(()),
            Stream::Output => self.output(bytes),
            Stream::Error => self.host.write_bytes(stream, bytes),
        }
    }

    fn report(&mut self, lines: &str) -> io::Result<()> {
        lines.clone_into(&mut self.run.report);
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
