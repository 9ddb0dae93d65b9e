//! `funcons test`: finds `.config` tests and programs, runs them and reports in the order of their paths.

mod case;
mod junit;
mod pool;
mod programs;

use std::collections::HashSet;
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{bail, ensure};
use cbs::Specification;
use funcons::Registry;

use self::case::{Outcome, Runner};
use self::programs::{Finder, ProgramRunner, ProgramTest};
use super::report_file::ReportFile;
use super::{MachineFlags, answer};
use crate::diagnostic::{Diagnostic, Style};
use crate::host::InputFlag;
use crate::source::{self, Sources, has_extension, is_standard_input, printable};
use crate::specification::{self, EngineKind, SpecFlag};
use crate::{bounds, host, language};

/// Run .config tests, and the programs of a specified language that have an .output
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
        let tests = self.find(specified::Language::is_in(&specification))?;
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
        self.warn(specification, &tests, &sources)?;
        let prepare = |path| {
            let read = Vec::from_iter(tests.iter().flat_map(Case::files));
            ReportFile::prepare(
                path,
                sources.paths().chain(read.iter().map(PathBuf::as_path)),
            )
        };
        let xml = self.junit.as_deref().map(prepare).transpose()?;
        let run = move |(configs, programs): &mut Runners, test: &Case, interrupt| {
            let mut options = self.machine.options();
            options.interrupt = Some(Arc::clone(&interrupt));
            match test {
                Case::Config(file) => {
                    let runner =
                        configs.get_or_insert_with(|| Runner::new(&sources, &numbers, self.engine));
                    bounds::with_allowance(interrupt, || runner.run(file, &options, timeout))
                }
                Case::Program(test) => {
                    let (start, mut sources) = (Instant::now(), sources.clone());
                    let mut problems = || {
                        let runner = match programs {
                            Some(runner) => runner,
                            None => {
                                let specification = specification::read(&sources, &numbers)?;
                                programs.insert(ProgramRunner::new(
                                    specification,
                                    &sources,
                                    self.engine,
                                    self.input,
                                )?)
                            }
                        };
                        let test = runner.prepare(test, &mut sources)?;
                        Ok(runner.run(&test, &sources, &options, timeout))
                    };
                    bounds::with_allowance(interrupt, || Outcome::of(problems(), start))
                }
            }
        };
        let outcomes = pool::map(tests, timeout, Runners::default, run)?;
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

    /// The tests among the paths. Programs are tests only if the specification has a language.
    fn find(&self, has_language: bool) -> anyhow::Result<Vec<Case>> {
        let kinds = ["config", programs::OUTPUT];
        let files = source::find_all(&self.paths, &kinds[..=usize::from(has_language)], "tests")?;
        let (mut finder, mut tests) = (Finder::default(), Vec::new());
        for file in files {
            let config = has_extension(&file, "fct")
                .then(|| source::beside(&file, "config"))
                .flatten();
            let is_other = has_language && file.is_file() && !has_extension(&file, "config");
            if let Some(config) = config {
                tests.push(Case::Config(config));
            } else if let Some(test) = is_other.then(|| finder.test_for(&file)).flatten() {
                tests.push(Case::Program(test));
            } else if file.is_file() && has_extension(&file, "fct") {
                bail!("`{}` has no .config file beside it", printable(&file));
            } else if !is_other {
                tests.push(Case::Config(file));
            } else if self.paths.contains(&file) {
                let lacking = if has_extension(&file, programs::OUTPUT) {
                    "program"
                } else {
                    ".output file"
                };
                bail!("`{}` has no {lacking} beside it", printable(&file));
            }
        }
        let mut seen = HashSet::new();
        tests.retain(|test| seen.insert(test.name().to_owned()));
        ensure!(
            !tests.is_empty(),
            "there are no tests: no .output file has a program beside it"
        );
        Ok(tests)
    }

    /// Warns of the specification's mistakes once, and not on each thread.
    fn warn(
        &self,
        specification: Specification,
        tests: &[Case],
        sources: &Sources,
    ) -> anyhow::Result<()> {
        let has = |is_program| {
            tests
                .iter()
                .any(|test| matches!(test, Case::Program(_)) == is_program)
        };
        let mut native = if has(false) {
            language::every_funcon()
        } else {
            Registry::standard()
        };
        match self.engine {
            EngineKind::Rules => {
                self.spec.require()?;
                specification::warn_of_mistakes(&specification, &native, sources);
            }
            EngineKind::Machine => {
                specification::extend_and_warn(&specification, &mut native, sources)
            }
        }
        if has(true) {
            let runner = ProgramRunner::new(specification, sources, self.engine, self.input)?;
            runner.warnings(sources).iter().for_each(Diagnostic::warn);
        }
        Ok(())
    }
}

/// What a thread runs each kind of test with, once it has met one.
type Runners = (Option<Runner>, Option<ProgramRunner>);

enum Case {
    Config(PathBuf),
    Program(ProgramTest),
}

impl Case {
    fn name(&self) -> &Path {
        match self {
            Self::Config(file) => file,
            Self::Program(test) => test.name(),
        }
    }

    /// The files that it reads.
    fn files(&self) -> Vec<PathBuf> {
        match self {
            Self::Config(file) => Vec::from_iter(
                source::beside(file, "fct")
                    .into_iter()
                    .chain([file.clone()]),
            ),
            Self::Program(test) => test.files().collect(),
        }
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
