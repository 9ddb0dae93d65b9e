//! Bounds the time and memory of the whole process, whatever it is busy with.
//!
//! The machine stops by itself when it is interrupted, and can then say where it was. Everything
//! else (a parser, one huge multiplication, a read that blocks) is ended from outside: by the
//! [`watchdog`] for time, and by the [`allocator`] for memory.

mod allocator;
mod quantities;
mod stop;
mod watchdog;

use std::io;
use std::panic;
use std::time::Duration;

use anyhow::anyhow;

use self::quantities::Size;
use self::stop::Cause;
pub(crate) use self::stop::yield_to_a_stop;
pub(crate) use self::watchdog::{expired_timeout, interrupt, with_own_clock};
use crate::diagnostic::Diagnostic;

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
        if let Some(size) = self.max_memory {
            allocator::set_limit(size);
        }
        match (self.timeout, self.max_memory) {
            (None, None) => Ok(()),
            (timeout, size) => watchdog::start(timeout, size),
        }
    }
}

/// The diagnostic for work that was interrupted after `timeout`.
pub(crate) fn timed_out(timeout: Duration) -> Diagnostic {
    let cause = Cause::Timeout(timeout);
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
