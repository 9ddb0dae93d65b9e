//! Standard output, buffered for speed but never for long.

use std::io::{self, IsTerminal, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use super::errors;

const CAPACITY: usize = 32 << 10;
/// The longest that output waits in the buffer while the program computes.
const PATIENCE: Duration = Duration::from_millis(50);

/// Shared, so that whichever thread ends the process can write it out.
/// That may happen inside the allocator, so nothing allocates while holding the lock.
static BUFFER: Mutex<Buffer> = Mutex::new(Buffer {
    bytes: [0; CAPACITY],
    length: 0,
});

/// How many bytes have left the buffer, or passed it by.
static SENT: AtomicUsize = AtomicUsize::new(0);

struct Buffer {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl Buffer {
    fn lock() -> MutexGuard<'static, Self> {
        BUFFER.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn flush(&mut self) -> io::Result<()> {
        match std::mem::take(&mut self.length) {
            0 => Ok(()),
            length => write_through(&self.bytes[..length]),
        }
    }
}

fn write_through(bytes: &[u8]) -> io::Result<()> {
    SENT.fetch_add(bytes.len(), Ordering::Relaxed);
    if *errors::IS_SHARED {
        errors::follow(bytes);
    }
    let mut stdout = io::stdout().lock();
    stdout.write_all(bytes).and_then(|()| stdout.flush())
}

/// How many bytes have been written so far.
pub(super) fn position() -> usize {
    Buffer::lock().length + SENT.load(Ordering::Relaxed)
}

/// Writes what is waiting, and holds back all later output: the process is about to end.
pub(crate) fn close_output() {
    let mut buffer = Buffer::lock();
    // The reason for ending matters more than a failure to write.
    let _ = buffer.flush();
    std::mem::forget(buffer);
}

pub(super) struct Output {
    is_terminal: bool,
    /// Since when the buffer has been seen to hold something.
    waiting_since: Option<Instant>,
}

impl Output {
    pub(super) fn new() -> Self {
        LazyLock::force(&errors::IS_SHARED);
        Self {
            // This also makes the one allocation that `io::stdout` needs.
            is_terminal: io::stdout().is_terminal(),
            waiting_since: None,
        }
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let mut buffer = Buffer::lock();
        if buffer.length + bytes.len() > CAPACITY {
            self.waiting_since = None;
            buffer.flush()?;
            if bytes.len() > CAPACITY {
                return write_through(bytes);
            }
        }
        let start = buffer.length;
        buffer.bytes[start..start + bytes.len()].copy_from_slice(bytes);
        buffer.length += bytes.len();
        drop(buffer);
        let is_due = self.is_terminal && bytes.contains(&b'\n');
        if is_due { self.flush() } else { Ok(()) }
    }

    pub(super) fn flush_if_overdue(&mut self) -> io::Result<()> {
        let is_overdue = Buffer::lock().length > 0
            && self
                .waiting_since
                .get_or_insert_with(Instant::now)
                .elapsed()
                > PATIENCE;
        if is_overdue { self.flush() } else { Ok(()) }
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.waiting_since = None;
        Buffer::lock().flush()
    }
}
