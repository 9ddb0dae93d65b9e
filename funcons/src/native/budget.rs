//! Bounds what observing and compiling may cost, so that code that never gets hot loses little.

use std::time::{Duration, Instant};

/// How long a run is only interpreted.
const WARM_UP: Duration = Duration::from_millis(2);
/// About what observing an instruction, or entering machine code, takes.
const OBSERVATION: Duration = Duration::from_nanos(30);
/// What the tier may spend freely, if the run has been doing useful work for an eighth as long.
const CREDIT: Duration = Duration::from_millis(60);

pub(super) struct Budget {
    start: Instant,
    spent: Duration,
}

impl Budget {
    pub(super) fn new() -> Self {
        Self {
            start: Instant::now(),
            spent: Duration::ZERO,
        }
    }

    pub(super) fn spend(&mut self, time: Duration) {
        self.spent += time;
    }

    pub(super) fn spend_on_observing(&mut self, instructions: u32) {
        self.spent += OBSERVATION * instructions;
    }

    /// Whether the run must be left to the interpreter for now.
    pub(super) fn is_exhausted(&self) -> bool {
        let useful = self.start.elapsed().saturating_sub(self.spent);
        useful < WARM_UP || self.spent > (8 * useful).min(CREDIT + useful / 3)
    }
}
