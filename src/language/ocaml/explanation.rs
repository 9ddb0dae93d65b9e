//! The account that `funcons match --explain` gives, as text and as JSON.

use funcons::Span;
use serde_json::json;
use translator::{Attempt, Explanation, Failure, Role};

use crate::diagnostic::{Diagnostic, Style};
use crate::indentation::indentation;
use crate::source::Sources;

/// The most characters quoted of a sub-pattern.
const QUOTED: usize = 72;

/// Whole lines; printing it as one more leaves a gap before the answer.
pub(super) fn text(explanation: &Explanation, sources: &Sources) -> String {
    let mut text = String::new();
    for attempt in &explanation.attempts {
        let sign = if attempt.matched { "✓ " } else { "✗ " };
        text.extend([
            &indentation(attempt.depth, "  "),
            sign,
            &sentence(attempt, sources),
            "\n",
        ]);
    }
    if let Some(failure) = &explanation.failure {
        let report = Diagnostic::new(&failure.reason)
            .at(sources, failure.span)
            .note(format!(" value: {}", failure.value))
            .note(format!("funcon: {}", failure.funcon));
        text.extend([
            "\n",
            &report.render_as("failed:", Style::of(&std::io::stdout())),
        ]);
    }
    text
}

fn sentence(attempt: &Attempt, sources: &Sources) -> String {
    let (pattern, value) = (quote(attempt.span, sources), &attempt.value);
    let label = match &attempt.role {
        Role::Guard => return format!("when {pattern}  is  {value}"),
        Role::Field(name) => format!("field {name}: "),
        Role::Alternative(number) if attempt.matched => format!("alternative {number}, taken: "),
        Role::Alternative(number) => format!("alternative {number}: "),
        Role::Alias => "as ".into(),
        _ => String::new(),
    };
    match (&attempt.binds, &attempt.reason) {
        (Some(_), _) => format!("{label}{pattern}  binds  {value}"),
        (_, Some(reason)) => format!("{label}{pattern}  meets  {value}  — {reason}"),
        _ => format!("{label}{pattern}  meets  {value}"),
    }
}

/// The start of the text at `span`, on one line.
fn quote(span: Span, sources: &Sources) -> String {
    let range = span.start as usize..span.end as usize;
    let mut characters = sources
        .text(span.source)
        .get(range)
        .unwrap_or_default()
        .chars();
    let start = String::from_iter(characters.by_ref().take(QUOTED));
    let lines = Vec::from_iter(start.lines().map(str::trim));
    let more = if characters.next().is_some() {
        "…"
    } else {
        ""
    };
    lines.join(" ").replace(char::is_control, " ") + more
}

pub(super) fn json(explanation: &Explanation, sources: &Sources) -> serde_json::Value {
    let attempt = |attempt: &Attempt| {
        let (role, field, alternative) = match &attempt.role {
            Role::Field(name) => ("field", Some(name), None),
            Role::Alternative(number) => ("alternative", None, Some(number)),
            Role::Alias => ("alias", None, None),
            Role::Guard => ("guard", None, None),
            _ => ("part", None, None),
        };
        json!({
            "depth": attempt.depth,
            "role": role,
            "field": field,
            "alternative": alternative,
            "pattern": quote(attempt.span, sources),
            "start": attempt.span.start,
            "end": attempt.span.end,
            "value": attempt.value,
            "matched": attempt.matched,
            "binds": attempt.binds,
            "reason": attempt.reason,
        })
    };
    let failure = |failure: &Failure| {
        json!({
            "pattern": quote(failure.span, sources),
            "start": failure.span.start,
            "end": failure.span.end,
            "value": failure.value,
            "reason": failure.reason,
            "funcon": failure.funcon,
        })
    };
    json!({
        "attempts": Vec::from_iter(explanation.attempts.iter().map(attempt)),
        "failure": explanation.failure.as_ref().map(failure),
    })
}
