//! The native tier: compiles hot bytecode to machine code, with Cranelift. Start at [`finish`].
//!
//! 1. [`tier`] interprets one instruction at a time, and the [`profile`] records what each meets.
//! 2. When one of the [`entries`] is hot, its [`region`] is the instructions seen to follow it.
//! 3. [`emit`] gives each of those a fast path for what it has met, and carries [`facts`] forward.
//! 4. Anything else makes the code *leave*: it writes its registers back, and the interpreter goes
//!    on. An instruction that needs that often gets a slow path through the [`services`] instead.
//!
//! So the meaning of an instruction is still the interpreter's, and that of a funcon the library's.
//! Calls are the processor's own, but their registers are on the heap's stack, and leaving records
//! each waiting call there too. Deep recursion, handlers, continuations and threads need no more.

mod budget;
mod compiler;
mod effects;
mod emit;
mod entries;
mod executable;
mod facts;
mod locals;
mod profile;
mod region;
mod services;
mod shared;
#[cfg(test)]
mod tests;
mod tier;

use self::budget::Budget;
use self::services::Bridge;
use self::shared::Shared;
use self::tier::{Stop, Tier};
use crate::Native;
use crate::machine::{End, Run};

/// How often an entry is observed before it is compiled, which then costs about as much.
const HOT: u32 = 300;
/// The most of the processor's stack that machine code takes. Deeper calls wait on the heap.
const MOST_STACK: usize = 4 << 20;

/// Runs the rest of the program, with as much machine code as its options ask for.
pub(crate) fn finish(run: &mut Run) -> End {
    let (threshold, mut budget) = match run.options.native {
        Native::Never => return run.finish(),
        Native::Always => (0, None),
        Native::After(threshold) => (threshold, None),
        Native::Auto => (HOT, Some(Budget::new())),
    };
    while budget.as_ref().is_some_and(Budget::is_exhausted) {
        if let Err(end) = run.interpret_until_poll() {
            return end;
        }
    }
    loop {
        match base::with_stack(|room| run_tier(run, threshold, budget.as_mut(), room)) {
            Stop::End(end) => return end,
            Stop::Withdrawn { can_return: true } => {}
            Stop::Withdrawn { can_return: false } => return run.finish(),
        }
    }
}

fn run_tier(run: &mut Run, threshold: u32, budget: Option<&mut Budget>, room: usize) -> Stop {
    let shared = Shared::new();
    let mut bridge = Bridge {
        run,
        shared: &shared,
        exits: Vec::new(),
        pending: None,
        trail: Vec::new(),
        floor: (&raw const shared)
            .addr()
            .saturating_sub(room.min(MOST_STACK)),
        largest_frame: 1,
        names: Default::default(),
    };
    let Err(stop) = Tier::new(&mut bridge, threshold, budget).run();
    stop
}
