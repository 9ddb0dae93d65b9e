//! The pattern-matching lambda calculus.

use clap::{Arg, ArgMatches, ValueEnum, value_parser};
use funcons::{Error, Term, Value, View};

use super::abilities::{Form, Patterns};
use super::front_end::{FrontEnd, Mode, Names};
use super::notation::{self, Argument, Callee, Notation, Place, Writer};
use crate::diagnostic::Diagnostic;
use crate::source::Sources;

const PRODUCTS: &str = "products";

#[derive(Default)]
pub(super) struct Lambda {
    products: lambda::Products,
}

impl FrontEnd for Lambda {
    fn names(&self) -> Names {
        Names {
            flag: "lambda",
            extension: Some("lam"),
            title: "The pattern-matching lambda calculus",
            noun: "the lambda calculus",
            programs: "programs of the lambda calculus",
        }
    }

    fn translate(&self, sources: &Sources, source: u32, _: Mode) -> Result<Term, Diagnostic> {
        Ok(parse(sources, source)?.to_term(self.products))
    }

    fn reword(&self, error: &Error, sources: &Sources) -> Option<Diagnostic> {
        Some(Diagnostic::new(lambda::explain(error)?).at(sources, error.span))
    }

    fn notation(&self, _: &Term, _: &Sources) -> Box<dyn Notation> {
        Box::new(Self::default())
    }

    fn flags(&self) -> Vec<Arg> {
        let help =
            "When product patterns of the lambda calculus evaluate their argument [default: lazy]";
        let flag = Arg::new(PRODUCTS).long(PRODUCTS).value_name("WHEN");
        vec![flag.value_parser(value_parser!(Products)).help(help)]
    }

    fn configure(&mut self, flags: &ArgMatches) {
        if let Some(&products) = flags.get_one::<Products>(PRODUCTS) {
            self.products = products.into();
        }
    }

    fn forms(&self) -> Vec<&dyn Form> {
        vec![self]
    }

    fn patterns(&self) -> Result<&dyn Patterns, Diagnostic> {
        Err(Diagnostic::new("a lambda pattern cannot stand alone")
            .help(r"run `(\PATTERN. RESULT) VALUE` with `funcons run --lang lambda -e`"))
    }
}

impl Notation for Lambda {
    /// A cell stands for its value, and is `_` until that has been computed.
    fn value(&self, value: &Value, place: Place, room: usize, writer: &dyn Writer) -> String {
        let is_computed = |own: &Value| *own != Value::NULL && own.data_fields("thunk").is_none();
        match value.view() {
            View::Variable(cell) => match cell.assigned().filter(is_computed) {
                Some(content) => writer.value(&content, place, room),
                None => "_".into(),
            },
            View::Variant(name, []) => name.to_string(),
            View::Variant(name, fields) => {
                let field = |field, room| writer.value(field, Place::Argument, room);
                let text = notation::enclosed([&format!("{name} "), " ", ""], fields, room, field);
                notation::placed(text, place)
            }
            _ if value.data_fields("failed").is_some() => "FAIL".into(),
            _ => writer.other(value, place, room),
        }
    }

    fn call(&self, callee: &Callee, arguments: &[Value], word: Argument) -> String {
        notation::juxtaposed(
            callee,
            arguments.iter().map(|own| word(own, Place::Argument)),
        )
    }

    /// The translation's own names start with `#`.
    fn is_operation(&self, callee: &Callee) -> bool {
        callee.name.starts_with('#')
    }

    fn is_lazy(&self) -> bool {
        true
    }
}

impl Form for Lambda {
    fn name(&self) -> &'static str {
        "lambda"
    }

    fn summary(&self) -> &'static str {
        "a program with no patterns left"
    }

    fn render(&self, sources: &Sources, source: u32) -> Result<String, Diagnostic> {
        Ok(parse(sources, source)?.without_patterns(self.products))
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum Products {
    /// A product pattern evaluates its argument when a field is needed
    Lazy,
    /// A product pattern evaluates its argument at once
    Strict,
}

impl From<Products> for lambda::Products {
    fn from(products: Products) -> Self {
        match products {
            Products::Lazy => Self::Lazy,
            Products::Strict => Self::Strict,
        }
    }
}

fn parse(sources: &Sources, source: u32) -> Result<lambda::Program, Diagnostic> {
    lambda::parse(sources.text(source), source)
        .map_err(|error| Diagnostic::new(&error).at(sources, error.span))
}
