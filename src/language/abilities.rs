//! What a language may offer to `translate --emit`, `match`, `check`, `lsp` and `tree`, and its modules.

use std::path::Path;

use funcons::decision::Tree;
use funcons::{Error, Host, Machine, Span, Term};
use serde_json::Value;

use super::front_end::Mode;
use crate::diagnostic::Diagnostic;
use crate::source::Sources;

/// A form of a program that only its own language has.
pub(crate) trait Form {
    /// Its name after `--emit`.
    fn name(&self) -> &'static str;

    /// What it is, for the help.
    fn summary(&self) -> &'static str;

    fn render(&self, sources: &Sources, source: u32) -> Result<String, Diagnostic>;
}

/// Patterns that stand outside any program.
pub(crate) trait Patterns {
    fn translate_pattern(&self, sources: &Sources, pattern: u32) -> Result<Term, Diagnostic>;

    /// The match of `pattern` to the expression `value`, after any `definitions`.
    fn translate_match(
        &self,
        sources: &Sources,
        pattern: u32,
        value: u32,
        definitions: Option<u32>,
    ) -> Result<Box<dyn Query>, Diagnostic>;
}

/// A match that is ready to run.
pub(crate) trait Query {
    /// Runs it, and gives an account of it if a `notation` is named for that.
    fn answer(
        &self,
        machine: &mut Machine,
        host: &mut dyn Host,
        notation: Option<Notation>,
        sources: &Sources,
    ) -> Result<Answer, Error>;
}

#[derive(Clone, Copy)]
pub(crate) enum Notation {
    Text,
    Json,
}

pub(crate) struct Answer {
    /// Each variable with the text of its value, if the pattern matches.
    pub(crate) bindings: Option<Vec<(String, String)>>,
    pub(crate) account: Option<String>,
}

/// Programs of several files, each of which the later ones know as a module.
pub(crate) trait Modules {
    /// That of the file which says what others see of a module.
    fn interface_extension(&self) -> &'static str;

    fn module_name(&self, file: &Path) -> Result<String, Diagnostic>;

    /// The modules that a text may need.
    fn mentions<'t>(&self, text: &'t str) -> Vec<&'t str>;

    /// The term that runs the `units` in order. Warnings go to standard error.
    fn translate_units(
        &self,
        sources: &Sources,
        units: &[Unit],
        mode: Mode,
    ) -> Result<Term, Diagnostic>;

    /// As [`Check::check`], for the mistakes of `unit` alone.
    fn check_unit(
        &self,
        sources: &Sources,
        earlier: &[Unit],
        unit: &Unit,
        wants_signature: bool,
    ) -> Result<Review, Diagnostic>;

    /// Refuses an interface that has no implementation yet, if it cannot be read.
    fn read_interface(&self, sources: &Sources, interface: u32) -> Result<(), Diagnostic>;

    /// The innermost phrase at an `offset` in a `source` of the last of the `units`, and its type.
    /// Any of them may have errors.
    fn type_at(
        &self,
        sources: &Sources,
        units: &[Unit],
        source: u32,
        offset: u32,
    ) -> Option<(Span, String)>;
}

/// A module, with the numbers of its sources.
#[derive(Clone)]
pub(crate) struct Unit {
    pub(crate) name: String,
    pub(crate) implementation: u32,
    pub(crate) interface: Option<u32>,
}

impl Unit {
    pub(crate) fn sources(&self) -> impl Iterator<Item = u32> {
        [self.implementation].into_iter().chain(self.interface)
    }
}

/// Finds the mistakes in a program without running it.
pub(crate) trait Check {
    /// A program that cannot run is an error.
    fn check(
        &self,
        sources: &Sources,
        source: u32,
        mode: Mode,
        wants_signature: bool,
    ) -> Result<Review, Diagnostic>;
}

pub(crate) struct Review {
    /// In source order.
    pub(crate) findings: Vec<Finding>,
    /// What the program defines, an item at a time, if that is wanted and it is well typed.
    pub(crate) signature: Option<Vec<String>>,
}

/// Something to report, whatever the language.
pub(crate) struct Finding {
    pub(crate) kind: &'static str,
    pub(crate) is_error: bool,
    pub(crate) span: Span,
    pub(crate) message: String,
    pub(crate) notes: Vec<String>,
    /// The notes that have a place of their own.
    pub(crate) related: Vec<(Span, String)>,
    pub(crate) help: Option<String>,
    /// Further members of its JSON object.
    pub(crate) details: Vec<(&'static str, Value)>,
}

impl Finding {
    pub(crate) fn new(kind: &'static str, span: Span, message: impl ToString) -> Self {
        Self {
            kind,
            is_error: false,
            span,
            message: message.to_string(),
            notes: Vec::new(),
            related: Vec::new(),
            help: None,
            details: Vec::new(),
        }
    }

    /// An error that stops a check, as a finding. It is at `elsewhere` if it has no place.
    pub(crate) fn refusal(kind: &'static str, error: Diagnostic, elsewhere: Span) -> Self {
        let related = error
            .related_notes()
            .map(|note| Some((note.span()?, note.to_string())));
        let (notes, help) = error.remarks();
        Self {
            is_error: true,
            notes: notes.into(),
            help: help.map(str::to_owned),
            related: related.flatten().collect(),
            ..Self::new(kind, error.span().unwrap_or(elsewhere), &error)
        }
    }

    pub(crate) fn diagnostic(&self, sources: &Sources) -> Diagnostic {
        let diagnostic = Diagnostic::new(&self.message).at(sources, self.span);
        let diagnostic = self.notes.iter().fold(diagnostic, Diagnostic::note);
        let related = self.related.iter();
        let related = related.map(|(span, text)| Diagnostic::new(text).at(sources, *span));
        related.fold(
            self.help.iter().fold(diagnostic, Diagnostic::help),
            Diagnostic::related,
        )
    }
}

/// Words the optimiser's decision trees in the terms of the source.
pub(crate) trait Trees {
    /// The matches of a program in source order, given the `trees` of its translation.
    fn matches(
        &self,
        sources: &Sources,
        source: u32,
        trees: &[Tree],
    ) -> Result<Vec<Match>, Diagnostic>;
}

/// A match that has several cases, or can fail.
pub(crate) struct Match {
    pub(crate) span: Span,
    pub(crate) title: String,
    /// Each stands after all that it leads to. There are none if the match has no single tree.
    pub(crate) nodes: Vec<Node>,
}

/// A step in choosing a case.
pub(crate) enum Node {
    /// Each edge has an outcome and the index of the next node.
    Test {
        subject: String,
        edges: Vec<(String, usize)>,
    },
    /// Cases are numbered from 1.
    Case { number: usize, text: String },
    /// What happens when no case matches.
    Failure(&'static str),
}
