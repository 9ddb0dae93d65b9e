//! Keeps recursive walks over deep trees off the end of the native stack.

const RED_ZONE: usize = 128 * 1024;
const SEGMENT: usize = 4 * 1024 * 1024;

/// Runs one level of a recursive walk, on a fresh stack segment if this one is nearly full.
#[inline]
pub fn deeper<R>(step: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(RED_ZONE, SEGMENT, step)
}

/// Runs `work` on a stack with room to spare, and tells it how many bytes it may take for itself.
pub fn with_stack<R>(work: impl FnOnce(usize) -> R) -> R {
    stacker::maybe_grow(8 * RED_ZONE, SEGMENT, || {
        let remaining = stacker::remaining_stack().unwrap_or(0);
        work(remaining.saturating_sub(2 * RED_ZONE))
    })
}
