//! The outer loop: observes, compiles what is due, enters machine code, and takes over when it leaves.

use std::panic::resume_unwind;
use std::time::Instant;

use super::budget::Budget;
use super::compiler::Compiler;
use super::entries::{self, Entry, Unit};
use super::executable::Compiled;
use super::profile::Profile;
use super::region::Region;
use super::services::{Bridge, Pending};
use super::shared::{Cause, NOWHERE};
use crate::Value;
use crate::bytecode::{Address, Op, Reg};
use crate::machine::{End, Flow};

/// How many instructions are observed between looks at the budget.
const OBSERVATIONS_PER_LOOK: u32 = 4096;
/// How many times a region may leave unexpectedly, for each of its instructions, before it is
/// compiled again. That costs about as much as compiling it, and doubles each time.
const SURPRISES_PER_INSTRUCTION: u64 = 8;
/// So many waiting calls cost as much again, since they must return by way of this loop.
const CALLS_PER_SURPRISE: u64 = 16;
/// The most bytes of machine code. Past that, what is not compiled yet never is.
const MOST_CODE: usize = 8 << 20;
const PAGE: usize = 4096;

/// Why the tier stops.
pub(super) enum Stop {
    End(End),
    /// Its machine code cannot be had, or no longer holds. The run can go on without.
    Withdrawn {
        can_return: bool,
    },
}

impl From<End> for Stop {
    fn from(end: End) -> Self {
        Self::End(end)
    }
}

pub(super) struct Tier<'t, 'r, 'a> {
    bridge: &'t mut Bridge<'r, 'a>,
    profile: Profile,
    entries: Vec<Option<Entry>>,
    compiler: Option<Compiler>,
    /// How often an entry is observed before it is compiled.
    threshold: u32,
    budget: Option<&'t mut Budget>,
    code_size: usize,
}

impl<'t, 'r, 'a> Tier<'t, 'r, 'a> {
    pub(super) fn new(
        bridge: &'t mut Bridge<'r, 'a>,
        threshold: u32,
        budget: Option<&'t mut Budget>,
    ) -> Self {
        let code = bridge.run.code;
        Self {
            bridge,
            profile: Profile::new(code),
            entries: entries::find(code),
            compiler: None,
            threshold,
            budget,
            code_size: 0,
        }
    }

    pub(super) fn run(&mut self) -> Result<std::convert::Infallible, Stop> {
        loop {
            for _ in 0..OBSERVATIONS_PER_LOOK {
                match self.arrive()? {
                    Some(code) => self.enter(code)?,
                    None => self.observe()?,
                }
            }
            if let Some(budget) = &mut self.budget {
                budget.spend_on_observing(OBSERVATIONS_PER_LOOK);
            }
            while self
                .budget
                .as_ref()
                .is_some_and(|budget| budget.is_exhausted())
            {
                self.bridge.run.interpret_until_poll()?;
                self.check_statics()?;
            }
        }
    }

    /// Machine code takes a static for a constant, so it cannot outlast a second value.
    fn check_statics(&mut self) -> Result<(), Stop> {
        match self.bridge.run.stack.take_reassignment() {
            true => Err(Stop::Withdrawn { can_return: true }),
            false => Ok(()),
        }
    }

    fn is_loop(&self, pc: usize) -> bool {
        self.entries[pc].as_ref().is_some_and(|entry| entry.is_loop)
    }

    fn observe(&mut self) -> Result<(), Stop> {
        let is_loop = self.is_loop(self.bridge.run.pc);
        let run = &mut *self.bridge.run;
        let is_store = matches!(run.code.ops[run.pc], Op::Store { .. });
        self.profile.observe(run, is_loop)?;
        if is_store {
            self.check_statics()
        } else {
            Ok(())
        }
    }

    /// The machine code for the current instruction, which is compiled if that is due.
    #[inline(always)]
    fn arrive(&mut self) -> Result<Option<Compiled>, Stop> {
        let pc = self.bridge.run.pc;
        self.compile_if_due(pc)?;
        Ok(self.unit(pc).map(|unit| unit.code))
    }

    #[inline(always)]
    fn compile_if_due(&mut self, pc: usize) -> Result<(), Stop> {
        let is_due = |entry: &mut Entry| entry.is_due(self.threshold, self.profile.version);
        if self.entries[pc].as_mut().is_some_and(is_due) && self.code_size < MOST_CODE {
            self.compile(pc)?;
        }
        Ok(())
    }

    fn unit(&mut self, pc: usize) -> Option<&mut Unit> {
        self.entries[pc].as_mut()?.unit.as_deref_mut()
    }

    #[inline(never)]
    fn compile(&mut self, pc: usize) -> Result<(), Stop> {
        const REFUSED: Stop = Stop::Withdrawn { can_return: false };
        let (code, start) = (self.bridge.run.code, Instant::now());
        self.profile.note_arrival(code, pc, self.is_loop(pc));
        let region = Region::new(code, &self.profile, pc as Address, self.threshold == 0);
        if region.order.is_empty() {
            self.entries[pc] = None;
            return Ok(());
        }
        let compiler = match &mut self.compiler {
            Some(compiler) => compiler,
            none => none.insert(Compiler::new(code, self.bridge).ok_or(REFUSED)?),
        };
        let compiled = (compiler.compile(&region, &self.profile, self.bridge)).ok_or(REFUSED)?;
        self.bridge.run.context.entities.compiled_regions += 1;
        self.code_size += compiled.size.next_multiple_of(PAGE);
        let least = match self.budget {
            Some(_) => SURPRISES_PER_INSTRUCTION * region.order.len() as u64,
            None => 2,
        };
        let unit = Unit {
            code: compiled,
            version: self.profile.version,
            patience: self
                .unit(pc)
                .map_or(0, |earlier| 2 * earlier.patience)
                .max(least),
            surprises: 0,
        };
        self.entries[pc].get_or_insert_default().unit = Some(unit.into());
        if let Some(budget) = &mut self.budget {
            budget.spend(start.elapsed());
        }
        Ok(())
    }

    /// Runs machine code until it returns or leaves.
    #[inline(always)]
    fn enter(&mut self, code: Compiled) -> Result<(), Stop> {
        let Some(compiler) = &self.compiler else {
            return self.observe();
        };
        let (base, fuel) = (self.bridge.run.stack.base(), self.bridge.run.fuel as usize);
        let lent = fuel.min(self.bridge.calls_that_fit());
        self.profile.is_surprised = false;
        let departure = compiler.enter(code, self.bridge, lent);
        let run = &mut *self.bridge.run;
        run.fuel = departure.fuel.max(0) as u32;
        if departure.result != 0 {
            run.stack.set_base(base);
            return Ok(run.return_single()?);
        }
        self.take_over(base)
    }

    /// Puts the calls that have left on the heap's stack, and goes on from the exit.
    fn take_over(&mut self, base: usize) -> Result<(), Stop> {
        let Bridge {
            run,
            shared,
            exits,
            trail,
            pending,
            ..
        } = &mut *self.bridge;
        let cost = 1 + trail.len() as u64 / CALLS_PER_SURPRISE;
        let windows = trail.iter().map(|frame| frame.window as usize);
        run.stack.set_base(base + windows.sum::<usize>());
        run.frames.extend(trail.drain(..).rev());
        let exit = &exits[shared.exit.get() as usize];
        for (&register, float) in exit.floats.iter().zip(&shared.floats) {
            (run.stack.window()).set(Reg::FIRST.after(register), Value::from(float.get()));
        }
        run.pc = exit.pc as usize;
        shared.raised.set(0);
        let (cause, entry, pending) = (exit.cause, exit.entry, pending.take());
        if let Ok(unprepared) = Address::try_from(shared.unprepared.replace(NOWHERE)) {
            self.note_surprise(unprepared, cost)?;
        }
        if let Some(pending) = pending {
            return Ok(self.finish(pending)?);
        }
        if let Cause::Miss(pc) = cause {
            self.profile.note_miss(pc);
        }
        if cause != Cause::Planned {
            self.note_surprise(entry, cost)?;
        }
        // Code that is entered here would only leave again, unless it is another region's.
        match cause == Cause::Unseen && self.bridge.run.pc != entry as usize {
            true => Ok(()),
            false => self.observe(),
        }
    }

    fn note_surprise(&mut self, entry: Address, cost: u64) -> Result<(), Stop> {
        self.profile.is_surprised = true;
        if let Some(unit) = self.unit(entry as usize) {
            unit.surprises += cost;
        }
        // Its callers may all be machine code, so that the run never arrives there by itself.
        self.compile_if_due(entry as usize)
    }

    fn finish(&mut self, pending: Pending) -> Flow {
        let run = &mut *self.bridge.run;
        match pending {
            Pending::Result(result) => match run.detail(run.pc) {
                Some(detail) => run.conclude(result, detail).map(|()| run.catch_up()),
                None => Ok(()),
            },
            Pending::Alarm(alarm) => run.heed(alarm),
            Pending::Poll => run.poll(),
            Pending::Panic(panic) => resume_unwind(panic),
        }
    }
}
