//! Parses a program, or the phrase in a rule, by the grammar as it is written.
//!
//! [`chart`] finds every reading that the priorities allow. [`readings`] makes them into phrases,
//! and drops those that [`preference`] finds worse than another. A phrase that still has several is
//! left open, since they may all translate to one term.

mod chart;
mod lookahead;
mod preference;
mod readings;
mod recovery;
mod syntax_error;

use std::ops::Range;

use funcons::Span;

use self::chart::Progress;
use self::readings::Readings;
pub(crate) use self::recovery::{Mended, mend};
use self::syntax_error::syntax_error;
use crate::budget::Budget;
use crate::error::Error;
use crate::grammar::{Grammar, StateId, SymbolId};
use crate::phrases::{PhraseId, Phrases};
use crate::scanner::{Input, Scanner};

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
        match self.cause {
            Cause::Syntax(progress) => syntax_error(grammar, self.root, progress, text, source),
            Cause::Overwhelmed(Range { start, end }) => overwhelmed(Span { source, start, end }),
        }
    }
}

/// The error for a text that the budget does not suffice for.
pub(crate) fn overwhelmed(span: Span) -> Error {
    Error::new("the grammar reads this in too many ways to go on", span)
        .note("declare associativity and priorities under `Syntax SDF`")
        .note("`funcons check` lists the operators that lack them")
}
