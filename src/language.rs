//! The source languages: how each is recognised, translated to a term, and what funcons it adds.

use std::path::Path;

use clap::ValueEnum;
use funcons::{Registry, Term, syntax};

use crate::diagnostic::Diagnostic;
use crate::source::{Sources, has_extension, is_standard_input};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Language {
    /// Funcon terms (.fct)
    Fct,
}

impl Language {
    fn extension(self) -> &'static str {
        match self {
            Self::Fct => "fct",
        }
    }

    /// The language named by `--lang`, or else by the extension of `file`.
    pub(crate) fn choose(named: Option<Self>, file: Option<&Path>) -> Result<Self, Diagnostic> {
        let file = file.filter(|file| !is_standard_input(file));
        let mut all = Self::value_variants().iter().copied();
        let chosen = named.or_else(|| {
            all.find(|language| file.is_some_and(|file| has_extension(file, language.extension())))
        });
        chosen.ok_or_else(|| {
            let subject = file.map_or("the program".into(), |file| format!("`{}`", file.display()));
            let names = Self::value_variants()
                .iter()
                .filter_map(Self::to_possible_value);
            let names = Vec::from_iter(names.map(|name| name.get_name().to_owned()));
            Diagnostic::new(format!("cannot tell the language of {subject}"))
                .help(format!("name it with `--lang {}`", names.join("|")))
        })
    }

    /// The term for the program `source`.
    pub(crate) fn translate(self, sources: &Sources, source: u32) -> Result<Term, Diagnostic> {
        match self {
            Self::Fct => syntax::parse_term(sources.text(source), source)
                .map_err(|error| Diagnostic::new(&error).at(sources, error.span)),
        }
    }

    /// The funcons that the language's terms may use.
    pub(crate) fn registry(self) -> Registry {
        match self {
            Self::Fct => every_funcon(),
        }
    }
}

/// The funcons of all languages, since a `.fct` file may be a translation from any of them.
pub(crate) fn every_funcon() -> Registry {
    Registry::standard()
}
