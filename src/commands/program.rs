//! The arguments that name a program, shared by the commands that take one.

use std::path::PathBuf;

use funcons::Term;

use crate::diagnostic::Diagnostic;
use crate::language::{self, Language, Listed, Mode, OwnFlags, fct};
use crate::source::{Sources, is_standard_input};
use crate::specification::SpecFlag;

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("input").required(true))]
pub(super) struct Program {
    /// The program, or `-` for standard input
    #[arg(group = "input")]
    file: Option<PathBuf>,
    /// Take this text instead of a file; in OCaml, it implies --toplevel
    #[arg(short = 'e', long, group = "input", allow_hyphen_values = true)]
    snippet: Option<String>,
    /// The program's language [default: by the file's extension; for -e and -, ocaml, or fct when run by rules]
    #[arg(long)]
    pub(super) lang: Option<Listed>,
    /// Also display what each OCaml item defines or computes: `x = 1`, `- = 2`
    #[arg(long)]
    toplevel: bool,
    #[command(flatten)]
    own_flags: OwnFlags,
}

impl Program {
    /// Takes a snippet or standard input to be in `language`, unless `--lang` names another.
    pub(super) fn by_default(mut self, language: Listed) -> Self {
        if self.has_default_language() {
            self.lang = Some(language);
        }
        self
    }

    /// Whether neither `--lang` nor an extension names the language.
    fn has_default_language(&self) -> bool {
        self.lang.is_none() && self.file.as_deref().is_none_or(is_standard_input)
    }

    /// Adds the program to `sources`, and gives its language and its term.
    pub(super) fn translate(self, sources: &mut Sources) -> anyhow::Result<(Language, Term)> {
        let (language, source, mode) = self.load(sources)?;
        let term = language.translate(sources, source, mode).map_err(|error| {
            let text = sources.text(source);
            match self.has_default_language() && fct::is_mistaken_for(&*language, text) {
                true => error.note(format!(
                    "note: this is read as {}; `--lang fct` reads it as a funcon term",
                    language.names().noun
                )),
                false => error,
            }
        })?;
        Ok((language, term))
    }

    /// As [`Self::translate`]. A snippet that the default language refuses was probably meant to use `spec`.
    pub(super) fn translate_beside(
        self,
        spec: &SpecFlag,
        sources: &mut Sources,
    ) -> anyhow::Result<(Language, Term)> {
        let is_default = self.has_default_language();
        let translated = self.translate(sources);
        if is_default && translated.is_err() && spec.is_given() {
            let noun = language::DEFAULT.language().names().noun;
            let warning = Diagnostic::new(format!(
                "the program is read as {noun}, which cannot use the funcons of `--spec`"
            ));
            warning
                .help("`--lang fct` reads it as a funcon term")
                .warn();
        }
        translated
    }

    /// Adds the program to `sources`, and gives its language, its number there and its mode.
    pub(super) fn load(&self, sources: &mut Sources) -> anyhow::Result<(Language, u32, Mode)> {
        let (source, mode) = match &self.file {
            Some(path) if self.toplevel => (sources.load(path)?, Mode::Toplevel),
            Some(path) => (sources.load(path)?, Mode::Script),
            None => (
                sources.add("<snippet>", self.snippet.clone().unwrap_or_default()),
                Mode::Snippet,
            ),
        };
        let mut language = language::choose(self.lang, self.file.as_deref())?;
        self.own_flags.apply(&mut *language)?;
        Ok((language, source, mode))
    }
}
