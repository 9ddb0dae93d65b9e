//! Watching a term run, one funcon at a time.
//!
//! Under [`Options::trace`](crate::Options::trace) the term is compiled, unoptimised, with a report
//! around each funcon, and the reports go to [`Host::observe`](crate::Host::observe). Otherwise no
//! trace of them is in the code.
//!
//! Every funcon of the term is reported. What a library's definitions do inside is not, except for
//! the `match` of each component of a pattern and, on request, their calls of the term's functions.

use std::any::Any;

use super::Entities;
use crate::{Span, Symbol, Term, Value};

/// One application of a funcon.
#[derive(Debug)]
#[non_exhaustive]
pub struct Step {
    /// The funcon's name, never an alias.
    pub funcon: Symbol,
    /// The position of the innermost term around it that has one.
    pub span: Option<Span>,
    /// As `span`, in the program's own source, and within the same function.
    pub program_span: Option<Span>,
    /// The application itself. In the definition of a funcon, it still has its meta-variables.
    pub term: Term,
    /// Its arguments as written.
    pub arguments: Vec<Term>,
    /// Whether it is the `match` of a component, and so is not itself in the term.
    pub is_derived: bool,
    /// Whether it is a library's `apply` of a function whose body is in the term and has a position.
    /// These are reported only under [`Options::trace_callbacks`](crate::Options::trace_callbacks).
    pub is_callback: bool,
    /// Whether the derived steps inside it are to be reported.
    pub(crate) is_matching: bool,
}

/// What the innermost unfinished step does. Steps nest.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// A step begins inside it.
    Enter(&'a Step),
    /// Its argument with this index, which it takes as values, has been computed.
    Argument(usize, &'a [Value]),
    /// It ends with these values.
    Leave(&'a [Value]),
    /// It ends abruptly, for this reason.
    Abrupt(&'a Value),
    /// It ends because control has gone elsewhere, to a continuation or another thread. If control
    /// comes back, only the steps that then begin are reported.
    Abandon,
}

/// The machine's entities at the moment of an [`Event`].
#[derive(Clone, Copy)]
pub struct State<'a>(pub(crate) &'a Entities);

impl<'a> State<'a> {
    /// The entity that [`Context::state`](crate::Context::state) keeps for `T`, if the run has used it.
    pub fn get<T: Any>(self) -> Option<&'a T> {
        self.0.extension()
    }
}

/// The unfinished steps.
#[derive(Clone, Default)]
pub(crate) struct Tracer {
    pub(crate) open: Vec<Open>,
    /// How many steps have begun, wrapping.
    begun: u32,
    /// Where the abrupt termination that is under way began.
    pub(crate) abrupt_origin: Origin,
}

#[derive(Clone, Copy)]
pub(crate) struct Open {
    serial: u32,
    pub(crate) is_reported: bool,
    /// Whether derived steps inside it are reported.
    shows_derived: bool,
}

impl Tracer {
    /// Opens a step, and gives the ticket with which its code reports on it.
    pub(crate) fn enter(&mut self, step: &Step) -> i64 {
        let is_reported = !step.is_derived || self.open.last().is_some_and(|own| own.shows_derived);
        self.begun = self.begun.wrapping_add(1);
        self.open.push(Open {
            serial: self.begun,
            is_reported,
            shows_derived: is_reported && step.is_matching,
        });
        (self.open.len() as i64) << u32::BITS | i64::from(self.begun)
    }

    /// How deep the step with this ticket is, unless it has been abandoned. Its code may still go on,
    /// in a thread or a continuation, when another step has taken its place.
    pub(crate) fn depth(&self, ticket: i64) -> Option<usize> {
        let depth = (ticket >> u32::BITS) as usize;
        (self.open.get(depth.checked_sub(1)?)?.serial == ticket as u32).then_some(depth)
    }
}

/// The first positions on the way out of an abrupt termination.
#[derive(Clone, Copy, Default)]
pub(crate) struct Origin {
    pub(crate) span: Option<Span>,
    pub(crate) program_span: Option<Span>,
}

impl Origin {
    /// Takes the positions that it still lacks from a term further out.
    pub(crate) fn pass(&mut self, outer: Self) {
        self.span = self.span.or(outer.span);
        self.program_span = self.program_span.or(outer.program_span);
    }
}
