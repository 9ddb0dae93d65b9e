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
mod library_operations;
mod locations;
mod matches;
mod operations;
mod stubs;
mod switches;

use std::collections::VecDeque;

use assembler::{Assembler, Label};
use base::deeper;
use free_variables::FreeVariables;
use locations::Location;
use rustc_hash::FxHashMap;

use crate::bytecode::{Code, Detail, Op, Operand, Outcome, Reg};
use crate::ir::{Catch, Count, Expr, Program, Reason, Site, Statement, Var, Variables};
use crate::registry::Facts;
use crate::terms::value::{Kind, Tag};
use crate::{Error, ErrorKind, Registry, Value};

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
    registry: &'a Registry,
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
    /// The innermost handler around the code that only returns what it is given.
    returning: Option<Label>,
}

/// Appends the program to `code`, whose closures it may hold as constants.
pub(crate) fn generate(program: &Program, optimise: bool, code: &mut Code) -> Result<(), Error> {
    let mut generator = Generator {
        asm: Assembler::after(std::mem::take(code)),
        variables: &program.variables,
        registry: &program.registry,
        optimise,
        runs_once: !program.facts.has(Facts::CONTINUATIONS),
        free_variables: FreeVariables::default(),
        locations: FxHashMap::default(),
        statics: FxHashMap::default(),
        callees: FxHashMap::default(),
        current: (None, Reg::FIRST),
        pending: VecDeque::new(),
        returning: None,
    };
    stubs::generate(&mut generator.asm, program);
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
                let may_splice = self.may_splice(fields);
                let fields = self.operands(fields);
                self.build(*tag, fields, may_splice, want);
            }
            Expr::If(parts, site)
                if self.optimise
                    && want.target == Target::Discard
                    && parts[1].is_atom()
                    && self.variables.is_single(&parts[1]) =>
            {
                let end = self.asm.label();
                self.condition(&parts[0], true, end, *site);
                self.expr(&parts[2], want);
                self.asm.place(end);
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

    fn atom(&mut self, atom: &Expr, want: Want) {
        let is_single = self.variables.is_single(atom);
        match want.target {
            Target::Discard if is_single || want.expected.is_none() => {}
            Target::Fresh(to) | Target::Existing(to) if is_single || want.expected.is_none() => {
                self.fetch(atom, to)
            }
            _ => {
                let register = self.register(atom);
                self.check_and_deliver(register, is_single, want);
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

    /// Checks the count of a result that may be a sequence, and passes it on.
    fn check_and_deliver(&mut self, from: Reg, is_single: bool, want: Want) {
        if let (false, Some((_, site))) = (is_single, want.expected) {
            let detail = Detail {
                expected: want.expected,
                ..Detail::at(site)
            };
            self.asm.emit_with(Op::Expect { a: from }, detail);
        }
        self.deliver(from, is_single, want);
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

    /// Emits `op`, which is `Build` or `Close`, for a block of these fields.
    fn emit_block(
        &mut self,
        op: fn(Reg, Tag, u32) -> Op,
        to: Reg,
        tag: Tag,
        fields: Vec<Operand>,
        may_splice: bool,
    ) {
        let first = self.asm.operand_list(&fields);
        self.asm.emit_with(
            op(to, tag.with_length(fields.len()), first),
            Detail {
                operands: fields.into(),
                may_splice,
                outcome: Outcome::Set(to),
                ..Detail::nowhere()
            },
        );
    }

    fn build(&mut self, tag: Tag, fields: Vec<Operand>, may_splice: bool, want: Want) {
        let to = self.destination(want);
        let op = |to, tag, first| Op::Build { to, tag, first };
        self.emit_block(op, to, tag, fields, may_splice);
        let is_single = !tag.is(Kind::Sequence);
        self.check_and_deliver(to, is_single, want);
    }

    fn raise(&mut self, reason: Reason, value: &'a Expr, site: Site) {
        let Some((target, register)) = self.asm.local_handler(reason) else {
            let from = self.operand_register(value);
            return self
                .asm
                .emit_with(Op::Raise { reason, from }, Detail::at(site));
        };
        if self.returning == Some(target) && self.variables.is_single(value) {
            return self.expr(value, Target::Return.into());
        }
        self.expr(
            value,
            register.map_or(Target::Discard, Target::Existing).into(),
        );
        if let (Reason::Thrown, Some(exception), Some(_)) = (reason, register, site.span) {
            self.asm
                .emit_with(Op::NoteThrow { exception }, Detail::at(site));
        }
        self.asm.jump(target);
    }

    fn catch(&mut self, catch: &'a Catch, want: Want) {
        let (handler, end) = (self.asm.label(), self.asm.label());
        // The body has ended by the time the register is written, so the two can share it.
        let register = catch.reason.carries_value().then(|| self.asm.peek());
        let outer = self.asm.open_handler(catch.reason, handler, register);
        let earlier = self.returning;
        if (catch.reason, want.target) == (Reason::Returned, Target::Return)
            && matches!(catch.handler, Expr::Variable(result) if result == catch.variable)
        {
            self.returning = Some(handler);
        }
        self.expr_then(&catch.body, want, end);
        self.returning = earlier;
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
