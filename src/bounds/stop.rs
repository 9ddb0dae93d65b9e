//! Ends the process from any thread and at any point, keeping the output so far.

use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::thread;
use std::time::Duration;

use super::allocator::_exit;
use super::allowance;
use super::quantities::Size;
use crate::host::{self, TROUBLE};

static IS_STOPPING: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Copy)]
pub(super) enum Cause {
    Timeout(Duration),
    MemoryLimit(Size),
    MemoryRefused,
}

impl Cause {
    /// For passing the process's memory `limit`.
    /// Where that follows from an allowance, the user knows only the allowance.
    pub(super) fn past(limit: Size) -> Self {
        Self::MemoryLimit(allowance::get().unwrap_or(limit))
    }

    pub(super) fn advice(self) -> &'static str {
        match self {
            Self::Timeout(_) => "`--timeout SECONDS` allows longer",
            Self::MemoryLimit(_) => "`--max-memory SIZE` allows more",
            Self::MemoryRefused => "look for data that grows without end",
        }
    }
}

impl fmt::Display for Cause {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Timeout(timeout) => write!(out, "timed out after {} s", timeout.as_secs_f64()),
            Self::MemoryLimit(size) => write!(out, "out of memory: the limit is {size}"),
            Self::MemoryRefused => write!(out, "out of memory: the system gives no more"),
        }
    }
}

/// Writes the waiting output, a diagnostic and the buffers of files, and exits. It neither allocates nor unwinds.
#[cold]
pub(super) fn now(cause: Cause) -> ! {
    if IS_STOPPING.swap(true, Ordering::SeqCst) {
        wait_for_the_end();
    }
    host::close_output();
    host::tell(format_args!("error: {cause}\n  help: {}\n", cause.advice()));
    host::close_files();
    silently()
}

pub(super) fn silently() -> ! {
    _exit(TROUBLE.into())
}

/// Returns unless another thread has begun to end the process, whose status must then stand.
pub(crate) fn yield_to_a_stop() {
    if IS_STOPPING.load(Ordering::SeqCst) {
        wait_for_the_end();
    }
}

/// The wait has an end, since the stopping thread may need a stream that this one has locked.
fn wait_for_the_end() -> ! {
    thread::sleep(Duration::from_secs(2));
    silently()
}
