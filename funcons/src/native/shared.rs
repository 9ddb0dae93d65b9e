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
/// Stands for the exit while a routine tries to catch what its own funcon raised.
pub(super) const NO_EXIT: u64 = u64::MAX;
pub(super) const NAMES: usize = 256;

pub(super) struct Shared {
    /// The address of the highest frame that has room for a call.
    pub(super) limit: Cell<usize>,
    /// The number of the latest exit, or [`NO_EXIT`].
    pub(super) exit: Cell<u64>,
    /// What a service gave, if it was called so as to preserve all registers.
    pub(super) answer: Cell<u64>,
    /// What is left of the fuel after a funcon: all bits, or none if a poll is due.
    pub(super) fuel_mask: Cell<u64>,
    /// The word that is being raised, or that a handler gets.
    pub(super) exception: Cell<u64>,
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
            arguments: Default::default(),
            floats: Default::default(),
            names: [const { Cell::new([0; 2]) }; NAMES],
        }
    }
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

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cause {
    /// The fast path of this instruction did not apply.
    Miss(Address),
    /// The way on is not in the region.
    Unseen,
    /// The instruction raises the word in [`Shared::exception`], which a caller may catch.
    Raise(Reason),
    /// Compiling again would not help.
    Planned,
}
