//! The ways on from a state. A move is one step, or else a thread's *turn*: the scheduler's choice of
//! a thread, and all up to that thread's next step.

use funcons::{Error, Host, Value};

use super::state::{State, Trails};
use crate::engine::independence::Reduction;
use crate::engine::rulebook::Rulebook;
use crate::engine::schedule::{Choice, Offer, Preference};
use crate::engine::stepping::Transition;

/// What comes after a state.
pub(super) enum Future {
    End(Result<Vec<Value>, Error>),
    Moves(Moves),
}

#[derive(Default)]
pub(super) struct Moves {
    pub(super) states: Vec<State>,
    /// Whether some were left out for others that go first.
    pub(super) is_partial: bool,
    /// Whether the scheduler may choose any thread, whichever stepped last.
    pub(super) is_choosing: bool,
}

/// Makes moves, and keeps what all paths share.
pub(super) struct Mover<'a> {
    pub(super) book: &'a Rulebook,
    pub(super) host: &'a mut dyn Host,
    pub(super) reduction: Reduction,
    /// The most that the steps so far allow.
    pub(super) allowed: Reduction,
    pub(super) trails: Trails,
    /// How many terms have been searched for steps.
    pub(super) work: u64,
}

impl Mover<'_> {
    pub(super) fn future(&mut self, state: &State, prefer: Preference) -> Result<Future, Error> {
        if let Some(result) = state.result() {
            return Ok(Future::End(result));
        }
        let offer = self.offer(state, prefer)?;
        let steps = match offer.steps {
            Ok(steps) => steps,
            Err(stuck) => return Ok(Future::End(Err(stuck))),
        };
        let is_scheduling = steps.iter().all(|step| self.is_scheduling(step));
        let moves = Moves {
            states: self.take(state, steps, prefer),
            is_partial: offer.has_pruned,
            is_choosing: false,
        };
        Ok(Future::Moves(match is_scheduling {
            true => self.turns(state, moves, prefer)?,
            false => moves,
        }))
    }

    fn offer(&mut self, state: &State, preference: Preference) -> Result<Offer, Error> {
        let from = (&state.terms, &state.entities, &state.input);
        let offer = (self.book).offer(from, self.reduction, preference, self.host)?;
        self.allowed = self.allowed.min(offer.reduction);
        self.work += offer.work;
        Ok(offer)
    }

    fn take(&mut self, from: &State, steps: Vec<Transition>, preference: Preference) -> Vec<State> {
        let after = |(index, step)| {
            let choice = Choice { preference, index };
            from.after(self.book, step, choice, &mut self.trails)
        };
        steps.into_iter().enumerate().map(after).collect()
    }

    fn is_scheduling(&self, step: &Transition) -> bool {
        let redex = &step.origin.0;
        self.reduction > Reduction::Rewrites
            && redex.head.is("update-thread-stepping")
            && self.book.conduct().is_part_of(redex, "multithread")
    }

    /// The turns that follow the scheduler's `choices`; or only those of one thread, if they are local.
    fn turns(&mut self, from: &State, choices: Moves, prefer: Preference) -> Result<Moves, Error> {
        let Moves {
            states: mut chosen,
            is_partial,
            ..
        } = choices;
        let stepping = |state: &State| state.entities.get(self.book.conduct().names.stepping);
        // The thread that stepped last is the likeliest to have a local step.
        chosen.sort_by_key(|state| stepping(state) != stepping(from));
        let mut all = Moves {
            states: Vec::new(),
            is_partial,
            is_choosing: chosen.len() > 1,
        };
        for state in chosen {
            let (turn, is_local) = self.turn(state, prefer)?;
            all.is_partial |= turn.is_partial;
            if is_local && prefer == Preference::Local {
                all.is_partial |= all.is_choosing;
                all.states = turn.states;
                break;
            }
            all.states.extend(turn.states);
        }
        Ok(all)
    }

    /// The steps of the thread that has been chosen, and whether they are local.
    fn turn(&mut self, mut state: State, prefer: Preference) -> Result<(Moves, bool), Error> {
        let active = self.book.conduct().names.active_threads;
        let mut turn = Moves::default();
        loop {
            let offer = self.offer(&state, prefer)?;
            turn.is_partial |= offer.has_pruned;
            let Ok(steps) = offer.steps else {
                turn.states.push(state);
                return Ok((turn, false));
            };
            let is_on_the_way = matches!(&*steps, [only] if only.is_rewrite);
            let is_local = !offer.has_touched
                && steps.iter().all(|step| {
                    step.labels.is_empty()
                        && step.entities.get(active) == state.entities.get(active)
                });
            turn.states = self.take(&state, steps, prefer);
            match turn.states.pop_if(|_| is_on_the_way) {
                Some(next) => state = next,
                None => return Ok((turn, is_local)),
            }
        }
    }
}
