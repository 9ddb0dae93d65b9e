//! The distinct ways in which paths end, each with what it takes to follow its path again.

use funcons::{Error, ErrorKind, Symbol, Value};
use rustc_hash::FxHashSet;

use super::moves::Mover;
use super::state::State;
use crate::engine::fingerprint::{Fingerprint, Key, key_of};
use crate::engine::schedule::Schedule;
use crate::engine::{Change, Configuration};

/// One way in which a run can end.
#[non_exhaustive]
pub struct Outcome {
    /// What it printed.
    pub output: Vec<Value>,
    /// What it emitted on the other output entities.
    pub emitted: Vec<Change>,
    /// Its values; or that it ended abruptly, or is stuck.
    pub result: Result<Vec<Value>, Error>,
    /// How many steps it takes from [`Self::replay`].
    pub steps: u64,
    pub(super) start: Configuration,
}

impl Outcome {
    /// The first configuration of a run that ends in this way, under [`step`](crate::Engine::step)
    /// of the same engine. It has the input that the search read.
    pub fn replay(&self) -> Configuration {
        self.start.clone()
    }
}

pub(super) struct Outcomes {
    start: State,
    found: Vec<Outcome>,
    keys: FxHashSet<Key>,
}

impl Outcomes {
    pub(super) fn new(start: State) -> Self {
        Self {
            start,
            found: Vec::new(),
            keys: FxHashSet::default(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.found.len()
    }

    pub(super) fn in_order(mut self) -> Vec<Outcome> {
        self.found.sort_by_key(|outcome| outcome.steps);
        self.found
    }

    /// The configuration in which every path starts.
    pub(super) fn configuration(&self) -> Configuration {
        let State {
            terms,
            entities,
            input,
            ..
        } = self.start.clone();
        Configuration::new(terms, entities, input)
    }

    /// Notes how the path to `end` ends.
    pub(super) fn add(&mut self, mover: &Mover, end: &State, result: Result<Vec<Value>, Error>) {
        let events = mover.trails.leading_to(end);
        let mut outcome = Outcome {
            output: Vec::new(),
            emitted: Vec::new(),
            result,
            steps: end.steps,
            start: self.configuration(),
        };
        let outputs = events.iter().flat_map(|event| event.outputs.iter());
        for change in outputs.map(Change::of) {
            match change.entity == mover.book.standard_out {
                true => outcome.output.extend(change.values),
                false => change.add_to(&mut outcome.emitted),
            }
        }
        outcome.start.schedule = Some(Schedule {
            reduction: mover.reduction,
            choices: (events.iter().map(|event| (event.steps, event.choice))).collect(),
        });
        self.insert(mover, outcome);
    }

    pub(super) fn insert(&mut self, mover: &Mover, mut outcome: Outcome) {
        outcome.emitted.sort_by_key(|change| change.entity.bytes());
        let renames = mover.reduction.hides_names();
        let mut fingerprint = Fingerprint::new(&mover.book.conduct().names, renames);
        fingerprint.values(&outcome.output);
        for change in &outcome.emitted {
            fingerprint.name(change.entity);
            fingerprint.values(&change.values);
        }
        let (end, values): (Option<Symbol>, &[Value]) = match &outcome.result {
            Ok(values) => (None, values),
            Err(error) => match &error.kind {
                ErrorKind::Abrupt(reason) => (Some("".into()), std::slice::from_ref(reason)),
                ErrorKind::Stuck {
                    funcon, arguments, ..
                } => (Some(*funcon), arguments),
                _ => (Some("".into()), &[]),
            },
        };
        fingerprint.values(values);
        if self.keys.insert(key_of((end, fingerprint.key()))) {
            self.found.push(outcome);
        }
    }
}
