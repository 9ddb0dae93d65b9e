//! Standard input, as a stream whose waits for a terminal can be interrupted.

use std::io::{self, BufRead, Read, StdinLock};
use std::sync::atomic::AtomicBool;

use same_file::Handle;

use super::{system, terminal};

#[derive(Default)]
pub(super) struct Progress {
    /// How many bytes are in the buffer, where a wait for the terminal would not see them.
    unread: usize,
    /// The offset of the next byte.
    pub(super) position: i64,
}

pub(super) struct Stdin<'a> {
    lock: StdinLock<'static>,
    interrupt: Option<&'a AtomicBool>,
    progress: &'a mut Progress,
}

impl<'a> Stdin<'a> {
    pub(super) fn lock(interrupt: Option<&'a AtomicBool>, progress: &'a mut Progress) -> Self {
        Self {
            lock: io::stdin().lock(),
            interrupt,
            progress,
        }
    }

    /// Moves to an offset, if the input is a file.
    pub(super) fn seek(&mut self, offset: i64) -> io::Result<()> {
        system::seek(Handle::stdin()?.as_file_mut(), offset)?;
        self.consume(self.progress.unread);
        self.progress.position = offset;
        Ok(())
    }
}

impl Read for Stdin<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Stdin<'_> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        if let (Some(interrupt), 0) = (self.interrupt, self.progress.unread) {
            terminal::await_line(interrupt)?;
        }
        let buffer = self.lock.fill_buf()?;
        self.progress.unread = buffer.len();
        Ok(buffer)
    }

    fn consume(&mut self, count: usize) {
        let Progress { unread, position } = self.progress;
        *unread = unread.saturating_sub(count);
        *position = position.saturating_add_unsigned(count as u64);
        self.lock.consume(count);
    }
}
