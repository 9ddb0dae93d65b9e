//! The inner loop: the common case of every instruction, and nothing else.

use std::hint::cold_path;

use super::common_cases::*;
use super::cursor::Cursor;
use super::registers::push;
use super::run::{Frame, Run};
use super::store_cases::*;
use crate::Value;
use crate::bytecode::{Address, Op, Reg};
use crate::terms::value::{CellType, Kind, Sorts, Tag};

/// Why the inner loop stopped, with `pc` at the instruction that it did not do.
pub(crate) enum Pause {
    Defer,
    /// Steps or stack have run out, and it is time for housekeeping.
    Poll,
    /// As `Defer`, for a change to the string in this variable, which may have other owners.
    Unshare(Reg),
    /// It did the one instruction that it was asked for.
    Done,
}

impl Run<'_> {
    /// Runs instructions until one needs more than its common case, or just the first if `ONCE`.
    #[inline(never)]
    pub(crate) fn interpret<const ONCE: bool>(&mut self) -> Pause {
        let code = self.code;
        let store = &mut self.context.entities.store;
        let throws = &mut self.context.entities.throws;
        let frames = &mut self.frames;
        let mut r = self.stack.window();
        #[allow(unsafe_code)]
        // SAFETY: `Stuck` ends the loop, and any other fetch is of what `peek` has shown is not it.
        let mut next = unsafe { Cursor::new(&code.ops, self.pc) };
        let mut fuel = self.fuel;

        // Macros, because each may leave the loop; the state must stay in the processor's registers.
        macro_rules! or_defer {
            ($option:expr) => {
                match $option {
                    Some(value) => value,
                    None => {
                        cold_path();
                        break Pause::Defer;
                    }
                }
            };
        }
        macro_rules! step_or_poll {
            ($has_room:expr) => {
                if fuel == 0 || !$has_room {
                    cold_path();
                    break Pause::Poll;
                }
                fuel -= 1;
            };
        }
        macro_rules! integer {
            ($to:expr, $operands:expr, |$a:ident, $b:ident| $result:expr) => {{
                let ($a, $b) = or_defer!($operands);
                r.set($to, Value::from_integer_bits(or_defer!($result)));
            }};
        }
        macro_rules! float {
            ($to:expr, $a:ident $operator:tt $b:ident) => {{
                let result = or_defer!(r.get($a).as_float()) $operator or_defer!(r.get($b).as_float());
                r.set($to, result.into());
            }};
        }
        macro_rules! jump {
            ($target:expr) => {
                next.jump($target as usize)
            };
        }
        macro_rules! jump_if {
            ($condition:expr, $target:expr) => {
                if $condition {
                    jump!($target);
                }
            };
        }
        macro_rules! then {
            ($second:pat => $action:expr) => {
                if let $second = *next.peek() {
                    next.fetch();
                    $action
                }
            };
        }
        macro_rules! skip_else_if {
            ($holds:expr, $target:ident) => {
                let holds = $holds;
                then!(Op::Else { $target, .. } => jump_if!(!holds, $target));
            };
        }
        macro_rules! call {
            ($window:expr, $target:expr) => {{
                push(
                    frames,
                    Frame {
                        pc: next.position() as Address,
                        window: $window.index() as u32,
                    },
                );
                r.enter($window);
                jump!($target);
            }};
        }
        macro_rules! call_known {
            ($window:expr, $target:expr) => {{
                step_or_poll!(r.has_room($window));
                call!($window, $target);
            }};
        }
        macro_rules! repeat {
            ($target:expr) => {{
                step_or_poll!(true);
                jump!($target);
            }};
        }
        macro_rules! call_closure {
            ($kind:expr, $window:expr, $callee:expr, $count:expr) => {{
                step_or_poll!(r.has_room($window));
                let target = or_defer!(entry(code, r.get($callee), $kind, $count));
                r.copy($window.after($count), $callee);
                call!($window, target);
            }};
        }
        macro_rules! tail_call_closure {
            ($kind:expr, $window:expr, $callee:expr, $count:expr) => {{
                step_or_poll!(true);
                let target = or_defer!(entry(code, r.get($callee), $kind, $count));
                r.copy($window.after($count), $callee);
                move_down(&mut r, $window, $count + 1);
                jump!(target);
            }};
        }
        macro_rules! return_from {
            ($from:expr) => {{
                let frame = or_defer!(frames.pop());
                r.copy(Reg::FIRST, $from);
                r.leave(frame.window);
                jump!(frame.pc);
            }};
        }
        macro_rules! add_constant {
            ($to:expr, $a:expr, $b:expr) => {
                integer!($to, constant(r.get($a), $b), |a, b| a.checked_add(b << 1))
            };
        }
        macro_rules! then_assigned {
            () => {
                then!(Op::Assigned { to, a } => r.set(to, or_defer!(assigned(r.get(a)))))
            };
        }
        macro_rules! then_checked {
            ($checked:expr) => {
                if !r.get($checked).is_sequence() {
                    then!(Op::Checked { to, .. } | Op::CheckedOrJump { to, .. } => r.copy(to, $checked));
                }
            };
        }

        let pause = loop {
            let op = *next.fetch();
            match if ONCE { op.unfused() } else { op } {
                Op::Move { to, from } => r.copy(to, from),
                Op::Load { to, index } => r.load(to, index),
                Op::Field { to, from, index } => {
                    r.select(to, from, |block| block.fields().get(index as usize));
                }

                Op::Add { to, a, b } => {
                    integer!(to, tagged(r.get(a), r.get(b)), |a, b| a.checked_add(b - 1))
                }
                Op::Subtract { to, a, b } => {
                    integer!(to, tagged(r.get(a), r.get(b)), |a, b| a.checked_sub(b - 1))
                }
                Op::Multiply { to, a, b } => integer!(to, tagged(r.get(a), r.get(b)), |a, b| (a
                    - 1)
                .checked_mul(b >> 1)),
                Op::WrappingMultiply { to, a, b } => {
                    integer!(to, tagged(r.get(a), r.get(b)), |a, b| Some(
                        (a - 1).wrapping_mul(b >> 1)
                    ))
                }
                Op::Divide { to, a, b } => integer!(to, tagged(r.get(a), r.get(b)), |a, b| divide(
                    a >> 1,
                    b >> 1
                )
                .map(|(q, _)| q << 1)),
                Op::Remainder { to, a, b } => {
                    integer!(to, tagged(r.get(a), r.get(b)), |a, b| divide(
                        a >> 1,
                        b >> 1
                    )
                    .map(|(_, r)| r << 1))
                }
                Op::And { to, a, b } => {
                    integer!(to, tagged(r.get(a), r.get(b)), |a, b| Some(a & b))
                }
                Op::Or { to, a, b } => integer!(to, tagged(r.get(a), r.get(b)), |a, b| Some(a | b)),
                Op::Xor { to, a, b } => {
                    integer!(to, tagged(r.get(a), r.get(b)), |a, b| Some(a ^ b))
                }
                Op::ShiftLeft { to, a, b } => {
                    integer!(to, tagged(r.get(a), r.get(b)), |a, b| shift_distance(b)
                        .map(|b| (a - 1) << b))
                }
                Op::ShiftRightLogical { to, a, b } => {
                    integer!(to, tagged(r.get(a), r.get(b)), |a, b| shift_distance(b)
                        .map(|b| (a as u64 >> b) as i64));
                }
                Op::ShiftRightArithmetic { to, a, b } => {
                    integer!(to, tagged(r.get(a), r.get(b)), |a, b| shift_distance(b)
                        .map(|b| a >> b))
                }
                Op::Compare { to, a, b } => {
                    let order = match tagged(r.get(a), r.get(b)) {
                        Some((a, b)) => a.cmp(&b),
                        None => or_defer!(scalar_order(r.get(a), r.get(b))),
                    };
                    r.set(to, Value::wrapping(order as i64));
                }
                Op::AddConstant { to, a, b } => add_constant!(to, a, b),
                Op::WrappingMultiplyConstant { to, a, b } => {
                    integer!(to, constant(r.get(a), b), |a, b| Some(
                        (a - 1).wrapping_mul(b)
                    ))
                }
                Op::DivideConstant { to, a, b } => {
                    integer!(to, constant(r.get(a), b), |a, b| divide(a >> 1, b)
                        .map(|(q, _)| q << 1))
                }
                Op::RemainderConstant { to, a, b } => {
                    integer!(to, constant(r.get(a), b), |a, b| divide(a >> 1, b)
                        .map(|(_, r)| r << 1))
                }
                Op::AndConstant { to, a, b } => {
                    integer!(to, constant(r.get(a), b), |a, b| Some(a & b << 1))
                }
                Op::FloatAdd { to, a, b } => float!(to, a + b),
                Op::FloatSubtract { to, a, b } => float!(to, a - b),
                Op::FloatMultiply { to, a, b } => float!(to, a * b),
                Op::FloatDivide { to, a, b } => float!(to, a / b),
                Op::FloatNegate { to, a } => r.set(to, (-or_defer!(r.get(a).as_float())).into()),
                Op::FloatSquareRoot { to, a } => {
                    r.set(to, or_defer!(r.get(a).as_float()).sqrt().into())
                }
                Op::FloatAbsolute { to, a } => {
                    r.set(to, or_defer!(r.get(a).as_float()).abs().into())
                }
                Op::Truncate { to, a } => {
                    let number = r
                        .get(a)
                        .as_float()
                        .filter(|number| number.abs() < TRUNCATED);
                    r.set(to, Value::wrapping(or_defer!(number) as i64));
                }
                Op::ToFloat { to, a } => {
                    r.set(to, (or_defer!(r.get(a).as_small_integer()) as f64).into())
                }
                Op::ToCharacter { to, a } => r.set(
                    to,
                    char::from(or_defer!(
                        u8::try_from(or_defer!(r.get(a).as_small_integer())).ok()
                    ))
                    .into(),
                ),
                Op::CodePoint { to, a } => r.set(
                    to,
                    Value::wrapping(u32::from(or_defer!(r.get(a).as_character())).into()),
                ),
                Op::StringLength { to, a } => r.set(
                    to,
                    Value::wrapping(or_defer!(r.get(a).as_bytes()).len() as i64),
                ),
                Op::StringElement { to, a, b } => {
                    let index = or_defer!(r.get(b).as_small_integer());
                    let byte = *or_defer!(or_defer!(r.get(a).as_bytes()).get(index as usize));
                    r.set(to, char::from(byte).into());
                }
                Op::VectorLength { to, a } => r.set(
                    to,
                    Value::wrapping(or_defer!(vector_length(r.get(a))) as i64),
                ),
                Op::Cons { to, a, b } => {
                    let (head, tail) = (r.get(a), r.get(b));
                    if head.is_sequence()
                        || !(tail.heap_tag() == Some(CONS) || tail.is_identical(&Value::NIL))
                    {
                        break Pause::Defer;
                    }
                    r.set(
                        to,
                        Value::build(CONS, 2, |index| {
                            if index == 0 { head } else { tail }.clone()
                        }),
                    );
                }
                Op::Wrap { to, tag, a } => {
                    let payload = r.get(a);
                    if payload.is_sequence() || payload.is_identical(&Value::UNIT) {
                        break Pause::Defer;
                    }
                    r.set(
                        to,
                        Value::build(Tag::new(Kind::Variant, tag.label()), 1, |_| payload.clone()),
                    );
                }
                Op::Build { to, tag, first } => {
                    r.set(to, or_defer!(block::<false>(code, &r, tag, first)))
                }
                Op::Close { to, tag, first } => {
                    r.set(to, or_defer!(block::<true>(code, &r, tag, first)))
                }
                Op::Select { to, from, cache } => or_defer!(select(code, &mut r, to, from, cache)),

                Op::Allocate { to, a } => {
                    let initial = or_defer!(
                        Some(r.get(a))
                            .filter(|initial| !initial.is_sequence() && !store.is_visible())
                    );
                    r.set(to, store.allocate(CellType::ANY, initial.clone()).into());
                }
                Op::AllocateTyped {
                    to,
                    a,
                    value_type,
                    sorts,
                } => {
                    let initial =
                        or_defer!(
                            Some(r.get(a)).filter(|initial| Sorts::of(initial).is_within(sorts)
                                && !store.is_visible())
                        );
                    let of = CellType(r.get_static(value_type).clone(), sorts);
                    r.set(to, store.allocate(of, initial.clone()).into());
                }
                Op::AllocateVector { to, first, count } => {
                    let initial = or_defer!(gather(code, &r, first, count));
                    r.set(to, allocate_vector(store, initial.as_slice()));
                }
                Op::FreshAtom { to } => r.set(to, Value::atom(store.fresh_atom())),
                Op::Lookup { to, from, cache } => or_defer!(look_up(code, &mut r, to, from, cache)),
                Op::Part { to, from, number } => or_defer!(part(code, &mut r, to, from, number)),
                Op::Shortcut {
                    to,
                    first,
                    count,
                    number,
                } => r.set(to, or_defer!(shortcut(code, &r, first, count, number))),
                Op::Checked { to, a } => {
                    or_defer!((!r.get(a).is_sequence()).then_some(()));
                    r.copy(to, a);
                }
                Op::CheckedOrJump { to, a, target } => {
                    if r.get(a).is_identical(&Value::NOTHING) {
                        jump!(target);
                    } else {
                        or_defer!((!r.get(a).is_sequence()).then_some(()));
                        r.copy(to, a);
                    }
                }
                Op::FollowIfLink { to, a } => or_defer!(follow_if_link(&mut r, to, a)),
                Op::CheckPosition { vector, position } => {
                    _ = or_defer!(position_cell(r.get(vector), r.get(position)));
                }
                Op::PositionAssigned {
                    to,
                    vector,
                    position,
                } => r.set(
                    to,
                    or_defer!(position_cell(r.get(vector), r.get(position)).and_then(content)),
                ),
                Op::ConstantPositionAssigned {
                    to,
                    vector,
                    position,
                } => r.set(to, or_defer!(position_assigned(r.get(vector), position))),
                Op::AssignPosition {
                    vector,
                    position,
                    value,
                } => {
                    let cell = or_defer!(position_cell(r.get(vector), r.get(position)));
                    or_defer!(assign(store, cell, r.get(value)));
                }
                Op::SkipLocations { count } => store.skip_atoms(count.into()),
                Op::Assigned { to, a } => r.set(to, or_defer!(assigned(r.get(a)))),
                Op::Assign { variable, value } => {
                    let variable = r.get(variable);
                    or_defer!(variable.heap_tag().filter(|tag| tag.is(Kind::Variable)));
                    or_defer!(assign(store, (variable, 0), r.get(value)));
                }
                Op::ElementAssigned { to, a, b } => r.set(
                    to,
                    or_defer!(content(or_defer!(element_cell(r.get(a), r.get(b))))),
                ),
                Op::AssignElement {
                    vector,
                    index,
                    value,
                } => {
                    let cell = or_defer!(element_cell(r.get(vector), r.get(index)));
                    or_defer!(assign(store, cell, r.get(value)));
                }
                Op::AssignedLength { to, a } => r.set(
                    to,
                    Value::wrapping(or_defer!(assigned_length(r.get(a))) as i64),
                ),
                Op::ByteAssigned { to, a, b } => r.set(
                    to,
                    char::from(or_defer!(assigned_byte(r.get(a), r.get(b)))).into(),
                ),
                Op::AssignByte {
                    variable,
                    index,
                    value,
                } => {
                    if assign_byte(r.get(variable), r.get(index), r.get(value)).is_none() {
                        cold_path();
                        break Pause::Unshare(variable);
                    }
                }

                Op::Jump { target } => jump!(target),
                Op::Loop { target } => repeat!(target),
                Op::CountUp {
                    counter,
                    limit,
                    target,
                } => {
                    if let Some((count, _)) =
                        tagged(r.get(counter), r.get(limit)).filter(|(count, limit)| count < limit)
                    {
                        step_or_poll!(true);
                        r.set(counter, Value::from_integer_bits(count + 2));
                        jump!(target);
                    }
                }
                Op::JumpIf { a, when, target } => {
                    jump_if!(or_defer!(r.get(a).as_boolean()) == when, target)
                }
                Op::JumpIfLess {
                    a,
                    b,
                    scalars,
                    target,
                } => match tagged(r.get(a), r.get(b)) {
                    Some((a, b)) => jump_if!(a < b, target),
                    None => jump_if!(
                        or_defer!(scalar_order(r.get(a), r.get(b)).filter(|_| scalars)).is_lt(),
                        target
                    ),
                },
                Op::JumpIfAtMost {
                    a,
                    b,
                    scalars,
                    target,
                } => match tagged(r.get(a), r.get(b)) {
                    Some((a, b)) => jump_if!(a <= b, target),
                    None => jump_if!(
                        or_defer!(scalar_order(r.get(a), r.get(b)).filter(|_| scalars)).is_le(),
                        target
                    ),
                },
                Op::JumpIfEqual { a, b, when, target } => match tagged(r.get(a), r.get(b)) {
                    Some((a, b)) => jump_if!((a == b) == when, target),
                    None => jump_if!(or_defer!(plainly_equal(r.get(a), r.get(b))) == when, target),
                },
                Op::JumpIfIdentical { a, b, when, target } => {
                    if r.get(a).is_sequence() || r.get(b).is_sequence() {
                        break Pause::Defer;
                    }
                    jump_if!(r.get(a).is_identical(r.get(b)) == when, target);
                }
                Op::JumpIfLessThanConstant { a, b, target } => {
                    jump_if!(or_defer!(r.get(a).as_small_integer()) < b.into(), target)
                }
                Op::JumpIfGreaterThanConstant { a, b, target } => {
                    jump_if!(or_defer!(r.get(a).as_small_integer()) > b.into(), target)
                }
                Op::JumpIfEqualToConstant { a, b, when, target } => {
                    jump_if!(
                        (or_defer!(r.get(a).as_small_integer()) == i64::from(b)) == when,
                        target
                    );
                }

                Op::JumpIfInType {
                    a,
                    bounds,
                    when,
                    target,
                } => jump_if!(
                    or_defer!(bounds.decide(Sorts::of(r.get(a)))) == when,
                    target
                ),
                Op::IsDatatype { a, target } => jump_if!(!r.get(a).is_datatype(), target),
                Op::IsVector { a, length, target } => {
                    jump_if!(vector_length(r.get(a)) != Some(length as usize), target)
                }
                Op::IsInteger { a, b, target } => {
                    jump_if!(!r.get(a).is_identical(&Value::wrapping(b.into())), target)
                }
                Op::IsImmediate { a, tag, target } => {
                    jump_if!(!r.get(a).is_identical(&Value::immediate(tag)), target)
                }
                Op::IsConstant { a, index, target } => {
                    jump_if!(r.get(a) != r.get_static(index), target)
                }
                Op::IsNil { a, target } => {
                    jump_if!(
                        !r.get(a).is_identical(&Value::NIL)
                            && r.get(a).as_bytes().is_none_or(|bytes| !bytes.is_empty()),
                        target
                    );
                }
                Op::IsVariant { a, tag, target } => {
                    jump_if!(r.get(a).tag().with_length(0) != tag, target)
                }
                Op::UnpackCons { to, from, target } => {
                    if !r.unpack(to, from, |list| fields_if(list, CONS)) {
                        if !r.get(from).is_identical(&Value::NIL) && r.get(from).is_list() {
                            break Pause::Defer;
                        }
                        jump!(target);
                    }
                }
                Op::JumpIfDatatype { a, target } => {
                    jump!(or_defer!(r.get(a).is_datatype().then_some(target)))
                }
                Op::Switch { a, table } => {
                    jump!(code.switches[table as usize].target(r.get(a)))
                }
                Op::Search { a, table } => jump!(code.searches[table as usize].target(r.get(a))),
                Op::Payload { to, from } => or_defer!(payload(&mut r, to, from)),
                Op::Unpack { to, from, tag } => {
                    let holds = r.unpack(to, from, |block| fields_if(block, tag));
                    if !holds && !tag.is(Kind::Tuple) && matches!(r.get(from).kind(), Kind::Array) {
                        break Pause::Defer;
                    }
                    skip_else_if!(holds, target);
                }
                Op::UnpackPayload { to, from, count } => {
                    skip_else_if!(
                        r.unpack(to, from, |variant| payload_tuple(variant, count as usize)),
                        target
                    );
                }
                Op::UnpackVariant { to, from, tag } => {
                    if tag.length() > 1 && r.unpack(to, from, |variant| fields_if(variant, tag)) {
                        then!(Op::Else { .. } => {});
                    } else if r.get(from).tag().with_length(0) == tag.with_length(0) {
                        skip_else_if!(
                            r.unpack(to, from, |variant| payload_tuple(variant, tag.length())),
                            other_payload
                        );
                    } else {
                        skip_else_if!(false, target);
                    }
                }
                Op::UnpackField { to, from, cache } => {
                    let holds = r.select(to, from, |record| {
                        cached_field(record, &code.caches[cache as usize])
                    });
                    if !holds && r.get(from).tag().is(Kind::Data) {
                        break Pause::Defer;
                    }
                    skip_else_if!(holds, target);
                }

                Op::Call { window, target } => call_known!(window, target),
                Op::Apply {
                    window,
                    callee,
                    count,
                } => call_closure!(Kind::Function, window, callee, count),
                Op::Enact {
                    window,
                    callee,
                    count,
                } => call_closure!(Kind::Abstraction, window, callee, count),
                Op::TailCall {
                    window,
                    count,
                    target,
                } => {
                    step_or_poll!(true);
                    move_down(&mut r, window, count);
                    jump!(target);
                }
                Op::TailApply {
                    window,
                    callee,
                    count,
                } => tail_call_closure!(Kind::Function, window, callee, count),
                Op::TailEnact {
                    window,
                    callee,
                    count,
                } => tail_call_closure!(Kind::Abstraction, window, callee, count),
                Op::Saturate { count } => jump!(saturate(code, &mut r, count)),
                Op::Return { from } => return_from!(from),
                Op::ReturnAny { from } => {
                    or_defer!((!r.get(from).is_sequence()).then_some(()));
                    return_from!(from);
                }
                Op::Expect { a } => or_defer!((!r.get(a).is_sequence()).then_some(())),
                Op::NoteThrow { exception } => {
                    let here = next.position() - 1;
                    throws.note(r.get(exception), Some(here as Address));
                }
                Op::Native
                | Op::Store { .. }
                | Op::Sibling { .. }
                | Op::Raise { .. }
                | Op::Stuck => break Pause::Defer,
                Op::Capture { .. } | Op::Reinstate { .. } | Op::Else { .. } => break Pause::Defer,

                Op::MoveThenMove { to, from } => {
                    r.copy(to, from);
                    then!(Op::Move { to, from } => r.copy(to, from));
                }
                Op::MoveThenLoop { to, from } => {
                    r.copy(to, from);
                    then!(Op::Loop { target } => repeat!(target));
                }
                Op::MoveThenCall { to, from } => {
                    r.copy(to, from);
                    then!(Op::Call { window, target } => call_known!(window, target));
                }
                Op::MoveThenApply { to, from } => {
                    r.copy(to, from);
                    then!(Op::Apply { window, callee, count } =>
                        call_closure!(Kind::Function, window, callee, count));
                }
                Op::LoadThenReturn { to, index } => {
                    r.load(to, index);
                    then!(Op::Return { from } => return_from!(from));
                }
                Op::SelectThenAssigned { to, from, cache } => {
                    or_defer!(select(code, &mut r, to, from, cache));
                    then_assigned!();
                }
                Op::LoadThenAssigned { to, index } => {
                    r.load(to, index);
                    then_assigned!();
                }
                Op::BuildThenApply { to, tag, first } => {
                    r.set(to, or_defer!(block::<false>(code, &r, tag, first)));
                    then!(Op::Apply { window, callee, count } => call_closure!(Kind::Function, window, callee, count));
                }
                Op::PartThenChecked { to, from, number } => {
                    or_defer!(part(code, &mut r, to, from, number));
                    then_checked!(to);
                }
                Op::LookupThenChecked { to, from, cache } => {
                    or_defer!(look_up(code, &mut r, to, from, cache));
                    then_checked!(to);
                    then_assigned!();
                }
                Op::LookupThenFollowIfLink { to, from, cache } => {
                    or_defer!(look_up(code, &mut r, to, from, cache));
                    then!(Op::FollowIfLink { to, a } => or_defer!(follow_if_link(&mut r, to, a)));
                    then_assigned!();
                }
                Op::UnpackThenJump { to, from, tag } => {
                    if r.unpack(to, from, |block| fields_if(block, tag)) {
                        then!(Op::Else { .. } => {});
                        then!(Op::Jump { target } => jump!(target));
                    } else {
                        skip_else_if!(false, target);
                    }
                }
                Op::IsVariantThenPayload { a, tag, target } => {
                    if r.get(a).tag().with_length(0) != tag {
                        jump!(target);
                        continue;
                    }
                    then!(Op::Payload { to, from } => or_defer!(payload(&mut r, to, from)));
                    then!(Op::IsVector { a, length, target } =>
                        jump_if!(vector_length(r.get(a)) != Some(length as usize), target));
                }
                Op::PositionThenPositions {
                    to,
                    vector,
                    position,
                } => {
                    r.set(to, or_defer!(position_assigned(r.get(vector), position)));
                    while let Op::ConstantPositionAssigned {
                        to,
                        vector,
                        position,
                    } = *next.peek()
                        && let Some(value) = position_assigned(r.get(vector), position)
                    {
                        next.fetch();
                        r.set(to, value);
                    }
                }
                Op::AddConstantThenLoop { to, a, b } => {
                    add_constant!(to, a, b);
                    then!(Op::Loop { target } => repeat!(target));
                }
                Op::AddConstantThenCall { to, a, b } => {
                    add_constant!(to, a, b);
                    then!(Op::Call { window, target } => call_known!(window, target));
                }
            }
            if ONCE {
                break Pause::Done;
            }
        };
        self.pc = next.position() - usize::from(!matches!(pause, Pause::Done));
        self.fuel = fuel;
        pause
    }
}
