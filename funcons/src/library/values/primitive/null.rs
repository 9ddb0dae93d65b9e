//! The value that carries no information.

use crate::terms::value::{Bounds, Sorts};
use crate::{Funcon, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "null-type",
            "The type whose one value is `null-value`.",
            |_, value, _| value.is_identical(&Value::NULL),
        )
        .bounded(|_, _| Bounds::exactly(Sorts::NULL)),
        Funcon::constructor(
            "null-value : null-type",
            "The result of a computation that is run only for its effects.",
        )
        .alias("null"),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn the_null_type_has_one_value() {
        check(&[(
            "tuple(null, is(null-value, null-type), is(tuple(), null-type))",
            "tuple(null-value, true, false)",
        )]);
    }
}
