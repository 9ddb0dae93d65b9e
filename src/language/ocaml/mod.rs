//! OCaml. This file translates its programs, and each of its abilities has a file beside it.

mod check;
mod errors;
mod explanation;
mod modules;
mod notation;
mod patterns;
mod repl;
mod trees;

use std::path::{Component, Path};

use funcons::{Error, Registry, Term};
use translator::{Source, Translation};

use super::abilities::{Check, Modules, Patterns, Trees};
use super::front_end::{FrontEnd, Mode, Names};
use super::notation::Notation;
use super::repl::Repl;
use super::scrutiny::Scrutiny;
use crate::diagnostic::Diagnostic;
use crate::source::Sources;

#[derive(Clone, Copy, Default)]
pub(super) struct Ocaml {
    /// Present if its programs are about to run.
    scrutiny: Option<Scrutiny>,
}

impl FrontEnd for Ocaml {
    fn names(&self) -> Names {
        Names {
            flag: "ocaml",
            extension: Some("ml"),
            title: "OCaml Light",
            noun: "OCaml",
            programs: "OCaml programs",
        }
    }

    fn translate(&self, sources: &Sources, source: u32, mode: Mode) -> Result<Term, Diagnostic> {
        self.screened(self.translation(sources, source, mode)?, sources)
    }

    fn scrutinise(&mut self, scrutiny: Scrutiny) -> bool {
        self.scrutiny = Some(scrutiny);
        true
    }

    fn register(&self, registry: &mut Registry) {
        translator::register(registry);
    }

    fn reword(&self, error: &Error, sources: &Sources) -> Option<Diagnostic> {
        errors::explain_stuck(error, sources)
    }

    fn notation(&self, _: &Term, _: &Sources) -> Box<dyn Notation> {
        Box::new(notation::Syntax::default())
    }

    fn refusal_of_rules(&self) -> Option<Diagnostic> {
        let message = "OCaml programs run only on the machine, since their library is native";
        let help =
            "`funcons translate -p PATTERN` gives a pattern as a term that the rules can run";
        Some(Diagnostic::new(message).help(help))
    }

    fn modules(&self) -> Option<&dyn Modules> {
        Some(self)
    }

    fn patterns(&self) -> Result<&dyn Patterns, Diagnostic> {
        Ok(self)
    }

    fn checker(&self) -> Option<&dyn Check> {
        Some(self)
    }

    fn trees(&self) -> Option<&dyn Trees> {
        Some(self)
    }

    fn repl(&self) -> Option<Box<dyn Repl>> {
        Some(repl::start(*self))
    }
}

fn source(sources: &Sources, id: u32) -> Source<'_> {
    Source::new(id, name(sources, id), sources.text(id))
}

fn name(sources: &Sources, id: u32) -> &str {
    sources.get(id).map_or("", |source| &source.name)
}

impl Ocaml {
    fn shows_types(&self) -> bool {
        self.scrutiny.is_some_and(|scrutiny| scrutiny.shows_types)
    }

    /// The term of a translation, once its warnings have been shown.
    fn screened(&self, translation: Translation, sources: &Sources) -> Result<Term, Diagnostic> {
        let warnings = self.screen(&translation.warnings, sources)?;
        warnings.iter().for_each(Diagnostic::warn);
        Ok(translation.term)
    }

    fn translation(
        &self,
        sources: &Sources,
        id: u32,
        mode: Mode,
    ) -> Result<Translation, Diagnostic> {
        let name = script_name(name(sources, id));
        let source = Source::new(id, &name, sources.text(id));
        let translation = match self.shows_types() {
            true => Translation::showing_types(source, mode.into()),
            false => Translation::new(source, mode.into()),
        };
        translation.map_err(|error| errors::explain(&error, sources))
    }
}

impl From<Mode> for translator::Mode {
    fn from(mode: Mode) -> Self {
        match mode {
            Mode::Script => Self::Script,
            Mode::Toplevel => Self::Toplevel,
            Mode::Snippet => Self::Snippet,
        }
    }
}

/// The name that `ocaml` gives a script in `Match_failure`: `a.ml` is `./a.ml`.
fn script_name(name: &str) -> String {
    match Path::new(name).components().next() {
        Some(Component::Normal(_)) if !name.starts_with('<') => format!("./{name}"),
        _ => name.to_owned(),
    }
}
