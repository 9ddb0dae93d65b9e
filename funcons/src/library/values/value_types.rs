//! Types as values, optional values and equality.

use super::type_operators::is_sequence_type;
use crate::library::arguments::{Type, is_type};
use crate::registry::{Builtin, Facts};
use crate::terms::value::{Bounds, Sorts};
use crate::{Context, Funcon, Primitive, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type("values", "The type of every value.", |_, _, _| true)
            .bounded(|_, _| Bounds::exactly(Sorts::VALUES))
            .alias("vals"),
        Funcon::value_type(
            "value-types",
            "The type of all types, itself among them.",
            |_, value, _| is_type(value) && !is_sequence_type(value),
        )
        .alias("types"),
        Funcon::value_type("empty-type", "The type that no value has.", |_, _, _| false)
            .bounded(|_, _| Bounds::exactly(Sorts::NONE)),
        // The values that are, all alone, a sequence of these types.
        Funcon::value_type("%sole(_:values*)", "", |registry, value, types| {
            registry.is_sequence_in_types(std::slice::from_ref(value), types)
        }),
        // What a variable that is kept in a register holds, once it has been assigned.
        Funcon::value_type("%assigned-values", "", |_, value, _| !value.is_vacant())
            .bounded(|_, _| Bounds::exactly(Sorts::VALUES)),
        Funcon::effect(
            "is-in-type(V:values, T:types) : =>booleans",
            "Tests whether V has the type T.",
            |context: &mut Context, value: Value, Type(of): Type| {
                context.registry().is_in_type(&value, &of)
            },
        )
        .implying(Facts::CASTS)
        .alias("is")
        .pure()
        .builtin(Builtin::IsInType),
        Funcon::operation(
            "is-value(_:values?) : =>booleans",
            "Tests whether an optional value is present.",
            |value: Option<Value>| value.is_some(),
        )
        .alias("is-val"),
        Funcon::operation(
            "when-true(B:booleans, V:T) : =>(T)?",
            "Gives V if B holds, and otherwise no value.",
            |holds: bool, value: Value| holds.then_some(value),
        )
        .alias("when"),
        Funcon::effect(
            "cast-to-type(V:values, T:types) : =>(T)?",
            "Gives V if it has the type T, and otherwise no value.",
            |context: &mut Context, value: Value, Type(of): Type| {
                context.registry().is_in_type(&value, &of).then_some(value)
            },
        )
        .implying(Facts::CASTS)
        .builtin(Builtin::CastToType)
        .alias("cast")
        .pure(),
        Funcon::value_type(
            "ground-values",
            "The values with no computation anywhere inside.",
            |_, value, _| value.is_ground(),
        )
        .alias("ground-vals"),
        Funcon::operation(
            "is-equal(V:values, W:values) : =>booleans",
            "Tests whether V and W are the same ground value.",
            |left: Value, right: Value| is_equal(&left, &right),
        )
        .alias("is-eq")
        .total()
        .primitive(Primitive::Equal)
        .builtin(Builtin::IsEqual),
    ]
}

/// Comparing comes first, since it stops at the first difference.
pub(super) fn is_equal(left: &Value, right: &Value) -> bool {
    left == right && left.is_ground()
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn membership_of_the_general_types() {
        check(&[
            (
                "tuple(is-in-type(1, values), is(1, vals), is(1, empty-type))",
                "tuple(true, true, false)",
            ),
            (
                "tuple(is(types, value-types), is(~booleans, types), is(1, types), is(integers*, types))",
                "tuple(true, true, false, false)",
            ),
            (
                "tuple(is([1, {2}], ground-values), is([abstraction(1)], ground-vals))",
                "tuple(true, false)",
            ),
            ("is-in-type(1, 2)", "stuck is-in-type"),
        ]);
    }

    #[test]
    fn optional_values() {
        check(&[
            ("tuple(is-value(1), is-val())", "tuple(true, false)"),
            ("[when-true(true, 1), when(false, 2)]", "[1]"),
            ("when-true(1, 2)", "stuck when-true"),
            ("[cast-to-type(1, integers), cast(2, booleans)]", "[1]"),
            ("cast-to-type(1, 1)", "stuck cast-to-type"),
        ]);
    }

    #[test]
    fn only_ground_values_are_equal() {
        check(&[
            (
                r#"tuple(is-equal("ab", ['a', 'b']), is-eq("", []), is-equal([1], []), is-equal(1, 1.0))"#,
                "tuple(true, true, false, false)",
            ),
            ("is-equal(abstraction(1), abstraction(1))", "false"),
            ("give([abstraction(1)], is-equal(given, given))", "false"),
        ]);
    }
}
