//! The source languages: how each is recognised, translated to a term, and what funcons it adds.

use std::path::Path;

use clap::ValueEnum;
use funcons::{Error, Registry, Term, syntax};
use translator::Mode;

use crate::diagnostic::Diagnostic;
use crate::source::{Sources, has_extension, is_standard_input, printable};
use crate::{failure, lama, ocaml};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Language {
    /// OCaml Light (.ml)
    Ocaml,
    /// Funcon terms (.fct)
    Fct,
    /// Lama (.lama)
    Lama,
    /// The pattern-matching lambda calculus (.lam)
    Lambda,
}

impl Language {
    fn extension(self) -> &'static str {
        match self {
            Self::Ocaml => "ml",
            Self::Fct => "fct",
            Self::Lama => "lama",
            Self::Lambda => "lam",
        }
    }

    /// The language that the extension of `file` stands for.
    pub(crate) fn of(file: &Path) -> Option<Self> {
        let mut all = Self::value_variants().iter().copied();
        all.find(|language| has_extension(file, language.extension()))
    }

    /// The language named by `--lang`, or else by the extension of `file`.
    /// Without a file it is OCaml.
    pub(crate) fn choose(named: Option<Self>, file: Option<&Path>) -> Result<Self, Diagnostic> {
        let Some(file) = file.filter(|file| !is_standard_input(file)) else {
            return Ok(named.unwrap_or(Self::Ocaml));
        };
        named.or_else(|| Self::of(file)).ok_or_else(|| {
            Diagnostic::new(format!("cannot tell the language of `{}`", printable(file)))
                .help(Self::advice_for(file))
        })
    }

    /// What to do with a file whose extension is not that of a language.
    fn advice_for(file: &Path) -> String {
        if has_extension(file, "config") {
            return "`funcons test` and `funcons runfct` run .config files".into();
        }
        if has_extension(file, "cbs") {
            return "`--spec` loads a .cbs file, and `funcons check` checks it".into();
        }
        let names = Self::value_variants()
            .iter()
            .filter_map(Self::to_possible_value);
        let names = Vec::from_iter(names.map(|name| name.get_name().to_owned()));
        format!("name it with `--lang {}`", names.join("|"))
    }

    /// The language named by `--lang` for a pattern, which is OCaml by default.
    pub(crate) fn with_patterns(named: Option<Self>) -> Result<Self, Diagnostic> {
        match named.unwrap_or(Self::Ocaml) {
            Self::Ocaml => Ok(Self::Ocaml),
            Self::Lama => Err(Diagnostic::new("a Lama pattern cannot stand alone")
                .help("put it in a `case`, and use `funcons run --lang lama -e`")),
            Self::Lambda => Err(Diagnostic::new("a lambda pattern cannot stand alone")
                .help(r"run `(\PATTERN. RESULT) VALUE` with `funcons run --lang lambda -e`")),
            Self::Fct => Err(
                Diagnostic::new("funcon terms have no pattern syntax of their own")
                    .help("run `match(VALUE, PATTERN)` with `funcons run --lang fct -e`"),
            ),
        }
    }

    /// The term for the program `source`.
    pub(crate) fn translate(
        self,
        sources: &Sources,
        source: u32,
        mode: Mode,
    ) -> Result<Term, Diagnostic> {
        match self {
            Self::Ocaml => ocaml::translate_program(sources, source, mode),
            Self::Lama => lama::translate(sources, source),
            Self::Lambda => {
                Ok(crate::lambda::parse(sources, source)?.to_term(lambda::Products::default()))
            }
            Self::Fct => syntax::parse_term(sources.text(source), source)
                .map_err(|error| Diagnostic::new(&error).at(sources, error.span)),
        }
    }

    /// Words an error of the machine for someone who writes this language.
    pub(crate) fn explain(
        self,
        error: &Error,
        registry: &Registry,
        sources: &Sources,
    ) -> Diagnostic {
        let located = |sentence| Diagnostic::new(sentence).at(sources, error.span);
        let own = match self {
            Self::Ocaml => ocaml::explain_stuck(error, sources),
            Self::Lama => ::lama::explain_stuck(error).map(located),
            Self::Lambda => lambda::explain(error).map(located),
            Self::Fct => None,
        };
        own.unwrap_or_else(|| failure::explain(error, registry, sources))
    }

    /// The funcons that the language's terms may use.
    pub(crate) fn registry(self) -> Registry {
        match self {
            Self::Ocaml => translator::registry(),
            Self::Lama => lama::extend(Registry::standard()),
            Self::Lambda => Registry::standard(),
            Self::Fct => every_funcon(),
        }
    }
}

/// The funcons of all languages, since a `.fct` file may be a translation from any of them.
pub(crate) fn every_funcon() -> Registry {
    lama::extend(translator::registry())
}

/// Whether a text that is not OCaml applies funcons, and names nothing else.
pub(crate) fn is_funcon_term(text: &str) -> bool {
    let Ok(term) = syntax::parse_term(text, 0) else {
        return false;
    };
    let registry = every_funcon();
    let mut names = term.subterms().filter_map(Term::head).peekable();
    names.peek().is_some() && names.all(|name| registry.get(name).is_some())
}
