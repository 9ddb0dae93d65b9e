//! Every outcome of a term, by a search of its steps.
//!
//! Three things keep the search small, and none loses an outcome but for the names of its atoms:
//!
//! - Steps that are [local](super::independence) go first, and the others wait.
//! - Where there is only one way on, it is followed without keeping the states between.
//! - States that differ only in garbage or in the names of atoms count as one ([`state`]).
//!
//! [`frontier`] is the search, over the [`moves`] from each state. If it runs out of its budget,
//! [`sampling`] takes some paths to their end.

mod frontier;
mod moves;
mod outcomes;
mod sampling;
mod state;
mod turns;

use frontier::Frontier;
use funcons::{Error, Host};
use moves::Mover;
pub use outcomes::Outcome;
use outcomes::Outcomes;
use state::State;

use super::Engine;
use super::reduction::Reduction;

/// What [`Engine::explore`] found.
#[non_exhaustive]
pub struct Exploration {
    /// The distinct outcomes, those that were reached in the fewest steps first.
    pub outcomes: Vec<Outcome>,
    /// Whether the search came to its end, so that there is no other outcome.
    pub is_complete: bool,
    /// How many configurations were kept and looked at.
    pub configurations: usize,
}

/// How far a search has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Census {
    /// How many configurations have been looked at.
    pub configurations: usize,
    /// How many are waiting.
    pub waiting: usize,
    /// How many outcomes have been found.
    pub outcomes: usize,
}

impl Engine {
    /// Finds the outcomes of `term`, keeping at most `limit` configurations. `host` only gives input.
    ///
    /// Outcomes that differ only in the names of atoms count as one. Without the option `optimise`
    /// they do not, and the search keeps every configuration on every order of the steps.
    pub fn explore(
        &self,
        term: &funcons::Term,
        limit: usize,
        host: &mut dyn Host,
    ) -> Result<Exploration, Error> {
        self.explore_and_report(term, limit, host, &mut |_| {})
    }

    /// As [`Self::explore`], telling `report` of each configuration.
    pub fn explore_and_report(
        &self,
        term: &funcons::Term,
        limit: usize,
        host: &mut dyn Host,
        report: &mut dyn FnMut(Census),
    ) -> Result<Exploration, Error> {
        let start = State::new(self.prepare(term)?, self.initial.clone());
        let optimises = self.book.options.borrow().optimise;
        let mut reduction = match optimises {
            true => Reduction::STRONGEST,
            false => Reduction::Rewrites,
        };
        loop {
            let mut mover = Mover::new(&self.book, host, reduction);
            let mut outcomes = Outcomes::new(start.clone());
            let mut frontier = Frontier::new(&mut mover, &mut outcomes, optimises);
            let (configurations, is_complete) = frontier.search(start.clone(), limit, report)?;
            if mover.allowed < reduction {
                reduction = mover.allowed;
                continue;
            }
            if !is_complete {
                self.sample(&start, &mut mover, &mut outcomes)?;
            }
            return Ok(Exploration {
                outcomes: outcomes.in_order(),
                is_complete,
                configurations,
            });
        }
    }
}
