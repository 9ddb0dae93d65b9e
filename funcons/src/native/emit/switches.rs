//! A switch on integers or on labels: a table of jumps where they are dense, and halving where not.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{Block, InstBuilder, JumpTableData};
use indexmap::IndexMap;

use super::words::TAG_SHIFT;
use super::writer::{Heat, Test, Word, address_of};
use super::{Closed, Emitter, Open};
use crate::Value;
use crate::bytecode::{Address, SearchTable, SwitchTable};
use crate::native::facts::Fact;
use crate::native::services;
use crate::native::shared::Cause;
use crate::terms::value::Kind;
use crate::terms::value::layout::LABEL_SHIFT;

/// The most keys that are tested one after another.
const FEW: usize = 3;
/// The most entries that a table has for each key.
const SPARSENESS: u64 = 8;

impl Emitter<'_, '_, '_> {
    pub(super) fn switch(&mut self, a: u32, table: &SwitchTable) -> Open {
        if let Some(constant) = self.constant(a).filter(|value| value.kind() != Kind::Hole) {
            return self.goto(table.target(&constant));
        }
        let (branches, default) = table.branches();
        let kind = branches
            .first()
            .map_or(Kind::Integer, |(key, _)| key.kind());
        let is_uniform = branches.iter().all(|(key, _)| key.kind() == kind);
        self.require(Test::Known(is_uniform && kind != Kind::Atom))?;
        if kind == Kind::Integer {
            let word = self.integer(a)?;
            let (key, case) = (self.number_of(word), |(key, target): (Value, _)| {
                Some((key.as_small_integer()?, Some(target)))
            });
            return self.dispatch(
                key,
                branches.into_iter().filter_map(case).collect(),
                default,
            );
        }
        self.speculate(a)?;
        let (is_object, word) = (self.is_object(a), self.word(a));
        let label = |key: &Value| i64::from(key.tag().label());
        let object_target =
            |key: &Value| Some(table.object_target(key.tag())).filter(|&target| target != default);
        self.aside(is_object, Heat::Hot, |this| {
            this.establish(a, Fact::Object(kind))?;
            let tag = this.tag(a);
            let key = this.w.shift_right(tag, LABEL_SHIFT);
            let cases = branches
                .iter()
                .filter_map(|(key, _)| Some((label(key), Some(object_target(key)?))));
            this.dispatch(key, cases.collect(), default)
        })?;
        self.establish(a, Fact::Immediate(kind))?;
        // A constructor that takes a payload seldom has none, and its case gains by knowing that.
        let is_usual = !self.record().is_some_and(|record| record.needs_slow_path());
        let case = |(key, target): &(Value, Address)| {
            (
                label(key),
                Some(*target).filter(|_| !is_usual || object_target(key).is_none()),
            )
        };
        let key = self.w.shift_right(word, TAG_SHIFT + LABEL_SHIFT);
        self.dispatch(key, branches.iter().map(case).collect(), default)
    }

    /// A switch on constants that one word does not identify.
    pub(super) fn search_for(&mut self, a: u32, table: &SearchTable) -> Open {
        let arguments = [self.w.address(address_of(table)), self.word(a)];
        let index = self.call_rust(services::search as *const (), &arguments);
        let cases = (0..).zip(table.sorted.iter().map(|(_, target)| Some(*target)));
        self.dispatch(index, cases.collect(), table.default)
    }

    /// Goes to the target of the case that has the key. A case without one is a miss.
    fn dispatch<T>(
        &mut self,
        key: Word,
        mut cases: Vec<(i64, Option<Address>)>,
        default: Address,
    ) -> Open<T> {
        // All that is not in the region leaves in one way, and needs no case if the default does too.
        let way = |target: Option<Address>| match target {
            Some(target) if self.region.contains(target) => Ok(target),
            Some(_) => Err(Cause::Unseen),
            None => Err(Cause::Miss(self.instruction.pc)),
        };
        cases.retain(|&(_, target)| way(target) != way(Some(default)));
        cases.sort_unstable();
        let mut blocks = IndexMap::new();
        let mut block = |target| {
            *blocks
                .entry(way(target))
                .or_insert_with(|| self.w.block(Heat::Hot))
        };
        let cases = Vec::from_iter(cases.into_iter().map(|(key, target)| (key, block(target))));
        let default = block(Some(default));
        self.search(key, &cases, default);
        for (way, block) in blocks {
            _ = self.within(block, |this| match way {
                Ok(target) => this.goto(target),
                Err(cause) => this.leave_if(Test::Known(true), cause),
            });
        }
        Err(Closed)
    }

    fn search(&mut self, key: Word, cases: &[(i64, Block)], default: Block) {
        if cases.len() <= FEW {
            for &(case, block) in cases {
                let holds = self.w.equals(key, case as u64);
                self.w.branch_off(holds, block);
            }
            return self.w.jump(default, &[]);
        }
        let (least, most) = (cases[0].0, cases[cases.len() - 1].0);
        if most.abs_diff(least) >= SPARSENESS * cases.len() as u64 {
            let (lower, upper) = cases.split_at(cases.len() / 2);
            let (is_lower, block) = (
                self.w
                    .compare_with(IntCC::SignedLessThan, key, upper[0].0 as u64),
                self.w.block(Heat::Hot),
            );
            self.w.branch_off(is_lower, block);
            self.search(key, upper, default);
            self.w.switch_to(block);
            return self.search(key, lower, default);
        }
        let index = self.w.add(key, -least);
        let is_beyond =
            self.w
                .compare_with(IntCC::UnsignedGreaterThan, index, most.abs_diff(least));
        self.w.branch_off(is_beyond, default);
        let mut blocks = vec![default; most.abs_diff(least) as usize + 1];
        cases
            .iter()
            .for_each(|&(case, block)| blocks[case.abs_diff(least) as usize] = block);
        let graph = &mut self.w.cursor.func.dfg;
        let calls = Vec::from_iter(blocks.into_iter().map(|block| graph.block_call(block, &[])));
        let table = JumpTableData::new(graph.block_call(default, &[]), &calls);
        let table = graph.jump_tables.push(table);
        let index = self.w.ins().ireduce(I32, index);
        self.w.ins().br_table(index, table);
    }
}
