//! The part of a source that a diagnostic shows: one line, or a window of a long one.

use std::ops::Range;

use miette::{MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use crate::source::{Source, printable};

/// The most characters shown before the underline, and from its start.
const BEFORE: usize = 60;
const AFTER: usize = 100;

#[derive(Debug)]
pub(super) struct Excerpt {
    name: String,
    /// Counted from zero, like `column`, which is in characters.
    line: usize,
    column: usize,
    window: String,
    /// Bytes of `window`.
    pub(super) underlined: Range<usize>,
}

impl Excerpt {
    pub(super) fn new(source: &Source, span: Range<usize>) -> Self {
        let (earlier, later) = source
            .text
            .split_at(source.text.floor_char_boundary(span.start));
        let (line, column) = source.position(span.start);
        let (line, column) = (line - 1, column - 1);

        let mut window = String::from(if column > BEFORE { "..." } else { "" });
        let before = Vec::from_iter(earlier.chars().rev().take(column.min(BEFORE)));
        window.extend(before.into_iter().rev().map(visible));
        let mut underlined = window.len()..window.len();
        let mut characters = later
            .char_indices()
            .take_while(|&(_, character)| character != '\n')
            .fuse();
        for (offset, character) in characters.by_ref().take(AFTER) {
            window.push(visible(character));
            if offset < span.len().max(1) {
                underlined.end = window.len();
            }
        }
        // The space gives the end of a line a place to be underlined.
        window.push_str(if characters.next().is_some() {
            "..."
        } else {
            " "
        });
        underlined.end += usize::from(underlined.is_empty());
        Self {
            name: printable(&source.name),
            line,
            column,
            window,
            underlined,
        }
    }
}

/// Keeps control characters in a source from reaching the terminal.
fn visible(character: char) -> char {
    if character.is_control() && character != '\t' {
        char::REPLACEMENT_CHARACTER
    } else {
        character
    }
}

impl SourceCode for Excerpt {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        Ok(Box::new(MietteSpanContents::new_named(
            self.name.clone(),
            self.window.as_bytes(),
            (0..self.window.len()).into(),
            self.line,
            self.column,
            1,
        )))
    }
}
