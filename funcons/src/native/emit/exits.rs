//! What happens when a fast path does not apply: the code leaves, or takes a slow path and goes on.

use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{Block, InstBuilder};

use super::state::{Slot, State};
use super::writer::{Heat, Test, Word};
use super::{Closed, Emitter, Open};
use crate::bytecode::Address;
use crate::native::shared::{Cause, Exit, FLOATS};

/// A block that writes a state to the frame and leaves. Its parameter is the number of the exit.
pub(super) struct Checkpoint {
    block: Block,
    pc: Address,
    floats: Box<[u32]>,
}

/// The instruction that is being emitted.
pub(super) struct Instruction {
    pub(super) pc: Address,
    /// The state before it.
    pub(super) start: State,
    has_slow_path: bool,
    /// Where its fast path goes for each cause.
    ways_out: Vec<(Cause, Block)>,
}

impl Instruction {
    pub(super) fn new(pc: Address, start: State, has_slow_path: bool) -> Self {
        Self {
            pc,
            start,
            has_slow_path,
            ways_out: Vec::new(),
        }
    }

    /// The block of its slow path, if anything leads there.
    pub(super) fn slow_path(&self) -> Option<Block> {
        self.way_out(Cause::Miss(self.pc))
            .filter(|_| self.has_slow_path)
    }

    fn way_out(&self, cause: Cause) -> Option<Block> {
        Some(self.ways_out.iter().find(|(known, _)| *known == cause)?.1)
    }
}

impl Emitter<'_, '_, '_> {
    /// Starts an instruction, and gives the one before.
    pub(super) fn begin(&mut self, pc: Address, has_slow_path: bool) -> Instruction {
        let next = Instruction::new(pc, self.state.clone(), has_slow_path);
        std::mem::replace(&mut self.instruction, next)
    }

    /// Goes on only if the test holds. The current instruction must have had no effect.
    pub(super) fn require(&mut self, test: Test) -> Open {
        self.leave_if(!test, Cause::Miss(self.instruction.pc))
    }

    pub(super) fn miss<T>(&mut self) -> Open<T> {
        self.require(Test::Known(false)).and(Err(Closed))
    }

    pub(super) fn leave_if(&mut self, test: Test, cause: Cause) -> Open {
        match test {
            Test::Known(false) => Ok(()),
            Test::Known(true) => {
                let way = self.way_out(cause);
                self.w.jump(way, &[]);
                Err(Closed)
            }
            _ => {
                let way = self.way_out(cause);
                self.w.branch_off(test, way);
                Ok(())
            }
        }
    }

    fn way_out(&mut self, cause: Cause) -> Block {
        self.instruction.way_out(cause).unwrap_or_else(|| {
            let block = self.w.block(Heat::Cold);
            self.instruction.ways_out.push((cause, block));
            if self.instruction.slow_path() != Some(block) {
                // One from this very instruction may have been made on another path through it.
                let checkpoint = (self.state.checkpoint.and(self.instruction.start.checkpoint))
                    .unwrap_or_else(|| {
                        self.checkpoint(self.instruction.pc, self.instruction.start.clone())
                    });
                self.state.checkpoint = Some(checkpoint);
                self.instruction.start.checkpoint = Some(checkpoint);
                self.within(block, |this| this.leave_by(checkpoint, cause));
            }
            block
        })
    }

    /// Leaves, for the interpreter to go on from `pc` in the present state.
    pub(super) fn leave_at<T>(&mut self, pc: Address, cause: Cause) -> Open<T> {
        self.forget_all_but(self.region.live(pc));
        let checkpoint = self.checkpoint(pc, self.state.clone());
        self.leave_by(checkpoint, cause);
        Err(Closed)
    }

    fn leave_by(&mut self, checkpoint: usize, cause: Cause) {
        let Checkpoint {
            block,
            pc,
            ref floats,
        } = self.checkpoints[checkpoint];
        let number = self.w.constant(self.bridge.exits.len() as u64);
        let (entry, floats) = (self.region.order[0], floats.clone());
        self.bridge.exits.push(Exit {
            pc,
            cause,
            entry,
            floats,
        });
        self.w.jump(block, &[number]);
    }

    fn checkpoint(&mut self, pc: Address, state: State) -> usize {
        let block = self.w.block(Heat::Cold);
        let number = self.w.parameter(block, I64);
        let floats = self.within(block, |this| {
            this.state = state;
            this.write_back(number)
        });
        self.checkpoints.push(Checkpoint { block, pc, floats });
        self.checkpoints.len() - 1
    }

    /// Gives the registers whose floats it has left to be made into values.
    fn write_back(&mut self, exit: Word) -> Box<[u32]> {
        let (shared, mut floats) = (self.bridge.shared, Vec::new());
        for (register, slot) in self.state.slots.clone() {
            match slot {
                Slot {
                    float: Some(float),
                    word: None,
                    is_stored: false,
                    ..
                } if floats.len() < FLOATS => {
                    self.w.store_in(&shared.floats[floats.len()], float);
                    floats.push(register);
                }
                _ => self.store(register),
            }
        }
        self.w.store_in(&shared.exit, exit);
        let left = self.w.constant(0);
        self.w
            .ins()
            .return_(&[left, self.state.fuel, self.state.frame]);
        floats.into()
    }

    /// Notes that what has just been emitted must not be done twice.
    pub(super) fn note_effect(&mut self) {
        self.state.checkpoint = None;
    }
}
