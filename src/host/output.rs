//! Standard output, buffered for speed but never for long.

use std::io::{self, IsTerminal, Write};
use std::time::{Duration, Instant};

const CAPACITY: usize = 32 << 10;
/// The longest that output waits in the buffer while the program computes.
const PATIENCE: Duration = Duration::from_millis(50);

pub(super) struct Output {
    bytes: Vec<u8>,
    is_terminal: bool,
    /// Since when the buffer has been seen to hold something.
    waiting_since: Option<Instant>,
}

impl Output {
    pub(super) fn new() -> Self {
        Self {
            bytes: Vec::new(),
            is_terminal: io::stdout().is_terminal(),
            waiting_since: None,
        }
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        self.bytes.extend_from_slice(bytes);
        let is_due = self.bytes.len() >= CAPACITY || self.is_terminal && bytes.contains(&b'\n');
        if is_due { self.flush() } else { Ok(()) }
    }

    pub(super) fn flush_if_overdue(&mut self) -> io::Result<()> {
        let is_overdue = !self.bytes.is_empty()
            && self
                .waiting_since
                .get_or_insert_with(Instant::now)
                .elapsed()
                > PATIENCE;
        if is_overdue { self.flush() } else { Ok(()) }
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(&self.bytes).and_then(|()| stdout.flush());
        self.bytes.clear();
        self.waiting_since = None;
        written
    }
}
