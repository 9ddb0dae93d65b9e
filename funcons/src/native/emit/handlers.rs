//! Raising is leaving, with a reason that the first caller with a handler for it acts on.

use super::writer::{Heat, Test};
use super::{Closed, Emitter, Open};
use crate::bytecode::Handler;
use crate::ir::Reason;
use crate::native::effects::number;
use crate::native::facts::Fact;
use crate::native::services;
use crate::native::shared::{Cause, NOWHERE};

impl Emitter<'_, '_, '_> {
    pub(super) fn raise(&mut self, reason: Reason, from: u32) -> Open {
        let (pc, shared) = (self.instruction.pc, self.bridge.shared);
        if reason != Reason::Any {
            let origin = self.code.span(pc as usize).map_or(NOWHERE, |_| pc.into());
            let words = [
                self.word(from),
                self.w.constant(reason.bit()),
                self.w.constant(origin),
            ];
            for (place, word) in [&shared.exception, &shared.raised, &shared.origin]
                .into_iter()
                .zip(words)
            {
                self.w.store_in(place, word);
            }
            self.catch()?;
        }
        self.leave_at(pc, Cause::Planned)
    }

    /// Goes to a handler of the current instruction, if one takes the reason that is being raised.
    pub(super) fn catch(&mut self) -> Open {
        // A reason whose handler is not in the region is left to the interpreter.
        let (shared, mut left) = (self.bridge.shared, 0);
        for handler in self.code.handlers(self.instruction.pc as usize) {
            if !self.region.contains(handler.target) {
                left |= handler.reason.bit();
                continue;
            }
            let raised = self.w.load_from(&shared.raised);
            let is_taken = Test::NonZero(self.w.and(raised, handler.reason.bit() & !left));
            let side = self.w.block_of(Heat::Hot);
            self.w.branch_off(is_taken, side);
            _ = self.within(side, |this| this.handle(handler));
        }
        if left == 0 {
            return Ok(());
        }
        let raised = self.w.load_from(&shared.raised);
        let is_left = Test::NonZero(self.w.and(raised, left));
        self.when(is_left, Heat::Cold, |this| {
            let (none, entry) = (
                this.w.constant(0),
                this.w.constant(this.region.order[0].into()),
            );
            this.w.store_in(&shared.raised, none);
            this.w.store_in(&shared.unprepared, entry);
            Ok(())
        })
    }

    fn handle(&mut self, handler: Handler) -> Open<Closed> {
        let carried = self.w.load_from(&self.bridge.shared.exception);
        let word = match handler.reason {
            Reason::Any => self.serve(services::reason as *const (), &[carried]),
            _ => carried,
        };
        let pc = self.w.constant(self.instruction.pc.into());
        self.serve(services::caught as *const (), &[pc, carried]);
        if let Some(register) = handler.register {
            self.set_word(number(register), word, Fact::Anything);
        }
        self.goto(handler.target)
    }

    pub(super) fn note_throw(&mut self, exception: u32) {
        let arguments = [
            self.word(exception),
            self.w.constant(self.instruction.pc.into()),
        ];
        self.serve(services::note_throw as *const (), &arguments);
    }
}
