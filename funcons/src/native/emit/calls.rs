//! Calls, returns and polls.

use std::mem::offset_of;

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{ExtFuncData, ExternalName, FuncRef, InstBuilder, UserExternalName};
use cranelift_codegen::isa::CallConv;

use super::registers::{SCRATCH, offset};
use super::writer::{Heat, TRUSTED, Test, Word, address_of};
use super::{Closed, Emitter, Open, PARAMETERS, RESULTS};
use crate::bytecode::Address;
use crate::machine::BLANK;
use crate::native::facts::Fact;
use crate::native::services;
use crate::native::shared::{Cause, PASSED, Target};
use crate::terms::value::layout::LABEL_SHIFT;
use crate::terms::value::{Kind, Tag};

#[derive(Clone, Copy)]
enum Callee {
    Itself,
    At(Word),
}

/// Where a call's frame starts among the registers, unless it takes the place of the caller's.
pub(super) type Window = Option<u32>;

impl Emitter<'_, '_, '_> {
    /// Counts a step, and polls if the fuel has run out or if `lacks_room`.
    fn poll(&mut self, lacks_room: Option<Word>) -> Open {
        let (pc, fuel) = (self.instruction.pc, self.w.add(self.state.fuel, -1));
        let poll = self.w.block(Heat::Cold);
        let is_empty = self.w.compare_with(IntCC::SignedLessThan, fuel, 0);
        for test in [is_empty].into_iter().chain(lacks_room.map(Test::NonZero)) {
            self.w.branch_off(test, poll);
        }
        let rest = self.w.block(Heat::Hot);
        self.w.jump(rest, &[fuel]);
        self.within(poll, |this| {
            let live = this.region.live(pc);
            let highest = this
                .region
                .locals
                .members(live)
                .max()
                .map_or(0, |highest| highest + 1);
            let top = highest.max(this.code.surroundings[pc as usize].live);
            this.store_roots(live, top);
            let arguments = [this.state.frame, this.w.constant(top.into())];
            let fuel = this.serve_rarely(services::poll as *const (), arguments);
            this.state.fuel = fuel;
            let must_leave = this.w.compare_with(IntCC::SignedLessThan, fuel, 0);
            this.aside(must_leave, Heat::Cold, |this| {
                this.leave_at(pc, Cause::Planned)
            })?;
            this.w.jump(rest, &[fuel]);
            Ok(())
        })?;
        self.w.switch_to(rest);
        self.state.fuel = self.w.parameter(rest, cranelift_codegen::ir::types::I64);
        // What only an earlier state held may have been freed.
        self.note_effect();
        self.instruction.start.checkpoint = None;
        Ok(())
    }

    pub(super) fn repeat(&mut self, target: Address) -> Open {
        self.poll(None)?;
        self.goto(target)
    }

    pub(super) fn count_up(&mut self, counter: u32, limit: u32, target: Address) -> Open {
        let (count, limit) = (self.integer(counter)?, self.integer(limit)?);
        let goes_on = self.w.compare(IntCC::SignedLessThan, count, limit);
        self.aside(!goes_on, Heat::Hot, |this| this.goto(this.next()))?;
        self.poll(None)?;
        let next = self.w.add(count, 2);
        self.set_word(counter, next, Fact::Integer);
        self.goto(target)
    }

    fn poll_before_call(&mut self) -> Open {
        if !self.state.has_polled {
            let limit = self.w.load_from(&self.bridge.shared.limit);
            let lacks_room = self
                .w
                .ins()
                .icmp(IntCC::UnsignedGreaterThan, self.state.frame, limit);
            self.poll(Some(lacks_room))?;
            self.state.has_polled = true;
        }
        Ok(())
    }

    /// The code of a routine. The interpreter makes the call until there is some.
    fn routine(&mut self, routine: u32) -> Open<Callee> {
        if self.code.routines[routine as usize].entry == self.region.order[0] {
            return Ok(Callee::Itself);
        }
        let target = &self.surroundings.targets[routine as usize];
        let code = self.w.load_from(&target.code);
        if target.code.get() == 0 {
            self.leave_if(Test::Zero(code), Cause::Planned)?;
        }
        Ok(Callee::At(code))
    }

    pub(super) fn call_known(&mut self, entry: Address, window: Window) -> Open {
        self.poll_before_call()?;
        let Some(&routine) = self.surroundings.routines.get(&entry) else {
            return self.miss();
        };
        let callee = self.routine(routine)?;
        self.call(callee, window, &self.node().effects.reads)
    }

    /// Calls the closure in `callee`, which follows the `arguments`.
    pub(super) fn call_closure(
        &mut self,
        kind: Kind,
        callee: u32,
        arguments: Vec<u32>,
        window: Window,
    ) -> Open {
        self.poll_before_call()?;
        let (routines, count) = (&self.code.routines, arguments.len());
        let may_be_uneven = kind == Kind::Function && count + 1 < Tag::LONG;
        let all = [&arguments[..], &[callee]].concat();
        if let Fact::Exactly(tag) = self.speculate(callee)?
            && let Some(routine) = routines.get(tag.label() as usize).filter(|_| tag.is(kind))
        {
            let routine = match (routine.arity as usize).checked_sub(count) {
                Some(0) => tag.label(),
                _ if !may_be_uneven => return self.miss(),
                None => self.code.stubs.stepwise[count],
                Some(missing) => {
                    let tag = Tag::new(kind, self.code.stubs.partial[missing]);
                    self.make(SCRATCH, tag, &[&[callee], &arguments[..]].concat())?;
                    return self.give(window);
                }
            };
            let code = self.routine(routine)?;
            return self.call(code, window, &all);
        }

        self.establish(callee, Fact::Object(kind))?;
        let tag = self.tag(callee);
        let label = self.w.shift_right(tag, LABEL_SHIFT);
        let is_routine = self
            .w
            .compare_with(IntCC::UnsignedLessThan, label, routines.len() as u64);
        self.require(is_routine)?;
        let targets = self.w.address(address_of(self.surroundings.targets));
        let mut target = self.w.element(targets, label, size_of::<Target>().ilog2());
        let arity = self.w.load(target, offset_of!(Target, arity) as i32);
        let is_even = self.w.equals(arity, count as u64);
        if may_be_uneven && self.record().is_some_and(|record| record.has_deferred()) {
            let uneven = |this: &mut Self| this.apply_unevenly(callee, &arguments, arity, window);
            target = self.either(!is_even, Heat::Hot, uneven, |_| Ok(target))?;
        } else {
            self.require(is_even)?;
        }
        let code = self.w.load(target, offset_of!(Target, code) as i32);
        self.leave_if(Test::Zero(code), Cause::Planned)?;
        self.call(Callee::At(code), window, &all)
    }

    /// Makes a partial application of too few arguments, or gives the target that takes too many.
    fn apply_unevenly(
        &mut self,
        callee: u32,
        arguments: &[u32],
        arity: Word,
        window: Window,
    ) -> Open<Word> {
        let (stubs, count) = (&self.code.stubs, arguments.len());
        let are_few = self
            .w
            .compare_with(IntCC::UnsignedGreaterThan, arity, count as u64);
        self.aside(are_few, Heat::Hot, |this| {
            let (routines, missing) = (
                this.w.address(address_of(&stubs.partial[..])),
                this.w.add(arity, -(count as i64)),
            );
            let place = this.w.element(routines, missing, size_of::<u32>().ilog2());
            let routine = this.w.ins().uload32(TRUSTED, place, 0);
            let label = this.w.shift_left(routine, LABEL_SHIFT);
            let tag = this.w.or(
                label,
                Tag::new(Kind::Function, 0)
                    .with_length(1 + count)
                    .bits()
                    .into(),
            );
            let partial = this.young(tag, &[&[callee], arguments].concat())?;
            this.set_word(SCRATCH, partial, Fact::Object(Kind::Function));
            this.give(window)?;
            this.goto(this.next())
        })?;
        Ok(self.w.address(address_of(
            &self.surroundings.targets[stubs.stepwise[count] as usize],
        )))
    }

    /// Makes [`SCRATCH`] the result of a call that was not made.
    fn give(&mut self, window: Window) -> Open {
        match window {
            Some(window) => self.copy(window, SCRATCH),
            None => self.return_from(SCRATCH)?,
        }
        Ok(())
    }

    /// The body of a partial application, whose closure follows its last `count` arguments.
    pub(super) fn saturate(&mut self, count: u32) -> Open {
        self.poll_before_call()?;
        self.by_layout(count, &self.layouts(), |this, tag, _| {
            let held = this.fields(count, tag)?;
            let arguments = held[1..].iter().copied().chain(0..count).collect();
            this.call_closure(Kind::Function, held[0], arguments, None)
        })
    }

    fn call(&mut self, callee: Callee, window: Window, arguments: &[u32]) -> Open {
        let mut words = Vec::from_iter(arguments.iter().map(|&argument| self.word(argument)));
        let (start, in_frame) = (
            window.unwrap_or(0),
            words.split_off(words.len().min(PASSED as usize)),
        );
        if let Some(window) = window {
            let mut live = self.region.live_across(self.code, self.node());
            if self
                .detail()
                .is_some_and(|detail| detail.delimits.is_some())
            {
                live |= self.node().live;
            }
            self.store_roots(live, window);
        }
        for (word, index) in in_frame.into_iter().zip(PASSED..) {
            self.w.store(self.state.frame, offset(start + index), word);
        }
        words.resize(PASSED as usize, self.w.constant(BLANK));
        words.splice(
            ..0,
            [
                self.w.add(self.state.frame, offset(start).into()),
                self.state.fuel,
            ],
        );
        let signature = self.w.signature(CallConv::Tail, PARAMETERS, RESULTS);
        let call = match (callee, window) {
            (Callee::Itself, Some(_)) => {
                let itself = self.itself();
                self.w.ins().call(itself, &words)
            }
            (Callee::At(code), Some(_)) => self.w.ins().call_indirect(signature, code, &words),
            (Callee::Itself, None) => {
                let itself = self.itself();
                self.w.ins().return_call(itself, &words);
                return Err(Closed);
            }
            (Callee::At(code), None) => {
                self.w.ins().return_call_indirect(signature, code, &words);
                return Err(Closed);
            }
        };
        self.come_back(self.w.results(call), start)
    }

    fn itself(&mut self) -> FuncRef {
        let signature = self.w.signature(CallConv::Tail, PARAMETERS, RESULTS);
        let function = &mut *self.w.cursor.func;
        let name =
            function.declare_imported_user_function(UserExternalName::new(0, self.id.as_u32()));
        let name = ExternalName::user(name);
        function.import_function(ExtFuncData {
            name,
            signature,
            colocated: true,
            patchable: false,
        })
    }

    fn come_back(&mut self, [result, fuel, frame]: [Word; RESULTS], window: u32) -> Open {
        self.note_effect();
        self.state
            .slots
            .retain(|(register, slot)| *register < window && slot.is_stored);
        (self.state.slots.iter_mut()).for_each(|(_, slot)| *slot = slot.clone().without_words());
        self.state.fuel = fuel;
        self.state.frame = self.w.add(frame, -i64::from(offset(window)));
        self.aside(Test::Zero(result), Heat::Cold, |this| {
            this.catch()?;
            let call = this
                .w
                .constant(u64::from(window) << u32::BITS | u64::from(this.next()));
            let stub = this.w.address(this.surroundings.stubs.leaving.address());
            let signature = this.w.signature(CallConv::Tail, RESULTS, RESULTS);
            this.w
                .ins()
                .return_call_indirect(signature, stub, &[call, fuel, this.state.frame]);
            Err(Closed)
        })?;
        // A sequence is returned only by the interpreter.
        self.set_word(window, result, Fact::Single);
        Ok(())
    }

    pub(super) fn return_from(&mut self, from: u32) -> Open {
        let word = self.word(from);
        self.w
            .ins()
            .return_(&[word, self.state.fuel, self.state.frame]);
        Err(Closed)
    }
}
