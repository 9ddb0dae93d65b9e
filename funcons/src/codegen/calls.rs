//! Calls: direct where the callee is known, and a jump where a function tail-calls itself.

use super::closures::Callee;
use super::{Generator, Location, Target, Want};
use crate::bytecode::{Detail, Op, Reg};
use crate::ir::{Call, Convention, Count, Expr, Var};
use crate::terms::value::{Kind, Tag, partial_application};

impl<'a> Generator<'a> {
    pub(super) fn call(&mut self, call: &'a Call, want: Want) {
        let known = self.known_callee(call);
        let missing = known.and_then(|(_, callee)| callee.arity.checked_sub(call.arguments.len()));
        if let Some(missing @ 1..) = missing
            && call.is_partial
            && call.arguments.iter().all(Expr::is_atom)
        {
            return self.partial_application(call, missing, want);
        }
        let known = known.filter(|_| missing == Some(0));
        let is_tail = call.is_tail && want.target == Target::Return && want.expected.is_none();
        let want = Want {
            expected: call
                .is_single
                .then_some((Count::One, call.site))
                .or(want.expected),
            ..want
        };
        if let (true, Some((name, callee))) = (is_tail, known)
            && Some(name) == self.current.0
        {
            return self.repeat_routine(call, callee);
        }
        if let Target::Fresh(register) = want.target
            && register.index() + 1 == self.asm.top as usize
        {
            self.asm.top -= 1;
        }
        let is_early = !call.is_reversed && !call.callee.is_atom();
        let first = self.asm.top;
        // Where it would be copied to anyway, unless the result of a nested call would then be moved.
        let follows_arguments = is_early
            && !matches!(call.convention, Convention::Delimited(_))
            && !call
                .arguments
                .iter()
                .any(|argument| matches!(argument, Expr::Call(_)));
        if follows_arguments {
            self.asm.top += call.arguments.len() as u32;
        }
        let early = is_early.then(|| self.temporary(&call.callee));
        let mut window = self.arguments(
            call,
            if follows_arguments {
                first
            } else {
                self.asm.top
            },
        );
        let mut count = call.arguments.len() as u32;
        let mut detail = Detail {
            expected: want.expected,
            ..Detail::at(call.site)
        };
        let op = match known {
            Some((
                name,
                Callee {
                    entry: target,
                    is_closed,
                    ..
                },
            )) => {
                if !is_closed {
                    let closure = self.asm.push();
                    match self.location(name) {
                        Location::Sibling(..) => self.asm.copy(closure, self.current.1),
                        _ => self.fetch(&call.callee, closure),
                    }
                    count += 1;
                }
                if is_tail {
                    Op::TailCall {
                        window,
                        count,
                        target,
                    }
                } else {
                    Op::Call { window, target }
                }
            }
            None => {
                let callee = early.unwrap_or_else(|| self.operand_register(&call.callee));
                match (call.convention, is_tail) {
                    (Convention::Apply, false) => Op::Apply {
                        window,
                        callee,
                        count,
                    },
                    (Convention::Apply, true) => Op::TailApply {
                        window,
                        callee,
                        count,
                    },
                    (Convention::Enact, false) => Op::Enact {
                        window,
                        callee,
                        count,
                    },
                    (Convention::Enact, true) => Op::TailEnact {
                        window,
                        callee,
                        count,
                    },
                    (Convention::Delimited(delimiter), _) => {
                        detail.delimits = Some((delimiter, count));
                        window = self.asm.register(window.index() as u32 + count);
                        Op::Enact {
                            window,
                            callee,
                            count: 0,
                        }
                    }
                }
            }
        };
        self.asm.emit_with(op, detail);
        if !is_tail {
            self.asm.top = self.asm.top.max(window.index() as u32 + 1);
            self.deliver(window, call.is_single, want);
        }
    }

    /// The callee, if it is a known function of the kind that the call needs.
    fn known_callee(&self, call: &Call) -> Option<(Var, Callee)> {
        let Expr::Variable(name) = call.callee else {
            return None;
        };
        let callee = *self.callees.get(&name)?;
        let kind = match call.convention {
            Convention::Apply => Kind::Function,
            Convention::Enact => Kind::Abstraction,
            Convention::Delimited(_) => return None,
        };
        (callee.kind == kind).then_some((name, callee))
    }

    /// Builds what the machine would make of a call with too few arguments.
    fn partial_application(&mut self, call: &'a Call, missing: usize, want: Want) {
        let function = self.operands(std::slice::from_ref(&call.callee))[0];
        let fields = partial_application(function, self.operands(&call.arguments)).collect();
        let tag = Tag::new(Kind::Function, self.asm.code.stubs.partial[missing]);
        let to = self.destination(want);
        self.closure(tag, fields, to);
        self.deliver(to, true, want);
    }

    fn evaluation_order(call: &Call) -> Vec<usize> {
        let mut order = Vec::from_iter(0..call.arguments.len());
        if call.is_reversed {
            order.reverse();
        }
        order
    }

    /// Evaluates the arguments into the registers from `first` on, and gives that one.
    fn arguments(&mut self, call: &'a Call, first: u32) -> Reg {
        // Atoms wait until last, so that a nested call can use their registers on the way.
        let (atoms, computed): (Vec<_>, Vec<_>) = Self::evaluation_order(call)
            .into_iter()
            .partition(|&index| call.arguments[index].is_atom());
        for index in computed.into_iter().chain(atoms) {
            self.asm.top = self.asm.top.max(first + index as u32 + 1);
            let register = self.asm.register(first + index as u32);
            self.expr(&call.arguments[index], Target::Fresh(register).into());
        }
        self.asm.register(first)
    }

    /// A tail call of the current function: assigns the parameters, and starts again.
    fn repeat_routine(&mut self, call: &'a Call, callee: Callee) {
        let mut order = Self::evaluation_order(call);
        order.sort_by_key(|&index| call.arguments[index].is_atom());
        let mut postponed = Vec::new();
        for (step, &index) in order.iter().enumerate() {
            let parameter = self.asm.register(index as u32);
            let argument = &call.arguments[index];
            let holds =
                |variable| self.locations.get(&variable) == Some(&Location::Register(parameter));
            if matches!(argument, Expr::Variable(variable) if holds(*variable)) {
                continue;
            }
            let later = || {
                order[step + 1..]
                    .iter()
                    .map(|&index| &call.arguments[index])
            };
            // A later argument may read the old value, or fail to a handler that does.
            if later().any(|later| {
                later.mentions().any(holds) || (self.asm.has_handler() && !later.is_atom())
            }) {
                postponed.push((parameter, self.temporary(argument)));
            } else {
                self.expr(argument, Target::Existing(parameter).into());
            }
        }
        postponed
            .into_iter()
            .for_each(|(parameter, value)| self.asm.copy(parameter, value));
        self.asm.top = (callee.arity + usize::from(!callee.is_closed)) as u32;
        self.asm.emit_with(
            Op::Loop {
                target: callee.entry,
            },
            Detail::at(call.site),
        );
    }
}
