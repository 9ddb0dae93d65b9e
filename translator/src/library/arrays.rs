//! Arrays, which are vectors of variables.

use std::ops::Range;

use funcons::{Context, Fault, List, Primitive, Value, Vector, View, limits};

use super::Activity::Reads;
use super::primitives::Table;
use crate::runtime::raise;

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
    define_bulk(table);
}

fn define_bulk(table: &mut Table) {
    table.effect(
        "Array.sub : 'a array -> int -> int -> 'a array",
        "array-sub",
        "A fresh array of the elements from a start, for a length. Throws `Invalid_argument`.",
        sub,
    );
    table
        .effect(
            "Array.concat : 'a array list -> 'a array",
            "array-concat",
            "A fresh array of the elements of a list of arrays.",
            concat,
        )
        .that(Reads);
    table.effect(
        "Array._fill : 'a array -> range -> 'a -> unit",
        "array-fill",
        "Assigns one value throughout `tuple(start, length)`. Throws `Invalid_argument`.",
        fill,
    );
    table.effect(
        "Array._blit : 'a array -> 'a array -> ranges -> unit",
        "array-blit",
        "Copies `tuple(from, onto, length)` from one array to another. Throws `Invalid_argument`.",
        blit,
    );
    table
        .effect(
            "Array.of_list : 'a list -> 'a array",
            "array-of-list",
            "A fresh array of the elements of a list.",
            |context: &mut Context, list: List| allocate(context, &list.to_vec()?),
        )
        .that(Reads);
    table
        .effect(
            "Array.to_list : 'a array -> 'a list",
            "array-to-list",
            "The list of an array's elements.",
            |_: &mut Context, array: Vector| Value::list(contents(&array)),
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

fn sub(context: &mut Context, array: Vector, start: i64, length: i64) -> Result<Value, Fault> {
    let range = range(array.len(), start, length, "Array.sub")?;
    Ok(context.allocate_vector(range.len(), |index| element(&array, range.start + index)))
}

fn concat(context: &mut Context, arrays: List) -> Result<Value, Fault> {
    let mut elements = Vec::new();
    for array in arrays.to_vec()? {
        let array = array.as_vector().ok_or(Fault::Stuck)?;
        limits::elements(elements.len() + array.len())?;
        elements.extend(contents(&array));
    }
    allocate(context, &elements)
}

fn fill(context: &mut Context, array: Vector, part: Value, value: Value) -> Result<(), Fault> {
    let [start, length] = integers(&part)?;
    range(array.len(), start, length, "Array.fill")?
        .try_for_each(|index| context.assign_element(&array, index, value.clone()))
        .ok_or(Fault::Stuck)
}

fn blit(context: &mut Context, source: Vector, target: Vector, parts: Value) -> Result<(), Fault> {
    let [from, onto, length] = integers(&parts)?;
    let sources = range(source.len(), from, length, "Array.blit")?;
    let mut moves = sources.zip(range(target.len(), onto, length, "Array.blit")?);
    let copy = |(from, onto)| context.assign_element(&target, onto, element(&source, from));
    // Where the ranges overlap, each element must be read before it is overwritten.
    match from < onto {
        true => moves.rev().try_for_each(copy),
        false => moves.try_for_each(copy),
    }
    .ok_or(Fault::Stuck)
}

/// The components of a tuple of integers, which is how a primitive takes more than three arguments.
pub(super) fn integers<const N: usize>(tuple: &Value) -> Result<[i64; N], Fault> {
    let View::Tuple(components) = tuple.view() else {
        return Err(Fault::Stuck);
    };
    let mut integers = [0; N];
    for (index, integer) in integers.iter_mut().enumerate() {
        let component = components.get(index).and_then(Value::as_small_integer);
        *integer = component.ok_or(Fault::Stuck)?;
    }
    Ok(integers)
}

/// The positions from `start` on, if `length` of them fit in `size`. Otherwise `caller` raises.
pub(super) fn range(
    size: usize,
    start: i64,
    length: i64,
    caller: &str,
) -> Result<Range<usize>, Fault> {
    match at(start).saturating_add(at(length)) {
        end if end <= size => Ok(at(start)..end),
        _ => Err(raise("Invalid_argument", caller)),
    }
}

fn element(array: &Vector, index: usize) -> Value {
    array.assigned(index).unwrap_or(Value::NULL)
}

fn contents(array: &Vector) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
    (0..array.len()).map(|index| element(array, index))
}

fn allocate(context: &mut Context, elements: &[Value]) -> Result<Value, Fault> {
    let length = limits::elements(elements.len())?;
    Ok(context.allocate_vector(length, |index| elements[index].clone()))
}
