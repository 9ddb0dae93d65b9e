//! Surrounds a funcon with the operations that report it to a [trace](crate::trace).

use super::{Application, Lowered, Lowering, Phrase};
use crate::Value;
use crate::ir::{Convention, Expr, Reason, Site, Statement, Var};
use crate::registry::trace::{Origin, Step};
use crate::terms::value::Kind;

impl Application<'_> {
    /// The step for an ordinary funcon of the term.
    pub(super) fn step(&self) -> Step {
        Step {
            funcon: self.site.name,
            span: self.site.span,
            program_span: self.site.program_span,
            term: self.phrase.term.clone(),
            arguments: self.arguments.iter().map(Phrase::to_term).collect(),
            is_derived: false,
            is_callback: false,
            is_matching: false,
        }
    }
}

impl Lowering<'_> {
    pub(super) fn reports_callbacks(&self) -> bool {
        self.trace && self.settings.trace_callbacks
    }

    /// Applies one atom to another. Of a library's calls only those back into the term are reported,
    /// so its own loops make no events.
    pub(crate) fn function_call(&mut self, atoms: [Expr; 2], call: &Application) -> Expr {
        let site = call.site;
        let plain = |lowering: &mut Self, [function, argument]: [Expr; 2]| {
            lowering.call(
                Convention::Apply,
                function,
                argument,
                true,
                call.scope,
                site,
            )
        };
        if !(self.reports_callbacks() && call.phrase.is_hidden) {
            return plain(self, atoms);
        }
        let step = Step {
            is_callback: true,
            ..call.step()
        };
        let reported = self.block(|lowering| {
            let result = lowering.traced(step, site, |lowering, ticket| {
                for (index, atom) in atoms.iter().enumerate() {
                    lowering.traced_argument(ticket, index, atom.clone().into(), site);
                }
                plain(lowering, atoms.clone()).into()
            });
            lowering.value_of(result, site)
        });
        let is_callback = self.operation("%has-position", [atoms[0].clone()], site);
        Expr::branch(is_callback, reported, plain(self, atoms), site)
    }

    /// Reports the beginning and the end of what `body` lowers, which is told the step's ticket.
    pub(super) fn traced(
        &mut self,
        step: Step,
        site: Site,
        body: impl FnOnce(&mut Self, Var) -> Lowered,
    ) -> Lowered {
        let step = Expr::Constant(Value::boxed(Kind::Internal, 0, step));
        let start = self.operation("%enter", [step.clone()], site);
        let ticket = self.variables.fresh(true);
        self.append(Statement::Let(ticket, start));
        let body = |lowering: &mut Self| body(lowering, ticket);
        let result = self.reporting_abruption(site, body, |lowering, reason| {
            lowering.operation("%abrupt", [Expr::Variable(ticket), step, reason], site)
        });
        let report = self.operation("%leave", [Expr::Variable(ticket), result.clone()], site);
        self.perform(report);
        result.into()
    }

    /// For a term that a trace leaves out but that has a position: notes an abrupt end of it.
    pub(super) fn located(
        &mut self,
        site: Site,
        body: impl FnOnce(&mut Self) -> Lowered,
    ) -> Lowered {
        let start = self.operation("%forget-origin", [], site);
        self.perform(start);
        let origin = Origin {
            span: site.span,
            program_span: site.program_span,
        };
        let origin = Expr::Constant(Value::boxed(Kind::Internal, 0, origin));
        self.reporting_abruption(site, body, |lowering, _| {
            lowering.operation("%note-origin", [origin], site)
        })
        .into()
    }

    /// An atom for the result of `body`, whose abrupt end is passed on after the `report` of its reason.
    fn reporting_abruption(
        &mut self,
        site: Site,
        body: impl FnOnce(&mut Self) -> Lowered,
        report: impl FnOnce(&mut Self, Expr) -> Expr,
    ) -> Expr {
        let body = self.block(|lowering| {
            let lowered = body(lowering);
            lowering.value_of(lowered, site)
        });
        let reason = self.variables.fresh(true);
        let handler = self.block(|lowering| {
            let report = report(lowering, Expr::Variable(reason));
            lowering.perform(report);
            Expr::raise(Reason::Any, Expr::Variable(reason), site)
        });
        self.bind(Expr::catch(body, Reason::Any, reason, handler))
    }

    pub(super) fn traced_argument(
        &mut self,
        ticket: Var,
        index: usize,
        lowered: Lowered,
        site: Site,
    ) -> Lowered {
        let values = self.value_of(lowered, site);
        let values = self.bind(values);
        let report = self.operation(
            "%argument",
            [
                Expr::Variable(ticket),
                Expr::Constant(index.into()),
                values.clone(),
            ],
            site,
        );
        self.perform(report);
        values.into()
    }
}
