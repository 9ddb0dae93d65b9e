//! Bounds the time and memory of the whole process, whatever it is busy with.
//!
//! The machine stops by itself when it is interrupted, and can then say where it was. Everything
//! else (a parser, one huge multiplication, a read that blocks) is ended from outside: by the
//! [`watchdog`] for time, and by the [`allocator`] for memory. A command that runs several jobs
//! first tries to interrupt only the one that has passed its [`allowance`].

mod allocator;
mod allowance;
mod quantities;
mod stop;
mod watchdog;

use std::io;
use std::panic;
use std::time::Duration;

use anyhow::anyhow;

pub(crate) use self::allocator::memory_in_use;
pub(crate) use self::allowance::with_allowance;
use self::quantities::Size;
use self::stop::Cause;
pub(crate) use self::stop::yield_to_a_stop;
pub(crate) use self::watchdog::{interrupt, with_own_clock};
use crate::diagnostic::Diagnostic;

/// The default allowance, which keeps the process within its usual limit.
const ALLOWANCE: Size = Size(2 << 30);
/// The least that an interrupted job may still allocate before the process ends.
const HEADROOM: u64 = 256 << 20;

// The flags that set the bounds.
#[derive(clap::Args)]
pub(crate) struct Bounds {
    /// Stop after this long
    #[arg(long, value_name = "SECONDS", value_parser = quantities::seconds)]
    pub(crate) timeout: Option<Duration>,
    /// Stop rather than use more memory than this: 500M, 2G, or a number of megabytes [default: 4G]
    #[arg(long, value_name = "SIZE")]
    max_memory: Option<Size>,
}

impl Bounds {
    /// The flags among `arguments`, for a command that reads its own.
    pub(crate) fn among(arguments: &[String]) -> anyhow::Result<Self> {
        let value =
            |flag| Some(arguments.array_windows().rfind(|[name, _]| name == flag)?[1].as_str());
        let invalid = |flag| move |why| anyhow!("invalid value for `{flag}`: {why}");
        let (timeout, memory) = ("--timeout", "--max-memory");
        Ok(Self {
            timeout: value(timeout)
                .map(quantities::seconds)
                .transpose()
                .map_err(invalid(timeout))?,
            max_memory: value(memory)
                .map(str::parse)
                .transpose()
                .map_err(invalid(memory))?,
        })
    }

    /// Holds the rest of the process to the bounds.
    pub(crate) fn enforce(&self) -> io::Result<()> {
        self.enforce_with(self.max_memory)
    }

    /// As [`Bounds::enforce`], except that the memory is what [`with_allowance`] allows.
    pub(crate) fn enforce_on_jobs(&self) -> io::Result<()> {
        allowance::set(self.max_memory.unwrap_or(ALLOWANCE));
        let with_headroom = |Size(bytes)| Size(bytes.saturating_add(bytes.max(HEADROOM)));
        self.enforce_with(self.max_memory.map(with_headroom))
    }

    fn enforce_with(&self, memory: Option<Size>) -> io::Result<()> {
        if let Some(size) = memory {
            allocator::set_limit(size);
        }
        match (self.timeout, memory) {
            (None, None) => Ok(()),
            (timeout, size) => watchdog::start(timeout, size),
        }
    }
}

/// The diagnostic for work that was interrupted after `timeout`.
pub(crate) fn timed_out(timeout: Duration) -> Diagnostic {
    diagnostic(Cause::Timeout(timeout))
}

/// The diagnostic for this thread's interrupted work, if one of the bounds interrupted it.
pub(crate) fn interruption() -> Option<Diagnostic> {
    let memory = allowance::exceeded().map(Cause::MemoryLimit);
    let cause = memory.or_else(|| watchdog::expired_timeout().map(Cause::Timeout));
    cause.map(diagnostic)
}

fn diagnostic(cause: Cause) -> Diagnostic {
    Diagnostic::new(cause).help(cause.advice())
}

/// Makes it a diagnostic when `stacker` cannot map a stack segment, which it tells only by a panic.
pub(crate) fn report_refused_stacks() {
    let usual = panic::take_hook();
    panic::set_hook(Box::new(move |panic| {
        let message = panic.payload_as_str().unwrap_or_default();
        let signs = ["failed to allocate stack", "mprotect/mmap failed"];
        if signs.iter().any(|sign| message.contains(sign)) {
            stop::now(Cause::MemoryRefused);
        }
        usual(panic);
    }));
}
