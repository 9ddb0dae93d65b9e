//! The breadth-first search.
//!
//! Steps that wait for local ones would wait for ever if those ran in a circle. So where states that
//! are not fully branched out lead back to themselves, the next choice is made among all steps.

use std::collections::VecDeque;

use funcons::Error;
use rustc_hash::{FxHashMap, FxHashSet};

use super::Census;
use super::moves::{Future, Mover, STRETCH};
use super::outcomes::Outcomes;
use super::state::State;
use crate::engine::fingerprint::{Key, key_of};
use crate::engine::schedule::Preference;

pub(super) struct Frontier<'f, 'a> {
    mover: &'f mut Mover<'a>,
    outcomes: &'f mut Outcomes,
    skips_stretches: bool,
    seen: FxHashSet<Key>,
    pending: VecDeque<Node>,
    /// The successors of each state that may have been reached, or left, by passing over a step.
    partial: FxHashMap<Key, Vec<Key>>,
}

struct Node {
    key: Key,
    state: State,
    preference: Preference,
    future: Future,
}

impl<'f, 'a> Frontier<'f, 'a> {
    pub(super) fn new(
        mover: &'f mut Mover<'a>,
        outcomes: &'f mut Outcomes,
        skips_stretches: bool,
    ) -> Self {
        Self {
            mover,
            outcomes,
            skips_stretches,
            seen: FxHashSet::default(),
            pending: VecDeque::new(),
            partial: FxHashMap::default(),
        }
    }

    /// How many states it looked at, and whether those were all. It stops early if the reduction
    /// turns out to be too strong.
    pub(super) fn search(
        &mut self,
        start: State,
        limit: usize,
        report: &mut dyn FnMut(Census),
    ) -> Result<(usize, bool), Error> {
        self.reach(start, Preference::Local)?;
        let mut configurations = 0;
        // A term that keeps growing, as in an endless recursion, makes every state dearer than the last.
        let most_work = (limit as u64).max(1000).saturating_mul(4 * STRETCH);
        while configurations < limit
            && (self.mover.work < most_work || !self.skips_stretches)
            && self.mover.allowed == self.mover.reduction
            && let Some(node) = self.pending.pop_front()
        {
            configurations += 1;
            self.expand(node)?;
            report(Census {
                configurations,
                waiting: self.pending.len(),
                outcomes: self.outcomes.len(),
            });
        }
        Ok((configurations, self.pending.is_empty()))
    }

    fn expand(&mut self, node: Node) -> Result<(), Error> {
        let moves = match node.future {
            Future::Moves(moves) => moves,
            Future::End(result) => {
                self.outcomes.add(self.mover, &node.state, result);
                return Ok(());
            }
        };
        let is_branching = moves.states.len() > 1;
        let preference = match is_branching {
            true => Preference::Local,
            false => node.preference,
        };
        let next = moves.states.into_iter();
        let next = next.map(|state| self.reach(state, preference));
        let next = next.collect::<Result<Vec<_>, _>>()?;
        let is_partial = moves.is_partial || (self.skips_stretches && !is_branching);
        if is_partial && node.preference == Preference::Local {
            if self.lead_to(next.clone(), node.key) {
                self.reach(node.state, Preference::Nothing)?;
            } else {
                self.partial.insert(node.key, next);
            }
        }
        Ok(())
    }

    /// Follows a state to the next that is worth keeping, and keeps that if it is new.
    fn reach(&mut self, mut state: State, preference: Preference) -> Result<Key, Error> {
        let enough = self.mover.work + STRETCH;
        let future = loop {
            match self.mover.future(&state, preference)? {
                Future::Moves(mut moves)
                    if self.skips_stretches
                        && self.mover.work < enough
                        && moves.states.len() == 1 =>
                {
                    state = moves.states.swap_remove(0)
                }
                future => break future,
            }
        };
        let is_choosing = matches!(&future, Future::Moves(moves) if moves.is_choosing);
        let key = state.key(self.mover.book, self.mover.reduction, is_choosing);
        let key = match preference {
            Preference::Local => key,
            _ => key_of(key),
        };
        if self.seen.insert(key) {
            self.pending.push_back(Node {
                key,
                state,
                preference,
                future,
            });
        }
        Ok(key)
    }

    fn lead_to(&self, mut pending: Vec<Key>, goal: Key) -> bool {
        let mut reached = FxHashSet::default();
        while let Some(key) = pending.pop() {
            if key == goal {
                return true;
            }
            if reached.insert(key) {
                pending.extend(self.partial.get(&key).into_iter().flatten());
            }
        }
        false
    }
}
