//! A region is what is compiled at once: the instructions of a routine that one entry leads to.
//!
//! Only those that have been seen to run are in it. The rest still count for what is live, since
//! the interpreter may go on to them.

use rustc_hash::FxHashMap;

use super::effects::{Effects, number};
use super::locals::{LocalSet, Locals};
use super::profile::Profile;
use super::shared::PASSED;
use crate::bytecode::{Address, Code, Op};

/// The most instructions in a region.
const MOST_COMPILED: usize = 1200;
/// The most that are included without having been seen to run.
const MOST_UNSEEN: usize = 80;
/// The most instructions that are looked at to find what is live.
const MOST_ANALYSED: usize = 4000;

pub(super) struct Node {
    pub(super) pc: Address,
    pub(super) effects: Effects,
    /// What may be read, from just before it on.
    pub(super) live: LocalSet,
    /// Where it stands in [`Region::order`], if it is in the region.
    pub(super) rank: Option<usize>,
    /// The loop that it is the head of.
    pub(super) cycle: Option<Cycle>,
}

/// What the instructions of a loop do.
#[derive(Clone, Copy, Default)]
pub(super) struct Cycle {
    pub(super) reads: LocalSet,
    pub(super) writes: LocalSet,
    pub(super) calls: bool,
}

pub(super) struct Region {
    nodes: Vec<Node>,
    by_pc: FxHashMap<Address, usize>,
    /// The region's instructions, each after all that lead to it other than round a loop.
    pub(super) order: Vec<Address>,
    pub(super) locals: Locals,
}

impl Region {
    /// With `includes_unseen`, it ends only at the returns and handlers that have not been seen.
    pub(super) fn new(
        code: &Code,
        profile: &Profile,
        entry: Address,
        includes_unseen: bool,
    ) -> Self {
        let mut region = Self {
            nodes: Vec::new(),
            by_pc: FxHashMap::default(),
            order: Vec::new(),
            locals: Locals::default(),
        };
        region.locals.admit(0..PASSED);
        let successors = region.choose(
            code,
            profile,
            entry,
            if includes_unseen { MOST_UNSEEN } else { 0 },
        );
        region.add_the_rest(code);
        region.find_live_registers(code);
        region.find_loops(&successors);
        region
    }

    pub(super) fn node(&self, pc: Address) -> Option<&Node> {
        self.by_pc.get(&pc).map(|&index| &self.nodes[index])
    }

    pub(super) fn live(&self, pc: Address) -> LocalSet {
        self.node(pc).map_or(LocalSet::ALL, |node| node.live)
    }

    pub(super) fn contains(&self, pc: Address) -> bool {
        self.node(pc).is_some_and(|node| node.rank.is_some())
    }

    /// What is live after an instruction, wherever it goes on, apart from what it writes.
    pub(super) fn live_across(&self, code: &Code, node: &Node) -> LocalSet {
        let mut live = node
            .effects
            .next
            .map_or_else(LocalSet::default, |next| self.live(next));
        live -= self.locals.set(node.effects.writes.clone());
        node.effects
            .jumps
            .iter()
            .for_each(|&target| live |= self.live(target));
        if may_raise(code, node.pc) {
            for handler in code.handlers(node.pc as usize) {
                let mut handled = self.live(handler.target);
                handled -= self.locals.set(handler.register.map(number));
                live |= handled;
            }
        }
        live
    }

    fn add(&mut self, pc: Address, effects: Effects) {
        self.by_pc.insert(pc, self.nodes.len());
        let (live, rank, cycle) = (LocalSet::default(), None, None);
        self.nodes.push(Node {
            pc,
            effects,
            live,
            rank,
            cycle,
        });
    }

    /// Walks depth first, and gives the successors of each node that it adds.
    fn choose(
        &mut self,
        code: &Code,
        profile: &Profile,
        entry: Address,
        mut unseen: usize,
    ) -> Vec<Vec<Address>> {
        enum Work {
            Enter(Address),
            Leave(Address),
        }
        let (mut work, mut all_successors) = (vec![Work::Enter(entry)], Vec::new());
        while let Some(item) = work.pop() {
            let pc = match item {
                Work::Enter(pc) => pc,
                Work::Leave(pc) => {
                    self.order.push(pc);
                    continue;
                }
            };
            let is_seen = profile.at(pc).is_some();
            if self.by_pc.contains_key(&pc)
                || self.nodes.len() == MOST_COMPILED
                || (!is_seen && unseen == 0)
            {
                continue;
            }
            let effects = Effects::of(code, pc);
            let handlers =
                Vec::from_iter(code.handlers(pc as usize).filter(|_| may_raise(code, pc)));
            let caught = handlers
                .iter()
                .filter_map(|handler| handler.register.map(number));
            let mentioned = effects.reads.iter().copied().chain(effects.writes.clone());
            if is_interpreted(code.ops[pc as usize]) || !self.locals.admit(mentioned.chain(caught))
            {
                continue;
            }
            unseen -= usize::from(!is_seen);
            let was_seen = |&pc: &Address| profile.at(pc).is_some();
            let next = effects.next.filter(|next| !effects.calls || was_seen(next));
            let handled = handlers
                .iter()
                .map(|handler| handler.target)
                .filter(was_seen);
            let successors =
                Vec::from_iter(next.into_iter().chain(effects.jumps.clone()).chain(handled));
            work.push(Work::Leave(pc));
            // The next instruction is entered first, so that it is not the one left out for lack of room.
            work.extend(successors.iter().rev().copied().map(Work::Enter));
            all_successors.push(successors);
            self.add(pc, effects);
        }
        self.order.reverse();
        for (rank, pc) in self.order.iter().enumerate() {
            self.nodes[self.by_pc[pc]].rank = Some(rank);
        }
        all_successors
    }

    fn add_the_rest(&mut self, code: &Code) {
        let mut index = 0;
        while let Some(Node { pc, effects, .. }) = self.nodes.get(index) {
            let handlers = code.handlers(*pc as usize).map(|handler| handler.target);
            let successors = effects.next.into_iter().chain(effects.jumps.clone());
            for pc in Vec::from_iter(successors.chain(handlers)) {
                if self.nodes.len() < MOST_ANALYSED && !self.by_pc.contains_key(&pc) {
                    self.add(pc, Effects::of(code, pc));
                }
            }
            index += 1;
        }
    }

    fn find_live_registers(&mut self, code: &Code) {
        let mut backwards = Vec::from_iter(0..self.nodes.len());
        backwards.sort_unstable_by_key(|&index| std::cmp::Reverse(self.nodes[index].pc));
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            for &index in &backwards {
                let node = &self.nodes[index];
                let mut live = self.live_across(code, node);
                live |= self.locals.set(node.effects.reads.iter().copied());
                has_changed |= std::mem::replace(&mut self.nodes[index].live, live) != live;
            }
        }
    }

    fn find_loops(&mut self, successors: &[Vec<Address>]) {
        let mut predecessors = vec![Vec::new(); successors.len()];
        for (source, targets) in successors.iter().enumerate() {
            for target in targets.iter().filter(|&&target| self.contains(target)) {
                predecessors[self.by_pc[target]].push(source);
            }
        }
        for head in 0..successors.len() {
            let is_within = |&index: &usize| self.nodes[index].rank >= self.nodes[head].rank;
            let mut pending = Vec::from_iter(predecessors[head].iter().copied().filter(is_within));
            if pending.is_empty() {
                continue;
            }
            let (mut cycle, mut is_met) = (Cycle::default(), vec![false; successors.len()]);
            while let Some(index) = pending.pop() {
                if !std::mem::replace(&mut is_met[index], true) {
                    let effects = &self.nodes[index].effects;
                    cycle.reads |= self.locals.set(effects.reads.iter().copied());
                    cycle.writes |= self.locals.set(effects.writes.clone());
                    cycle.calls |= effects.calls;
                    pending.extend(predecessors[index].iter().copied().filter(is_within));
                }
            }
            self.nodes[head].cycle = Some(cycle);
        }
    }
}

/// Whether a handler may get control from the instruction: a poll can raise a stack overflow.
fn may_raise(code: &Code, pc: Address) -> bool {
    code.detail(pc as usize).is_some()
}

/// Whether machine code always leaves the instruction to the interpreter.
pub(super) fn is_interpreted(op: Op) -> bool {
    matches!(
        op,
        Op::Store { .. } | Op::Stuck | Op::Capture { .. } | Op::Reinstate { .. }
    )
}
