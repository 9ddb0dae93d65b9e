//! From the core to instructions.
//!
//! Registers are handed out like a stack: an expression takes what it needs above `top`, and gives
//! it back when it is done. An expression writes its target only with its last instruction.

mod assembler;
mod calls;
mod closures;
mod conditions;
mod free_variables;
mod fusion;
mod matches;
mod operations;
mod stubs;

use std::collections::VecDeque;

use assembler::{Assembler, Label};
use free_variables::FreeVariables;
use rustc_hash::FxHashMap;

use super::ir::{Catch, Count, Expr, Reason, Site, Statement, Var, Variables};
use super::{Facts, Program};
use crate::machine::code::{Detail, Op, Operand, Outcome};
use crate::machine::{Code, Reg};
use crate::recursion::deeper;
use crate::value::Tag;
use crate::{Error, ErrorKind, Value};

/// Where a variable's value is, for the routine being generated.
#[derive(Clone, Copy, PartialEq)]
enum Location {
    Register(Reg),
    /// A register of the main program that is written once, so closures can use a static copy.
    Global(Reg),
    Static(u32),
    /// A field of the routine's closure.
    Captured(u32),
    /// Another function of the routine's recursive group, with this tag and origin.
    Sibling(Tag, u32),
}

#[derive(Clone, Copy, PartialEq)]
enum Target {
    /// A register that holds nothing yet, and so may be used on the way.
    Fresh(Reg),
    Existing(Reg),
    Discard,
    Return,
}

/// What is to become of an expression's result.
#[derive(Clone, Copy)]
struct Want {
    target: Target,
    expected: Option<(Count, Site)>,
}

impl From<Target> for Want {
    fn from(target: Target) -> Self {
        Self {
            target,
            expected: None,
        }
    }
}

struct Generator<'a> {
    asm: Assembler,
    variables: &'a Variables,
    optimise: bool,
    /// Whether the code being generated runs at most once.
    runs_once: bool,
    free_variables: FreeVariables,
    locations: FxHashMap<Var, Location>,
    statics: FxHashMap<Var, u32>,
    callees: FxHashMap<Var, closures::Callee>,
    /// The function being generated, if it has a name, and the register of its closure.
    current: (Option<Var>, Reg),
    pending: VecDeque<closures::Pending<'a>>,
}

/// Appends the program to `code`, whose closures it may hold as constants.
pub(super) fn generate(program: &Program, optimise: bool, code: &mut Code) -> Result<(), Error> {
    let mut generator = Generator {
        asm: Assembler::after(std::mem::take(code)),
        variables: &program.variables,
        optimise,
        runs_once: !program.facts.has(Facts::CONTINUATIONS),
        free_variables: FreeVariables::default(),
        locations: FxHashMap::default(),
        statics: FxHashMap::default(),
        callees: FxHashMap::default(),
        current: (None, Reg::FIRST),
        pending: VecDeque::new(),
    };
    stubs::generate(
        &mut generator.asm,
        program.facts.has(Facts::DYNAMIC_BINDINGS),
    );
    generator.asm.start_program();
    generator.expr(&program.body, Target::Return.into());
    generator.runs_once = false;
    while let Some(routine) = generator.pending.pop_front() {
        generator.routine(routine);
    }
    *code = generator.asm.finish();
    if optimise {
        fusion::fuse(&mut code.ops[code.start..]);
    }
    if code.routines.len() > Tag::LABELS {
        return Err(ErrorKind::Limit(format!(
            "the term has more than {} abstractions",
            Tag::LABELS
        ))
        .at(None));
    }
    Ok(())
}

impl<'a> Generator<'a> {
    fn expr(&mut self, expr: &'a Expr, want: Want) {
        let top = self.asm.top;
        deeper(|| match expr {
            Expr::Constant(_) | Expr::Variable(_) | Expr::Read(_) => self.atom(expr, want),
            Expr::Expect(count, inner, site) if want.expected.is_none() || *count == Count::One => {
                self.expr(
                    inner,
                    Want {
                        expected: Some((*count, *site)),
                        ..want
                    },
                );
            }
            Expr::Expect(_, inner, _) => self.expr(inner, want),
            Expr::Write(variable, value) => {
                let register = self.register(&Expr::Read(*variable));
                self.expr(value, Target::Existing(register).into());
                self.atom(&Expr::NULL, want);
            }
            Expr::Block(statements, result) => {
                statements
                    .iter()
                    .for_each(|statement| self.statement(statement));
                self.expr(result, want);
            }
            Expr::Operation(funcon, operands, site) => {
                self.operation(expr, funcon, operands, *site, want)
            }
            Expr::Build(tag, fields) => {
                let fields = self.operands(fields);
                self.build(*tag, fields, want);
            }
            Expr::If(parts, site) => {
                let (otherwise, end) = (self.asm.label(), self.asm.label());
                self.condition(&parts[0], false, otherwise, *site);
                self.expr_then(&parts[1], want, end);
                self.asm.place(otherwise);
                self.expr(&parts[2], want);
                self.asm.place(end);
            }
            Expr::Loop(parts, site) => {
                self.repeat(&parts[0], &parts[1], *site);
                self.atom(&Expr::NULL, want);
            }
            Expr::Lambda(lambda) => self.lambda(lambda, want),
            Expr::Call(call) => self.call(call, want),
            Expr::Raise(reason, value, site) => self.raise(*reason, value, *site),
            Expr::Catch(catch) => self.catch(catch, want),
            Expr::Match(matching) => self.matching(matching, want),
            Expr::Capture(delimiter, function, site) => {
                let function = self.operand_register(function);
                self.asm.emit_with(
                    Op::Capture {
                        delimiter: *delimiter,
                        function,
                    },
                    Detail::at(*site),
                );
                self.atom(&Expr::NULL, want);
            }
            Expr::Stuck(culprits, site) => {
                let operands = self.operands(culprits).into();
                self.asm.emit_with(
                    Op::Stuck,
                    Detail {
                        operands,
                        ..Detail::at(*site)
                    },
                );
            }
        });
        self.asm.top = top;
    }

    /// Generates `expr`, and then goes to `next`.
    fn expr_then(&mut self, expr: &'a Expr, want: Want, next: Label) {
        self.expr(expr, want);
        self.asm.jump(next);
    }

    fn statement(&mut self, statement: &'a Statement) {
        match statement {
            Statement::Let(name, Expr::Lambda(lambda)) => {
                self.functions([(*name, &**lambda)].into())
            }
            Statement::Functions(group) => {
                self.functions(group.iter().map(|(name, lambda)| (*name, lambda)).collect())
            }
            Statement::Let(variable, value) => {
                let register = self.temporary(value);
                self.define(*variable, register);
            }
            Statement::Mutable(variable, value) => {
                let register = self.temporary(value);
                self.locations
                    .insert(*variable, Location::Register(register));
            }
            Statement::Do(effect) => self.expr(effect, Target::Discard.into()),
            Statement::Destructure(matching) => {
                let top = self.asm.top;
                self.matching(matching, Target::Discard.into());
                if matching.variables().is_empty() {
                    self.asm.top = top;
                }
            }
        }
    }

    /// Notes that an immutable variable is in this register.
    fn define(&mut self, variable: Var, register: Reg) {
        self.locations.insert(
            variable,
            if self.runs_once {
                Location::Global(register)
            } else {
                Location::Register(register)
            },
        );
    }

    fn location(&self, variable: Var) -> Location {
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
    fn temporary(&mut self, expr: &'a Expr) -> Reg {
        let register = self.asm.push();
        self.expr(expr, Target::Fresh(register).into());
        register
    }

    /// Where a constant or a variable already is, unless it has to be fetched.
    fn place_of(&mut self, expr: &Expr) -> Option<Operand> {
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
    fn register(&mut self, atom: &Expr) -> Reg {
        if let Some(Operand::Register(register)) = self.place_of(atom) {
            return register;
        }
        let register = self.asm.push();
        self.fetch(atom, register);
        register
    }

    fn fetch(&mut self, atom: &Expr, to: Reg) {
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

    fn atom(&mut self, atom: &Expr, want: Want) {
        let is_single = self.variables.is_single(atom);
        match want.target {
            Target::Discard if is_single || want.expected.is_none() => {}
            Target::Fresh(to) | Target::Existing(to) if is_single || want.expected.is_none() => {
                self.fetch(atom, to)
            }
            _ => {
                let register = self.register(atom);
                if let (false, Some((_, site))) = (is_single, want.expected) {
                    self.asm.emit_with(
                        Op::Expect { a: register },
                        Detail {
                            expected: want.expected,
                            ..Detail::at(site)
                        },
                    );
                }
                self.deliver(register, is_single, want);
            }
        }
    }

    /// The register for an instruction to put the wanted result in; [`Self::deliver`] follows.
    fn destination(&mut self, want: Want) -> Reg {
        match want.target {
            Target::Fresh(register) | Target::Existing(register) => register,
            Target::Discard | Target::Return => self.asm.push(),
        }
    }

    /// Passes on a result whose count has been checked.
    fn deliver(&mut self, from: Reg, is_single: bool, want: Want) {
        match want.target {
            Target::Fresh(to) | Target::Existing(to) => self.asm.copy(to, from),
            Target::Discard => {}
            Target::Return if is_single || matches!(want.expected, Some((Count::One, _))) => {
                self.asm.emit(Op::Return { from })
            }
            Target::Return => self.asm.emit(Op::ReturnAny { from }),
        }
    }

    fn operand_register(&mut self, expr: &'a Expr) -> Reg {
        match self.place_of(expr) {
            Some(Operand::Register(register)) => register,
            _ => self.temporary(expr),
        }
    }

    /// Evaluates operands in order, leaving constants and variables where they are.
    fn operands(&mut self, exprs: &'a [Expr]) -> Vec<Operand> {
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

    fn in_register(&mut self, operand: Operand) -> Reg {
        match operand {
            Operand::Register(register) => register,
            Operand::Static(index) => {
                let to = self.asm.push();
                self.asm.emit(Op::Load { to, index });
                to
            }
        }
    }

    fn build(&mut self, tag: Tag, fields: Vec<Operand>, want: Want) {
        let to = self.destination(want);
        let op = Op::Build {
            to,
            tag: tag.with_length(fields.len()),
            first: self.asm.operand_list(&fields),
        };
        self.asm.emit_with(
            op,
            Detail {
                operands: fields.into(),
                outcome: Outcome::Set(to),
                ..Detail::nowhere()
            },
        );
        let is_single = !tag.is(crate::value::Kind::Sequence);
        if let (false, Some((_, site))) = (is_single, want.expected) {
            self.asm.emit_with(
                Op::Expect { a: to },
                Detail {
                    expected: want.expected,
                    ..Detail::at(site)
                },
            );
        }
        self.deliver(to, is_single, want);
    }

    fn raise(&mut self, reason: Reason, value: &'a Expr, site: Site) {
        let Some((target, register)) = self.asm.local_handler(reason) else {
            let from = self.operand_register(value);
            return self
                .asm
                .emit_with(Op::Raise { reason, from }, Detail::at(site));
        };
        self.expr(
            value,
            register.map_or(Target::Discard, Target::Existing).into(),
        );
        self.asm.jump(target);
    }

    fn catch(&mut self, catch: &'a Catch, want: Want) {
        let (handler, end) = (self.asm.label(), self.asm.label());
        // The body has ended by the time the register is written, so the two can share it.
        let register = catch.reason.carries_value().then(|| self.asm.peek());
        let outer = self.asm.open_handler(catch.reason, handler, register);
        self.expr_then(&catch.body, want, end);
        self.asm.close_handler(outer);
        self.asm.place(handler);
        if register.is_some() {
            let register = self.asm.push();
            self.define(catch.variable, register);
        } else {
            self.statics
                .insert(catch.variable, self.asm.constant(&Value::NULL));
        }
        self.expr(&catch.handler, want);
        self.asm.place(end);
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
