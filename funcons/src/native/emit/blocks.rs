//! Builds values from immutable fields, and takes them apart.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;

use super::registers::SCRATCH;
use super::state::Slot;
use super::words::{KIND, KIND_AND_LABEL, KIND_AND_LENGTH, field_offset};
use super::writer::{Heat, Test};
use super::{Closed, Emitter, Open};
use crate::Value;
use crate::bytecode::{Address, Op};
use crate::machine::{ABSENT, CONS};
use crate::native::facts::Fact;
use crate::terms::value::layout::LENGTH_SHIFT;
use crate::terms::value::{Kind, Tag};

impl Emitter<'_, '_, '_> {
    pub(super) fn make(&mut self, to: u32, tag: Tag, fields: &[u32]) -> Open {
        let tag = tag.with_length(fields.len());
        match fields.len() {
            0 => self.set(to, Slot::of_constant(&Value::immediate(tag))),
            Tag::LONG.. => return self.miss(),
            _ => {
                let bits = self.w.constant(tag.bits().into());
                let object = self.young(bits, fields)?;
                let fact = if tag.is(Kind::Sequence) {
                    Fact::Anything
                } else {
                    Fact::Exactly(tag)
                };
                self.set_word(to, object, fact);
            }
        }
        Ok(())
    }

    pub(super) fn build(&mut self, to: u32, tag: Tag) -> Open {
        let fields = self.detailed_operands()?;
        self.make(to, tag, &fields)
    }

    pub(super) fn cons(&mut self, to: u32, head: u32, tail: u32) -> Open {
        self.single_operands(&[head])?;
        let is_empty = self.is_identical(tail, &Value::NIL);
        self.word(tail);
        self.when(!is_empty, Heat::Hot, |this| {
            this.establish(tail, Fact::Exactly(CONS))
        })?;
        self.make(to, CONS, &[head, tail])
    }

    pub(super) fn wrap(&mut self, to: u32, tag: Tag, payload: u32) -> Open {
        self.single_operands(&[payload])?;
        let is_unit = self.is_identical(payload, &Value::UNIT);
        self.require(!is_unit)?;
        self.make(to, tag, &[payload])
    }

    /// A field that the register's value is known to have.
    pub(super) fn field(&mut self, from: u32, index: usize, fact: Fact) -> Slot {
        if let Some(field) = self
            .constant(from)
            .as_ref()
            .and_then(|block| block.fields().get(index))
        {
            return Slot::of_constant(field);
        }
        let object = self.word(from);
        Slot::of_word(self.w.load(object, field_offset(index)), fact)
    }

    /// Takes the fields of an object that has this many, or as many of them as are used.
    fn spread(&mut self, to: u32, from: u32, count: usize) {
        let live = self.region.live(self.next());
        let used = (0..count).filter(|&index| self.region.locals.contains(live, to + index as u32));
        let fields =
            Vec::from_iter(used.map(|index| (index, self.field(from, index, Fact::Single))));
        fields
            .into_iter()
            .for_each(|(index, field)| self.set(to + index as u32, field));
    }

    /// Goes on only if what is an object has a word at this index.
    pub(super) fn require_field(&mut self, from: u32, index: usize) -> Open {
        let is_long_enough = match self.fact(from) {
            _ if index >= Tag::LONG => Test::Known(false),
            Fact::Exactly(tag) => Test::Known(index < tag.length()),
            _ => {
                let tag = self.tag(from);
                let length = self.w.and(tag, KIND_AND_LENGTH ^ KIND);
                self.w.compare_with(
                    IntCC::UnsignedGreaterThan,
                    length,
                    (index as u64) << LENGTH_SHIFT,
                )
            }
        };
        self.require(is_long_enough)
    }

    /// A value that a closure has captured.
    pub(super) fn captured(&mut self, to: u32, closure: u32, index: usize) -> Open {
        const _: () = assert!(Kind::Function as u8 + 1 == Kind::Abstraction as u8);
        if !matches!(
            self.speculate(closure)?.object_kind(),
            Some(Kind::Function | Kind::Abstraction)
        ) {
            let is_object = self.is_object(closure);
            self.require(is_object)?;
            let tag = self.tag(closure);
            let kind = self.w.and(tag, KIND);
            let beyond = self.w.add(kind, -(Kind::Function as i64));
            let is_closure = self.w.compare_with(IntCC::UnsignedLessThan, beyond, 2);
            self.require(is_closure)?;
        }
        self.require_field(closure, index)?;
        let field = self.field(closure, index, Fact::Anything);
        self.set(to, field);
        Ok(())
    }

    /// A closure over the same captures as another, for the routine that `tag` names.
    pub(super) fn sibling(&mut self, to: u32, tag: Tag, closure: u32) -> Open {
        let origin = self.operands(self.detail().map_or(&[], |detail| &detail.operands));
        self.by_layout(closure, &self.layouts(), |this, own, _| {
            if own.label() == tag.label() {
                this.copy(to, closure);
                return Ok(());
            }
            let mut fields = this.fields(closure, own)?;
            fields
                .iter_mut()
                .zip(&origin)
                .for_each(|(field, origin)| *field = *origin);
            this.make(to, tag, &fields)
        })
    }

    /// Scratch registers with all the fields of a closure that is known to have this tag.
    pub(super) fn fields(&mut self, closure: u32, tag: Tag) -> Open<Vec<u32>> {
        self.require(Test::Known(tag.length() < Tag::LONG))?;
        let registers = Vec::from_iter((1..=tag.length() as u32).map(|index| SCRATCH - index));
        for (index, &register) in registers.iter().enumerate() {
            let field = self.field(closure, index, Fact::Anything);
            self.set(register, field);
        }
        Ok(registers)
    }

    /// Emits `found` for each layout that the instruction has met, given its tag and index.
    pub(super) fn by_layout(
        &mut self,
        from: u32,
        layouts: &[(Tag, u32)],
        found: impl Fn(&mut Self, Tag, u32) -> Open,
    ) -> Open {
        let Some((&(last, index), others)) = layouts.split_last() else {
            return self.miss();
        };
        let is_object = self.is_object(from);
        self.require(is_object)?;
        for &(tag, index) in others {
            let holds = self.has_tag(from, tag, u64::MAX);
            self.aside(holds, Heat::Hot, |this| {
                this.learn_fact(from, Fact::Exactly(tag));
                found(this, tag, index)?;
                this.goto(this.next())
            })?;
        }
        self.establish(from, Fact::Exactly(last))?;
        found(self, last, index)
    }

    pub(super) fn layouts(&self) -> Vec<(Tag, u32)> {
        self.record()
            .map_or(Vec::new(), |record| record.layouts.to_vec())
    }

    pub(super) fn select(&mut self, to: u32, from: u32) -> Open {
        self.by_layout(from, &self.layouts(), |this, _, index| {
            let field = this.field(from, index as usize, Fact::Single);
            this.set(to, field);
            Ok(())
        })
    }

    pub(super) fn look_up(&mut self, to: u32, from: u32, cache: u32) -> Open {
        let otherwise = self.code.caches[cache as usize].otherwise;
        let absent = |this: &mut Self| {
            let Some(otherwise) = otherwise else {
                return this.miss();
            };
            let otherwise = this.operand(otherwise);
            this.require_assigned(otherwise)?;
            this.copy(to, otherwise);
            Ok(())
        };
        if !matches!(self.likely(from), Fact::Exactly(_) | Fact::Object(_)) {
            let is_empty = self.is_identical(from, &crate::Map::new().into());
            self.aside(is_empty, Heat::Hot, |this| {
                absent(this).and_then(|()| this.goto(this.next()))
            })?;
        }
        self.by_layout(from, &self.layouts(), |this, _, index| {
            if index == ABSENT {
                return absent(this);
            }
            let field = this.field(from, index as usize, Fact::Anything);
            this.set(SCRATCH, field);
            if !this.speculate_on_result()? {
                let is_absent = this.is_identical(SCRATCH, &Value::NOTHING);
                this.require(!is_absent)?;
                this.learn_fact(SCRATCH, Fact::Single);
            }
            this.copy(to, SCRATCH);
            Ok(())
        })
    }

    pub(super) fn payload(&mut self, to: u32, from: u32) -> Open {
        let is_object = self.is_object(from);
        self.require(is_object)?;
        let is_whole = self.has_tag(
            from,
            Tag::new(Kind::Variant, 0).with_length(1),
            KIND_AND_LENGTH,
        );
        self.require(is_whole)?;
        self.spread(to, from, 1);
        Ok(())
    }

    pub(super) fn unpack_cons(&mut self, to: u32, from: u32, target: Address) -> Open {
        let is_object = self.is_object(from);
        self.aside(!is_object, Heat::Hot, |this| {
            let is_empty = this.is_identical(from, &Value::NIL);
            this.require(is_empty)?;
            this.learn_constant(from, &Value::NIL);
            this.goto_if(Test::Known(true), target).and(Err(Closed))
        })?;
        let is_cons = self.has_tag(from, CONS, u64::MAX);
        self.require(is_cons)?;
        self.learn_fact(from, Fact::Exactly(CONS));
        self.spread(to, from, 2);
        Ok(())
    }

    pub(super) fn jump_unless_nil(&mut self, a: u32, target: Address) -> Open {
        let is_empty = self.is_identical(a, &Value::NIL);
        self.aside(!is_empty, Heat::Hot, |this| {
            this.establish(a, Fact::Exactly(CONS))?;
            this.goto(target)
        })?;
        self.learn_constant(a, &Value::NIL);
        Ok(())
    }

    /// The target of the `Else` that follows the current instruction.
    fn otherwise(&mut self) -> Open<Address> {
        match self.code.ops[self.instruction.pc as usize + 1] {
            Op::Else { target, .. } => Ok(target),
            _ => self.miss(),
        }
    }

    /// Goes on with an object, and takes the `other` path with anything else.
    fn require_object(&mut self, from: u32, other: impl FnOnce(&mut Self) -> Open) -> Open {
        let is_object = self.is_object(from);
        if self.likely(from).is_object() == Some(true) {
            return self.require(is_object);
        }
        self.aside(!is_object, Heat::Hot, |this| other(this).and(Err(Closed)))
    }

    pub(super) fn unpack(&mut self, to: u32, from: u32, tag: Tag) -> Open {
        let target = self.otherwise()?;
        if tag.is(Kind::Vector) || !(1..Tag::LONG).contains(&tag.length()) {
            self.require(Test::Known((1..Tag::LONG).contains(&tag.length())))?;
            self.establish(from, Fact::Exactly(tag))?;
        } else {
            self.require_object(from, |this| this.goto_if(Test::Known(true), target))?;
            let holds = self.has_tag(from, tag, u64::MAX);
            self.goto_if(!holds, target)?;
            self.learn_fact(from, Fact::Exactly(tag));
        }
        self.spread(to, from, tag.length());
        Ok(())
    }

    pub(super) fn jump_unless_variant(&mut self, a: u32, tag: Tag, target: Address) -> Open {
        let constant = Value::immediate(tag);
        self.require_object(a, |this| {
            this.jump_unless_identical(a, &constant, target)?;
            this.goto(this.next())
        })?;
        let holds = self.has_tag(a, tag, KIND_AND_LABEL);
        self.goto_if(!holds, target)?;
        self.learn_fact(a, Fact::Object(Kind::Variant));
        Ok(())
    }

    pub(super) fn unpack_variant(&mut self, to: u32, from: u32, tag: Tag) -> Open {
        let target = self.otherwise()?;
        self.require_object(from, |this| {
            let is_bare = this.is_identical(from, &Value::immediate(tag));
            this.require(!is_bare)?;
            this.goto_if(Test::Known(true), target)
        })?;
        if self.region.contains(target) {
            let holds = self.has_tag(from, tag, KIND_AND_LABEL);
            self.goto_if(!holds, target)?;
        }
        self.components(to, from, tag, u64::MAX)
    }

    pub(super) fn unpack_payload(&mut self, to: u32, from: u32, count: usize) -> Open {
        let is_object = self.is_object(from);
        self.require(is_object)?;
        self.components(
            to,
            from,
            Tag::new(Kind::Variant, 0).with_length(count),
            KIND_AND_LENGTH,
        )
    }

    /// Takes the tuple of a variant that agrees with `tag` in `mask`, whether it is inline or not.
    fn components(&mut self, to: u32, from: u32, tag: Tag, mask: u64) -> Open {
        let count = tag.length();
        self.require(Test::Known((1..Tag::LONG).contains(&count)))?;
        let apart = |this: &mut Self| {
            let payload = this.field(from, 0, Fact::Single);
            this.set(SCRATCH, payload);
            this.establish(
                SCRATCH,
                Fact::Exactly(Tag::new(Kind::Tuple, 0).with_length(count)),
            )?;
            this.spread(to, SCRATCH, count);
            this.goto(this.next())
        };
        if count == 1 || self.layouts().iter().any(|(seen, _)| seen.length() == 1) {
            let is_apart = self.has_tag(from, tag.with_length(1), mask);
            self.aside(is_apart, Heat::Hot, apart)?;
        }
        let is_inline = if count == 1 {
            Test::Known(false)
        } else {
            self.has_tag(from, tag, mask)
        };
        self.require(is_inline)?;
        self.learn_fact(
            from,
            if mask == u64::MAX {
                Fact::Exactly(tag)
            } else {
                Fact::Object(Kind::Variant)
            },
        );
        self.spread(to, from, count);
        Ok(())
    }

    pub(super) fn is_datatype(&mut self, a: u32) -> Open<Test> {
        if let Some(kind) = self.speculate(a)?.kind() {
            return Ok(Test::Known(kind.is_datatype()));
        }
        let kinds = Kind::ALL.iter().filter(|kind| kind.is_datatype());
        let set = self
            .w
            .constant(kinds.fold(0, |set, &kind| set | 1 << kind as u32));
        let tag = self.any_tag(a)?;
        let kind = self.w.and(tag, KIND);
        let shifted = self.w.ins().ushr(set, kind);
        Ok(Test::NonZero(self.w.and(shifted, 1)))
    }
}
