//! `funcons run`: runs a program on standard input and output.

use std::path::PathBuf;
use std::process::ExitCode;

use funcons::{ErrorKind, Host, Machine, Term, Value};

use super::MachineFlags;
use crate::failure;
use crate::host::Stdio;
use crate::language::Language;
use crate::source::Sources;

/// Run a program
#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons run program.fct
  funcons run --lang fct -e 'print(\"six times seven is \", integer-multiply(6, 7))'")]
pub(crate) struct Run {
    /// The program, or `-` for standard input
    #[arg(required_unless_present = "snippet", conflicts_with = "snippet")]
    file: Option<PathBuf>,
    /// Run this text instead of a file
    #[arg(short = 'e', long, allow_hyphen_values = true)]
    snippet: Option<String>,
    /// The program's language, where no extension tells it
    #[arg(long)]
    lang: Option<Language>,
    #[command(flatten)]
    machine: MachineFlags,
}

impl Run {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        let mut sources = Sources::default();
        let source = match &self.file {
            Some(path) => sources.load(path)?,
            None => sources.add("<snippet>", self.snippet.unwrap_or_default()),
        };
        let language = Language::choose(self.lang, self.file.as_deref())?;
        let term = language.translate(&sources, source)?;
        let registry = language.registry();
        let mut machine = Machine::new(&registry, self.machine.options());
        let mut host = Stdio::new();
        let result = machine.run(&term, &mut host);
        if let Ok(values) = &result
            && *values != [Value::NULL]
        {
            host.print_line(&display(values))?;
        }
        let flushed = host.flush();
        let status = match result {
            Ok(_) => ExitCode::SUCCESS,
            Err(error) => match error.kind {
                ErrorKind::Exit(status) => status.into(),
                ErrorKind::Io(error) => return Err(error.into()),
                _ => {
                    host.prepare_for_diagnostic();
                    return Err(failure::explain(&error, &registry, &sources).into());
                }
            },
        };
        flushed?;
        // The process is about to end, and freeing a large heap piece by piece only delays that.
        std::mem::forget((machine, registry, term));
        Ok(status)
    }
}

fn display(values: &[Value]) -> String {
    match values {
        [value] => value.to_string(),
        _ => Term::sequence(values.iter().map(Value::to_term)).to_string(),
    }
}
