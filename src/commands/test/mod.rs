//! `funcons test`: finds `.config` tests, runs them and reports in the order of their paths.

mod case;
mod junit;
mod pool;

use std::collections::HashSet;
use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use anyhow::{Context, bail, ensure};
use walkdir::WalkDir;

use self::case::Outcome;
use super::{MachineFlags, answer};
use crate::diagnostic::Style;
use crate::source::{self, has_extension};
use crate::{host, language};

/// Run .config tests
#[derive(clap::Args)]
#[command(after_help = "Example:
  funcons test CBS-beta/Funcons-beta")]
#[command(mut_arg("timeout", |timeout| {
    timeout.help("Fail a test that runs for longer than this").default_value("10")
}))]
pub(crate) struct Test {
    /// Test files, and folders to search for them
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// Also write the results as JUnit XML, for a CI system
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Test {
    pub(super) fn execute(mut self) -> anyhow::Result<ExitCode> {
        // The time-out is for each test, not for the process.
        let timeout = self.machine.bounds.timeout.take().unwrap_or(Duration::MAX);
        self.machine.bounds.enforce()?;
        let mut files = Vec::new();
        for path in &self.paths {
            files.extend(find(path)?);
        }
        let mut seen = HashSet::new();
        files.retain(|file| seen.insert(file.clone()));
        let unwritable = |path: &PathBuf| format!("cannot write `{}`", path.display());
        let create = |path| File::create(path).with_context(|| unwritable(path));
        let xml = self.junit.as_ref().map(create).transpose()?;
        let run = move |registry: &_, file: &PathBuf, interrupt| {
            let mut options = self.machine.options();
            options.interrupt = Some(interrupt);
            case::run(file, registry, &options, timeout)
        };
        let outcomes = pool::map(files.clone(), timeout, language::every_funcon, run)?;
        let or_timed_out =
            |outcome: Option<_>| outcome.unwrap_or_else(|| Outcome::timed_out(timeout));
        let outcomes = Vec::from_iter(outcomes.into_iter().map(or_timed_out));
        if let Some((xml, path)) = xml.zip(self.junit.as_ref()) {
            junit::write(BufWriter::new(xml), &files, &outcomes)
                .with_context(|| unwritable(path))?;
        }
        match report(&files, &outcomes) {
            Err(error) if !host::is_closed_pipe(&error) => Err(error.into()),
            _ => Ok(answer(outcomes.iter().all(Outcome::passed))),
        }
    }
}

/// The tests that `path` stands for. A `.fct` file stands for the `.config` beside it.
fn find(path: &Path) -> anyhow::Result<Vec<PathBuf>> {
    if source::is_standard_input(path) {
        return Ok(vec![path.into()]);
    }
    let metadata = path
        .metadata()
        .map_err(|error| source::unreadable(path, &error))?;
    if !metadata.is_dir() {
        if !has_extension(path, "fct") {
            return Ok(vec![path.into()]);
        }
        let Some(config) = source::beside(path, "config") else {
            bail!("`{}` has no .config file beside it", path.display());
        };
        return Ok(vec![config]);
    }
    let mut files = Vec::new();
    for entry in WalkDir::new(path).follow_links(true).sort_by_file_name() {
        match entry {
            Ok(entry) if entry.file_type().is_file() && has_extension(entry.path(), "config") => {
                files.push(entry.into_path());
            }
            Err(error) if !is_harmless(&error) => bail!("{error}"),
            _ => {}
        }
    }
    ensure!(
        !files.is_empty(),
        "there are no .config tests in `{}`",
        path.display()
    );
    Ok(files)
}

/// Whether `error` hides no test: it is a link back to a parent, or a dangling link to no test.
fn is_harmless(error: &walkdir::Error) -> bool {
    error.io_error().is_none_or(|cause| {
        cause.kind() == io::ErrorKind::NotFound
            && !error
                .path()
                .is_some_and(|path| has_extension(path, "config"))
    })
}

fn report(files: &[PathBuf], outcomes: &[Outcome]) -> io::Result<()> {
    let style = Style::of(&io::stdout());
    let mut out = BufWriter::new(io::stdout().lock());
    let mut failed = 0;
    for (file, outcome) in files.iter().zip(outcomes) {
        failed += usize::from(!outcome.passed());
        let word = if outcome.passed() { "PASSED" } else { "FAILED" };
        match &outcome.search {
            Some(search) => writeln!(out, "{word} {}: {search}", file.display())?,
            None if outcome.passed() => {}
            None => writeln!(out, "{word} {}", file.display())?,
        }
        for problem in &outcome.problems {
            writeln!(out, "{}", problem.render(style))?;
        }
    }
    writeln!(out, "{} passed, {failed} failed", files.len() - failed)?;
    out.flush()
}
