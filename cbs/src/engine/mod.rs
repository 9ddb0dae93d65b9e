//! The small-step engine: it executes the rules of a specification as they are written.
//!
//! A term steps inside an argument that its signature takes as a value, or else by a rule
//! ([`stepping`], [`attempt`]). Entities that a rule does not mention pass through it unchanged
//! ([`premises`]). A rewrite counts as a step that changes no entity. A run looks for each step
//! where it made the last ([`focus`]), and [`exploration`] follows them all.

mod attempt;
mod conduct;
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

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use entities::{Entities, Input};
pub use exploration::{Census, Exploration, Outcome};
use focus::{Advance, Focus};
use funcons::{Error, ErrorKind, Host, Options, Registry, Span, Symbol, Term, Value};
use rulebook::Rulebook;
use schedule::Schedule;
use search::Search;
use stepping::Transition;

use crate::Specification;
use crate::ast::EntityKind;
use crate::terms::{self, Place, Terms};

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

/// A term part-way through its run, with the entities.
#[derive(Clone)]
pub struct Configuration {
    focus: Focus,
    input: Input,
    steps: u64,
    /// How many terms have been searched for those steps.
    work: u64,
    /// Whether `some-element` has had several elements to choose from.
    had_choice: bool,
    /// What the output entities other than `standard-out` have been given.
    emitted: Vec<Change>,
    /// The control signals of the last step, which nothing handled.
    signals: Entities,
    /// Why it ended abruptly, and where, if it has.
    abrupted: Option<(Value, Place)>,
    /// Which steps to take, if not the first.
    schedule: Option<Schedule>,
}

impl Configuration {
    fn new(terms: Terms, entities: Entities, input: Input) -> Self {
        Self {
            focus: Focus::new(terms, entities),
            input,
            steps: 0,
            work: 0,
            had_choice: false,
            emitted: Vec::new(),
            signals: Entities::default(),
            abrupted: None,
            schedule: None,
        }
    }

    /// What remains to be computed.
    pub fn term(&self) -> Term {
        self.focus.clone().into_terms().written()
    }

    /// Makes the first step that the rules allow.
    fn first_step(&mut self, book: &Rulebook, host: &mut dyn Host) -> Result<Advanced, Error> {
        let mut search = Search::reading(book, host, &self.input);
        search.chance = book.options.borrow().seed.map(|seed| self.chance(seed));
        let advance = self.focus.advance(&search, false);
        search.check()?;
        self.work += search.work.get();
        self.had_choice |= search.had_choice.get();
        match advance {
            Advance::Finished(values) => Ok(Break(values.values().unwrap_or_default())),
            Advance::Stuck => Err(search.stuck()),
            Advance::Step(step, before) => Ok(Continue((step, before))),
        }
    }

    fn scheduled_step(
        &mut self,
        schedule: &Schedule,
        book: &Rulebook,
        host: &mut dyn Host,
    ) -> Result<Advanced, Error> {
        let (terms, before) = (self.focus.clone().into_terms(), self.focus.entities.clone());
        if let Some(values) = terms.values() {
            return Ok(Break(values));
        }
        let step = schedule.step(book, (&terms, &before, &self.input), self.steps, host)?;
        self.focus = Focus::new(step.terms.clone(), step.entities.clone());
        Ok(Continue((step, before)))
    }

    /// A number that stays the same for some steps, how many depending on the seed, so that a
    /// thread which is chosen by it gets somewhere.
    fn chance(&self, seed: u64) -> u64 {
        let mut hasher = DefaultHasher::new();
        (seed, self.steps >> (3 + seed % 6)).hash(&mut hasher);
        hasher.finish()
    }

    /// Says of a term that is stuck after a signal that this is why.
    fn explained(&self, mut error: Error) -> Error {
        if let ErrorKind::Stuck { explanation, .. } = &mut error.kind
            && let Some((name, values)) = self.signals.iter().next()
        {
            let signal = Term::apply(*name, values.iter().map(terms::Term::written));
            explanation.get_or_insert(format!("nothing handled the signal `{signal}`"));
        }
        error
    }
}

/// A step with the entities before it, or else the values that the term has become.
type Advanced = ControlFlow<Vec<Value>, (Transition, Entities)>;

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

/// An entity with some values.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// The entity's name.
    pub entity: Symbol,
    /// Its values.
    pub values: Vec<Value>,
}

impl Change {
    fn of((entity, values): &(Symbol, Terms)) -> Self {
        let (entity, values) = (*entity, values.values().unwrap_or_default());
        Self { entity, values }
    }

    /// Appends its values to those of its entity.
    fn add_to(self, all: &mut Vec<Self>) {
        match all.iter_mut().find(|known| known.entity == self.entity) {
            Some(known) => known.values.extend(self.values),
            None => all.push(self),
        }
    }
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
        let limit = self.book.options.borrow().max_steps.unwrap_or(u64::MAX);
        let result = self.finish(&mut configuration, limit, host);
        self.last = Some(configuration);
        result
    }

    fn finish(
        &self,
        configuration: &mut Configuration,
        limit: u64,
        host: &mut dyn Host,
    ) -> Result<Vec<Value>, Error> {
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
