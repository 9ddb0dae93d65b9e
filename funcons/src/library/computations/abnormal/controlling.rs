//! Delimited continuations.
//!
//! A continuation's abstraction is run with the value for its `hole` waiting in [`Plug`].

use crate::ir::{Convention, Delimiter, Expr, Test};
use crate::lowering::{Application, Lowered, Lowering};
use crate::registry::Facts;
use crate::{Context, Fault, Funcon, Symbol, Value};

/// The `plug-signal` entity.
#[derive(Clone, Default)]
struct Plug(Option<Value>);

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "continuations(T1, T2)",
            "The computations that wait for a value of type T1 to give one of type T2.",
            |_, value, _| value.data_fields(Symbol::CONTINUATION).is_some(),
        ),
        Funcon::constructor(
            "continuation(_:abstractions(()=>T2)) : continuations(T1, T2)",
            "Makes a continuation of an abstraction that starts with `hole`.",
        ),
        Funcon::entity(
            "plug-signal(_:values?)",
            "Carries the value that a `hole` is filled with.",
        ),
        Funcon::effect(
            "hole : =>values",
            "Gives the value that its continuation is resumed with.",
            |context: &mut Context| context.state::<Plug>().0.take().ok_or(Fault::Stuck),
        ),
        Funcon::form(
            "resume-continuation(_:continuations(T1, T2), _:T1) : =>T2",
            "Runs a continuation with the value in its hole.",
            resume,
        ),
        Funcon::entity(
            "control-signal(_:(functions(continuations(T1, T2), T2))?)",
            "Carries the function that is about to get control.",
        ),
        Funcon::form(
            "control(_:functions(continuations(T1, T2), T2)) : =>T1",
            "Abandons the computation up to the nearest delimiter, and applies the function to it there.",
            |lowering, call| {
                let [function] = lowering.values(call);
                lowering.perform(Expr::Capture(
                    Delimiter::Control,
                    Box::new(function),
                    call.site,
                ));
                lowering.operation("hole", [], call.site).into()
            },
        )
        .implying(Facts::CONTINUATIONS),
        Funcon::form(
            "delimit-current-continuation(_:=>T) : =>T",
            "Marks how far the continuations of `control` reach.",
            |lowering, call| {
                let body = lowering.expr(&call.arguments[0], call.scope);
                lowering
                    .delimited(Delimiter::Control, body, call.scope, call.site)
                    .into()
            },
        )
        .alias("delimit-cc"),
        Funcon::effect(
            "%plug(_:values) : =>null-type",
            "",
            |context: &mut Context, value: Value| context.state::<Plug>().0 = Some(value),
        ),
    ]
}

fn resume(lowering: &mut Lowering, call: &Application) -> Lowered {
    let [continuation, value] = lowering.values(call);
    let culprits = vec![continuation.clone(), value.clone()];
    let abstraction = lowering
        .destructure(
            continuation,
            Test::Data(Symbol::CONTINUATION, 1),
            1,
            culprits,
            call.site,
        )
        .remove(0);
    let plug = lowering.operation("%plug", [value], call.site);
    lowering.perform(plug);
    lowering
        .call(
            Convention::Enact,
            abstraction,
            call.scope.optional_given(),
            true,
            call.scope,
            call.site,
        )
        .into()
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn a_continuation_can_be_dropped_or_resumed_many_times() {
        check(&[
            (
                "[delimit-cc integer-add(1, control function closure 5)]",
                "[5]",
            ),
            (
                "delimit-cc integer-add(1, control function closure [resume-continuation(given, 1), resume-continuation(given, 2)])",
                "[2, 3]",
            ),
            (
                "delimit-cc [left-to-right-map(control function closure tuple(resume-continuation(given, 0), 9), 1)]",
                "tuple([0], 9)",
            ),
            (
                "resume-continuation(continuation abstraction [hole], 1)",
                "[1]",
            ),
        ]);
    }

    #[test]
    fn a_continuation_keeps_its_handlers_and_shares_its_variables() {
        check(&[
            (
                "resume-continuation(delimit-cc handle-thrown(throw control function closure given, [given]), 1)",
                "[1]",
            ),
            (
                r#"give(delimit-cc scope(bind("n", alloc-init(values, 0)), sequential(control function closure given,
                     assign(bound "n", nat-succ assigned bound "n"), assigned bound "n")),
                   [resume-continuation(given, null), resume-continuation(given, null)])"#,
                "[1, 2]",
            ),
        ]);
    }

    #[test]
    fn the_function_runs_inside_the_delimiter_with_its_bindings() {
        check(&[
            (
                "[delimit-cc [control function closure [control function closure 1]]]",
                "[1]",
            ),
            (
                r#"scope(bind("x", 1), delimit-cc scope(bind("x", 2), control function abstraction bound "x"))"#,
                "1",
            ),
            ("control function closure 1", "stuck control"),
            ("hole", "stuck hole"),
        ]);
    }
}
