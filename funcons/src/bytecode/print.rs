//! The instructions as text, for reading.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::{Address, Code, Op, Operand, Outcome};
use crate::terms::syntax::without_controls;
use crate::{Span, Symbol, Value};

/// The column at which the remarks on an instruction start.
const REMARKS: usize = 52;

impl Code {
    /// The program that was added last, an instruction a line. `place` words a source position.
    pub(crate) fn listing(&self, place: &dyn Fn(Span) -> String) -> String {
        let routines = self.routines.iter().zip(0..);
        let entries = FxHashMap::from_iter(
            routines.map(|(routine, number)| (routine.entry, (number, routine.arity))),
        );
        let mut text = String::from("program:\n");
        let reachable = self.ops.split_last().map_or(&[][..], |(_, ops)| ops);
        for (pc, op) in reachable.iter().enumerate().skip(self.start) {
            if let Some((number, arity)) = entries.get(&(pc as Address)) {
                _ = writeln!(text, "\nroutine#{number}, of arity {arity}:");
            }
            let instruction = format!("{op:?}")
                .replace(" {", "")
                .replace(" }", "")
                .replace(": ", "=")
                .replace(", ", " ");
            let remarks = [
                self.meaning(pc),
                self.handling(pc),
                self.span(pc).map(place),
            ];
            let remarks = Vec::from_iter(remarks.into_iter().flatten());
            let line = match remarks.is_empty() {
                true => instruction,
                false => format!("{instruction:REMARKS$} ; {}", remarks.join("; ")),
            };
            _ = writeln!(text, "{pc:5}  {}", without_controls(&line));
        }
        text
    }

    /// What the instruction finds in the tables.
    fn meaning(&self, pc: usize) -> Option<String> {
        Some(match self.ops[pc] {
            Op::Load { index, .. }
            | Op::LoadThenReturn { index, .. }
            | Op::LoadThenAssigned { index, .. }
            | Op::IsConstant { index, .. } => {
                // A static that the program stores into starts as a mere placeholder.
                let value = &self.statics[index as usize];
                (!value.is_identical(&Value::UNASSIGNED)).then(|| value.as_operand())?
            }
            Op::Select { cache, .. }
            | Op::SelectThenAssigned { cache, .. }
            | Op::Lookup { cache, .. }
            | Op::LookupThenChecked { cache, .. }
            | Op::LookupThenFollowIfLink { cache, .. }
            | Op::UnpackField { cache, .. } => {
                format!(".{}", self.caches[cache as usize].name)
            }
            Op::Part { .. } | Op::PartThenChecked { .. } => self.funcon(pc)?.to_string(),
            Op::Switch { table, .. } => {
                let (mut branches, default) = self.switches[table as usize].branches();
                branches.sort();
                targets(&branches, default)
            }
            Op::Search { table, .. } => {
                let table = &self.searches[table as usize];
                targets(&table.sorted, table.default)
            }
            op @ (Op::Native
            | Op::Shortcut { .. }
            | Op::AllocateVector { .. }
            | Op::Stuck
            | Op::Build { .. }
            | Op::BuildThenApply { .. }
            | Op::Close { .. }) => {
                let detail = self.details[pc].as_ref()?;
                let operands =
                    Vec::from_iter(detail.operands.iter().map(|&operand| self.operand(operand)))
                        .join(", ");
                match (op, detail.outcome) {
                    (Op::Build { .. } | Op::BuildThenApply { .. } | Op::Close { .. }, _) => {
                        operands
                    }
                    (_, Outcome::Set(to)) => format!("{to:?} = {}({operands})", self.funcon(pc)?),
                    _ => format!("{}({operands})", self.funcon(pc)?),
                }
            }
            _ => return None,
        })
    }

    fn funcon(&self, pc: usize) -> Option<Symbol> {
        let detail = self.details[pc].as_ref()?;
        Some(
            detail
                .funcon
                .as_ref()
                .map_or(detail.site.name, |funcon| funcon.name()),
        )
    }

    fn operand(&self, operand: Operand) -> String {
        match operand {
            Operand::Register(register) => format!("{register:?}"),
            Operand::Static(index) => match &self.statics[index as usize] {
                stored if stored.is_identical(&Value::UNASSIGNED) => format!("static {index}"),
                constant => constant.as_operand(),
            },
        }
    }

    /// The innermost handler, where it is not that of the instruction before.
    fn handling(&self, pc: usize) -> Option<String> {
        let handler = self.surroundings[pc].handler;
        if pc > self.start && self.surroundings[pc - 1].handler == handler {
            return None;
        }
        let Some(handler) = handler else {
            return (pc > self.start).then(|| "no handler".into());
        };
        let handler = self.handlers[handler as usize];
        let register = handler.register.map(|register| format!(" in {register:?}"));
        Some(format!(
            "on {:?}{} → {}",
            handler.reason,
            register.unwrap_or_default(),
            handler.target
        ))
    }
}

fn targets(branches: &[(Value, Address)], default: Address) -> String {
    let branches = branches
        .iter()
        .map(|(value, target)| format!("{} → {target}, ", value.as_operand()));
    format!("{}else → {default}", String::from_iter(branches))
}
