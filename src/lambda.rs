//! Connects the lambda calculus to sources, flags and diagnostics.

use clap::ValueEnum;

use crate::diagnostic::Diagnostic;
use crate::source::Sources;

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum Products {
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

pub(crate) fn parse(sources: &Sources, source: u32) -> Result<lambda::Program, Diagnostic> {
    lambda::parse(sources.text(source), source)
        .map_err(|error| Diagnostic::new(&error).at(sources, error.span))
}
