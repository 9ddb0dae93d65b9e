//! References, and pointers, which are references that may be null.

use crate::registry::Shortcut;
use crate::terms::value::{Bounds, Kind, Sorts, Tag};

use crate::library::values::type_operators::{all_in, wrapper_bounds};
use crate::{Fault, Funcon, Registry, Symbol, Value};

const REFERENCE: Tag = Tag::named(Kind::Data, Symbol::REFERENCE).with_length(1);

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "references(T)",
            "The references to values of type T.",
            is_reference_to,
        )
        .bounded(reference_bounds),
        Funcon::constructor(
            "reference(_:T) : references(T)",
            "Forms a reference to a value.",
        ),
        Funcon::value_type(
            "pointers(T)",
            "The references to values of type T, and `pointer-null`.",
            |registry, value, types| is_null(value) || is_reference_to(registry, value, types),
        )
        .bounded(|registry, types| {
            reference_bounds(registry, types).union(Bounds::exactly(Sorts::NULL_POINTER))
        }),
        Funcon::constructor("pointer-null : pointers(T)", "The pointer to nothing."),
        Funcon::operation(
            "dereference(_:pointers(T)) : =>(T)?",
            "Gives the value that a pointer refers to, unless it is null.",
            |pointer: Value| match target(&pointer) {
                Some(target) => Ok(Some(target.clone())),
                _ if is_null(&pointer) => Ok(None),
                _ => Err(Fault::Stuck),
            },
        )
        .shortcut(Shortcut::Field(REFERENCE, 0))
        .refined(
            Sorts::OBJECT_REFERENCE | Sorts::NULL_POINTER,
            Sorts::OBJECT | Sorts::SEQUENCE,
            None,
        ),
    ]
}

fn is_null(value: &Value) -> bool {
    matches!(value.data_fields(Symbol::POINTER_NULL), Some([]))
}

fn is_reference_to(registry: &Registry, value: &Value, types: &[Value]) -> bool {
    target(value).is_some_and(|target| all_in(registry, [target].into_iter(), types))
}

fn target(reference: &Value) -> Option<&Value> {
    reference.heap_tag().filter(|&tag| tag == REFERENCE)?;
    reference.fields().first()
}

fn reference_bounds(registry: &Registry, types: &[Value]) -> Bounds {
    wrapper_bounds(registry, types, Sorts::OBJECT_REFERENCE, Sorts::OBJECT)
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
