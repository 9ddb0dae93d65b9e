//! The entities that hold the threads, and the choice of which one runs.
//!
//! Without a seed the oldest active thread runs, as in `runfct`. So that a thread which waits in a
//! loop cannot starve the others, each gets a turn when one has run for long. With a seed, the
//! choice is random.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::library::arguments::built_by;
use crate::{Argument, Fault, Map, Set, Value};

/// The choices in a row that may go to one thread while others are active.
const TURN: u32 = 1000;

/// The number of the atom in a `thread-id`.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::library) struct ThreadId(pub(super) u64);

impl Argument for ThreadId {
    fn from_value(value: &Value) -> Option<Self> {
        built_by("thread-id", value)?.first()?.as_atom().map(Self)
    }
}

impl From<ThreadId> for Value {
    fn from(id: ThreadId) -> Self {
        Self::constructed("thread-id", &[Self::atom(id.0)])
    }
}

#[derive(Clone)]
pub(super) struct Thread {
    /// An abstraction for what remains to be done.
    pub(super) body: Value,
    /// The threads that wait for it, unless it is detached.
    pub(super) joiners: Option<Vec<ThreadId>>,
}

impl Argument for Thread {
    fn from_value(value: &Value) -> Option<Self> {
        let (thunk, rest) = built_by("thread", value)?.split_first()?;
        let joiners = |list: &Value| {
            list.as_list()?
                .iter()
                .map(|id| ThreadId::from_value(&id))
                .collect::<Option<Vec<_>>>()
        };
        let joiners = rest
            .first()
            .map_or(Some(None), |list| joiners(list).map(Some))?;
        Some(Self {
            body: built_by("thunk", thunk)?.first()?.clone(),
            joiners,
        })
    }
}

impl From<Thread> for Value {
    fn from(thread: Thread) -> Self {
        let joiners = thread
            .joiners
            .map(|ids| Self::list(ids.into_iter().map(Self::from)));
        Self::constructed(
            "thread",
            &Vec::from_iter(
                [Self::constructed("thunk", &[thread.body])]
                    .into_iter()
                    .chain(joiners),
            ),
        )
    }
}

#[derive(Clone, Default)]
pub(in crate::library) struct Scheduler {
    pub(super) threads: BTreeMap<ThreadId, Thread>,
    pub(super) active: BTreeSet<ThreadId>,
    pub(super) terminated: BTreeMap<ThreadId, Value>,
    pub(super) schedule: Set,
    /// The thread that is to make the next step.
    pub(super) stepping: Option<ThreadId>,
    /// The thread whose frames are on the machine's stack.
    pub(in crate::library) running: Option<ThreadId>,
    /// How many `thread-atomic`s the running thread is inside.
    pub(super) atomic_depth: u32,
    /// The source of choices, and the odds against preempting.
    random: Option<(Rng, u8)>,
    /// The thread that is having its turn, and the choices made in a row for the last one chosen.
    favoured: Option<ThreadId>,
    streak: (Option<ThreadId>, u32),
}

impl Scheduler {
    pub(super) fn new(seed: Option<u64>) -> Self {
        let random = seed.map(Rng::with_seed).map(|mut random| {
            // Some schedules need constant switching, and others long runs.
            let odds = [1, 2, 4, 8][random.usize(..4)];
            (random, odds)
        });
        Self {
            random,
            ..Self::default()
        }
    }

    pub(super) fn is_preemptive(&self) -> bool {
        !self
            .schedule
            .iter()
            .any(|policy| built_by("thread-cooperative", policy).is_some())
    }

    /// `update-thread-stepping`.
    pub(super) fn update_stepping(&mut self) {
        let current = self.stepping.filter(|id| self.active.contains(id));
        self.stepping = match &mut self.random {
            _ if self.active.len() < 2 => self.active.first().copied(),
            Some((random, odds)) => {
                let stays = random.u8(..*odds) != 0;
                let other = self
                    .active
                    .iter()
                    .nth(random.usize(..self.active.len()))
                    .copied();
                current.filter(|_| stays || !self.is_preemptive()).or(other)
            }
            None => current
                .filter(|_| !self.is_preemptive())
                .or_else(|| self.oldest_or_next_in_turn()),
        };
    }

    fn oldest_or_next_in_turn(&mut self) -> Option<ThreadId> {
        let chosen = self
            .favoured
            .filter(|id| self.active.contains(id))
            .or(self.active.first().copied());
        self.streak = (
            chosen,
            if self.streak.0 == chosen {
                self.streak.1 + 1
            } else {
                0
            },
        );
        if self.streak.1 == TURN {
            self.favoured = self.active.iter().copied().find(|&id| Some(id) > chosen);
        }
        chosen
    }

    /// Whether the running thread must now give way.
    pub(super) fn should_switch(&mut self) -> bool {
        if self.running.is_none() || self.atomic_depth > 0 {
            return false;
        }
        self.update_stepping();
        self.stepping != self.running
    }

    pub(super) fn current(&self) -> Result<ThreadId, Fault> {
        self.stepping.ok_or(Fault::Failed)
    }

    pub(super) fn suspend(&mut self, ids: &[ThreadId]) -> Result<(), Fault> {
        let current = self
            .stepping
            .filter(|_| ids.iter().all(|id| self.active.contains(id)))
            .ok_or(Fault::Stuck)?;
        self.active.retain(|id| !ids.contains(id));
        self.stepping = Some(current).filter(|current| !ids.contains(current));
        Ok(())
    }

    pub(super) fn resume(&mut self, ids: &[ThreadId]) -> Result<(), Fault> {
        let is_suspended = |id| self.threads.contains_key(id) && !self.active.contains(id);
        self.stepping
            .filter(|_| ids.iter().all(is_suspended))
            .ok_or(Fault::Stuck)?;
        self.active.extend(ids);
        Ok(())
    }

    /// Ends a thread. Its value is kept if it is joinable.
    pub(super) fn terminate(&mut self, id: ThreadId, value: Option<Value>) {
        self.active.remove(&id);
        self.stepping = self.stepping.filter(|&stepping| stepping != id);
        if let Some((joiners, value)) = self
            .threads
            .remove(&id)
            .and_then(|thread| thread.joiners)
            .zip(value)
        {
            self.active.extend(
                joiners
                    .into_iter()
                    .filter(|joiner| self.threads.contains_key(joiner)),
            );
            self.terminated.insert(id, value);
        }
    }
}

/// An entity that maps threads to something, as a value.
pub(super) fn thread_map<T: Clone + Into<Value>>(entries: &BTreeMap<ThreadId, T>) -> Map {
    Map::from_distinct(
        entries
            .iter()
            .map(|(&id, entry)| (id.into(), Some(entry.clone().into()))),
    )
    .unwrap_or_default()
}
