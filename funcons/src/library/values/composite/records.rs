//! Records: maps from identifiers, wrapped so that patterns can tell them from other maps.

use crate::library::arguments::Identifier;
use crate::library::values::type_operators::{all_in, is_any};
use crate::registry::Builtin;
use crate::{Fault, Funcon, Map, Registry, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "records(T)",
            "The records whose fields have the type T.",
            is_record_of,
        ),
        Funcon::operation(
            "record(_:maps(identifiers, T)) : records(T)",
            "Forms a record from the map of its fields.",
            |fields: Map| Value::record(fields),
        )
        .builtin(Builtin::Record),
        Funcon::operation(
            "record-map(_:records(T)) : =>maps(identifiers, T)",
            "Gives the map of a record's fields.",
            |record: Value| record.record_map().ok_or(Fault::Stuck),
        )
        .builtin(Builtin::RecordMap),
        Funcon::operation(
            "record-select(_:records(T), I:identifiers) : =>T?",
            "Gives the field named I, if there is one.",
            |record: Value, Identifier(name)| {
                let is_record = record.as_record().is_some() || record.record_map().is_some();
                is_record
                    .then(|| record.record_field(&name))
                    .ok_or(Fault::Stuck)
            },
        )
        .builtin(Builtin::RecordSelect),
    ]
}

fn is_record_of(registry: &Registry, value: &Value, types: &[Value]) -> bool {
    if let Some(record) = value.as_record() {
        return all_in(registry, record.values().iter(), types);
    }
    let fits = |(name, field): (&Value, Option<&Value>)| {
        name.is_identifier()
            && (field.is_some() || types.iter().all(is_any))
            && all_in(registry, field.into_iter(), types)
    };
    value
        .record_map()
        .is_some_and(|fields| fields.iter().all(fits))
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn fields() {
        check(&[
            (
                r#"record-map(record({"b" |-> 2, "a" |-> 1}))"#,
                r#"{"a" |-> 1, "b" |-> 2}"#,
            ),
            (
                r#"[record-select(record({"a" |-> 1}), "a"), record-select(record({"a" |-> 1}),
                    "b"), record-select(record({"a" |-> ( ), "b" |-> 2}), "b")]"#,
                "[1, 2]",
            ),
            ("record(1)", "stuck record"),
            (r#"record-map({"a" |-> 1})"#, "stuck record-map"),
            (r#"record-select(1, "a")"#, "stuck record-select"),
        ]);
    }

    #[test]
    fn types() {
        check(&[(
            r#"[is(record({"a" |-> 1}), records(integers)), is(record({"a" |-> 1}),
                    records(booleans)), is(record({1 |-> 1}), records(_))]"#,
            "[true, false, false]",
        )]);
    }
}
