//! `funcons runfct`: the command line and the output of `runfct`, from funcons-tools.
//!
//! [`arguments`] merges flags and files into one request.
//! After the [`run`], either [`sections`] shows what happened or [`expectations`] shows what should
//! not have, both in `runfct`'s [`notation`].

mod arguments;
mod console;
mod expectations;
mod notation;
mod order;
mod run;
mod sections;

use std::process::ExitCode;

use funcons::{ErrorKind, Host, Stream};

use self::arguments::Request;
use self::run::Run;
use crate::bounds::Bounds;
use crate::host::Stdio;
use crate::source::{Sources, printable};
use crate::{failure, language};

#[derive(clap::Args)]
#[command(after_help = "Flags that take `true`, `false` or nothing:
  --hide-result  --hide-tests  --show-output-only  --format-string-outputs
  --interactive-mode  --string-inputs  --full-environments  --no-abrupt-termination
  --no-optimise  --auto-config (on by default)

Flags that take entity names, separated by commas:
  --display-mutable-entity  --hide-output-entity  --hide-control-entity  --hide-input-entity

Other flags:
  --funcon-term TERM  --config FILE  --non-deterministic value-operations  --seed N
  --timeout SECONDS  --max-memory SIZE

Accepted, without effect:
  --refocus  --display-steps  --csv  --csv-keys  --max-restarts N

Examples:
  funcons runfct program.fct --display-mutable-entity store
  funcons runfct --funcon-term 'print(1, 2)' --show-output-only

Exit status: as for runfct, 0 even for a failed test or a stuck term; 2 for bad input.")]
pub(crate) struct Runfct {
    /// Flags, .fct files and .config files, taken from left to right; `-` is a term on standard input
    #[arg(
        value_name = "ARGS",
        allow_hyphen_values = true,
        trailing_var_arg = true
    )]
    arguments: Vec<String>,
}

impl Runfct {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        let mut stdio = Stdio::new();
        let result = self.emulate(&mut stdio);
        let flushed = stdio.flush();
        result.and_then(|status| Ok(flushed.map(|()| status)?))
    }

    fn emulate(&self, stdio: &mut Stdio) -> anyhow::Result<ExitCode> {
        Bounds::among(&self.arguments)?.enforce()?;
        let mut sources = Sources::default();
        let request = Request::read(&self.arguments, &mut sources)?;
        for argument in request.unknown.iter().rev() {
            stdio.print_line(&format!("unknown option: {}", printable(argument)))?;
        }
        let registry = request.config.extend(&language::every_funcon());
        let mut run = Run::new(&request, &registry, &sources, stdio)?;
        let report = if request.is_interactive() {
            String::new()
        } else if request.is_test() {
            expectations::check(&request, &mut run)?
        } else {
            sections::show(&request, &mut run)
        };
        stdio.write_bytes(Stream::Output, report.as_bytes())?;
        stdio.flush()?;
        super::run::warn_of_deadlock(&run.machine, stdio)?;
        let Err(error) = run.result else {
            return Ok(ExitCode::SUCCESS);
        };
        let diagnostic = failure::explain(&error, &registry, &sources);
        match error.kind {
            ErrorKind::Abrupt(_) => Ok(ExitCode::SUCCESS),
            ErrorKind::Exit(status) => Ok(status.into()),
            ErrorKind::Io(error) => Err(error.into()),
            ErrorKind::Limit(_) => Err(diagnostic.into()),
            _ => {
                diagnostic.report();
                Ok(ExitCode::SUCCESS)
            }
        }
    }
}
