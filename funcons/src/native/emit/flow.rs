//! Branches, the places where they meet, and loops.
//!
//! Instructions are emitted after all that lead to them, so at a meeting every state is known. At
//! the head of a loop the profile says what to expect instead, and each way there confirms it.

use cranelift_codegen::ir::Block;
use cranelift_codegen::ir::types::{F64, I64};

use super::state::{Slot, State};
use super::writer::{Heat, Test, Word};
use super::{Closed, Emitter, Open};
use crate::bytecode::Address;
use crate::native::facts::Fact;
use crate::native::region::{Cycle, is_interpreted};
use crate::native::shared::Cause;
use crate::terms::value::Kind;

/// A block that is still open, and is to go on to some instruction.
pub(super) struct Edge {
    block: Block,
    state: State,
}

/// What a parameter of a block stands for.
#[derive(Clone, Copy)]
enum Part {
    Word,
    Float,
    Length,
}

/// A block that several ways lead to. Its parameters are the frame, the fuel and the `parts`.
#[derive(Clone)]
pub(super) struct Meeting {
    block: Block,
    state: State,
    parts: Vec<(u32, Part)>,
}

impl Emitter<'_, '_, '_> {
    /// Ends the current block by going to an instruction.
    pub(super) fn goto<T>(&mut self, target: Address) -> Open<T> {
        self.forget_all_but(self.region.live(target));
        if let Some(head) = self.heads.get(&target).cloned() {
            let outer = self.begin(target, false);
            let outcome = self.arrive_at(&head);
            self.instruction = outer;
            return outcome;
        }
        if self.region.node(target).and_then(|node| node.rank) > self.rank {
            let edge = Edge {
                block: self.w.current(),
                state: self.state.clone(),
            };
            self.edges.entry(target).or_default().push(edge);
            return Err(Closed);
        }
        self.leave_at(target, self.cause_of_absence(target))
    }

    fn cause_of_absence(&self, target: Address) -> Cause {
        match is_interpreted(self.code.ops[target as usize]) && self.profile.at(target).is_some() {
            true => Cause::Planned,
            false => Cause::Unseen,
        }
    }

    /// Goes to `target` if the test holds. The current instruction must have had no effect.
    pub(super) fn goto_if(&mut self, test: Test, target: Address) -> Open {
        match self.region.contains(target) {
            true => self.aside(test, Heat::Hot, |this| this.goto(target)),
            false => self.leave_if(test, self.cause_of_absence(target)),
        }
    }

    /// Takes a path that does not come back, if the test holds.
    pub(super) fn aside(
        &mut self,
        test: Test,
        heat: Heat,
        path: impl FnOnce(&mut Self) -> Open<Closed>,
    ) -> Open {
        match test {
            Test::Known(false) => Ok(()),
            Test::Known(true) => path(self).and(Err(Closed)),
            _ => {
                let side = self.w.block(heat);
                self.w.branch_off(test, side);
                _ = self.within(side, path);
                Ok(())
            }
        }
    }

    /// Emits into another block, and comes back to this one and its state.
    pub(super) fn within<T>(&mut self, block: Block, emit: impl FnOnce(&mut Self) -> T) -> T {
        let (here, state) = (self.w.current(), self.state.clone());
        self.w.switch_to(block);
        let result = emit(self);
        self.w.switch_to(here);
        self.state = state;
        result
    }

    /// The word that `detour` gives if the test holds, and that `usual` gives if not.
    /// What either learns of the registers is forgotten.
    pub(super) fn either(
        &mut self,
        test: Test,
        heat: Heat,
        detour: impl FnOnce(&mut Self) -> Open<Word>,
        usual: impl FnOnce(&mut Self) -> Open<Word>,
    ) -> Open<Word> {
        if let Test::Known(holds) = test {
            return if holds { detour(self) } else { usual(self) };
        }
        let (yes, no) = (self.w.block(heat), self.w.block(Heat::Hot));
        self.w.branch(test, yes, no);
        let ends = [
            self.within(yes, |this| Ok((detour(this)?, this.w.current()))),
            self.within(no, |this| Open::Ok((usual(this)?, this.w.current()))),
        ];
        if ends.iter().all(Result::is_err) {
            return Err(Closed);
        }
        let end = self.w.block(Heat::Hot);
        for (word, block) in ends.into_iter().flatten() {
            self.w.switch_to(block);
            self.w.jump(end, &[word]);
        }
        self.w.switch_to(end);
        Ok(self.w.parameter(end, I64))
    }

    /// Takes a detour if the test holds. What it learns of the registers is forgotten.
    pub(super) fn when(
        &mut self,
        test: Test,
        heat: Heat,
        detour: impl FnOnce(&mut Self) -> Open,
    ) -> Open {
        if let Test::Known(holds) = test {
            return if holds { detour(self) } else { Ok(()) };
        }
        let (side, rest) = (self.w.block(heat), self.w.block(Heat::Hot));
        self.w.branch(test, side, rest);
        _ = self.within(side, |this| detour(this).map(|()| this.w.jump(rest, &[])));
        self.w.switch_to(rest);
        Ok(())
    }

    /// Goes on from all the edges to an instruction, if there are any.
    pub(super) fn gather(&mut self, pc: Address) -> Open {
        let mut edges = self.edges.remove(&pc).unwrap_or_default();
        let Edge { block, mut state } = edges.pop().ok_or(Closed)?;
        if edges.is_empty() {
            self.w.switch_to(block);
            self.state = state;
            return Ok(());
        }
        edges.push(Edge {
            block,
            state: state.clone(),
        });
        for edge in &edges {
            edge.state
                .slots
                .iter()
                .for_each(|(register, _)| _ = state.slot(*register));
            state.outdated |= edge.state.outdated;
            state.has_polled &= edge.state.has_polled;
        }
        let mut parts = Vec::new();
        for (register, slot) in &mut state.slots {
            let all = Vec::from_iter(edges.iter().map(|edge| edge.state.get(*register)));
            *slot = all.iter().fold(slot.clone(), Slot::meet);
            let is_unboxed = |slot: &Slot| {
                slot.fact == Fact::Float && (slot.float.is_some() || slot.constant.is_some())
            };
            if !slot.is_somewhere() {
                parts.push((
                    *register,
                    if all.iter().all(is_unboxed) {
                        Part::Float
                    } else {
                        Part::Word
                    },
                ));
            }
        }
        let is_cold = edges.iter().all(|edge| self.w.is_cold(edge.block));
        let meeting = self.meeting(state, parts, if is_cold { Heat::Cold } else { Heat::Hot });
        for Edge { block, state } in edges {
            self.w.switch_to(block);
            self.state = state;
            self.begin(pc, false);
            _ = self.arrive_at::<Closed>(&meeting);
        }
        self.go_on_from(&meeting);
        Ok(())
    }

    /// Starts a loop at the current instruction.
    pub(super) fn start_loop(&mut self, pc: Address, cycle: Cycle) {
        let (locals, record) = (&self.region.locals, self.profile.at(pc));
        let (mut state, mut parts) = (self.state.clone(), Vec::new());
        state.outdated |= cycle.writes;
        for register in locals.members(self.region.live(pc)) {
            let slot = state.slot(register);
            let (is_read, is_written) = (
                locals.contains(cycle.reads, register),
                locals.contains(cycle.writes, register),
            );
            *slot = match is_written {
                true => Slot {
                    is_stored: false,
                    ..Slot::IN_FRAME
                },
                false => Slot {
                    is_stored: slot.is_stored || cycle.calls || !is_read,
                    ..slot.clone().without_words()
                },
            };
            if slot.constant.is_some() {
                continue;
            }
            let seen = record.and_then(|record| record.at_loop(register));
            if let Some(seen) =
                seen.filter(|seen| is_read && seen.is_specific() && !slot.fact.is_specific())
            {
                slot.fact = seen;
            }
            if is_written || (is_read && !cycle.calls) {
                let is_unboxed = slot.fact == Fact::Float && seen.is_some();
                parts.push((register, if is_unboxed { Part::Float } else { Part::Word }));
                if !is_written && slot.fact.object_kind() == Some(Kind::Array) {
                    parts.push((register, Part::Length));
                }
            }
        }
        let head = self.meeting(state, parts, Heat::Hot);
        self.begin(pc, false);
        _ = self.arrive_at::<Closed>(&head);
        self.go_on_from(&head);
        self.heads.insert(pc, head);
    }

    fn meeting(&mut self, mut state: State, parts: Vec<(u32, Part)>, heat: Heat) -> Meeting {
        let block = self.w.block_of(heat);
        state.checkpoint = None;
        state.frame = self.w.parameter(block, I64);
        state.fuel = self.w.parameter(block, I64);
        for &(register, part) in &parts {
            let slot = state.slot(register);
            match part {
                Part::Word => slot.word = Some(self.w.parameter(block, I64)),
                Part::Float => slot.float = Some(self.w.parameter(block, F64)),
                Part::Length => slot.length = Some(self.w.parameter(block, I64)),
            }
        }
        Meeting {
            block,
            state,
            parts,
        }
    }

    fn go_on_from(&mut self, meeting: &Meeting) {
        self.w.switch_to(meeting.block);
        self.state = meeting.state.clone();
    }

    /// Confirms all that the meeting takes for granted, and jumps there.
    fn arrive_at<T>(&mut self, meeting: &Meeting) -> Open<T> {
        self.require(Test::Known(
            self.state.has_polled || !meeting.state.has_polled,
        ))?;
        for (register, slot) in &meeting.state.slots {
            self.establish(*register, slot.fact)?;
            self.require(Test::Known(
                self.state.get(*register).sorts.is_within(slot.sorts),
            ))?;
            if let Some(constant) = &slot.constant {
                let is_same = self.is_identical(*register, constant);
                self.require(is_same)?;
            }
        }
        let mut arguments = vec![self.state.frame, self.state.fuel];
        for &(register, part) in &meeting.parts {
            arguments.push(match part {
                Part::Word => self.word(register),
                Part::Float => self.float(register)?,
                Part::Length => self.array_length(register),
            });
        }
        let stored = meeting
            .state
            .slots
            .iter()
            .filter(|(_, slot)| slot.is_stored);
        stored.for_each(|(register, _)| self.store(*register));
        self.w.jump(meeting.block, &arguments);
        Err(Closed)
    }
}
