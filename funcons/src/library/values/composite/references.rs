//! References, and pointers, which are references that may be null.

use crate::library::arguments::built_by;
use crate::library::values::type_operators::all_in;
use crate::{Fault, Funcon, Registry, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "references(T)",
            "The references to values of type T.",
            is_reference_to,
        ),
        Funcon::constructor(
            "reference(_:T) : references(T)",
            "Forms a reference to a value.",
        ),
        Funcon::value_type(
            "pointers(T)",
            "The references to values of type T, and `pointer-null`.",
            |registry, value, types| is_null(value) || is_reference_to(registry, value, types),
        ),
        Funcon::constructor("pointer-null : pointers(T)", "The pointer to nothing."),
        Funcon::operation(
            "dereference(_:pointers(T)) : =>(T)?",
            "Gives the value that a pointer refers to, unless it is null.",
            |pointer: Value| match built_by("reference", &pointer) {
                Some([target]) => Ok(Some(target.clone())),
                _ if is_null(&pointer) => Ok(None),
                _ => Err(Fault::Stuck),
            },
        ),
    ]
}

fn is_null(value: &Value) -> bool {
    matches!(built_by("pointer-null", value), Some([]))
}

fn is_reference_to(registry: &Registry, value: &Value, types: &[Value]) -> bool {
    matches!(built_by("reference", value), Some(target @ [_]) if all_in(registry, target.iter(), types))
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn only_a_reference_has_a_target() {
        check(&[
            (
                "[dereference(reference(1)), dereference(pointer-null)]",
                "[1]",
            ),
            ("dereference(1)", "stuck dereference"),
            (
                "[is(reference(1), references(integers)), is(pointer-null, references(_)),
                    is(pointer-null, pointers(integers)), is(reference(1), pointers(booleans))]",
                "[true, false, true, false]",
            ),
        ]);
    }
}
