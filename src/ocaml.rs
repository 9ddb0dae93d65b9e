//! Hands sources to the OCaml translator, and words its errors.

use std::path::{Component, Path};

use funcons::{Span, Term};
use translator::{Error, ErrorKind, Mode, Source, Warning};

use crate::diagnostic::Diagnostic;
use crate::source::Sources;

pub(crate) fn source(sources: &Sources, id: u32) -> Source<'_> {
    Source::new(id, name(sources, id), sources.text(id))
}

fn name(sources: &Sources, id: u32) -> &str {
    sources.get(id).map_or("", |source| &source.name)
}

/// The term for a program, whose warnings go to standard error.
pub(crate) fn translate_program(
    sources: &Sources,
    id: u32,
    mode: Mode,
) -> Result<Term, Diagnostic> {
    let (term, warnings) = translate_quietly(sources, id, mode)?;
    warn(&warnings, sources);
    Ok(term)
}

pub(crate) fn translate_quietly(
    sources: &Sources,
    id: u32,
    mode: Mode,
) -> Result<(Term, Vec<Warning>), Diagnostic> {
    let name = script_name(name(sources, id));
    translator::translate_with_warnings(Source::new(id, &name, sources.text(id)), mode)
        .map_err(|error| explain(&error, sources))
}

pub(crate) fn warn(warnings: &[Warning], sources: &Sources) {
    for warning in warnings {
        Diagnostic::new(warning).at(sources, warning.span).warn();
    }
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
    if let Some(advice) = missing_separator(error.span, sources) {
        return diagnostic.help(advice);
    }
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

/// The diagnostic for a run that a type error has left stuck.
pub(crate) fn explain_stuck(error: &funcons::Error, sources: &Sources) -> Option<Diagnostic> {
    let diagnostic = Diagnostic::new(translator::explain_stuck(error)?).at(sources, error.span);
    let advice = error.span.and_then(|span| missing_separator(span, sources));
    Some(advice.into_iter().fold(diagnostic, Diagnostic::help))
}

/// The advice for a mistake that a missing `;;` is likely to have caused.
fn missing_separator(mistake: Span, sources: &Sources) -> Option<String> {
    let Span { source, start, end } = mistake;
    let ocaml_light::Span { start, end } =
        ocaml_light::missing_separator(sources.text(source), ocaml_light::Span { start, end })?;
    let (line, _) = sources.position(Span { source, start, end });
    Some(format!(
        "line {line} is read as part of the definition above it; put `;;` or `let () =` before it"
    ))
}
