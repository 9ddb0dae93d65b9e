//! What the machine does every few hundred steps: checks its limits, and reclaims memory.

use std::sync::atomic::Ordering;

use super::run::{Flow, Run};
use super::store_cases::assigned;
use crate::bytecode::Reg;
use crate::ir::Reason;
use crate::terms::value::words_taken;
use crate::{ErrorKind, limits};

/// Whether to free all that can be freed at once, so that a memory checker sees any later use.
const IS_EAGER: bool = cfg!(feature = "checked-heap");
/// Calls and loop iterations between polls.
const STEPS_PER_POLL: u32 = if IS_EAGER { 1 } else { 200 };
const STEPS_PER_TICK: u64 = 4000;
/// Few enough new values that those which die young are still in the cache when they are freed.
const VALUES_PER_RELEASE: usize = 256;
const WORDS_PER_RELEASE: usize = 1 << 16;
const WORDS_PER_VALUE: usize = 4;
const WORDS_PER_COLLECTION: usize = 1 << 18;

pub(super) struct Housekeeping {
    steps: u64,
    tick_due: u64,
    /// [`words_taken`] at the last release.
    taken: usize,
    /// Estimates of the words allocated since the last sweep of suspects, and the last collection.
    since_sweep: usize,
    since_collection: usize,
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
            tick_due: 0,
            taken: words_taken(),
            since_sweep: 0,
            since_collection: 0,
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
    pub(super) fn poll_soon_if_memory_grew(&mut self) {
        if IS_EAGER || self.housekeeping.newly_taken() > WORDS_PER_RELEASE + self.stack.size() {
            self.fuel = 0;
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
            self.reclaim();
            !is_shared()
        }
    }

    pub(super) fn poll(&mut self) -> Flow {
        self.housekeeping.steps += u64::from(STEPS_PER_POLL - self.fuel);
        self.fuel = STEPS_PER_POLL;
        if self
            .options
            .interrupt
            .as_ref()
            .is_some_and(|flag| flag.load(Ordering::Relaxed))
        {
            return Err(self.error(ErrorKind::Interrupted));
        }
        if let Some(limit) = self
            .options
            .max_steps
            .filter(|&limit| self.housekeeping.steps > limit + u64::from(STEPS_PER_POLL))
        {
            return Err(self.error(ErrorKind::Limit(format!(
                "the run took more than {limit} steps"
            ))));
        }
        if self.housekeeping.steps >= self.housekeeping.tick_due {
            self.housekeeping.tick_due = self.housekeeping.steps + STEPS_PER_TICK;
            self.context
                .host
                .tick()
                .map_err(|error| self.error(ErrorKind::Io(error)))?;
        }
        if self.stack.base() + self.frames.len() > limits::STACK_WORDS {
            return match self.context.entities.overflow.clone() {
                Some(exception) => self.raise(Reason::Thrown, exception),
                None => Err(self.error(ErrorKind::Limit(format!(
                    "recursion is too deep: {} calls are waiting",
                    self.frames.len()
                )))),
            };
        }
        let cost = self.stack.size();
        if IS_EAGER
            || self.stack.pending() > VALUES_PER_RELEASE + cost / 2
            || self.housekeeping.newly_taken() > WORDS_PER_RELEASE + cost
        {
            self.reclaim();
        }
        self.stack.set_base(self.stack.base());
        Ok(())
    }

    fn reclaim(&mut self) {
        let state = &mut self.housekeeping;
        let allocated = self.stack.pending() * WORDS_PER_VALUE + state.newly_taken();
        state.since_collection += match state.had_dead_cycles {
            true => allocated,
            false => state.newly_taken(),
        };
        state.taken = words_taken();
        state.since_sweep += allocated;
        self.stack
            .release(self.code.surroundings[self.pc].live as usize);

        let suspects = self.context.entities.store.suspects();
        if state.since_sweep > 16 * suspects.len() {
            state.since_sweep = 0;
            suspects.sweep();
        }
        if IS_EAGER || state.since_collection > state.collection_due {
            let collection = suspects.collect();
            state.since_collection = 0;
            state.had_dead_cycles = collection.found_garbage;
            state.collection_due = WORDS_PER_COLLECTION + 2 * collection.live;
        }
    }
}
