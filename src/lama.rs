//! Hands sources to the Lama front end, and locates its errors.

use std::io::{self, IsTerminal};

use funcons::{Registry, Term};
use lama::{Error, Prompt};

use crate::diagnostic::Diagnostic;
use crate::source::Sources;

pub(crate) fn translate(sources: &Sources, source: u32) -> Result<Term, Diagnostic> {
    lama::translate(sources.text(source), source).map_err(|error| explain(&error, sources))
}

pub(crate) fn desugar(sources: &Sources, source: u32) -> Result<String, Diagnostic> {
    lama::desugar(sources.text(source), source).map_err(|error| explain(&error, sources))
}

/// Adds Lama's funcons. `read ()` prompts only where someone is typing.
pub(crate) fn extend(mut registry: Registry) -> Registry {
    let prompt = if io::stdin().is_terminal() {
        Prompt::Shown
    } else {
        Prompt::Hidden
    };
    lama::register(&mut registry, prompt);
    registry
}

fn explain(error: &Error, sources: &Sources) -> Diagnostic {
    Diagnostic::new(error).at(sources, error.span)
}
