//! Lines and columns for spans, each worked out once.

use std::collections::HashMap;

use funcons::Span;

use super::Sources;

/// Lines and columns count from one, and columns count characters.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(crate) span: Span,
    pub(crate) line: usize,
    pub(crate) column: usize,
}

pub(crate) struct Positions<'a> {
    sources: &'a Sources,
    known: HashMap<Span, Position>,
}

impl<'a> Positions<'a> {
    pub(crate) fn new(sources: &'a Sources) -> Self {
        Self {
            sources,
            known: HashMap::new(),
        }
    }

    pub(crate) fn of(&mut self, span: Span) -> Position {
        *self.known.entry(span).or_insert_with(|| {
            let (line, column) = self.sources.position(span);
            Position { span, line, column }
        })
    }
}
