//! The steps under way. Their values are kept as they are, since most are never worded.

use std::collections::HashMap;
use std::rc::Rc;

use funcons::trace::Step;
use funcons::{Span, Symbol, Term, Value};

use super::functions::Function;
use super::outline::{Case, Outline};
use crate::source::{Position, Positions, Sources};

/// The most arguments shown of a funcon, and the most values of a sequence.
pub(super) const ITEMS: usize = 12;

/// What is the same each time that a step is taken.
pub(super) struct Site {
    pub(super) funcon: Symbol,
    pub(super) arity: usize,
    /// In the program or in a specification.
    pub(super) position: Option<Position>,
    /// In the program.
    pub(super) place: Option<Position>,
    /// Where a specification has its term.
    pub(super) rule: Option<Position>,
    pub(super) role: Role,
    /// The index of an argument that it defines a name for, and the name.
    pub(super) definition: Option<(usize, Rc<str>)>,
    pub(super) is_callback: bool,
}

/// What a step has to do with calls and cases.
pub(super) enum Role {
    /// An `apply`, which is chained if its function comes straight from another.
    Application {
        is_chained: bool,
    },
    LookUp,
    Alternatives,
    Case(Rc<Case>),
    /// The `match` that another funcon's definition makes.
    DerivedMatch,
    /// A handler that gives up on whatever reaches it.
    LastResort,
    Other,
}

pub(super) struct Sites<'a> {
    positions: Positions<'a>,
    /// The sources after this one are those of the specification.
    program: u32,
    known: HashMap<*const Step, Rc<Site>>,
}

impl<'a> Sites<'a> {
    pub(super) fn new(sources: &'a Sources, program: u32) -> Self {
        Self {
            positions: Positions::new(sources),
            program,
            known: HashMap::new(),
        }
    }

    pub(super) fn of(&mut self, step: &Step, outer: Option<&Site>, outline: &Outline) -> Rc<Site> {
        let site = self.known.entry(step).or_insert_with(|| {
            let is_own = |span: &Span| span.source <= self.program;
            let place = step.program_span.or(step.span).filter(is_own);
            let rule = step.term.origin().or(step.span).filter(|own| !is_own(own));
            let inherited = outer.filter(|_| step.is_derived).and_then(|own| own.rule);
            Rc::new(Site {
                funcon: step.funcon,
                arity: step.arguments.len(),
                position: step.span.map(|span| self.positions.of(span)),
                place: place.map(|span| self.positions.of(span)),
                rule: inherited.or(rule.map(|span| self.positions.of(span))),
                role: role(step, outline),
                definition: outline.definition(&step.term),
                is_callback: step.is_callback,
            })
        });
        site.clone()
    }
}

fn role(step: &Step, outline: &Outline) -> Role {
    let has = |term: &&Term, name: &str| term.head() == Some(name.into());
    match step.funcon.bytes() {
        b"apply" => {
            let first = step.arguments.first();
            let ordered = first.filter(|term| has(term, "right-to-left"));
            let function = ordered.map_or(first, |term| term.arguments().first());
            Role::Application {
                is_chained: function.is_some_and(|term| has(&term, "apply")),
            }
        }
        b"bound-value" => Role::LookUp,
        b"else" => Role::Alternatives,
        name if name.starts_with(b"finalise-") => Role::LastResort,
        _ if step.is_derived => Role::DerivedMatch,
        _ => (outline.case(&step.term).cloned()).map_or(Role::Other, Role::Case),
    }
}

/// Whether a step has a row at some level.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Mark {
    #[default]
    Unlisted,
    /// It would have one, but for the limit.
    Late,
    /// The index of its row.
    Shown(usize),
}

impl Mark {
    pub(super) fn index(self) -> Option<usize> {
        match self {
            Self::Shown(index) => Some(index),
            _ => None,
        }
    }
}

/// How a step ends.
#[derive(Clone, Copy)]
pub(super) enum Ending<'a> {
    Result(&'a [Value]),
    Abrupt(&'a Value),
    Stuck,
    /// Control went to a continuation or another thread.
    Abandoned,
    /// The run ended inside it.
    Stopped,
}

#[derive(Clone)]
pub(super) struct Frame {
    pub(super) site: Rc<Site>,
    /// The first values of its first arguments, each with the argument's index. An empty sequence
    /// has an entry without a value.
    values: Vec<(usize, Option<Value>)>,
    pub(super) work: Work,
    /// Among the funcons.
    pub(super) step: Mark,
    /// Among the calls and cases.
    pub(super) call: Mark,
    /// How many unfinished steps directly above it have no frame.
    pub(super) untracked: usize,
}

/// How far a call or a match has come.
#[derive(Clone, Default)]
pub(super) enum Work {
    #[default]
    None,
    /// The function is known, and not yet its argument.
    Applying(Function),
    /// The argument is now the function's last.
    Calling(Function),
    /// A case is tried on this value. Once its pattern matches, it has bindings.
    Trying(Value, Option<Value>),
    /// No case took this value.
    Unmatched(Value),
}

impl Frame {
    pub(super) fn new(site: Rc<Site>) -> Self {
        Self {
            site,
            values: Vec::new(),
            work: Work::None,
            step: Mark::Unlisted,
            call: Mark::Unlisted,
            untracked: 0,
        }
    }

    /// Whether the argument is new. A continuation may compute it again.
    pub(super) fn note_argument(&mut self, index: usize, values: &[Value]) -> bool {
        let is_new = index < ITEMS && self.values.iter().all(|(own, _)| *own != index);
        if is_new {
            let kept = values.iter().take(ITEMS + 1).cloned().map(Some);
            let entries = kept.chain(values.is_empty().then_some(None));
            self.values.extend(entries.map(|value| (index, value)));
        }
        is_new
    }

    /// The values of an argument, if it has been computed.
    pub(super) fn argument(&self, index: usize) -> Option<Vec<Value>> {
        let mut entries = (self.values.iter().filter(|(own, _)| *own == index)).peekable();
        entries.peek()?;
        Some(entries.filter_map(|(_, value)| value.clone()).collect())
    }

    pub(super) fn first_value(&self) -> Option<&Value> {
        self.values.first()?.1.as_ref()
    }
}
