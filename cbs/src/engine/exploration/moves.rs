//! The ways on from a state. A move is one step, or else a thread's [turn](super::turns).

use funcons::{Error, Host, Value};

use super::state::{State, Trails};
use crate::engine::reduction::Reduction;
use crate::engine::rulebook::Rulebook;
use crate::engine::schedule::{Choice, Offer, Preference};
use crate::engine::stepping::Transition;

/// After so much work without a choice a state is kept, so that the limit on states also bounds the time.
pub(super) const STRETCH: u64 = 500;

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
    /// How many steps the scheduler takes between two of a thread, once that has been seen.
    pub(super) lap: Option<u64>,
}

impl<'a> Mover<'a> {
    pub(super) fn new(book: &'a Rulebook, host: &'a mut dyn Host, reduction: Reduction) -> Self {
        Self {
            book,
            host,
            reduction,
            allowed: reduction,
            trails: Trails::default(),
            work: 0,
            lap: None,
        }
    }

    pub(super) fn future(&mut self, state: &State, prefer: Preference) -> Result<Future, Error> {
        if let Some(result) = state.result() {
            return Ok(Future::End(result));
        }
        let offer = self.offer(state, prefer)?;
        let steps = match offer.steps {
            Ok(steps) => steps,
            Err(stuck) => return Ok(Future::End(Err(stuck))),
        };
        let moves = Moves {
            states: self.take(state, steps, prefer),
            is_partial: offer.has_pruned,
            is_choosing: false,
        };
        Ok(Future::Moves(match offer.is_scheduling {
            true => self.turns(moves, prefer)?,
            false => moves,
        }))
    }

    pub(super) fn offer(&mut self, state: &State, preference: Preference) -> Result<Offer, Error> {
        let from = (&state.terms, &state.entities, &state.input);
        let offer = (self.book).offer(from, self.reduction, preference, self.host)?;
        self.allowed = self.allowed.min(offer.reduction);
        self.work += offer.work;
        Ok(offer)
    }

    pub(super) fn take(
        &mut self,
        from: &State,
        steps: Vec<Transition>,
        preference: Preference,
    ) -> Vec<State> {
        let after = |(index, step)| {
            let choice = Choice { preference, index };
            from.after(self.book, step, choice, &mut self.trails)
        };
        steps.into_iter().enumerate().map(after).collect()
    }
}
