//! Standard input, as a stream whose waits for a terminal can be interrupted.

use std::io::{self, BufRead, Read, StdinLock};
use std::sync::atomic::AtomicBool;

use super::terminal;

pub(super) struct Stdin<'a> {
    lock: StdinLock<'static>,
    interrupt: Option<&'a AtomicBool>,
    /// How many bytes are in the buffer, where a wait for the terminal would not see them.
    unread: &'a mut usize,
}

impl<'a> Stdin<'a> {
    pub(super) fn lock(interrupt: Option<&'a AtomicBool>, unread: &'a mut usize) -> Self {
        Self {
            lock: io::stdin().lock(),
            interrupt,
            unread,
        }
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
        if let (Some(interrupt), 0) = (self.interrupt, *self.unread) {
            terminal::await_line(interrupt)?;
        }
        let buffer = self.lock.fill_buf()?;
        *self.unread = buffer.len();
        Ok(buffer)
    }

    fn consume(&mut self, count: usize) {
        *self.unread = self.unread.saturating_sub(count);
        self.lock.consume(count);
    }
}
