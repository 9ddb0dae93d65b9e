//! Collects instructions and their tables, and resolves labels.

use std::cell::Cell;

use rustc_hash::FxHashMap;

use crate::bytecode::{
    Address, Code, Detail, FieldCache, Handler, Op, Operand, Outcome, Reg, Routine, SearchTable,
    Surroundings, SwitchTable,
};
use crate::ir::{Reason, Site};
use crate::registry::Shortcut;
use crate::terms::value::{Kind, Tag};
use crate::{Symbol, Value};

/// Stands for an address until the code is finished.
pub(super) type Label = Address;

#[derive(Default)]
pub(super) struct Assembler {
    pub(super) code: Code,
    /// The first free register.
    pub(super) top: u32,
    handler: Option<u32>,
    addresses: Vec<Address>,
    /// The labels that have been placed, in order.
    placed: Vec<Label>,
    constants: FxHashMap<u64, u32>,
    /// How many instructions, tables of each kind, handlers and routines the code had already.
    earlier: [usize; 5],
}

impl Detail {
    pub(super) fn at(site: Site) -> Self {
        Self {
            site,
            funcon: None,
            operands: Box::default(),
            may_splice: true,
            outcome: Outcome::Discard,
            expected: None,
            delimits: None,
        }
    }

    /// For an instruction that cannot go wrong.
    pub(super) fn nowhere() -> Self {
        Self::at(Site {
            name: Symbol::TUPLE,
            span: None,
            program_span: None,
        })
    }
}

impl Assembler {
    pub(super) fn after(code: Code) -> Self {
        Self {
            earlier: [
                code.ops.len(),
                code.switches.len(),
                code.searches.len(),
                code.handlers.len(),
                code.routines.len(),
            ],
            code,
            ..Self::default()
        }
    }

    /// Makes the next instruction the one to run first.
    pub(super) fn start_program(&mut self) {
        self.code.start = self.code.ops.len();
        self.top = 0;
    }

    pub(super) fn register(&mut self, index: u32) -> Reg {
        self.code.extent.register(index)
    }

    /// The first free register, left free.
    pub(super) fn peek(&mut self) -> Reg {
        self.register(self.top)
    }

    pub(super) fn push(&mut self) -> Reg {
        self.top += 1;
        self.register(self.top - 1)
    }

    pub(super) fn emit(&mut self, op: Op) {
        self.code.ops.push(op);
        self.code.details.push(None);
        self.code.surroundings.push(Surroundings {
            handler: self.handler,
            live: self.top,
        });
    }

    pub(super) fn emit_with(&mut self, op: Op, detail: Detail) {
        self.emit(op);
        self.code.details.pop();
        self.code.details.push(Some(Box::new(detail)));
    }

    pub(super) fn copy(&mut self, to: Reg, from: Reg) {
        if to != from {
            self.emit(Op::Move { to, from });
        }
    }

    pub(super) fn label(&mut self) -> Label {
        self.addresses.push(Address::MAX);
        self.addresses.len() as Label - 1
    }

    pub(super) fn place(&mut self, label: Label) {
        if matches!(self.code.ops.last(), Some(Op::Jump { target }) if *target == label) {
            self.code.ops.pop();
            self.code.details.pop();
            self.code.surroundings.pop();
            // The labels that followed the needless jump move back with it.
            let end = self.code.ops.len() as Address;
            for &later in self.placed.iter().rev() {
                match &mut self.addresses[later as usize] {
                    address if *address > end => *address = end,
                    _ => break,
                }
            }
        }
        self.addresses[label as usize] = self.code.ops.len() as Address;
        self.placed.push(label);
    }

    /// Whether a label stands at the next instruction.
    fn is_at_label(&self) -> bool {
        let address = self
            .placed
            .last()
            .map(|&label| self.addresses[label as usize]);
        address == Some(self.code.ops.len() as Address)
    }

    /// A jump, unless control cannot get here.
    pub(super) fn jump(&mut self, target: Label) {
        let has_left = matches!(
            self.code.ops.last(),
            Some(
                Op::Jump { .. }
                    | Op::Loop { .. }
                    | Op::Return { .. }
                    | Op::ReturnAny { .. }
                    | Op::Raise { .. }
                    | Op::Stuck
            ) | Some(
                Op::JumpIfDatatype { .. }
                    | Op::TailCall { .. }
                    | Op::TailApply { .. }
                    | Op::TailEnact { .. }
            )
        );
        if !has_left || self.is_at_label() {
            self.emit(Op::Jump { target });
        }
    }

    pub(super) fn constant(&mut self, value: &Value) -> u32 {
        let statics = &mut self.code.statics;
        *self.constants.entry(value.bits()).or_insert_with(|| {
            statics.push(value.clone());
            statics.len() as u32 - 1
        })
    }

    pub(super) fn new_static(&mut self) -> u32 {
        self.code.statics.push(Value::UNASSIGNED);
        self.code.statics.len() as u32 - 1
    }

    pub(super) fn operand_list(&mut self, operands: &[Operand]) -> u32 {
        self.code.operands.extend_from_slice(operands);
        (self.code.operands.len() - operands.len()) as u32
    }

    pub(super) fn field_cache(&mut self, name: Symbol, otherwise: Option<Operand>) -> u32 {
        // No object has this tag, so the first use misses.
        self.code.caches.push(FieldCache {
            name,
            last: Cell::new((Tag::new(Kind::Record, 0), 0)),
            otherwise,
        });
        self.code.caches.len() as u32 - 1
    }

    /// The number of the funcon's shortcut.
    pub(super) fn shortcut(&mut self, funcon: Symbol, shortcut: Shortcut) -> u16 {
        let shortcuts = &mut self.code.shortcuts;
        let known = shortcuts.iter().position(|(name, _)| *name == funcon);
        known.unwrap_or_else(|| {
            shortcuts.push((funcon, shortcut));
            shortcuts.len() - 1
        }) as u16
    }

    pub(super) fn switch_table(&mut self, branches: &[(u64, Label)], default: Label) -> u32 {
        self.code.switches.push(SwitchTable::new(branches, default));
        self.code.switches.len() as u32 - 1
    }

    pub(super) fn search_table(&mut self, branches: Vec<(Value, Label)>, default: Label) -> u32 {
        self.code.searches.push(SearchTable::new(branches, default));
        self.code.searches.len() as u32 - 1
    }

    pub(super) fn routine(&mut self, entry: Label, arity: usize) -> u32 {
        self.code.routines.push(Routine {
            entry,
            arity: arity as u32,
        });
        self.code.routines.len() as u32 - 1
    }

    /// Covers the code that follows with a handler; the result is for [`Self::close_handler`].
    pub(super) fn open_handler(
        &mut self,
        reason: Reason,
        target: Label,
        register: Option<Reg>,
    ) -> Option<u32> {
        self.code.handlers.push(Handler {
            reason,
            target,
            register,
            outer: self.handler,
        });
        self.handler.replace(self.code.handlers.len() as u32 - 1)
    }

    pub(super) fn close_handler(&mut self, outer: Option<u32>) {
        self.handler = outer;
    }

    pub(super) fn has_handler(&self) -> bool {
        self.handler.is_some()
    }

    /// The handler in this routine that is sure to get `reason` as it is.
    pub(super) fn local_handler(&self, reason: Reason) -> Option<(Label, Option<Reg>)> {
        let numbered =
            |number: Option<u32>| number.map(|number| &self.code.handlers[number as usize]);
        let mut handlers =
            std::iter::successors(numbered(self.handler), |handler| numbered(handler.outer));
        let handler = handlers.find(|handler| {
            reason == Reason::Any || handler.reason == reason || handler.reason == Reason::Any
        })?;
        (handler.reason == reason).then_some((handler.target, handler.register))
    }

    pub(super) fn finish(mut self) -> Code {
        self.emit(Op::Stuck);
        let Self {
            mut code,
            mut addresses,
            earlier: [start, switches, searches, handlers, routines],
            ..
        } = self;
        // A jump to a jump goes straight on.
        // Plain jumps never form a cycle, since loops use `Loop`.
        for label in (0..addresses.len()).rev() {
            for _ in 0..8 {
                if let Some(Op::Jump { target }) = code.ops.get(addresses[label] as usize) {
                    addresses[label] = addresses[*target as usize];
                }
            }
        }
        let resolve = |target: &mut Address| *target = addresses[*target as usize];
        code.ops[start..]
            .iter_mut()
            .for_each(|op| op.for_each_target(resolve));
        code.switches[switches..]
            .iter_mut()
            .flat_map(SwitchTable::targets_mut)
            .for_each(resolve);
        code.searches[searches..]
            .iter_mut()
            .flat_map(SearchTable::targets_mut)
            .for_each(resolve);
        code.handlers[handlers..]
            .iter_mut()
            .for_each(|handler| resolve(&mut handler.target));
        code.routines[routines..]
            .iter_mut()
            .for_each(|routine| resolve(&mut routine.entry));
        code.stubs.apply.iter_mut().for_each(resolve);
        for detail in code.details[start..].iter_mut().flatten() {
            if let Outcome::Jump { target, .. } = &mut detail.outcome {
                resolve(target);
            }
        }
        code
    }
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn labels_keep_their_place_when_several_jumps_in_a_row_are_dropped() {
        let cases = r#"case-match(tuple("a"), 1), case-match(tuple(1, pattern-else(pattern-any, pattern-bind "y")), 1),
            case-match(pattern-unite(pattern-any, pattern-bind "w"), 1)"#;
        let unused_match =
            format!("apply(function closure 1, give(alloc-init(values, 2), else({cases}, 1)))");
        let unused_choice = "first(right-to-left(alloc-init(values, 3),
            if-true-else(not is-less(1, assigned alloc-init(values, 2)), -3, else(sequential(check-true false, 2), 1))))";
        let unused_cases = r#"sequential(give(delimit-cc 1, else(if-true-else(bound "x", break, null),
            case-match(pattern-any, null), case-match(1, if-true-else(1, break, null)))), 1)"#;
        check(&[
            (&unused_match, "1"),
            (&format!("assigned {unused_choice}"), "3"),
            (unused_cases, "1"),
        ]);
    }
}
