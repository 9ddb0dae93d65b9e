//! The part of a source that a diagnostic shows: one line, or a window of a long one.

use std::ops::Range;

use miette::{MietteError, MietteSpanContents, SourceCode, SourceSpan, SpanContents};

use crate::source::Source;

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
            .split_at_checked(span.start)
            .unwrap_or((&source.text, ""));
        let before = earlier.rsplit('\n').next().unwrap_or_default();
        let after = later.lines().next().unwrap_or_default();
        let column = before.chars().count();

        let mut window = String::from(if column > BEFORE { "..." } else { "" });
        window.extend(
            before
                .chars()
                .skip(column.saturating_sub(BEFORE))
                .map(visible),
        );
        let mut underlined = window.len()..window.len();
        let mut characters = after.char_indices();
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
            name: source.name.clone(),
            line: earlier.matches('\n').count(),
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
