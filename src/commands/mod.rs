//! The commands. Each has its arguments and an `execute` that gives the exit status.

mod access;
mod check;
mod completions;
mod doc;
mod explore;
mod lsp;
mod matching;
mod program;
mod repl;
mod report_file;
mod rules;
mod run;
mod runfct;
mod step;
mod test;
mod trace;
mod translate;
mod tree;
mod units;

use std::process::ExitCode;

use funcons::{ErrorKind, Host, Native, Options, Registry};

use crate::bounds::{self, Bounds};
use crate::failure;
use crate::host::Stdio;
use crate::language::FrontEnd;
use crate::source::Sources;

/// Component-based semantics: run programs as terms of fundamental constructs (funcons).
#[derive(clap::Parser)]
#[command(name = "funcons", version)]
#[command(after_help = "Examples:
  funcons match 'x :: _ as l' '[1; 2]'
  funcons translate -p 'C x as y'
  funcons run -e 'List.map succ [1; 2]'
  funcons run --lang fct -e 'integer-add(1, 2)'

Exit status: 0 for yes, 1 for no (no match, a failed test, a finding), 2 for anything else.")]
pub(crate) struct Arguments {
    #[command(subcommand)]
    pub(crate) command: Command,
}

// Only the chosen command has its flags built, which shortens every start.
#[derive(clap::Subcommand)]
#[command(defer = true)]
pub(crate) enum Command {
    /// Match an OCaml pattern to the value of an expression
    Match(matching::Match),
    /// Print the funcon term for a program or a pattern
    Translate(translate::Translate),
    /// Run a program
    Run(run::Run),
    /// Run a program, showing its calls and matched cases, or each funcon
    Trace(trace::Trace),
    /// Run a term one small step at a time, by the rules of a specification
    Step(step::Stepper),
    /// List every outcome that the rules of a specification allow a term
    Explore(explore::Explore),
    /// Run .config tests, and the programs of a specified language that have an .output
    Test(test::Test),
    /// Show the decision tree that each match of an OCaml program compiles to
    Tree(tree::Tree),
    /// Report the type errors and the missing and unused cases of OCaml programs, and the mistakes in .cbs files
    Check(check::Check),
    /// Run OCaml phrases and funcon terms as you type them
    Repl(repl::Repl),
    /// Describe a funcon, type or entity, or list them all
    Doc(doc::Doc),
    /// Serve an editor, by the Language Server Protocol
    Lsp(lsp::Lsp),
    /// Print a shell's completion script
    Completions(completions::Completions),
    /// Run .fct and .config files, with the arguments and output of runfct
    Runfct(runfct::Runfct),
}

impl Command {
    pub(crate) fn execute(self) -> anyhow::Result<ExitCode> {
        match self {
            Self::Match(command) => command.execute(),
            Self::Translate(command) => command.execute(),
            Self::Run(command) => command.execute(),
            Self::Trace(command) => command.execute(),
            Self::Step(command) => command.execute(),
            Self::Explore(command) => command.execute(),
            Self::Test(command) => command.execute(),
            Self::Tree(command) => command.execute(),
            Self::Check(command) => command.execute(),
            Self::Repl(command) => command.execute(),
            Self::Doc(command) => command.execute(),
            Self::Lsp(command) => command.execute(),
            Self::Completions(command) => command.execute(),
            Self::Runfct(command) => command.execute(),
        }
    }
}

/// The exit status for a question answered: 0 for yes and 1 for no.
fn answer(yes: bool) -> ExitCode {
    ExitCode::from(u8::from(!yes))
}

/// The exit status, or the diagnostic, for a run that gave no values.
fn interrupted(
    error: funcons::Error,
    host: &mut Stdio,
    language: &dyn FrontEnd,
    registry: &Registry,
    sources: &Sources,
) -> anyhow::Result<ExitCode> {
    let flushed = host.flush();
    match error.kind {
        ErrorKind::Exit(status) => {
            if let Some(origin) = failure::origin(&error, sources) {
                origin.report_as("note:");
            }
            Ok(flushed.map(|()| status.into())?)
        }
        ErrorKind::Io(error) => Err(error.into()),
        _ => Err(language.explain(&error, registry, sources).into()),
    }
}

// The flags of every command that runs terms.
#[derive(clap::Args)]
struct MachineFlags {
    /// Turn off every optimisation; the results are the same
    #[arg(long, alias = "no-optimize")]
    no_optimise: bool,
    /// When to compile to machine code; the results are the same
    #[arg(long, value_name = "WHEN", default_value = "auto")]
    native: When,
    #[command(flatten)]
    bounds: Bounds,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum When {
    Always,
    Never,
    Auto,
    /// For tests: once it has run twice, so that code is compiled from little and is often wrong.
    #[value(hide = true)]
    Early,
}

impl MachineFlags {
    fn options(&self) -> Options {
        let mut options = Options::default();
        options.optimise = !self.no_optimise;
        options.native = match self.native {
            When::Always => Native::Always,
            When::Never => Native::Never,
            When::Early => Native::After(2),
            When::Auto => Native::Auto,
        };
        options.interrupt = Some(bounds::interrupt());
        options
    }
}
