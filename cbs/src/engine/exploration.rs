//! Every outcome of a term, by a breadth-first search of all its steps.

use std::collections::VecDeque;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io::Write;

use funcons::{Error, ErrorKind, Host, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::entities::{Entities, Input};
use super::rulebook::Rulebook;
use super::search::{Extent, Search};
use super::stepping::{Surroundings, Transition};
use super::{Change, Engine};
use crate::ast::EntityKind;
use crate::terms::{Place, Term, Terms};

/// What [`Engine::explore`] found.
#[non_exhaustive]
pub struct Exploration {
    /// The distinct outcomes, those that take the fewest steps first.
    pub outcomes: Vec<Outcome>,
    /// Whether every configuration was reached, so that there is no other outcome.
    pub is_complete: bool,
    /// How many configurations were looked at.
    pub configurations: usize,
}

/// One way in which a run can end.
#[non_exhaustive]
pub struct Outcome {
    /// What it printed.
    pub output: Vec<Value>,
    /// What it emitted on the other output entities.
    pub emitted: Vec<Change>,
    /// Its values; or that it ended abruptly, or is stuck.
    pub result: Result<Vec<Value>, Error>,
}

/// All that the future of a run depends on, and its output so far.
struct State {
    terms: Terms,
    entities: Entities,
    input: Input,
    outputs: Entities,
    abrupted: Option<(Value, Place)>,
}

/// A digest of a state. At 128 bits, no two will ever be confused.
type Key = [u64; 2];

impl Engine {
    /// Follows every step of `term`, through at most `limit` configurations.
    /// `host` only gives input.
    pub fn explore(
        &self,
        term: &funcons::Term,
        limit: usize,
        host: &mut dyn Host,
    ) -> Result<Exploration, Error> {
        let start = State {
            terms: self.prepare(term)?,
            entities: self.initial.clone(),
            input: Input::default(),
            outputs: Entities::default(),
            abrupted: None,
        };
        let (mut seen, mut ends) = (FxHashSet::from_iter([start.key()]), FxHashSet::default());
        let mut pending = VecDeque::from([(start.key(), start)]);
        let mut rewrites = Rewrites::default();
        let (mut outcomes, mut configurations) = (Vec::new(), 0);
        while configurations < limit
            && let Some((key, state)) = pending.pop_front()
        {
            configurations += 1;
            let result = match (state.abrupted.clone(), state.terms.values()) {
                (Some((reason, place)), _) => Err(place.error(ErrorKind::Abrupt(reason))),
                (_, Some(values)) => Ok(values),
                _ => match rewrites.successors(&self.book, key, &state, host) {
                    Err(error) if matches!(error.kind, ErrorKind::Stuck { .. }) => Err(error),
                    next => {
                        pending.extend(next?.into_iter().filter(|(key, _)| seen.insert(*key)));
                        continue;
                    }
                },
            };
            let outcome = state.outcome(&self.book, result);
            let end = outcome.result.as_ref().map_err(|error| &error.kind);
            if ends.insert(format!(
                "{:?} {:?} {end:?}",
                outcome.output, outcome.emitted
            )) {
                outcomes.push(outcome);
            }
        }
        Ok(Exploration {
            outcomes,
            is_complete: pending.is_empty(),
            configurations,
        })
    }
}

/// The successors of each state of which only rewrites were followed.
#[derive(Default)]
struct Rewrites(FxHashMap<Key, Vec<Key>>);

impl Rewrites {
    /// Rewrites go first, unless they run in a circle and so would starve the other steps.
    fn successors(
        &mut self,
        book: &Rulebook,
        key: Key,
        state: &State,
        host: &mut dyn Host,
    ) -> Result<Vec<(Key, State)>, Error> {
        let keyed = |step| {
            let next = state.after(book, step);
            (next.key(), next)
        };
        let steps = state.steps(book, Extent::Enough, host)?;
        let are_rewrites = steps.iter().all(|step| step.is_rewrite);
        let next = Vec::from_iter(steps.into_iter().map(keyed));
        if are_rewrites {
            let keys = Vec::from_iter(next.iter().map(|(key, _)| *key));
            if self.lead_to(keys.clone(), key) {
                return Ok(state
                    .steps(book, Extent::All, host)?
                    .into_iter()
                    .map(keyed)
                    .collect());
            }
            self.0.insert(key, keys);
        }
        Ok(next)
    }

    fn lead_to(&self, mut pending: Vec<Key>, goal: Key) -> bool {
        let mut reached = FxHashSet::default();
        while let Some(key) = pending.pop() {
            if key == goal {
                return true;
            }
            pending.extend(
                self.0
                    .get(&key)
                    .filter(|_| reached.insert(key))
                    .into_iter()
                    .flatten(),
            );
        }
        false
    }
}

impl State {
    /// At least one step.
    fn steps(
        &self,
        book: &Rulebook,
        extent: Extent,
        host: &mut dyn Host,
    ) -> Result<Vec<Transition>, Error> {
        let mut search = Search::reading(book, host, &self.input);
        search.extent = extent;
        let around = Surroundings {
            entities: self.entities.clone(),
            ..Surroundings::default()
        };
        let steps = search.step_sequence(&self.terms, |_| true, &around);
        search.check()?;
        if steps.is_empty() {
            Err(search.stuck())
        } else {
            Ok(steps)
        }
    }

    fn after(&self, book: &Rulebook, step: Transition) -> Self {
        let outputs = step
            .labels
            .only(|name| book.is_of_kind(name, EntityKind::Output));
        let mut input = self.input.clone();
        input.used += step.consumed;
        Self {
            abrupted: book.abruption(&step),
            outputs: self.outputs.then(&outputs),
            terms: step.terms,
            entities: step.entities,
            input,
        }
    }

    fn outcome(&self, book: &Rulebook, result: Result<Vec<Value>, Error>) -> Outcome {
        let others = self.outputs.only(|name| name != book.standard_out);
        let mut emitted = Vec::from_iter(others.iter().map(Change::of));
        emitted.sort_by_key(|change| change.entity.bytes());
        Outcome {
            output: self
                .outputs
                .get(book.standard_out)
                .values()
                .unwrap_or_default(),
            emitted,
            result,
        }
    }

    fn key(&self) -> Key {
        let reason = self.abrupted.as_ref().map(|(reason, _)| reason);
        let mut text = format!("{reason:?} {}", self.input.used).into_bytes();
        let mut pending = Vec::from_iter(self.terms.iter());
        for (name, values) in self.entities.iter().chain(self.outputs.iter()) {
            let _ = write!(text, " {name} {}", values.len());
            pending.extend(values.iter());
        }
        while let Some(term) = pending.pop() {
            // A value prints as the term that computes it, so the two are marked apart.
            let _ = match term {
                Term::Value(value) => write!(text, " ={value}"),
                Term::Apply(term) => {
                    pending.extend(term.arguments.iter());
                    write!(text, " {} {}", term.head.name, term.arguments.len())
                }
            };
        }
        [0_u8, 1].map(|salt| {
            let mut hasher = DefaultHasher::new();
            (salt, &text).hash(&mut hasher);
            hasher.finish()
        })
    }
}
