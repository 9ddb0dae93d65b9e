//! Words why a parse got no further.

use funcons::Span;

use super::chart::{self, Progress};
use crate::budget::Budget;
use crate::error::Error;
use crate::grammar::{Grammar, StateId, SymbolId, token_of};
use crate::phrases::abbreviate;
use crate::scanner::{Input, Scanner};

/// The most tokens that a message lists as expected.
const MOST_EXPECTED: usize = 40;

pub(super) fn syntax_error(
    grammar: &Grammar,
    root: StateId,
    progress: Progress,
    text: &str,
    source: u32,
) -> Error {
    let (input, budget) = (Input { text, holes: None }, Budget::for_text(text.len()));
    let mut scanner = Scanner::new(grammar, input, &budget);
    let allows_layout = (grammar.sets).overlap(progress.expected, grammar.lookaheads[1]);
    let start = scanner.next_start(progress.offset, allows_layout);
    let span = |start: u32, text: &str| Span {
        source,
        start,
        end: start + text.len() as u32,
    };

    for opener in &grammar.layout.openers {
        // Its first character may have been taken for a token.
        for start in start.saturating_sub(opener.len() as u32 - 1)..=start {
            let is_here = (text.get(start as usize..)).is_some_and(|rest| rest.starts_with(opener));
            if is_here && scanner.next_start(start, true) == start {
                return Error::new("this comment is never closed", span(start, opener));
            }
        }
    }

    let found = first_token(grammar, scanner.rest(start));
    let (what, start) = match found.chars().next() {
        // There, the place to look at is the end of the last token.
        None => ("end of the text".into(), progress.offset),
        Some(first) if !first.is_alphanumeric() && !first.is_ascii_graphic() => {
            let named = funcons::syntax::describe_character(first);
            let without_article = ["the ", "a ", "an "]
                .iter()
                .find_map(|article| named.strip_prefix(article));
            (without_article.unwrap_or(&named).into(), start)
        }
        Some(_) => (format!("`{}`", abbreviate(found)), start),
    };
    let mut error = Error::new(
        format!("syntax error: unexpected {what}"),
        span(start, found),
    );
    let tokens =
        Vec::from_iter((grammar.sets.members(progress.expected).into_iter()).map(token_of));
    let rejecting = (tokens.iter().flatten())
        .find(|&&sort| scanner.rejects(sort, start, start + found.len() as u32));
    let reserved =
        rejecting.map(|&sort| format!("{what} is reserved, and so is no {}", grammar[sort].name));
    (error.notes).extend(expected(grammar, tokens).map(|list| format!("expected {list}")));
    error.notes.extend(reserved);

    // This parse may be cubic, so it gets no more than the least budget.
    let unfiltered = chart::parse(grammar, root, input, &Budget::for_text(0), false);
    if unfiltered.root.is_some() || unfiltered.progress.offset > progress.offset {
        let note = "the grammar has this form, but its priorities or associativity exclude it here";
        error = error.note(note);
    }
    error
}

/// The word, the longest literal or else the one character that `text` starts with.
fn first_token<'a>(grammar: &Grammar, text: &'a str) -> &'a str {
    let after = text.trim_start_matches(|next: char| next.is_alphanumeric() || next == '_');
    let literals = grammar
        .symbols
        .values()
        .filter_map(|symbol| symbol.literal());
    let lengths = literals
        .filter(|literal| text.starts_with(literal))
        .map(str::len);
    &text[..text.ceil_char_boundary(lengths.fold(text.len() - after.len(), usize::max).max(1))]
}

/// Lists sorts first, and then literals in the order of the grammar.
fn expected(grammar: &Grammar, mut tokens: Vec<Option<SymbolId>>) -> Option<String> {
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
