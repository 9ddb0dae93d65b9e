//! The places where machine code can be entered, and when the region of each is compiled.

use super::executable::Compiled;
use crate::bytecode::{Code, Op};

/// How much more often than a routine or a loop any other entry must be reached. Those mostly go
/// cold once what surrounds them is compiled.
const RELUCTANCE: u32 = 4;

#[derive(Default)]
pub(super) struct Entry {
    pub(super) is_loop: bool,
    is_start: bool,
    arrivals: u32,
    pub(super) unit: Option<Box<Unit>>,
}

/// The latest code of an entry.
pub(super) struct Unit {
    pub(super) code: Compiled,
    /// The version of the profile that it was compiled from.
    pub(super) version: u64,
    /// How many surprises will be worth compiling it again, and how many it has had.
    pub(super) patience: u64,
    pub(super) surprises: u64,
}

impl Entry {
    /// Counts an arrival, and says whether to compile now.
    #[inline(always)]
    pub(super) fn is_due(&mut self, threshold: u32, version: u64) -> bool {
        if let Some(unit) = &self.unit {
            return unit.surprises >= unit.patience && unit.version != version;
        }
        self.arrivals = self.arrivals.saturating_add(1);
        let factor = if self.is_loop || self.is_start {
            1
        } else {
            RELUCTANCE
        };
        self.arrivals > threshold.saturating_mul(factor)
    }
}

/// By address: the starts of routines and loops, handlers, and what follows each instruction at
/// which machine code is apt to leave.
pub(super) fn find(code: &Code) -> Vec<Option<Entry>> {
    let mut entries = Vec::from_iter(code.ops.iter().map(|_| None::<Entry>));
    let routines = code.routines.iter().map(|routine| routine.entry as usize);
    for start in routines.chain([code.start]) {
        entries[start].get_or_insert_default().is_start = true;
    }
    let handlers = code.handlers.iter().map(|handler| handler.target);
    for other in handlers.chain(code.stubs.apply) {
        entries[other as usize].get_or_insert_default();
    }
    for (pc, op) in code.ops.iter().enumerate() {
        match *op {
            Op::Loop { target } | Op::CountUp { target, .. } => {
                entries[target as usize].get_or_insert_default().is_loop = true;
            }
            Op::Call { .. }
            | Op::Apply { .. }
            | Op::Enact { .. }
            | Op::Capture { .. }
            | Op::Store { .. }
            | Op::AssignByte { .. } => {
                entries[pc + 1].get_or_insert_default();
            }
            _ => {}
        }
    }
    entries
}
