//! What the machine does every few hundred steps: checks its limits, and reclaims memory.

use std::sync::atomic::Ordering;

use super::run::{Flow, Run};
use super::store_cases::assigned;
use crate::bytecode::Reg;
use crate::ir::Reason;
use crate::terms::value::words_taken;
use crate::{ErrorKind, limits};

/// Whether to free all that can be freed at once, so that a memory checker sees any later use.
pub(crate) const IS_EAGER: bool = cfg!(feature = "checked-heap");
/// Calls and loop iterations between polls.
const STEPS_PER_POLL: u32 = if IS_EAGER { 1 } else { 200 };
const STEPS_PER_TICK: u64 = 4000;
/// Few enough new values that those which die young are still in the cache when they are freed.
const VALUES_PER_RELEASE: usize = 256;
/// Young objects cost more the more of them survive, so they get longer to die.
const YOUNG_PER_RELEASE: usize = 1 << 13;
const WORDS_PER_RELEASE: usize = 1 << 16;
/// How many times that may be taken before a release no longer waits for a poll.
const PATIENCE: usize = 4;
const WORDS_PER_VALUE: usize = 4;
const WORDS_PER_COLLECTION: usize = 1 << 18;

/// Why a run cannot just go on after a poll.
pub(crate) enum Alarm {
    Stop(ErrorKind),
    TooDeep,
}

pub(crate) struct Housekeeping {
    steps: u64,
    /// The fuel that the last poll gave.
    granted: u32,
    tick_due: u64,
    /// How often values have been released. Until the next time, no two share a word.
    pub(crate) releases: u64,
    /// [`words_taken`] at the last release.
    taken: usize,
    /// Estimates of the words allocated since the last sweep of suspects, and the last collection.
    since_sweep: usize,
    since_collection: usize,
    /// How many suspects the last sweep left. Later ones do not put off the next.
    survivors: usize,
    /// What must be allocated before the next collection, so that collecting takes a fixed share.
    collection_due: usize,
    /// Whether the last collection found any.
    /// If not, only the heap's growth counts towards the next.
    had_dead_cycles: bool,
}

impl Housekeeping {
    pub(super) fn new() -> Self {
        Self {
            steps: 0,
            granted: 0,
            tick_due: 0,
            releases: 0,
            taken: words_taken(),
            since_sweep: 0,
            since_collection: 0,
            survivors: 0,
            collection_due: WORDS_PER_COLLECTION,
            had_dead_cycles: false,
        }
    }

    fn newly_taken(&self) -> usize {
        words_taken().wrapping_sub(self.taken)
    }
}

impl Run<'_> {
    /// One funcon can allocate any amount, so its caller must not wait for the steps to run out.
    #[inline]
    pub(crate) fn has_memory_grown(&self) -> bool {
        IS_EAGER || self.housekeeping.newly_taken() > WORDS_PER_RELEASE + self.stack.size()
    }

    /// Only calls and loops poll, so a long chain of returns can allocate without one.
    #[inline]
    pub(crate) fn is_release_overdue(&self) -> bool {
        self.housekeeping.newly_taken() > PATIENCE * (WORDS_PER_RELEASE + self.stack.size())
    }

    /// Makes an overdue release. That may be at any instruction, so the whole frame counts as live.
    #[inline]
    pub(crate) fn catch_up(&mut self) {
        if self.fuel == 0 && self.is_release_overdue() {
            self.reclaim(usize::MAX);
        }
    }

    /// Says whether the variable's string had other owners, and now has none.
    ///
    /// Often they are dead registers, and releasing those costs less than a long copy.
    pub(super) fn try_to_unshare(&mut self, variable: Reg) -> bool {
        let Some(string) = assigned(self.stack.window().get(variable)) else {
            return false;
        };
        // The variable is one owner, and `string` is another.
        let is_shared = || string.owners() > 2;
        let words = string.as_bytes().map_or(0, |bytes| bytes.len() / 8);
        is_shared() && (IS_EAGER || words > self.stack.size()) && {
            self.reclaim(self.live());
            !is_shared()
        }
    }

    pub(crate) fn poll(&mut self) -> Flow {
        if let Err(alarm) = self.refuel(STEPS_PER_POLL) {
            return self.heed(alarm);
        }
        self.tidy(self.live());
        Ok(())
    }

    /// Counts the steps since the last poll, allows this many more, and checks the limits.
    pub(crate) fn refuel(&mut self, fuel: u32) -> Result<(), Alarm> {
        let (state, options) = (&mut self.housekeeping, self.options);
        state.steps += u64::from(state.granted.saturating_sub(self.fuel));
        (state.granted, self.fuel) = (fuel, fuel);
        if (options.interrupt.as_ref()).is_some_and(|flag| flag.load(Ordering::Relaxed)) {
            return Err(Alarm::Stop(ErrorKind::Interrupted));
        }
        if let Some(limit) = options.max_steps.filter(|&limit| state.steps > limit) {
            let message = format!("the run took more than {limit} steps");
            return Err(Alarm::Stop(ErrorKind::Limit(message)));
        }
        if state.steps >= state.tick_due {
            state.tick_due = state.steps + STEPS_PER_TICK;
            let tick = self.context.host.tick();
            tick.map_err(|error| Alarm::Stop(ErrorKind::Io(error)))?;
        }
        if self.stack.base() + self.frames.len() > limits::STACK_WORDS {
            return Err(Alarm::TooDeep);
        }
        Ok(())
    }

    pub(crate) fn heed(&mut self, alarm: Alarm) -> Flow {
        match (alarm, self.context.entities.overflow.clone()) {
            (Alarm::Stop(kind), _) => Err(self.error(kind)),
            (Alarm::TooDeep, Some(exception)) => self.raise(Reason::Thrown, exception),
            (Alarm::TooDeep, None) => Err(self.error(ErrorKind::Limit(format!(
                "recursion is too deep: {} calls are waiting",
                self.frames.len()
            )))),
        }
    }

    /// Reclaims memory if that is due, and makes room for a call.
    pub(crate) fn tidy(&mut self, live: usize) {
        let (cost, young) = (self.stack.size() / 2, self.context.entities.store.pending());
        if self.stack.pending() > VALUES_PER_RELEASE + cost
            || young > YOUNG_PER_RELEASE + cost
            || self.has_memory_grown()
        {
            self.reclaim(live);
        }
        self.stack.set_base(self.stack.base());
    }

    /// How many registers of the current frame are in use.
    fn live(&self) -> usize {
        self.code.surroundings[self.pc].live as usize
    }

    /// How many values are waiting for a release.
    fn pending(&self) -> usize {
        self.stack.pending() + self.context.entities.store.pending()
    }

    fn reclaim(&mut self, live: usize) {
        let pending = self.pending();
        let state = &mut self.housekeeping;
        let allocated = pending * WORDS_PER_VALUE + state.newly_taken();
        state.since_collection += match state.had_dead_cycles {
            true => allocated,
            false => state.newly_taken(),
        };
        state.taken = words_taken();
        state.since_sweep += allocated;
        state.releases += 1;
        let store = &mut self.context.entities.store;
        self.stack.release(live, store);

        let suspects = &mut store.suspects;
        if state.since_sweep > 16 * state.survivors {
            suspects.sweep();
            (state.since_sweep, state.survivors) = (0, suspects.len());
        }
        if IS_EAGER || state.since_collection > state.collection_due {
            let collection = suspects.collect();
            (state.since_collection, state.survivors) = (0, suspects.len());
            state.had_dead_cycles = collection.found_garbage;
            state.collection_due = WORDS_PER_COLLECTION + 2 * collection.live;
        }
    }
}
