//! Functions: abstractions whose given value is their argument.

use crate::registry::Builtin;
use crate::terms::value::{Bounds, Kind, Sorts};
use crate::{Funcon, Symbol, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "functions(T, T')",
            "The functions from T to T'.",
            |_, value, _| value.tag().is(Kind::Function),
        )
        .bounded(|_, _| Bounds::exactly(Sorts::FUNCTION)),
        Funcon::operation(
            "function(_:abstractions(T=>T')) : functions(T, T')",
            "Makes a function of an abstraction.",
            |body: Value| Value::constructed(Symbol::FUNCTION, &[body]),
        )
        .builtin(Builtin::Function),
        Funcon::form(
            "apply(_:functions(T, T'), _:T) : =>T'",
            "Runs a function with the value as its given value.",
            |lowering, call| {
                let atoms = lowering.values(call);
                lowering.function_call(atoms, call).into()
            },
        ),
        Funcon::rewrite(
            "supply(F:functions(T, T'), V:T) : =>thunks(T')",
            "A thunk that applies F to V when it is forced.",
            "thunk abstraction apply(F, V)",
        ),
        Funcon::rewrite(
            "compose(G:functions(T2, T'), F:functions(T1, T2)) : =>functions(T1, T')",
            "The function that applies F and then G.",
            "function abstraction apply(G, apply(F, given))",
        ),
        Funcon::rewrite(
            "uncurry(F:functions(T1, functions(T2, T'))) : =>functions(tuples(T1, T2), T')",
            "The function of a pair that applies F to its two elements in turn.",
            "function abstraction apply(apply(F, checked index(1, tuple-elements given)), checked index(2, tuple-elements given))",
        ),
        Funcon::rewrite(
            "curry(F:functions(tuples(T1, T2), T')) : =>functions(T1, functions(T2, T'))",
            "The function that takes the elements of F's pair one at a time.",
            "function abstraction partial-apply(F, given)",
        ),
        Funcon::rewrite(
            "partial-apply(F:functions(tuples(T1, T2), T'), V:T1) : =>functions(T2, T')",
            "The function of the second element of F's pair, with V as the first.",
            "function abstraction apply(F, tuple(V, given))",
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn functions_combine() {
        check(&[
            ("apply(function closure [given], 1)", "[1]"),
            ("apply(give(abstraction [given], function given), 1)", "[1]"),
            (
                "give(supply(function closure print given, 1), sequential(print 0, force given))",
                "0; 1; null-value",
            ),
            (
                "apply(compose(function closure [given], function closure tuple given), 1)",
                "[tuple(1)]",
            ),
            (
                "apply(uncurry curry function closure given, tuple(1, 2))",
                "tuple(1, 2)",
            ),
            (
                "apply(partial-apply(function closure given, 1), 2)",
                "tuple(1, 2)",
            ),
        ]);
    }

    #[test]
    fn only_functions_are_applied_and_they_give_one_value() {
        check(&[
            ("apply(1, 2)", "stuck apply"),
            ("apply(abstraction 1, 2)", "stuck apply"),
            ("curry 1", "stuck curry"),
            ("apply(function abstraction head given, [])", "stuck apply"),
            (
                "enact first datatype-value-elements function closure given",
                "abrupt failed",
            ),
        ]);
    }

    #[test]
    fn recursion_goes_deep_and_then_stops() {
        let depth = |calls: &str| {
            format!(
                r#"scope(bind-recursively("f", function closure if-else(is-equal(given, 0), 0, nat-succ apply(bound "f", int-add(given, -1)))), apply(bound "f", {calls}))"#
            )
        };
        check(&[(&depth("100000"), "100000")]);
    }
}
