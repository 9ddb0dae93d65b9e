//! Types as values, optional values and equality.

use super::type_operators::is_sequence_type;
use crate::compiler::Builtin;
use crate::library::arguments::{Type, is_type};
use crate::{Context, Funcon, Primitive, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type("values", "The type of every value.", |_, _, _| true).alias("vals"),
        Funcon::value_type(
            "value-types",
            "The type of all types, itself among them.",
            |_, value, _| is_type(value) && !is_sequence_type(value),
        )
        .alias("types"),
        Funcon::value_type("empty-type", "The type that no value has.", |_, _, _| false),
        Funcon::effect(
            "is-in-type(V:values, T:types) : =>booleans",
            "Tests whether V has the type T.",
            |context: &mut Context, value: Value, Type(of): Type| {
                context.registry().is_in_type(&value, &of)
            },
        )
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
