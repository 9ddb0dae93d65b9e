//! A `(::)` that the program declares itself.
//!
//! Only types could tell its uses from those of a list's `::`, so one set of funcons serves both:
//! a cell whose tail is a list is a list, and any other is a variant.

use funcons::{Fault, Funcon, Value, View};

/// The constructor's name, and the tag of its variants.
pub(crate) const TAG: &str = "::";

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::operation(
            "ocaml-light-cons(_:values, _:values) : =>values",
            "A list with this head and tail, or a variant of them if the tail is no list.",
            |head: Value, tail: Value| match tail.as_list().filter(|_| tail.as_bytes().is_none()) {
                Some(tail) => tail.prepend([head]).into(),
                None => Value::variant(TAG, Value::tuple([head, tail])),
            },
        ),
        Funcon::operation(
            "ocaml-light-is-cons(_:values) : =>booleans",
            "Tests whether `ocaml-light-cons` could have made the value.",
            |value: Value| split(&value).is_some(),
        ),
        Funcon::operation(
            "ocaml-light-head(_:values) : =>values",
            "The first argument of that `ocaml-light-cons`.",
            |value: Value| split(&value).map(|(head, _)| head).ok_or(Fault::Stuck),
        ),
        Funcon::operation(
            "ocaml-light-tail(_:values) : =>values",
            "The second argument of that `ocaml-light-cons`.",
            |value: Value| split(&value).map(|(_, tail)| tail).ok_or(Fault::Stuck),
        ),
    ]
}

fn split(value: &Value) -> Option<(Value, Value)> {
    match value.view() {
        View::List(list) => list.split().map(|(head, tail)| (head, tail.into())),
        View::Variant(tag, [head, tail]) if tag.bytes() == TAG.as_bytes() => {
            Some((head.clone(), tail.clone()))
        }
        _ => None,
    }
}
