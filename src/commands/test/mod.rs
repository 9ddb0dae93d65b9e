//! `funcons test`: finds `.config` tests and programs, runs them and reports in the order of their paths.

mod case;
mod discovery;
mod junit;
mod pool;
mod programs;

use std::collections::{BTreeMap, HashSet};
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::process::ExitCode;
use std::sync::Arc;
use std::time::Duration;

use cbs::Specification;
use funcons::Registry;

use self::case::{Outcome, Runner};
use self::discovery::Case;
use self::programs::ProgramRunner;
use super::report_file::ReportFile;
use super::{MachineFlags, answer};
use crate::diagnostic::{Diagnostic, Style};
use crate::host::{InputFlag, StatusLine};
use crate::source::{Sources, is_standard_input, printable};
use crate::specification::{self, EngineKind, SpecFlag};
use crate::{bounds, host, language};

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons test CBS-beta/Funcons-beta
  funcons test tests/ --timeout 2 --junit results.xml
  funcons test --spec CBS-beta/Languages-beta/SIMPLE programs/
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
    #[command(flatten)]
    input: InputFlag,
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
        let mut sources = Sources::default();
        let numbers = self.spec.load_texts(&mut sources)?;
        let specification = specification::read(&sources, &numbers)?;
        let tests = discovery::find(&self.paths, specified::Language::is_in(&specification))?;
        let files = Vec::from_iter(tests.iter().map(|test| test.name().to_owned()));
        // A named file that is not text is bad input; one found in a folder only fails.
        let found = HashSet::<_>::from_iter(&files);
        let named = self.paths.iter().filter(|path| !is_standard_input(path));
        let mut named = named.filter(|path| found.contains(path));
        let readable = named.try_for_each(|path| Sources::default().load(path).map(drop));
        let readable = match readable {
            Err(error) if self.junit.is_none() => return Err(error),
            told_after_the_report => told_after_the_report,
        };
        self.warn(&specification, &tests, &sources)?;
        let prepare = |path| {
            let read = Vec::from_iter(tests.iter().flat_map(Case::files));
            ReportFile::prepare(
                path,
                sources.paths().chain(read.iter().map(PathBuf::as_path)),
            )
        };
        let xml = self.junit.as_deref().map(prepare).transpose()?;
        let (engine, input, has_programs) =
            (self.engine, self.input, tests.iter().any(Case::is_program));
        let runners = move || {
            // These files are known to read, and their language to load.
            let specification = specification::read(&sources, &numbers).unwrap_or_default();
            let programs =
                has_programs.then(|| ProgramRunner::new(&specification, &sources, engine, input));
            (
                Runner::new(&specification, &sources, engine),
                programs.and_then(Result::ok),
            )
        };
        let run = move |(configs, programs): &mut (Runner, Option<ProgramRunner>),
                        test: &Case,
                        interrupt| {
            let mut options = self.machine.options();
            options.interrupt = Some(Arc::clone(&interrupt));
            bounds::with_allowance(interrupt, || match (test, programs) {
                (Case::Program(test), Some(programs)) => programs.run(test, &options, timeout),
                _ => configs.run(test.name(), &options, timeout),
            })
        };
        let outcomes = pool::map(tests, timeout, runners, run, progress(files.len()))?;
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

    /// Warns of the specification's mistakes once, and not on each thread.
    fn warn(
        &self,
        specification: &Specification,
        tests: &[Case],
        sources: &Sources,
    ) -> anyhow::Result<()> {
        let mut native = match tests.iter().all(Case::is_program) {
            true => Registry::standard(),
            false => language::every_funcon(),
        };
        match self.engine {
            EngineKind::Rules => {
                self.spec.require()?;
                specification::warn_of_mistakes(specification, &native, sources);
            }
            EngineKind::Machine => {
                specification::extend_and_warn(specification, &mut native, sources)
            }
        }
        if tests.iter().any(Case::is_program) {
            let runner = ProgramRunner::new(specification, sources, self.engine, self.input)?;
            runner.warnings(sources).iter().for_each(Diagnostic::warn);
        }
        Ok(())
    }
}

/// Shows on a terminal how many of `count` tests have run.
fn progress(count: usize) -> impl FnMut(&BTreeMap<usize, Option<Outcome>>) {
    let mut status = StatusLine::new();
    move |outcomes| {
        status.show(|| {
            let passed = outcomes
                .values()
                .flatten()
                .filter(|outcome| outcome.passed());
            let (done, failed) = (outcomes.len(), outcomes.len() - passed.count());
            format!("testing: {done} of {count} done, {failed} failed")
        })
    }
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
