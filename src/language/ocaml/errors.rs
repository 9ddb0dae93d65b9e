//! Words the translator's errors.

use funcons::Span;
use translator::{Error, ErrorKind};

use crate::diagnostic::Diagnostic;
use crate::source::{Sources, printable};

pub(super) fn explain(error: &Error, sources: &Sources) -> Diagnostic {
    let mut diagnostic = Diagnostic::new(error).at(sources, error.span);
    if let Some(advice) = missing_separator(error.span, sources) {
        return diagnostic.help(advice);
    }
    if let Some((span, label)) = &error.related {
        let (line, column) = sources.position(*span);
        let other = sources
            .get(span.source)
            .filter(|_| span.source != error.span.source);
        let file = other.map(|other| format!("`{}`, ", printable(&other.name)));
        let file = file.unwrap_or_default();
        diagnostic = diagnostic.note(format!("note: {file}line {line}, column {column}: {label}"));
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
pub(super) fn explain_stuck(error: &funcons::Error, sources: &Sources) -> Option<Diagnostic> {
    let diagnostic = Diagnostic::new(translator::explain_stuck(error)?).at(sources, error.span);
    let advice = error.span.and_then(|span| missing_separator(span, sources));
    Some(advice.into_iter().fold(diagnostic, Diagnostic::help))
}

/// The advice for a mistake that a missing `;;` is likely to have caused.
pub(super) fn missing_separator(mistake: Span, sources: &Sources) -> Option<String> {
    let Span { source, start, end } = mistake;
    let ocaml_light::Span { start, end } = ocaml_light::syntax::missing_separator(
        sources.text(source),
        ocaml_light::Span { start, end },
    )?;
    let (line, _) = sources.position(Span { source, start, end });
    Some(format!(
        "line {line} is read as part of the definition above it; put `;;` or `let () =` before it"
    ))
}
