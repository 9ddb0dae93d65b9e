//! The files that are open for output.
//!
//! They are shared, so that whichever thread ends the process can write out their buffers. That may
//! happen inside the allocator, so nothing allocates while holding the lock.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::host::system::{self, BUFFER_SIZE, Trouble};

/// In the order of their numbers.
static WRITERS: Mutex<Vec<Writer>> = Mutex::new(Vec::new());

struct Writer {
    number: i64,
    buffer: BufWriter<File>,
    position: i64,
}

fn lock() -> MutexGuard<'static, Vec<Writer>> {
    WRITERS.lock().unwrap_or_else(PoisonError::into_inner)
}

fn index(writers: &[Writer], number: i64) -> Option<usize> {
    (writers.binary_search_by_key(&number, |writer| writer.number)).ok()
}

/// Applies `work` to the file with this number, if it is open.
fn if_open<T>(number: i64, work: impl FnOnce(&mut Writer) -> T) -> Option<T> {
    let mut writers = lock();
    index(&writers, number).map(|index| work(&mut writers[index]))
}

fn with<T>(number: i64, work: impl FnOnce(&mut Writer) -> io::Result<T>) -> io::Result<T> {
    if_open(number, work).unwrap_or_else(|| Err(Trouble::Closed.into()))
}

/// The number must be larger than any before it.
pub(super) fn add(number: i64, file: File) {
    let writer = Writer {
        number,
        buffer: BufWriter::with_capacity(BUFFER_SIZE, file),
        position: 0,
    };
    let count = lock().len();
    let mut longer = Vec::with_capacity(count + 1);
    let mut writers = lock();
    longer.append(&mut writers);
    longer.push(writer);
    std::mem::swap(&mut *writers, &mut longer);
}

pub(super) fn write(number: i64, bytes: &[u8]) -> io::Result<()> {
    with(number, |writer| {
        writer.position = writer.position.saturating_add_unsigned(bytes.len() as u64);
        writer.buffer.write_all(bytes)
    })
}

pub(super) fn flush(number: i64) -> io::Result<()> {
    if_open(number, |writer| writer.buffer.flush()).unwrap_or(Ok(()))
}

pub(super) fn position(number: i64) -> io::Result<i64> {
    with(number, |writer| Ok(writer.position))
}

/// As in OCaml, what waits in the buffer does not count.
pub(super) fn length(number: i64) -> io::Result<i64> {
    with(number, |writer| system::length(writer.buffer.get_ref()))
}

pub(super) fn seek(number: i64, offset: i64) -> io::Result<()> {
    with(number, |writer| {
        system::seek(&mut writer.buffer, offset).map(|()| writer.position = offset)
    })
}

pub(super) fn close(number: i64) -> io::Result<()> {
    let mut writers = lock();
    index(&writers, number).map_or(Ok(()), |index| writers.remove(index).buffer.flush())
}

pub(super) fn flush_all() {
    flush_each(&mut lock());
}

/// Writes what is waiting, and holds back all later output: the process is about to end.
pub(crate) fn close_files() {
    let mut writers = lock();
    flush_each(&mut writers);
    std::mem::forget(writers);
}

/// As OCaml does, it takes the newest first and ignores failures.
fn flush_each(writers: &mut [Writer]) {
    for writer in writers.iter_mut().rev() {
        let _ = writer.buffer.flush();
    }
}
