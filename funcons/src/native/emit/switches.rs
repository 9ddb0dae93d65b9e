//! A switch on integers or on labels: a table of jumps where they are dense, and halving where not.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I32;
use cranelift_codegen::ir::{Block, InstBuilder, JumpTableData};
use indexmap::IndexMap;

use super::words::KIND;
use super::writer::{Heat, Test, Word};
use super::{Closed, Emitter, Open};
use crate::bytecode::{Address, SwitchTable};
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
        let takes_objects =
            |(key, target): &(crate::Value, _)| table.object_target(key.tag()) == *target;
        let is_uniform = branches.iter().all(|branch| {
            branch.0.kind() == kind && (kind != Kind::Variant || takes_objects(branch))
        });
        self.require(Test::Known(
            is_uniform && !matches!(kind, Kind::Atom | Kind::Float),
        ))?;
        let fact = self.speculate(a)?;
        let key = if kind == Kind::Integer {
            let word = self.integer(a)?;
            self.number_of(word)
        } else {
            if kind != Kind::Variant {
                let is_object = self.is_object(a);
                self.goto_if(is_object, default)?;
            }
            let tag = self.any_tag(a)?;
            let is_of_kind = match fact.kind() {
                Some(known) => Test::Known(known == kind),
                None => self.w.matches(tag, KIND, kind as u64),
            };
            self.goto_if(!is_of_kind, default)?;
            self.w.shift_right(tag, LABEL_SHIFT)
        };
        let number =
            |key: &crate::Value| key.as_small_integer().unwrap_or(key.tag().label().into());
        let cases = Vec::from_iter(branches.iter().map(|(key, target)| (number(key), *target)));
        self.dispatch(key, cases, default)
    }

    /// Goes to the target of the case that has the key.
    pub(super) fn dispatch<T>(
        &mut self,
        key: Word,
        mut cases: Vec<(i64, Address)>,
        default: Address,
    ) -> Open<T> {
        // All that is not in the region leaves in one way, and needs no case if the default is too.
        let way = |target: Address| Some(target).filter(|&target| self.region.contains(target));
        cases.retain(|&(_, target)| way(target) != way(default));
        cases.sort_unstable();
        let mut blocks = IndexMap::new();
        let mut block = |target| {
            *blocks
                .entry(way(target))
                .or_insert_with(|| self.w.block(Heat::Hot))
        };
        let cases = Vec::from_iter(cases.into_iter().map(|(key, target)| (key, block(target))));
        let default = block(default);
        self.search(key, &cases, default);
        for (target, block) in blocks {
            _ = self.within(block, |this| match target {
                Some(target) => this.goto(target),
                None => this.leave_if(Test::Known(true), Cause::Unseen),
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
