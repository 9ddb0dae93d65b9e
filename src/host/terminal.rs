//! Waits for typed input in a way that Ctrl-C can end. A plain read carries on after a signal.

use std::io;
use std::sync::atomic::{AtomicBool, Ordering};

/// Returns when a line has been typed, and gives an error as soon as `interrupt` is raised.
pub(super) fn await_line(interrupt: &AtomicBool) -> io::Result<()> {
    while !interrupt.load(Ordering::SeqCst) {
        if line_arrives_soon() {
            return Ok(());
        }
    }
    Err(io::Error::other(Interrupted))
}

#[derive(Debug, thiserror::Error)]
#[error("interrupted")]
struct Interrupted;

/// Whether `error` says that a wait for input was interrupted.
pub(crate) fn is_interruption(error: &io::Error) -> bool {
    error
        .get_ref()
        .is_some_and(|cause| cause.is::<Interrupted>())
}

/// Any trouble with the terminal counts as a line, and is left for the read to report.
#[cfg(unix)]
fn line_arrives_soon() -> bool {
    use std::os::fd::AsFd;

    use nix::errno::Errno;
    use nix::poll::{PollFd, PollFlags, poll};

    const MILLISECONDS: u8 = 50;
    let stdin = io::stdin();
    let mut watched = [PollFd::new(stdin.as_fd(), PollFlags::POLLIN)];
    !matches!(poll(&mut watched, MILLISECONDS), Ok(0) | Err(Errno::EINTR))
}

#[cfg(not(unix))]
fn line_arrives_soon() -> bool {
    true
}
