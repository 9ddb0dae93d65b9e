//! Chooses the fast path of each instruction, and its slow one.

use cranelift_codegen::ir::condcodes::IntCC;

use super::registers::SCRATCH;
use super::state::Slot;
use super::writer::Test;
use super::{Emitter, Open};
use crate::Primitive as P;
use crate::Value;
use crate::bytecode::{Op, Operand, Reg};
use crate::native::effects::number as r;
use crate::native::facts::Fact;
use crate::terms::value::Kind;

/// How an instruction can be done without leaving, when its fast path does not apply.
#[derive(Clone, Copy, PartialEq)]
enum Fallback {
    /// It moves between frames, or only ever fails to apply because the run is stuck.
    None,
    /// By its funcon, since the interpreter has no better way.
    Funcon,
    Interpreter,
}

#[rustfmt::skip]
fn fallback(op: Op) -> Fallback {
    use Op::*;
    match op {
        Call { .. } | Apply { .. } | Enact { .. } | TailCall { .. } | TailApply { .. }
        | TailEnact { .. } | Saturate { .. } | Return { .. } | ReturnAny { .. } | Raise { .. }
        | Loop { .. } | CountUp { .. } | JumpIf { .. } => Fallback::None,
        Select { .. } | Lookup { .. } | CheckedOrJump { .. } | FollowIfLink { .. } | Assigned { .. }
        | AllocateTyped { .. } | CheckPosition { .. } | PositionAssigned { .. }
        | ConstantPositionAssigned { .. } | AssignPosition { .. } => Fallback::Interpreter,
        _ => Fallback::Funcon,
    }
}

/// Whether the instruction has a fast path only once it has been seen to run.
fn is_slow_until_seen(op: Op) -> bool {
    matches!(
        op,
        Op::Select { .. } | Op::Lookup { .. } | Op::UnpackField { .. }
    )
}

impl Emitter<'_, '_, '_> {
    /// Emits an instruction, and goes on to what follows it.
    pub(super) fn instruction(&mut self, pc: u32) {
        let (op, record) = (self.code.ops[pc as usize].unfused(), self.profile.at(pc));
        let is_unseen = record.is_none_or(|record| record.layouts.is_empty());
        let may_be_slow = fallback(op) != Fallback::None;
        let has_slow_path = record.is_some_and(|record| record.needs_slow_path())
            || (is_unseen && is_slow_until_seen(op));
        self.begin(pc, may_be_slow && has_slow_path);
        let only_defers = may_be_slow && record.is_some_and(|record| record.only_defers());
        let outcome = if only_defers
            && !matches!(op, Op::AssignByte { .. } | Op::Sibling { .. })
            && !self.is_primitive_wider()
        {
            self.slow_path(op)
        } else {
            self.fast_path(op)
        };
        _ = outcome.and_then(|()| self.goto::<()>(self.next()));
        if let Some(block) = self.instruction.slow_path() {
            self.w.switch_to(block);
            self.state = self.instruction.start.clone();
            self.begin(pc, false);
            _ = self
                .slow_path(op)
                .and_then(|()| self.goto::<()>(self.next()));
        }
    }

    fn slow_path(&mut self, op: Op) -> Open {
        let only_defers = self.record().is_some_and(|record| record.only_defers());
        match self.can_apply() && (only_defers || fallback(op) == Fallback::Funcon) {
            true => self.apply_funcon(),
            false => self.step(),
        }
    }

    fn with_number(&mut self, number: i32) -> u32 {
        self.set(SCRATCH - 1, Slot::of_constant(&number.into()));
        SCRATCH - 1
    }

    #[rustfmt::skip]
    fn fast_path(&mut self, op: Op) -> Open {
        use Op::*;
        let from = |window: Reg, count: u32| Vec::from_iter(r(window)..r(window) + count);
        match op {
            Move { to, from } => self.copy(r(to), r(from)),
            Load { to, index } => self.load_static(r(to), index),
            Field { to, from, index } => self.captured(r(to), r(from), index as usize)?,

            Add { to, a, b } => self.on_integers(P::Add, r(to), r(a), r(b))?,
            Subtract { to, a, b } => self.on_integers(P::Subtract, r(to), r(a), r(b))?,
            Multiply { to, a, b } => self.on_integers(P::Multiply, r(to), r(a), r(b))?,
            WrappingMultiply { to, a, b } => self.on_integers(P::WrappingMultiply, r(to), r(a), r(b))?,
            Divide { to, a, b } => self.on_integers(P::Divide, r(to), r(a), r(b))?,
            Remainder { to, a, b } => self.on_integers(P::Remainder, r(to), r(a), r(b))?,
            And { to, a, b } => self.on_integers(P::And, r(to), r(a), r(b))?,
            Or { to, a, b } => self.on_integers(P::Or, r(to), r(a), r(b))?,
            Xor { to, a, b } => self.on_integers(P::Xor, r(to), r(a), r(b))?,
            ShiftLeft { to, a, b } => self.on_integers(P::ShiftLeft, r(to), r(a), r(b))?,
            ShiftRightLogical { to, a, b } => self.on_integers(P::ShiftRightLogical, r(to), r(a), r(b))?,
            ShiftRightArithmetic { to, a, b } => self.on_integers(P::ShiftRightArithmetic, r(to), r(a), r(b))?,
            AddConstant { to, a, b } => self.with_constant(P::Add, r(to), r(a), b)?,
            WrappingMultiplyConstant { to, a, b } => self.with_constant(P::WrappingMultiply, r(to), r(a), b)?,
            DivideConstant { to, a, b } => self.with_constant(P::Divide, r(to), r(a), b)?,
            RemainderConstant { to, a, b } => self.with_constant(P::Remainder, r(to), r(a), b)?,
            AndConstant { to, a, b } => self.with_constant(P::And, r(to), r(a), b)?,
            Compare { to, a, b } => self.compare(r(to), r(a), r(b))?,
            FloatAdd { to, a, b } => self.on_floats(P::FloatAdd, r(to), r(a), r(b))?,
            FloatSubtract { to, a, b } => self.on_floats(P::FloatSubtract, r(to), r(a), r(b))?,
            FloatMultiply { to, a, b } => self.on_floats(P::FloatMultiply, r(to), r(a), r(b))?,
            FloatDivide { to, a, b } => self.on_floats(P::FloatDivide, r(to), r(a), r(b))?,
            FloatNegate { to, a } => self.on_floats(P::FloatNegate, r(to), r(a), r(a))?,
            FloatSquareRoot { to, a } => self.on_floats(P::FloatSquareRoot, r(to), r(a), r(a))?,
            FloatAbsolute { to, a } => self.on_floats(P::FloatAbsolute, r(to), r(a), r(a))?,
            Truncate { to, a } => self.truncate(r(to), r(a))?,
            ToFloat { to, a } => self.convert_to_float(r(to), r(a))?,
            ToCharacter { to, a } => self.convert_to_character(r(to), r(a))?,
            CodePoint { to, a } => self.convert_to_code_point(r(to), r(a))?,

            StringLength { to, a } => self.string_length(r(to), r(a))?,
            StringElement { to, a, b } => self.string_element(r(to), r(a), r(b))?,
            AssignedLength { to, a } => {
                let string = self.string_in(r(a))?;
                self.string_length(r(to), string)?;
            }
            ByteAssigned { to, a, b } => {
                let string = self.string_in(r(a))?;
                self.string_element(r(to), string, r(b))?;
            }
            AssignByte { variable, index, value } => self.assign_byte(r(variable), r(index), r(value))?,

            Cons { to, a, b } => self.cons(r(to), r(a), r(b))?,
            Wrap { to, tag, a } => self.wrap(r(to), tag, r(a))?,
            Build { to, tag, .. } | Close { to, tag, .. } => self.build(r(to), tag)?,
            Sibling { to, tag, from } => self.sibling(r(to), tag, r(from))?,
            Select { to, from, .. } | UnpackField { to, from, .. } => self.select(r(to), r(from))?,
            Lookup { to, from, cache } => self.look_up(r(to), r(from), cache)?,
            Payload { to, from } => self.payload(r(to), r(from))?,
            Part { to, from, number } => self.part(r(to), r(from), number)?,
            Shortcut { to, number, .. } => self.shortcut(r(to), number)?,
            Expect { a } => self.single(r(a))?,
            Checked { to, a } => {
                self.single(r(a))?;
                self.copy(r(to), r(a));
            }
            CheckedOrJump { to, a, target } => {
                let is_absent = self.is_identical(r(a), &Value::NOTHING);
                self.goto_if(is_absent, target)?;
                self.single(r(a))?;
                self.copy(r(to), r(a));
            }

            FreshAtom { to } => {
                let atom = self.take_atoms(1);
                self.set_word(r(to), atom, Fact::Single);
            }
            SkipLocations { count } => _ = self.take_atoms(count as usize),
            Allocate { to, a } => self.allocate(r(to), r(a))?,
            AllocateTyped { to, a, value_type, sorts } => {
                let value_type = self.operand(Operand::Static(value_type));
                self.allocate_typed(r(to), r(a), value_type, sorts)?;
            }
            AllocateVector { to, .. } => self.allocate_vector(r(to))?,
            FollowIfLink { to, a } => self.follow_if_link(r(to), r(a))?,
            Assigned { to, a } => self.assigned(r(to), r(a))?,
            Assign { variable, value } => self.assign(r(variable), r(value))?,
            VectorLength { to, a } => {
                let length = self.vector_length(r(a))?;
                self.set_word(r(to), length, Fact::Integer);
            }
            ElementAssigned { to, a, b } => self.element_assigned(r(to), r(a), r(b), 0)?,
            PositionAssigned { to, vector, position } => self.position_assigned(r(to), r(vector), r(position))?,
            ConstantPositionAssigned { to, vector, position } => {
                let position = self.with_number(position);
                self.position_assigned(r(to), r(vector), position)?;
            }
            CheckPosition { vector, position } => {
                if self.variable_in(r(vector), r(position))?.is_none() {
                    self.element(r(vector), r(position), 1)?;
                }
            }
            AssignElement { vector, index, value } => self.assign_element(r(vector), r(index), 0, r(value))?,
            AssignPosition { vector, position, value } => self.assign_position(r(vector), r(position), r(value))?,

            Jump { target } => self.goto(target)?,
            Loop { target } => self.repeat(target)?,
            CountUp { counter, limit, target } => self.count_up(r(counter), r(limit), target)?,
            JumpIf { a, when, target } => self.jump_if(r(a), when, target)?,
            JumpIfLess { a, b, scalars, target } => self.jump_if_below([r(a), r(b)], false, scalars, target)?,
            JumpIfAtMost { a, b, scalars, target } => self.jump_if_below([r(a), r(b)], true, scalars, target)?,
            JumpIfEqual { a, b, when, target } => self.jump_if_equal(r(a), r(b), when, target)?,
            JumpIfIdentical { a, b, when, target } => {
                let are_identical = self.are_identical(r(a), r(b))?;
                self.goto_if(are_identical.is(when), target)?;
            }
            JumpIfLessThanConstant { a, b, target } => self.jump_on_constant(r(a), IntCC::SignedLessThan, b, target)?,
            JumpIfGreaterThanConstant { a, b, target } => self.jump_on_constant(r(a), IntCC::SignedGreaterThan, b, target)?,
            JumpIfEqualToConstant { a, b, when, target } => {
                self.jump_on_constant(r(a), if when { IntCC::Equal } else { IntCC::NotEqual }, b, target)?;
            }
            JumpIfInType { a, bounds, when, target } => self.jump_if_in_type(r(a), bounds, when, target)?,

            IsInteger { a, b, target } => self.jump_unless_identical(r(a), &b.into(), target)?,
            IsImmediate { a, tag, target } => self.jump_unless_identical(r(a), &Value::immediate(tag), target)?,
            IsConstant { a, index, target } => {
                let constant = self.operand(Operand::Static(index));
                self.jump_unless_equal(r(a), constant, target)?;
            }
            IsNil { a, target } => self.jump_unless_nil(r(a), target)?,
            IsVariant { a, tag, target } => self.jump_unless_variant(r(a), tag, target)?,
            IsVector { a, length, target } => {
                let found = self.vector_length(r(a))?;
                let holds = self.w.equals(found, Value::from(length as usize).into_bits());
                self.goto_if(!holds, target)?;
            }
            IsDatatype { a, target } => {
                let holds = self.is_datatype(r(a))?;
                self.goto_if(!holds, target)?;
            }
            JumpIfDatatype { a, target } => {
                let holds = self.is_datatype(r(a))?;
                self.require(holds)?;
                self.goto_if(Test::Known(true), target)?;
            }
            Switch { a, table } => self.switch(r(a), &self.code.switches[table as usize])?,
            Search { a, table } => self.search_for(r(a), &self.code.searches[table as usize])?,
            UnpackCons { to, from, target } => self.unpack_cons(r(to), r(from), target)?,
            Unpack { to, from, tag } => self.unpack(r(to), r(from), tag)?,
            UnpackPayload { to, from, count } => self.unpack_payload(r(to), r(from), count as usize)?,
            UnpackVariant { to, from, tag } => self.unpack_variant(r(to), r(from), tag)?,

            Call { window, target } => self.call_known(target, Some(r(window)))?,
            TailCall { target, .. } => self.call_known(target, None)?,
            Apply { window, callee, count } => self.call_closure(Kind::Function, r(callee), from(window, count), Some(r(window)))?,
            Enact { window, callee, count } => self.call_closure(Kind::Abstraction, r(callee), from(window, count), Some(r(window)))?,
            TailApply { window, callee, count } => self.call_closure(Kind::Function, r(callee), from(window, count), None)?,
            TailEnact { window, callee, count } => self.call_closure(Kind::Abstraction, r(callee), from(window, count), None)?,
            Saturate { count } => self.saturate(count)?,
            Return { from } => self.return_from(r(from))?,
            ReturnAny { from } => {
                self.single(r(from))?;
                self.return_from(r(from))?;
            }
            Raise { reason, from } => self.raise(reason, r(from))?,
            NoteThrow { exception } => self.note_throw(r(exception)),

            Native => self.slow_path(op)?,
            // No region has the rest, and no instruction here is fused.
            _ => self.miss()?,
        }
        Ok(())
    }
}
