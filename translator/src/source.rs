//! Source texts: parsing and checking them, and naming places in them.

use funcons::Span;
use ocaml_light::SyntaxError;
use ocaml_light::syntax::{self, Expr, Interface, Pattern, Program};

use crate::{Error, ErrorKind};

/// A text to translate.
#[derive(Clone, Copy, Debug)]
pub struct Source<'a> {
    pub(crate) id: u32,
    pub(crate) name: &'a str,
    pub(crate) text: &'a str,
}

/// One file of a program that has several, which the later ones know as a module.
#[derive(Clone, Copy, Debug)]
pub struct Unit<'a> {
    pub(crate) name: &'a str,
    pub(crate) implementation: Source<'a>,
    pub(crate) interface: Option<Source<'a>>,
}

impl<'a> Unit<'a> {
    /// The module `name`, whose `.ml` file is `implementation`.
    pub fn new(name: &'a str, implementation: Source<'a>) -> Self {
        Self {
            name,
            implementation,
            interface: None,
        }
    }

    /// The same module, of which others see only what its `.mli` file says.
    pub fn with_interface(self, interface: Source<'a>) -> Self {
        let interface = Some(interface);
        Self { interface, ..self }
    }
}

impl<'a> Source<'a> {
    /// A text whose [`Span`]s carry `id`, and which `Match_failure` knows by `name`.
    pub fn new(id: u32, name: &'a str, text: &'a str) -> Self {
        Self { id, name, text }
    }

    pub(crate) fn span(self, span: syntax::Span) -> Span {
        Span {
            source: self.id,
            start: span.start,
            end: span.end,
        }
    }

    /// The offset at which each line starts.
    pub(crate) fn line_starts(self) -> Vec<usize> {
        let later = self.text.match_indices('\n').map(|(at, _)| at + 1);
        std::iter::once(0).chain(later).collect()
    }

    pub(crate) fn reject(self, error: SyntaxError) -> Error {
        Error {
            kind: ErrorKind::Syntax(error.kind),
            span: self.span(error.span),
            related: error
                .related
                .map(|related| (self.span(related.span), related.message)),
        }
    }

    pub(crate) fn parse_program(self) -> Result<Program, Error> {
        ocaml_light::syntax::parse_program(self.text)
            .and_then(|program| ocaml_light::syntax::check_program(&program).map(|()| program))
            .map_err(|error| self.reject(error))
    }

    pub(crate) fn parse_interface(self) -> Result<Interface, Error> {
        syntax::parse_interface(self.text).map_err(|error| self.reject(error))
    }

    pub(crate) fn parse_expression(self) -> Result<Expr, Error> {
        ocaml_light::syntax::parse_expression(self.text)
            .and_then(|expr| ocaml_light::syntax::check_expression(&expr).map(|()| expr))
            .map_err(|error| self.reject(error))
    }

    pub(crate) fn parse_guarded_pattern(self) -> Result<(Pattern, Option<Expr>), Error> {
        let checked =
            ocaml_light::syntax::parse_guarded_pattern(self.text).and_then(|(pattern, guard)| {
                ocaml_light::syntax::case_variables(&pattern)?;
                guard
                    .iter()
                    .try_for_each(ocaml_light::syntax::check_expression)?;
                Ok((pattern, guard))
            });
        checked.map_err(|error| self.reject(error))
    }
}
