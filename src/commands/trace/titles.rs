//! Words frames as rows.

use std::rc::Rc;

use funcons::Value;

use super::frames::{Ending, Frame, ITEMS, Work};
use super::functions::{start_of, text};
use super::outline::Case;
use super::row::{Matched, Outcome, Title, Words};
use super::values::{Detail, Values};
use crate::source::Positions;

/// The most characters shown of a pattern.
const PATTERN_LENGTH: usize = 60;

/// The funcon of `frame`, with the arguments that it has so far.
pub(super) fn funcon(frame: &Frame, values: &Values, detail: &Detail) -> Title {
    let argument = |index| Some(values.sequence(&frame.argument(index)?, detail));
    Title::Funcon {
        arguments: (0..frame.site.arity.min(ITEMS + 1)).map(argument).collect(),
        call: application(frame, values),
    }
}

/// What an `apply` amounts to, once its function is known.
pub(super) fn application(frame: &Frame, values: &Values) -> Option<String> {
    match &frame.work {
        Work::Applying(function) => Some(values.call(function, |_| {}) + " …"),
        Work::Calling(function) => Some(values.call(function, |_| {})),
        _ => None,
    }
}

/// The call that `frame` makes, or the value for which it has no case.
pub(super) fn call(frame: &Frame, values: &Values, detail: &Detail) -> Title {
    match &frame.work {
        Work::Calling(function) => {
            let mut arguments = Vec::new();
            Title::Call {
                text: values.call(function, |own| arguments.push(values.one(own, detail))),
                function: function.callee(values.sources).name.to_owned(),
                arguments,
                definition: function
                    .phrase()
                    .map(|span| Positions::new(values.sources).of(span)),
            }
        }
        Work::Unmatched(subject) => {
            Title::NoCase(values.one(&values.notation.subject(subject), detail))
        }
        _ => funcon(frame, values, detail),
    }
}

/// A case whose pattern has matched `subject` with these `bindings`.
pub(super) fn case(
    case: &Rc<Case>,
    [subject, bindings]: [&Value; 2],
    is_taken: bool,
    values: &Values,
    detail: &Detail,
) -> Title {
    let bindings = bindings.as_map().unwrap_or_default();
    let mut bound = Vec::from_iter(bindings.iter().filter_map(|(id, own)| Some((id, own?))));
    bound.sort_by_cached_key(|(id, _)| case.identifiers.iter().position(|own| own == *id));
    let worded = bound.into_iter().map(|(id, value)| {
        let name = id.to_text().unwrap_or_else(|| id.to_string());
        (name, values.one(value, detail))
    });
    Title::Case(Box::new(Matched {
        case: case.clone(),
        pattern: start_of(text(values.sources, case.pattern), PATTERN_LENGTH),
        subject: values.one(&values.notation.subject(subject), detail),
        bindings: worded.collect(),
        is_taken,
    }))
}

/// How a funcon ends.
pub(super) fn outcome(ending: Ending, values: &Values, detail: &Detail) -> Outcome {
    match ending {
        Ending::Result(results) => Outcome::Result(values.sequence(results, detail)),
        Ending::Abrupt(reason) => Outcome::Abrupt(values.one(reason, detail)),
        Ending::Stuck => Outcome::Stuck,
        Ending::Abandoned => Outcome::Abandoned,
        Ending::Stopped => Outcome::Stopped,
    }
}

/// How a call ends. Its exception is the program's, so no funcon is put around it.
pub(super) fn call_outcome(ending: Ending, values: &Values, detail: &Detail) -> Outcome {
    match ending {
        Ending::Abrupt(reason) if let Some([exception]) = reason.data_fields("thrown") => {
            let words = values.one(exception, detail);
            Outcome::Abrupt(Words {
                brief: format!("exception {}", words.brief),
                ..words
            })
        }
        _ => outcome(ending, values, detail),
    }
}
