//! The language that the files of `--spec` define.

mod notation;

use std::cell::RefCell;

use cbs::Specification;
use clap::{Arg, ArgMatches};
use funcons::{Error, ErrorKind, Funcon, Registry, Span, Term};
use specified::{Language, START};

use super::abilities::{Form, Patterns};
use super::front_end::{FrontEnd, Mode, Names};
use super::notation::Notation;
use crate::diagnostic::Diagnostic;
use crate::host::InputUnit;
use crate::indentation::indentation;
use crate::source::Sources;

const START_FLAG: &str = "start";

#[derive(Default)]
pub(super) struct Specified {
    language: Option<Language>,
    /// The semantic function that `--start` names.
    function: Option<String>,
    /// The latest translation, whose terms know the rules that made them.
    term: RefCell<Option<Term>>,
}

impl Specified {
    fn language(&self) -> Result<&Language, Diagnostic> {
        self.language.as_ref().ok_or_else(|| {
            Diagnostic::new("no specification of a language is loaded").help(
                "name its folder or file with `--spec PATH`; it needs `Syntax` and `Semantics`",
            )
        })
    }

    fn function(&self) -> &str {
        self.function.as_deref().unwrap_or(START)
    }
}

impl FrontEnd for Specified {
    fn names(&self) -> Names {
        Names {
            flag: "spec",
            extension: None,
            title: "The language that --spec defines (any other extension)",
            noun: "a specified language",
            programs: "programs of a specified language",
        }
    }

    fn load(&mut self, specification: &Specification, sources: &Sources) -> Result<(), Diagnostic> {
        if Language::is_in(specification) {
            self.language =
                Some(Language::new(specification).map_err(|error| explain(error, sources))?);
        }
        Ok(())
    }

    fn warnings(&self, sources: &Sources) -> Option<Diagnostic> {
        let mut mistakes = self.language.iter().flat_map(Language::mistakes);
        // A declaration for a production that is not there changes nothing, and a cycle is an error.
        let is_harmful = |mistake: &&specified::Finding| {
            use specified::FindingKind::{CyclicGrammar, UnknownProduction};
            !matches!(mistake.kind, UnknownProduction | CyclicGrammar)
        };
        let first = mistakes.find(is_harmful)?;
        Some(crate::specification::mistake(
            first,
            first.span,
            1 + mistakes.filter(is_harmful).count(),
            sources,
        ))
    }

    fn translate(&self, sources: &Sources, source: u32, _: Mode) -> Result<Term, Diagnostic> {
        let term = (self.language()?).translate(self.function(), sources.text(source), source);
        let term = term.map_err(|error| explain(error, sources))?;
        self.term.replace(Some(term.clone()));
        Ok(term)
    }

    fn origin(&self, error: &Error, registry: &Registry) -> Option<Span> {
        let funcon = match &error.kind {
            // The error has a place in the specification already.
            _ if error.program_span.is_some() => return None,
            ErrorKind::Stuck { funcon, .. } | ErrorKind::ArgumentCount { funcon, .. } => *funcon,
            ErrorKind::UnknownFuncon { name, .. } => *name,
            _ => return None,
        };
        let (term, span) = (self.term.borrow(), error.span?);
        let is_named = |term: &Term| {
            (term.head()).is_some_and(|own| registry.get(own).map_or(own, Funcon::name) == funcon)
        };
        // Of an unknown name, only the start is where its term is.
        let made_here = (term.as_ref()?.subterms())
            .filter(|term| term.span().is_some_and(|own| own.start == span.start));
        made_here
            .min_by_key(|term| (!is_named(term), term.span() != Some(span)))?
            .origin()
    }

    fn notation(&self, program: &Term, sources: &Sources) -> Box<dyn Notation> {
        Box::new(notation::Plain::of(program, sources))
    }

    fn input_unit(&self) -> InputUnit {
        InputUnit::Values
    }

    fn flags(&self) -> Vec<Arg> {
        let help = "Parse the program as the argument of this semantic function of --spec [default: start]";
        vec![
            Arg::new(START_FLAG)
                .long(START_FLAG)
                .value_name("FUNCTION")
                .help(help),
        ]
    }

    fn configure(&mut self, matches: &ArgMatches) {
        self.function = matches.get_one(START_FLAG).cloned();
    }

    fn forms(&self) -> Vec<&dyn Form> {
        vec![self]
    }

    fn patterns(&self) -> Result<&dyn Patterns, Diagnostic> {
        Err(Diagnostic::new("a specification does not say which of its phrases are patterns")
            .help("name their semantic function, as in `funcons translate --start FUNCTION -e PATTERN`"))
    }
}

impl Form for Specified {
    fn name(&self) -> &'static str {
        "tree"
    }

    fn summary(&self) -> &'static str {
        "the parse tree"
    }

    fn render(&self, sources: &Sources, source: u32) -> Result<String, Diagnostic> {
        let tree = (self.language()?).tree(self.function(), sources.text(source), source);
        let branches = tree.map_err(|error| explain(error, sources))?.into_iter();
        Ok(branches
            .map(|branch| format!("{}{}\n", indentation(branch.depth, "  "), branch.label))
            .collect())
    }
}

fn explain(error: specified::Error, sources: &Sources) -> Diagnostic {
    let diagnostic = Diagnostic::new(&error).at(sources, error.span);
    let diagnostic = error.notes.into_iter().fold(diagnostic, Diagnostic::note);
    let related = (error.related).map(|(span, remark)| Diagnostic::new(remark).at(sources, span));
    related.into_iter().fold(diagnostic, Diagnostic::related)
}
