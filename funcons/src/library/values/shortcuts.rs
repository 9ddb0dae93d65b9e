//! The direct operations that the compiler puts in the place of common combinations of funcons.

use crate::library::arguments::Count;
use crate::registry::Builtin;
use crate::{Argument, Fault, Funcon, Map, Primitive, Value, Vector};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        // `index(N, tuple-elements(T))`
        Funcon::operation(
            "%tuple-element(_:values, _:values) : =>values?",
            "",
            |position: Value, tuple: Value| {
                let elements = elements(&tuple)?;
                Ok(index(&position)?.and_then(|index| elements.get(index).cloned()))
            },
        )
        .builtin(Builtin::TupleElement),
        // `first(tuple-elements(T))` and its like
        Funcon::operation(
            "%nth(_:values, _:values) : =>values",
            "",
            |position: Value, tuple: Value| {
                let elements = elements(&tuple)?;
                index(&position)?
                    .and_then(|index| elements.get(index).cloned())
                    .ok_or(Fault::Stuck)
            },
        )
        .builtin(Builtin::TupleElement),
        // `length(tuple-elements(T))`
        Funcon::operation("%tuple-length(_:values) : =>values", "", |tuple: Value| {
            Ok(elements(&tuple)?.len())
        }),
        // `index(N, vector-elements(V))`
        Funcon::operation(
            "%vector-element(_:values, _:values) : =>values?",
            "",
            |position: Value, value: Value| {
                let vector = vector(&value)?;
                Ok(index(&position)?.and_then(|index| vector.get(index)))
            },
        ),
        // `length(vector-elements(V))`
        Funcon::operation("%vector-length(_:values) : =>values", "", |value: Value| {
            Ok(vector(&value)?.len())
        })
        .primitive(Primitive::VectorLength),
        // `record(map-override({I |-> V}, …, record-map(R)))`, with each `V` packed by `%optional`
        Funcon::operation(
            "%record-update(_:values, _:values*) : =>values",
            "",
            |record: Value, changes: Vec<Value>| {
                let changes = changes.as_chunks::<2>().0;
                if let Some(updated) = update_in_shape(&record, changes) {
                    return Ok(updated);
                }
                let fields = record
                    .record_map()
                    .ok_or_else(|| stuck_in("record-map", &record))?;
                let change = |fields: Map, [name, value]: &[Value; 2]| {
                    fields.insert(name.clone(), (!value.is_vacant()).then(|| value.clone()))
                };
                Ok(Value::record(changes.iter().fold(fields, change)))
            },
        ),
    ]
}

fn stuck_in(funcon: &str, culprit: &Value) -> Fault {
    Fault::StuckIn(funcon.into(), vec![culprit.clone()], None)
}

fn elements(tuple: &Value) -> Result<&[Value], Fault> {
    tuple
        .as_tuple()
        .ok_or_else(|| stuck_in("tuple-elements", tuple))
}

fn vector(value: &Value) -> Result<Vector, Fault> {
    value
        .as_vector()
        .ok_or_else(|| stuck_in("vector-elements", value))
}

/// A position counted from 1, as an index.
fn index(position: &Value) -> Result<Option<usize>, Fault> {
    Count::from_value(position)
        .map(|Count(position)| position.checked_sub(1))
        .ok_or(Fault::Stuck)
}

/// The record with other values, if it has all the fields already.
fn update_in_shape(original: &Value, changes: &[[Value; 2]]) -> Option<Value> {
    let record = original.as_record()?;
    let mut values = smallvec::SmallVec::<[&Value; 16]>::from_iter(record.values());
    for [name, value] in changes {
        values[record.position(name.to_symbol()?)?] =
            Some(value).filter(|value| !value.is_vacant())?;
    }
    Some(Value::block(original.tag(), values.into_iter().cloned()))
}
