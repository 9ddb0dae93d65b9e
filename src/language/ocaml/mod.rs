//! OCaml. This file translates its programs, and each of its abilities has a file beside it.

mod check;
mod errors;
mod explanation;
mod patterns;
mod repl;
mod trees;

use std::path::{Component, Path};

use funcons::{Error, Registry, Term};
use translator::{Source, Warning};

use super::abilities::{Check, Patterns, Trees};
use super::front_end::{FrontEnd, Mode, Names};
use super::repl::Start;
use crate::diagnostic::Diagnostic;
use crate::source::Sources;

pub(super) struct Ocaml;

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
        let (term, warnings) = translate_quietly(sources, source, mode)?;
        errors::warn(&warnings, sources);
        Ok(term)
    }

    fn register(&self, registry: &mut Registry) {
        translator::register(registry);
    }

    fn reword(&self, error: &Error, sources: &Sources) -> Option<Diagnostic> {
        errors::explain_stuck(error, sources)
    }

    fn refusal_of_rules(&self) -> Option<Diagnostic> {
        let message = "OCaml programs run only on the machine, since their library is native";
        let help =
            "`funcons translate -p PATTERN` gives a pattern as a term that the rules can run";
        Some(Diagnostic::new(message).help(help))
    }

    fn other_extensions(&self) -> &[&str] {
        &["mli"]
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

    fn repl(&self) -> Option<Start<'_>> {
        Some(&repl::start)
    }
}

fn source(sources: &Sources, id: u32) -> Source<'_> {
    Source::new(id, name(sources, id), sources.text(id))
}

fn name(sources: &Sources, id: u32) -> &str {
    sources.get(id).map_or("", |source| &source.name)
}

fn translate_quietly(
    sources: &Sources,
    id: u32,
    mode: Mode,
) -> Result<(Term, Vec<Warning>), Diagnostic> {
    let mode = match mode {
        Mode::Script => translator::Mode::Script,
        Mode::Toplevel => translator::Mode::Toplevel,
        Mode::Snippet => translator::Mode::Snippet,
    };
    let name = script_name(name(sources, id));
    translator::translate_with_warnings(Source::new(id, &name, sources.text(id)), mode)
        .map_err(|error| errors::explain(&error, sources))
}

/// The name that `ocaml` gives a script in `Match_failure`: `a.ml` is `./a.ml`.
fn script_name(name: &str) -> String {
    match Path::new(name).components().next() {
        Some(Component::Normal(_)) if !name.starts_with('<') => format!("./{name}"),
        _ => name.to_owned(),
    }
}
