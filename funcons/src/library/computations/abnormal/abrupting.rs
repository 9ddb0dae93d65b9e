//! Abrupt termination for any reason.

use super::{finaliser, handle};
use crate::Funcon;
use crate::ir::{Expr, Reason};
use crate::lowering::{Application, Lowered, Lowering};
use crate::registry::{Builtin, Facts};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::form(
            "stuck : =>empty-type",
            "Has no rule: running it stops the program.",
            |_, call| Expr::Stuck(Vec::new(), call.site).into(),
        ),
        Funcon::entity(
            "abrupted(_:values?)",
            "Signals that a step ended abruptly, and why.",
        ),
        finaliser(
            "finalise-abrupting(X:=>T) : =>T|null-type",
            "Runs X, and gives `null-value` if it ends abruptly.",
        ),
        Funcon::form(
            "abrupt(_:values) : =>empty-type",
            "Ends abruptly, with the value as the reason.",
            abrupt,
        )
        .builtin(Builtin::Abrupt),
        Funcon::form(
            "handle-abrupt(_:T'=>T, _:T''=>T) : T'=>T",
            "Runs the first computation; if it ends abruptly, gives the reason to the second.",
            |lowering, call| handle(Reason::Any, lowering, call),
        )
        .implying(Facts::INITIALISES),
        Funcon::form(
            "finally(_:=>T, _:=>null-type) : =>T",
            "Runs the second computation after the first, however that ends.",
            finally,
        ),
    ]
}

fn abrupt(lowering: &mut Lowering, call: &Application) -> Lowered {
    let (reason, value) = match lowering.values(call) {
        [Expr::Constant(known)] => {
            let (reason, carried) = Reason::of(known);
            (reason, Expr::Constant(carried))
        }
        [unknown] => (Reason::Any, unknown),
    };
    Expr::raise(reason, value, call.site).into()
}

/// The clean-up is lowered once, so it follows a record of how the body ended.
fn finally(lowering: &mut Lowering, call: &Application) -> Lowered {
    let site = call.site;
    let outcome = |lowering: &mut Lowering, is_normal: bool, value| {
        lowering.operation("tuple", [Expr::Constant(is_normal.into()), value], site)
    };
    let body = lowering.one_expr(&call.arguments[0], call.scope, site);
    let reason = lowering.variables.fresh(true);
    let (normal, abrupt) = (
        outcome(lowering, true, body),
        outcome(lowering, false, Expr::Variable(reason)),
    );
    let ending = lowering.bind(Expr::catch(normal, Reason::Any, reason, abrupt));
    lowering.command(&call.arguments[1], call.scope, site);
    let [is_normal, value] = [1, 2].map(|index| {
        let part = lowering.operation("%nth", [Expr::Constant(index.into()), ending.clone()], site);
        lowering.bind(part)
    });
    Expr::branch(
        is_normal,
        value.clone(),
        Expr::raise(Reason::Any, value, site),
        site,
    )
    .into()
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn handlers_see_every_reason_as_a_value() {
        check(&[
            ("handle-abrupt(abrupt 1, [given])", "[1]"),
            (
                "[handle-abrupt(fail, given), handle-abrupt(throw 1, given), handle-abrupt(2, given)]",
                "[failed, thrown(1), 2]",
            ),
            ("else(abrupt assigned alloc-init(values, failed), 1)", "1"),
            ("handle-thrown(abrupt thrown 3, given)", "3"),
            ("finalise-abrupting abrupt 1", "null-value"),
            ("finalise-abrupting stuck", "stuck stuck"),
        ]);
    }

    #[test]
    fn finally_runs_on_both_paths() {
        check(&[
            ("finally(1, print 0)", "0; 1"),
            ("finally(throw 1, print 0)", "0; abrupt thrown(1)"),
            ("finally(throw 1, fail)", "abrupt failed"),
            ("finally(1, 2)", "stuck sequential"),
        ]);
    }
}
