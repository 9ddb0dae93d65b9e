//! Tests and takes apart the word of a value, as `terms/value/word.rs` lays it out.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::state::Slot;
use super::writer::{Heat, TRUSTED, Test, Word};
use super::{Emitter, Open};
use crate::Value;
use crate::native::facts::Fact;
use crate::terms::value::layout::{IMMEDIATE_BITS, KIND_MASK, LABEL_SHIFT, LOW_BITS};
use crate::terms::value::{Kind, Tag};

/// Where an object's tag is, after its count.
pub(super) const TAG_OFFSET: i32 = 4;
/// Where the tag is in the word of a block without fields.
pub(super) const TAG_SHIFT: u32 = 32;
/// The bits of a tag that say its kind; and its kind and length; and its kind and label.
pub(super) const KIND: u64 = KIND_MASK as u64;
pub(super) const KIND_AND_LENGTH: u64 = (1 << LABEL_SHIFT) - 1;
pub(super) const KIND_AND_LABEL: u64 = !KIND_AND_LENGTH | KIND;

/// Where an object's word with this index is.
pub(super) fn field_offset(index: usize) -> i32 {
    (1 + index as i32) * size_of::<u64>() as i32
}

impl Emitter<'_, '_, '_> {
    pub(super) fn is_object(&mut self, register: u32) -> Test {
        if let Some(known) = self.fact(register).is_object() {
            return Test::Known(known);
        }
        let word = self.word(register);
        self.w.matches(word, LOW_BITS, 0)
    }

    pub(super) fn is_identical(&mut self, register: u32, value: &Value) -> Test {
        let Slot { constant, fact, .. } = self.state.get(register);
        match constant {
            Some(constant) => Test::Known(constant.is_identical(value)),
            None if fact.is_specific() && !Fact::of(value).implies(fact) => Test::Known(false),
            None => {
                let word = self.word(register);
                self.w.equals(word, value.bits())
            }
        }
    }

    pub(super) fn learn_constant(&mut self, register: u32, value: &Value) {
        let learn =
            |slot: &mut Slot| (slot.fact, slot.constant) = (Fact::of(value), Some(value.clone()));
        self.state.learn(register, learn);
    }

    pub(super) fn learn_fact(&mut self, register: u32, fact: Fact) {
        if !self.fact(register).implies(fact) {
            self.state.learn(register, |slot| slot.fact = fact);
        }
    }

    pub(super) fn read_tag(&mut self, object: Word) -> Word {
        self.w.ins().uload32(TRUSTED, object, TAG_OFFSET)
    }

    /// The tag of what is an object. The label of cells may be out of date.
    pub(super) fn tag(&mut self, register: u32) -> Word {
        match self.state.get(register) {
            Slot {
                fact: Fact::Exactly(tag),
                ..
            } => self.w.constant(tag.bits().into()),
            Slot { tag: Some(tag), .. } => tag,
            _ => {
                let object = self.word(register);
                let tag = self.read_tag(object);
                self.state.learn(register, |slot| slot.tag = Some(tag));
                tag
            }
        }
    }

    /// Whether the tag of what is an object agrees with `wanted` in the bits of `mask`.
    pub(super) fn has_tag(&mut self, register: u32, wanted: Tag, mask: u64) -> Test {
        let (fact, bits) = (self.fact(register), u64::from(wanted.bits()) & mask);
        match (fact, fact.object_kind()) {
            (Fact::Exactly(tag), _) => Test::Known(u64::from(tag.bits()) & mask == bits),
            (_, Some(kind)) if mask == KIND || kind != wanted.kind() => {
                Test::Known(kind == wanted.kind())
            }
            _ => {
                let tag = self.tag(register);
                self.w.matches(tag, mask, bits)
            }
        }
    }

    /// The tag of an object or of a block without fields, and that of an integer for anything else.
    pub(super) fn any_tag(&mut self, register: u32) -> Open<Word> {
        let (is_object, word) = (self.is_object(register), self.word(register));
        let is_block = matches!(self.fact(register), Fact::Immediate(_));
        self.either(
            is_object,
            Heat::Hot,
            |this| Ok(this.tag(register)),
            |this| {
                let is_other = match is_block {
                    true => Test::Known(false),
                    false => !this.w.matches(word, LOW_BITS, IMMEDIATE_BITS),
                };
                let other = |this: &mut Self| Ok(this.w.constant(Kind::Integer as u64));
                this.either(is_other, Heat::Cold, other, |this| {
                    Ok(this.w.shift_right(word, TAG_SHIFT))
                })
            },
        )
    }

    /// Goes on only if the fact holds of the register.
    pub(super) fn establish(&mut self, register: u32, fact: Fact) -> Open {
        let Slot {
            fact: known,
            constant,
            ..
        } = self.state.get(register);
        if known.implies(fact) {
            return Ok(());
        }
        if constant.is_some() || (known.is_specific() && !fact.implies(known)) {
            return self.miss();
        }
        let word = self.word(register);
        let holds = match fact {
            Fact::Anything => Test::Known(true),
            Fact::Single => {
                let is_object = self.is_object(register);
                let (sequence, is_empty) = (
                    Tag::new(Kind::Sequence, 0),
                    self.is_identical(register, &Value::NOTHING),
                );
                self.require(!is_empty)?;
                self.when(is_object, Heat::Hot, |this| {
                    let is_sequence = this.has_tag(register, sequence, KIND);
                    this.require(!is_sequence)
                })?;
                Test::Known(true)
            }
            Fact::Integer => Test::NonZero(self.w.and(word, 1)),
            Fact::Float => return self.float(register).map(drop),
            Fact::Immediate(kind) => {
                let bits = Value::immediate(Tag::new(kind, 0)).into_bits();
                self.w.matches(word, KIND << TAG_SHIFT | LOW_BITS, bits)
            }
            Fact::Object(kind) => self.object_with(register, Tag::new(kind, 0), KIND)?,
            Fact::Exactly(tag) if tag.is(Kind::Variable) => {
                self.object_with(register, tag, KIND_AND_LENGTH)?
            }
            Fact::Exactly(tag) => self.object_with(register, tag, u64::MAX)?,
            Fact::PlainArray => {
                self.establish(register, Fact::Object(Kind::Array))?;
                let heading = self.w.load(word, field_offset(0));
                !self.w.matches(heading, LOW_BITS, 0)
            }
        };
        self.require(holds)?;
        self.learn_fact(register, fact);
        Ok(())
    }

    fn object_with(&mut self, register: u32, tag: Tag, mask: u64) -> Open<Test> {
        let is_object = self.is_object(register);
        self.require(is_object)?;
        Ok(self.has_tag(register, tag, mask))
    }

    /// What the current instruction has always met in a register, unless more is known already.
    pub(super) fn likely(&self, register: u32) -> Fact {
        let known = self.fact(register);
        let seen = self.record().and_then(|record| record.operand(register));
        let is_better = |seen: &Fact| {
            seen.is_specific() && seen.implies(known) && self.constant(register).is_none()
        };
        seen.filter(is_better).unwrap_or(known)
    }

    /// Goes on only if the register is as it has always been, and gives what is then known.
    pub(super) fn speculate(&mut self, register: u32) -> Open<Fact> {
        self.establish(register, self.likely(register))?;
        Ok(self.fact(register))
    }

    /// Goes on only if the register holds no sequence.
    pub(super) fn single(&mut self, register: u32) -> Open {
        if self.fact(register) == Fact::Anything {
            self.speculate(register)?;
        }
        self.establish(register, Fact::Single)
    }

    /// The word of a small integer, which is twice the number plus one.
    pub(super) fn integer(&mut self, register: u32) -> Open<Word> {
        self.establish(register, Fact::Integer)?;
        Ok(self.word(register))
    }

    pub(super) fn number_of(&mut self, integer: Word) -> Word {
        self.w.ins().sshr_imm_u(integer, 1)
    }

    pub(super) fn integer_of(&mut self, number: Word) -> Word {
        let doubled = self.w.shift_left(number, 1);
        self.w.add(doubled, 1)
    }

    /// The code point of a character.
    pub(super) fn code_point(&mut self, register: u32) -> Open<Word> {
        self.establish(register, Fact::CHARACTER)?;
        let word = self.word(register);
        Ok(self.w.shift_right(word, TAG_SHIFT + LABEL_SHIFT))
    }

    pub(super) fn set_character(&mut self, to: u32, code_point: Word) {
        let label = self.w.shift_left(code_point, TAG_SHIFT + LABEL_SHIFT);
        let word = self.w.or(label, Value::from('\0').into_bits());
        self.set_word(to, word, Fact::CHARACTER);
    }

    /// Goes on only if one small integer is a natural number below another.
    pub(super) fn require_below(&mut self, index: Word, limit: Word) -> Open {
        let is_below = self.w.compare(IntCC::UnsignedLessThan, index, limit);
        self.require(is_below)
    }
}
