//! Thunks: abstractions that take no given value.

use crate::ir::{Convention, Expr, Test};
use crate::{Funcon, Symbol};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "thunks(T)",
            "The delayed computations of values of type T.",
            |_, value, _| value.data_fields(Symbol::THUNK).is_some(),
        ),
        Funcon::constructor(
            "thunk(_:abstractions(()=>T)) : thunks(T)",
            "Makes a thunk of an abstraction.",
        ),
        Funcon::form(
            "force(_:thunks(T)) : =>T",
            "Runs a thunk's computation, without a given value.",
            |lowering, call| {
                let [thunk] = lowering.values(call);
                let abstraction = lowering
                    .destructure(
                        thunk.clone(),
                        Test::Data(Symbol::THUNK, 1),
                        1,
                        vec![thunk],
                        call.site,
                    )
                    .remove(0);
                lowering
                    .call(
                        Convention::Enact,
                        abstraction,
                        Expr::sequence(Vec::new()),
                        true,
                        call.scope,
                        call.site,
                    )
                    .into()
            },
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn a_thunk_runs_each_time_it_is_forced() {
        check(&[
            (
                "give(thunk closure print 1, sequential(force given, force given, is(given, thunks(values))))",
                "1; 1; true",
            ),
            ("give(1, force thunk abstraction given)", "abrupt failed"),
            ("force 1", "stuck force"),
        ]);
    }
}
