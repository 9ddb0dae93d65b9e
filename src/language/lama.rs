//! Lama.

use std::io::{self, IsTerminal};

use funcons::{Registry, Term, Value};
use lama::{Error, Prompt};

use super::abilities::{Form, Patterns};
use super::front_end::{FrontEnd, Mode, Names};
use super::notation::{self, Argument, Callee, Notation, Place, Writer};
use crate::diagnostic::Diagnostic;
use crate::source::Sources;

pub(super) struct Lama;

impl FrontEnd for Lama {
    fn names(&self) -> Names {
        Names {
            flag: "lama",
            extension: Some("lama"),
            title: "Lama",
            noun: "Lama",
            programs: "Lama programs",
        }
    }

    fn translate(&self, sources: &Sources, source: u32, _: Mode) -> Result<Term, Diagnostic> {
        lama::translate(sources.text(source), source).map_err(|error| explain(&error, sources))
    }

    /// `read ()` prompts only where someone is typing.
    fn register(&self, registry: &mut Registry) {
        let prompt = if io::stdin().is_terminal() {
            Prompt::Shown
        } else {
            Prompt::Hidden
        };
        lama::register(registry, prompt);
    }

    fn reword(&self, error: &funcons::Error, sources: &Sources) -> Option<Diagnostic> {
        Some(Diagnostic::new(lama::explain_stuck(error)?).at(sources, error.span))
    }

    fn notation(&self, _: &Term, _: &Sources) -> Box<dyn Notation> {
        Box::new(Self)
    }

    fn forms(&self) -> Vec<&dyn Form> {
        vec![self]
    }

    fn patterns(&self) -> Result<&dyn Patterns, Diagnostic> {
        Err(Diagnostic::new("a Lama pattern cannot stand alone")
            .help("put it in a `case`, and use `funcons run --lang lama -e`"))
    }
}

impl Notation for Lama {
    fn value(&self, value: &Value, _: Place, room: usize, writer: &dyn Writer) -> String {
        lama::show_traced(value, room, &|other, room| {
            writer.other(other, Place::Alone, room)
        })
    }

    fn call(&self, callee: &Callee, arguments: &[Value], word: Argument) -> String {
        notation::bracketed(callee, arguments, notation::components, word)
    }

    fn is_curried(&self, _: &Value) -> bool {
        false
    }
}

impl Form for Lama {
    fn name(&self) -> &'static str {
        "desugared"
    }

    fn summary(&self) -> &'static str {
        "a program whose patterns bind no names"
    }

    fn render(&self, sources: &Sources, source: u32) -> Result<String, Diagnostic> {
        lama::desugar(sources.text(source), source).map_err(|error| explain(&error, sources))
    }
}

fn explain(error: &Error, sources: &Sources) -> Diagnostic {
    Diagnostic::new(error).at(sources, error.span)
}
