//! Makes objects in the nursery, and counts references where they have to be counted.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{InstBuilder, TrapCode};

use super::words::field_offset;
use super::writer::{Heat, TRUSTED, Test, Word};
use super::{Emitter, Open};
use crate::native::services;
use crate::terms::value::layout::YOUNG;
use crate::terms::value::nursery::{KEPT, Lane};

impl Emitter<'_, '_, '_> {
    /// The address of a lane's next entry, which is then taken.
    fn take_entry(&mut self, lane: usize) -> Open<Word> {
        let (base, start) = (
            self.w.address(self.surroundings.lanes),
            lane * size_of::<Lane>(),
        );
        let [next, end] =
            [offset_of!(Lane, next), offset_of!(Lane, end)].map(|at| (start + at) as i32);
        let (entry, limit) = (self.w.load(base, next), self.w.load(base, end));
        let is_full = self.w.compare(IntCC::Equal, entry, limit);
        let extend = |this: &mut Self| {
            let lane = this.w.address(lane);
            this.serve_rarely(services::extend_lane as *const (), [lane, lane]);
            Ok(this.w.load(base, next))
        };
        let entry = self.either(is_full, Heat::Cold, extend, |_| Ok(entry))?;
        let after = self.w.add(entry, size_of::<u64>() as i64);
        self.w.store(base, next, after);
        Ok(entry)
    }

    /// A young object. The tag has the number of its parts, from 1 to below `Tag::LONG`.
    pub(super) fn young(&mut self, tag: Word, parts: &[u32]) -> Open<Word> {
        let words = Vec::from_iter(parts.iter().map(|&part| self.word(part)));
        self.young_of_words(tag, &words)
    }

    pub(super) fn young_of_words(&mut self, tag: Word, words: &[Word]) -> Open<Word> {
        let entry = self.take_entry(words.len())?;
        let (object, upper) = (self.w.load(entry, 0), self.w.shift_left(tag, u32::BITS));
        let header = self.w.or(upper, YOUNG.into());
        self.w.store(object, 0, header);
        for (index, &word) in words.iter().enumerate() {
            self.w.store(object, field_offset(index), word);
        }
        Ok(object)
    }

    /// Gives one unit of an object's count to the nursery, until the next release.
    pub(super) fn keep(&mut self, object: Word) -> Open {
        let entry = self.take_entry(KEPT)?;
        self.w.store(entry, 0, object);
        Ok(())
    }

    pub(super) fn count(&mut self, object: Word) -> Word {
        self.w.ins().load(I32, TRUSTED, object, 0)
    }

    pub(super) fn is_young(&mut self, object: Word) -> Test {
        const _: () = assert!(YOUNG as i32 == i32::MIN);
        let count = self.count(object);
        self.w.compare_with(IntCC::SignedLessThan, count, 0)
    }

    /// Adds an owner, as `Value::clone` does.
    pub(super) fn own(&mut self, object: Word) {
        let count = self.count(object);
        let count = self.w.add(count, 1);
        self.w.store(object, 0, count);
        let owners = self.w.and(count, (!YOUNG).into());
        self.w.ins().trapz(owners, TrapCode::INTEGER_OVERFLOW);
    }

    /// Takes an owner from an object that registers may still be borrowing.
    pub(super) fn disown(&mut self, object: Word) -> Open {
        let (count, is_young) = (self.count(object), self.is_young(object));
        let at_once = |this: &mut Self| {
            let count = this.w.add(count, -1);
            this.w.store(object, 0, count);
            Ok(object)
        };
        self.either(is_young, Heat::Hot, at_once, |this| {
            this.keep(object).and(Ok(object))
        })
        .map(drop)
    }
}
