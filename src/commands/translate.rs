//! `funcons translate`: prints the funcon term for a program or a pattern.

use std::io::{self, Write};
use std::process::ExitCode;

use clap::ValueEnum;
use funcons::syntax;

use super::program::Program;
use crate::bounds::Bounds;
use crate::diagnostic::Diagnostic;
use crate::language::Language;
use crate::source::Sources;
use crate::{lama, lambda, ocaml};

/// The columns that a term may fill before it is broken into lines.
const WIDTH: usize = 100;

/// Print the funcon term for a program or a pattern
#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons translate -p 'C x as y'
  funcons translate -e 'fun x -> x + 1'
  funcons translate program.ml > program.fct
  funcons translate --emit desugared program.lama
  funcons translate --emit lambda program.lam")]
pub(crate) struct Translate {
    #[command(flatten)]
    program: Program,
    /// Take this OCaml pattern instead of a program
    #[arg(short, long, group = "input", allow_hyphen_values = true)]
    pattern: Option<String>,
    /// The form to print
    #[arg(long, value_name = "FORM", default_value = "funcons")]
    emit: Form,
    #[command(flatten)]
    bounds: Bounds,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Form {
    /// The funcon term
    Funcons,
    /// For Lama: a program whose patterns bind no names
    Desugared,
    /// For the lambda calculus: a program with no patterns left
    Lambda,
}

impl Form {
    /// The error for a program in a language that lacks this form.
    fn misplaced(self) -> Diagnostic {
        let message = match self {
            Self::Funcons => "`--emit funcons` is for every language",
            Self::Desugared => "`--emit desugared` is only for Lama programs",
            Self::Lambda => "`--emit lambda` is only for programs of the lambda calculus",
        };
        Diagnostic::new(message).help("without `--emit`, the funcon term is printed")
    }
}

impl Translate {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        self.bounds.enforce()?;
        let mut sources = Sources::default();
        let text = match (self.pattern, self.emit) {
            (Some(pattern), Form::Funcons) => {
                Language::with_patterns(self.program.lang)?;
                let pattern = sources.add_argument("<pattern>", pattern)?;
                let term = translator::translate_pattern(ocaml::source(&sources, pattern))
                    .map_err(|error| ocaml::explain(&error, &sources))?;
                syntax::pretty(&term, WIDTH)
            }
            (Some(_), form) => return Err(form.misplaced().into()),
            (None, Form::Funcons) => {
                syntax::pretty(&self.program.translate(&mut sources)?.1, WIDTH)
            }
            (None, form) => {
                let (language, source, _) = self.program.load(&mut sources)?;
                rewrite(form, language, self.program.products(), &sources, source)?
            }
        };
        writeln!(io::stdout(), "{}", text.trim_end())?;
        Ok(ExitCode::SUCCESS)
    }
}

/// The program `source` in a simpler form of its own language.
fn rewrite(
    form: Form,
    language: Language,
    products: lambda::Products,
    sources: &Sources,
    source: u32,
) -> Result<String, Diagnostic> {
    match (form, language) {
        (Form::Desugared, Language::Lama) => lama::desugar(sources, source),
        (Form::Lambda, Language::Lambda) => {
            Ok(lambda::parse(sources, source)?.without_patterns(products.into()))
        }
        _ => Err(form.misplaced()),
    }
}
