//! Sequencing, choice and iteration.
//!
//! Where the rules allow any order, the machine goes from left to right and never interleaves, so
//! `atomic` and the funcons that yield have nothing to control.

use crate::ir::{Expr, Site};
use crate::library::arguments::built_by;
use crate::lowering::{Application, Lowered, Lowering, Phrase, Scope};
use crate::registry::Builtin;
use crate::{Fault, Funcon, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::form(
            "left-to-right(_:(=>(T)*)*) : =>(T)*",
            "Computes its arguments from left to right, and gives all their values.",
            in_order,
        )
        .alias("l-to-r")
        .builtin(Builtin::LeftToRight),
        Funcon::form(
            "right-to-left(_:(=>(T)*)*) : =>(T)*",
            "Computes its arguments from right to left, and gives all their values in the written order.",
            |lowering, call| {
                Expr::sequence(
                    lowering
                        .evaluate(&call.arguments, true, None, call.scope)
                        .into_vec(),
                )
                .into()
            },
        )
        .alias("r-to-l")
        .builtin(Builtin::RightToLeft),
        Funcon::form(
            "sequential(_:(=>null-type)*, _:=>T) : =>T",
            "Runs commands in turn, and then the last argument for its result.",
            sequential,
        )
        .alias("seq")
        .builtin(Builtin::Sequential),
        Funcon::form(
            "effect(_:T*) : =>null-type",
            "Computes its arguments, and drops their values.",
            |lowering, call| {
                lowering.evaluate(&call.arguments, false, None, call.scope);
                Expr::NULL.into()
            },
        )
        .builtin(Builtin::Effect),
        Funcon::form(
            "choice(_:(=>T)+) : =>T",
            "Runs any one of the computations; this machine takes the first.",
            |lowering, call| lowering.lower(&call.arguments[0], call.scope),
        ),
        Funcon::form(
            "if-true-else(_:booleans, _:=>T, _:=>T) : =>T",
            "Runs one of two computations, as the Boolean decides.",
            |lowering, call| {
                let [condition, consequent, alternative] =
                    [0, 1, 2].map(|index| lowering.expr(&call.arguments[index], call.scope));
                Expr::branch(condition, consequent, alternative, call.site).into()
            },
        )
        .alias("if-else")
        .builtin(Builtin::IfTrueElse),
        Funcon::form(
            "while-true(_:=>booleans, _:=>null-type) : =>null-type",
            "Repeats the command as long as the condition gives `true`.",
            |lowering, call| {
                let condition = lowering.expr(&call.arguments[0], call.scope);
                let body = lowering
                    .block(|lowering| lowering.command(&call.arguments[1], call.scope, call.site));
                Expr::Loop(Box::new([condition, body]), call.site).into()
            },
        )
        .alias("while"),
        Funcon::rewrite(
            "do-while-true(X:=>null-type, B:=>booleans) : =>null-type",
            "Runs the command, and again as long as the condition gives `true`.",
            "while-true(sequential(X, B), null-value)",
        )
        .alias("do-while"),
        Funcon::form(
            "interleave(_:T*) : =>T*",
            "Computes its arguments in any order, and gives all their values.",
            in_order,
        )
        .builtin(Builtin::LeftToRight),
        Funcon::value_type("yielding", "The type of `signal`.", |_, value, _| {
            built_by("signal", value).is_some()
        }),
        Funcon::constructor(
            "signal : yielding",
            "Marks a step after which an atomic computation may be interleaved.",
        ),
        Funcon::entity(
            "yielded(_:yielding?)",
            "Signals that interleaving is allowed after a step.",
        ),
        Funcon::rewrite(
            "yield : =>null-type",
            "Allows interleaving at this point of an atomic computation.",
            "yield-on-value(null-value)",
        ),
        Funcon::rewrite(
            "yield-on-value(V:T) : =>T",
            "Gives the value, and allows interleaving at this point.",
            "V",
        ),
        Funcon::form(
            "yield-on-abrupt(_:=>T) : =>T",
            "Runs the computation, and allows interleaving if it ends abruptly.",
            unchanged,
        ),
        Funcon::form(
            "atomic(_:=>T) : =>T",
            "Runs the computation without interleaving, except where it yields.",
            unchanged,
        ),
        Funcon::operation(
            "%null(_:null-type?) : =>null-type",
            "",
            |value: Option<Value>| {
                value
                    .is_none_or(|value| value.is_identical(&Value::NULL))
                    .then_some(())
                    .ok_or(Fault::Stuck)
            },
        )
        .builtin(Builtin::ExpectNull),
    ]
}

fn in_order(lowering: &mut Lowering, call: &Application) -> Lowered {
    Expr::sequence(lowering.operands(&call.arguments, call.scope)).into()
}

fn unchanged(lowering: &mut Lowering, call: &Application) -> Lowered {
    lowering.one(&call.arguments[0], call.scope, call.site)
}

fn sequential(lowering: &mut Lowering, call: &Application) -> Lowered {
    let Some((last, commands)) = call.arguments.split_last() else {
        return Expr::NULL.into();
    };
    for command in commands {
        lowering.command(command, call.scope, call.site);
    }
    lowering.lower(last, call.scope)
}

impl Lowering<'_> {
    /// Runs a computation now, as `sequential` does: stuck unless it gives `null-value`,
    /// which this gives.
    pub(in crate::library) fn command(
        &mut self,
        phrase: &Phrase,
        scope: &Scope,
        site: Site,
    ) -> Expr {
        let result = self.inline(phrase, scope);
        let checked = self.operation(
            "%null",
            [result],
            Site {
                name: "sequential".into(),
                ..site
            },
        );
        self.perform(checked);
        Expr::NULL
    }
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn arguments_run_in_the_stated_order() {
        let noisy = "sequential(print 1, 1), sequential(print 2, tuple-elements tuple(2, 3))";
        check(&[
            (&format!("[left-to-right({noisy})]"), "1; 2; [1, 2, 3]"),
            (&format!("[right-to-left({noisy})]"), "2; 1; [1, 2, 3]"),
            (&format!("[0, r-to-l({noisy})]"), "2; 1; [0, 1, 2, 3]"),
            (&format!("[interleave({noisy})]"), "1; 2; [1, 2, 3]"),
            (&format!("effect({noisy})"), "1; 2; null-value"),
        ]);
    }

    #[test]
    fn commands_must_give_null() {
        check(&[
            ("seq(print 1, print 2, 3)", "1; 2; 3"),
            ("sequential(1, 2)", "stuck sequential"),
            ("while(true, 1)", "stuck sequential"),
        ]);
    }

    #[test]
    fn conditions_must_be_booleans() {
        check(&[
            (
                "[if-else(true, 1, fail), if-true-else(false, fail, 2), choice(3, 4)]",
                "[1, 2, 3]",
            ),
            ("if-true-else(0, 1, 2)", "stuck if-true-else"),
            ("while(0, null)", "stuck while-true"),
        ]);
    }

    #[test]
    fn loops_repeat() {
        let counting = |body: &str| format!("give(alloc-init(integers, 0), {body})");
        let step =
            "sequential(print assigned given, assign(given, integer-add(assigned given, 1)))";
        check(&[
            (
                &counting(&format!("while(is-less(assigned given, 2), {step})")),
                "0; 1; null-value",
            ),
            (
                &counting(&format!("do-while({step}, false)")),
                "0; null-value",
            ),
            ("while(true, null)", "limit"),
        ]);
    }

    #[test]
    fn atomic_computations_keep_their_results() {
        check(&[
            ("atomic sequential(yield, yield-on-value 1)", "1"),
            (
                "else(atomic yield-on-abrupt fail, is-in-type(signal, yielding))",
                "true",
            ),
        ]);
    }
}
