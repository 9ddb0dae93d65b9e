//! `funcons step`: runs a term by the rules, and shows every step.

use std::io;
use std::num::NonZeroUsize;
use std::process::ExitCode;

use cbs::{Configuration, Exploration, Progress, Step};
use funcons::{Error, ErrorKind, Host, Stream, Term, Value};
use serde_json::json;

use super::MachineFlags;
use super::program::Program;
use super::rules::{MAX_STATES, Setup};
use super::run::display;
use crate::diagnostic::Diagnostic;
use crate::host::{InputFlag, Stdio};
use crate::source::{Positions, Sources, printable};

/// The default of `--max-steps`.
const MAX_STEPS: u64 = 10_000;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons step --spec CBS-beta/Funcons-beta -e 'give(1, print given)'
  funcons step --spec CBS-beta/Funcons-beta program.fct --max-steps 20 --json
  funcons step --spec CBS-beta/Funcons-beta -e 'interleave(print 1, print 2)' --outcome 2")]
pub(crate) struct Stepper {
    #[command(flatten)]
    program: Program,
    #[command(flatten)]
    input: InputFlag,
    /// Stop after this many steps [default: 10000, or all that --outcome takes]
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Take the steps that lead to the Nth outcome that `explore` lists
    #[arg(long, value_name = "N", conflicts_with = "seed")]
    outcome: Option<NonZeroUsize>,
    /// As it was given to `explore`
    #[arg(long, value_name = "N", default_value_t = MAX_STATES, requires = "outcome")]
    max_states: usize,
    /// Schedule threads as `run --engine rules --seed N` does
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Print {"term": …, "steps": [{"redex": …, "rule": …, "term": …, "entities": …}, …], "result": …}
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Stepper {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        self.machine.bounds.enforce()?;
        let mut options = self.machine.options();
        options.seed = self.seed;
        let setup = Setup::new(&self.program, options)?;
        let (sources, engine) = (&setup.program.sources, &setup.engine);
        let mut report = Report {
            sources,
            positions: Positions::new(sources),
            json: self.json,
            out: setup.host(self.input),
            steps: 0,
        };
        let start = match self.outcome {
            None => engine.start(&setup.term).map(|start| (start, MAX_STEPS)),
            Some(number) => match setup.explore(self.max_states, &mut report.out) {
                Ok(found) => Ok(replay(&found, number)?),
                Err(error) => Err(error),
            },
        };
        let result = start.and_then(|(mut configuration, usual_limit)| {
            let limit = self.max_steps.unwrap_or(usual_limit);
            let unwritten = |error| ErrorKind::Io(error).at(None);
            report.start(&configuration.term()).map_err(unwritten)?;
            let result = loop {
                match engine.step(&mut configuration, &mut InputOnly(&mut report.out)) {
                    Ok(Progress::Step(step)) if report.steps < limit => {
                        report.step(&step, &configuration).map_err(unwritten)?
                    }
                    Ok(Progress::Done(values)) => break Ok(values),
                    Ok(_) => {
                        break Err(ErrorKind::Limit(format!(
                            "stopped after step {limit}; `--max-steps N` allows more"
                        ))
                        .at(None));
                    }
                    Err(error) => break Err(error),
                }
            };
            report.end(&result).map_err(unwritten)?;
            result
        });
        match result {
            Ok(_) => Ok(report.out.flush().map(|()| ExitCode::SUCCESS)?),
            Err(error) => setup.interrupted(error, &mut report.out),
        }
    }
}

/// The start of the path to an outcome, and its length.
fn replay(found: &Exploration, number: NonZeroUsize) -> Result<(Configuration, u64), Diagnostic> {
    let outcome = found.outcomes.get(number.get() - 1).ok_or_else(|| {
        let count = found.outcomes.len();
        let problem = format!("there is no outcome {number}; the search found {count}");
        Diagnostic::new(problem).help(match found.is_complete {
            true => "`funcons explore` lists them",
            false => "`--max-states N` allows a longer search",
        })
    })?;
    Ok((outcome.replay(), outcome.steps))
}

/// Writes each step as soon as it is made, as text or as part of one JSON document.
struct Report<'a> {
    sources: &'a Sources,
    positions: Positions<'a>,
    json: bool,
    out: Stdio,
    steps: u64,
}

impl Report<'_> {
    fn start(&mut self, term: &Term) -> io::Result<()> {
        match self.json {
            true => self.write(&format!(
                r#"{{"term": {}, "steps": ["#,
                json!(term.to_string())
            )),
            false => self.out.print_line(&term.to_string()),
        }
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        self.out.write_bytes(Stream::Output, text.as_bytes())
    }

    fn step(&mut self, step: &Step, after: &Configuration) -> io::Result<()> {
        self.steps += 1;
        let (number, redex, term) = (self.steps, step.redex.to_string(), after.term().to_string());
        let rule = step.rule.and_then(|span| {
            Some((
                printable(&self.sources.get(span.source)?.name),
                self.positions.of(span).line,
            ))
        });
        let changes = step
            .changes
            .iter()
            .map(|change| (change.entity.to_string(), display(&change.values)));
        if self.json {
            let rule = rule.map(|(file, line)| json!({"file": file, "line": line}));
            let entities =
                serde_json::Map::from_iter(changes.map(|(entity, values)| (entity, values.into())));
            let step = json!({
                "step": number,
                "redex": redex,
                "rule": rule,
                "term": term,
                "entities": entities,
            });
            return self.write(&format!("{}\n  {step}", if number == 1 { "" } else { "," }));
        }
        let rule = rule.map_or("built in".into(), |(file, line)| format!("{file}:{line}"));
        let mut text = format!("\nstep {number}\n  redex: {redex}\n  rule: {rule}\n  term: {term}");
        text.extend(changes.map(|(entity, values)| format!("\n  {entity}: {values}")));
        self.out.print_line(&text)
    }

    fn end(&mut self, result: &Result<Vec<Value>, Error>) -> io::Result<()> {
        let values = result.as_deref().ok().map(display);
        match (self.json, values) {
            (true, values) => self.out.print_line(&format!(
                r#"], "end": "{}", "result": {}}}"#,
                ending(result),
                json!(values)
            )),
            (false, Some(values)) => self.out.print_line(&format!("\nresult: {values}")),
            (false, None) => Ok(()),
        }
    }
}

/// How a run ended, in one word for JSON.
pub(super) fn ending(result: &Result<Vec<Value>, Error>) -> &'static str {
    match result.as_ref().map_err(|error| &error.kind) {
        Ok(_) => "values",
        Err(ErrorKind::Abrupt(_)) => "abrupt",
        Err(ErrorKind::Stuck { .. }) => "stuck",
        Err(_) => "stopped",
    }
}

/// Output is shown with the step that makes it, so it is not also printed.
struct InputOnly<'a>(&'a mut Stdio);

impl Host for InputOnly<'_> {
    fn print(&mut self, _: &Value) -> io::Result<()> {
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        self.0.read()
    }
}
