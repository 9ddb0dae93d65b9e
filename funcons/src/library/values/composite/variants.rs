//! Variants: a value labelled with an identifier.

use crate::compiler::Builtin;
use crate::library::arguments::Identifier;
use crate::library::values::type_operators::all_in;
use crate::{Argument, Funcon, Symbol, Value, View};

struct Variant {
    id: Value,
    payload: Value,
}

impl Argument for Variant {
    fn from_value(value: &Value) -> Option<Self> {
        let (id, payload) = match value.view() {
            View::Variant(name, _) => (name.into(), value.payload()),
            View::Datatype(Symbol::VARIANT, [id, payload]) if id.is_identifier() => {
                (id.clone(), payload.clone())
            }
            _ => return None,
        };
        Some(Self { id, payload })
    }
}

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "variants(T)",
            "The variants whose value has the type T.",
            |registry, value, types| {
                Variant::from_value(value)
                    .is_some_and(|variant| all_in(registry, [variant.payload].iter(), types))
            },
        ),
        Funcon::operation(
            "variant(_:identifiers, _:T) : variants(T)",
            "Labels a value with an identifier.",
            |Identifier(id), payload: Value| Value::constructed(Symbol::VARIANT, &[id, payload]),
        )
        .builtin(Builtin::Variant),
        Funcon::operation(
            "variant-id(_:variants(T)) : =>identifiers",
            "Gives a variant's label.",
            |variant: Variant| variant.id,
        ),
        Funcon::operation(
            "variant-value(_:variants(T)) : =>T",
            "Gives a variant's value.",
            |variant: Variant| variant.payload,
        )
        .builtin(Builtin::VariantValue),
        Funcon::rewrite("tags", "The labels that are strings.", "strings")
            .as_type()
            .auxiliary(),
    ]
}
