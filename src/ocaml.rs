//! Hands sources to the OCaml translator, and words its errors.

use std::path::{Component, Path};

use funcons::Term;
use translator::{Error, ErrorKind, Mode, Source};

use crate::diagnostic::Diagnostic;
use crate::source::Sources;

pub(crate) fn source(sources: &Sources, id: u32) -> Source<'_> {
    Source::new(id, name(sources, id), sources.text(id))
}

fn name(sources: &Sources, id: u32) -> &str {
    sources.get(id).map_or("", |source| &source.name)
}

pub(crate) fn translate_program(
    sources: &Sources,
    id: u32,
    mode: Mode,
) -> Result<Term, Diagnostic> {
    let name = script_name(name(sources, id));
    translator::translate_program(Source::new(id, &name, sources.text(id)), mode)
        .map_err(|error| explain(&error, sources))
}

/// The name that `ocaml` gives a script in `Match_failure`: `a.ml` is `./a.ml`.
fn script_name(name: &str) -> String {
    match Path::new(name).components().next() {
        Some(Component::Normal(_)) if !name.starts_with('<') => format!("./{name}"),
        _ => name.to_owned(),
    }
}

pub(crate) fn explain(error: &Error, sources: &Sources) -> Diagnostic {
    let mut diagnostic = Diagnostic::new(error).at(sources, error.span);
    if let Some((span, label)) = &error.related {
        let (line, column) = sources.position(*span);
        diagnostic = diagnostic.note(format!("note: line {line}, column {column}: {label}"));
    }
    match &error.kind {
        ErrorKind::Unbound {
            suggestion: Some(name),
            ..
        } => diagnostic.help(format!("did you mean `{name}`?")),
        _ => diagnostic,
    }
}
