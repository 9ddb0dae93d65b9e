//! The small-step engine: it executes the rules of a specification as they are written.
//!
//! A term steps inside an argument that its signature takes as a value, or else by a rule
//! ([`stepping`], [`attempt`]). Entities that a rule does not mention pass through it unchanged
//! ([`premises`]). A rewrite counts as a step that changes no entity. A run looks for each step
//! where it made the last ([`focus`]), and [`exploration`] follows them all.

mod attempt;
mod conduct;
mod configuration;
mod congruence;
mod entities;
mod exploration;
mod fingerprint;
mod focus;
mod independence;
mod lives;
mod natives;
mod premises;
mod reduction;
mod rewriting;
mod rulebook;
mod schedule;
mod search;
mod stepping;
mod testing;

use std::ops::ControlFlow::{Break, Continue};
use std::rc::Rc;

use configuration::Advanced;
pub use configuration::{Change, Configuration};
use entities::{Entities, Input};
pub use exploration::{Census, Exploration, Outcome};
use funcons::{Error, ErrorKind, Host, Options, Registry, Span, Term, Value};
use rulebook::Rulebook;

use crate::Specification;
use crate::ast::EntityKind;
use crate::terms::Terms;

/// The host is given the chance to flush its output once in so many steps.
const TICK: u64 = 1024;

/// Runs terms by the rules of a specification.
///
/// From the native library it takes what the specification marks `Built-in`, and the operations on
/// values that the specification does not declare at all.
pub struct Engine {
    book: Rc<Rulebook>,
    initial: Entities,
    /// How the last run ended.
    last: Option<Configuration>,
}

/// The result of asking for a step.
#[non_exhaustive]
pub enum Progress {
    /// A step was made.
    Step(Step),
    /// The term has become these values.
    Done(Vec<Value>),
}

/// One step.
#[non_exhaustive]
pub struct Step {
    /// The innermost term that changed.
    pub redex: Term,
    /// Where the rule for it is; nowhere if it is built in.
    pub rule: Option<Span>,
    /// The mutable entities that changed, and what was input, output or signalled.
    pub changes: Vec<Change>,
}

impl Engine {
    /// An engine for a specification. Of the options, it heeds `interrupt` and `max_steps`,
    /// `optimise` for [`Self::explore`], and `seed` for the choices of `some-element`, by which threads are scheduled.
    pub fn new(specification: &Specification, native: &Registry, options: Options) -> Self {
        let book = Rulebook::new(specification, native, options);
        Self {
            initial: book.initial_entities(),
            book,
            last: None,
        }
    }

    fn prepare(&self, term: &Term) -> Result<Terms, Error> {
        self.book.validate(term)?;
        Ok(self.book.definitions.terms(std::slice::from_ref(term)))
    }

    /// The configuration in which a run of `term` starts.
    pub fn start(&self, term: &Term) -> Result<Configuration, Error> {
        let (terms, entities) = (self.prepare(term)?, self.initial.clone());
        Ok(Configuration::new(terms, entities, Input::default()))
    }

    /// Makes the first step that the rules allow, taking arguments from left to right; or, in the
    /// [replay](Outcome::replay) of an outcome, the next step on the way there.
    pub fn step(
        &self,
        configuration: &mut Configuration,
        host: &mut dyn Host,
    ) -> Result<Progress, Error> {
        let (step, before) = match self.advance(configuration, host)? {
            Continue(made) => made,
            Break(values) => return Ok(Progress::Done(values)),
        };
        let changed = (step.entities.iter()).filter(|(name, values)| before.get(*name) != *values);
        Ok(Progress::Step(Step {
            redex: step.origin.0.written(),
            rule: step.origin.1,
            changes: changed.chain(step.labels.iter()).map(Change::of).collect(),
        }))
    }

    fn advance(
        &self,
        configuration: &mut Configuration,
        host: &mut dyn Host,
    ) -> Result<Advanced, Error> {
        let book = &*self.book;
        if let Some((reason, place)) = configuration.abrupted.clone() {
            return Err(place.error(ErrorKind::Abrupt(reason)));
        }
        let advanced = match configuration.schedule.clone() {
            Some(schedule) => configuration.scheduled_step(&schedule, book, host),
            None => configuration.first_step(book, host),
        };
        let (step, before) = match advanced.map_err(|error| configuration.explained(error))? {
            Continue(made) => made,
            finished => return Ok(finished),
        };
        configuration.steps += 1;
        configuration.input.used += step.consumed;
        configuration.abrupted = book.abruption(&step);
        configuration.signals = step
            .labels
            .only(|name| book.is_of_kind(name, EntityKind::Control));
        for label in step.labels.iter().map(Change::of) {
            if label.entity == book.standard_out {
                label
                    .values
                    .iter()
                    .try_for_each(|value| host.print(value))
                    .map_err(unwritten)?;
            } else if book.is_of_kind(label.entity, EntityKind::Output) {
                label.add_to(&mut configuration.emitted);
            }
        }
        Ok(Continue((step, before)))
    }

    /// Steps until the term has become values.
    pub fn run(&mut self, term: &Term, host: &mut dyn Host) -> Result<Vec<Value>, Error> {
        self.last = None;
        let mut configuration = self.start(term)?;
        let result = self.finish(&mut configuration, host);
        self.last = Some(configuration);
        result
    }

    fn finish(
        &self,
        configuration: &mut Configuration,
        host: &mut dyn Host,
    ) -> Result<Vec<Value>, Error> {
        let limit = self.book.options.borrow().max_steps.unwrap_or(u64::MAX);
        while configuration.steps <= limit {
            if configuration.steps % TICK == TICK - 1 {
                host.tick().map_err(unwritten)?;
            }
            if let Break(values) = self.advance(configuration, host)? {
                return Ok(values);
            }
        }
        Err(ErrorKind::Limit(format!("the run took more than {limit} steps")).at(None))
    }

    /// The values of a mutable entity, such as `store`, after the last [run](Engine::run).
    pub fn entity(&self, name: &str) -> Option<Vec<Value>> {
        let entity = self.book.definitions.entity(name.into())?;
        let entities = &self.last.as_ref()?.focus.entities;
        (entity.kind == EntityKind::Mutable).then(|| entities.get(entity.name).values())?
    }

    /// What the last [run](Engine::run) emitted on output entities other than `standard-out`.
    pub fn emitted(&self) -> &[Change] {
        self.last.as_ref().map_or(&[], |last| &last.emitted)
    }
}

fn unwritten(error: std::io::Error) -> Error {
    ErrorKind::Io(error).at(None)
}
