//! A line on the terminal that says how far a long job has come.

use std::io::{self, IsTerminal};
use std::sync::Once;
use std::thread;
use std::time::{Duration, Instant};

use signal_hook::consts::SIGINT;
use signal_hook::iterator::Signals;
use signal_hook::low_level::emulate_default_handler;

use super::errors;

/// A job that ends sooner shows nothing.
const DELAY: Duration = Duration::from_millis(500);
const PERIOD: Duration = Duration::from_millis(100);

/// Shows nothing unless standard error is a terminal, and leaves nothing behind.
pub(crate) struct StatusLine {
    /// When it is next to be drawn, if ever.
    due: Option<Instant>,
}

impl StatusLine {
    pub(crate) fn new() -> Self {
        let can_erase = std::env::var_os("TERM").is_none_or(|name| name != "dumb");
        Self {
            due: (can_erase && io::stderr().is_terminal()).then(|| Instant::now() + DELAY),
        }
    }

    pub(crate) fn show(&mut self, text: impl FnOnce() -> String) {
        if let Some(due) = self.due.as_mut().filter(|due| **due <= Instant::now()) {
            static WATCH: Once = Once::new();
            // Without it, the worst is a line left on the screen.
            WATCH.call_once(|| _ = erase_on_interrupt());
            *due = Instant::now() + PERIOD;
            errors::show_status(text());
        }
    }
}

impl Drop for StatusLine {
    fn drop(&mut self) {
        errors::erase_status();
    }
}

/// Lets Ctrl-C end the process as it would have, but with the line erased.
fn erase_on_interrupt() -> io::Result<()> {
    let mut signals = Signals::new([SIGINT])?;
    let watcher = thread::Builder::new().spawn(move || {
        signals.forever().try_for_each(|signal| {
            let _no_more_lines = io::stderr().lock();
            errors::erase_status();
            emulate_default_handler(signal)
        })
    });
    watcher.map(drop)
}
