//! The shortcuts of funcons, and memos of the costly ones.

use std::mem::offset_of;

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;

use super::words::KIND_AND_LABEL;
use super::writer::{Heat, Test, Word, address_of};
use super::{Emitter, Open};
use crate::native::facts::Fact;
use crate::native::services;
use crate::native::shared::{ARGUMENTS, MEMOS, Memo};
use crate::registry::Shortcut;

/// An odd number whose products have the bits of the other factor well mixed in their upper part.
const MIXER: i64 = 0x61c8_8647;

impl Emitter<'_, '_, '_> {
    pub(super) fn part(&mut self, to: u32, from: u32, number: u16) -> Open {
        let shortcut = &self.code.shortcuts[usize::from(number)].1;
        if let &Shortcut::Field(tag, index) = shortcut {
            self.speculate(from)?;
            self.establish(from, Fact::Object(tag.kind()))?;
            let is_labelled = self.has_tag(
                from,
                tag,
                if tag.length() == 0 {
                    KIND_AND_LABEL
                } else {
                    u64::MAX
                },
            );
            self.require(is_labelled)?;
            self.require_field(from, index)?;
            let field = self.field(from, index, Fact::Single);
            self.set(to, field);
            return Ok(());
        }
        let part = self.remembered_if_costly(&[from], |this| {
            let arguments = [this.w.address(address_of(shortcut)), this.word(from)];
            Ok(this.call_rust(services::part as *const (), &arguments))
        })?;
        self.set_word(to, part, Fact::Anything);
        Ok(())
    }

    pub(super) fn shortcut(&mut self, to: u32, number: u16) -> Open {
        let operands = self.detailed_operands()?;
        self.require(Test::Known(operands.len() <= ARGUMENTS))?;
        let result = self.remembered_if_costly(&operands, |this| {
            let [start, count] = this.pass(&operands);
            let shortcut = this
                .w
                .address(address_of(&this.code.shortcuts[usize::from(number)].1));
            Ok(this.serve(services::shortcut as *const (), &[shortcut, start, count]))
        })?;
        self.set_word(to, result, Fact::Single);
        Ok(())
    }

    /// What `call` gives for the operands. It gives 0 if the shortcut does not apply.
    fn remembered_if_costly(
        &mut self,
        operands: &[u32],
        call: impl FnOnce(&mut Self) -> Open<Word>,
    ) -> Open<Word> {
        let call = |this: &mut Self| {
            let result = call(this)?;
            this.require(Test::NonZero(result)).and(Ok(result))
        };
        let funcon = self.detail().and_then(|detail| detail.funcon.as_ref());
        match funcon.filter(|funcon| {
            funcon.is_shortcut_costly && operands.len() <= Memo::default().arguments.len()
        }) {
            Some(funcon) => self.remembered(1 + funcon.name().number(), operands, call),
            None => call(self),
        }
    }

    /// What `compute` gives for the operands, or gave for the same `function` and words lately.
    pub(super) fn remembered(
        &mut self,
        function: u32,
        operands: &[u32],
        compute: impl FnOnce(&mut Self) -> Open<Word>,
    ) -> Open<Word> {
        let (shared, words) = (
            self.bridge.shared,
            Vec::from_iter(operands.iter().map(|&operand| self.word(operand))),
        );
        let function = u64::from(function) * ARGUMENTS as u64 + words.len() as u64;
        let era = self.w.load_from(&shared.era);
        let key = self.w.or(era, function);
        let mut sum = self.w.constant(function << 3);
        words
            .iter()
            .for_each(|&word| sum = self.w.ins().iadd(sum, word));
        // The label of a name is at the top of its word.
        let upper = self.w.shift_right(sum, 39);
        let folded = self.w.ins().bxor(sum, upper);
        let mixed = self.w.ins().imul_imm_s(folded, MIXER);
        let hash = self.w.shift_right(mixed, 25);
        let (table, index) = (
            self.w.address(address_of(&*shared.memos)),
            self.w.and(hash, MEMOS as u64 - 1),
        );
        let memo = self.w.element(table, index, size_of::<Memo>().ilog2());

        let places = (offset_of!(Memo, arguments) as i32..).step_by(size_of::<u64>());
        let expected = Vec::from_iter(
            [(offset_of!(Memo, key) as i32, key)]
                .into_iter()
                .chain(places.zip(words)),
        );
        let (absent, end) = (self.w.block(Heat::Hot), self.w.block(Heat::Hot));
        for &(place, word) in &expected {
            let found = self.w.load(memo, place);
            let differs = self.w.compare(IntCC::NotEqual, found, word);
            self.w.branch_off(differs, absent);
        }
        let result = self.w.load(memo, offset_of!(Memo, result) as i32);
        self.w.jump(end, &[result]);
        _ = self.within(absent, |this| {
            let result = compute(this)?;
            expected
                .iter()
                .for_each(|&(place, word)| this.w.store(memo, place, word));
            this.w.store(memo, offset_of!(Memo, result) as i32, result);
            this.w.jump(end, &[result]);
            Open::Ok(())
        });
        self.w.switch_to(end);
        Ok(self.w.parameter(end, I64))
    }
}
