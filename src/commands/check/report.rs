//! Gathers the findings of `check`, and writes them as text or as JSON.

use std::io::{self, Write};

use serde_json::Value;

use crate::diagnostic::{Diagnostic, Style};
use crate::language::abilities::{Finding, Review};
use crate::source::{Position, Positions, Sources};

/// What has come of the inputs so far.
#[derive(Default)]
pub(super) struct Report {
    pub(super) findings: Vec<Finding>,
    /// The items of each source that has a signature.
    pub(super) signatures: Vec<(u32, Vec<String>)>,
    /// The numbers of files that were checked, and of those that could not be.
    pub(super) checked: usize,
    pub(super) refused: usize,
}

impl Report {
    pub(super) fn add_program(&mut self, source: u32, outcome: anyhow::Result<Review>) {
        let findings = outcome.map(|review| {
            self.signatures
                .extend(review.signature.map(|items| (source, items)));
            review.findings
        });
        self.add(1, findings);
    }

    /// Takes the outcome for some `files`. An error is told at once, and the others go on.
    pub(super) fn add(&mut self, files: usize, outcome: anyhow::Result<Vec<Finding>>) {
        match outcome {
            Ok(findings) => {
                self.checked += files;
                self.findings.extend(findings);
            }
            Err(error) => {
                self.refused += files;
                Diagnostic::from(error).report();
            }
        }
    }
}

fn heading(finding: &Finding) -> &'static str {
    if finding.is_error {
        "error:"
    } else {
        "warning:"
    }
}

pub(super) fn write_signatures(
    out: &mut impl Write,
    report: &Report,
    sources: &Sources,
) -> io::Result<()> {
    for finding in &report.findings {
        finding.diagnostic(sources).report_as(heading(finding));
    }
    for (source, items) in &report.signatures {
        if let Some(source) = sources
            .get(*source)
            .filter(|_| report.checked + report.refused > 1)
        {
            writeln!(out, "(* {} *)", source.name)?;
        }
        items.iter().try_for_each(|item| writeln!(out, "{item}"))?;
    }
    Ok(())
}

pub(super) fn write_text(
    out: &mut impl Write,
    report: &Report,
    sources: &Sources,
) -> io::Result<()> {
    let style = Style::of(&io::stdout());
    for finding in &report.findings {
        writeln!(
            out,
            "{}",
            finding
                .diagnostic(sources)
                .render_as(heading(finding), style)
        )?;
    }
    match report.findings.len() {
        0 => write!(out, "no findings"),
        1 => write!(out, "1 finding"),
        count => write!(out, "{count} findings"),
    }?;
    match report.refused {
        0 => writeln!(out),
        1 => writeln!(out, "; 1 file could not be checked"),
        count => writeln!(out, "; {count} files could not be checked"),
    }
}

pub(super) fn write_json(
    out: &mut impl Write,
    report: &Report,
    has_signatures: bool,
    sources: &Sources,
) -> io::Result<()> {
    let name = |source| Value::from(sources.get(source).map(|source| source.name.as_str()));
    let mut positions = Positions::new(sources);
    write!(out, r#"{{"findings": ["#)?;
    for (index, finding) in report.findings.iter().enumerate() {
        let Position { line, column, .. } = positions.of(finding.span);
        let file = name(finding.span.source);
        let (comma, kind) = (if index == 0 { "" } else { ", " }, finding.kind);
        write!(
            out,
            r#"{comma}{{"kind": "{kind}", "line": {line}, "column": {column}, "file": {file}"#
        )?;
        for (name, value) in &finding.details {
            write!(out, r#", "{name}": {value}"#)?;
        }
        write!(out, "}}")?;
    }
    if has_signatures {
        write!(out, r#"], "signatures": ["#)?;
    }
    for (index, (source, items)) in report.signatures.iter().enumerate() {
        let (comma, file) = (if index == 0 { "" } else { ", " }, name(*source));
        let items = Value::from(items.as_slice());
        write!(out, r#"{comma}{{"file": {file}, "items": {items}}}"#)?;
    }
    writeln!(out, "]}}")
}
