//! What machine code and Rust agree on: how code is called, and the memory that both use.
//!
//! All code takes the address of its frame, the fuel, and its first [`PASSED`] registers. It gives
//! its result, the fuel and the frame. A result of 0 means that it has *left*: it has written its
//! registers to the frame and chosen an [`Exit`], and each caller in turn records itself and leaves.

use std::cell::Cell;

use crate::bytecode::Address;
use crate::ir::Reason;

/// How many registers are passed in the processor's.
pub(super) const PASSED: u32 = 4;
/// The most arguments that a funcon gets without their being written to the frame.
pub(super) const ARGUMENTS: usize = 8;
/// The most floats that an exit leaves to be made into values.
pub(super) const FLOATS: usize = 16;
/// Stands for no address.
pub(super) const NOWHERE: u64 = u64::MAX;
pub(super) const MEMOS: usize = 512;
pub(super) const NAMES: usize = 256;

pub(super) struct Shared {
    /// The address of the highest frame that has room for a call.
    pub(super) limit: Cell<usize>,
    /// The number of the latest exit.
    pub(super) exit: Cell<u64>,
    /// What a service gave, if it was called so as to preserve all registers.
    pub(super) answer: Cell<u64>,
    /// What is left of the fuel after a funcon: all bits, or none if a poll is due.
    pub(super) fuel_mask: Cell<u64>,
    /// The [bit](Reason::bit) of the reason that is being raised, while a caller may catch it.
    pub(super) raised: Cell<u64>,
    /// The word that goes with it, and the instruction to blame for it.
    pub(super) exception: Cell<u64>,
    pub(super) origin: Cell<u64>,
    /// The entry of a region that lacked the handler for it, or [`NOWHERE`].
    pub(super) unprepared: Cell<u64>,
    /// The number of releases so far, in the upper half. A memo lasts only until the next.
    pub(super) era: Cell<u64>,
    pub(super) memos: Box<[Cell<Memo>]>,
    pub(super) arguments: [Cell<u64>; ARGUMENTS],
    pub(super) floats: [Cell<f64>; FLOATS],
    /// By the low bits of its symbol: the word of an interned string, and that of a copy in bytes.
    pub(super) names: [Cell<[u64; 2]>; NAMES],
}

impl Shared {
    pub(super) fn new() -> Self {
        Self {
            limit: Cell::new(0),
            exit: Cell::new(0),
            answer: Cell::new(0),
            fuel_mask: Cell::new(0),
            exception: Cell::new(0),
            raised: Cell::new(0),
            origin: Cell::new(0),
            unprepared: Cell::new(NOWHERE),
            era: Cell::new(0),
            memos: vec![Cell::default(); MEMOS].into(),
            arguments: Default::default(),
            floats: Default::default(),
            names: [const { Cell::new([0; 2]) }; NAMES],
        }
    }
}

impl Reason {
    /// For a handler, the bits of all the reasons that it takes.
    pub(super) fn bit(self) -> u64 {
        if self == Self::Any {
            u64::MAX
        } else {
            1 << self as u32
        }
    }
}

/// What a function of values lately gave.
#[derive(Clone, Copy, Default)]
#[repr(C)]
pub(super) struct Memo {
    /// The era, and the number of the function.
    pub(super) key: u64,
    pub(super) result: u64,
    pub(super) arguments: [u64; 6],
}

/// The code of one routine, for callers.
#[repr(C)]
pub(super) struct Target {
    /// 0 until it is compiled.
    pub(super) code: Cell<usize>,
    pub(super) arity: u64,
}

/// A place where machine code leaves, for the interpreter to go on from `pc`.
#[derive(Clone)]
pub(super) struct Exit {
    pub(super) pc: Address,
    pub(super) cause: Cause,
    /// The entry of the region.
    pub(super) entry: Address,
    /// The registers whose values are in [`Shared::floats`].
    pub(super) floats: Box<[u32]>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Cause {
    /// The fast path of this instruction did not apply.
    Miss(Address),
    /// The way on is not in the region.
    Unseen,
    /// Compiling again would not help.
    Planned,
}
