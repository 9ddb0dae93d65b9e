//! Arrays, which are vectors of variables.

use funcons::{Context, Fault, Primitive, Value, Vector, limits};

use super::primitives::Table;
use crate::runtime::raise;
use crate::semantics::Activity::Reads;

/// OCaml's `Sys.max_array_length`.
const MAX_LENGTH: usize = (1 << 54) - 1;

pub(super) fn define(table: &mut Table) {
    table
        .operation(
            "Array.length : 'a array -> int",
            "array-length",
            "The number of elements.",
            |array: Vector| array.len(),
        )
        .agrees_with(Primitive::VectorLength);
    table
        .effect(
            "Array.get : 'a array -> int -> 'a",
            "array-get",
            "The element at an index, counted from 0. Throws `Invalid_argument`.",
            |_: &mut Context, array: Vector, index: i64| {
                array.assigned(at(index)).ok_or_else(out_of_bounds)
            },
        )
        .agrees_with(Primitive::ElementAssigned);
    table
        .effect(
            "Array.set : 'a array -> int -> 'a -> unit",
            "array-set",
            "Replaces the element at an index, counted from 0. Throws `Invalid_argument`.",
            |context: &mut Context, array: Vector, index: i64, value: Value| {
                context
                    .assign_element(&array, at(index), value)
                    .ok_or_else(out_of_bounds)
            },
        )
        .agrees_with(Primitive::AssignElement);
    table.effect(
        "Array.make : int -> 'a -> 'a array",
        "array-make",
        "A fresh array of copies of one value. Throws `Invalid_argument`.",
        make,
    );
    table
        .effect(
            "Array.append : 'a array -> 'a array -> 'a array",
            "array-append",
            "A fresh array of the elements of two.",
            append,
        )
        .that(Reads);
}

/// An index as a position. A negative one is beyond every array and string.
pub(super) fn at(index: i64) -> usize {
    usize::try_from(index).unwrap_or(usize::MAX)
}

pub(super) fn out_of_bounds() -> Fault {
    raise("Invalid_argument", "index out of bounds")
}

fn make(context: &mut Context, length: i64, element: Value) -> Result<Value, Fault> {
    if at(length) > MAX_LENGTH {
        return Err(raise("Invalid_argument", "Array.make"));
    }
    Ok(context.allocate_vector(limits::elements(at(length))?, |_| element.clone()))
}

fn append(context: &mut Context, front: Vector, back: Vector) -> Result<Value, Fault> {
    let length = limits::elements(front.len() + back.len())?;
    let element = |index: usize| match index.checked_sub(front.len()) {
        None => front.assigned(index),
        Some(index) => back.assigned(index),
    };
    Ok(context.allocate_vector(length, |index| element(index).unwrap_or(Value::NULL)))
}
