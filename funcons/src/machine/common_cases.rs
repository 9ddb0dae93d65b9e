//! The small steps that the inner loop is made of. `None` means that the instruction defers.

use std::cmp::Ordering;

use super::registers::{Borrowed, Place, Window};
use crate::Value;
use crate::bytecode::{Address, Code, FieldCache, Operand, Reg};
use crate::registry::Shortcut;
use crate::terms::value::{Kind, MapShape, Tag};

pub(crate) const CONS: Tag = Tag::new(Kind::Cons, 0).with_length(2);

/// The whole part of a float below this size is a small integer.
pub(crate) const TRUNCATED: f64 = (1_u64 << 62) as f64;

#[inline(always)]
pub(crate) fn scalar_order(a: &Value, b: &Value) -> Option<Ordering> {
    match (a.as_float(), b.as_float()) {
        (Some(a), Some(b)) => a.partial_cmp(&b),
        _ => (a.tag().is(Kind::Character) && b.tag().is(Kind::Character))
            .then(|| a.bits().cmp(&b.bits())),
    }
}

/// Equality, where it shows without looking into any part.
#[inline(always)]
pub(crate) fn plainly_equal(a: &Value, b: &Value) -> Option<bool> {
    if a.is_plain() && b.is_plain() {
        return (!a.is_sequence() && !b.is_sequence()).then(|| a.is_identical(b));
    }
    match (a.kind(), b.kind()) {
        (Kind::Nil, Kind::Cons) | (Kind::Cons, Kind::Nil) => Some(false),
        (Kind::Variant, Kind::Variant) | (Kind::Data, Kind::Data) => {
            (a.is_heap() != b.is_heap()).then_some(false)
        }
        (Kind::Float, Kind::Float) => scalar_order(a, b).map(Ordering::is_eq),
        _ => {
            let (a, b) = (a.as_bytes()?, b.as_bytes()?);
            // Most unequal strings differ early, which is quicker to see than to ask `memcmp`.
            Some(a.len() == b.len() && a.first() == b.first() && (a.len() < 2 || a == b))
        }
    }
}

/// Both words, if both are small integers. Each is twice its number, plus one.
#[inline(always)]
pub(super) fn tagged(a: &Value, b: &Value) -> Option<(i64, i64)> {
    (a.bits() & b.bits() & 1 == 1).then_some((a.bits() as i64, b.bits() as i64))
}

/// The word of a small integer, and an instruction's constant.
#[inline(always)]
pub(super) fn constant(a: &Value, b: i32) -> Option<(i64, i64)> {
    a.as_small_integer().map(|_| (a.bits() as i64, b.into()))
}

#[inline(always)]
pub(super) fn divide(a: i64, b: i64) -> Option<(i64, i64)> {
    // Division of 32-bit numbers is much the quicker.
    match (u32::try_from(a), u32::try_from(b)) {
        (Ok(a), Ok(b @ 1..)) => Some(((a / b).into(), (a % b).into())),
        _ => (a >= 0 && b > 0).then(|| (a / b, a % b)),
    }
}

#[inline(always)]
pub(super) fn shift_distance(tagged: i64) -> Option<i64> {
    Some(tagged >> 1).filter(|distance| (0..63).contains(distance))
}

#[inline(always)]
pub(super) fn fields_if(value: &Value, tag: Tag) -> Option<&[Value]> {
    (value.heap_tag() == Some(tag)).then(|| value.fields())
}

#[inline(always)]
pub(super) fn payload_tuple(variant: &Value, count: usize) -> Option<&[Value]> {
    match variant.fields() {
        [payload] => payload.as_tuple(),
        components => Some(components),
    }
    .filter(|components| components.len() == count)
}

#[inline(always)]
pub(super) fn cached_field<'a>(record: &'a Value, cache: &FieldCache) -> Option<&'a Value> {
    let (tag, index) = cache.last.get();
    match fields_if(record, tag) {
        Some(fields) => fields.get(index as usize),
        None => find_field(record, cache),
    }
}

#[inline(always)]
pub(super) fn select(
    code: &Code,
    registers: &mut Window,
    to: Reg,
    from: Reg,
    cache: u32,
) -> Option<()> {
    let cache = &code.caches[cache as usize];
    let is_found = registers.select(to, from, |record| cached_field(record, cache));
    is_found.then_some(())
}

#[cold]
#[inline(never)]
fn find_field<'a>(record: &'a Value, cache: &FieldCache) -> Option<&'a Value> {
    let index = record.as_record()?.position(cache.name)?;
    cache.last.set((record.tag(), index as u32));
    record.fields().get(index)
}

/// The index of a name that the map lacks.
pub(crate) const ABSENT: u32 = u32::MAX;

#[inline(always)]
pub(super) fn look_up(
    code: &Code,
    registers: &mut Window,
    to: Reg,
    from: Reg,
    cache: u32,
) -> Option<()> {
    let (cache, map) = (&code.caches[cache as usize], registers.get(from));
    let index = match cache.last.get() {
        (tag, index) if map.heap_tag() == Some(tag) => index,
        _ if map.is_empty_map() => ABSENT,
        _ => find_key(map, cache)?,
    };
    if index != ABSENT {
        return registers
            .select(to, from, |map| map.fields().get(index as usize)?.present())
            .then_some(());
    }
    match cache
        .otherwise
        .filter(|&otherwise| !operand(registers, otherwise).is_vacant())?
    {
        Operand::Register(otherwise) => registers.copy(to, otherwise),
        Operand::Static(index) => registers.load(to, index),
    }
    Some(())
}

/// The index of the name's value among the fields of a map with a shape.
#[inline(never)]
fn find_key(map: &Value, cache: &FieldCache) -> Option<u32> {
    MapShape::of(map)?;
    let name = Value::immediate(Tag::named(Kind::Name, cache.name));
    let entry = map
        .fields()
        .iter()
        .step_by(2)
        .position(|key| key.is_identical(&name));
    let index = entry.map_or(ABSENT, |entry| 2 * entry as u32 + 1);
    cache.last.set((map.tag(), index));
    Some(index)
}

/// The values of `count` operands from `first` on, if they are few and none is a sequence.
#[inline(always)]
pub(super) fn gather<'a>(
    code: &Code,
    registers: &'a Window,
    first: u32,
    count: u32,
) -> Option<Borrowed<'a>> {
    let operands = code.operands.get(first as usize..)?.get(..count as usize)?;
    Borrowed::gather(operands.iter().map(|&source| operand(registers, source)))
}

#[inline(always)]
pub(super) fn operand<'a>(registers: &'a Window, operand: Operand) -> &'a Value {
    match operand {
        Operand::Register(register) => registers.get(register),
        Operand::Static(index) => registers.get_static(index),
    }
}

/// A block of the operands from `first` on,
/// unless it is long or would hold a sequence that it may not.
#[inline(always)]
pub(super) fn block<const HOLDS_SEQUENCES: bool>(
    code: &Code,
    registers: &Window,
    tag: Tag,
    first: u32,
) -> Option<Value> {
    let fields = code
        .operands
        .get(first as usize..)?
        .get(..Some(tag.length()).filter(|&length| length < Tag::LONG)?)?;
    let mut has_sequence = false;
    let block = Value::build(tag, fields.len(), |index| {
        let field = operand(registers, fields[index]);
        has_sequence |= !HOLDS_SEQUENCES && field.is_sequence();
        field.clone()
    });
    (!has_sequence).then_some(block)
}

/// The entry of a closure of this kind, if it takes `count` arguments.
#[inline(always)]
pub(super) fn entry(code: &Code, closure: &Value, kind: Kind, count: u32) -> Option<Address> {
    let routine = code
        .routines
        .get(closure.heap_tag().filter(|tag| tag.is(kind))?.label() as usize)?;
    (routine.arity == count).then_some(routine.entry)
}

#[inline(always)]
pub(super) fn move_down(registers: &mut Window, window: Reg, count: u32) {
    for index in 0..count {
        registers.copy(Reg::FIRST.after(index), window.after(index));
    }
}

/// Puts the arguments that a partial application holds before its last `count`, and gives the entry.
#[inline(always)]
pub(super) fn saturate(code: &Code, registers: &mut Window, count: u32) -> Address {
    #[inline(always)]
    fn arguments(partial: &Value) -> Option<&[Value]> {
        Some(partial.as_partial()?.1)
    }
    let at = |index: u32| -> Place { Reg::FIRST.after(index) };
    let held = arguments(registers.get(at(count))).map_or(0, <[Value]>::len) as u32;
    for index in (0..=count).rev() {
        registers.copy(at(held + index), at(index));
    }
    let closure = at(held + count);
    if !registers.unpack(Reg::FIRST, closure, arguments) {
        for index in 0..held {
            registers.select(at(index), closure, |partial| {
                arguments(partial)?.get(index as usize)
            });
        }
    }
    registers.select(closure, closure, |partial| Some(partial.as_partial()?.0));
    code.routines[registers.get(closure).tag().label() as usize].entry
}

#[inline(always)]
pub(super) fn part(
    code: &Code,
    registers: &mut Window,
    to: Reg,
    from: Reg,
    number: u16,
) -> Option<()> {
    let (_, shortcut) = code.shortcuts[usize::from(number)];
    registers
        .select(to, from, |whole| shortcut.part(whole))
        .then_some(())
}

#[inline(always)]
pub(super) fn shortcut(
    code: &Code,
    registers: &Window,
    first: u32,
    count: u8,
    number: u16,
) -> Option<Value> {
    let single = |index: usize| {
        Some(operand(registers, code.operands[first as usize + index]))
            .filter(|value| !value.is_sequence())
    };
    match code.shortcuts[usize::from(number)].1 {
        Shortcut::Part(_) | Shortcut::Field(..) => None,
        Shortcut::Unary(compute) => compute(single(0)?),
        Shortcut::Binary(compute) => compute(single(0)?, single(1)?),
        Shortcut::Any(compute) => compute(gather(code, registers, first, count.into())?.as_slice()),
    }
}

/// Selects the payload of a variant, unless that is a tuple stored inline.
#[inline(always)]
pub(super) fn payload(registers: &mut Window, to: Reg, from: Reg) -> Option<()> {
    let is_whole = registers.select(to, from, |variant| match variant.fields() {
        [payload] => Some(payload),
        _ => None,
    });
    is_whole.then_some(())
}
