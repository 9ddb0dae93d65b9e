//! The steps among which a search chooses, and a record of its choices by which they are made again.

use std::rc::Rc;

use funcons::{Error, Host};

use super::conduct::Access;
use super::entities::{Entities, Input};
use super::independence::Monitor;
use super::reduction::Reduction;
use super::rulebook::Rulebook;
use super::search::{Extent, Search};
use super::stepping::{Surroundings, Transition};
use crate::terms::Terms;

/// Which steps go first, so that the others are left out.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Preference {
    Nothing,
    Rewrites,
    Local,
}

/// The steps of a configuration, with what the [`Monitor`] saw.
pub(super) struct Offer {
    /// At least one, or else why the term is stuck.
    pub(super) steps: Result<Vec<Transition>, Error>,
    /// Whether each step chooses a thread for one turn. The one that stepped last then comes first.
    pub(super) is_scheduling: bool,
    pub(super) has_touched: bool,
    pub(super) has_pruned: bool,
    pub(super) reduction: Reduction,
    /// How many terms were searched.
    pub(super) work: u64,
}

impl Rulebook {
    pub(super) fn offer(
        &self,
        (terms, entities, input): (&Terms, &Entities, &Input),
        reduction: Reduction,
        preference: Preference,
        host: &mut dyn Host,
    ) -> Result<Offer, Error> {
        let mut monitor = Monitor::new(self.conduct(), terms, entities, reduction);
        monitor.prefers_local = preference == Preference::Local && reduction > Reduction::Rewrites;
        let mut search = Search::reading(self, host, input);
        search.monitor = Some(&monitor);
        search.extent = match preference {
            Preference::Nothing => Extent::All,
            _ => Extent::Enough,
        };
        let around = Surroundings {
            entities: entities.clone(),
            ..Surroundings::default()
        };
        let mut steps = search.step_sequence(terms, |_| true, &around);
        search.check()?;
        let is_choice =
            |step: &Transition| monitor.conduct.access(&step.origin.0) == Some(Access::Schedule);
        let is_scheduling = reduction > Reduction::Rewrites
            && monitor.is_scheduling.get()
            && steps.iter().all(is_choice)
            && (steps.len() == 1 || !monitor.conduct.is_cooperative(entities));
        if is_scheduling {
            let stepping = monitor.conduct.names.stepping;
            steps.sort_by_key(|step| step.entities.get(stepping) != entities.get(stepping));
        }
        Ok(Offer {
            steps: match steps.is_empty() {
                true => Err(search.stuck()),
                false => Ok(steps),
            },
            is_scheduling,
            has_touched: monitor.has_touched.get(),
            has_pruned: monitor.has_pruned.get(),
            reduction: monitor.reduction.get(),
            work: search.work.get(),
        })
    }
}

/// Which of the steps on offer was taken.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Choice {
    pub(super) preference: Preference,
    pub(super) index: usize,
}

impl Choice {
    /// What a schedule leaves unsaid.
    pub(super) const USUAL: Self = Self {
        preference: Preference::Local,
        index: 0,
    };
}

/// The choices along one path of a search.
#[derive(Clone)]
pub(super) struct Schedule {
    pub(super) reduction: Reduction,
    /// In order, each with the number of steps before it.
    pub(super) choices: Rc<[(u64, Choice)]>,
}

impl Schedule {
    /// The step that comes after `taken` others.
    pub(super) fn step(
        &self,
        book: &Rulebook,
        from: (&Terms, &Entities, &Input),
        taken: u64,
        host: &mut dyn Host,
    ) -> Result<Transition, Error> {
        let position = self.choices.binary_search_by_key(&taken, |&(at, _)| at);
        let choice = position.map_or(Choice::USUAL, |position| self.choices[position].1);
        let mut steps = (book.offer(from, self.reduction, choice.preference, host)?).steps?;
        // Only another engine's schedule can be out of range.
        Ok(steps.swap_remove(choice.index.min(steps.len() - 1)))
    }
}
