//! Tuples.

use crate::registry::Builtin;
use crate::{Fault, Funcon, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "tuples(T*)",
            "The tuples whose elements have the types T*, in order.",
            |registry, value, types| {
                value
                    .as_tuple()
                    .is_some_and(|elements| registry.is_sequence_in_types(elements, types))
            },
        ),
        Funcon::constructor(
            "tuple(_:T*) : tuples(T*)",
            "Forms one value from a sequence.",
        )
        .builtin(Builtin::Tuple),
        Funcon::operation(
            "tuple-elements(_:tuples(T*)) : =>(T*)",
            "Gives a tuple's elements as a sequence.",
            |tuple: Value| tuple.as_tuple().map(<[Value]>::to_vec).ok_or(Fault::Stuck),
        )
        .builtin(Builtin::TupleElements),
        Funcon::operation(
            "tuple-zip(_:tuples(values*), _:tuples(values*)) : =>(tuples(values, values))*",
            "Pairs the elements of two tuples by position, until the shorter ends.",
            |left: Value, right: Value| {
                let (left, right) = left.as_tuple().zip(right.as_tuple()).ok_or(Fault::Stuck)?;
                Ok(left
                    .iter()
                    .zip(right)
                    .map(|(a, b)| Value::tuple([a.clone(), b.clone()]))
                    .collect::<Vec<_>>())
            },
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn elements() {
        check(&[
            (
                "[tuple-elements(tuple(1, 2)), tuple-elements(tuple())]",
                "[1, 2]",
            ),
            (
                "[tuple-zip(tuple(1, 2, 3), tuple(4, 5))]",
                "[tuple(1, 4), tuple(2, 5)]",
            ),
            (
                "[is(tuple(1, true), tuples(integers, booleans)), is(tuple(1), tuples(integers,
                    booleans)), is(tuple(), tuples())]",
                "[true, false, true]",
            ),
            ("tuple-elements([1])", "stuck tuple-elements"),
            ("tuple-zip(tuple(), 1)", "stuck tuple-zip"),
        ]);
    }
}
