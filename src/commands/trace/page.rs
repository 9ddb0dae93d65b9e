//! The trace as one HTML page, which holds its data, style and script.
//!
//! A row is an array of numbers, in the order in which `page.js` reads them. They point into tables
//! in which each text and each site stands once.

use std::collections::{BTreeMap, HashMap};
use std::rc::Rc;

use funcons::Span;
use serde_json::{Value, json};

use super::frames::Site;
use super::functions::text;
use super::mishap::Trail;
use super::recording::Recording;
use super::report::Report;
use super::row::{Outcome, Row, Title, Words};
use crate::source::{Position, Positions, Sources};

pub(super) fn render(report: &Report) -> String {
    format!(
        include_str!("page.html"),
        style = include_str!("page.css"),
        script = include_str!("page.js"),
        // Only a `<` can end a script element, or begin a comment in it.
        data = data(report).replace('<', "\\u003c"),
    )
}

fn data(report: &Report) -> String {
    let mut tables = Tables {
        sources: report.sources,
        texts: HashMap::new(),
        site_indices: HashMap::new(),
        sites: Vec::new(),
        files: HashMap::new(),
        rules: BTreeMap::new(),
    };
    let mishap = report.failure.as_ref().map(|own| &own.mishap);
    let calls = tables.level(&report.calls, mishap.map(|own| &own.calls));
    let steps = tables.level(&report.steps, mishap.map(|own| &own.steps));
    let sources = (0..=report.program).filter_map(|id| report.sources.get(id));
    let sources = sources.map(|own| json!({"name": own.name, "text": own.text}));
    let failure = report.failure.as_ref().map(|own| {
        let span = own.span.filter(|span| span.source <= report.program);
        let place = span.map(|span| Positions::new(report.sources).of(span));
        json!({
            "message": own.message,
            "remark": own.remark,
            "diagnostic": own.diagnostic,
            "place": position(place),
            "unseen": own.mishap.unseen,
        })
    });
    let mut texts = vec![String::new(); tables.texts.len()];
    for (text, index) in tables.texts {
        texts[index] = text;
    }
    let rest = json!({
        "sources": Vec::from_iter(sources),
        "texts": texts,
        "sites": tables.sites,
        "rules": tables.rules,
        "failure": failure,
        "cutsValues": report.cuts_values,
    });
    format!("[{rest},{calls},{steps}]")
}

struct Tables<'a> {
    sources: &'a Sources,
    texts: HashMap<String, usize>,
    site_indices: HashMap<(*const Site, Option<Span>), usize>,
    sites: Vec<Value>,
    /// The files of the specification that have been read for their rules.
    files: HashMap<u32, cbs::File>,
    /// By where they start.
    rules: BTreeMap<String, Value>,
}

impl Tables<'_> {
    fn level(&mut self, recording: &Recording, trail: Option<&Trail>) -> String {
        let rows = recording
            .entries()
            .map(|own| self.row(own.parent, &own.row, &own.outcome));
        let rows = Vec::from_iter(rows.map(|row| row.to_string())).join(",");
        let output = recording.output.iter().map(|own| {
            json!([
                own.parent,
                own.before,
                self.text(&String::from_utf8_lossy(&own.bytes))
            ])
        });
        let output = json!(Vec::from_iter(output));
        let trail = trail.map(|trail| {
            let late = trail
                .late
                .iter()
                .map(|(row, outcome)| self.row(None, row, outcome));
            json!({"shown": trail.shown, "omitted": trail.omitted, "late": Vec::from_iter(late)})
        });
        let trail = json!(trail);
        let (notes, is_cut) = (json!(recording.notes), recording.is_cut);
        format!(
            r#"{{"rows":[{rows}],"output":{output},"trail":{trail},"notes":{notes},"isCut":{is_cut}}}"#
        )
    }

    fn row(&mut self, parent: Option<usize>, row: &Row, outcome: &Outcome) -> Value {
        let (head, rest) = row.parts();
        let texts = [
            row.kind(),
            &head,
            &rest,
            outcome.name().unwrap_or(""),
            &outcome.text(),
        ];
        let texts = texts.map(|text| self.text(text));
        let mut cells = vec![json!(parent), json!(row.step), json!(self.site(row))];
        cells.extend(texts.map(Value::from));
        let value = outcome.name().zip(outcome.value());
        let value = value.map(|(name, words)| (name.to_owned(), words.longest()));
        for (name, text) in facts(&row.title).into_iter().chain(value) {
            cells.extend([self.text(&name), self.text(text)].map(Value::from));
        }
        cells.into()
    }

    fn text(&mut self, text: &str) -> usize {
        let next = self.texts.len();
        let known = self.texts.get(text).copied();
        known.unwrap_or_else(|| *self.texts.entry(text.to_owned()).or_insert(next))
    }

    fn site(&mut self, row: &Row) -> usize {
        let next = self.sites.len();
        let key = (Rc::as_ptr(&row.site), row.place().map(|own| own.span));
        let index = *self.site_indices.entry(key).or_insert(next);
        if index == next {
            let rule = row.site.rule.and_then(|own| self.rule(own.span));
            (self.sites).push(json!({"place": position(row.place()), "rule": rule}));
        }
        index
    }

    /// The key of the rule around `span`, and the bytes of it that `span` has.
    fn rule(&mut self, span: Span) -> Option<Value> {
        let source = self.sources.get(span.source)?;
        let read = || cbs::File::read(&source.text, span.source);
        let whole = (self.files.entry(span.source).or_insert_with(read))
            .block_around(span)?
            .span;
        let key = format!("{}:{}", whole.source, whole.start);
        self.rules.entry(key.clone()).or_insert_with(|| {
            let (line, _) = self.sources.position(whole);
            json!({"file": source.name, "line": line, "text": text(self.sources, whole)})
        });
        Some(json!({"key": key, "start": span.start - whole.start, "end": span.end - whole.start}))
    }
}

fn position(position: Option<Position>) -> Value {
    json!(position.map(|Position { span, line, column }| {
        json!({"source": span.source, "start": span.start, "end": span.end, "line": line, "column": column})
    }))
}

/// What the detail of a row lists before its outcome.
fn facts(title: &Title) -> Vec<(String, &str)> {
    let numbered = |(text, number)| (format!("argument {number}"), text);
    match title {
        Title::Funcon { arguments, .. } => {
            let texts = arguments
                .iter()
                .map(|own| own.as_ref().map_or("…", Words::longest));
            texts.zip(1..).map(numbered).collect()
        }
        Title::Call { arguments, .. } => arguments
            .iter()
            .map(Words::longest)
            .zip(1..)
            .map(numbered)
            .collect(),
        Title::Case(matched) => {
            let own = [
                ("value".into(), matched.subject.longest()),
                ("pattern".into(), &matched.pattern),
            ];
            let bindings = matched.bindings.iter();
            let bindings = bindings.map(|(name, own)| (format!("{name} ="), own.longest()));
            own.into_iter().chain(bindings).collect()
        }
        Title::NoCase(subject) => vec![("value".into(), subject.longest())],
    }
}
