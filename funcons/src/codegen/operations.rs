//! Instruction selection for the funcons over values.

use std::rc::Rc;

use super::conditions::small_constant;
use super::{Generator, Target, Want};
use crate::bytecode::{Detail, Op, Operand, Outcome, Reg};
use crate::ir::{Expr, Site};
use crate::registry::Builtin;

use crate::{Funcon, Primitive, Symbol, Value};

impl<'a> Generator<'a> {
    pub(super) fn operation(
        &mut self,
        whole: &'a Expr,
        funcon: &Rc<Funcon>,
        exprs: &'a [Expr],
        site: Site,
        want: Want,
    ) {
        if self.comparison_of(funcon, exprs).is_some() || self.tested_bounds(whole).is_some() {
            let (no, end) = (self.asm.label(), self.asm.label());
            self.condition(whole, false, no, site);
            self.atom(&Expr::Constant(Value::TRUE), want);
            self.asm.jump(end);
            self.asm.place(no);
            self.atom(&Expr::Constant(Value::FALSE), want);
            return self.asm.place(end);
        }
        let operands = self.operands(exprs);
        let effect = self
            .optimise
            .then(|| self.effect_instruction(funcon, exprs, &operands, want))
            .flatten();
        let to = (effect.is_none()).then(|| self.destination(want));
        let op = effect.or_else(|| {
            let to = to.filter(|_| self.optimise)?;
            match funcon.primitive {
                Some(primitive) => {
                    self.primitive_instruction(funcon, primitive, exprs, &operands, to)
                }
                None => self
                    .library_instruction(funcon, exprs, &operands, (to, want), site)
                    .or_else(|| self.shortcut_instruction(funcon, &operands, to)),
            }
        });
        let outcome = to
            .filter(|_| want.target != Target::Discard)
            .map_or(Outcome::Discard, Outcome::Set);
        let detail = Detail {
            funcon: Some(funcon.clone()),
            operands: operands.into(),
            may_splice: self.may_splice(exprs),
            outcome,
            expected: want.expected,
            ..Detail::at(site)
        };
        self.asm.emit_with(op.unwrap_or(Op::Native), detail);
        match to {
            Some(to) => self.deliver(to, funcon.shape().gives_one_value, want),
            None => self.atom(&Expr::NULL, want),
        }
    }

    /// The instruction for an operation that gives `null-value`, or whose result is not wanted.
    fn effect_instruction(
        &mut self,
        funcon: &Funcon,
        exprs: &[Expr],
        operands: &[Operand],
        want: Want,
    ) -> Option<Op> {
        Some(match (funcon.builtin, funcon.primitive, operands) {
            (Some(Builtin::SkipLocation), _, _) => Op::SkipLocations {
                count: small_constant(exprs.first()?)?.try_into().ok()?,
            },
            (Some(Builtin::Assign), _, &[variable, value]) => Op::Assign {
                variable: self.in_register(variable),
                value: self.in_register(value),
            },
            (Some(Builtin::AssignElement), _, &[position, vector, value]) => Op::AssignPosition {
                vector: self.in_register(vector),
                position: self.in_register(position),
                value: self.in_register(value),
            },
            (Some(Builtin::CheckedElement), _, &[position, vector])
                if want.target == Target::Discard =>
            {
                Op::CheckPosition {
                    vector: self.in_register(vector),
                    position: self.in_register(position),
                }
            }
            (_, Some(Primitive::AssignElement), &[vector, index, value]) => Op::AssignElement {
                vector: self.in_register(vector),
                index: self.in_register(index),
                value: self.in_register(value),
            },
            (_, Some(Primitive::AssignByte), &[variable, index, value]) => Op::AssignByte {
                variable: self.in_register(variable),
                index: self.in_register(index),
                value: self.in_register(value),
            },
            _ => return None,
        })
    }

    fn primitive_instruction(
        &mut self,
        funcon: &Funcon,
        primitive: Primitive,
        exprs: &[Expr],
        operands: &[Operand],
        to: Reg,
    ) -> Option<Op> {
        if primitive == Primitive::AllocateVector {
            let (first, count) = (self.asm.operand_list(operands), operands.len() as u32);
            return Some(Op::AllocateVector { to, first, count });
        }
        let format = usize::from(
            funcon
                .shape()
                .parameters
                .first()
                .is_some_and(|first| first.sort == Some(Symbol::FLOAT_FORMATS)),
        );
        let is_supported = format == 0
            || exprs.first()?.as_constant() == Some(&Value::constructed(Symbol::BINARY64, &[]));
        is_supported
            .then(|| self.primitive(primitive, &exprs[format..], &operands[format..], to))?
    }

    fn primitive(
        &mut self,
        primitive: Primitive,
        exprs: &[Expr],
        operands: &[Operand],
        to: Reg,
    ) -> Option<Op> {
        if let &[a] = operands {
            let a = self.in_register(a);
            return Some(match primitive {
                Primitive::FloatNegate => Op::FloatNegate { to, a },
                Primitive::FloatSquareRoot => Op::FloatSquareRoot { to, a },
                Primitive::FloatAbsolute => Op::FloatAbsolute { to, a },
                Primitive::Truncate => Op::Truncate { to, a },
                Primitive::ToFloat => Op::ToFloat { to, a },
                Primitive::ToCharacter => Op::ToCharacter { to, a },
                Primitive::CodePoint => Op::CodePoint { to, a },
                Primitive::StringLength => Op::StringLength { to, a },
                Primitive::AssignedLength => Op::AssignedLength { to, a },
                Primitive::VectorLength => Op::VectorLength { to, a },
                _ => return None,
            });
        }
        let &[a, b] = operands else { return None };
        let commutes = matches!(
            primitive,
            Primitive::Add | Primitive::WrappingAdd | Primitive::WrappingMultiply | Primitive::And
        );
        let swapped = small_constant(&exprs[0])
            .filter(|_| commutes)
            .map(|constant| (b, constant));
        if let Some((a, b)) = small_constant(&exprs[1])
            .map(|constant| (a, constant))
            .or(swapped)
        {
            let with_constant: Option<fn(Reg, Reg, i32) -> Op> = match primitive {
                Primitive::Add | Primitive::WrappingAdd => {
                    Some(|to, a, b| Op::AddConstant { to, a, b })
                }
                Primitive::Subtract | Primitive::WrappingSubtract => {
                    Some(|to, a, b| Op::AddConstant { to, a, b: -b })
                }
                Primitive::WrappingMultiply => {
                    Some(|to, a, b| Op::WrappingMultiplyConstant { to, a, b })
                }
                Primitive::Divide | Primitive::TruncatingDivide => {
                    Some(|to, a, b| Op::DivideConstant { to, a, b })
                }
                Primitive::Remainder | Primitive::TruncatingRemainder => {
                    Some(|to, a, b| Op::RemainderConstant { to, a, b })
                }
                Primitive::And => Some(|to, a, b| Op::AndConstant { to, a, b }),
                _ => None,
            };
            if let Some(op) = with_constant {
                return Some(op(to, self.in_register(a), b));
            }
        }
        let (a, b) = (self.in_register(a), self.in_register(b));
        Some(match primitive {
            Primitive::Add | Primitive::WrappingAdd => Op::Add { to, a, b },
            Primitive::Subtract | Primitive::WrappingSubtract => Op::Subtract { to, a, b },
            Primitive::Multiply => Op::Multiply { to, a, b },
            Primitive::WrappingMultiply => Op::WrappingMultiply { to, a, b },
            Primitive::Divide | Primitive::TruncatingDivide => Op::Divide { to, a, b },
            Primitive::Remainder | Primitive::TruncatingRemainder => Op::Remainder { to, a, b },
            Primitive::And => Op::And { to, a, b },
            Primitive::Or => Op::Or { to, a, b },
            Primitive::Xor => Op::Xor { to, a, b },
            Primitive::ShiftLeft => Op::ShiftLeft { to, a, b },
            Primitive::ShiftRightLogical => Op::ShiftRightLogical { to, a, b },
            Primitive::ShiftRightArithmetic => Op::ShiftRightArithmetic { to, a, b },
            Primitive::Compare => Op::Compare { to, a, b },
            Primitive::FloatAdd => Op::FloatAdd { to, a, b },
            Primitive::FloatSubtract => Op::FloatSubtract { to, a, b },
            Primitive::FloatMultiply => Op::FloatMultiply { to, a, b },
            Primitive::FloatDivide => Op::FloatDivide { to, a, b },
            Primitive::StringElement => Op::StringElement { to, a, b },
            Primitive::ByteAssigned => Op::ByteAssigned { to, a, b },
            Primitive::ElementAssigned => Op::ElementAssigned { to, a, b },
            _ => return None,
        })
    }
}
