//! Interprets one instruction at a time, and records what each meets.

use smallvec::SmallVec;

use super::effects::Effects;
use super::facts::Fact;
use crate::bytecode::{Address, Code, Op, Reg};
use crate::machine::{Flow, Pause, Run};
use crate::terms::value::Tag;

/// How many of an instruction's operands are recorded.
const OPERANDS: usize = 3;
/// How many of the highest registers are recorded at the head of a loop.
const LOOP_REGISTERS: u32 = 64;
/// The most layouts that one instruction tests for.
const LAYOUTS: usize = 6;
/// After so many visits an instruction is recorded only when machine code has been surprised.
const FAMILIAR: u32 = 500;
/// How often machine code may leave at an instruction before it gets a slow path instead.
const TOLERATED_MISSES: u32 = 16;

/// What one instruction has met.
pub(super) struct Record {
    reads: SmallVec<[u32; OPERANDS]>,
    operands: [Option<Fact>; OPERANDS],
    written: Option<u32>,
    result: Option<Fact>,
    /// The first few tags of its first operand, each with the index that its cache then had.
    pub(super) layouts: SmallVec<[(Tag, u32); LAYOUTS]>,
    /// At the head of a loop, some registers with their facts.
    registers: Vec<(u32, Option<Fact>)>,
    has_succeeded: bool,
    has_deferred: bool,
    misses: u32,
    visits: u32,
}

impl Record {
    fn new(code: &Code, pc: usize, is_loop: bool) -> Self {
        let Effects {
            reads,
            writes,
            calls,
            ..
        } = Effects::of(code, pc as Address);
        let live = code.surroundings[pc].live * u32::from(is_loop);
        let registers = live.saturating_sub(LOOP_REGISTERS)..live;
        Self {
            reads: reads.into_iter().take(OPERANDS).collect(),
            operands: [None; OPERANDS],
            written: (writes.len() == 1 && !calls).then_some(writes.start),
            result: None,
            layouts: SmallVec::new(),
            registers: registers.map(|register| (register, None)).collect(),
            has_succeeded: false,
            has_deferred: false,
            misses: 0,
            visits: 0,
        }
    }

    pub(super) fn operand(&self, register: u32) -> Option<Fact> {
        self.operands[self.reads.iter().position(|&read| read == register)?]
    }

    pub(super) fn result(&self) -> Option<Fact> {
        self.result
    }

    pub(super) fn at_loop(&self, register: u32) -> Option<Fact> {
        self.registers
            .iter()
            .find(|(number, _)| *number == register)?
            .1
    }

    /// Whether the interpreter has had more than its common case to do.
    pub(super) fn has_deferred(&self) -> bool {
        self.has_deferred
    }

    pub(super) fn only_defers(&self) -> bool {
        self.has_deferred && !self.has_succeeded
    }

    /// Whether leaving machine code for all but the fast path would cost too much.
    pub(super) fn needs_slow_path(&self) -> bool {
        self.has_deferred || self.misses >= TOLERATED_MISSES
    }
}

pub(super) struct Profile {
    records: Vec<Option<Box<Record>>>,
    /// Grows whenever something new is learnt.
    pub(super) version: u64,
    /// Whether a float has been met that is too large or too small for a word.
    pub(super) has_float_objects: bool,
    /// Whether machine code last left for something that it did not expect.
    pub(super) is_surprised: bool,
}

/// Adds to what has been seen, and says whether that was news.
fn widen(seen: &mut Option<Fact>, fact: Fact) -> bool {
    let joined = Some(seen.map_or(fact, |seen| seen.join(fact)));
    std::mem::replace(seen, joined) != joined
}

impl Profile {
    pub(super) fn new(code: &Code) -> Self {
        Self {
            records: code.ops.iter().map(|_| None).collect(),
            version: 0,
            has_float_objects: false,
            is_surprised: false,
        }
    }

    /// `None` if the instruction has not been seen to run.
    pub(super) fn at(&self, pc: Address) -> Option<&Record> {
        self.records[pc as usize].as_deref()
    }

    /// Notes that the run has reached an instruction, which is yet to meet anything.
    pub(super) fn note_arrival(&mut self, code: &Code, pc: usize, is_loop: bool) {
        if self.records[pc].is_none() {
            self.records[pc] = Some(Record::new(code, pc, is_loop).into());
            self.version += 1;
        }
    }

    /// Notes that machine code could not do an instruction.
    pub(super) fn note_miss(&mut self, pc: Address) {
        if let Some(record) = &mut self.records[pc as usize] {
            record.misses = record.misses.saturating_add(1);
            self.version += u64::from(record.misses == TOLERATED_MISSES);
        }
    }

    /// Interprets the current instruction.
    pub(super) fn observe(&mut self, run: &mut Run, is_loop: bool) -> Flow {
        let (code, pc) = (run.code, run.pc);
        let mut is_news = self.records[pc].is_none();
        let record = self.records[pc].get_or_insert_with(|| Record::new(code, pc, is_loop).into());
        if record.visits == FAMILIAR && !self.is_surprised {
            let pause = run.interpret::<true>();
            return run.resume(pause);
        }
        record.visits = FAMILIAR.min(record.visits + 1);
        let registers = run.stack.window();
        let value = |number: u32| registers.get(Reg::FIRST.after(number));
        for (&read, seen) in record.reads.iter().zip(&mut record.operands) {
            let fact = Fact::of(value(read));
            is_news |= widen(seen, fact);
            if fact == Fact::Float && value(read).is_heap() {
                is_news |= !std::mem::replace(&mut self.has_float_objects, true);
            }
        }
        for (register, seen) in &mut record.registers {
            is_news |= widen(seen, Fact::of(value(*register)));
        }
        let tag = record
            .reads
            .first()
            .and_then(|&first| value(first).heap_tag());
        drop(registers);

        let pause = run.interpret::<true>();
        match pause {
            Pause::Done => {
                is_news |= !std::mem::replace(&mut record.has_succeeded, true);
                if let Some(written) = record.written.filter(|_| run.pc == pc + 1) {
                    let fact = Fact::of(run.stack.window().get(Reg::FIRST.after(written)));
                    is_news |= widen(&mut record.result, fact);
                }
            }
            Pause::Defer => is_news |= !std::mem::replace(&mut record.has_deferred, true),
            Pause::Poll | Pause::Unshare(_) => {}
        }
        is_news |= tag.is_some_and(|tag| record.note_layout(code, pc, tag));
        self.version += u64::from(is_news);
        run.resume(pause)
    }
}

impl Record {
    /// Says whether it is a new one.
    fn note_layout(&mut self, code: &Code, pc: usize, tag: Tag) -> bool {
        if self.layouts.len() == LAYOUTS || self.layouts.iter().any(|(seen, _)| *seen == tag) {
            return false;
        }
        let layout = match code.ops[pc].unfused() {
            Op::Select { cache, .. } | Op::Lookup { cache, .. } | Op::UnpackField { cache, .. } => {
                Some(code.caches[cache as usize].last.get()).filter(|(last, _)| *last == tag)
            }
            Op::UnpackVariant { tag: wanted, .. } if wanted.label() != tag.label() => None,
            Op::UnpackVariant { .. }
            | Op::UnpackPayload { .. }
            | Op::Saturate { .. }
            | Op::Sibling { .. } => Some((tag, 0)),
            _ => None,
        };
        self.layouts.extend(layout);
        layout.is_some()
    }
}
