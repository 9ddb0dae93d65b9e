//! Branches and loops. A comparison jumps directly, without making a Boolean.

use std::rc::Rc;

use base::deeper;

use super::assembler::Label;
use super::{Generator, Target};
use crate::bytecode::{Detail, Op, Outcome};
use crate::ir::{Expr, Site, Statement, Var};
use crate::registry::Builtin;
use crate::terms::value::{Bounds, Kind};
use crate::{Funcon, Primitive};

/// A constant that fits in an instruction, with room to add or subtract 1.
pub(super) fn small_constant(expr: &Expr) -> Option<i32> {
    i32::try_from(expr.as_constant()?.as_small_integer()?)
        .ok()
        .filter(|number| number.unsigned_abs() < i32::MAX.unsigned_abs())
}

/// Whether it is a constant that no other word can equal.
fn equals_only_itself(expr: &Expr) -> bool {
    expr.as_constant()
        .is_some_and(|value| !value.is_heap() && matches!(value.kind(), Kind::Integer | Kind::Data))
}

/// The comparison that a primitive makes of integers.
fn on_integers(primitive: Primitive) -> Primitive {
    match primitive {
        Primitive::ScalarLess => Primitive::Less,
        Primitive::ScalarLessOrEqual => Primitive::LessOrEqual,
        Primitive::ScalarGreater => Primitive::Greater,
        Primitive::ScalarGreaterOrEqual => Primitive::GreaterOrEqual,
        other => other,
    }
}

impl<'a> Generator<'a> {
    /// The primitive of a Boolean operation that can jump.
    pub(super) fn comparison_of(&self, funcon: &Funcon, operands: &[Expr]) -> Option<Primitive> {
        use Primitive::{Equal, Greater, GreaterOrEqual, Identical, Less, LessOrEqual, Not};
        let fits = |primitive: &Primitive| {
            matches!(
                (primitive, operands.len()),
                (
                    Less | LessOrEqual | Greater | GreaterOrEqual | Equal | Identical,
                    2
                ) | (Not, 1)
            )
        };
        funcon
            .primitive
            .map(on_integers)
            .filter(|primitive| self.optimise && fits(primitive))
    }

    /// The bounds of the type that the expression tests, if they can decide anything.
    pub(super) fn tested_bounds(&self, expr: &Expr) -> Option<Bounds> {
        let (_, value_type) = expr.as_type_test().filter(|_| self.optimise)?;
        Some(self.registry.bounds(value_type)).filter(|&bounds| bounds != Bounds::UNKNOWN)
    }

    /// Jumps to `target` if the expression gives `when`; stuck at `site` if it gives no Boolean.
    pub(super) fn condition(&mut self, expr: &'a Expr, when: bool, target: Label, site: Site) {
        let top = self.asm.top;
        deeper(|| match expr {
            Expr::Constant(value) if value.as_boolean() == Some(when) => self.asm.jump(target),
            Expr::Constant(value) if value.as_boolean().is_some() => {}
            Expr::Block(statements, result) => {
                statements
                    .iter()
                    .for_each(|statement| self.statement(statement));
                self.condition(result, when, target, site);
            }
            Expr::If(parts, inner) => self.conditional_condition(parts, *inner, when, target, site),
            Expr::Operation(funcon, operands, inner)
                if self.comparison_of(funcon, operands).is_some() =>
            {
                match operands.as_slice() {
                    [negated] => self.condition(negated, !when, target, *inner),
                    _ => self.comparison(funcon, operands, *inner, when, target),
                }
            }
            Expr::Operation(funcon, operands, inner)
                if let Some(bounds) = self.tested_bounds(expr) =>
            {
                let may_splice = self.may_splice(operands);
                let operands = self.operands(operands);
                let a = self.in_register(operands[0]);
                let detail = Detail {
                    funcon: Some(funcon.clone()),
                    operands: operands.into(),
                    may_splice,
                    outcome: Outcome::Jump { when, target },
                    ..Detail::at(*inner)
                };
                self.asm.emit_with(
                    Op::JumpIfInType {
                        a,
                        bounds,
                        when,
                        target,
                    },
                    detail,
                );
            }
            _ => {
                let a = self.operand_register(expr);
                self.asm
                    .emit_with(Op::JumpIf { a, when, target }, Detail::at(site));
            }
        });
        self.asm.top = top;
    }

    /// A condition that is itself conditional, as `&&` and `||` are.
    fn conditional_condition(
        &mut self,
        [test, yes, no]: &'a [Expr; 3],
        inner: Site,
        when: bool,
        target: Label,
        site: Site,
    ) {
        let end = self.asm.label();
        let shortcut = |branch: &Expr| {
            Some(if branch.as_constant()?.as_boolean()? == when {
                target
            } else {
                end
            })
        };
        let last = match (shortcut(yes), shortcut(no)) {
            (_, Some(exit)) => {
                self.condition(test, false, exit, inner);
                yes
            }
            (Some(exit), _) => {
                self.condition(test, true, exit, inner);
                no
            }
            _ => {
                let otherwise = self.asm.label();
                self.condition(test, false, otherwise, inner);
                self.condition(yes, when, target, site);
                self.asm.jump(end);
                self.asm.place(otherwise);
                no
            }
        };
        self.condition(last, when, target, site);
        self.asm.place(end);
    }

    fn comparison(
        &mut self,
        funcon: &Rc<Funcon>,
        exprs: &'a [Expr],
        site: Site,
        when: bool,
        target: Label,
    ) {
        use Primitive::{Equal, Greater, GreaterOrEqual, Identical, Less, LessOrEqual};
        let operands = self.operands(exprs);
        let a = self.in_register(operands[0]);
        let scalars = funcon.primitive != funcon.primitive.map(on_integers);
        // Where an instruction does not defer, failing one comparison is passing its opposite.
        let primitive = match (funcon.primitive.map(on_integers), when) {
            (Some(Less), false) => Some(GreaterOrEqual),
            (Some(LessOrEqual), false) => Some(Greater),
            (Some(Greater), false) => Some(LessOrEqual),
            (Some(GreaterOrEqual), false) => Some(Less),
            (Some(Equal), _)
                if funcon.builtin == Some(Builtin::IsEqual)
                    && exprs.iter().any(equals_only_itself) =>
            {
                Some(Identical)
            }
            (other, _) => other,
        };
        let op = match (primitive, small_constant(&exprs[1])) {
            (Some(Less), Some(b)) => Op::JumpIfLessThanConstant { a, b, target },
            (Some(LessOrEqual), Some(b)) => Op::JumpIfLessThanConstant {
                a,
                b: b + 1,
                target,
            },
            (Some(Greater), Some(b)) => Op::JumpIfGreaterThanConstant { a, b, target },
            (Some(GreaterOrEqual), Some(b)) => Op::JumpIfGreaterThanConstant {
                a,
                b: b - 1,
                target,
            },
            (Some(Identical), Some(b)) if !when && self.variables.is_single(&exprs[0]) => {
                Op::IsInteger { a, b, target }
            }
            (Some(Equal), Some(b)) => Op::JumpIfEqualToConstant { a, b, when, target },
            _ => {
                let b = self.in_register(operands[1]);
                match primitive {
                    Some(Less) => Op::JumpIfLess {
                        a,
                        b,
                        scalars,
                        target,
                    },
                    Some(LessOrEqual) => Op::JumpIfAtMost {
                        a,
                        b,
                        scalars,
                        target,
                    },
                    Some(Greater) => Op::JumpIfLess {
                        a: b,
                        b: a,
                        scalars,
                        target,
                    },
                    Some(GreaterOrEqual) => Op::JumpIfAtMost {
                        a: b,
                        b: a,
                        scalars,
                        target,
                    },
                    Some(Identical) => Op::JumpIfIdentical { a, b, when, target },
                    _ => Op::JumpIfEqual { a, b, when, target },
                }
            }
        };
        let outcome = Outcome::Jump { when, target };
        self.asm.emit_with(
            op,
            Detail {
                funcon: Some(funcon.clone()),
                operands: operands.into(),
                may_splice: self.may_splice(exprs),
                outcome,
                ..Detail::at(site)
            },
        );
    }

    pub(super) fn repeat(&mut self, condition: &'a Expr, body: &'a Expr, site: Site) {
        let runs_once = std::mem::replace(&mut self.runs_once, false);
        let (test, start, end) = (self.asm.label(), self.asm.label(), self.asm.label());
        let counted = self
            .optimise
            .then(|| counted_loop(condition, body))
            .flatten();
        let bounds = counted.map(|(counter, limit, ..)| {
            (self.register(&Expr::Read(counter)), self.register(limit))
        });
        self.asm.place(test);
        self.condition(condition, false, end, site);
        self.asm.place(start);
        match counted.zip(bounds) {
            Some(((_, _, statements, step), (counter, limit))) => {
                let top = self.asm.top;
                statements
                    .iter()
                    .for_each(|statement| self.statement(statement));
                self.asm.top = top;
                self.asm.emit_with(
                    Op::CountUp {
                        counter,
                        limit,
                        target: start,
                    },
                    Detail::at(site),
                );
                self.expr(step, Target::Discard.into());
            }
            None => self.expr(body, Target::Discard.into()),
        }
        self.asm
            .emit_with(Op::Loop { target: test }, Detail::at(site));
        self.asm.place(end);
        self.runs_once = runs_once;
    }
}

/// The counter, the limit, the work and the step of `while counter <= limit { …; counter += 1 }`.
fn counted_loop<'a>(
    condition: &'a Expr,
    body: &'a Expr,
) -> Option<(Var, &'a Expr, &'a [Statement], &'a Expr)> {
    let operands = |expr: &'a Expr, primitive| match expr {
        Expr::Operation(funcon, operands, _) if funcon.primitive == Some(primitive) => {
            Some(operands.as_slice())
        }
        _ => None,
    };
    let [Expr::Read(counter), limit] = operands(condition, Primitive::LessOrEqual)? else {
        return None;
    };
    let Expr::Block(statements, step) = body else {
        return None;
    };
    let Expr::Write(written, next) = &**step else {
        return None;
    };
    let [Expr::Read(read), one] =
        operands(next, Primitive::Add).or_else(|| operands(next, Primitive::WrappingAdd))?
    else {
        return None;
    };
    let counts =
        written == counter && read == counter && small_constant(one) == Some(1) && limit.is_atom();
    counts.then_some((*counter, limit, statements, step))
}
