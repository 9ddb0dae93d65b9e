//! From a region to a function for Cranelift, in one pass over its instructions.
//!
//! The pass carries a [`state`] that says where each register's value is. Values stay in the
//! processor, and reach the frame only for a call, a poll or an exit. Each test that a fast path
//! makes is remembered, so the instructions after it do not make it again.
//!
//! [`instructions`] has a line for each instruction. [`flow`] and [`exits`] join them up.

mod blocks;
mod calls;
mod cells;
mod comparisons;
mod exits;
mod floats;
mod flow;
mod handlers;
mod heap;
mod instructions;
mod library;
mod numbers;
mod registers;
mod shortcuts;
mod state;
mod strings;
mod stubs;
mod switches;
mod words;
mod writer;

use cranelift_codegen::ir::{Function, Signature};
use cranelift_codegen::isa::CallConv;
use cranelift_module::FuncId;
use rustc_hash::FxHashMap;

use self::exits::{Checkpoint, Instruction};
use self::flow::{Edge, Meeting};
use self::state::State;
pub(super) use self::stubs::Stubs;
use self::writer::Writer;
use super::facts::Fact;
use super::profile::{Profile, Record};
use super::region::{Node, Region};
use super::services::Bridge;
use super::shared::{PASSED, Target};
use crate::bytecode::{Address, Code};

/// How many words a region's function takes and gives.
const PARAMETERS: usize = 2 + PASSED as usize;
const RESULTS: usize = 3;

/// The current block has ended, so nothing more can be added to it.
struct Closed;
type Open<T = ()> = Result<T, Closed>;

/// What a region's code refers to outside itself.
pub(super) struct Surroundings<'s> {
    pub(super) profile: &'s Profile,
    pub(super) stubs: &'s Stubs,
    /// The address of the nursery's lanes.
    pub(super) lanes: usize,
    pub(super) targets: &'s [Target],
    /// The number of the routine at each entry.
    pub(super) routines: &'s FxHashMap<Address, u32>,
    /// The calling convention of the services.
    pub(super) rust: CallConv,
}

struct Emitter<'e, 'r, 'a> {
    w: Writer<'e>,
    id: FuncId,
    code: &'e Code,
    region: &'e Region,
    profile: &'e Profile,
    surroundings: &'e Surroundings<'e>,
    bridge: &'e mut Bridge<'r, 'a>,
    state: State,
    instruction: Instruction,
    /// Where the current instruction stands in the region's order.
    rank: Option<usize>,
    edges: FxHashMap<Address, Vec<Edge>>,
    heads: FxHashMap<Address, Meeting>,
    checkpoints: Vec<Checkpoint>,
}

pub(super) fn signature() -> Signature {
    writer::words(CallConv::Tail, PARAMETERS, RESULTS)
}

/// Fills in the function, whose number is `id`, for a region that is not empty.
pub(super) fn region(
    function: &mut Function,
    id: FuncId,
    region: &Region,
    surroundings: &Surroundings,
    bridge: &mut Bridge,
) {
    let (w, [frame, fuel, passed @ ..]) = Writer::new::<PARAMETERS>(function);
    let state = State {
        slots: Vec::new(),
        outdated: Default::default(),
        frame,
        fuel,
        has_polled: false,
        checkpoint: None,
    };
    let mut emitter = Emitter {
        w,
        id,
        code: bridge.run.code,
        region,
        profile: surroundings.profile,
        surroundings,
        bridge,
        instruction: Instruction::new(region.order[0], state.clone(), false),
        state,
        rank: None,
        edges: FxHashMap::default(),
        heads: FxHashMap::default(),
        checkpoints: Vec::new(),
    };
    for (word, register) in passed.into_iter().zip(0..) {
        emitter.set_word(register, word, Fact::Anything);
    }
    _ = emitter.goto::<Closed>(region.order[0]);
    for (rank, &pc) in region.order.iter().enumerate() {
        emitter.rank = Some(rank);
        if emitter.gather(pc).is_ok() {
            if let Some(cycle) = region.node(pc).and_then(|node| node.cycle) {
                emitter.start_loop(pc, cycle);
            }
            emitter.instruction(pc);
        }
    }
}

impl<'e> Emitter<'e, '_, '_> {
    fn node(&self) -> &'e Node {
        self.region
            .node(self.instruction.pc)
            .expect("only the region's instructions are emitted")
    }

    fn record(&self) -> Option<&'e Record> {
        self.profile.at(self.instruction.pc)
    }

    /// The instruction after the current one.
    fn next(&self) -> Address {
        self.node().effects.next.unwrap_or(self.instruction.pc + 1)
    }
}
