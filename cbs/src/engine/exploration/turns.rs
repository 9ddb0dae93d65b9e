//! The moves of the official `multithread`. A *turn* is the scheduler's choice of a thread, and all
//! up to the end of that thread's next step. Turns commute if those steps do.

use funcons::Error;

use super::moves::{Mover, Moves, STRETCH};
use super::state::State;
use crate::engine::schedule::{Offer, Preference};

impl Mover<'_> {
    /// The turns that follow the scheduler's `choices`; or only those of one thread, if they are local.
    pub(super) fn turns(&mut self, choices: Moves, prefer: Preference) -> Result<Moves, Error> {
        let mut all = Moves {
            states: Vec::new(),
            is_partial: choices.is_partial,
            is_choosing: choices.states.len() > 1,
        };
        for chosen in choices.states {
            let (mut ready, offer) = self.up_to_thread(chosen, prefer)?;
            if let Some(end) = ready.local_turn.take() {
                self.lap = Some(ready.steps - end);
            }
            let is_local = prefer == Preference::Local && !offer.has_touched;
            all.is_partial |= offer.has_pruned;
            let Ok(steps) = offer.steps else {
                all.states.push(ready);
                continue;
            };
            let ends = self.take(&ready, steps, prefer);
            if is_local {
                all.is_partial |= all.is_choosing;
                all.states = self.run_ahead(&ready, ends)?;
                break;
            }
            all.states.extend(ends);
        }
        Ok(all)
    }

    /// The state in which the chosen thread is about to step, with its steps.
    fn up_to_thread(
        &mut self,
        mut state: State,
        prefer: Preference,
    ) -> Result<(State, Offer), Error> {
        loop {
            let offer = self.offer(&state, prefer)?;
            match offer.steps {
                Ok(steps) if matches!(&*steps, [only] if only.is_rewrite) => {
                    state = self.take(&state, steps, prefer).swap_remove(0)
                }
                _ => return Ok((state, offer)),
            }
        }
    }

    /// Gives a thread further local turns. Between those the scheduler comes back to the term that
    /// was `ready` and changes nothing, so its steps are only counted.
    fn run_ahead(&mut self, ready: &State, mut ends: Vec<State>) -> Result<Vec<State>, Error> {
        let enough = self.work + STRETCH;
        let stepping = self.book.conduct().names.stepping;
        let goes_on = |end: &State| end.entities.get(stepping) == ready.entities.get(stepping);
        while let ([end], Some(lap)) = (&*ends, self.lap)
            && goes_on(end)
            && self.work < enough
        {
            let mut again = end.clone();
            again.terms = ready.terms.clone();
            again.steps += lap;
            let offer = self.offer(&again, Preference::Local)?;
            match offer.steps {
                Ok(steps) if !offer.has_touched => {
                    ends = self.take(&again, steps, Preference::Local)
                }
                _ => break,
            }
        }
        for end in &mut ends {
            end.local_turn = goes_on(end).then_some(end.steps);
        }
        Ok(ends)
    }
}
