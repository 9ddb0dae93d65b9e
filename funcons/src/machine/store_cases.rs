//! The common cases of the instructions on variables. `None` means that the instruction defers.

use super::registers::Window;
use crate::bytecode::Reg;
use crate::registry::Store;
use crate::terms::value::{CellType, Kind};
use crate::{Symbol, Value};

/// The cell of a vector's variable, if the vector is stored flat. The index counts from 0.
#[inline(always)]
pub(super) fn element_cell<'a>(vector: &'a Value, index: &Value) -> Option<(&'a Value, usize)> {
    let index = usize::try_from(index.as_small_integer()?).ok()?;
    vector
        .heap_tag()?
        .is(Kind::Array)
        .then_some((vector, index + 1))
}

#[inline(always)]
pub(super) fn content((cells, index): (&Value, usize)) -> Option<Value> {
    cells.cell(index).filter(|value| !value.is_vacant())
}

#[inline(always)]
pub(super) fn assigned(variable: &Value) -> Option<Value> {
    variable.heap_tag().filter(|tag| tag.is(Kind::Variable))?;
    content((variable, 0))
}

#[inline(always)]
pub(super) fn assigned_length(variable: &Value) -> Option<usize> {
    Some(assigned(variable)?.as_bytes()?.len())
}

#[inline(always)]
pub(super) fn assigned_byte(variable: &Value, index: &Value) -> Option<u8> {
    let index = index.as_small_integer()? as usize;
    assigned(variable)?.as_bytes()?.get(index).copied()
}

/// Changes a character of the variable's string in place, if nothing else holds that string.
#[inline(always)]
pub(super) fn assign_byte(variable: &Value, index: &Value, character: &Value) -> Option<()> {
    let index = index.as_small_integer()? as usize;
    let byte = u8::try_from(character.as_character()?).ok()?;
    let assign = |bytes: &mut [u8]| bytes.get_mut(index).map(|place| *place = byte);
    variable.edit_own_string(assign).ok()?
}

/// The cell of the variable in a vector at a position that is in range, counted from 1.
#[inline(always)]
pub(super) fn position_cell<'a>(vector: &'a Value, position: &Value) -> Option<(&'a Value, usize)> {
    let (tag, position) = (vector.heap_tag()?, position.as_small_integer()? as usize);
    if tag.is(Kind::Array) {
        return (1..vector.cell_count())
            .contains(&position)
            .then_some((vector, position));
    }
    let variable = vector.fields().get(position.wrapping_sub(1))?;
    (tag.is(Kind::Vector) && variable.heap_tag()?.is(Kind::Variable)).then_some((variable, 0))
}

#[inline(always)]
pub(super) fn position_assigned(vector: &Value, position: i32) -> Option<Value> {
    position_cell(vector, &position.into()).and_then(content)
}

#[inline(always)]
pub(super) fn vector_length(vector: &Value) -> Option<usize> {
    match vector.tag() {
        tag if tag.is(Kind::Array) => Some(vector.cell_count() - 1),
        tag => tag.is(Kind::Vector).then(|| vector.fields().len()),
    }
}

#[inline(always)]
pub(super) fn assign(
    store: &mut Store,
    (cells, index): (&Value, usize),
    value: &Value,
) -> Option<()> {
    let is_allocated = !cells.cell(index)?.is_identical(&Value::RECYCLED);
    (is_allocated && cells.plainly_admits(value))
        .then(|| store.write((cells, index), value.clone()))
}

#[inline(never)]
pub(super) fn allocate_vector(store: &mut Store, initial: &[Value]) -> Value {
    store.allocate_vector(&CellType::ANY, initial.len(), |index| {
        initial[index].clone()
    })
}

#[inline(always)]
pub(super) fn follow_if_link(registers: &mut Window, to: Reg, from: Reg) -> Option<()> {
    if registers
        .get(from)
        .heap_tag()
        .is_some_and(|tag| tag.is(Kind::Variable))
    {
        registers.copy(to, from);
        return Some(());
    }
    match registers.get(from).data_fields(Symbol::LINK) {
        Some(link) => registers.set(to, assigned(link.first()?)?),
        None if registers.get(from).is_sequence() => return None,
        None => registers.copy(to, from),
    }
    Some(())
}
