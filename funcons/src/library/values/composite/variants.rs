//! Variants: a value labelled with an identifier.

use crate::library::arguments::Identifier;
use crate::library::values::type_operators::all_in;
use crate::registry::{Builtin, Shortcut};
use crate::terms::value::Kind;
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
        .shortcut(Shortcut::Part(|variant| match variant.fields() {
            [payload] if variant.tag().is(Kind::Variant) => Some(payload),
            _ => None,
        }))
        .builtin(Builtin::VariantValue),
        Funcon::rewrite("tags", "The labels that are strings.", "strings").as_type(),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn labels_and_values() {
        check(&[
            (
                r#"[variant-id(variant("C", 1)), variant-value(variant("C", tuple(1, 2))),
                    variant-value(variant(identifier-tagged("C", 1), 3))]"#,
                r#"["C", tuple(1, 2), 3]"#,
            ),
            (
                r#"[is(variant("C", 1), variants(integers)), is(variant("C", 1),
                    variants(booleans)), is("C", tags)]"#,
                "[true, false, true]",
            ),
            ("variant(1, 2)", "stuck variant"),
            ("variant-value(1)", "stuck variant-value"),
        ]);
    }
}
