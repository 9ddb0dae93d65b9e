//! One tree of rows, the funcons or the calls, within the bounds that the user has set.

use std::io;

use super::frames::Mark;
use super::row::{Outcome, Row, Title};
use super::values::Detail;
use crate::host::Stdio;

/// What is done with the rows. They nest.
pub(super) trait View {
    /// A row begins, inside the `enclosing` ones.
    fn enter(&mut self, enclosing: &[Row], host: &mut Stdio) -> io::Result<()>;
    fn leave(&mut self, row: Row, outcome: Outcome, host: &mut Stdio) -> io::Result<()>;
    /// The program writes to standard output.
    fn output(&mut self, enclosing: &[Row], bytes: &[u8], host: &mut Stdio) -> io::Result<()>;
    /// A row is left out, because `limit` have been shown.
    fn cut(&mut self, enclosing: &[Row], limit: usize, host: &mut Stdio) -> io::Result<()>;
}

/// How many rows to show.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    /// How many levels, counting only the rows that are shown.
    pub(super) depth: usize,
    pub(super) limit: Option<usize>,
}

pub(super) struct Level<'a> {
    extent: Extent,
    view: &'a mut dyn View,
    pub(super) detail: Detail,
    /// The unfinished rows that are shown.
    open: Vec<Row>,
    /// How many rows are unfinished, counting the late ones.
    nesting: usize,
    shown: usize,
    is_cut: bool,
}

impl<'a> Level<'a> {
    pub(super) fn new(extent: Extent, view: &'a mut dyn View, detail: Detail) -> Self {
        Self {
            extent,
            view,
            detail,
            open: Vec::new(),
            nesting: 0,
            shown: 0,
            is_cut: false,
        }
    }

    /// Whether a row that began now would be shown, or would be the first to be left out.
    pub(super) fn has_room(&self) -> bool {
        !self.is_cut && self.nesting < self.extent.depth
    }

    pub(super) fn is_cut(&self) -> bool {
        self.is_cut
    }

    /// The index that the next row will have, if it is shown.
    pub(super) fn next_index(&self) -> Option<usize> {
        (self.has_room() && Some(self.shown) != self.extent.limit).then_some(self.shown)
    }

    pub(super) fn begin(
        &mut self,
        row: impl FnOnce(&Detail) -> Row,
        host: &mut Stdio,
    ) -> io::Result<Mark> {
        let Some(index) = self.next_index() else {
            return self.skip(host);
        };
        self.view.enter(&self.open, host)?;
        self.nesting += 1;
        self.shown += 1;
        let depth = self.open.len();
        self.open.push(Row {
            depth,
            ..row(&self.detail)
        });
        Ok(Mark::Shown(index))
    }

    /// Begins a row for which there is no [index](Self::next_index).
    pub(super) fn skip(&mut self, host: &mut Stdio) -> io::Result<Mark> {
        if self.nesting >= self.extent.depth {
            return Ok(Mark::Unlisted);
        }
        if !std::mem::replace(&mut self.is_cut, true) {
            self.view.cut(&self.open, self.shown, host)?;
        }
        self.nesting += 1;
        Ok(Mark::Late)
    }

    /// Lets `change` bring the innermost row up to date, if its `mark` says that it is shown.
    pub(super) fn revise(&mut self, mark: Mark, change: impl FnOnce(&mut Title, &Detail)) {
        if let (Mark::Shown(_), Some(row)) = (mark, self.open.last_mut()) {
            change(&mut row.title, &self.detail);
        }
    }

    /// Ends the innermost row, which has this `mark`.
    pub(super) fn end(
        &mut self,
        mark: Mark,
        outcome: impl FnOnce(&Detail) -> Outcome,
        host: &mut Stdio,
    ) -> io::Result<()> {
        self.nesting -= usize::from(mark != Mark::Unlisted);
        match self.open.pop_if(|_| matches!(mark, Mark::Shown(_))) {
            Some(row) => self.view.leave(row, outcome(&self.detail), host),
            None => Ok(()),
        }
    }

    pub(super) fn output(&mut self, bytes: &[u8], host: &mut Stdio) -> io::Result<()> {
        self.view.output(&self.open, bytes, host)
    }
}
