//! The search for a schedule under which a test passes.

use super::{Search, Verdict};

/// The schedules that are tried for a test, counting its first run.
const SCHEDULES: u64 = 5000;

impl Verdict {
    /// Tries a failed test again with a bounded number of seeds, and clears its problems if it
    /// `passes` with one. Either way, [`Verdict::search`] tells how far the search went.
    ///
    /// An error from `passes` ends the search, and is given back.
    pub fn search_schedules<E>(
        &mut self,
        mut passes: impl FnMut(u64) -> Result<bool, E>,
    ) -> Result<(), E> {
        for seed in 1..SCHEDULES {
            if passes(seed)? {
                self.problems.clear();
                self.search = Some(Search::Found(Some(seed)));
                break;
            }
            self.search = Some(Search::Exhausted(seed + 1));
        }
        Ok(())
    }
}
