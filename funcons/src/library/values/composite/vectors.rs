//! Vectors.

use crate::library::values::type_operators::{all_in, wrapper_bounds};
use crate::registry::Builtin;
use crate::terms::value::Sorts;
use crate::{Funcon, Vector};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "vectors(T)",
            "The vectors whose elements have the type T.",
            |registry, value, types| {
                value
                    .as_vector()
                    .is_some_and(|vector| all_in(registry, vector.iter(), types))
            },
        )
        .bounded(|registry, types| {
            wrapper_bounds(registry, types, Sorts::VARIABLES, Sorts::VARIABLE)
        }),
        Funcon::constructor(
            "vector(_:(T)*) : vectors(T)",
            "Forms a vector from its elements.",
        )
        .builtin(Builtin::Vector),
        Funcon::operation(
            "vector-elements(_:vectors(T)) : =>(T)*",
            "Gives a vector's elements as a sequence.",
            |vector: Vector| vector.iter().collect::<Vec<_>>(),
        )
        .builtin(Builtin::VectorElements),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn elements() {
        check(&[
            (
                "[vector-elements(vector(1, 2)), vector-elements(vector())]",
                "[1, 2]",
            ),
            (
                "[is(vector(1), vectors(integers)), is(vector(1), vectors(booleans)), is([1],
                    vectors(_))]",
                "[true, false, false]",
            ),
            ("vector-elements([1])", "stuck vector-elements"),
        ]);
    }
}
