//! Finds where variables and constants are, and brings operands into registers.

use super::{Generator, Target};
use crate::bytecode::{Detail, Op, Operand, Reg};
use crate::ir::{Expr, Var};
use crate::terms::value::Tag;

/// Where a variable's value is, for the routine being generated.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Location {
    Register(Reg),
    /// A register of the main program that is written once, so closures can use a static copy.
    Global(Reg),
    Static(u32),
    /// A field of the routine's closure.
    Captured(u32),
    /// Another function of the routine's recursive group, with this tag and origin.
    Sibling(Tag, u32),
}

impl<'a> Generator<'a> {
    /// Notes that an immutable variable is in this register.
    pub(super) fn define(&mut self, variable: Var, register: Reg) {
        self.locations.insert(
            variable,
            if self.runs_once {
                Location::Global(register)
            } else {
                Location::Register(register)
            },
        );
    }

    pub(super) fn location(&self, variable: Var) -> Location {
        let constant = || {
            self.statics
                .get(&variable)
                .map(|&index| Location::Static(index))
        };
        self.locations
            .get(&variable)
            .copied()
            .or_else(constant)
            .expect("every variable is bound before it is used")
    }

    /// Evaluates `expr` into a register of its own.
    pub(super) fn temporary(&mut self, expr: &'a Expr) -> Reg {
        let register = self.asm.push();
        self.expr(expr, Target::Fresh(register).into());
        register
    }

    /// Where a constant or a variable already is, unless it has to be fetched.
    pub(super) fn place_of(&mut self, expr: &Expr) -> Option<Operand> {
        match expr {
            Expr::Constant(value) => Some(Operand::Static(self.asm.constant(value))),
            Expr::Variable(variable) | Expr::Read(variable) => match self.location(*variable) {
                Location::Register(register) | Location::Global(register) => {
                    Some(Operand::Register(register))
                }
                Location::Static(index) => Some(Operand::Static(index)),
                Location::Captured(_) | Location::Sibling(..) => None,
            },
            _ => None,
        }
    }

    /// A register that holds a constant or a variable.
    pub(super) fn register(&mut self, atom: &Expr) -> Reg {
        if let Some(Operand::Register(register)) = self.place_of(atom) {
            return register;
        }
        let register = self.asm.push();
        self.fetch(atom, register);
        register
    }

    pub(super) fn fetch(&mut self, atom: &Expr, to: Reg) {
        let closure = self.current.1;
        match (self.place_of(atom), atom) {
            (Some(Operand::Register(from)), _) => self.asm.copy(to, from),
            (Some(Operand::Static(index)), _) => self.asm.emit(Op::Load { to, index }),
            (None, Expr::Variable(variable)) => match self.location(*variable) {
                Location::Captured(index) => self.asm.emit(Op::Field {
                    to,
                    from: closure,
                    index,
                }),
                Location::Sibling(tag, origin) => {
                    let detail = Detail {
                        operands: [Operand::Static(origin)].into(),
                        ..Detail::nowhere()
                    };
                    self.asm.emit_with(
                        Op::Sibling {
                            to,
                            tag,
                            from: closure,
                        },
                        detail,
                    );
                }
                _ => {}
            },
            _ => {}
        }
    }

    pub(super) fn operand_register(&mut self, expr: &'a Expr) -> Reg {
        match self.place_of(expr) {
            Some(Operand::Register(register)) => register,
            _ => self.temporary(expr),
        }
    }

    /// Evaluates operands in order, leaving constants and variables where they are.
    pub(super) fn operands(&mut self, exprs: &'a [Expr]) -> Vec<Operand> {
        let last_write = exprs.iter().rposition(|expr| may_write(expr, 3));
        let mut operands = Vec::with_capacity(exprs.len());
        for (index, expr) in exprs.iter().enumerate() {
            let may_change =
                matches!(expr, Expr::Read(_)) && last_write.is_some_and(|last| last > index);
            let place = self.place_of(expr).filter(|_| !may_change);
            operands.push(place.unwrap_or_else(|| Operand::Register(self.temporary(expr))));
        }
        operands
    }

    pub(super) fn may_splice(&self, operands: &[Expr]) -> bool {
        !operands.iter().all(|expr| self.variables.is_single(expr))
    }

    pub(super) fn in_register(&mut self, operand: Operand) -> Reg {
        match operand {
            Operand::Register(register) => register,
            Operand::Static(index) => {
                let to = self.asm.push();
                self.asm.emit(Op::Load { to, index });
                to
            }
        }
    }
}

/// Whether evaluating `expr` might assign a register, looking no deeper than `depth`.
fn may_write(expr: &Expr, depth: usize) -> bool {
    match expr {
        Expr::Constant(_) | Expr::Variable(_) | Expr::Read(_) | Expr::Lambda(_) => false,
        Expr::Operation(..) | Expr::Build(..) | Expr::Call(_) | Expr::Expect(..) if depth > 0 => {
            let mut writes = false;
            expr.for_each_part(&mut |part| writes = writes || may_write(part, depth - 1));
            writes
        }
        _ => true,
    }
}
