//! What a language may offer to `repl`.

use std::path::PathBuf;

use funcons::{Error, Session, Term, Value};

use crate::diagnostic::Diagnostic;
use crate::source::Sources;

/// A language's part in a session: how its phrases are read and shown, and what they have defined.
///
/// All languages share the session's bindings.
pub(crate) trait Repl {
    /// Takes the phrases that have ended out of `pending`, whose newest line starts at `line`.
    fn take_phrases(&self, pending: &mut String, line: usize) -> Vec<String>;

    /// Whether a line after `pending` would continue a string or a comment.
    fn is_in_text(&self, pending: &str) -> bool;

    /// Whether `pending` needs nothing more, or nothing more could mend it.
    fn is_finished(&self, _pending: &str) -> bool {
        false
    }

    /// The file that a phrase names, if the phrase is a directive to load one.
    fn used_file(&self, _phrase: &str) -> Option<Result<PathBuf, Diagnostic>> {
        None
    }

    /// The path in a string literal.
    fn quoted_path(&self, _literal: &str) -> Option<PathBuf> {
        None
    }

    fn translate(&self, sources: &Sources, source: u32) -> Result<Phrase, Diagnostic>;

    /// The lines that give the types of a phrase, which is not run.
    fn describe(&self, _: &Sources, _source: u32) -> Result<Vec<String>, Diagnostic> {
        Err(Diagnostic::new("this language has no types to show"))
    }

    /// Lets later phrases name an identifier that another language has bound.
    fn declare(&mut self, _identifier: &str) {}

    /// The term to run when the session ends.
    fn finish(&self) -> Option<Term> {
        None
    }

    /// The line that tells of an uncaught exception, if `error` is one.
    fn uncaught(&self, _: &Error) -> Option<String> {
        None
    }

    /// A value in the language's syntax.
    fn show(&self, value: &Value, _: &mut Session) -> String {
        value.to_string()
    }

    /// Whether the translation made this binding for itself, so that no language shows it.
    fn is_internal(&self, _identifier: &str) -> bool {
        false
    }

    /// Whether `:env` shows this binding while the language is the current one.
    fn lists(&self, _identifier: &str) -> bool {
        true
    }

    /// What Tab offers in a phrase, if not funcons.
    fn words(&self) -> Option<Words> {
        None
    }
}

/// A phrase that is ready to run.
pub(crate) struct Phrase {
    /// What `:translate` shows.
    pub(crate) translation: Term,
    /// What runs, in the scope of the session's bindings.
    pub(crate) term: Term,
    /// Whether the term's values are a result to show. If not, the term shows its own.
    pub(crate) gives_result: bool,
    pub(crate) warnings: Vec<Diagnostic>,
    /// The language's part once the term has run without error.
    pub(crate) after: Box<dyn Repl>,
}

pub(crate) struct Words {
    pub(crate) names: Vec<String>,
    /// What may stand in a name besides letters and digits.
    pub(crate) punctuation: &'static str,
}
