//! A configuration on some path of the search, and the trail that leads to it.

use funcons::{Error, ErrorKind, Symbol, Value};

use crate::ast::EntityKind;
use crate::engine::entities::{Entities, Input};
use crate::engine::fingerprint::{Fingerprint, Key, key_of};
use crate::engine::reduction::Reduction;
use crate::engine::rulebook::Rulebook;
use crate::engine::schedule::Choice;
use crate::engine::stepping::Transition;
use crate::terms::{Place, Terms};

/// All that the future of a run depends on, and a digest of its output so far.
#[derive(Clone)]
pub(super) struct State {
    pub(super) terms: Terms,
    pub(super) entities: Entities,
    pub(super) input: Input,
    abrupted: Option<(Value, Place)>,
    /// By entity, in the order of their names.
    outputs: Vec<(Symbol, Key)>,
    /// Whether the output has fixed the name of some atom.
    has_shown_atoms: bool,
    pub(super) steps: u64,
    /// How many steps it had taken at the end of the last turn, if that was local.
    pub(super) local_turn: Option<u64>,
    last_event: Option<usize>,
}

/// The steps of all paths that had output, or that were not the usual choice.
#[derive(Default)]
pub(super) struct Trails(Vec<Event>);

pub(super) struct Event {
    earlier: Option<usize>,
    /// How many steps came before it.
    pub(super) steps: u64,
    pub(super) choice: Choice,
    pub(super) outputs: Entities,
}

impl Trails {
    /// The events on the way to a state, in order.
    pub(super) fn leading_to(&self, state: &State) -> Vec<&Event> {
        let event = |index: Option<usize>| self.0.get(index?);
        let latest = std::iter::successors(event(state.last_event), |later| event(later.earlier));
        let mut events = Vec::from_iter(latest);
        events.reverse();
        events
    }
}

impl State {
    pub(super) fn new(terms: Terms, entities: Entities) -> Self {
        Self {
            terms,
            entities,
            input: Input::default(),
            abrupted: None,
            outputs: Vec::new(),
            has_shown_atoms: false,
            steps: 0,
            local_turn: None,
            last_event: None,
        }
    }

    /// Its values, or the reason for which it ended abruptly.
    pub(super) fn result(&self) -> Option<Result<Vec<Value>, Error>> {
        match self.abrupted.clone() {
            Some((reason, place)) => Some(Err(place.error(ErrorKind::Abrupt(reason)))),
            None => self.terms.values().map(Ok),
        }
    }

    pub(super) fn after(
        &self,
        book: &Rulebook,
        step: Transition,
        choice: Choice,
        trails: &mut Trails,
    ) -> Self {
        let outputs = (step.labels).only(|name| book.is_of_kind(name, EntityKind::Output));
        let mut next = Self {
            abrupted: book.abruption(&step),
            terms: step.terms,
            entities: step.entities,
            input: self.input.clone(),
            outputs: self.outputs.clone(),
            steps: self.steps + 1,
            ..*self
        };
        next.input.used += step.consumed;
        for (entity, values) in outputs.iter() {
            for value in values.values().unwrap_or_default() {
                next.digest_output(book, *entity, &value);
            }
        }
        if choice != Choice::USUAL || !outputs.is_empty() {
            next.last_event = Some(trails.0.len());
            trails.0.push(Event {
                earlier: self.last_event,
                steps: self.steps,
                choice,
                outputs,
            });
        }
        next
    }

    fn digest_output(&mut self, book: &Rulebook, entity: Symbol, value: &Value) {
        let mut fingerprint = Fingerprint::new(&book.conduct().names, false);
        fingerprint.value(value);
        self.has_shown_atoms |= fingerprint.has_atoms();
        match (self.outputs).binary_search_by_key(&entity.bytes(), |(name, _)| name.bytes()) {
            Ok(at) => self.outputs[at].1 = key_of((self.outputs[at].1, fingerprint.key())),
            Err(at) => self.outputs.insert(at, (entity, fingerprint.key())),
        }
    }

    /// The same for states that differ only in garbage and in the names of atoms, if the reduction
    /// allows that. It ignores who stepped last where the scheduler `is_choosing` among all threads.
    pub(super) fn key(&self, book: &Rulebook, reduction: Reduction, is_choosing: bool) -> Key {
        let (names, collects) = (&book.conduct().names, reduction.hides_names());
        let mut fingerprint = Fingerprint::new(names, collects && !self.has_shown_atoms);
        fingerprint.number(self.input.used as u64);
        let reason = self.abrupted.as_ref().map(|(reason, _)| reason.clone());
        fingerprint.values(reason.as_slice());
        fingerprint.terms(&self.terms);
        for &(name, ref values) in self.entities.iter() {
            let is_ignored = (collects && [names.store, names.used_atoms].contains(&name))
                || (is_choosing && name == names.stepping);
            if !is_ignored {
                fingerprint.name(name);
                fingerprint.terms(values);
            }
        }
        if collects {
            fingerprint.reachable_part(&self.entities.map(names.store));
        }
        key_of((fingerprint.key(), &self.outputs))
    }
}
