//! Moves the registers' values between the frame and the processor.

use super::Emitter;
use super::state::Slot;
use super::writer::{Word, address_of};
use crate::Value;
use crate::bytecode::Operand;
use crate::machine::BLANK;
use crate::native::effects::number;
use crate::native::facts::Fact;
use crate::native::locals::LocalSet;

/// A register beyond any frame, for a value on its way to a real one.
pub(super) const SCRATCH: u32 = u32::MAX;
/// From here on, registers beyond any frame stand for the statics.
const STATICS: u32 = 1 << 31;

pub(super) fn offset(register: u32) -> i32 {
    register as i32 * size_of::<u64>() as i32
}

impl Emitter<'_, '_, '_> {
    pub(super) fn fact(&self, register: u32) -> Fact {
        self.state.get(register).fact
    }

    pub(super) fn constant(&self, register: u32) -> Option<Value> {
        self.state.get(register).constant
    }

    pub(super) fn word(&mut self, register: u32) -> Word {
        let word = match self.state.get(register) {
            Slot {
                constant: Some(value),
                ..
            } => return self.w.constant(value.bits()),
            Slot {
                word: Some(word), ..
            } => return word,
            Slot {
                float: Some(float),
                is_stored: false,
                ..
            } => self.box_float(float),
            _ => self.w.load(self.state.frame, offset(register)),
        };
        self.state.learn(register, |slot| slot.word = Some(word));
        word
    }

    pub(super) fn set(&mut self, register: u32, slot: Slot) {
        *self.state.slot(register) = Slot {
            is_stored: false,
            ..slot
        };
        self.state.outdated |= self.region.locals.set([register]);
    }

    pub(super) fn set_word(&mut self, register: u32, word: Word, fact: Fact) {
        self.set(register, Slot::of_word(word, fact));
    }

    pub(super) fn copy(&mut self, to: u32, from: u32) {
        let slot = self.state.get(from);
        if slot.constant.is_none() && slot.float.is_none() {
            self.word(from);
        }
        self.set(to, self.state.get(from));
    }

    /// A static that has a value is a constant.
    pub(super) fn load_static(&mut self, to: u32, index: u32) {
        let value = &self.bridge.run.stack.statics()[index as usize];
        let slot = match value.is_identical(&Value::UNASSIGNED) {
            true => {
                let place = self.w.address(address_of(value));
                Slot::of_word(self.w.load(place, 0), Fact::Anything)
            }
            false => Slot::of_constant(value),
        };
        self.set(to, slot);
    }

    /// A register that holds the operand.
    pub(super) fn operand(&mut self, operand: Operand) -> u32 {
        match operand {
            Operand::Register(register) => number(register),
            Operand::Static(index) => {
                self.load_static(STATICS + index, index);
                STATICS + index
            }
        }
    }

    pub(super) fn operands(&mut self, operands: &[Operand]) -> Vec<u32> {
        operands
            .iter()
            .map(|&operand| self.operand(operand))
            .collect()
    }

    /// Makes the frame hold the register's value.
    pub(super) fn store(&mut self, register: u32) {
        if !self.state.get(register).is_stored {
            let word = self.word(register);
            self.write_to_frame(register, word);
            self.state.slot(register).is_stored = true;
        }
    }

    fn write_to_frame(&mut self, register: u32, word: Word) {
        self.w.store(self.state.frame, offset(register), word);
        self.state.outdated -= self.region.locals.set([register]);
        self.state.checkpoint = None;
    }

    /// Makes the frame below `top` fit to be read for roots: what is live, and nothing outdated.
    pub(super) fn store_roots(&mut self, live: LocalSet, top: u32) {
        let (locals, mut dead) = (&self.region.locals, self.state.outdated);
        dead -= live;
        for register in locals.members(live).filter(|&register| register < top) {
            self.store(register);
        }
        for register in locals.members(dead).filter(|&register| register < top) {
            let blank = self.w.constant(BLANK);
            self.write_to_frame(register, blank);
        }
    }

    pub(super) fn forget_all_but(&mut self, live: LocalSet) {
        let locals = &self.region.locals;
        self.state
            .slots
            .retain(|(register, _)| locals.contains(live, *register));
    }
}
