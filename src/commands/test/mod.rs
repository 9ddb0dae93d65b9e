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
pub(crate) struct Test {
    /// Test files, and folders to search for them
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// Fail a test that runs for longer than this
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = seconds)]
    timeout: Duration,
    /// Also write the results as JUnit XML, for a CI system
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Test {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        let mut files = Vec::new();
        for path in &self.paths {
            files.extend(find(path)?);
        }
        let mut seen = HashSet::new();
        files.retain(|file| seen.insert(file.clone()));
        let unwritable = |path: &PathBuf| format!("cannot write `{}`", path.display());
        let create = |path| File::create(path).with_context(|| unwritable(path));
        let xml = self.junit.as_ref().map(create).transpose()?;
        let outcomes = pool::map(
            &files,
            self.timeout,
            language::every_funcon,
            |registry, file, interrupt| {
                let mut options = self.machine.options();
                options.interrupt = Some(interrupt);
                case::run(file, registry, &options, self.timeout)
            },
        )?;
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

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text
        .parse()
        .ok()
        .and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration
        .filter(|duration| !duration.is_zero())
        .ok_or("expected a positive number of seconds")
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
