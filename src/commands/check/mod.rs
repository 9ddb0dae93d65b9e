//! `funcons check`: reports missing and unused cases, and the mistakes in specifications.

mod rules;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use serde_json::Value;

use super::answer;
use crate::bounds::Bounds;
use crate::diagnostic::{Diagnostic, Style};
use crate::host::TROUBLE;
use crate::language::abilities::Finding;
use crate::language::{self, FrontEnd, Listed, Mode};
use crate::source::{self, Position, Positions, Sources};
use crate::specification::SpecFlag;

/// Report the missing and unused cases of OCaml programs, and the mistakes in .cbs files
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("input").required(true))]
#[command(after_help = "Examples:
  funcons check program.ml
  funcons check homework/
  funcons check --json -e 'function None -> 0 | Some (x :: _) -> x'
  funcons check mine.cbs --spec base.cbs")]
pub(crate) struct Check {
    /// Programs, .cbs files, folders to search for both, or `-` for standard input
    #[arg(group = "input", value_name = "FILE")]
    files: Vec<PathBuf>,
    /// Take this text instead of a file
    #[arg(short = 'e', long, group = "input", allow_hyphen_values = true)]
    snippet: Option<String>,
    #[arg(long, conflicts_with = "spec", hide_possible_values = true, help = lang_help())]
    lang: Option<Listed>,
    /// Print {"findings": [{"kind": …, "line": …, "column": …, "file": …}, …]}
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    spec: SpecFlag,
    #[command(flatten)]
    bounds: Bounds,
}

/// What has come of the inputs so far.
#[derive(Default)]
struct Report {
    findings: Vec<Finding>,
    /// The numbers of files that were checked, and of those that could not be.
    checked: usize,
    refused: usize,
}

impl Check {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        self.bounds.enforce()?;
        let mut sources = Sources::default();
        let basis = self.spec.load_texts(&mut sources)?;
        let mut kinds =
            Vec::from_iter(language::names_of(has_checker).filter_map(|names| names.extension));
        kinds.extend(self.lang.is_none().then_some("cbs"));
        let (specification, programs): (Vec<_>, Vec<_>) =
            source::find_all(&self.files, &kinds, "files")?
                .into_iter()
                .partition(|file| self.lang.is_none() && source::has_extension(file, "cbs"));
        anyhow::ensure!(
            basis.is_empty() || !specification.is_empty(),
            "`--spec` is for checking .cbs files"
        );

        let mut report = Report::default();
        if let Some(snippet) = &self.snippet {
            let source = sources.add("<snippet>", snippet);
            report.add(1, self.check_source(&sources, source, None));
        }
        for program in &programs {
            report.add(1, self.check_program(program, &mut sources));
        }
        if !specification.is_empty() {
            let findings = rules::check(&specification, &basis, &mut sources);
            report.add(specification.len(), findings);
        }

        if report.checked > 0 {
            let mut out = BufWriter::new(io::stdout());
            match self.json {
                true => write_json(&mut out, &report.findings, &sources)?,
                false => write_text(&mut out, &report, &sources)?,
            }
            out.flush()?;
        }
        Ok(match report.refused {
            0 => answer(report.findings.is_empty()),
            _ => TROUBLE.into(),
        })
    }

    fn check_program(&self, file: &Path, sources: &mut Sources) -> anyhow::Result<Vec<Finding>> {
        let source = sources.load(file)?;
        self.check_source(sources, source, Some(file))
    }

    /// Checks the text of a `file`, or else a snippet.
    fn check_source(
        &self,
        sources: &Sources,
        source: u32,
        file: Option<&Path>,
    ) -> anyhow::Result<Vec<Finding>> {
        let language = language::choose(self.lang, file)?;
        let Some(checker) = language.checker() else {
            let name = file.map_or_else(|| "<snippet>".into(), source::printable);
            let programs = language::list(has_checker, |names| names.programs, ", ");
            anyhow::bail!("cannot check `{name}`: only {programs} and .cbs files can be checked");
        };
        let mode = file.map_or(Mode::Snippet, |_| Mode::Script);
        Ok(checker.check(sources, source, mode)?)
    }
}

fn has_checker(language: &dyn FrontEnd) -> bool {
    language.checker().is_some()
}

fn lang_help() -> String {
    let flags = language::list(has_checker, |names| names.flag, "` or `");
    let extensions = language::list(
        has_checker,
        |names| names.extension.unwrap_or_default(),
        " or .",
    );
    format!("Give `{flags}` for a program whose extension is not .{extensions}")
}

impl Report {
    /// Takes the outcome for some `files`. An error is told at once, and the others go on.
    fn add(&mut self, files: usize, outcome: anyhow::Result<Vec<Finding>>) {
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

fn write_text(out: &mut impl Write, report: &Report, sources: &Sources) -> io::Result<()> {
    let style = Style::of(&io::stdout());
    for finding in &report.findings {
        let warning = Diagnostic::new(&finding.message).at(sources, finding.span);
        let warning = finding.notes.iter().fold(warning, Diagnostic::note);
        writeln!(out, "{}", warning.render_as("warning:", style))?;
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

fn write_json(out: &mut impl Write, findings: &[Finding], sources: &Sources) -> io::Result<()> {
    let mut positions = Positions::new(sources);
    write!(out, r#"{{"findings": ["#)?;
    for (index, finding) in findings.iter().enumerate() {
        let Position { line, column, .. } = positions.of(finding.span);
        let file = sources.get(finding.span.source);
        let file = Value::from(file.map(|source| source.name.as_str()));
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
    writeln!(out, "]}}")
}
