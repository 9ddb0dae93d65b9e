//! `funcons check`: reports missing and unused cases.

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use funcons::Span;
use ocaml_light::analysis::{self, FindingKind};
use serde_json::Value;
use translator::Mode;

use super::answer;
use crate::diagnostic::{Diagnostic, Style};
use crate::language::Language;
use crate::ocaml;
use crate::source::Sources;

/// Report the values that a program's matches miss, and the cases that they never use
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("input").required(true))]
#[command(after_help = "Examples:
  funcons check program.ml
  funcons check --json -e 'function None -> 0 | Some (x :: _) -> x'")]
pub(crate) struct Check {
    /// The program, or `-` for standard input
    #[arg(group = "input")]
    file: Option<PathBuf>,
    /// Take this text instead of a file
    #[arg(short = 'e', long, group = "input", allow_hyphen_values = true)]
    snippet: Option<String>,
    /// The program's language, where no extension tells it [default: ocaml]
    #[arg(long)]
    lang: Option<Language>,
    /// Print {"findings": [{"kind": …, "line": …, "column": …}, …]}
    #[arg(long)]
    json: bool,
}

/// Something to report, whatever the language.
struct Finding {
    kind: &'static str,
    span: Span,
    message: &'static str,
    notes: Vec<String>,
    /// Further members of its JSON object.
    details: Vec<(&'static str, Value)>,
}

impl Check {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        let mut sources = Sources::default();
        let (source, mode) = match &self.file {
            Some(path) => (sources.load(path)?, Mode::Script),
            None => (
                sources.add("<snippet>", self.snippet.unwrap_or_default()),
                Mode::Snippet,
            ),
        };
        let findings = match Language::choose(self.lang, self.file.as_deref())? {
            Language::Ocaml => check_ocaml(&sources, source, mode)?,
            _ => anyhow::bail!("only OCaml programs can be checked"),
        };
        let mut out = BufWriter::new(io::stdout());
        match self.json {
            true => write_json(&mut out, &findings, sources.text(source))?,
            false => write_text(&mut out, &findings, &sources)?,
        }
        out.flush()?;
        Ok(answer(findings.is_empty()))
    }
}

fn check_ocaml(sources: &Sources, source: u32, mode: Mode) -> anyhow::Result<Vec<Finding>> {
    // Translating refuses whatever `run` refuses, in the same words.
    ocaml::translate_program(sources, source, mode)?;
    let program = ocaml_light::parse_program(sources.text(source))?;
    let findings = analysis::analyse(&program).into_iter();
    Ok(findings.map(|finding| word(finding, source)).collect())
}

fn word(finding: analysis::Finding, source: u32) -> Finding {
    let (mut notes, mut details) = (Vec::new(), Vec::new());
    let (kind, message) = match finding.kind {
        FindingKind::NonExhaustive { example, guarded } => {
            notes.push(format!("example of a missing value: {example}"));
            details.push(("example", example.into()));
            if guarded {
                notes.push("a guarded case might match it".into());
                details.push(("guarded", true.into()));
            }
            ("non-exhaustive", "this match is not exhaustive")
        }
        FindingKind::UnusedCase => ("unused-case", "this case is unused"),
        FindingKind::UnusedAlternative => ("unused-alternative", "this alternative is unused"),
        FindingKind::TooComplex => {
            notes.push("it may have missing or unused cases; smaller matches would tell".into());
            ("too-complex", "this match is too complex to analyse")
        }
    };
    let ocaml_light::Span { start, end } = finding.span;
    let span = Span { source, start, end };
    Finding {
        kind,
        span,
        message,
        notes,
        details,
    }
}

fn write_text(out: &mut impl Write, findings: &[Finding], sources: &Sources) -> io::Result<()> {
    let style = Style::of(&io::stdout());
    for finding in findings {
        let warning = Diagnostic::new(finding.message).at(sources, finding.span);
        let warning = finding.notes.iter().fold(warning, Diagnostic::note);
        writeln!(out, "{}", warning.render_as("warning:", style))?;
    }
    match findings.len() {
        0 => writeln!(out, "no findings"),
        1 => writeln!(out, "1 finding"),
        count => writeln!(out, "{count} findings"),
    }
}

/// The findings are in source order, so one pass over `text` locates them all.
fn write_json(out: &mut impl Write, findings: &[Finding], text: &str) -> io::Result<()> {
    let mut characters = text.char_indices().peekable();
    let (mut line, mut column) = (1, 1);
    write!(out, r#"{{"findings": ["#)?;
    for (
        index,
        Finding {
            kind,
            span,
            details,
            ..
        },
    ) in findings.iter().enumerate()
    {
        while let Some((_, passed)) = characters.next_if(|(at, _)| *at < span.start as usize) {
            (line, column) = if passed == '\n' {
                (line + 1, 1)
            } else {
                (line, column + 1)
            };
        }
        let comma = if index == 0 { "" } else { ", " };
        write!(
            out,
            r#"{comma}{{"kind": "{kind}", "line": {line}, "column": {column}"#
        )?;
        for (name, value) in details {
            write!(out, r#", "{name}": {value}"#)?;
        }
        write!(out, "}}")?;
    }
    writeln!(out, "]}}")
}
