//! `funcons run`: runs a program on standard input and output.

use std::process::ExitCode;

use funcons::{Host, Machine, Term, Value};

use super::program::Program;
use super::{MachineFlags, interrupted};
use crate::host::Stdio;
use crate::source::Sources;

/// Run a program
#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons run program.ml
  funcons run -e 'let rec f n = if n = 0 then 1 else n * f (n - 1) in f 10'
  funcons run program.fct
  funcons run --lang fct -e 'print(\"six times seven is \", integer-multiply(6, 7))'")]
pub(crate) struct Run {
    #[command(flatten)]
    program: Program,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Run {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        let mut sources = Sources::default();
        let (language, term) = self.program.translate(&mut sources)?;
        let registry = language.registry();
        let mut machine = Machine::new(&registry, self.machine.options());
        let mut host = Stdio::new();
        let status = match machine.run(&term, &mut host) {
            Ok(values) => {
                if values != [Value::NULL] {
                    host.print_line(&display(&values))?;
                }
                host.flush()?;
                ExitCode::SUCCESS
            }
            Err(error) => interrupted(error, &mut host, language, &registry, &sources)?,
        };
        // The process is about to end, and freeing a large heap piece by piece only delays that.
        std::mem::forget((machine, registry, term));
        Ok(status)
    }
}

pub(super) fn display(values: &[Value]) -> String {
    match values {
        [value] => value.to_string(),
        _ => Term::sequence(values.iter().map(Value::to_term)).to_string(),
    }
}
