//! Runs one test file and words what is wrong.

use std::path::Path;
use std::time::Duration;

use funcons::conformance::{self, Config, Problem};
use funcons::{ErrorKind, Options, Registry};
use translator::Mode;

use crate::diagnostic::Diagnostic;
use crate::failure;
use crate::language::Language;
use crate::source::{self, Sources};

/// Every way in which the test fails. `timeout` is when `options` will interrupt it.
pub(super) fn run(
    file: &Path,
    registry: &Registry,
    options: &Options,
    timeout: Duration,
) -> Vec<Diagnostic> {
    let mut sources = Sources::default();
    let config = match load(file, &mut sources) {
        Ok(config) => config,
        Err(error) => return vec![error.into()],
    };
    let explain = |problem: Problem| {
        let plain = Diagnostic::new(&problem);
        match problem {
            Problem::Evaluation(error) if matches!(error.kind, ErrorKind::Interrupted) => {
                Diagnostic::new(format!("timed out after {} s", timeout.as_secs_f64()))
                    .help("`--timeout SECONDS` allows longer")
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
    let problems = conformance::check(&config, registry, options).problems;
    problems.into_iter().map(explain).collect()
}

fn load(file: &Path, sources: &mut Sources) -> anyhow::Result<Config> {
    let source = sources.load(file)?;
    let mut config = Config::parse(sources.text(source), source)
        .map_err(|error| Diagnostic::new(&error).at(sources, error.span))?;
    if config.term.is_none()
        && let Some(program) = source::beside(file, "fct")
    {
        let source = sources.load(&program)?;
        config.term = Some(Language::Fct.translate(sources, source, Mode::Script)?);
    }
    Ok(config)
}
