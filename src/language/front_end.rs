//! What a language must give the commands, and what it may.

use cbs::Specification;
use clap::{Arg, ArgMatches};
use funcons::{Error, Registry, Span, Term};

use super::abilities::{Check, Form, Modules, Patterns, Trees};
use super::notation::{Notation, Terms};
use super::repl::Repl;
use super::scrutiny::Scrutiny;
use crate::diagnostic::Diagnostic;
use crate::failure;
use crate::host::InputUnit;
use crate::source::Sources;

/// What a language is called.
#[derive(Clone, Copy)]
pub(crate) struct Names {
    /// After `--lang`.
    pub(crate) flag: &'static str,
    /// Of its programs' files, without the dot, if they have one.
    pub(crate) extension: Option<&'static str>,
    /// In the help of `--lang`.
    pub(crate) title: &'static str,
    /// In a sentence: "the lambda calculus".
    pub(crate) noun: &'static str,
    /// Its programs, in a sentence: "programs of the lambda calculus".
    pub(crate) programs: &'static str,
}

/// How a program was given.
#[derive(Clone, Copy)]
pub(crate) enum Mode {
    /// As a file.
    Script,
    /// As a file, with `--toplevel`.
    Toplevel,
    /// With `-e`.
    Snippet,
}

/// A language. With only `names` and `translate`, its programs can be run, traced and stepped.
pub(crate) trait FrontEnd {
    fn names(&self) -> Names;

    /// Takes what `--spec` has loaded, before any program is translated.
    fn load(&mut self, _: &Specification, _: &Sources) -> Result<(), Diagnostic> {
        Ok(())
    }

    /// What is wrong with the definition that it has [loaded](Self::load).
    fn warnings(&self, _: &Sources) -> Option<Diagnostic> {
        None
    }

    /// The term for the program `source`. Warnings go to standard error.
    fn translate(&self, sources: &Sources, source: u32, mode: Mode) -> Result<Term, Diagnostic>;

    /// Adds the language's own funcons.
    fn register(&self, _: &mut Registry) {}

    /// The funcons that its terms may use.
    fn registry(&self) -> Registry {
        let mut registry = Registry::standard();
        self.register(&mut registry);
        registry
    }

    /// An error of the machine in the language's own words, if it has any for it.
    fn reword(&self, _: &Error, _: &Sources) -> Option<Diagnostic> {
        None
    }

    /// The place in a specification that made the term of an error, if it knows one.
    fn origin(&self, _: &Error, _: &Registry) -> Option<Span> {
        None
    }

    /// How `trace` writes the values and calls of a `program`.
    fn notation(&self, _program: &Term, _: &Sources) -> Box<dyn Notation> {
        Box::new(Terms)
    }

    /// What the funcon `read` takes from standard input, unless `--input` says otherwise.
    fn input_unit(&self) -> InputUnit {
        InputUnit::default()
    }

    /// Why the rule engine cannot run its programs, if it cannot.
    fn refusal_of_rules(&self) -> Option<Diagnostic> {
        None
    }

    /// For programs of several files.
    fn modules(&self) -> Option<&dyn Modules> {
        None
    }

    /// The flags that it adds to the commands that take a program. Each has its id as its name.
    fn flags(&self) -> Vec<Arg> {
        Vec::new()
    }

    /// Takes the values of its [`flags`](Self::flags).
    fn configure(&mut self, _: &ArgMatches) {}

    /// Tells it that its programs are about to run, and gives whether it checks their types.
    fn scrutinise(&mut self, _: Scrutiny) -> bool {
        false
    }

    /// What it adds to `translate --emit`.
    fn forms(&self) -> Vec<&dyn Form> {
        Vec::new()
    }

    /// For `match` and `translate -p`. The error says what to do instead.
    fn patterns(&self) -> Result<&dyn Patterns, Diagnostic> {
        let message = format!("a pattern of {} cannot stand alone", self.names().noun);
        Err(Diagnostic::new(message))
    }

    /// For `check`.
    fn checker(&self) -> Option<&dyn Check> {
        None
    }

    /// For `tree`.
    fn trees(&self) -> Option<&dyn Trees> {
        None
    }

    /// Its part in a new session of `repl`.
    fn repl(&self) -> Option<Box<dyn Repl>> {
        None
    }
}

impl dyn FrontEnd + '_ {
    /// Words an error of the machine for someone who writes this language.
    pub(crate) fn explain(
        &self,
        error: &Error,
        registry: &Registry,
        sources: &Sources,
    ) -> Diagnostic {
        let own = self.reword(error, sources);
        let diagnostic = own.unwrap_or_else(|| failure::explain(error, registry, sources));
        let note = |span| Diagnostic::new("this rule made the term").at(sources, span);
        (self.origin(error, registry).map(note).into_iter()).fold(diagnostic, Diagnostic::related)
    }
}
