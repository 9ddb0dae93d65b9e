//! Funcon terms in the REPL, where one ends when its brackets close.

use funcons::{Session, Term};

use super::{Fct, parse};
use crate::diagnostic::Diagnostic;
use crate::language::repl::{Phrase, Repl};
use crate::source::Sources;

impl Repl for Fct {
    fn take_phrases(&self, pending: &mut String, _: usize) -> Vec<String> {
        let phrases = match scan(pending) {
            Progress::InComment | Progress::Open => return Vec::new(),
            Progress::Blank => Vec::new(),
            Progress::Closed => vec![pending.trim_end().trim_end_matches(";;").to_owned()],
        };
        pending.clear();
        phrases
    }

    fn is_in_text(&self, pending: &str) -> bool {
        scan(pending) == Progress::InComment
    }

    fn translate(&self, sources: &Sources, source: u32) -> Result<Phrase, Diagnostic> {
        let translation = parse(sources, source)?;
        // `scope` gives one value, and the term may give any number.
        let packed = Term::apply("tuple", [translation.clone()]);
        let scoped = Term::apply("scope", [Session::bindings_term(), packed]);
        Ok(Phrase {
            term: Term::apply("tuple-elements", [scoped]).at(translation.span()),
            translation,
            gives_result: true,
            warnings: Vec::new(),
            after: Box::new(Self),
        })
    }
}

/// How far the text of a funcon term has got.
#[derive(PartialEq)]
enum Progress {
    Blank,
    InComment,
    Open,
    Closed,
}

/// Counts brackets without parsing, so that a term with a mistake is still read to its end.
fn scan(mut term: &str) -> Progress {
    let (mut depth, mut is_blank) = (0_isize, true);
    while let Some(first) = term.chars().next() {
        let rest = &term[first.len_utf8()..];
        if let Some(comment) = term.strip_prefix("/*") {
            let Some((_, after)) = comment.split_once("*/") else {
                return Progress::InComment;
            };
            term = after;
        } else if term.starts_with("//") {
            term = term.split_once('\n').map_or("", |(_, after)| after);
        } else {
            is_blank &= first.is_whitespace();
            depth += isize::from("([{".contains(first)) - isize::from(")]}".contains(first));
            let quoted = "\"'".contains(first).then(|| after_quotation(rest, first));
            term = quoted.flatten().unwrap_or(rest);
        }
    }
    match (is_blank, depth > 0) {
        (true, _) => Progress::Blank,
        (false, true) => Progress::Open,
        (false, false) => Progress::Closed,
    }
}

/// What follows the closing `quote`, if it is on this line.
fn after_quotation(text: &str, quote: char) -> Option<&str> {
    let mut characters = text.chars();
    loop {
        match characters.next()? {
            '\n' => return None,
            '\\' => drop(characters.next()),
            character if character == quote => return Some(characters.as_str()),
            _ => {}
        }
    }
}
