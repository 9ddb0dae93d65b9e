//! Parses a program, or the phrase in a rule, by the grammar as it is written.
//!
//! [`chart`] finds every reading that the priorities allow. [`readings`] makes them into phrases,
//! and drops those that [`preference`] finds worse than another. A phrase that still has several is
//! left open, since they may all translate to one term.

mod chart;
mod lookahead;
mod preference;
mod readings;

use std::ops::Range;

use funcons::Span;

use self::chart::Progress;
use self::readings::Readings;
use crate::budget::Budget;
use crate::error::Error;
use crate::grammar::{Grammar, StateId, SymbolId, token_of};
use crate::phrases::{PhraseId, Phrases, abbreviate};
use crate::scanner::{Input, Scanner};

/// The most tokens that a message lists as expected.
const MOST_EXPECTED: usize = 40;

/// Why a text is not a phrase.
pub(crate) struct Refusal {
    root: StateId,
    cause: Cause,
}

enum Cause {
    Syntax(Progress),
    /// The budget was spent, after these bytes had been read in several ways.
    Overwhelmed(Range<u32>),
}

/// Adds `input`, which `phrases` has as its program, as a phrase of `sort`.
///
/// The grammar must have no cycle.
pub(crate) fn parse(
    phrases: &mut Phrases,
    sort: SymbolId,
    input: Input,
    budget: &Budget,
) -> Result<PhraseId, Refusal> {
    let grammar = phrases.grammar;
    let root = grammar.root(sort);
    let outcome = chart::parse(grammar, root, input, budget, true);
    let mut readings = Readings::new(&outcome.forest, phrases, budget);
    let phrase = match outcome.root {
        Some(entry) => (readings.phrase(entry)).and_then(|whole| phrases.children(whole).next()),
        None => {
            let start = Scanner::new(grammar, input, budget).next_start(0, true);
            (start as usize == input.text.len())
                .then(|| readings.empty(sort, start))
                .flatten()
        }
    };
    let Progress { offset, .. } = outcome.progress;
    let ambiguous = outcome
        .ambiguous
        .map(|entry| &outcome.forest.entries[entry]);
    let cause = match phrase {
        _ if budget.is_spent() => {
            Cause::Overwhelmed(ambiguous.map_or(offset..offset, |entry| entry.start..entry.end))
        }
        Some(phrase) => return Ok(phrase),
        None => Cause::Syntax(outcome.progress),
    };
    Err(Refusal { root, cause })
}

impl Refusal {
    /// The offset up to which the text made sense.
    pub(crate) fn offset(&self) -> u32 {
        match &self.cause {
            Cause::Syntax(progress) => progress.offset,
            Cause::Overwhelmed(extent) => extent.start,
        }
    }

    pub(crate) fn explain(&self, grammar: &Grammar, text: &str, source: u32) -> Error {
        let progress = match self.cause {
            Cause::Syntax(progress) => progress,
            Cause::Overwhelmed(Range { start, end }) => {
                return overwhelmed(Span { source, start, end });
            }
        };
        let (input, budget) = (Input { text, holes: None }, Budget::for_text(text.len()));
        let allows_layout = grammar
            .sets
            .overlap(progress.expected, grammar.lookaheads[1]);
        let start =
            Scanner::new(grammar, input, &budget).next_start(progress.offset, allows_layout);
        let rest = &text[start as usize..];
        let found = first_word(rest);
        // At the end of the text, the place to look at is the end of the last token.
        let start = if rest.is_empty() {
            progress.offset
        } else {
            start
        };
        let span = Span {
            source,
            start,
            end: start + found.len() as u32,
        };
        // Its `/` may have been taken for an operator.
        let opening =
            start - u32::from(text[..start as usize].ends_with('/') && rest.starts_with('*'));
        let comment = text[opening as usize..].strip_prefix("/*");
        if grammar.comments.is_none() && comment.is_some_and(|inside| !inside.contains("*/")) {
            let (start, end) = (opening, opening + 2);
            return Error::new("this comment is never closed", Span { source, start, end });
        }
        let found = match found.chars().next() {
            None => "end of the text".into(),
            Some(first) if !first.is_alphanumeric() && !first.is_ascii_graphic() => {
                funcons::syntax::describe_character(first)
            }
            Some(_) => format!("`{}`", abbreviate(found)),
        };
        let mut error = Error::new(format!("syntax error: unexpected {found}"), span);
        error
            .notes
            .extend(expected(grammar, progress).map(|list| format!("expected {list}")));
        // This parse may be cubic, so it gets no more than the least budget.
        let unfiltered = chart::parse(grammar, self.root, input, &Budget::for_text(0), false);
        if unfiltered.root.is_some() || unfiltered.progress.offset > progress.offset {
            error = error.note(
                "the grammar has this form, but its priorities or associativity exclude it here",
            );
        }
        error
    }
}

/// The error for a text that the budget does not suffice for.
pub(crate) fn overwhelmed(span: Span) -> Error {
    Error::new("the grammar reads this in too many ways to go on", span)
        .note("declare associativity and priorities under `Syntax SDF`; `funcons check` lists the operators that lack them")
}

/// The word or the one other character that `text` starts with.
fn first_word(text: &str) -> &str {
    let after = text.trim_start_matches(|next: char| next.is_alphanumeric() || next == '_');
    &text[..text.ceil_char_boundary((text.len() - after.len()).max(1))]
}

/// Lists sorts first, and then literals in the order of the grammar.
fn expected(grammar: &Grammar, progress: Progress) -> Option<String> {
    let mut tokens = Vec::from_iter(
        grammar
            .sets
            .members(progress.expected)
            .into_iter()
            .map(token_of),
    );
    tokens.dedup();
    tokens
        .sort_by_key(|token| token.map_or(2, |token| u8::from(grammar[token].literal().is_some())));
    let name = |token: Option<SymbolId>| match token.map(|token| &grammar[token]) {
        None => "the end of the text".into(),
        Some(own) => match own
            .literal()
            .filter(|text| !text.contains(char::is_control))
        {
            Some(text) => format!("`{text}`"),
            None => own.name.clone(),
        },
    };
    let mut names = Vec::from_iter(tokens.iter().take(MOST_EXPECTED).copied().map(name));
    let last = match tokens.len() - names.len() {
        0 => names.pop()?,
        more => format!("one of {more} more"),
    };
    Some(match names.is_empty() {
        true => last,
        false => format!("{} or {last}", names.join(", ")),
    })
}
