//! The registers that each instruction reads and writes, and where it may go next.

use std::ops::Range;

use smallvec::SmallVec;

use crate::bytecode::{Address, Code, Op, Operand, Outcome, Reg};

#[derive(Default)]
pub(super) struct Effects {
    /// The instruction's own operands come first.
    pub(super) reads: SmallVec<[u32; 4]>,
    /// What it has written when it goes on to `next`, and not when it jumps.
    pub(super) writes: Range<u32>,
    pub(super) next: Option<Address>,
    pub(super) jumps: SmallVec<[Address; 2]>,
    /// Whether it is a call that returns here, which spoils the registers after `writes`.
    pub(super) calls: bool,
}

pub(super) fn number(register: Reg) -> u32 {
    register.index() as u32
}

fn from(first: Reg, count: usize) -> Range<u32> {
    number(first)..number(first) + count as u32
}

impl Effects {
    pub(super) fn of(code: &Code, pc: Address) -> Self {
        let mut op = code.ops[pc as usize].unfused();
        let mut effects = Self::own(code, op, pc);
        if !matches!(op, Op::Call { .. } | Op::TailCall { .. }) {
            op.for_each_target(|target| effects.jumps.push(*target));
        }
        if let Some(mut otherwise @ Op::Else { .. }) = code.ops.get(pc as usize + 1).copied() {
            otherwise.for_each_target(|target| effects.jumps.push(*target));
            effects.next = Some(pc + 2);
        }
        if let Some(detail) = code.detail(pc as usize) {
            detail
                .operands
                .iter()
                .for_each(|&operand| effects.read(operand));
            if let Some((_, kept)) = detail.delimits {
                let window = effects.writes.start;
                effects.reads.extend(window - kept..window);
            }
            if let Outcome::Set(to) = detail.outcome {
                effects.writes = from(to, 1);
            }
        }
        effects
    }

    fn read(&mut self, operand: Operand) {
        if let Operand::Register(register) = operand
            && !self.reads.contains(&number(register))
        {
            self.reads.push(number(register));
        }
    }

    /// Leaves out what the instruction's targets and its detail tell.
    #[rustfmt::skip]
    fn own(code: &Code, op: Op, pc: Address) -> Self {
        use Op::*;
        let unpacks = |to, count, reads: &[Reg]| Self {
            reads: reads.iter().copied().map(number).collect(),
            writes: from(to, count),
            next: Some(pc + 1),
            ..Self::default()
        };
        let sets = |to, reads: &[Reg]| unpacks(to, 1, reads);
        let uses = |reads: &[Reg]| unpacks(Reg::FIRST, 0, reads);
        let ends = |reads: &[Reg]| Self { next: None, ..uses(reads) };
        let passes = |mut call: Self, window, count: u32| {
            call.reads.extend(from(window, count as usize));
            Self { calls: call.next.is_some(), ..call }
        };
        match op {
            Load { to, .. } | Build { to, .. } | Close { to, .. } | Shortcut { to, .. }
            | FreshAtom { to } | AllocateVector { to, .. } => sets(to, &[]),

            Move { to, from: a } | Field { to, from: a, .. } | Sibling { to, from: a, .. }
            | Select { to, from: a, .. } | Lookup { to, from: a, .. } | Part { to, from: a, .. }
            | Payload { to, from: a } | UnpackField { to, from: a, .. }
            | AddConstant { to, a, .. } | WrappingMultiplyConstant { to, a, .. }
            | DivideConstant { to, a, .. } | RemainderConstant { to, a, .. }
            | AndConstant { to, a, .. } | FloatNegate { to, a } | FloatSquareRoot { to, a }
            | FloatAbsolute { to, a } | Truncate { to, a }
            | ToFloat { to, a } | ToCharacter { to, a } | CodePoint { to, a }
            | StringLength { to, a } | VectorLength { to, a } | Wrap { to, a, .. }
            | Checked { to, a } | CheckedOrJump { to, a, .. } | FollowIfLink { to, a }
            | Allocate { to, a } | AllocateTyped { to, a, .. } | Assigned { to, a }
            | AssignedLength { to, a }
            | ConstantPositionAssigned { to, vector: a, .. } => sets(to, &[a]),

            Add { to, a, b } | Subtract { to, a, b } | Multiply { to, a, b }
            | WrappingMultiply { to, a, b } | Divide { to, a, b } | Remainder { to, a, b }
            | And { to, a, b } | Or { to, a, b } | Xor { to, a, b } | ShiftLeft { to, a, b }
            | ShiftRightLogical { to, a, b } | ShiftRightArithmetic { to, a, b }
            | Compare { to, a, b } | FloatAdd { to, a, b } | FloatSubtract { to, a, b }
            | FloatMultiply { to, a, b } | FloatDivide { to, a, b } | StringElement { to, a, b }
            | Cons { to, a, b } | ElementAssigned { to, a, b } | ByteAssigned { to, a, b }
            | PositionAssigned { to, vector: a, position: b } => sets(to, &[a, b]),

            UnpackCons { to, from, .. } => unpacks(to, 2, &[from]),
            UnpackPayload { to, from, count } => unpacks(to, count as usize, &[from]),
            Unpack { to, from, tag } | UnpackVariant { to, from, tag } => {
                unpacks(to, tag.length(), &[from])
            }

            Native | SkipLocations { .. } => uses(&[]),
            Store { from: a, .. } | Expect { a } | NoteThrow { exception: a }
            | Capture { function: a, .. } | JumpIf { a, .. } | JumpIfLessThanConstant { a, .. }
            | JumpIfGreaterThanConstant { a, .. } | JumpIfEqualToConstant { a, .. }
            | JumpIfInType { a, .. } | IsInteger { a, .. } | IsImmediate { a, .. }
            | IsConstant { a, .. } | IsNil { a, .. } | IsVariant { a, .. } | IsDatatype { a, .. }
            | IsVector { a, .. } => uses(&[a]),
            Assign { variable: a, value: b } | CheckPosition { vector: a, position: b }
            | JumpIfLess { a, b, .. } | JumpIfAtMost { a, b, .. } | JumpIfEqual { a, b, .. }
            | JumpIfIdentical { a, b, .. } => uses(&[a, b]),
            CountUp { counter, limit, .. } => sets(counter, &[counter, limit]),
            AssignElement { vector: a, index: b, value }
            | AssignPosition { vector: a, position: b, value }
            | AssignByte { variable: a, index: b, value } => uses(&[a, b, value]),

            Switch { a, table } => {
                let (branches, default) = code.switches[table as usize].branches();
                let targets = branches.iter().map(|(_, target)| *target);
                Self { jumps: targets.chain([default]).collect(), ..ends(&[a]) }
            }
            Search { a, table } => {
                let table = &code.searches[table as usize];
                let targets = table.sorted.iter().map(|(_, target)| *target);
                Self { jumps: targets.chain([table.default]).collect(), ..ends(&[a]) }
            }

            Call { window, .. } => {
                let count = code.surroundings[pc as usize].live.saturating_sub(number(window));
                passes(sets(window, &[]), window, count)
            }
            Apply { window, callee, count } | Enact { window, callee, count } => {
                passes(sets(window, &[callee]), window, count)
            }
            TailCall { window, count, .. } => passes(ends(&[]), window, count),
            TailApply { window, callee, count } | TailEnact { window, callee, count } => {
                passes(ends(&[callee]), window, count)
            }
            Saturate { count } => {
                let mut effects = ends(&[]);
                effects.reads.extend((0..=count).rev());
                effects
            }
            Return { from: a } | ReturnAny { from: a } | Raise { from: a, .. }
            | Reinstate { closure: a } | JumpIfDatatype { a, .. } => ends(&[a]),
            Jump { .. } | Loop { .. } | Stuck | Else { .. } => ends(&[]),

            MoveThenMove { .. } | MoveThenLoop { .. } | MoveThenCall { .. } | MoveThenApply { .. }
            | LoadThenReturn { .. } | SelectThenAssigned { .. } | AddConstantThenLoop { .. }
            | AddConstantThenCall { .. } | LoadThenAssigned { .. } | BuildThenApply { .. }
            | PartThenChecked { .. } | LookupThenChecked { .. } | LookupThenFollowIfLink { .. }
            | IsVariantThenPayload { .. } | PositionThenPositions { .. }
            | UnpackThenJump { .. } => Self::own(code, op.unfused(), pc),
        }
    }
}
