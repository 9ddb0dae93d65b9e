//! The trace as a JSON document. Rows are listed flat, since parsers limit nesting.

use serde_json::json;

use super::recording::Entry;
use super::report::{Failure, Report};
use super::row::{Title, Words};
use crate::source::{Position, Positions};

/// The document, with each element of an array on a line of its own.
pub(super) fn render(report: &Report) -> String {
    let Report { steps, calls, .. } = report;
    let sources = (0..).map_while(|id| report.sources.get(id));
    let sources = sources.map(|own| object([("name", text(&own.name)), ("text", text(&own.text))]));
    let output = steps.output.iter().map(|output| {
        object([
            ("parent", json!(output.parent).to_string()),
            ("before", output.before.to_string()),
            ("text", text(&String::from_utf8_lossy(&output.bytes))),
        ])
    });
    let failure = report.failure.as_ref().map(|own| failure(own, report));
    let mut document = "{\n".to_owned();
    array(&mut document, "sources", sources);
    array(&mut document, "steps", steps.entries().map(step));
    array(&mut document, "output", output);
    array(&mut document, "calls", calls.entries().map(call));
    let members = [
        ("result", json!(report.result).to_string()),
        ("truncated", (!steps.notes.is_empty()).to_string()),
        ("notes", json!(steps.notes).to_string()),
        ("calls_truncated", calls.is_cut.to_string()),
        ("failure", failure.unwrap_or_else(|| "null".into())),
    ];
    let members = members.map(|(name, value)| format!(r#"  "{name}": {value}"#));
    document + &members.join(",\n") + "\n}"
}

fn step(entry: &Entry) -> String {
    let Entry { row, outcome, .. } = entry;
    let exact = |words: Option<&Words>| json!(words.and_then(|own| own.exact.as_ref()));
    let arguments = match &row.title {
        Title::Funcon { arguments, .. } => arguments.as_slice(),
        _ => &[],
    };
    let arguments = Vec::from_iter(arguments.iter().map(|own| exact(own.as_ref())));
    let own = [
        ("funcon", text(&row.site.funcon.text())),
        ("arguments", json!(arguments).to_string()),
        ("outcome", json!(outcome.name()).to_string()),
        ("value", exact(outcome.value()).to_string()),
        ("position", position(row.site.position)),
    ];
    described(entry, own)
}

fn call(entry: &Entry) -> String {
    let Entry { row, outcome, .. } = entry;
    let mut own = vec![("kind", json!(row.kind())), ("step", json!(row.step))];
    match &row.title {
        Title::Call {
            function,
            arguments,
            ..
        } => {
            let arguments = Vec::from_iter(arguments.iter().map(|own| &own.brief));
            own.extend([
                ("function", json!(function)),
                ("arguments", json!(arguments)),
            ]);
        }
        Title::Case(matched) => {
            let bindings = matched.bindings.iter();
            let bindings = bindings.map(|(name, own)| (name.clone(), json!(own.brief)));
            own.extend([
                ("subject", json!(matched.subject.brief)),
                ("case", json!(matched.case.number)),
                ("cases", json!(matched.case.count)),
                ("pattern", json!(matched.pattern)),
                ("bindings", serde_json::Map::from_iter(bindings).into()),
                ("taken", json!(matched.is_taken)),
            ]);
        }
        Title::NoCase(subject) => own.push(("subject", json!(subject.brief))),
        Title::Funcon { .. } => {}
    }
    own.push(("outcome", json!(outcome.name())));
    let own = own
        .into_iter()
        .map(|(name, value)| (name, value.to_string()));
    described(entry, own.chain([("position", position(row.place()))]))
}

/// The members that every row has, around its `own`.
fn described(entry: &Entry, own: impl IntoIterator<Item = (&'static str, String)>) -> String {
    let nesting = [
        ("parent", json!(entry.parent).to_string()),
        ("depth", entry.row.depth.to_string()),
    ];
    let value = entry.outcome.value().map(|own| &own.brief);
    let words = [
        ("text", text(&entry.row.text())),
        ("value_text", json!(value).to_string()),
        ("rule", position(entry.row.site.rule)),
    ];
    object(nesting.into_iter().chain(own).chain(words))
}

fn failure(failure: &Failure, report: &Report) -> String {
    let underlined = (failure.span).map(|span| Positions::new(report.sources).of(span));
    let mishap = &failure.mishap;
    object([
        ("message", text(&failure.message)),
        ("position", position(underlined.or(mishap.place))),
        ("step", json!(mishap.steps.shown).to_string()),
        ("call", json!(mishap.calls.shown).to_string()),
    ])
}

fn position(position: Option<Position>) -> String {
    let Some(Position { span, line, column }) = position else {
        return "null".into();
    };
    format!(
        r#"{{"source": {}, "line": {line}, "column": {column}, "start": {}, "end": {}}}"#,
        span.source, span.start, span.end
    )
}

fn text(text: &str) -> String {
    json!(text).to_string()
}

fn object(members: impl IntoIterator<Item = (&'static str, String)>) -> String {
    let mut object = "{".to_owned();
    for (index, (name, value)) in members.into_iter().enumerate() {
        let start = if index == 0 { "\"" } else { ", \"" };
        object.extend([start, name, "\": ", &value]);
    }
    object + "}"
}

/// Adds a member that others follow. It may have many megabytes, so it is not built apart.
fn array(document: &mut String, name: &str, elements: impl Iterator<Item = String>) {
    document.extend(["  \"", name, "\": ["]);
    let (mut before, mut end) = ("\n    ", "],\n");
    for element in elements {
        document.extend([before, &element]);
        (before, end) = (",\n    ", "\n  ],\n");
    }
    *document += end;
}
