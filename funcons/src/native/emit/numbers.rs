//! Arithmetic on small integers, which stay as their words.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::registers::SCRATCH;
use super::state::Slot;
use super::writer::{Test, Word};
use super::{Emitter, Open};
use crate::native::facts::Fact;
use crate::{Primitive, Value};

impl Emitter<'_, '_, '_> {
    pub(super) fn on_integers(&mut self, primitive: Primitive, to: u32, a: u32, b: u32) -> Open {
        let (left, right) = (self.integer(a)?, self.integer(b)?);
        let word = match primitive {
            Primitive::Add | Primitive::Subtract if self.is_primitive_wider() => {
                let even = self.w.add(right, -1);
                match primitive {
                    Primitive::Add => self.w.ins().iadd(left, even),
                    _ => self.w.ins().isub(left, even),
                }
            }
            Primitive::Add | Primitive::Subtract => {
                let even = self.w.add(right, -1);
                let result = match primitive {
                    Primitive::Add => self.w.ins().sadd_overflow(left, even),
                    _ => self.w.ins().ssub_overflow(left, even),
                };
                self.without_overflow(result)?
            }
            Primitive::Multiply | Primitive::WrappingMultiply => {
                let (even, factor) = (self.w.add(left, -1), self.number_of(right));
                let product = match primitive {
                    Primitive::Multiply => {
                        let result = self.w.ins().smul_overflow(even, factor);
                        self.without_overflow(result)?
                    }
                    _ => self.w.ins().imul(even, factor),
                };
                self.w.add(product, 1)
            }
            // Natural numbers are the quicker to divide, so this waits until others have been met.
            Primitive::Divide | Primitive::Remainder
                if self.is_primitive_wider()
                    && self.record().is_some_and(|record| record.has_deferred()) =>
            {
                let (dividend, divisor) = (self.number_of(left), self.number_of(right));
                let next = self.w.add(divisor, 1);
                let is_usual = self.w.compare_with(IntCC::UnsignedGreaterThan, next, 1);
                self.require(is_usual)?;
                let number = match primitive {
                    Primitive::Divide => self.w.ins().sdiv(dividend, divisor),
                    _ => self.w.ins().srem(dividend, divisor),
                };
                self.integer_of(number)
            }
            Primitive::Divide | Primitive::Remainder => {
                self.require_at_least(a, 0)?;
                self.require_at_least(b, 1)?;
                let (dividend, divisor) = (self.number_of(left), self.number_of(right));
                let number = match primitive {
                    Primitive::Divide => self.w.ins().udiv(dividend, divisor),
                    _ => self.w.ins().urem(dividend, divisor),
                };
                self.integer_of(number)
            }
            Primitive::And => self.w.ins().band(left, right),
            Primitive::Or => self.w.ins().bor(left, right),
            Primitive::Xor => {
                let even = self.w.ins().bxor(left, right);
                self.w.add(even, 1)
            }
            _ => self.shift(primitive, left, right)?,
        };
        self.set_word(to, word, Fact::Integer);
        Ok(())
    }

    pub(super) fn with_constant(&mut self, primitive: Primitive, to: u32, a: u32, b: i32) -> Open {
        self.set(SCRATCH, Slot::of_constant(&b.into()));
        self.on_integers(primitive, to, a, SCRATCH)
    }

    /// Whether the instruction's funcon promises a result where the interpreter would defer.
    pub(super) fn is_primitive_wider(&self) -> bool {
        use Primitive::{TruncatingDivide, TruncatingRemainder, WrappingAdd, WrappingSubtract};
        let primitive = self
            .detail()
            .and_then(|detail| detail.funcon.as_ref()?.primitive);
        matches!(
            primitive,
            Some(WrappingAdd | WrappingSubtract | TruncatingDivide | TruncatingRemainder)
        )
    }

    fn without_overflow(&mut self, (result, overflows): (Word, Word)) -> Open<Word> {
        self.require(Test::Zero(overflows))?;
        Ok(result)
    }

    fn require_at_least(&mut self, register: u32, least: i64) -> Open {
        let holds = match self
            .constant(register)
            .and_then(|value| value.as_small_integer())
        {
            Some(number) => Test::Known(number >= least),
            None => {
                let word = self.word(register);
                self.w
                    .compare_with(IntCC::SignedGreaterThanOrEqual, word, 2 * least as u64)
            }
        };
        self.require(holds)
    }

    fn shift(&mut self, primitive: Primitive, word: Word, distance: Word) -> Open<Word> {
        let limit = self.w.constant(Value::wrapping(63).into_bits());
        self.require_below(distance, limit)?;
        let distance = self.number_of(distance);
        let shifted = match primitive {
            Primitive::ShiftLeft => {
                let even = self.w.add(word, -1);
                self.w.ins().ishl(even, distance)
            }
            Primitive::ShiftRightLogical => self.w.ins().ushr(word, distance),
            _ => self.w.ins().sshr(word, distance),
        };
        Ok(self.w.or(shifted, 1))
    }

    pub(super) fn convert_to_character(&mut self, to: u32, a: u32) -> Open {
        let (integer, limit) = (
            self.integer(a)?,
            self.w.constant(Value::wrapping(256).into_bits()),
        );
        self.require_below(integer, limit)?;
        let code_point = self.number_of(integer);
        self.set_character(to, code_point);
        Ok(())
    }

    pub(super) fn convert_to_code_point(&mut self, to: u32, a: u32) -> Open {
        let code_point = self.code_point(a)?;
        let word = self.integer_of(code_point);
        self.set_word(to, word, Fact::Integer);
        Ok(())
    }
}
