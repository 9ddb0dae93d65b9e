//! Truth values. Every connective evaluates all of its arguments.

use crate::{Funcon, Primitive};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "booleans",
            "The type of `true` and `false`.",
            |_, value, _| value.as_boolean().is_some(),
        )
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
        ),
        Funcon::operation(
            "or(_:booleans*) : =>booleans",
            "Holds if some argument is true.",
            |truths: Vec<bool>| truths.contains(&true),
        ),
        Funcon::operation(
            "exclusive-or(_:booleans, _:booleans) : =>booleans",
            "Holds if the two differ.",
            |a: bool, b: bool| a != b,
        )
        .alias("xor"),
    ]
}
