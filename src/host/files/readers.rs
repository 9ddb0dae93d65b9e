//! The files that are open for input.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};

use funcons::Value;

use crate::host::input;
use crate::host::system::{self, BUFFER_SIZE, Trouble};

#[derive(Default)]
pub(super) struct Readers(BTreeMap<i64, Reader>);

impl Readers {
    pub(super) fn add(&mut self, number: i64, file: File) {
        let buffer = BufReader::with_capacity(BUFFER_SIZE, file);
        let position = 0;
        self.0.insert(number, Reader { buffer, position });
    }

    pub(super) fn get(&mut self, number: i64) -> io::Result<&mut Reader> {
        self.0
            .get_mut(&number)
            .ok_or_else(|| Trouble::Closed.into())
    }

    pub(super) fn close(&mut self, number: i64) {
        self.0.remove(&number);
    }
}

pub(super) struct Reader {
    buffer: BufReader<File>,
    position: i64,
}

impl Reader {
    pub(super) fn take_some(&mut self, most: usize) -> io::Result<Value> {
        input::some(self, most)
    }

    pub(super) fn take_line(&mut self) -> io::Result<Value> {
        Ok(input::line(self)?.map_or(Value::NULL, |line| Value::from_bytes(&line)))
    }

    pub(super) fn position(&self) -> i64 {
        self.position
    }

    pub(super) fn length(&self) -> io::Result<i64> {
        system::length(self.buffer.get_ref())
    }

    pub(super) fn seek(&mut self, offset: i64) -> io::Result<()> {
        system::seek(&mut self.buffer, offset).map(|()| self.position = offset)
    }
}

impl Read for Reader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(buffer)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Reader {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.buffer.fill_buf()
    }

    fn consume(&mut self, count: usize) {
        self.position = self.position.saturating_add_unsigned(count as u64);
        self.buffer.consume(count);
    }
}
