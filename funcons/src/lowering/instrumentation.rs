//! Surrounds a funcon with the operations that report it to a [trace](crate::trace).

use super::{Lowered, Lowering};
use crate::Value;
use crate::ir::{Expr, Reason, Site};
use crate::registry::trace::Step;
use crate::terms::value::Kind;

impl Lowering<'_> {
    /// Reports the beginning and the end of what `body` lowers.
    pub(super) fn traced(
        &mut self,
        step: Step,
        site: Site,
        body: impl FnOnce(&mut Self) -> Lowered,
    ) -> Lowered {
        let step = Expr::Constant(Value::boxed(Kind::Internal, 0, step));
        let depth = self.operation("%enter", [step.clone()], site);
        let depth = self.bind(depth);
        let body = self.block(|lowering| {
            let lowered = body(lowering);
            lowering.value_of(lowered, site)
        });
        let reason = self.variables.fresh(true);
        let handler = self.block(|lowering| {
            let report = lowering.operation(
                "%abrupt",
                [depth.clone(), step, Expr::Variable(reason)],
                site,
            );
            lowering.perform(report);
            Expr::raise(Reason::Any, Expr::Variable(reason), site)
        });
        let result = self.bind(Expr::catch(body, Reason::Any, reason, handler));
        let report = self.operation("%leave", [depth, result.clone()], site);
        self.perform(report);
        result.into()
    }

    pub(super) fn traced_argument(
        &mut self,
        index: usize,
        lowered: Lowered,
        site: Site,
    ) -> Lowered {
        let values = self.value_of(lowered, site);
        let values = self.bind(values);
        let report = self.operation(
            "%argument",
            [Expr::Constant(index.into()), values.clone()],
            site,
        );
        self.perform(report);
        values.into()
    }
}
