//! The direct operations that the compiler puts in the place of common combinations of funcons.

use crate::library::arguments::Count;
use crate::registry::{Builtin, Shortcut};
use crate::{Argument, Checked, Context, Fault, Funcon, Map, Primitive, Value, Variable, Vector};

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
        .shortcut(Shortcut::Binary(component))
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
        .shortcut(Shortcut::Binary(component))
        .builtin(Builtin::TupleElement),
        // `length(tuple-elements(T))`
        Funcon::operation("%tuple-length(_:values) : =>values", "", |tuple: Value| {
            Ok(elements(&tuple)?.len())
        }),
        // `index(N, vector-elements(V))`
        Funcon::operation(
            "%vector-element(_:values, _:values) : =>values?",
            "",
            |position: Value, vector: Value| element(&position, &vector),
        )
        .builtin(Builtin::VectorElement),
        // `checked` of that
        Funcon::operation(
            "%checked-element(_:values, _:values) : =>values",
            "",
            |position: Value, vector: Value| element(&position, &vector).map(Checked),
        )
        .builtin(Builtin::CheckedElement),
        // `assigned` of that
        Funcon::effect(
            "%element-assigned(_:values, _:values) : =>values",
            "",
            |_: &mut Context, position: Value, vector: Value| {
                let variable = element_variable("assigned", &position, &vector, None)?;
                Ok(Checked(variable.assigned()))
            },
        )
        .builtin(Builtin::ElementAssigned),
        // `assign` to that
        Funcon::effect(
            "%assign-element(_:values, _:values, _:values) : =>null-type",
            "",
            |context: &mut Context, position: Value, vector: Value, value: Value| {
                let variable = element_variable("assign", &position, &vector, Some(&value))?;
                Ok(Checked(context.assign(&variable, value)))
            },
        )
        .builtin(Builtin::AssignElement),
        // Whether the constructor with this name formed the value, from so many arguments
        Funcon::operation(
            "%is-formed(_:values, _:values, _:values) : =>booleans",
            "",
            |value: Value, name: Value, Count(count)| is_formed(&value, &name, count),
        )
        .shortcut(Shortcut::Any(|arguments| match arguments {
            [value, name, count] => {
                Some(is_formed(value, name, count.as_small_integer()? as usize).into())
            }
            _ => None,
        })),
        // `is-in-type(V, lists(values))`
        Funcon::operation("%is-list(_:values) : =>booleans", "", |value: Value| {
            value.is_list()
        })
        .total()
        .shortcut(Shortcut::Unary(|value| Some(value.is_list().into()))),
        // `index(N, datatype-value-elements(V))`, for a value that holds no code and is no variable
        Funcon::operation(
            "%argument-of(_:values, _:values) : =>values",
            "",
            |position: Value, value: Value| argument(&position, &value).ok_or(Fault::Stuck),
        )
        .shortcut(Shortcut::Binary(argument)),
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

fn component(position: &Value, tuple: &Value) -> Option<Value> {
    let index = usize::try_from(position.as_small_integer()? - 1).ok()?;
    tuple.as_tuple()?.get(index).cloned()
}

fn vector(value: &Value) -> Result<Vector, Fault> {
    value
        .as_vector()
        .ok_or_else(|| stuck_in("vector-elements", value))
}

fn element(position: &Value, whole: &Value) -> Result<Option<Value>, Fault> {
    let vector = vector(whole)?;
    let stuck = |_| Fault::StuckIn("index".into(), vec![position.clone(), whole.clone()], None);
    Ok(index(position)
        .map_err(stuck)?
        .and_then(|index| vector.get(index)))
}

/// The element, as the variable that `funcon` takes before `next`. Fails if there is no element.
fn element_variable(
    funcon: &str,
    position: &Value,
    vector: &Value,
    next: Option<&Value>,
) -> Result<Variable, Fault> {
    let element = element(position, vector)?.ok_or(Fault::Failed)?;
    element.as_variable().ok_or_else(|| {
        Fault::StuckIn(
            funcon.into(),
            [element].into_iter().chain(next.cloned()).collect(),
            None,
        )
    })
}

fn is_formed(value: &Value, name: &Value, count: usize) -> bool {
    value.datatype_id().is_some_and(|id| id == *name)
        && value
            .datatype_elements_up_to(count.saturating_add(1))
            .is_some_and(|parts| parts.len() == count)
}

fn argument(position: &Value, value: &Value) -> Option<Value> {
    let position = usize::try_from(position.as_small_integer()?).ok()?;
    value
        .datatype_elements_up_to(position)?
        .get(position.checked_sub(1)?)
        .cloned()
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
