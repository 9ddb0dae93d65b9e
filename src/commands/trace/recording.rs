//! The trace as a JSON document. Steps are listed flat, since parsers limit nesting.

use std::io;

use funcons::{Host, Stream};
use serde_json::json;

use super::observer::{Call, Outcome, View};
use crate::host::Stdio;
use crate::source::Position;
use crate::source::Sources;

/// The most bytes kept of the program's output.
const OUTPUT_LIMIT: usize = 4 << 20;

#[derive(Default)]
pub(super) struct Recording {
    /// Whether the program's output also goes to standard output.
    echoes: bool,
    /// Each step in JSON, in the order in which they begin. It is filled in when the step ends.
    steps: Vec<String>,
    /// The indices of the unfinished steps.
    open: Vec<usize>,
    output: Vec<Output>,
    output_length: usize,
    /// What has been left out.
    notes: Vec<String>,
}

struct Output {
    parent: Option<usize>,
    /// How many steps had begun.
    before: usize,
    bytes: Vec<u8>,
}

impl Recording {
    pub(super) fn new(echoes: bool) -> Self {
        Self {
            echoes,
            ..Self::default()
        }
    }

    /// The document, with each element of an array on a line of its own.
    pub(super) fn to_json(&self, sources: &Sources, result: Option<&str>) -> String {
        let sources = (0..).map_while(|id| sources.get(id)).map(|source| {
            let (name, text) = (json!(source.name), json!(source.text));
            format!(r#"{{"name": {name}, "text": {text}}}"#)
        });
        let output = self.output.iter().map(|output| {
            let (parent, before) = (json!(output.parent), output.before);
            let text = json!(String::from_utf8_lossy(&output.bytes));
            format!(r#"{{"parent": {parent}, "before": {before}, "text": {text}}}"#)
        });
        let members = [
            ("sources", array(&Vec::from_iter(sources))),
            ("steps", array(&self.steps)),
            ("output", array(&Vec::from_iter(output))),
            ("result", json!(result).to_string()),
            ("truncated", (!self.notes.is_empty()).to_string()),
            ("notes", json!(self.notes).to_string()),
        ];
        let members = members.map(|(name, value)| format!(r#"  "{name}": {value}"#));
        format!("{{\n{}\n}}", members.join(",\n"))
    }
}

fn array(elements: &[String]) -> String {
    match elements {
        [] => "[]".into(),
        _ => format!("[\n    {}\n  ]", elements.join(",\n    ")),
    }
}

fn position(Position { span, line, column }: Position) -> String {
    format!(
        r#"{{"source": {}, "line": {line}, "column": {column}, "start": {}, "end": {}}}"#,
        span.source, span.start, span.end
    )
}

impl View for Recording {
    fn enter(&mut self, _: &[Call], _: &mut Stdio) -> io::Result<()> {
        self.open.push(self.steps.len());
        self.steps.push(String::new());
        Ok(())
    }

    fn leave(&mut self, call: Call, outcome: Outcome, _: &mut Stdio) -> io::Result<()> {
        let (outcome, value) = match outcome {
            Outcome::Result(values) => ("result", Some(values)),
            Outcome::Abrupt(reason) => ("abrupt", Some(reason)),
            Outcome::Stuck => ("stuck", None),
            Outcome::Abandoned => ("abandoned", None),
            Outcome::Stopped => ("stopped", None),
        };
        if let Some(index) = self.open.pop() {
            self.steps[index] = format!(
                r#"{{"parent": {}, "depth": {}, "funcon": {}, "arguments": {}, "outcome": "{outcome}", "value": {}, "position": {}}}"#,
                json!(self.open.last()),
                call.depth,
                json!(call.funcon.to_string()),
                json!(call.arguments),
                json!(value),
                call.position.map_or_else(|| "null".into(), position),
            );
        }
        Ok(())
    }

    fn output(&mut self, _: &[Call], bytes: &[u8], host: &mut Stdio) -> io::Result<()> {
        if self.echoes {
            host.write_bytes(Stream::Output, bytes)?;
        }
        let Some(room) = OUTPUT_LIMIT.checked_sub(self.output_length) else {
            return Ok(());
        };
        self.output_length += bytes.len();
        if bytes.len() > room {
            let size = OUTPUT_LIMIT >> 20;
            let note = format!("the output after the first {size} MiB is left out");
            self.notes.push(note);
        }
        let kept = bytes.get(..room).unwrap_or(bytes);
        let (parent, before) = (self.open.last().copied(), self.steps.len());
        match self.output.last_mut() {
            Some(last) if (last.parent, last.before) == (parent, before) => last.bytes.extend(kept),
            _ => self.output.push(Output {
                parent,
                before,
                bytes: kept.to_vec(),
            }),
        }
        Ok(())
    }

    fn cut(&mut self, _: &[Call], limit: usize, _: &mut Stdio) -> io::Result<()> {
        let note = format!("the steps after the first {limit} are left out");
        self.notes.push(note);
        Ok(())
    }
}
