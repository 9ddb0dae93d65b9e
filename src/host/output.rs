//! Standard output, buffered for speed but never for long.

use std::io::{self, IsTerminal, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

const CAPACITY: usize = 32 << 10;
/// The longest that output waits in the buffer while the program computes.
const PATIENCE: Duration = Duration::from_millis(50);

pub(super) struct Output {
    buffer: Arc<Mutex<Buffer>>,
    is_terminal: bool,
    /// Whether a thread empties the buffer now and then; `None` until there is output.
    is_watched: Option<bool>,
}

#[derive(Default)]
struct Buffer {
    bytes: Vec<u8>,
    /// What went wrong in the background, for the next write to report.
    failure: Option<io::Error>,
}

impl Buffer {
    fn flush(&mut self) -> io::Result<()> {
        if let Some(failure) = self.failure.take() {
            return Err(failure);
        }
        let mut stdout = io::stdout().lock();
        let written = stdout.write_all(&self.bytes).and_then(|()| stdout.flush());
        self.bytes.clear();
        written
    }
}

fn lock(buffer: &Mutex<Buffer>) -> MutexGuard<'_, Buffer> {
    buffer.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Output {
    pub(super) fn new() -> Self {
        Self {
            buffer: Arc::default(),
            is_terminal: io::stdout().is_terminal(),
            is_watched: None,
        }
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let is_watched = *self.is_watched.get_or_insert_with(|| watch(&self.buffer));
        let mut buffer = lock(&self.buffer);
        buffer.bytes.extend_from_slice(bytes);
        let is_due = buffer.bytes.len() >= CAPACITY || self.is_terminal && bytes.contains(&b'\n');
        if is_due || !is_watched || buffer.failure.is_some() {
            buffer.flush()?;
        }
        Ok(())
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        lock(&self.buffer).flush()
    }
}

/// Starts a thread that empties `buffer` for as long as it exists, and says whether that worked.
fn watch(buffer: &Arc<Mutex<Buffer>>) -> bool {
    let buffer = Arc::downgrade(buffer);
    let empty_periodically = move || {
        loop {
            thread::sleep(PATIENCE);
            let Some(buffer) = buffer.upgrade() else {
                break;
            };
            let mut buffer = lock(&buffer);
            buffer.failure = buffer.flush().err();
        }
    };
    thread::Builder::new().spawn(empty_periodically).is_ok()
}
