//! Gathers lines into phrases: OCaml up to `;;`, and a funcon term until its brackets close.

use ocaml_light::{SyntaxErrorKind, parse_program};

use crate::language::Language;

/// The lines of a phrase that has not ended.
#[derive(Default)]
pub(super) struct Pending(String);

impl Pending {
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Gives up the text so far, if there is any.
    pub(super) fn take(&mut self) -> Option<String> {
        (!self.is_empty()).then(|| std::mem::take(&mut self.0))
    }

    /// Adds a line, and gives the phrases that end in it.
    pub(super) fn add(&mut self, line: &str, language: Language) -> Vec<String> {
        let start = self.0.len();
        self.0.extend([line, "\n"]);
        match language {
            Language::Ocaml => self.ocaml_phrases(start),
            _ => Vec::from_iter(self.term()),
        }
    }

    /// Whether there is a phrase that needs nothing more, or that nothing more could mend.
    pub(super) fn is_finished(&self, language: Language) -> bool {
        language == Language::Ocaml
            && !self.is_empty()
            && !parse_program(&self.0).is_err_and(|error| error.is_incomplete())
    }

    /// Whether the next line continues a string or a comment.
    pub(super) fn is_in_text(&self, language: Language) -> bool {
        match language {
            Language::Ocaml => ends_in_text(&self.0),
            _ => scan(&self.0) == Progress::InComment,
        }
    }

    fn ocaml_phrases(&mut self, mut searched: usize) -> Vec<String> {
        let mut phrases = Vec::new();
        while let Some(offset) = self.0[searched..].find(";;") {
            searched += offset + ";;".len();
            if !ends_in_text(&self.0[..searched]) {
                let phrase: String = self.0.drain(..searched).collect();
                phrases.extend((!is_blank(&phrase)).then(|| phrase.trim_start().to_owned()));
                searched = 0;
            }
        }
        if is_blank(&self.0) {
            self.0.clear();
        }
        phrases
    }

    fn term(&mut self) -> Option<String> {
        match scan(&self.0) {
            Progress::InComment | Progress::Open => None,
            Progress::Blank => self.take().and(None),
            Progress::Closed => {
                let text = self.take()?;
                Some(text.trim_end().trim_end_matches(";;").to_owned())
            }
        }
    }
}

fn ends_in_text(ocaml: &str) -> bool {
    parse_program(ocaml).is_err_and(|error| matches!(error.kind, SyntaxErrorKind::Unterminated(_)))
}

/// Whether there are only comments, white space and `;;`.
fn is_blank(ocaml: &str) -> bool {
    let text = ocaml.trim();
    let may_be = text.is_empty() || text.ends_with("*)") || text.ends_with(";;");
    may_be && parse_program(text).is_ok_and(|program| program.items.is_empty())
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
