//! `funcons trace`: runs a program, and shows each funcon with its arguments and result.
//!
//! An [`observer`] turns the machine's events into the steps that the user asked for. [`text`]
//! prints them as they come; [`recording`] keeps them for JSON and for the [`page`].

mod observer;
mod page;
mod recording;
mod text;

use std::path::PathBuf;
use std::process::ExitCode;

use funcons::{Host, Machine, Registry, Symbol, Value};

use self::observer::{Observer, Selection};
use self::recording::Recording;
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
  funcons trace program.ml --only apply,case-match --depth 3
  funcons trace program.fct --json
  funcons trace program.ml --html trace.html")]
pub(crate) struct Trace {
    #[command(flatten)]
    invocation: Invocation,
    #[command(flatten)]
    dir: DirFlag,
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
            language, sources, ..
        } = program;
        let is_recorded = self.json || self.html.is_some();
        let selection = Selection {
            depth: self.depth.unwrap_or(usize::MAX),
            only: funcons_named(&self.only, &registry)?,
            limit: self.limit.or(is_recorded.then_some(RECORDED_STEPS)),
        };
        let prepare = |path| ReportFile::prepare(path, sources.paths());
        let file = self.html.as_deref().map(prepare).transpose()?;

        let mut options = self.machine.options();
        options.trace = true;
        options.seed = self.seed;
        let mut machine = Machine::new(&registry, options);
        let mut host = Stdio::reading(self.input.or(language.input_unit()));
        host.access = self.dir.grant_with(arguments, &sources)?;
        let mut recording = Recording::new(!self.json);
        let view: &mut dyn observer::View = match is_recorded {
            true => &mut recording,
            false => &mut text::Lines::default(),
        };
        let mut observer = Observer::new(selection, &sources, view, &mut host);
        let result = machine.run(&term, &mut observer);
        observer.finish(result.as_ref().err())?;
        if !is_recorded {
            host.finish_line()?;
        }
        run::warn_of_deadlock(&machine, &mut host)?;

        let answer = result.as_deref().ok();
        let answer = answer.filter(|values| *values != [Value::NULL]);
        let answer = answer.map(run::display);
        if self.json {
            host.print_line(&recording.to_json(&sources, answer.as_deref()))?;
        } else if let Some(answer) = &answer {
            host.print_line(answer)?;
        }
        if let Some(file) = file {
            let page = page::render(&recording.to_json(&sources, answer.as_deref()));
            file.write(page.as_bytes())?;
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
