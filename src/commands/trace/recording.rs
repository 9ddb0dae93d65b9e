//! Keeps the rows of one level, for JSON or for a page.

use std::io;

use super::level::View;
use super::row::{Outcome, Row};
use crate::host::Stdio;

/// The most bytes kept of the program's output.
const OUTPUT_LIMIT: usize = 4 << 20;

#[derive(Default)]
pub(super) struct Recording {
    /// In the order in which they begin. Each is filled in when it ends.
    entries: Vec<Option<Entry>>,
    /// The indices of the unfinished rows.
    open: Vec<usize>,
    pub(super) output: Vec<Output>,
    output_length: usize,
    /// What has been left out.
    pub(super) notes: Vec<String>,
    /// Whether rows have been.
    pub(super) is_cut: bool,
}

pub(super) struct Entry {
    pub(super) parent: Option<usize>,
    pub(super) row: Row,
    pub(super) outcome: Outcome,
}

pub(super) struct Output {
    pub(super) parent: Option<usize>,
    /// How many rows had begun.
    pub(super) before: usize,
    pub(super) bytes: Vec<u8>,
}

impl Recording {
    pub(super) fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.entries.iter().flatten()
    }
}

impl View for Recording {
    fn enter(&mut self, _: &[Row], _: &mut Stdio) -> io::Result<()> {
        self.open.push(self.entries.len());
        self.entries.push(None);
        Ok(())
    }

    fn leave(&mut self, row: Row, outcome: Outcome, _: &mut Stdio) -> io::Result<()> {
        if let Some(index) = self.open.pop() {
            self.entries[index] = Some(Entry {
                parent: self.open.last().copied(),
                row,
                outcome,
            });
        }
        Ok(())
    }

    fn output(&mut self, _: &[Row], bytes: &[u8], _: &mut Stdio) -> io::Result<()> {
        let Some(room) = OUTPUT_LIMIT.checked_sub(self.output_length) else {
            return Ok(());
        };
        self.output_length += bytes.len();
        if bytes.len() > room {
            let size = OUTPUT_LIMIT >> 20;
            let note = format!("the output after the first {size} MiB is left out");
            self.notes.push(note);
        }
        let kept = bytes.get(..room).unwrap_or(bytes);
        let (parent, before) = (self.open.last().copied(), self.entries.len());
        match self.output.last_mut() {
            Some(last) if (last.parent, last.before) == (parent, before) => last.bytes.extend(kept),
            _ => self.output.push(Output {
                parent,
                before,
                bytes: kept.to_vec(),
            }),
        }
        Ok(())
    }

    fn cut(&mut self, _: &[Row], limit: usize, _: &mut Stdio) -> io::Result<()> {
        let note = format!("the steps after the first {limit} are left out");
        self.notes.push(note);
        self.is_cut = true;
        Ok(())
    }
}
