//! Where a run has come to, and its next step: the first that the rules allow, or a scheduled one.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::ops::ControlFlow::{self, Break, Continue};

use funcons::{Error, ErrorKind, Host, Symbol, Term, Value};

use super::entities::{Entities, Input};
use super::focus::{Advance, Focus};
use super::rulebook::Rulebook;
use super::schedule::Schedule;
use super::search::Search;
use super::stepping::Transition;
use crate::terms::{self, Place, Terms};

/// A term part-way through its run, with the entities.
#[derive(Clone)]
pub struct Configuration {
    pub(super) focus: Focus,
    pub(super) input: Input,
    pub(super) steps: u64,
    /// How many terms have been searched for those steps.
    pub(super) work: u64,
    /// Whether `some-element` has had several elements to choose from.
    pub(super) had_choice: bool,
    /// What the output entities other than `standard-out` have been given.
    pub(super) emitted: Vec<Change>,
    /// The control signals of the last step, which nothing handled.
    pub(super) signals: Entities,
    /// Why it ended abruptly, and where, if it has.
    pub(super) abrupted: Option<(Value, Place)>,
    /// Which steps to take, if not the first.
    pub(super) schedule: Option<Schedule>,
}

impl Configuration {
    pub(super) fn new(terms: Terms, entities: Entities, input: Input) -> Self {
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
    pub(super) fn first_step(
        &mut self,
        book: &Rulebook,
        host: &mut dyn Host,
    ) -> Result<Advanced, Error> {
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

    pub(super) fn scheduled_step(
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
    pub(super) fn explained(&self, mut error: Error) -> Error {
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
pub(super) type Advanced = ControlFlow<Vec<Value>, (Transition, Entities)>;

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
    pub(super) fn of((entity, values): &(Symbol, Terms)) -> Self {
        let (entity, values) = (*entity, values.values().unwrap_or_default());
        Self { entity, values }
    }

    /// Appends its values to those of its entity.
    pub(super) fn add_to(self, all: &mut Vec<Self>) {
        match all.iter_mut().find(|known| known.entity == self.entity) {
            Some(known) => known.values.extend(self.values),
            None => all.push(self),
        }
    }
}
