//! A thread that watches the clock, and the memory that does not come from the allocator.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock, OnceLock};
use std::time::{Duration, Instant};
use std::{fs, io, thread};

use super::quantities::Size;
use super::stop::{self, Cause};

const PERIOD: Duration = Duration::from_millis(10);
/// How long an interrupted machine has to report for itself.
const GRACE: Duration = Duration::from_millis(250);
/// How long the last output may wait for a reader.
const PATIENCE: Duration = Duration::from_secs(1);

static INTERRUPT: LazyLock<Arc<AtomicBool>> = LazyLock::new(Arc::default);
static EXPIRED: OnceLock<Duration> = OnceLock::new();

/// The flag that is raised when the time is up, for [`funcons::Options::interrupt`].
pub(crate) fn interrupt() -> Arc<AtomicBool> {
    INTERRUPT.clone()
}

/// The time allowed, once it is up.
pub(crate) fn expired_timeout() -> Option<Duration> {
    EXPIRED.get().copied()
}

pub(super) fn start(timeout: Option<Duration>, memory: Option<Size>) -> io::Result<()> {
    let start = Instant::now();
    let watch = move || {
        loop {
            thread::sleep(PERIOD);
            if let Some(limit) = memory.filter(|&limit| resident() > Some(limit)) {
                stop::now(Cause::MemoryLimit(limit));
            }
            if let Some(timeout) = timeout.filter(|&timeout| start.elapsed() >= timeout) {
                expire(timeout);
            }
        }
    };
    thread::Builder::new().spawn(watch).map(drop)
}

fn expire(timeout: Duration) -> ! {
    EXPIRED.get_or_init(|| timeout);
    INTERRUPT.store(true, Ordering::SeqCst);
    thread::sleep(GRACE);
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
