//! Truth values. Every connective evaluates all of its arguments.

use crate::registry::{Builtin, Shortcut};
use crate::terms::value::{Bounds, Sorts};
use crate::{Funcon, Primitive};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "booleans",
            "The type of `true` and `false`.",
            |_, value, _| value.as_boolean().is_some(),
        )
        .bounded(|_, _| Bounds::exactly(Sorts::BOOLEAN))
        .alias("bools"),
        Funcon::constructor("true : booleans", "The Boolean that holds."),
        Funcon::constructor("false : booleans", "The Boolean that does not hold."),
        Funcon::operation(
            "not(_:booleans) : =>booleans",
            "Gives the other Boolean.",
            |truth: bool| !truth,
        )
        .primitive(Primitive::Not),
        Funcon::operation(
            "implies(_:booleans, _:booleans) : =>booleans",
            "Holds unless the first holds and the second does not.",
            |premise: bool, conclusion: bool| !premise || conclusion,
        ),
        Funcon::operation(
            "and(_:booleans*) : =>booleans",
            "Holds if no argument is false.",
            |truths: Vec<bool>| !truths.contains(&false),
        )
        .shortcut(Shortcut::Binary(|a, b| {
            Some((a.as_boolean()? & b.as_boolean()?).into())
        }))
        .builtin(Builtin::And),
        Funcon::operation(
            "or(_:booleans*) : =>booleans",
            "Holds if some argument is true.",
            |truths: Vec<bool>| truths.contains(&true),
        )
        .shortcut(Shortcut::Binary(|a, b| {
            Some((a.as_boolean()? | b.as_boolean()?).into())
        })),
        Funcon::operation(
            "exclusive-or(_:booleans, _:booleans) : =>booleans",
            "Holds if the two differ.",
            |a: bool, b: bool| a != b,
        )
        .alias("xor"),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn connectives() {
        check(&[
            (
                "tuple(not(true), not(false), is(true, booleans), is(0, bools))",
                "tuple(false, true, true, false)",
            ),
            (
                "tuple(implies(false, false), implies(true, false), implies(true, true))",
                "tuple(true, false, true)",
            ),
            (
                "tuple(and(), and(true, true), and(true, false, true))",
                "tuple(true, true, false)",
            ),
            (
                "tuple(or(), or(false, false), or(false, true, false))",
                "tuple(false, false, true)",
            ),
            (
                "tuple(exclusive-or(true, false), xor(true, true))",
                "tuple(true, false)",
            ),
        ]);
    }

    #[test]
    fn every_argument_must_be_a_boolean() {
        check(&[
            ("not(0)", "stuck not"),
            ("and(false, 0)", "stuck and"),
            ("or(true, 0)", "stuck or"),
        ]);
    }
}
