//! Runs one test file and words what is wrong.

use std::path::Path;
use std::time::{Duration, Instant};

use cbs::{Engine, Specification};
use funcons::conformance::{self, Config, Problem, Search};
use funcons::{ErrorKind, Options, Registry};

use crate::diagnostic::Diagnostic;
use crate::language::{self, fct};
use crate::source::{self, Sources};
use crate::specification::EngineKind;
use crate::{bounds, failure};

/// How one test went.
pub(super) struct Outcome {
    /// Every way in which it fails.
    pub(super) problems: Vec<Diagnostic>,
    /// Whether it never ran, since its files cannot be read or parsed.
    pub(super) is_unreadable: bool,
    /// How the search for a schedule ended, if the first schedule did not pass.
    pub(super) search: Option<String>,
    pub(super) time: Duration,
}

impl Outcome {
    /// For a test that never came back.
    pub(super) fn timed_out(timeout: Duration) -> Self {
        Self {
            problems: vec![bounds::timed_out(timeout)],
            is_unreadable: false,
            search: None,
            time: timeout,
        }
    }

    /// For a test that began at `start`, and ran or else could not be read.
    pub(super) fn of(problems: anyhow::Result<Vec<Diagnostic>>, start: Instant) -> Self {
        Self {
            is_unreadable: problems.is_err(),
            problems: problems.unwrap_or_else(|error| vec![error.into()]),
            search: None,
            time: start.elapsed(),
        }
    }

    pub(super) fn passed(&self) -> bool {
        self.problems.is_empty()
    }
}

/// What one thread runs `.config` tests with.
pub(super) struct Runner {
    /// The files of the specification.
    sources: Sources,
    registry: Registry,
    engine: Option<Engine>,
}

impl Runner {
    pub(super) fn new(specification: &Specification, sources: &Sources, kind: EngineKind) -> Self {
        let mut registry = language::every_funcon();
        let engine = (kind == EngineKind::Rules)
            .then(|| Engine::new(specification, &registry, Options::default()));
        specification.extend(&mut registry);
        Self {
            sources: sources.clone(),
            registry,
            engine,
        }
    }

    /// Runs a test. `timeout` is when `options` will interrupt it.
    pub(super) fn run(&mut self, file: &Path, options: &Options, timeout: Duration) -> Outcome {
        let registry = &self.registry;
        let start = Instant::now();
        let mut sources = self.sources.clone();
        let config = match load(file, &mut sources) {
            Ok(config) => config,
            Err(error) => return Outcome::of(Err(error), start),
        };
        let explain = |problem: Problem| {
            let plain = Diagnostic::new(&problem);
            match problem {
                Problem::Evaluation(error) if matches!(error.kind, ErrorKind::Interrupted) => {
                    bounds::interruption().unwrap_or_else(|| bounds::timed_out(timeout))
                }
                Problem::Evaluation(error) => failure::explain(&error, registry, &sources),
                Problem::Mismatch {
                    span,
                    expected,
                    actual,
                    ..
                } => plain
                    .at(&sources, span)
                    .note(format!("expected: {expected}"))
                    .note(format!("  actual: {actual}")),
                Problem::Unknown { span, .. } => plain.at(&sources, span),
                Problem::NoTerm => {
                    plain.help("give one in `general`, or in a .fct file of the same name")
                }
                _ => plain,
            }
        };
        let verdict = match &mut self.engine {
            Some(engine) => engine.check(&config, registry, options),
            None => conformance::check(&config, registry, options),
        };
        let problems = verdict.problems.into_iter().map(explain).collect();
        Outcome {
            search: verdict.search.and_then(describe),
            ..Outcome::of(Ok(problems), start)
        }
    }
}

fn describe(search: Search) -> Option<String> {
    match search {
        Search::Found(seed) => {
            seed.map(|seed| format!("searched for a schedule, and found one with seed {seed}"))
        }
        Search::Exhausted(count) => Some(format!("searched {count} schedules, and none passes")),
    }
}

fn load(file: &Path, sources: &mut Sources) -> anyhow::Result<Config> {
    let source = sources.load(file)?;
    let mut config = Config::parse(sources.text(source), source)
        .map_err(|error| Diagnostic::new(&error).at(sources, error.span))?;
    if config.term.is_none()
        && let Some(program) = source::beside(file, "fct")
    {
        let source = sources.load(&program)?;
        config.term = Some(fct::parse(sources, source)?);
    }
    Ok(config)
}
