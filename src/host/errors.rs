//! Standard error, where a message starts on a fresh line whatever the program left open.

use std::fmt::Display;
use std::io::{self, Write};
use std::sync::LazyLock;
use std::sync::atomic::{AtomicBool, Ordering};

use same_file::Handle;

static IS_IN_MID_LINE: AtomicBool = AtomicBool::new(false);
static HAS_STATUS: AtomicBool = AtomicBool::new(false);

/// Returns to the start of the line, and empties it.
const ERASE: &str = "\r\x1b[K";

/// Whether both streams go to one terminal, pipe or file.
pub(super) static IS_SHARED: LazyLock<bool> = LazyLock::new(|| {
    let streams = Handle::stdout().and_then(|output| Ok(output == Handle::stderr()?));
    streams.unwrap_or(false)
});

/// Notes bytes that have gone where standard error goes.
pub(super) fn follow(bytes: &[u8]) {
    if let Some(&last) = bytes.last() {
        IS_IN_MID_LINE.store(last != b'\n', Ordering::Relaxed);
    }
}

/// Writes what a program sends to standard error.
pub(super) fn write(bytes: &[u8]) -> io::Result<()> {
    follow(bytes);
    io::stderr().write_all(bytes)
}

/// Writes whole lines of our own. It does not allocate.
pub(crate) fn tell(lines: impl Display) {
    erase_status();
    let is_open = IS_IN_MID_LINE.swap(false, Ordering::Relaxed);
    let start = if is_open { "\n" } else { "" };
    // If standard error is closed, the exit status is all that is left to say it with.
    let _ = write!(io::stderr(), "{start}{lines}");
}

/// Writes a line that the next one replaces. It is cut at the terminal's edge, so as to stay one.
pub(super) fn show_status(text: impl Display) {
    HAS_STATUS.store(true, Ordering::Relaxed);
    let line = format!("{ERASE}\x1b[?7l{text}\x1b[?7h");
    let _ = io::stderr().write_all(line.as_bytes());
}

pub(super) fn erase_status() {
    if HAS_STATUS.swap(false, Ordering::Relaxed) {
        let _ = io::stderr().write_all(ERASE.as_bytes());
    }
}
