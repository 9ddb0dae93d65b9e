//! `funcons translate`: prints the funcon term for a program or a pattern.

use std::io::{self, Write};
use std::process::ExitCode;

use funcons::syntax;

use super::program::Program;
use crate::language::Language;
use crate::ocaml;
use crate::source::Sources;

/// The columns that a term may fill before it is broken into lines.
const WIDTH: usize = 100;

/// Print the funcon term for a program or a pattern
#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons translate -p 'C x as y'
  funcons translate -e 'fun x -> x + 1'
  funcons translate program.ml > program.fct")]
pub(crate) struct Translate {
    #[command(flatten)]
    program: Program,
    /// Take this OCaml pattern instead of a program
    #[arg(short, long, group = "input", allow_hyphen_values = true)]
    pattern: Option<String>,
}

impl Translate {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        let mut sources = Sources::default();
        let term = match self.pattern {
            Some(pattern) => {
                Language::with_patterns(self.program.lang)?;
                let pattern = sources.add_argument("<pattern>", pattern)?;
                translator::translate_pattern(ocaml::source(&sources, pattern))
                    .map_err(|error| ocaml::explain(&error, &sources))?
            }
            None => self.program.translate(&mut sources)?.1,
        };
        writeln!(io::stdout(), "{}", syntax::pretty(&term, WIDTH))?;
        Ok(ExitCode::SUCCESS)
    }
}
