//! `funcons repl`: runs phrases one after another, in any of the languages that allow it.
//!
//! `console` reads lines, the current one of the `dialects` gathers them into phrases, `command`
//! recognises the lines that start with a colon, and `evaluator` runs phrases.

mod command;
mod completion;
mod console;
mod dialects;
mod evaluator;
mod interrupts;

use std::ffi::OsString;
use std::io;
use std::ops::ControlFlow::{self, Break, Continue};
use std::process::ExitCode;

use self::command::Command;
use self::console::{Console, Input};
use self::evaluator::{Evaluator, Stop};
use self::interrupts::Interrupts;
use super::MachineFlags;
use super::access::DirFlag;
use crate::bounds::with_own_clock;
use crate::host::tell;
use crate::language::{self, Listed, Scrutiny};
use crate::source::Sources;
use crate::specification::SpecFlag;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons repl
  funcons repl --types
  funcons repl --lang fct
  echo 'let x = 6;; x * 7' | funcons repl

In the REPL, `:help` lists its commands.")]
#[command(mut_arg("timeout", |timeout| timeout.help("Stop a phrase that runs for longer than this")))]
#[command(mut_arg("max_memory", |memory| {
    memory.help("Stop a phrase that takes the session past this much memory: 500M, 2G, or a number of megabytes [default: 2G]")
}))]
pub(crate) struct Repl {
    #[arg(long, value_enum, default_value_t = language::DEFAULT, hide_possible_values = true)]
    #[arg(help = format!("The language to start in: {}", dialects::flags(" or ")))]
    lang: Listed,
    /// Show OCaml's results as its own toplevel does: `val x : int = 1`
    #[arg(long)]
    types: bool,
    /// The arguments that OCaml finds in Sys.argv, after "funcons"
    #[arg(last = true, value_name = "ARGUMENT")]
    arguments: Vec<OsString>,
    #[command(flatten)]
    dir: DirFlag,
    #[command(flatten)]
    scrutiny: Scrutiny,
    #[command(flatten)]
    spec: SpecFlag,
    #[command(flatten)]
    machine: MachineFlags,
}

/// Whether to read on, or else the exit status.
type Next = io::Result<ControlFlow<u8>>;

impl Repl {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        let scrutiny = self.scrutiny.begin(self.types);
        let dialect = dialects::index_of(&*self.lang.language())?;
        let mut sources = Sources::default();
        let registry = self.spec.extend(language::every_funcon(), &mut sources)?;
        let arguments = ["funcons".into()].into_iter().chain(self.arguments);
        let access = self.dir.grant_with(arguments.collect(), &sources)?;
        let console = Console::open()?;
        let interrupts = Interrupts::catch(console.is_interactive())?;
        with_own_clock(|| self.machine.bounds.enforce_on_jobs())?;
        let options = self.machine.options();
        let mut dialogue = Dialogue {
            evaluator: Evaluator::new(registry, sources, options, dialect, interrupts, scrutiny),
            console,
            pending: String::new(),
        };
        dialogue.evaluator.host.access = access;
        loop {
            if let Break(status) = dialogue.step()? {
                return Ok(status.into());
            }
        }
    }
}

struct Dialogue {
    console: Console,
    /// The lines of a phrase that has not ended.
    pending: String,
    evaluator: Evaluator,
}

impl Dialogue {
    fn step(&mut self) -> Next {
        let name = self.evaluator.language_name();
        let prompt = match self.pending.is_empty() {
            true => format!("{name}> "),
            false => format!("{:>width$}> ", "...", width = name.len()),
        };
        let next = match self.console.read(&prompt, || self.evaluator.vocabulary())? {
            Input::Line(line) => self.line(&line),
            Input::Enter if self.is_finished() => self.flush(),
            Input::Enter => self.line(""),
            Input::Cancel => {
                self.pending.clear();
                Ok(Continue(()))
            }
            Input::End => self.command(":quit"),
        };
        if self.pending.is_empty() {
            self.console.end_entry();
        }
        next
    }

    fn is_finished(&self) -> bool {
        !self.pending.is_empty() && self.evaluator.repl().is_finished(&self.pending)
    }

    fn line(&mut self, line: &str) -> Next {
        let repl = self.evaluator.repl();
        let is_command = match self.pending.is_empty() {
            true if command::is_quit_directive(line) => return self.command(":quit"),
            true => line.trim_start().starts_with(':'),
            false => command::is_named_by(line) && !repl.is_in_text(&self.pending),
        };
        if is_command {
            return self.command(line);
        }
        let start = self.pending.len();
        self.pending.extend([line, "\n"]);
        for phrase in repl.take_phrases(&mut self.pending, start) {
            if let Break(status) = self.run(&phrase)? {
                return Ok(Break(status));
            }
        }
        Ok(Continue(()))
    }

    /// Runs the unfinished phrase as it stands.
    fn flush(&mut self) -> Next {
        match std::mem::take(&mut self.pending).as_str() {
            "" => Ok(Continue(())),
            phrase => self.run(phrase),
        }
    }

    fn run(&mut self, phrase: &str) -> Next {
        let outcome = with_own_clock(|| match self.evaluator.repl().used_file(phrase) {
            Some(file) => self.evaluator.load(&file?),
            None => self.evaluator.run(phrase),
        });
        self.conclude(outcome)
    }

    fn command(&mut self, line: &str) -> Next {
        if let Break(status) = self.flush()? {
            return Ok(Break(status));
        }
        let command = Command::parse(line).map_err(Stop::from);
        let outcome =
            command.and_then(|command| with_own_clock(|| command.execute(&mut self.evaluator)));
        self.conclude(outcome)
    }

    fn conclude(&mut self, outcome: Result<(), Stop>) -> Next {
        self.evaluator.host.finish_line()?;
        match outcome {
            Ok(()) => {}
            Err(Stop::Quit) => {
                let outcome = with_own_clock(|| self.evaluator.finish());
                return Ok(Break(self.conclude(outcome)?.break_value().unwrap_or(0)));
            }
            Err(Stop::Exit(status)) => return Ok(Break(status)),
            Err(Stop::Io(error)) => return Err(error),
            Err(Stop::Error(diagnostic)) => diagnostic.report(),
            Err(Stop::Notice(sentence, origin)) => {
                tell(format_args!("{sentence}\n"));
                origin.iter().for_each(|origin| origin.report_as("note:"));
            }
        }
        Ok(Continue(()))
    }
}
