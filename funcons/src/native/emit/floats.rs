//! Arithmetic on floats, which are plain numbers until they are stored.

use cranelift_codegen::ir::condcodes::FloatCC;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{InstBuilder, MemFlagsData};

use super::state::Slot;
use super::words::field_offset;
use super::writer::{Heat, Test, Word};
use super::{Emitter, Open};
use crate::Primitive;
use crate::machine::TRUNCATED;
use crate::native::facts::Fact;
use crate::native::services;
use crate::terms::value::layout::{FLOAT_BIAS, FLOAT_BITS, FLOAT_ROTATION, LOW_BITS};
use crate::terms::value::{Kind, Tag};

/// The tag of a binary64 float that does not fit in a word.
const OBJECT: Tag = Tag::new(Kind::Float, 0).with_length(1);

impl Emitter<'_, '_, '_> {
    fn is_inline_float(&mut self, word: Word) -> Test {
        let aligned = self.w.add(word, -(FLOAT_BITS as i64));
        self.w.matches(aligned, LOW_BITS, 0)
    }

    /// The number of a float. One in an object is a miss, until the run is known to have such.
    pub(super) fn float(&mut self, register: u32) -> Open<Word> {
        let slot = self.state.get(register);
        if let Some(number) = slot.constant.and_then(|value| value.as_float()) {
            return Ok(self.w.ins().f64const(number));
        }
        if let Some(float) = slot.float {
            return Ok(float);
        }
        let word = self.word(register);
        let mut is_inline = self.is_inline_float(word);
        if !self.profile.has_float_objects {
            self.require(is_inline)?;
            is_inline = Test::Known(true);
        }
        let from_object = |this: &mut Self| {
            let is_object = this.w.matches(word, LOW_BITS, 0);
            this.require(is_object)?;
            let tag = this.read_tag(word);
            let is_float = this.w.equals(tag, OBJECT.bits().into());
            this.require(is_float)?;
            Ok(this.w.load(word, field_offset(0)))
        };
        let bits = self.either(!is_inline, Heat::Cold, from_object, |this| {
            let biased = this.w.ins().rotr_imm_u(word, i64::from(FLOAT_ROTATION));
            Ok(this.w.add(biased, FLOAT_BIAS.wrapping_neg() as i64))
        })?;
        let float = self.w.ins().bitcast(F64, MemFlagsData::new(), bits);
        self.state.learn(register, |slot| {
            (slot.fact, slot.float) = (Fact::Float, Some(float))
        });
        Ok(float)
    }

    pub(super) fn box_float(&mut self, float: Word) -> Word {
        let bits = self.w.ins().bitcast(I64, MemFlagsData::new(), float);
        let biased = self.w.add(bits, FLOAT_BIAS as i64);
        let word = self.w.ins().rotl_imm_u(biased, i64::from(FLOAT_ROTATION));
        let needs_object = !self.is_inline_float(word);
        let boxed = |this: &mut Self| {
            if !this.profile.has_float_objects {
                return Ok(this.serve_rarely(services::box_float as *const (), [bits, bits]));
            }
            let tag = this.w.constant(OBJECT.bits().into());
            this.young_of_words(tag, &[bits])
        };
        self.either(needs_object, Heat::Cold, boxed, |_| Ok(word))
            .unwrap_or(word)
    }

    pub(super) fn on_floats(&mut self, primitive: Primitive, to: u32, a: u32, b: u32) -> Open {
        let (a, b) = (self.float(a)?, self.float(b)?);
        let ins = self.w.ins();
        let float = match primitive {
            Primitive::FloatAdd => ins.fadd(a, b),
            Primitive::FloatSubtract => ins.fsub(a, b),
            Primitive::FloatMultiply => ins.fmul(a, b),
            Primitive::FloatDivide => ins.fdiv(a, b),
            Primitive::FloatNegate => ins.fneg(a),
            Primitive::FloatAbsolute => ins.fabs(a),
            _ => ins.sqrt(a),
        };
        self.set(to, Slot::of_float(float));
        Ok(())
    }

    pub(super) fn convert_to_float(&mut self, to: u32, a: u32) -> Open {
        let integer = self.integer(a)?;
        let number = self.number_of(integer);
        let float = self.w.ins().fcvt_from_sint(F64, number);
        self.set(to, Slot::of_float(float));
        Ok(())
    }

    pub(super) fn truncate(&mut self, to: u32, a: u32) -> Open {
        let (float, limit) = (self.float(a)?, self.w.ins().f64const(TRUNCATED));
        let size = self.w.ins().fabs(float);
        let fits = self.w.ins().fcmp(FloatCC::LessThan, size, limit);
        self.require(Test::NonZero(fits))?;
        let number = self.w.ins().fcvt_to_sint_sat(I64, float);
        let word = self.integer_of(number);
        self.set_word(to, word, Fact::Integer);
        Ok(())
    }
}
