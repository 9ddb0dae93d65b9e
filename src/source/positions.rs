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
    /// By source, the offset at which each line starts.
    line_starts: HashMap<u32, Vec<usize>>,
    known: HashMap<Span, Position>,
}

impl<'a> Positions<'a> {
    pub(crate) fn new(sources: &'a Sources) -> Self {
        Self {
            sources,
            line_starts: HashMap::new(),
            known: HashMap::new(),
        }
    }

    pub(crate) fn of(&mut self, span: Span) -> Position {
        *self.known.entry(span).or_insert_with(|| {
            let text = self.sources.text(span.source);
            let starts = self.line_starts.entry(span.source).or_insert_with(|| {
                let later = text.match_indices('\n').map(|(at, _)| at + 1);
                std::iter::once(0).chain(later).collect()
            });
            let offset = span.start as usize;
            let line = starts.partition_point(|&start| start <= offset);
            let before = text.get(starts[line - 1]..offset).unwrap_or_default();
            let column = before.chars().count() + 1;
            Position { span, line, column }
        })
    }
}
