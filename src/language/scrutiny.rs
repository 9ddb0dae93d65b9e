//! What is done with the mistakes that a language finds in a program before it runs.

use super::FrontEnd;
use crate::diagnostic::{self, Diagnostic};

#[derive(clap::Args, Clone, Copy, Default)]
pub(crate) struct Scrutiny {
    /// Refuse OCaml that has a type error, instead of warning and running it
    #[arg(long)]
    pub(crate) strict: bool,
    /// Show no warnings
    #[arg(long)]
    no_warnings: bool,
    #[arg(skip)]
    pub(crate) shows_types: bool,
}

impl Scrutiny {
    /// Silences warnings if that is asked for. Results are to have their types if `shows_types`.
    pub(crate) fn begin(self, shows_types: bool) -> Self {
        if self.no_warnings {
            diagnostic::silence_warnings();
        }
        Self {
            shows_types,
            ..self
        }
    }

    /// Hands it to `language`, which must have types if a flag needs them.
    pub(crate) fn apply(self, language: &mut dyn FrontEnd) -> Result<(), Diagnostic> {
        let flag = match (language.scrutinise(self), self.strict, self.shows_types) {
            (false, true, _) => "--strict",
            (false, _, true) => "--types",
            _ => return Ok(()),
        };
        let noun = language.names().noun;
        let message = format!("`{flag}` needs a type checker, and there is none for {noun}");
        Err(Diagnostic::new(message))
    }
}
