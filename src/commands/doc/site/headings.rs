//! The headings of a file, as a page has them.

use std::collections::BTreeSet;

use cbs::File;
use cbs::ast::{Block, BlockKind, Item};
use funcons::Span;

use super::html::{Namer, escape};

pub(super) struct Heading {
    pub(super) span: Span,
    /// As in `<h2>`. Only the title of the whole file has 1.
    pub(super) rank: usize,
    pub(super) label: Label,
    pub(super) id: String,
}

/// What follows the `#` signs.
#[derive(Clone, Default)]
pub(super) struct Label {
    /// The `4.1` of `#4.1 Variables`, or nothing.
    pub(super) number: String,
    pub(super) words: String,
}

impl Label {
    pub(super) fn of(line: &str) -> Self {
        let line = line.trim_start_matches('#').trim_end();
        let (first, rest) = line.split_once(char::is_whitespace).unwrap_or(("", line));
        let is_count = |part: &str| part.len() < 2 || part.bytes().all(|own| own.is_ascii_digit());
        let (number, words) = match first.split('.').all(is_count) {
            true => (first, rest),
            false => ("", line),
        };
        let (number, words) = (number.into(), words.trim().replace('`', ""));
        Self { number, words }
    }

    pub(super) fn plain(words: impl Into<String>) -> Self {
        let (number, words) = (String::new(), words.into());
        Self { number, words }
    }

    pub(super) fn text(&self) -> String {
        format!("{} {}", self.number, self.words).trim().into()
    }

    pub(super) fn html(&self) -> String {
        let [number, words] = [&self.number, &self.words].map(|text| escape(text));
        match number.is_empty() {
            true => words,
            false => format!("<span class=\"count\">{number}</span> {words}"),
        }
    }
}

pub(super) fn of(file: &File) -> Vec<Heading> {
    let mut ids = Namer::default();
    let heading = |block: &Block| {
        let BlockKind::Heading(signs) = block.kind else {
            return None;
        };
        let label = Label::of(file.text_at(block.span));
        let rank = signs + label.number.trim_end_matches('.').matches('.').count();
        let (span, id) = (block.span, ids.name("section.", &label.words));
        (!label.words.is_empty()).then_some(Heading {
            span,
            rank,
            label,
            id,
        })
    };
    let mut headings = Vec::from_iter(file.blocks.iter().filter_map(heading));
    let ranks = BTreeSet::from_iter(headings.iter().map(|own| own.rank));
    let has_title = headings.split_first().is_some_and(|(first, others)| {
        opens(file, first) && others.iter().all(|other| other.rank > first.rank)
    });
    for heading in &mut headings {
        heading.rank = 2 - usize::from(has_title) + ranks.range(..heading.rank).take(4).count();
    }
    headings
}

/// Whether `heading` is over all that a file declares and most of its text.
fn opens(file: &File, heading: &Heading) -> bool {
    let items = file.items.iter().zip(&file.spans);
    let mut content = items.filter(|(item, _)| !matches!(item, Item::Language(_)));
    let start = heading.span.start;
    content.clone().next().is_none_or(|(_, first)| {
        // An index has the headings of what it lists.
        let is_index = content.all(|(item, _)| matches!(item, Item::Reference(_)));
        start < first.start && start as usize <= file.text.len() / 2 && !is_index
    })
}
