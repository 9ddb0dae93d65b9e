//! A line of a trace, in words.

use std::rc::Rc;

use super::frames::{Frame, Site};
use super::outline::Case;
use crate::source::Position;

/// One value, or a sequence of them.
#[derive(Clone, Default)]
pub(super) struct Words {
    /// Its start, in the program's language.
    pub(super) brief: String,
    /// More of it, if `brief` is cut and more is wanted.
    pub(super) whole: Option<Rc<str>>,
    /// Its start as a funcon term, if that is wanted.
    pub(super) exact: Option<String>,
}

pub(super) struct Row {
    pub(super) site: Rc<Site>,
    pub(super) title: Title,
    /// How many shown rows enclose it.
    pub(super) depth: usize,
    /// For a call or a case, the index of its row among the funcons.
    pub(super) step: Option<usize>,
}

pub(super) enum Title {
    Funcon {
        /// `None` for a computation, for a value not yet computed, and for all past the last shown.
        arguments: Vec<Option<Words>>,
        /// What an `apply` amounts to.
        call: Option<String>,
    },
    Call {
        text: String,
        function: String,
        arguments: Vec<Words>,
        /// Where the program writes the function.
        definition: Option<Position>,
    },
    Case(Box<Matched>),
    NoCase(Words),
}

/// A case whose pattern matched.
pub(super) struct Matched {
    pub(super) case: Rc<Case>,
    pub(super) pattern: String,
    pub(super) subject: Words,
    pub(super) bindings: Vec<(String, Words)>,
    /// False if its guard is.
    pub(super) is_taken: bool,
}

pub(super) enum Outcome {
    Result(Words),
    Abrupt(Words),
    Stuck,
    Abandoned,
    Stopped,
    /// The row says all that there is.
    None,
}

impl Words {
    pub(super) fn longest(&self) -> &str {
        self.whole.as_deref().unwrap_or(&self.brief)
    }
}

impl Row {
    pub(super) fn of(frame: &Frame, title: Title) -> Self {
        Self {
            site: frame.site.clone(),
            title,
            depth: 0,
            step: frame.step.index(),
        }
    }

    /// Where it is in the program. A library's call is at the function that it calls.
    pub(super) fn place(&self) -> Option<Position> {
        match &self.title {
            Title::Call { definition, .. } => self.site.place.or(*definition),
            _ => self.site.place,
        }
    }

    /// Its text in two parts, of which the first is stressed.
    pub(super) fn parts(&self) -> (String, String) {
        match &self.title {
            Title::Funcon { arguments, call } => {
                let shown = arguments
                    .iter()
                    .map(|own| own.as_ref().map_or("…", |own| &own.brief));
                let rest = match call {
                    Some(call) => format!(": {call}"),
                    None if arguments.is_empty() => String::new(),
                    None => format!("({})", Vec::from_iter(shown).join(", ")),
                };
                (self.site.funcon.to_string(), rest)
            }
            Title::Call { text, function, .. } => match text.strip_prefix(function) {
                Some(rest) => (function.clone(), rest.to_owned()),
                None => (String::new(), text.clone()),
            },
            Title::Case(own) => {
                let guard = if own.is_taken { "" } else { " (guard false)" };
                let mut rest = format!("{guard}: {} matches {}", own.pattern, own.subject.brief);
                for (index, (name, value)) in own.bindings.iter().enumerate() {
                    let start = if index == 0 { " with" } else { "," };
                    rest += &format!("{start} {name} = {}", value.brief);
                }
                (
                    format!("case {} of {}", own.case.number, own.case.count),
                    rest,
                )
            }
            Title::NoCase(subject) => ("no case".into(), format!(" matches {}", subject.brief)),
        }
    }

    pub(super) fn text(&self) -> String {
        let (head, rest) = self.parts();
        head + &rest
    }

    pub(super) fn kind(&self) -> &'static str {
        match self.title {
            Title::Funcon { .. } => "funcon",
            Title::Call { .. } => "call",
            Title::Case(_) => "case",
            Title::NoCase(_) => "no-case",
        }
    }
}

impl Outcome {
    pub(super) fn name(&self) -> Option<&'static str> {
        Some(match self {
            Self::Result(_) => "result",
            Self::Abrupt(_) => "abrupt",
            Self::Stuck => "stuck",
            Self::Abandoned => "abandoned",
            Self::Stopped => "stopped",
            Self::None => return None,
        })
    }

    pub(super) fn value(&self) -> Option<&Words> {
        match self {
            Self::Result(words) | Self::Abrupt(words) => Some(words),
            _ => None,
        }
    }

    /// What follows the text of its row.
    pub(super) fn text(&self) -> String {
        match self {
            Self::Result(values) => format!(" → {}", values.brief),
            Self::Abrupt(reason) => format!(" ✗ {}", reason.brief),
            Self::Stuck => " ✗ stuck".into(),
            Self::Abandoned => " · abandoned".into(),
            Self::Stopped => " · stopped".into(),
            Self::None => String::new(),
        }
    }
}
