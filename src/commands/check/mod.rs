//! `funcons check`: reports type errors, missing and unused cases, and the mistakes in specifications.

mod programs;
mod rules;

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use serde_json::Value;

use super::answer;
use crate::bounds::Bounds;
use crate::diagnostic::{Diagnostic, Style};
use crate::host::TROUBLE;
use crate::language::abilities::{Finding, Review};
use crate::language::{self, FrontEnd, Listed, Mode};
use crate::source::{self, Position, Positions, Sources};
use crate::specification::SpecFlag;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("input").required(true))]
#[command(after_help = "Examples:
  funcons check program.ml
  funcons check stack.ml main.ml
  funcons check homework/
  funcons check --signature program.ml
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
    /// Print what each program defines, as `ocamlc -i` does; findings go to standard error
    #[arg(long, conflicts_with = "spec")]
    signature: bool,
    #[command(flatten)]
    spec: SpecFlag,
    #[command(flatten)]
    bounds: Bounds,
}

/// What has come of the inputs so far.
#[derive(Default)]
struct Report {
    findings: Vec<Finding>,
    /// The items of each source that has a signature.
    signatures: Vec<(u32, Vec<String>)>,
    /// The numbers of files that were checked, and of those that could not be.
    checked: usize,
    refused: usize,
}

impl Check {
    pub(super) fn execute(mut self) -> anyhow::Result<ExitCode> {
        self.bounds.enforce()?;
        for file in &mut self.files {
            implementation_of(file)
                .into_iter()
                .for_each(|own| *file = own);
        }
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
        anyhow::ensure!(
            !self.signature || specification.is_empty(),
            "`--signature` is for programs, not for .cbs files"
        );

        let mut report = Report::default();
        if let Some(snippet) = &self.snippet {
            let source = sources.add("<snippet>", snippet);
            let review = self.check_source(&sources, source, None);
            report.add_program(review.map(|review| (source, review)));
        }
        for review in programs::check(&self, &programs, &mut sources) {
            report.add_program(review);
        }
        if !specification.is_empty() {
            let findings = rules::check(&specification, &basis, &mut sources);
            report.add(specification.len(), findings);
        }

        if report.checked > 0 {
            let mut out = BufWriter::new(io::stdout());
            match (self.json, self.signature) {
                (true, _) => write_json(&mut out, &report, self.signature, &sources)?,
                (false, true) => write_signatures(&mut out, &report, &sources)?,
                (false, false) => write_text(&mut out, &report, &sources)?,
            }
            out.flush()?;
        }
        Ok(match report.refused {
            0 if self.signature => answer(report.signatures.len() == report.checked),
            0 => answer(report.findings.is_empty()),
            _ => TROUBLE.into(),
        })
    }

    /// Checks the text of a `file`, or else a snippet.
    fn check_source(
        &self,
        sources: &Sources,
        source: u32,
        file: Option<&Path>,
    ) -> anyhow::Result<Review> {
        let language = language::choose(self.lang, file)?;
        let Some(checker) = language.checker() else {
            let name = file.map_or_else(|| "<snippet>".into(), source::printable);
            let programs = language::list(has_checker, |names| names.programs, ", ");
            anyhow::bail!("cannot check `{name}`: only {programs} and .cbs files can be checked");
        };
        let mode = file.map_or(Mode::Snippet, |_| Mode::Script);
        Ok(checker.check(sources, source, mode, self.signature)?)
    }
}

/// The file beside an `interface`, with which that is checked.
fn implementation_of(interface: &Path) -> Option<PathBuf> {
    let extension = language::of_interface(interface)?.names().extension?;
    source::beside(interface, extension).filter(|_| interface.is_file())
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
    fn add_program(&mut self, outcome: anyhow::Result<(u32, Review)>) {
        let findings = outcome.map(|(source, review)| {
            self.signatures
                .extend(review.signature.map(|items| (source, items)));
            review.findings
        });
        self.add(1, findings);
    }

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

fn heading(finding: &Finding) -> &'static str {
    if finding.is_error {
        "error:"
    } else {
        "warning:"
    }
}

fn write_signatures(out: &mut impl Write, report: &Report, sources: &Sources) -> io::Result<()> {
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

fn write_text(out: &mut impl Write, report: &Report, sources: &Sources) -> io::Result<()> {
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

fn write_json(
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
