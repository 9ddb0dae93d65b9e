//! Returning a value early.

use super::{finaliser, raise};
use crate::ir::{Expr, Reason};
use crate::registry::Builtin;
use crate::{Funcon, Symbol};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "returning",
            "The reasons that carry a result.",
            |_, value, _| value.data_fields(Symbol::RETURNED).is_some(),
        ),
        Funcon::constructor(
            "returned(_:values) : returning",
            "The reason that `return` ends abruptly for.",
        ),
        finaliser(
            "finalise-returning(X:=>T) : =>T|null-type",
            "Runs X, and gives `null-value` if it returns or otherwise ends abruptly.",
        ),
        Funcon::form(
            "return(_:T) : =>empty-type",
            "Makes the value the result of the nearest `handle-return`.",
            |lowering, call| raise(Reason::Returned, lowering, call),
        )
        .builtin(Builtin::Abrupt),
        Funcon::form(
            "handle-return(_:=>T) : =>T",
            "Gives the value that the computation computes or returns.",
            |lowering, call| {
                let body = lowering.one_expr(&call.arguments[0], call.scope, call.site);
                let result = lowering.variables.fresh(true);
                Expr::catch(body, Reason::Returned, result, Expr::Variable(result)).into()
            },
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn a_return_skips_the_rest() {
        check(&[
            (
                "handle-return sequential(print 1, return 2, print 3)",
                "1; 2",
            ),
            (
                "handle-return handle-thrown(force thunk closure return 1, 2)",
                "1",
            ),
            ("return 1", "abrupt returned(1)"),
            (
                "[finalise-returning return 1, is-in-type(returned 1, returning)]",
                "[null-value, true]",
            ),
        ]);
    }
}
