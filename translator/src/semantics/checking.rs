//! Running the type checker on each source before it is translated, for the meaning of its names.

use funcons::Span;
use ocaml_light::analysis::Site;
use ocaml_light::syntax::{Expr, Pattern, Program};
use ocaml_light::typing::{self, Checked, Environment, Options, Unbound};

use super::representation::Sharing;
use super::{Result, Translator};
use crate::library::{Module, spelling};
use crate::{Error, ErrorKind, Namespace, Warning, WarningKind};

impl Translator<'_> {
    pub(crate) fn check_program(&mut self, program: &Program) -> Checked {
        self.check(|environment, options| environment.check_program(program, options))
    }

    pub(crate) fn check_expression(&mut self, expression: &Expr) -> Result<Checked> {
        let checked =
            self.check(|environment, options| environment.check_expression(expression, options));
        self.require_bound(u32::MAX).map(|()| checked)
    }

    pub(crate) fn check_case(
        &mut self,
        case: (&Pattern, Option<&Expr>),
        subject: Option<&Checked>,
    ) -> Result<()> {
        self.check(|environment, options| environment.check_case(case, subject, options));
        self.require_bound(u32::MAX)
    }

    /// Keeps the names and the findings, and gives the rest.
    pub(super) fn check(
        &mut self,
        check: impl FnOnce(&mut Environment, Options) -> Checked,
    ) -> Checked {
        let place = self.library;
        let exports = |module: &str, name: &str| {
            Module::named(module).is_some_and(|module| module.exports(&spelling(name), place))
        };
        let options = Options::new(self.source.id)
            .lenient(self.lenient)
            .describing(self.shows_types);
        let options = place.map_or(options, |_| options.names_only(&exports));
        let mut checked = check(&mut self.memory.environment, options);
        self.sharing = match self.is_whole {
            true if !checked.is_well_typed() && self.unit.is_none() => Sharing::All,
            true if checked.is_well_typed() && !checked.names.has_undeclared() => Sharing::Alike,
            _ => Sharing::Compatible,
        };
        self.names = std::mem::take(&mut checked.names);
        self.memory.representations.add(&self.names, self.sharing);
        self.warnings
            .extend(checked.findings.drain(..).map(|finding| Warning {
                span: self.source.span(finding.span),
                kind: WarningKind::Finding(finding),
            }));
        checked
    }

    /// Refuses a name whose meaning is not known, if there is one before the offset `end`.
    pub(super) fn require_bound(&self, end: u32) -> Result<()> {
        if let Some(span) = self.names.overgrown().filter(|span| span.start < end) {
            return Err(self.error(ErrorKind::ModulesTooLarge, span));
        }
        let unbound = self
            .names
            .unbound()
            .filter(|unbound| unbound.span.start < end);
        unbound.map_or(Ok(()), |unbound| Err(self.unbound(unbound)))
    }

    fn unbound(&self, unbound: &Unbound) -> Error {
        let (name, suggestion) = (unbound.name.clone(), unbound.suggestion.clone());
        let namespace = match unbound.namespace {
            typing::Namespace::Constructor => Namespace::Constructor,
            typing::Namespace::Field => Namespace::Field,
            typing::Namespace::Module => Namespace::Module,
            _ => Namespace::Value,
        };
        let kind = match unbound.is_unsupported {
            true => ErrorKind::Unsupported(name),
            false => ErrorKind::Unbound {
                namespace,
                name,
                suggestion,
            },
        };
        let label = || "a recursive function needs `let rec`".to_owned();
        let remark = unbound.remark.map(|(Site { source, span, .. }, text)| {
            let (start, end) = (span.start, span.end);
            (Span { source, start, end }, text.to_owned())
        });
        Error {
            related: (unbound.needs_rec)
                .map(|function| (self.source.span(function), label()))
                .or(remark),
            ..self.error(kind, unbound.span)
        }
    }
}
