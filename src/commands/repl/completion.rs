//! What Tab offers: commands, their arguments, and the names of the current language.

use rustyline::completion::Completer;
use rustyline::highlight::Highlighter;
use rustyline::hint::Hinter;
use rustyline::validate::Validator;
use rustyline::{Context, Helper};

use super::{command, dialects};
use crate::language::repl::Words;

pub(super) struct Vocabulary {
    pub(super) funcons: Vec<String>,
    /// The identifiers that are bound, which a funcon term writes as strings.
    pub(super) identifiers: Vec<String>,
    /// The language's own, which take the place of both in a phrase.
    pub(super) words: Option<Words>,
}

impl Vocabulary {
    /// Where the last word of `before` starts, and the names that could finish it.
    fn candidates(&self, before: &str) -> (usize, Vec<String>) {
        let command = before.trim_start().strip_prefix(':');
        let verb = command.map(|command| command.split_once(' ').map(|(verb, _)| verb));
        let is_in_string = before.matches('"').count() % 2 == 1;
        let (names, punctuation) = match (verb, &self.words) {
            (Some(None), _) => (command::names().map(str::to_owned).collect(), ":"),
            (Some(Some("lang")), _) => (
                dialects::names().map(|names| names.flag.into()).collect(),
                "",
            ),
            (Some(Some("doc")), _) => (self.funcons.clone(), "-"),
            (_, Some(words)) => (words.names.clone(), words.punctuation),
            _ if is_in_string => (self.identifiers.clone(), "_'-"),
            _ => (self.funcons.clone(), "-"),
        };
        let in_word =
            |character: char| character.is_alphanumeric() || punctuation.contains(character);
        let start = before.trim_end_matches(in_word).len();
        let word = &before[start..];
        // A module stands for all its members until its dot is typed.
        let shorten = |name: &String| {
            let rest = name.strip_prefix(word)?;
            let end = rest.find('.').map_or(rest.len(), |dot| dot + 1);
            Some(format!("{word}{}", &rest[..end]))
        };
        let is_word = |name: &&String| !name.starts_with('(');
        let mut found: Vec<_> = names.iter().filter(is_word).filter_map(shorten).collect();
        found.sort();
        found.dedup();
        (start, found)
    }
}

impl Completer for Vocabulary {
    type Candidate = String;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<String>)> {
        let before = line.get(..cursor).unwrap_or(line);
        if before
            .rsplit('\n')
            .next()
            .is_some_and(|last| last.trim().is_empty())
        {
            return Ok((cursor, vec!["  ".into()]));
        }
        Ok(self.candidates(before))
    }
}

impl Hinter for Vocabulary {
    type Hint = String;
}

impl Highlighter for Vocabulary {}
impl Validator for Vocabulary {}
impl Helper for Vocabulary {}
