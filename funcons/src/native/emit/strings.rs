//! The characters of strings, and of the strings in variables.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;

use super::registers::SCRATCH;
use super::words::{TAG_SHIFT, field_offset};
use super::writer::{Heat, TRUSTED, Test, Word, address_of};
use super::{Emitter, Open};
use crate::native::facts::Fact;
use crate::native::services;
use crate::native::shared::{Cause, NAMES};
use crate::terms::value::Kind;
use crate::terms::value::layout::{LABEL_SHIFT, TYPED_CELLS};

pub(super) const BYTES: Fact = Fact::Object(Kind::Bytes);

impl Emitter<'_, '_, '_> {
    /// An object with the string's length and then its bytes: itself, or a copy if it is interned.
    fn string(&mut self, register: u32) -> Open<Word> {
        if let Some(name) = self
            .constant(register)
            .filter(|value| value.kind() == Kind::Name)
        {
            let copy = services::name_bytes(self.bridge, std::mem::ManuallyDrop::new(name));
            return Ok(self.w.constant(copy));
        }
        self.speculate(register)?;
        let (is_object, word) = (self.is_object(register), self.word(register));
        let own = |this: &mut Self| this.establish(register, BYTES).and(Ok(word));
        self.either(is_object, Heat::Hot, own, |this| {
            let label = this.w.shift_right(word, TAG_SHIFT + LABEL_SHIFT);
            let (table, index) = (
                this.w.address(address_of(&this.bridge.shared.names)),
                this.w.and(label, NAMES as u64 - 1),
            );
            let entry = this.w.element(table, index, size_of::<[u64; 2]>().ilog2());
            let name = this.w.load(entry, 0);
            let is_other = this.w.compare(IntCC::NotEqual, name, word);
            let find = |this: &mut Self| {
                let copy = this.serve_rarely(services::name_bytes as *const (), [word, word]);
                this.require(Test::NonZero(copy)).and(Ok(copy))
            };
            this.either(is_other, Heat::Cold, find, |this| {
                Ok(this.w.load(entry, size_of::<u64>() as i32))
            })
        })
    }

    /// 1 if two strings that are objects are equal, and otherwise 0.
    pub(super) fn are_same_bytes(&mut self, a: u32, b: u32) -> Open<Word> {
        self.establish(a, BYTES)?;
        self.establish(b, BYTES)?;
        let strings = [self.word(a), self.word(b)];
        let [length, other] = strings.map(|string| self.w.load(string, field_offset(0)));
        let differ = self.w.compare(IntCC::NotEqual, length, other);
        self.either(
            differ,
            Heat::Hot,
            |this| Ok(this.w.constant(0)),
            |this| {
                let last = this.w.add(length, -1);
                let is_one_word =
                    this.w
                        .compare_with(IntCC::UnsignedLessThan, last, size_of::<u64>() as u64);
                let by_word = |this: &mut Self| {
                    let [a, b] = strings.map(|string| this.w.load(string, field_offset(1)));
                    let are_same = this.w.ins().icmp(IntCC::Equal, a, b);
                    Ok(this.w.ins().uextend(I64, are_same))
                };
                this.either(is_one_word, Heat::Hot, by_word, |this| {
                    this.ask(services::equal as *const (), strings[0], strings[1])
                })
            },
        )
    }

    /// Reads the content of a variable into [`SCRATCH`], for the current instruction alone.
    pub(super) fn string_in(&mut self, variable: u32) -> Open<u32> {
        self.establish(variable, Fact::variable(TYPED_CELLS))?;
        let object = self.word(variable);
        let content = self.w.load(object, field_offset(0));
        self.set_word(SCRATCH, content, Fact::Single);
        Ok(SCRATCH)
    }

    pub(super) fn string_length(&mut self, to: u32, from: u32) -> Open {
        let string = self.string(from)?;
        let length = self.w.load(string, field_offset(0));
        let word = self.integer_of(length);
        self.set_word(to, word, Fact::Integer);
        Ok(())
    }

    /// The address of the byte at an index that is in range, less the offset of the first.
    fn byte(&mut self, string: Word, index: u32) -> Open<Word> {
        let integer = self.integer(index)?;
        let (index, length) = (
            self.number_of(integer),
            self.w.load(string, field_offset(0)),
        );
        self.require_below(index, length)?;
        Ok(self.w.ins().iadd(string, index))
    }

    pub(super) fn string_element(&mut self, to: u32, from: u32, index: u32) -> Open {
        let string = self.string(from)?;
        let place = self.byte(string, index)?;
        let byte = self.w.ins().uload8(I64, TRUSTED, place, field_offset(1));
        self.set_character(to, byte);
        Ok(())
    }

    pub(super) fn assign_byte(&mut self, variable: u32, index: u32, character: u32) -> Open {
        let content = self.string_in(variable)?;
        self.establish(content, BYTES)?;
        let cells = self.word(variable);
        let is_young = self.is_young(cells);
        self.require(!is_young)?;
        let string = self.word(content);
        let (place, code_point) = (self.byte(string, index)?, self.code_point(character)?);
        let is_byte = self
            .w
            .compare_with(IntCC::UnsignedLessThan, code_point, 256);
        self.require(is_byte)?;
        // The interpreter may be able to release the other owners, where a funcon would copy.
        let owners = self.count(string);
        let is_shared = !self.w.equals(owners, 1);
        self.leave_if(is_shared, Cause::Planned)?;
        self.w
            .ins()
            .istore8(TRUSTED, code_point, place, field_offset(1));
        self.note_effect();
        Ok(())
    }
}
