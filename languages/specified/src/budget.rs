//! The work that reading and translating one text may take.

use std::cell::Cell;

/// What any text is allowed: about a second's worth.
const BASE_STEPS: usize = 10_000_000;
/// An unambiguous text takes a few dozen to parse, and as many to translate.
const STEPS_PER_BYTE: usize = 500;

/// Whoever finds it spent gives up with any result, and the caller reports that.
pub(crate) struct Budget(Cell<usize>);

impl Budget {
    pub(crate) fn for_text(length: usize) -> Self {
        Self(Cell::new(
            length
                .saturating_mul(STEPS_PER_BYTE)
                .saturating_add(BASE_STEPS),
        ))
    }

    /// What one of the sample programs of a check is allowed.
    pub(crate) fn renew_for_sample(&self) {
        self.0.set(BASE_STEPS / 10);
    }

    /// Whether any is left after so many steps.
    pub(crate) fn spend(&self, steps: usize) -> bool {
        self.0.set(self.0.get().saturating_sub(steps));
        !self.is_spent()
    }

    pub(crate) fn left(&self) -> usize {
        self.0.get()
    }

    pub(crate) fn is_spent(&self) -> bool {
        self.0.get() == 0
    }
}
