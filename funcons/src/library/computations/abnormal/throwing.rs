//! Exceptions.

use super::{finaliser, handle, raise};
use crate::ir::Reason;
use crate::registry::Builtin;
use crate::{Funcon, Symbol};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "throwing",
            "The reasons that carry an exception.",
            |_, value, _| value.data_fields(Symbol::THROWN).is_some(),
        ),
        Funcon::constructor(
            "thrown(_:values) : throwing",
            "The reason that `throw` ends abruptly for.",
        ),
        finaliser(
            "finalise-throwing(X:=>T) : =>T|null-type",
            "Runs X, and gives `null-value` if it throws or otherwise ends abruptly.",
        ),
        Funcon::form(
            "throw(_:T) : =>empty-type",
            "Throws the value, up to the nearest `handle-thrown`.",
            |lowering, call| raise(Reason::Thrown, lowering, call),
        )
        .builtin(Builtin::Abrupt),
        Funcon::form(
            "handle-thrown(_:T'=>T, _:T''=>T) : T'=>T",
            "Runs the first computation; if it throws a value, gives that to the second.",
            |lowering, call| handle(Reason::Thrown, lowering, call),
        ),
        Funcon::rewrite(
            "handle-recursively(X:S=>T, Y:R=>T) : S=>T",
            "As `handle-thrown`, but the handler also gets what it throws itself, and throws on if it fails.",
            "handle-thrown(X, else(handle-recursively(Y, Y), throw given))",
        ),
        Funcon::rewrite(
            "catch-else-throw(P:values, Y:=>T) : =>T",
            "Runs Y if the given value matches P, and otherwise throws that value on.",
            "else(case-match(P, Y), throw given)",
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn a_thrown_value_reaches_the_nearest_handler() {
        check(&[
            (
                "handle-thrown(handle-thrown(throw 1, throw [given]), [given])",
                "[[1]]",
            ),
            (
                "handle-thrown(apply(first list-elements [function closure throw given], 1), given)",
                "1",
            ),
            ("handle-thrown(fail, 1)", "abrupt failed"),
            (
                r#"handle-thrown(throw [1], catch-else-throw([pattern-bind "x"], bound "x"))"#,
                "1",
            ),
            (
                "handle-thrown(throw 1, catch-else-throw(2, 0))",
                "abrupt thrown(1)",
            ),
            (
                "handle-recursively(throw [[[7]]], if-true-else(is(given, integers), given, throw checked head given))",
                "7",
            ),
            (
                "[finalise-throwing throw 1, is-in-type(thrown 1, throwing)]",
                "[null-value, true]",
            ),
        ]);
    }
}
