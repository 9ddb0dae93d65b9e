//! Interrupts the job that uses too much memory, a test or a phrase, so that the others can go on.

use std::cell::Cell;
use std::mem::ManuallyDrop;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::sync::{Arc, OnceLock};

use super::quantities::Size;

/// How much the whole process may use before a job is interrupted.
static ALLOWANCE: OnceLock<Size> = OnceLock::new();
static RUNNING_JOBS: AtomicU64 = AtomicU64::new(0);

/// What one thread is doing. Values never leave their thread, so its memory is its job's.
struct Job {
    bytes: Cell<i64>,
    interrupt: Cell<Option<Arc<AtomicBool>>>,
    has_exceeded: Cell<bool>,
}

thread_local! {
    // Constant and without a destructor, since the allocator uses it.
    static JOB: ManuallyDrop<Job> = const {
        ManuallyDrop::new(Job {
            bytes: Cell::new(0),
            interrupt: Cell::new(None),
            has_exceeded: Cell::new(false),
        })
    };
}

pub(super) fn set(size: Size) {
    ALLOWANCE.get_or_init(|| size);
}

pub(super) fn get() -> Option<Size> {
    ALLOWANCE.get().copied()
}

/// Calls `work`, and raises `interrupt` if it is to blame for passing the allowance.
pub(crate) fn with_allowance<T>(interrupt: Arc<AtomicBool>, work: impl FnOnce() -> T) -> T {
    JOB.with(|job| {
        job.has_exceeded.set(false);
        job.interrupt.set(Some(interrupt));
        RUNNING_JOBS.fetch_add(1, Ordering::Relaxed);
        let result = work();
        RUNNING_JOBS.fetch_sub(1, Ordering::Relaxed);
        job.interrupt.set(None);
        result
    })
}

/// The allowance, if this thread's latest job was interrupted for passing it.
pub(super) fn exceeded() -> Option<Size> {
    get().filter(|_| JOB.with(|job| job.has_exceeded.get()))
}

/// Notes a `change` in this thread's memory, which brings the process's to `total`.
///
/// A job is to blame only if it has more than an equal share. This neither allocates nor unwinds.
pub(super) fn count(change: i64, total: i64) {
    JOB.with(|job| {
        job.bytes.set(job.bytes.get().wrapping_add(change));
        let Some(Size(allowance)) = get() else { return };
        let share = allowance / RUNNING_JOBS.load(Ordering::Relaxed).max(1);
        let passes = |bytes, bound| u64::try_from(bytes).is_ok_and(|bytes| bytes > bound);
        if passes(total, allowance)
            && passes(job.bytes.get(), share)
            && let Some(interrupt) = job.interrupt.take()
        {
            job.has_exceeded.set(true);
            interrupt.store(true, Ordering::SeqCst);
            job.interrupt.set(Some(interrupt));
        }
    });
}
