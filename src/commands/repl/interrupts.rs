//! Ctrl-C: stops the phrase that is running, and not the process.

use std::io;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use signal_hook::consts::SIGINT;
use signal_hook::flag;

use crate::bounds;

pub(super) struct Interrupts {
    /// The flag that the machine polls, which the bounds raise too.
    pub(super) requested: Arc<AtomicBool>,
    /// Whether the signal ends the process, as it should while a script is waited for.
    is_fatal: Arc<AtomicBool>,
    is_interactive: bool,
}

impl Interrupts {
    pub(super) fn catch(is_interactive: bool) -> io::Result<Self> {
        let requested = bounds::interrupt();
        let is_fatal = Arc::new(AtomicBool::new(!is_interactive));
        flag::register_conditional_default(SIGINT, Arc::clone(&is_fatal))?;
        flag::register(SIGINT, Arc::clone(&requested))?;
        Ok(Self {
            requested,
            is_fatal,
            is_interactive,
        })
    }

    /// Calls `run`, which sees only the requests made in the meantime.
    pub(super) fn during<T>(&self, run: impl FnOnce() -> T) -> T {
        self.requested.store(false, Ordering::SeqCst);
        self.is_fatal.store(false, Ordering::SeqCst);
        let result = bounds::with_allowance(Arc::clone(&self.requested), run);
        self.is_fatal.store(!self.is_interactive, Ordering::SeqCst);
        result
    }
}
