//! Funcon terms, as a language.

mod repl;

use funcons::{Registry, Term, syntax};

use super::abilities::Patterns;
use super::every_funcon;
use super::front_end::{FrontEnd, Mode, Names};
use super::repl::Repl;
use crate::diagnostic::Diagnostic;
use crate::source::Sources;

pub(super) struct Fct;

impl FrontEnd for Fct {
    fn names(&self) -> Names {
        Names {
            flag: "fct",
            extension: Some("fct"),
            title: "Funcon terms",
            noun: "funcon terms",
            programs: "funcon terms",
        }
    }

    fn translate(&self, sources: &Sources, source: u32, _: Mode) -> Result<Term, Diagnostic> {
        parse(sources, source)
    }

    /// A `.fct` file may be a translation from any language.
    fn registry(&self) -> Registry {
        every_funcon()
    }

    fn patterns(&self) -> Result<&dyn Patterns, Diagnostic> {
        Err(
            Diagnostic::new("funcon terms have no pattern syntax of their own")
                .help("run `match(VALUE, PATTERN)` with `funcons run --lang fct -e`"),
        )
    }

    fn repl(&self) -> Option<Box<dyn Repl>> {
        Some(Box::new(Self))
    }
}

pub(crate) fn parse(sources: &Sources, source: u32) -> Result<Term, Diagnostic> {
    syntax::parse_term(sources.text(source), source)
        .map_err(|error| Diagnostic::new(&error).at(sources, error.span))
}

/// Whether a text that `language` has refused was probably meant as a funcon term:
/// it applies funcons, and names nothing else.
pub(crate) fn is_mistaken_for(language: &dyn FrontEnd, text: &str) -> bool {
    let Ok(term) = syntax::parse_term(text, 0) else {
        return false;
    };
    let registry = every_funcon();
    let mut names = term.subterms().filter_map(Term::head).peekable();
    language.names().flag != Fct.names().flag
        && names.peek().is_some()
        && names.all(|name| registry.get(name).is_some())
}
