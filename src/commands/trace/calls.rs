//! Finds the calls and the matched cases among the steps.
//!
//! A call begins once its argument is computed. It gets its row only when something happens inside
//! it or it ends, since until then it may turn out to be part of a curried one.

use std::io;

use funcons::Value;

use super::frames::{Ending, Frame, Mark, Role, Work};
use super::level::Level;
use super::row::{Outcome, Row};
use super::titles;
use super::values::{Detail, Values};
use crate::host::Stdio;

pub(super) struct Calls<'a> {
    /// Absent if they are not shown. They still decide what functions are called.
    pub(super) level: Option<Level<'a>>,
    pending: Option<Pending>,
}

/// A call in which nothing has happened yet.
struct Pending {
    /// The index of its frame.
    frame: usize,
    /// With the arguments as they were when it began.
    row: Option<Row>,
}

impl<'a> Calls<'a> {
    pub(super) fn new(level: Option<Level<'a>>) -> Self {
        Self {
            level,
            pending: None,
        }
    }

    /// Whether the innermost frame is a call that has so far done nothing of note.
    pub(super) fn is_idle(&self, frames: &[Frame], values: &Values) -> bool {
        let is_pending = (self.pending.as_ref()).is_some_and(|own| own.frame + 1 == frames.len());
        is_pending || frames.last().is_some_and(|own| !is_notable(own, values))
    }

    /// The innermost frame has turned out to be part of a curried call.
    pub(super) fn withdraw(&mut self, frames: &[Frame]) {
        self.pending.take_if(|own| own.frame + 1 == frames.len());
    }

    /// Gives the pending call its row.
    pub(super) fn confirm(&mut self, frames: &mut [Frame], host: &mut Stdio) -> io::Result<()> {
        if let (Some(Pending { frame, row }), Some(level)) = (self.pending.take(), &mut self.level)
        {
            frames[frame].call = match row {
                Some(row) => level.begin(|_| row, host)?,
                None => level.skip(host)?,
            };
        }
        Ok(())
    }

    /// The innermost frame has got an argument. The `next_step` is the index of the next funcon's row.
    pub(super) fn argument(
        &mut self,
        frames: &mut [Frame],
        next_step: Option<usize>,
        values: &Values,
        host: &mut Stdio,
    ) -> io::Result<()> {
        match frames {
            [.., frame] if matches!(frame.work, Work::Calling(_)) && is_notable(frame, values) => {
                self.confirm(frames, host)?;
                let index = frames.len() - 1;
                let level = (self.level.as_ref()).filter(|level| level.next_index().is_some());
                let mut row = level.map(|level| call_row(&frames[index], values, &level.detail));
                if let Some(row) = row.as_mut().filter(|row| row.site.is_callback) {
                    row.step = next_step;
                }
                self.pending = Some(Pending { frame: index, row });
            }
            [.., case, frame]
                if let (Role::Case(_), Some(value)) = (&case.site.role, frame.first_value()) =>
            {
                match (&frame.site.role, &case.work) {
                    (Role::DerivedMatch, Work::None) => {
                        case.work = Work::Trying(value.clone(), None)
                    }
                    (_, Work::Trying(_, Some(_))) => {
                        let (holds, count) = (*value == Value::TRUE, frames.len() - 1);
                        self.matched(&mut frames[..count], holds, values, host)?;
                    }
                    _ => {}
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// The innermost frame goes wrong, so it gets a row if it is any kind of call in the program.
    pub(super) fn blame(
        &mut self,
        frames: &mut [Frame],
        values: &Values,
        host: &mut Stdio,
    ) -> io::Result<()> {
        match frames.last().map(|frame| (&frame.work, frame.site.place)) {
            Some((Work::Calling(_), Some(_))) => self.begin(frames, frames.len() - 1, values, host),
            _ => self.confirm(frames, host),
        }
    }

    /// The innermost frame is about to end.
    pub(super) fn end(
        &mut self,
        frames: &mut [Frame],
        ending: Ending,
        values: &Values,
        host: &mut Stdio,
    ) -> io::Result<()> {
        let Some(last) = frames.len().checked_sub(1) else {
            return Ok(());
        };
        if let [.., case, frame] = frames
            && let (Role::Case(own), Role::DerivedMatch) = (&case.site.role, &frame.site.role)
            && let (Work::Trying(_, bindings), Ending::Result([result])) = (&mut case.work, ending)
        {
            *bindings = Some(result.clone());
            if !own.is_guarded {
                self.matched(&mut frames[..last], true, values, host)?;
            }
        }
        let frame = &frames[last];
        match (&frame.site.role, &frame.work, ending) {
            (Role::Case(case), Work::Trying(subject, None), Ending::Abrupt(reason))
                if case.number == case.count && reason.data_fields("failed").is_some() =>
            {
                // The row lasts while the remaining alternative deals with it.
                let is_choice = |own: &usize| matches!(frames[*own].site.role, Role::Alternatives);
                let owner = last.checked_sub(1).filter(is_choice).unwrap_or(last);
                frames[owner].work = Work::Unmatched(subject.clone());
                self.begin(frames, owner, values, host)?;
            }
            _ if (self.pending.as_ref()).is_some_and(|own| own.frame == last) => {
                self.confirm(frames, host)?;
            }
            _ => {}
        }
        let (Some(level), frame) = (&mut self.level, &frames[last]) else {
            return Ok(());
        };
        if values.notation.is_lazy() {
            level.revise(frame.call, |title, detail| {
                *title = titles::call(frame, values, detail)
            });
        }
        level.end(
            frame.call,
            |detail| titles::call_outcome(ending, values, detail),
            host,
        )
    }

    /// Gives a row to the frame with this `index`.
    fn begin(
        &mut self,
        frames: &mut [Frame],
        index: usize,
        values: &Values,
        host: &mut Stdio,
    ) -> io::Result<()> {
        self.confirm(frames, host)?;
        if let (Some(level), frame) = (&mut self.level, &mut frames[index])
            && frame.call == Mark::Unlisted
        {
            frame.call = level.begin(|detail| call_row(frame, values, detail), host)?;
        }
        Ok(())
    }

    /// Shows that the pattern of the innermost frame, a case, has matched.
    fn matched(
        &mut self,
        frames: &mut [Frame],
        is_taken: bool,
        values: &Values,
        host: &mut Stdio,
    ) -> io::Result<()> {
        self.confirm(frames, host)?;
        let Some(frame) = frames.last_mut() else {
            return Ok(());
        };
        let (Role::Case(case), Work::Trying(subject, Some(bindings))) =
            (&frame.site.role, std::mem::take(&mut frame.work))
        else {
            return Ok(());
        };
        if let Some(level) = &mut self.level {
            let row = |detail: &Detail| {
                let title = titles::case(case, [&subject, &bindings], is_taken, values, detail);
                Row::of(frame, title)
            };
            let mark = level.begin(row, host)?;
            level.end(mark, |_| Outcome::None, host)?;
        }
        if !is_taken {
            frame.work = Work::Trying(subject, None);
        }
        Ok(())
    }
}

fn call_row(frame: &Frame, values: &Values, detail: &Detail) -> Row {
    Row::of(frame, titles::call(frame, values, detail))
}

/// Whether a call gets a row even if all goes well: the program makes it, or has its body.
fn is_notable(frame: &Frame, values: &Values) -> bool {
    let Work::Calling(function) = &frame.work else {
        return false;
    };
    let site = &frame.site;
    let is_seen = site.is_callback || site.position.is_some();
    let is_own = function.is_written() || (site.place.is_some() && !site.is_callback);
    is_seen && is_own && !(values.notation).is_operation(&function.callee(values.sources))
}
