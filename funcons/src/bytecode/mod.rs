//! The machine's instructions, and the tables that go with them.
//!
//! An instruction does only its common case. For anything else it *defers*: the machine looks up
//! the instruction's [`Detail`] and applies the funcon itself.
//!
//! A call passes its arguments in the registers from `window` on, which become the callee's first
//! registers. The callee's closure follows them, and its result replaces the first.

mod print;
mod registers;
mod tables;

use std::cell::Cell;
use std::rc::Rc;

pub(crate) use self::registers::{Extent, Reg};
pub(crate) use self::tables::{SearchTable, SwitchTable};
use crate::ir::{Count, Delimiter, Reason, Site};
use crate::registry::Shortcut;
use crate::terms::value::{Bounds, Sorts, Tag};
use crate::{Funcon, Span, Symbol, Value};

/// An instruction's position; or, until the code is finished, the number of a label.
pub(crate) type Address = u32;

#[derive(Clone, Copy, Debug)]
#[rustfmt::skip]
pub(crate) enum Op {
    Move { to: Reg, from: Reg },
    Load { to: Reg, index: u32 },
    Store { index: u32, from: Reg },
    Field { to: Reg, from: Reg, index: u32 },
    /// Always defers.
    Native,

    Add { to: Reg, a: Reg, b: Reg },
    Subtract { to: Reg, a: Reg, b: Reg },
    Multiply { to: Reg, a: Reg, b: Reg },
    WrappingMultiply { to: Reg, a: Reg, b: Reg },
    Divide { to: Reg, a: Reg, b: Reg },
    Remainder { to: Reg, a: Reg, b: Reg },
    And { to: Reg, a: Reg, b: Reg },
    Or { to: Reg, a: Reg, b: Reg },
    Xor { to: Reg, a: Reg, b: Reg },
    ShiftLeft { to: Reg, a: Reg, b: Reg },
    ShiftRightLogical { to: Reg, a: Reg, b: Reg },
    ShiftRightArithmetic { to: Reg, a: Reg, b: Reg },
    Compare { to: Reg, a: Reg, b: Reg },
    AddConstant { to: Reg, a: Reg, b: i32 },
    WrappingMultiplyConstant { to: Reg, a: Reg, b: i32 },
    DivideConstant { to: Reg, a: Reg, b: i32 },
    RemainderConstant { to: Reg, a: Reg, b: i32 },
    AndConstant { to: Reg, a: Reg, b: i32 },
    FloatAdd { to: Reg, a: Reg, b: Reg },
    FloatSubtract { to: Reg, a: Reg, b: Reg },
    FloatMultiply { to: Reg, a: Reg, b: Reg },
    FloatDivide { to: Reg, a: Reg, b: Reg },
    FloatNegate { to: Reg, a: Reg },
    FloatSquareRoot { to: Reg, a: Reg },
    FloatAbsolute { to: Reg, a: Reg },
    ToFloat { to: Reg, a: Reg },
    Truncate { to: Reg, a: Reg },
    ToCharacter { to: Reg, a: Reg },
    CodePoint { to: Reg, a: Reg },
    StringLength { to: Reg, a: Reg },
    StringElement { to: Reg, a: Reg, b: Reg },
    VectorLength { to: Reg, a: Reg },

    Cons { to: Reg, a: Reg, b: Reg },
    /// A variant with one field.
    Wrap { to: Reg, tag: Tag, a: Reg },
    /// A block of the [`Code::operands`] from `first` on; defers if one is a sequence.
    Build { to: Reg, tag: Tag, first: u32 },
    /// As `Build`, for a closure, which may capture sequences. Defers if it is long.
    Close { to: Reg, tag: Tag, first: u32 },
    /// Another function of a recursive group, over the same captures.
    Sibling { to: Reg, tag: Tag, from: Reg },
    Select { to: Reg, from: Reg, cache: u32 },

    /// Finds a name in a map with a shape.
    Lookup { to: Reg, from: Reg, cache: u32 },
    /// A [`Shortcut::Part`] or [`Shortcut::Field`] from [`Code::shortcuts`].
    Part { to: Reg, from: Reg, number: u16 },
    /// Any other shortcut, for `count` of the [`Code::operands`] from `first` on.
    Shortcut { to: Reg, first: u32, count: u8, number: u16 },
    /// A move that defers if `a` is a sequence.
    Checked { to: Reg, a: Reg },
    /// As `Checked`, but jumps if `a` is the empty sequence.
    CheckedOrJump { to: Reg, a: Reg, target: Address },
    FollowIfLink { to: Reg, a: Reg },
    FreshAtom { to: Reg },
    Allocate { to: Reg, a: Reg },
    /// The type is a static, and every value of these `sorts` has it.
    AllocateTyped { to: Reg, a: Reg, value_type: u32, sorts: Sorts },
    /// A vector of variables that hold `count` of the [`Code::operands`] from `first` on.
    AllocateVector { to: Reg, first: u32, count: u32 },
    SkipLocations { count: u32 },
    Assigned { to: Reg, a: Reg },
    Assign { variable: Reg, value: Reg },
    ElementAssigned { to: Reg, a: Reg, b: Reg },
    AssignElement { vector: Reg, index: Reg, value: Reg },
    /// These four count from 1, and also take a vector whose variables are not stored flat.
    CheckPosition { vector: Reg, position: Reg },
    PositionAssigned { to: Reg, vector: Reg, position: Reg },
    ConstantPositionAssigned { to: Reg, vector: Reg, position: i32 },
    AssignPosition { vector: Reg, position: Reg, value: Reg },
    /// These three work on the string in a variable.
    AssignedLength { to: Reg, a: Reg },
    ByteAssigned { to: Reg, a: Reg, b: Reg },
    AssignByte { variable: Reg, index: Reg, value: Reg },

    Jump { target: Address },
    /// A jump backwards, which counts as a step.
    Loop { target: Address },
    /// If `counter` is below `limit`, adds 1 to it and loops.
    CountUp { counter: Reg, limit: Reg, target: Address },
    /// Stuck unless `a` is a Boolean.
    JumpIf { a: Reg, when: bool, target: Address },
    /// These two also order characters and floats if `scalars` is set.
    JumpIfLess { a: Reg, b: Reg, scalars: bool, target: Address },
    JumpIfAtMost { a: Reg, b: Reg, scalars: bool, target: Address },
    JumpIfEqual { a: Reg, b: Reg, when: bool, target: Address },
    JumpIfIdentical { a: Reg, b: Reg, when: bool, target: Address },
    JumpIfLessThanConstant { a: Reg, b: i32, target: Address },
    JumpIfGreaterThanConstant { a: Reg, b: i32, target: Address },
    JumpIfEqualToConstant { a: Reg, b: i32, when: bool, target: Address },

    /// A test of a type, which defers unless the sort of `a` decides it.
    JumpIfInType { a: Reg, bounds: Bounds, when: bool, target: Address },
    /// The tests of decision trees jump to `target` if they do not hold.
    IsInteger { a: Reg, b: i32, target: Address },
    IsImmediate { a: Reg, tag: Tag, target: Address },
    IsConstant { a: Reg, index: u32, target: Address },
    IsNil { a: Reg, target: Address },
    IsVariant { a: Reg, tag: Tag, target: Address },
    IsDatatype { a: Reg, target: Address },
    IsVector { a: Reg, length: u32, target: Address },
    UnpackCons { to: Reg, from: Reg, target: Address },
    /// Stuck if it does not jump.
    JumpIfDatatype { a: Reg, target: Address },
    Switch { a: Reg, table: u32 },
    /// As `Switch`, for constants that one word does not identify.
    Search { a: Reg, table: u32 },
    Payload { to: Reg, from: Reg },
    /// These four take their targets from an `Else` that follows them.
    Unpack { to: Reg, from: Reg, tag: Tag },
    UnpackPayload { to: Reg, from: Reg, count: u32 },
    /// `IsVariant`, then `UnpackPayload`.
    UnpackVariant { to: Reg, from: Reg, tag: Tag },
    UnpackField { to: Reg, from: Reg, cache: u32 },
    Else { target: Address, other_payload: Address },

    Call { window: Reg, target: Address },
    Apply { window: Reg, callee: Reg, count: u32 },
    Enact { window: Reg, callee: Reg, count: u32 },
    TailCall { window: Reg, count: u32, target: Address },
    TailApply { window: Reg, callee: Reg, count: u32 },
    TailEnact { window: Reg, callee: Reg, count: u32 },
    /// The body of a partial application that has got its last `count` arguments.
    Saturate { count: u32 },
    Return { from: Reg },
    /// A return of what may be a sequence, which defers to check what the caller expects.
    ReturnAny { from: Reg },
    /// Defers if `a` is a sequence.
    Expect { a: Reg },
    Raise { reason: Reason, from: Reg },
    /// Stands before the jump by which an exception reaches a handler in the same routine.
    NoteThrow { exception: Reg },
    Stuck,
    Capture { delimiter: Delimiter, function: Reg },
    /// The body of a captured continuation, which is in `closure`.
    Reinstate { closure: Reg },

    /// Each of these also does the next instruction, which it names, without a dispatch between.
    MoveThenMove { to: Reg, from: Reg },
    MoveThenLoop { to: Reg, from: Reg },
    MoveThenCall { to: Reg, from: Reg },
    MoveThenApply { to: Reg, from: Reg },
    LoadThenReturn { to: Reg, index: u32 },
    SelectThenAssigned { to: Reg, from: Reg, cache: u32 },
    AddConstantThenLoop { to: Reg, a: Reg, b: i32 },
    AddConstantThenCall { to: Reg, a: Reg, b: i32 },
    LoadThenAssigned { to: Reg, index: u32 },
    BuildThenApply { to: Reg, tag: Tag, first: u32 },
    /// These two also stand before `CheckedOrJump`.
    PartThenChecked { to: Reg, from: Reg, number: u16 },
    /// These two also do an `Assigned` that comes third.
    LookupThenChecked { to: Reg, from: Reg, cache: u32 },
    LookupThenFollowIfLink { to: Reg, from: Reg, cache: u32 },
    /// Also does an `IsVector` that comes third.
    IsVariantThenPayload { a: Reg, tag: Tag, target: Address },
    /// Also does every other `ConstantPositionAssigned` that follows at once.
    PositionThenPositions { to: Reg, vector: Reg, position: i32 },
    /// The `Jump` is the one after its `Else`.
    UnpackThenJump { to: Reg, from: Reg, tag: Tag },
}

/// A register, or a static if it is a constant.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Operand {
    Register(Reg),
    Static(u32),
}

/// What an instruction needs only when it defers or goes wrong.
pub(crate) struct Detail {
    pub(crate) site: Site,
    pub(crate) funcon: Option<Rc<Funcon>>,
    pub(crate) operands: Box<[Operand]>,
    /// Whether an operand may be a sequence, which machine code then has to look for.
    #[cfg_attr(not(feature = "native"), allow(dead_code))]
    pub(crate) may_splice: bool,
    pub(crate) outcome: Outcome,
    /// How many values the result must be, and who needs that.
    pub(crate) expected: Option<(Count, Site)>,
    /// For a call that delimits continuations: how many registers below its window it keeps.
    pub(crate) delimits: Option<(Delimiter, u32)>,
}

/// What becomes of a deferred instruction's result.
#[derive(Clone, Copy)]
pub(crate) enum Outcome {
    Discard,
    Set(Reg),
    Jump { when: bool, target: Address },
}

/// What surrounds an instruction.
#[derive(Clone, Copy)]
pub(crate) struct Surroundings {
    /// The innermost handler in its routine.
    pub(crate) handler: Option<u32>,
    /// How many registers of the frame are in use.
    pub(crate) live: u32,
}

#[derive(Clone, Copy)]
pub(crate) struct Handler {
    pub(crate) reason: Reason,
    pub(crate) target: Address,
    pub(crate) register: Option<Reg>,
    pub(crate) outer: Option<u32>,
}

#[derive(Clone, Copy)]
pub(crate) struct Routine {
    pub(crate) entry: Address,
    pub(crate) arity: u32,
}

/// Where a name was in the last record or map that an instruction met.
pub(crate) struct FieldCache {
    pub(crate) name: Symbol,
    pub(crate) last: Cell<(Tag, u32)>,
    /// The result for a map that lacks the name, unless the instruction then defers.
    pub(crate) otherwise: Option<Operand>,
}

/// The routines that the machine itself calls.
#[derive(Default)]
pub(crate) struct Stubs {
    /// By the number of arguments still missing: the routine of a partial application.
    pub(crate) partial: Vec<u32>,
    /// By the number of arguments: a routine that applies a function to one, and so on.
    pub(crate) stepwise: Vec<u32>,
    /// By the number of arguments: code that applies the function that follows them.
    pub(crate) apply: [Address; 3],
    pub(crate) continuation: u32,
}

#[derive(Default)]
pub(crate) struct Code {
    /// Where the program that was added last starts.
    pub(crate) start: usize,
    /// Each program's are followed by an [`Op::Stuck`] that nothing reaches, to bound the machine.
    pub(crate) ops: Vec<Op>,
    pub(crate) details: Vec<Option<Box<Detail>>>,
    pub(crate) surroundings: Vec<Surroundings>,
    pub(crate) handlers: Vec<Handler>,
    pub(crate) routines: Vec<Routine>,
    pub(crate) operands: Vec<Operand>,
    pub(crate) switches: Vec<SwitchTable>,
    pub(crate) searches: Vec<SearchTable>,
    pub(crate) caches: Vec<FieldCache>,
    /// Each with the name of its funcon.
    pub(crate) shortcuts: Vec<(Symbol, Shortcut)>,
    pub(crate) statics: Vec<Value>,
    pub(crate) stubs: Stubs,
    pub(crate) extent: Extent,
}

impl Code {
    /// The source position of an instruction.
    #[inline]
    pub(crate) fn span(&self, pc: usize) -> Option<Span> {
        self.detail(pc)?.site.span
    }

    #[inline]
    pub(crate) fn detail(&self, pc: usize) -> Option<&Detail> {
        self.details.get(pc)?.as_deref()
    }

    /// The handlers around an instruction in its routine, innermost first.
    #[inline]
    pub(crate) fn handlers(&self, pc: usize) -> impl Iterator<Item = Handler> {
        let numbered = |number: Option<u32>| number.map(|number| self.handlers[number as usize]);
        let innermost = numbered(self.surroundings[pc].handler);
        std::iter::successors(innermost, move |handler| numbered(handler.outer))
    }

    /// The one among those that gets `reason`.
    #[inline]
    pub(crate) fn handler(&self, pc: usize, reason: Reason) -> Option<Handler> {
        let takes = |handler: &Handler| handler.reason == reason || handler.reason == Reason::Any;
        self.handlers(pc).find(takes)
    }
}

impl Op {
    /// The instruction without its fusion with the next.
    #[inline(always)]
    #[rustfmt::skip]
    pub(crate) fn unfused(self) -> Self {
        match self {
            Self::MoveThenMove { to, from }
            | Self::MoveThenLoop { to, from }
            | Self::MoveThenCall { to, from }
            | Self::MoveThenApply { to, from } => Self::Move { to, from },
            Self::LoadThenReturn { to, index }
            | Self::LoadThenAssigned { to, index } => Self::Load { to, index },
            Self::SelectThenAssigned { to, from, cache } => Self::Select { to, from, cache },
            Self::AddConstantThenLoop { to, a, b }
            | Self::AddConstantThenCall { to, a, b } => Self::AddConstant { to, a, b },
            Self::BuildThenApply { to, tag, first } => Self::Build { to, tag, first },
            Self::PartThenChecked { to, from, number } => Self::Part { to, from, number },
            Self::LookupThenChecked { to, from, cache }
            | Self::LookupThenFollowIfLink { to, from, cache } => Self::Lookup { to, from, cache },
            Self::IsVariantThenPayload { a, tag, target } => Self::IsVariant { a, tag, target },
            Self::PositionThenPositions { to, vector, position } => {
                Self::ConstantPositionAssigned { to, vector, position }
            }
            Self::UnpackThenJump { to, from, tag } => Self::Unpack { to, from, tag },
            plain => plain,
        }
    }

    pub(crate) fn for_each_target(&mut self, mut visit: impl FnMut(&mut Address)) {
        match self {
            Self::Else {
                target,
                other_payload,
            } => [target, other_payload].into_iter().for_each(visit),
            Self::Jump { target }
            | Self::Loop { target }
            | Self::CountUp { target, .. }
            | Self::JumpIf { target, .. }
            | Self::JumpIfLess { target, .. }
            | Self::JumpIfAtMost { target, .. }
            | Self::JumpIfEqual { target, .. }
            | Self::JumpIfIdentical { target, .. }
            | Self::JumpIfLessThanConstant { target, .. }
            | Self::JumpIfGreaterThanConstant { target, .. }
            | Self::JumpIfEqualToConstant { target, .. }
            | Self::JumpIfDatatype { target, .. }
            | Self::JumpIfInType { target, .. }
            | Self::CheckedOrJump { target, .. }
            | Self::IsDatatype { target, .. }
            | Self::IsVector { target, .. }
            | Self::IsInteger { target, .. }
            | Self::IsImmediate { target, .. }
            | Self::IsConstant { target, .. }
            | Self::IsNil { target, .. }
            | Self::IsVariant { target, .. }
            | Self::IsVariantThenPayload { target, .. }
            | Self::UnpackCons { target, .. }
            | Self::Call { target, .. }
            | Self::TailCall { target, .. } => visit(target),
            _ => {}
        }
    }
}

const _: () = assert!(size_of::<Op>() == 16);
