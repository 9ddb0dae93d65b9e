//! `funcons trace`: runs a program, and shows its calls and cases, or each funcon beneath them.
//!
//! The [`observer`] follows the machine's events in [`frames`]. Each funcon is a [`row`] of one
//! [`level`], and what [`calls`] finds among them are the rows of another. The [`outline`] of the
//! program's term tells which steps are cases, and with [`functions`] what each function is called,
//! as far as [`memory`] keeps it.
//! [`titles`] and [`values`] put rows in words, through the language's notation.
//!
//! [`text`] prints rows as they come. A [`recording`] keeps them for a [`report`], with any
//! [`mishap`], which becomes [`json`] or a [`page`].

mod calls;
mod frames;
mod functions;
mod json;
mod level;
mod memory;
mod mishap;
mod observer;
mod outline;
mod page;
mod recording;
mod report;
mod row;
mod text;
mod titles;
mod values;

use std::path::PathBuf;
use std::process::ExitCode;

use funcons::{Host, Machine, Registry, Symbol, Value};

use self::calls::Calls;
use self::frames::Sites;
use self::functions::Functions;
use self::level::{Extent, Level};
use self::observer::{Observer, Run};
use self::outline::Outline;
use self::recording::Recording;
use self::report::{Failure, Report};
use self::values::{Detail, LongValues};
use super::access::DirFlag;
use super::program::{Invocation, Loaded};
use super::report_file::ReportFile;
use super::{MachineFlags, interrupted, run};
use crate::diagnostic::Diagnostic;
use crate::failure;
use crate::host::{InputFlag, Stdio};
use crate::language;

/// The most steps kept for JSON or HTML, unless `--limit` says otherwise.
const RECORDED_STEPS: usize = 100_000;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons trace -e 'match [1; 2] with [] -> 0 | x :: _ -> x'
  funcons trace program.ml --calls
  funcons trace program.ml --only apply,case-match --depth 3
  funcons trace program.fct --json
  funcons trace program.ml --html trace.html")]
pub(crate) struct Trace {
    #[command(flatten)]
    invocation: Invocation,
    #[command(flatten)]
    dir: DirFlag,
    /// Show the program's calls and matched cases instead of its funcons
    #[arg(long, conflicts_with = "only")]
    calls: bool,
    /// Show only this many levels of steps
    #[arg(long, value_name = "N", value_parser = levels)]
    depth: Option<usize>,
    /// Show only the steps of these funcons
    #[arg(long, value_name = "NAME,…", value_delimiter = ',')]
    only: Vec<String>,
    /// Show only the first N steps [default: all as text, 100000 in JSON and HTML]
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    /// Print one JSON document, which also holds the program's output
    #[arg(long, conflicts_with = "html")]
    json: bool,
    /// Write a self-contained page, with the source beside the trace
    #[arg(long, value_name = "FILE")]
    html: Option<PathBuf>,
    /// Schedule threads at random, in the same way for the same N
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    input: InputFlag,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Trace {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        self.machine.bounds.enforce()?;
        let (program, arguments) = self.invocation.split();
        let mut program = program.load(language::DEFAULT)?;
        let term = program.translate()?;
        let registry = program.registry(&term);
        let Loaded {
            language,
            sources,
            source,
            ..
        } = program;
        let only = funcons_named(&self.only, &registry)?;
        let is_recorded = self.json || self.html.is_some();
        let extent = Extent {
            depth: self.depth.unwrap_or(usize::MAX),
            limit: self.limit.or(is_recorded.then_some(RECORDED_STEPS)),
        };
        let prepare = |path| ReportFile::prepare(path, sources.paths());
        let file = self.html.as_deref().map(prepare).transpose()?;

        let mut options = self.machine.options();
        options.trace = true;
        options.trace_callbacks = true;
        options.seed = self.seed;
        let mut machine = Machine::new(&registry, options);
        let mut host = Stdio::reading(self.input.or(language.input_unit()));
        host.access = self.dir.grant_with(arguments, &sources)?;
        let (mut steps, mut calls) = (Recording::default(), Recording::default());
        let mut lines = text::Lines::default();
        let detail = || match self.json {
            true => Detail::Exact,
            false => Detail::Whole(LongValues::default()),
        };
        let (step_level, call_level) = match (is_recorded, self.calls) {
            (true, _) => (
                Some(Level::new(extent, &mut steps, detail())),
                (only.is_empty()).then(|| Level::new(extent, &mut calls, detail())),
            ),
            (false, true) => (None, Some(Level::new(extent, &mut lines, Detail::Brief))),
            (false, false) => (Some(Level::new(extent, &mut lines, Detail::Brief)), None),
        };
        let notation = language.notation(&term, &sources);
        let mut observer = Observer {
            notation: &*notation,
            sources: &sources,
            sites: Sites::new(&sources, source),
            functions: Functions::new(
                Outline::of(&term, &registry),
                &sources,
                notation.is_curried(&Value::UNIT),
            ),
            only,
            steps: step_level,
            calls: Calls::new(call_level),
            is_recorded,
            echoes: file.is_some(),
            host: &mut host,
            run: Run::default(),
        };
        let result = machine.run(&term, &mut observer);
        let error = result.as_ref().err();
        let summary = observer.finish(error, machine.state())?;
        if !is_recorded {
            host.finish_line()?;
        }
        run::warn_of_deadlock(&machine, &mut host)?;

        let answer = result.as_deref().ok();
        let answer = answer.filter(|values| *values != [Value::NULL]);
        let answer = answer.map(run::display);
        let explain =
            |own| Failure::new(own, error, &summary.report, &*language, &registry, &sources);
        let report = Report {
            sources: &sources,
            program: source,
            steps,
            calls,
            result: answer.as_deref(),
            failure: summary.mishap.filter(|_| is_recorded).map(explain),
            cuts_values: summary.cuts_values,
        };
        if self.json {
            host.print_line(&json::render(&report))?;
        } else if let Some(answer) = &answer {
            host.print_line(answer)?;
        }
        if let Some(file) = file {
            file.write(page::render(&report).as_bytes())?;
        }
        match result {
            Ok(_) => Ok(host.flush().map(|()| ExitCode::SUCCESS)?),
            Err(error) => interrupted(error, &mut host, &*language, &registry, &sources),
        }
    }
}

fn levels(text: &str) -> Result<usize, &'static str> {
    let levels = text.parse().ok().filter(|&levels| levels > 0);
    levels.ok_or("expected a positive whole number")
}

/// The funcons with these names or aliases.
fn funcons_named(names: &[String], registry: &Registry) -> Result<Vec<Symbol>, Diagnostic> {
    let resolve = |name: &str| match registry.get(name) {
        Some(funcon) => Ok(funcon.name()),
        None => Err(Diagnostic::new(format!("unknown funcon `{name}`"))
            .help(failure::suggest(registry.suggest(name)))),
    };
    names.iter().map(|name| resolve(name.trim())).collect()
}
