//! The pattern-matching lambda calculus.

use clap::{Arg, ArgMatches, ValueEnum, value_parser};
use funcons::{Error, Term};

use super::abilities::{Form, Patterns};
use super::front_end::{FrontEnd, Mode, Names};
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
