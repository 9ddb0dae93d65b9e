//! Calls into Rust: services, funcons, and the interpreter for one instruction.

use cranelift_codegen::ir::InstBuilder;
use cranelift_codegen::isa::CallConv;

use super::registers::SCRATCH;
use super::state::Slot;
use super::writer::{Heat, Test, Word, address_of};
use super::{Closed, Emitter, Open};
use crate::bytecode::{Detail, Outcome};
use crate::ir::Count;
use crate::native::effects::number;
use crate::native::facts::Fact;
use crate::native::services;
use crate::native::shared::{ARGUMENTS, Cause};
use crate::{Funcon, Value};

impl<'e> Emitter<'e, '_, '_> {
    /// Calls a service that needs only its arguments.
    pub(super) fn call_rust(&mut self, service: *const (), arguments: &[Word]) -> Word {
        let service = self.w.address(service.expose_provenance());
        let [result] = self.w.call(self.surroundings.rust, service, arguments);
        result
    }

    /// Calls a service that takes the bridge first.
    pub(super) fn serve(&mut self, service: *const (), arguments: &[Word]) -> Word {
        let bridge = self.w.address(address_of(self.bridge));
        self.call_rust(service, &[&[bridge], arguments].concat())
    }

    /// As `serve`. It takes longer, but spares the processor's registers for the usual path.
    pub(super) fn serve_rarely(&mut self, service: *const (), [a, b]: [Word; 2]) -> Word {
        let stub = self.w.address(self.surroundings.stubs.preserving.address());
        let service = self.w.address(service.expose_provenance());
        let [] = self.w.call(CallConv::PreserveAll, stub, &[service, a, b]);
        self.w.load_from(&self.bridge.shared.answer)
    }

    pub(super) fn detail(&self) -> Option<&'e Detail> {
        self.code.detail(self.instruction.pc as usize)
    }

    /// Goes on only if none of the instruction's operands in these registers is a sequence.
    pub(super) fn single_operands(&mut self, registers: &[u32]) -> Open {
        let may_splice = self.detail().is_none_or(|detail| detail.may_splice);
        registers
            .iter()
            .filter(|_| may_splice)
            .try_for_each(|&register| self.single(register))
    }

    /// Registers with the operands that the instruction's detail lists.
    pub(super) fn detailed_operands(&mut self) -> Open<Vec<u32>> {
        let registers = self.operands(self.detail().map_or(&[], |detail| &detail.operands));
        self.single_operands(&registers)?;
        Ok(registers)
    }

    /// The address and the number of the arguments, once they are side by side.
    pub(super) fn pass(&mut self, registers: &[u32]) -> [Word; 2] {
        let words = Vec::from_iter(registers.iter().map(|&register| self.word(register)));
        let start = self.w.address(address_of(&self.bridge.shared.arguments));
        for (word, index) in words.into_iter().zip(0..) {
            self.w.store(start, index * size_of::<u64>() as i32, word);
        }
        [start, self.w.address(registers.len())]
    }

    /// Whether the instruction's funcon can be given its operands without the interpreter.
    pub(super) fn can_apply(&self) -> bool {
        self.detail().is_some_and(|detail| {
            detail.funcon.is_some() && !detail.may_splice && detail.operands.len() <= ARGUMENTS
        })
    }

    /// Does the instruction by its funcon.
    pub(super) fn apply_funcon(&mut self) -> Open {
        let Some(
            detail @ Detail {
                funcon: Some(funcon),
                ..
            },
        ) = self.detail()
        else {
            return self.miss();
        };
        let operands = self.operands(&detail.operands);
        let ([start, count], pc) = (
            self.pass(&operands),
            self.w.constant(self.instruction.pc.into()),
        );
        let address = self.w.address(address_of::<Funcon>(funcon));
        let result = self.serve(services::apply as *const (), &[address, pc, start, count]);
        self.after_rust(result)?;
        let is_single =
            matches!(detail.expected, Some((Count::One, _))) || funcon.gives_one_value();
        self.set_word(
            SCRATCH,
            result,
            if is_single {
                Fact::Single
            } else {
                Fact::Anything
            },
        );
        match detail.outcome {
            Outcome::Discard => {}
            Outcome::Set(to) => self.copy(number(to), SCRATCH),
            Outcome::Jump { when, target } => {
                let jumps = self.is_identical(SCRATCH, &Value::from(when));
                self.aside(jumps, Heat::Hot, |this| this.goto(target))?;
            }
        }
        Ok(())
    }

    /// Has the interpreter do the instruction.
    pub(super) fn step(&mut self) -> Open {
        let (pc, effects) = (self.instruction.pc, &self.node().effects);
        effects
            .reads
            .iter()
            .for_each(|&register| self.store(register));
        // It may jump without writing these, so the frame must be right for them either way.
        let written = effects.writes.clone().filter(|_| !effects.jumps.is_empty());
        written.for_each(|register| self.store(register));
        let arguments = [self.state.frame, self.w.constant(pc.into())];
        let next = self.serve(services::step as *const (), &arguments);
        self.after_rust(next)?;
        effects
            .writes
            .clone()
            .for_each(|register| *self.state.slot(register) = Slot::IN_FRAME);
        let mut targets = Vec::from_iter(effects.jumps.iter().copied().chain(effects.next));
        targets.sort_unstable();
        targets.dedup();
        let last = targets.pop().ok_or(Closed)?;
        for target in targets {
            let is_next = self.w.equals(next, target.into());
            self.aside(is_next, Heat::Hot, |this| this.goto(target))?;
        }
        self.goto(last)
    }

    /// Deals with what a funcon may have done besides giving `outcome`, which is 0 to leave.
    fn after_rust(&mut self, outcome: Word) -> Open {
        let shared = self.bridge.shared;
        self.note_effect();
        // It may have filled a hole.
        self.state
            .slots
            .iter_mut()
            .for_each(|(_, slot)| slot.tag = None);
        let mask = self.w.load_from(&shared.fuel_mask);
        self.state.fuel = self.w.ins().band(self.state.fuel, mask);
        self.aside(Test::Zero(outcome), Heat::Cold, |this| {
            this.catch()?;
            this.leave_at(this.instruction.pc, Cause::Planned)
        })
    }
}
