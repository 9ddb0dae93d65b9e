//! The general case of each instruction.

use super::common_cases::operand;
use super::registers::Borrowed;
use super::run::{End, Flow, Run};
use crate::bytecode::{Detail, Op, Outcome, Reg};
use crate::ir::{Count, Reason, Site};
use crate::terms::value::{Kind, Shape, Tag};
use crate::{ErrorKind, Fault, Funcon, Map, Value};

impl Run<'_> {
    #[inline]
    pub(crate) fn deferred(&mut self) -> Flow {
        match self.detail(self.pc) {
            Some(
                detail @ Detail {
                    funcon: Some(funcon),
                    ..
                },
            ) => {
                let result = self.call_funcon(funcon, detail);
                self.conclude(result, detail)
            }
            detail => match self.code.ops[self.pc] {
                Op::Raise { reason, from } => {
                    let value = self.get(from);
                    self.raise(reason, value)
                }
                op => self.complete(op, detail),
            },
        }
    }

    #[inline(never)]
    fn complete(&mut self, op: Op, detail: Option<&Detail>) -> Flow {
        match (op, detail) {
            (Op::Return { from } | Op::ReturnAny { from }, _) => return self.return_values(from),
            (
                Op::Apply {
                    window,
                    callee,
                    count,
                },
                Some(detail),
            ) => return self.apply_unevenly(window, callee, count, detail.site, false),
            (
                Op::TailApply {
                    window,
                    callee,
                    count,
                },
                Some(detail),
            ) => return self.apply_unevenly(window, callee, count, detail.site, true),
            (
                Op::Enact {
                    callee: culprit, ..
                }
                | Op::TailEnact {
                    callee: culprit, ..
                }
                | Op::JumpIf { a: culprit, .. },
                Some(detail),
            ) => {
                let culprit = self.get(culprit);
                return Err(self.stuck(detail.site, &[culprit], None));
            }
            (
                Op::Capture {
                    delimiter,
                    function,
                },
                Some(detail),
            ) => return self.capture(delimiter, function, detail.site),
            (Op::Reinstate { closure }, _) => return self.reinstate(closure),
            (Op::UnpackCons { to, from, target }, _) => {
                match self.get(from).as_list().and_then(|list| list.split()) {
                    Some((head, tail)) => self.set_all(to, [head, tail.into()]),
                    None => return self.jump(target),
                }
            }
            (Op::Unpack { to, from, tag }, _) => {
                let vector = self
                    .get(from)
                    .as_vector()
                    .filter(|vector| tag.is(Kind::Vector) && vector.len() == tag.length());
                return self.unpack_or_else(to, vector.map(|vector| vector.iter().collect()));
            }
            (Op::UnpackField { to, from, cache }, _) => {
                let field = self
                    .get(from)
                    .record_field(&self.code.caches[cache as usize].name.into());
                return self.unpack_or_else(to, field.map(|field| vec![field]));
            }
            (Op::Payload { to, from }, _) => {
                let payload = self.get(from).payload();
                self.set_all(to, [payload]);
            }
            (Op::Store { index, from }, _) => self.stack.window().store(index, from),
            (Op::Sibling { to, tag, from }, _) => {
                let sibling = sibling(&self.get(from), tag, &self.operands(detail));
                self.set_all(to, [sibling]);
            }
            (Op::Close { to, tag, .. }, _) => {
                let closure = Value::block(tag, self.operands(detail));
                self.set_all(to, [closure]);
            }
            (Op::Build { tag, .. } | Op::BuildThenApply { tag, .. }, Some(detail)) => {
                let block = build(tag, self.operands(Some(detail)));
                return self.deliver(block, detail);
            }
            (Op::Expect { a }, Some(detail)) => {
                let values = self.get(a);
                self.check_count(&values, detail.expected)?;
            }
            (_, Some(detail)) => return Err(self.stuck_on_operands(detail, None)),
            (op, None) => {
                return Err(self.error(ErrorKind::Malformed(format!(
                    "internal error: cannot run {op:?}"
                ))));
            }
        }
        self.pc += 1;
        Ok(())
    }

    pub(super) fn get(&mut self, register: Reg) -> Value {
        self.stack.window().get(register).clone()
    }

    pub(super) fn set_all(&mut self, first: Reg, values: impl IntoIterator<Item = Value>) {
        let mut registers = self.stack.window();
        values
            .into_iter()
            .zip(0..)
            .for_each(|(value, index)| registers.set(first.after(index), value));
    }

    pub(super) fn jump(&mut self, target: u32) -> Flow {
        self.pc = target as usize;
        Ok(())
    }

    fn operands(&mut self, detail: Option<&Detail>) -> Vec<Value> {
        let registers = self.stack.window();
        detail
            .iter()
            .flat_map(|detail| &detail.operands)
            .map(|&source| operand(&registers, source).clone())
            .collect()
    }

    fn stuck_on_operands(&mut self, detail: &Detail, explanation: Option<String>) -> End {
        let culprits = self.operands(Some(detail));
        self.stuck(detail.site, &culprits, explanation)
    }

    fn unpack_or_else(&mut self, first: Reg, parts: Option<Vec<Value>>) -> Flow {
        if let (None, Op::Else { target, .. }) = (&parts, self.code.ops[self.pc + 1]) {
            return self.jump(target);
        }
        self.set_all(first, parts.unwrap_or_default());
        self.pc += 2;
        Ok(())
    }

    /// Applies an instruction's funcon to its operands.
    #[inline(always)]
    pub(crate) fn call_funcon(&mut self, funcon: &Funcon, detail: &Detail) -> Result<Value, Fault> {
        let registers = self.stack.window();
        let operands = || {
            detail
                .operands
                .iter()
                .map(|&source| operand(&registers, source))
        };
        match Borrowed::gather(operands()) {
            Some(arguments) => funcon.call(&mut self.context, arguments.as_slice()),
            None => funcon.call(
                &mut self.context,
                &Vec::from_iter(operands().flat_map(Value::spread).cloned()),
            ),
        }
    }

    /// Ends the current instruction with what its funcon gave.
    #[inline(always)]
    pub(crate) fn conclude(&mut self, result: Result<Value, Fault>, detail: &Detail) -> Flow {
        if self.has_memory_grown() {
            self.fuel = 0;
        }
        match result {
            Ok(value) => self.deliver(value, detail),
            Err(fault) => self.fault(fault, detail),
        }
    }

    #[inline(never)]
    fn fault(&mut self, fault: Fault, detail: &Detail) -> Flow {
        let site = detail.site;
        Err(match fault {
            Fault::Failed => return self.raise(Reason::Failed, Value::NULL),
            Fault::Thrown(value) => return self.raise(Reason::Thrown, value),
            Fault::Rethrown(value) => return self.rethrow(value),
            Fault::Stuck => self.stuck_on_operands(detail, None),
            Fault::Explained(explanation) => self.stuck_on_operands(detail, Some(explanation)),
            Fault::StuckIn(name, arguments, explanation) => {
                self.stuck(Site { name, ..site }, &arguments, explanation)
            }
            Fault::Limit(message) => self.error(ErrorKind::Limit(message)),
            Fault::Exit(status) => self.error(ErrorKind::Exit(status)),
            Fault::Io(error) => self.error(ErrorKind::Io(error)),
        })
    }

    #[inline]
    fn deliver(&mut self, result: Value, detail: &Detail) -> Flow {
        if result.is_sequence() {
            self.check_count(&result, detail.expected)?;
        }
        match detail.outcome {
            Outcome::Jump { when, target } if result.is_identical(&when.into()) => {
                return self.jump(target);
            }
            Outcome::Set(register) => self.stack.window().set(register, result),
            Outcome::Discard | Outcome::Jump { .. } => {}
        }
        self.pc += 1;
        Ok(())
    }

    pub(super) fn check_count(
        &self,
        values: &Value,
        expected: Option<(Count, Site)>,
    ) -> Result<(), End> {
        match expected.filter(|(count, _)| !count.admits(values)) {
            None => Ok(()),
            Some((_, site)) => {
                let values = values.spread();
                let explanation = format!(
                    "an argument computed {} values where one is needed",
                    values.len()
                );
                Err(self.stuck(site, values, Some(explanation)))
            }
        }
    }
}

/// What `Build` makes of fields among which there may be sequences.
fn build(tag: Tag, fields: Vec<Value>) -> Value {
    let spliced = || {
        fields
            .iter()
            .flat_map(Value::spread)
            .cloned()
            .collect::<Vec<_>>()
    };
    match tag.kind() {
        Kind::Sequence => Value::sequence(spliced()),
        Kind::Variant => Value::variant(tag.name(), Value::tuple(spliced())),
        Kind::Record if fields.iter().any(Value::is_sequence) => {
            let entries = Shape::of(tag).names().iter().zip(fields);
            Value::record(Map::from_sorted(
                entries.map(|(&name, value)| [name.into(), value]).collect(),
            ))
        }
        _ => Value::block(tag, spliced()),
    }
}

/// A closure over the captures of `closure`, with another routine and origin.
fn sibling(closure: &Value, tag: Tag, origin: &[Value]) -> Value {
    if closure.tag().label() == tag.label() {
        return closure.clone();
    }
    let fields = closure.fields();
    Value::build(tag, fields.len(), |index| {
        origin.get(index).unwrap_or(&fields[index]).clone()
    })
}
