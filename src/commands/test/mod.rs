//! `funcons test`: finds `.config` tests, runs them and reports in the order of their paths.

mod case;
mod junit;
mod pool;

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use anyhow::Context;

use self::case::{Outcome, Runner};
use super::report_file::ReportFile;
use super::{MachineFlags, answer};
use crate::diagnostic::Style;
use crate::source::{self, Sources, has_extension, is_standard_input, printable};
use crate::specification::{self, EngineKind, SpecFlag};
use crate::{bounds, host, language};

/// Run .config tests
#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons test CBS-beta/Funcons-beta
  funcons test tests/ --timeout 2 --junit results.xml
  funcons test --engine rules --spec CBS-beta/Funcons-beta CBS-beta/Funcons-beta")]
#[command(mut_arg("timeout", |timeout| {
    timeout.help("Fail a test that runs for longer than this").default_value("10")
}))]
#[command(mut_arg("max_memory", |memory| {
    memory.help("Fail a test that uses more memory than this: 500M, 2G, or a number of megabytes [default: 2G]")
}))]
pub(crate) struct Test {
    /// Test files, and folders to search for them
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// Also write the results as JUnit XML, for a CI system
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    spec: SpecFlag,
    /// What runs the tests
    #[arg(long, value_enum, default_value_t)]
    engine: EngineKind,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Test {
    pub(super) fn execute(mut self) -> anyhow::Result<ExitCode> {
        // The time-out is for each test, not for the process.
        let timeout = self.machine.bounds.timeout.take().unwrap_or(Duration::MAX);
        self.machine.bounds.enforce_on_jobs()?;
        let paths: anyhow::Result<Vec<_>> = self.paths.iter().map(|path| test_for(path)).collect();
        let paths = paths?;
        let files = source::find_all(&paths, &["config"], "tests")?;
        // A named file that is not text is bad input; one found in a folder only fails.
        let found = HashSet::<_>::from_iter(&files);
        let mut named = paths
            .iter()
            .filter(|path| found.contains(path) && !is_standard_input(path));
        let readable = named.try_for_each(|path| Sources::default().load(path).map(drop));
        let readable = match readable {
            Err(error) if self.junit.is_none() => return Err(error),
            told_after_the_report => told_after_the_report,
        };
        let mut sources = Sources::default();
        let numbers = self.spec.load_texts(&mut sources)?;
        let specification = specification::read(&sources, &numbers)?;
        match self.engine {
            EngineKind::Rules => {
                self.spec.require()?;
                specification::warn_of_mistakes(
                    &specification,
                    &language::every_funcon(),
                    &sources,
                );
            }
            EngineKind::Machine => specification::extend_and_warn(
                &specification,
                &mut language::every_funcon(),
                &sources,
            ),
        }
        let prepare = |path| {
            let terms = Vec::from_iter(files.iter().filter_map(|file| source::beside(file, "fct")));
            let tests = files.iter().chain(&terms).map(PathBuf::as_path);
            ReportFile::prepare(path, sources.paths().chain(tests))
        };
        let xml = self.junit.as_deref().map(prepare).transpose()?;
        let engine = self.engine;
        let runner = move || Runner::new(&sources, &numbers, engine);
        let run = move |runner: &mut Runner, file: &PathBuf, interrupt| {
            let mut options = self.machine.options();
            options.interrupt = Some(Arc::clone(&interrupt));
            bounds::with_allowance(interrupt, || runner.run(file, &options, timeout))
        };
        let outcomes = pool::map(files.clone(), timeout, runner, run)?;
        let or_timed_out =
            |outcome: Option<_>| outcome.unwrap_or_else(|| Outcome::timed_out(timeout));
        let outcomes = Vec::from_iter(outcomes.into_iter().map(or_timed_out));
        if let Some(xml) = xml {
            let mut contents = Vec::new();
            junit::write(&mut contents, &files, &outcomes)?;
            xml.write(&contents)?;
        }
        readable?;
        match report(&files, &outcomes) {
            Err(error) if !host::is_closed_pipe(&error) => Err(error.into()),
            _ => Ok(answer(outcomes.iter().all(Outcome::passed))),
        }
    }
}

/// A `.fct` file stands for the `.config` beside it.
fn test_for(path: &Path) -> anyhow::Result<PathBuf> {
    if !path.is_file() || !has_extension(path, "fct") {
        return Ok(path.into());
    }
    source::beside(path, "config")
        .with_context(|| format!("`{}` has no .config file beside it", printable(path)))
}

fn report(files: &[PathBuf], outcomes: &[Outcome]) -> io::Result<()> {
    let style = Style::of(&io::stdout());
    let mut out = BufWriter::new(io::stdout().lock());
    let mut failed = 0;
    for (file, outcome) in files.iter().zip(outcomes) {
        failed += usize::from(!outcome.passed());
        let word = if outcome.passed() { "PASSED" } else { "FAILED" };
        match &outcome.search {
            Some(search) => writeln!(out, "{word} {}: {search}", printable(file))?,
            None if outcome.passed() => {}
            None => writeln!(out, "{word} {}", printable(file))?,
        }
        for problem in &outcome.problems {
            writeln!(out, "{}", problem.render(style))?;
        }
    }
    writeln!(out, "{} passed, {failed} failed", files.len() - failed)?;
    out.flush()
}
