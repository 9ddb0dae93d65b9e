//! Makes a half-typed program parse, so that an editor has the rest of it.
//!
//! Around each error it blanks the words that let the parser read the most, or failing that
//! all the rest, and at the end it closes what is open. So all that is kept stays at its offset.

use std::ops::Range;

use super::chart;
use crate::budget::Budget;
use crate::grammar::{Grammar, StateId, SymbolId, token_of};
use crate::scanner::{Input, Scanner};

/// How many words on each side of an error may go one by one, and how many whole lines.
const MOST_WORDS: usize = 5;
const MOST_LINES: usize = 3;
const MOST_CLOSERS: usize = 32;
/// What may go on a text that ends too soon, best first.
const CLOSERS: [&str; 5] = [")", "]", "}", "end", ";"];

/// A text that parses, and the ranges in which it is not the program.
pub(crate) struct Mended {
    pub(crate) text: String,
    pub(crate) changes: Vec<Range<usize>>,
}

/// A text with any closers that it needs, or else the offset of its error.
type Attempt = Result<String, usize>;

struct Mender<'a> {
    grammar: &'a Grammar,
    root: StateId,
    budget: &'a Budget,
}

/// Mends `program` as a phrase of `sort`, if one budget suffices for all the trials.
pub(crate) fn mend(grammar: &Grammar, sort: SymbolId, program: &str) -> Option<Mended> {
    let (root, budget) = (grammar.root(sort), &Budget::for_text(program.len()));
    let mender = Mender {
        grammar,
        root,
        budget,
    };
    let (mut kept, mut changes) = (program.to_owned(), Vec::new());
    let mut outcome = mender.attempt(kept.clone());
    while let Err(error) = outcome {
        let cut;
        (cut, outcome) = (mender.best(&kept, error, cuts(&kept, error)))
            .or_else(|| mender.best(&kept, error, tails(&kept, error)))?;
        kept = blanked(&kept, &cut);
        changes.push(cut);
    }
    let text = outcome.ok()?;
    changes.push(program.len()..text.len());
    Some(Mended { text, changes })
}

impl Mender<'_> {
    /// Of the cuts that get past `error`, the first with which the most text is read.
    fn best(
        &self,
        text: &str,
        error: usize,
        cuts: Vec<Range<usize>>,
    ) -> Option<(Range<usize>, Attempt)> {
        let (mut best, mut most) = (None, 0);
        for cut in cuts {
            // Copying the text is work too.
            self.budget.spend(1 + text.len() / 64).then_some(())?;
            let attempt = self.attempt(blanked(text, &cut));
            let (is_whole, reached) = match attempt {
                // To come straight to what follows the cut is no progress.
                Err(next) if next <= cut.end.max(error) => continue,
                Err(next) if text[cut.end..next].trim().is_empty() => continue,
                Err(next) => (false, next),
                Ok(_) => (true, text.len() + 1),
            };
            if reached - cut.len() > most {
                (most, best) = (reached - cut.len(), Some((cut, attempt)));
            }
            if is_whole {
                break;
            }
        }
        best
    }

    fn attempt(&self, mut text: String) -> Attempt {
        let (grammar, length) = (self.grammar, text.len());
        for _ in 0..MOST_CLOSERS {
            let input = Input {
                text: &text,
                holes: None,
            };
            let outcome = chart::parse(grammar, self.root, input, self.budget, true);
            if outcome.root.is_some() {
                return Ok(text);
            }
            let mut scanner = Scanner::new(grammar, input, self.budget);
            let error = scanner.next_start(outcome.progress.offset, true) as usize;
            let expected = grammar.sets.members(outcome.progress.expected);
            let is_expected = |closer: &&str| {
                let mut tokens = expected.iter().copied().filter_map(token_of);
                tokens.any(|token| grammar[token].literal() == Some(closer))
            };
            match CLOSERS.into_iter().find(is_expected) {
                Some(closer) if error == text.len() => text.extend(["\n", closer]),
                _ => return Err(error.min(length)),
            }
        }
        Err(length)
    }
}

/// The ranges around an error that may be at fault, shortest first.
fn cuts(text: &str, error: usize) -> Vec<Range<usize>> {
    let is_word = |it: char| it.is_alphanumeric() || it == '_';
    let word_back = |&at: &usize| {
        let before = text[..at].trim_end();
        let last = before.chars().next_back()?;
        Some((before.trim_end_matches(is_word).len()).min(before.len() - last.len_utf8()))
    };
    let word_on = |&at: &usize| {
        let after = text[at..].trim_start();
        let first = after.chars().next()?;
        let rest = (after.trim_start_matches(is_word).len()).min(after.len() - first.len_utf8());
        Some(text.len() - rest)
    };
    let line_back = |&at: &usize| Some(text[..at].trim_end().rfind('\n').map_or(0, |at| at + 1));
    let line_on = |&at: &usize| {
        let after = text[at..].trim_start();
        Some(text.len() - after.len() + after.find('\n').unwrap_or(after.len()))
    };
    let reached = |step: &dyn Fn(&usize) -> Option<usize>, most: usize| {
        Vec::from_iter(std::iter::successors(Some(error), step).take(most + 1))
    };
    let starts = [
        reached(&word_back, MOST_WORDS),
        reached(&line_back, MOST_LINES),
    ]
    .concat();
    let ends = [reached(&word_on, MOST_WORDS), reached(&line_on, MOST_LINES)].concat();
    let pairs = (starts.iter()).flat_map(|&start| ends.iter().map(move |&end| start..end));
    let mut cuts = Vec::from_iter(pairs.filter(|cut| !cut.is_empty()));
    cuts.sort_by_key(|cut| (cut.len(), cut.start));
    cuts.dedup();
    cuts
}

/// The ranges from the start of a line before an error to the end, shortest first.
fn tails(text: &str, error: usize) -> Vec<Range<usize>> {
    let lines = text[..error].rmatch_indices('\n');
    Vec::from_iter(lines.map(|(start, _)| start..text.len()))
}

/// Line ends stay, since they may end comments.
fn blanked(text: &str, cut: &Range<usize>) -> String {
    let blank = |byte| if byte == b'\n' { '\n' } else { ' ' };
    let blanks = String::from_iter(text[cut.clone()].bytes().map(blank));
    [&text[..cut.start], &blanks, &text[cut.end..]].concat()
}
