//! Failure, and alternatives.

use super::{finaliser, raise};
use crate::ir::{Expr, Reason};
use crate::lowering::{Application, Lowered, Lowering};
use crate::registry::Builtin;
use crate::{Checked, Funcon, Symbol, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type("failing", "The reason for failure.", |_, value, _| {
            value.data_fields(Symbol::FAILED).is_some()
        }),
        Funcon::constructor(
            "failed : failing",
            "The reason that `fail` ends abruptly for.",
        ),
        finaliser(
            "finalise-failing(X:=>T) : =>T|null-type",
            "Runs X, and gives `null-value` if it fails or otherwise ends abruptly.",
        ),
        Funcon::form(
            "fail : =>empty-type",
            "Abandons the computation, up to the nearest `else`.",
            |lowering, call| raise(Reason::Failed, lowering, call),
        )
        .builtin(Builtin::Fail),
        Funcon::form(
            "else(_:=>T, _:(=>T)+) : =>T",
            "Runs the computations in turn until one does not fail.",
            alternatives,
        )
        .builtin(Builtin::Else),
        Funcon::form(
            "else-choice(_:(=>T)+) : =>T",
            "As `else`, in any order; this machine takes them from left to right.",
            alternatives,
        ),
        Funcon::operation(
            "checked(_:(T)?) : =>T",
            "Gives its argument, and fails if there is none.",
            |value: Option<Value>| Checked(value),
        )
        .builtin(Builtin::Checked),
        Funcon::form(
            "check-true(_:booleans) : =>null-type",
            "Fails unless its argument is `true`.",
            |lowering, call| {
                let [condition] = lowering.values(call);
                Expr::branch(condition, Expr::NULL, Expr::fail(call.site), call.site).into()
            },
        )
        .alias("check")
        .builtin(Builtin::CheckTrue),
    ]
}

fn alternatives(lowering: &mut Lowering, call: &Application) -> Lowered {
    let Some((last, earlier)) = call.arguments.split_last() else {
        return Expr::fail(call.site).into();
    };
    let earlier: Vec<Expr> = earlier
        .iter()
        .map(|alternative| lowering.one_expr(alternative, call.scope, call.site))
        .collect();
    let last = lowering.expr(last, call.scope);
    earlier
        .into_iter()
        .rfold(last, |rest, alternative| {
            lowering.or_else(alternative, rest)
        })
        .into()
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn else_handles_failure_and_nothing_else() {
        check(&[
            ("else(fail, sequential(print 1, fail), 2, 3)", "1; 2"),
            ("else(fail, fail)", "abrupt failed"),
            ("else(throw 1, 2)", "abrupt thrown(1)"),
            ("else(not 1, 2)", "stuck not"),
            ("else(head [], 2)", "stuck else"),
            ("else-choice(fail, 1, 2)", "1"),
            ("finalise-failing fail", "null-value"),
            (
                "[is-in-type(failed, failing), is-in-type(broken, failing)]",
                "[true, false]",
            ),
        ]);
    }

    #[test]
    fn checks_turn_absence_and_falsity_into_failure() {
        check(&[
            ("checked head [1]", "1"),
            ("checked head []", "abrupt failed"),
            ("check true", "null-value"),
            ("check-true false", "abrupt failed"),
            ("check-true 1", "stuck check-true"),
        ]);
    }
}
