//! `funcons translate`: prints the funcon term for a program or a pattern.

use std::io::{self, Write};
use std::process::ExitCode;
use std::sync::LazyLock;

use clap::ValueEnum;
use clap::builder::PossibleValue;
use funcons::{Machine, Options, Registry, Span, Term, syntax};

use super::program::Program;
use crate::bounds::Bounds;
use crate::diagnostic::Diagnostic;
use crate::language::{self, FrontEnd, Names};
use crate::source::Sources;

/// The columns that a term may fill before it is broken into lines.
const WIDTH: usize = 100;

#[derive(clap::Args)]
#[command(after_help = "Examples:
  funcons translate -p 'C x as y'
  funcons translate -e 'fun x -> x + 1'
  funcons translate program.ml > program.fct
  funcons translate --emit core program.ml
  funcons translate --spec CBS-beta/Languages-beta/IMP --emit tree sum.imp
  funcons translate --emit desugared program.lama
  funcons translate --emit lambda program.lam")]
pub(crate) struct Translate {
    #[command(flatten)]
    program: Program,
    /// Take this OCaml pattern instead of a program
    #[arg(short, long, group = "input", allow_hyphen_values = true, conflicts_with_all = ["spec", "start"])]
    pattern: Option<String>,
    /// The form to print
    #[arg(long, value_name = "FORM", default_value = "funcons")]
    emit: Form,
    #[command(flatten)]
    bounds: Bounds,
}

/// A value of `--emit`.
#[derive(Clone, Copy)]
enum Form {
    Common(Stage),
    Own(OwnForm),
}

/// The forms that every language has, since they are made from the term.
#[derive(Clone, Copy, ValueEnum)]
enum Stage {
    /// The funcon term
    Funcons,
    /// The optimised core; it is for reading, and may change
    Core,
    /// The machine's instructions; they are for reading, and may change
    Bytecode,
}

#[derive(Clone, Copy)]
struct OwnForm {
    name: &'static str,
    summary: &'static str,
    owner: Names,
}

impl Translate {
    pub(super) fn execute(self) -> anyhow::Result<ExitCode> {
        self.bounds.enforce()?;
        let text = match (self.pattern, self.emit) {
            (Some(pattern), Form::Common(stage)) => {
                let (mut sources, language) = (
                    Sources::default(),
                    language::choose(self.program.lang, None)?,
                );
                let patterns = language.patterns()?;
                let pattern = sources.add_argument("<pattern>", pattern)?;
                let term = patterns.translate_pattern(&sources, pattern)?;
                stage.render(&term, &*language, &language.registry(), &sources)?
            }
            (None, Form::Common(stage)) => {
                let mut program = self.program.load(language::DEFAULT)?;
                let term = program.translate()?;
                stage.render(
                    &term,
                    &*program.language,
                    &program.registry(&term),
                    &program.sources,
                )?
            }
            (Some(_), Form::Own(wanted)) => return Err(wanted.misplaced().into()),
            (None, Form::Own(wanted)) => {
                let is_specified = wanted.owner.extension.is_none();
                let program = self.program.load(if is_specified {
                    language::SPECIFIED
                } else {
                    language::DEFAULT
                })?;
                let mut forms = program.language.forms().into_iter();
                let form = forms.find(|form| form.name() == wanted.name);
                form.ok_or_else(|| wanted.misplaced())?
                    .render(&program.sources, program.source)?
            }
        };
        writeln!(io::stdout(), "{}", text.trim_end())?;
        Ok(ExitCode::SUCCESS)
    }
}

impl Stage {
    fn render(
        self,
        term: &Term,
        language: &dyn FrontEnd,
        registry: &Registry,
        sources: &Sources,
    ) -> Result<String, Diagnostic> {
        let machine = || Machine::new(registry, Options::default());
        let place = |span: Span| {
            let (line, column) = sources.position(span);
            format!("{line}:{column}")
        };
        match self {
            Self::Funcons => Ok(syntax::pretty(term, WIDTH)),
            Self::Core => machine().show_core(term),
            Self::Bytecode => machine().show_bytecode(term, place),
        }
        .map_err(|error| language.explain(&error, registry, sources))
    }
}

impl OwnForm {
    /// The error for a program in a language that lacks this form.
    fn misplaced(self) -> Diagnostic {
        let message = format!("`--emit {}` is only for {}", self.name, self.owner.programs);
        Diagnostic::new(message).help("without `--emit`, the funcon term is printed")
    }
}

impl ValueEnum for Form {
    fn value_variants<'a>() -> &'a [Self] {
        static ALL: LazyLock<Vec<Form>> = LazyLock::new(|| {
            let mut all = Vec::from_iter(Stage::value_variants().iter().copied().map(Form::Common));
            for language in language::all() {
                all.extend(language.forms().iter().map(|form| {
                    Form::Own(OwnForm {
                        name: form.name(),
                        summary: form.summary(),
                        owner: language.names(),
                    })
                }));
            }
            all
        });
        &ALL
    }

    fn to_possible_value(&self) -> Option<PossibleValue> {
        match self {
            Self::Common(stage) => stage.to_possible_value(),
            Self::Own(form) => {
                let help = format!("For {}: {}", form.owner.noun, form.summary);
                Some(PossibleValue::new(form.name).help(help))
            }
        }
    }
}
