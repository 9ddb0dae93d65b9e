//! A thread that watches the clock, and the memory that does not come from the allocator.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use super::quantities::Size;
use super::stop::{self, Cause};

const PERIOD: Duration = Duration::from_millis(10);
/// How long an interrupted machine has to report for itself.
const GRACE: Duration = Duration::from_millis(500);
/// How long the last output may wait for a reader.
const PATIENCE: Duration = Duration::from_secs(1);

static INTERRUPT: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static TIMEOUT: OnceLock<Duration> = OnceLock::new();
/// When the clock was started, while it runs.
static START: Mutex<Option<Instant>> = Mutex::new(None);

fn clock() -> MutexGuard<'static, Option<Instant>> {
    START.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The flag that is raised when the time is up, for [`funcons::Options::interrupt`].
pub(crate) fn interrupt() -> Arc<AtomicBool> {
    INTERRUPT.clone()
}

/// The time allowed, once it is up.
pub(super) fn expired_timeout() -> Option<Duration> {
    let elapsed = (*clock())?.elapsed();
    TIMEOUT.get().copied().filter(|&timeout| elapsed >= timeout)
}

/// Gives `work` the whole time-out, and then stops the clock.
pub(crate) fn with_own_clock<T>(work: impl FnOnce() -> T) -> T {
    *clock() = Some(Instant::now());
    let result = work();
    *clock() = None;
    result
}

pub(super) fn start(timeout: Option<Duration>, memory: Option<Size>) -> io::Result<()> {
    if let Some(timeout) = timeout {
        TIMEOUT.get_or_init(|| timeout);
        *clock() = Some(Instant::now());
    }
    let watch = move || {
        loop {
            thread::sleep(PERIOD);
            if let Some(limit) = memory.filter(|&limit| resident() > Some(limit)) {
                stop::now(Cause::past(limit));
            }
            if let Some(timeout) = timeout {
                check_the_time(timeout);
            }
        }
    };
    thread::Builder::new().spawn(watch).map(drop)
}

fn check_the_time(timeout: Duration) {
    // The lock is held throughout, so that the interrupt cannot reach later work.
    let clock = clock();
    let Some(overtime) = clock.and_then(|start| start.elapsed().checked_sub(timeout)) else {
        return;
    };
    INTERRUPT.store(true, Ordering::SeqCst);
    if overtime > GRACE {
        end(timeout);
    }
}

fn end(timeout: Duration) -> ! {
    // Stopping writes, and a write blocks for as long as nobody reads.
    let stop = move || stop::now(Cause::Timeout(timeout));
    if thread::Builder::new().spawn(stop).is_err() {
        stop();
    }
    thread::sleep(PATIENCE);
    stop::silently()
}

/// The memory that the process has written to, stacks included, on a system that tells.
fn resident() -> Option<Size> {
    let status = fs::read_to_string("/proc/self/status").ok()?;
    let (_, rest) = status.split_once("RssAnon:")?;
    rest.lines().next()?.parse().ok()
}
