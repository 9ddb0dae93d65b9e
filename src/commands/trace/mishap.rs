//! Finds the step at which a run went wrong.
//!
//! That is the innermost one if the run stops there. An abrupt end is known to be uncaught only much
//! later, so the frames that the latest ones have left are kept.

use funcons::{Error, ErrorKind, Value};

use super::frames::{Ending, Frame, Mark, Role, Work};
use super::row::{Outcome, Row};
use super::titles;
use super::values::{Detail, LongValues, Values};
use crate::source::Position;

/// The most rows past the limit that lead up to a mishap.
const LATE_ROWS: usize = 30;
/// The most exceptions followed at once, each raised while the one before is being handled.
const EXCEPTIONS: usize = 4;

/// An abrupt end, and the steps that were under way when it began.
struct Unwinding {
    reason: Value,
    /// Those that have ended since, innermost first, each with its result if it had one.
    left: Vec<(Frame, Option<Vec<Value>>)>,
    /// How many have not.
    remaining: usize,
    is_handled: bool,
    /// How many steps inside them all had no frame.
    unseen: usize,
}

#[derive(Default)]
pub(super) struct Watch {
    /// The latest exception last. Before it are those whose handlers may yet pass them on.
    exceptions: Vec<Unwinding>,
    /// Any other abrupt end, if no step has begun since.
    other: Option<Unwinding>,
    /// The reason with which the latest event ended a step.
    passing: Option<Value>,
    /// One that a last resort has swallowed, if no step has begun since.
    swallowed: Option<Value>,
    /// How many steps without a frame have just ended abruptly.
    unseen: usize,
}

/// The way to a mishap at one level.
pub(super) struct Trail {
    /// The innermost row around it that is shown.
    pub(super) shown: Option<usize>,
    /// How many rows inside that one are left out.
    pub(super) omitted: usize,
    /// The further rows, each inside the one before.
    pub(super) late: Vec<(Row, Outcome)>,
}

pub(super) struct Mishap {
    /// The reason, if the specification swallowed it and so the run has no error.
    pub(super) swallowed: Option<Value>,
    /// The innermost place in the program.
    pub(super) place: Option<Position>,
    /// How many levels of steps lie between the end of the trails and the one that went wrong.
    pub(super) unseen: usize,
    pub(super) steps: Trail,
    pub(super) calls: Trail,
}

impl Watch {
    pub(super) fn enter(&mut self) {
        (self.other, self.passing, self.swallowed) = (None, None, None);
        self.unseen = 0;
    }

    /// Notes the end of a step that has no frame.
    pub(super) fn leave_unseen(&mut self, ending: Ending) {
        self.unseen = match ending {
            Ending::Abrupt(_) => self.unseen + 1,
            _ => 0,
        };
    }

    /// Whether the step that ends now only passes on what ended the one before.
    pub(super) fn is_unwinding(&self) -> bool {
        self.passing.is_some()
    }

    /// Notes the end of `frame`, which was inside `depth` others.
    pub(super) fn leave(&mut self, frame: &Frame, depth: usize, ending: Ending) {
        let (passed, unseen) = (self.passing.take(), std::mem::take(&mut self.unseen));
        match ending {
            Ending::Abrupt(reason) => {
                let goes_on = passed.is_some_and(|own| own.is_identical(reason));
                if !goes_on && !self.passes_on(frame, depth, reason) {
                    self.record(Unwinding {
                        reason: reason.clone(),
                        left: Vec::new(),
                        remaining: depth + 1,
                        is_handled: false,
                        unseen,
                    });
                }
                self.passing = Some(reason.clone());
            }
            _ if passed.is_some() && matches!(frame.site.role, Role::LastResort) => {
                self.swallowed = passed;
            }
            _ => {}
        }
        let unwindings = self.exceptions.iter_mut().chain(&mut self.other);
        for unwinding in unwindings.filter(|own| depth < own.remaining) {
            let result = match ending {
                Ending::Result(values) => Some(values.to_vec()),
                _ => None,
            };
            unwinding.is_handled |= result.is_some();
            unwinding.left.push((frame.clone(), result));
            unwinding.remaining = depth;
        }
    }

    /// Whether `frame` ends with a known exception without raising it afresh. That is then the latest.
    fn passes_on(&mut self, frame: &Frame, depth: usize, reason: &Value) -> bool {
        let raises = matches!(frame.site.funcon.bytes(), b"throw" | b"abrupt" | b"apply");
        let index = self.exceptions.iter().rposition(|known| {
            (thrown(&known.reason).zip(thrown(reason))).is_some_and(|(a, b)| a.is_identical(b))
                && match depth < known.remaining {
                    true => !known.is_handled,
                    false => !raises,
                }
        });
        index
            .inspect(|index| self.exceptions.truncate(index + 1))
            .is_some()
    }

    fn record(&mut self, unwinding: Unwinding) {
        if thrown(&unwinding.reason).is_none() {
            self.other = Some(unwinding);
            return;
        }
        self.exceptions.retain(|own| !own.is_handled);
        if self.exceptions.len() == EXCEPTIONS {
            self.exceptions.remove(0);
        }
        self.exceptions.push(unwinding);
    }

    /// The latest abrupt end of the same kind as `reason`.
    fn latest(&mut self, reason: &Value) -> Option<Unwinding> {
        match thrown(reason) {
            Some(_) => self.exceptions.pop(),
            None => self.other.take(),
        }
    }

    /// Where the run went wrong, if it did. It ended with `error`, inside the `open` frames.
    pub(super) fn mishap(
        mut self,
        error: Option<&Error>,
        open: &[Frame],
        ending: Ending,
        values: &Values,
    ) -> Option<Mishap> {
        let swallowed = self.swallowed.take().filter(|_| error.is_none());
        let unwinding = match error.map(|error| (&error.kind, &error.uncaught)) {
            None => self.latest(swallowed.as_ref()?),
            Some((_, Some(_))) => self.exceptions.pop(),
            Some((ErrorKind::Exit(_) | ErrorKind::Io(_), _)) => return None,
            Some((ErrorKind::Abrupt(reason), _)) => self.latest(reason),
            Some(_) => None,
        };
        let count = unwinding.as_ref().map_or(open.len(), |own| own.remaining);
        let mut path = Vec::from_iter(open.iter().take(count).map(|frame| (frame, ending)));
        if let Some(Unwinding { reason, left, .. }) = &unwinding {
            path.extend(left.iter().rev().map(|(frame, result)| {
                (
                    frame,
                    result
                        .as_deref()
                        .map_or(Ending::Abrupt(reason), Ending::Result),
                )
            }));
        }
        let unseen = match &unwinding {
            Some(own) => own.unseen,
            None => open.last().map_or(0, |frame| frame.untracked),
        };
        let (steps, calls) = trails(&path, values);
        Some(Mishap {
            swallowed,
            place: path.iter().rev().find_map(|(frame, _)| frame.site.place),
            unseen,
            steps,
            calls,
        })
    }
}

fn thrown(reason: &Value) -> Option<&Value> {
    reason.data_fields("thrown")?.first()
}

/// The ways along `path`, among the funcons and among the calls.
fn trails(path: &[(&Frame, Ending)], values: &Values) -> (Trail, Trail) {
    let detail = &Detail::Whole(LongValues::default());
    let step = |&(frame, ending): &(&Frame, Ending)| {
        let row = Row::of(frame, titles::funcon(frame, values, detail));
        (row, titles::outcome(ending, values, detail))
    };
    let call = |&(frame, ending): &(&Frame, Ending)| {
        let row = Row::of(frame, titles::call(frame, values, detail));
        (row, titles::call_outcome(ending, values, detail))
    };
    let mut calls = trail(path, |frame| frame.call, call);
    // Unless a call or a match is itself to blame, the calls end with the funcon that is.
    let innermost = path.iter().rfind(|(frame, _)| frame.call != Mark::Unlisted);
    if let Some(culprit) = path
        .iter()
        .rfind(|(frame, _)| frame.site.position.is_some())
        && culprit.0.call == Mark::Unlisted
        && !innermost.is_some_and(|(frame, _)| matches!(frame.work, Work::Unmatched(_)))
    {
        calls.late.push(step(culprit));
    }
    (trail(path, |frame| frame.step, step), calls)
}

fn trail<'p>(
    path: &[(&'p Frame, Ending<'p>)],
    mark: impl Fn(&Frame) -> Mark,
    word: impl Fn(&(&'p Frame, Ending<'p>)) -> (Row, Outcome),
) -> Trail {
    let late = Vec::from_iter(path.iter().filter(|(frame, _)| mark(frame) == Mark::Late));
    let omitted = late.len().saturating_sub(LATE_ROWS);
    Trail {
        shown: path.iter().rev().find_map(|(frame, _)| mark(frame).index()),
        omitted,
        late: late.into_iter().skip(omitted).map(word).collect(),
    }
}
