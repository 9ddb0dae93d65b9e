//! `funcons check`: reports missing and unused cases, and the mistakes in specifications.

mod matches;
mod rules;

use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;

use funcons::Span;
use serde_json::Value;
use translator::Mode;

use super::answer;
use crate::bounds::Bounds;
use crate::diagnostic::{Diagnostic, Style};
use crate::language::Language;
use crate::source::{self, Position, Positions, Sources};
use crate::specification::SpecFlag;

/// Report a program's missing and unused cases, or the mistakes in .cbs files
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("input").required(true))]
#[command(after_help = "Examples:
  funcons check program.ml
  funcons check --json -e 'function None -> 0 | Some (x :: _) -> x'
  funcons check mine.cbs --spec base.cbs")]
pub(crate) struct Check {
    /// The program, or `-` for standard input; or any number of .cbs files and folders
    #[arg(group = "input", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take this text instead of a file
    #[arg(short = 'e', long, group = "input", allow_hyphen_values = true)]
    snippet: Option<String>,
    /// Give `ocaml` for a program whose extension is not .ml
    #[arg(long, conflicts_with = "spec", hide_possible_values = true)]
    lang: Option<Language>,
    /// Print {"findings": [{"kind": …, "line": …, "column": …}, …]}
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    spec: SpecFlag,
    #[command(flatten)]
    bounds: Bounds,
}

/// Something to report, whatever the language.
struct Finding {
    kind: &'static str,
    span: Span,
    message: String,
    notes: Vec<String>,
    /// Further members of its JSON object.
    details: Vec<(&'static str, Value)>,
}

impl Check {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        self.bounds.enforce()?;
        let mut sources = Sources::default();
        let basis = self.spec.load_texts(&mut sources)?;
        let is_specification = |path: &PathBuf| path.is_dir() || source::has_extension(path, "cbs");
        let findings = if self.lang.is_none()
            && !self.files.is_empty()
            && self.files.iter().all(is_specification)
        {
            rules::check(&self.files, &basis, &mut sources)?
        } else {
            anyhow::ensure!(basis.is_empty(), "`--spec` is for checking .cbs files");
            self.check_program(&mut sources)?
        };
        let mut out = BufWriter::new(io::stdout());
        match self.json {
            true => write_json(&mut out, &findings, &sources)?,
            false => write_text(&mut out, &findings, &sources)?,
        }
        out.flush()?;
        Ok(answer(findings.is_empty()))
    }

    fn check_program(&self, sources: &mut Sources) -> anyhow::Result<Vec<Finding>> {
        let (source, mode) = match self.files.as_slice() {
            [] => (
                sources.add("<snippet>", self.snippet.clone().unwrap_or_default()),
                Mode::Snippet,
            ),
            [path] => (sources.load(path)?, Mode::Script),
            _ => anyhow::bail!("only .cbs files can be checked several at a time"),
        };
        match Language::choose(self.lang, self.files.first().map(PathBuf::as_path))? {
            Language::Ocaml => matches::check(sources, source, mode),
            _ => anyhow::bail!("only OCaml programs and .cbs files can be checked"),
        }
    }
}

fn write_text(out: &mut impl Write, findings: &[Finding], sources: &Sources) -> io::Result<()> {
    let style = Style::of(&io::stdout());
    for finding in findings {
        let warning = Diagnostic::new(&finding.message).at(sources, finding.span);
        let warning = finding.notes.iter().fold(warning, Diagnostic::note);
        writeln!(out, "{}", warning.render_as("warning:", style))?;
    }
    match findings.len() {
        0 => writeln!(out, "no findings"),
        1 => writeln!(out, "1 finding"),
        count => writeln!(out, "{count} findings"),
    }
}

fn write_json(out: &mut impl Write, findings: &[Finding], sources: &Sources) -> io::Result<()> {
    let mut positions = Positions::new(sources);
    write!(out, r#"{{"findings": ["#)?;
    for (index, finding) in findings.iter().enumerate() {
        let Position { line, column, .. } = positions.of(finding.span);
        let (comma, kind) = (if index == 0 { "" } else { ", " }, finding.kind);
        write!(
            out,
            r#"{comma}{{"kind": "{kind}", "line": {line}, "column": {column}"#
        )?;
        for (name, value) in &finding.details {
            write!(out, r#", "{name}": {value}"#)?;
        }
        write!(out, "}}")?;
    }
    writeln!(out, "]}}")
}
