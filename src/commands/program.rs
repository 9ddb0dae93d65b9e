//! The arguments that name a program, shared by the commands that take one.

use std::path::PathBuf;

use funcons::Term;
use translator::Mode;

use crate::lambda::{self, Products};
use crate::language::{Language, is_funcon_term};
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
    pub(super) lang: Option<Language>,
    /// Also display what each OCaml item defines or computes: `x = 1`, `- = 2`
    #[arg(long)]
    toplevel: bool,
    /// When product patterns of the lambda calculus evaluate their argument [default: lazy]
    #[arg(long, value_name = "WHEN")]
    products: Option<Products>,
}

impl Program {
    /// Takes a snippet or standard input to be in `language`, unless `--lang` names another.
    pub(super) fn by_default(mut self, language: Language) -> Self {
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
        let term = match language {
            Language::Lambda => lambda::parse(sources, source)?.to_term(self.products().into()),
            _ => language.translate(sources, source, mode).map_err(|error| {
                match self.has_default_language() && is_funcon_term(sources.text(source)) {
                    true => error.note(
                        "note: this is read as OCaml; `--lang fct` reads it as a funcon term",
                    ),
                    false => error,
                }
            })?,
        };
        Ok((language, term))
    }

    /// As [`Self::translate`]. A snippet that is not OCaml was probably meant to use `spec`.
    pub(super) fn translate_beside(
        self,
        spec: &SpecFlag,
        sources: &mut Sources,
    ) -> anyhow::Result<(Language, Term)> {
        let is_default = self.has_default_language();
        let translated = self.translate(sources);
        if is_default && translated.is_err() {
            spec.warn_of_default_language();
        }
        translated
    }

    pub(super) fn products(&self) -> Products {
        self.products.unwrap_or(Products::Lazy)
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
        let language = Language::choose(self.lang, self.file.as_deref())?;
        if self.products.is_some() && language != Language::Lambda {
            anyhow::bail!("`--products` is only for the lambda calculus");
        }
        Ok((language, source, mode))
    }
}
