//! Closures: what each routine captures, and where it finds it.
//!
//! A routine that captures nothing is a constant. The functions of a recursive group capture the
//! same variables and reach one another through their own closure, so they form no cycle.

use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::assembler::Label;
use super::{Generator, Location, Target, Want};
use crate::Value;
use crate::bytecode::{Op, Operand, Reg};
use crate::ir::{Expr, Lambda, Var};
use crate::terms::value::{Kind, Origin, Tag};

/// A function that a variable is known to hold.
#[derive(Clone, Copy)]
pub(super) struct Callee {
    pub(super) kind: Kind,
    pub(super) entry: Label,
    pub(super) arity: usize,
    pub(super) is_closed: bool,
}

/// A routine whose code is still to be generated.
pub(super) struct Pending<'a> {
    name: Option<Var>,
    lambda: &'a Lambda,
    entry: Label,
    /// Whether it is called with its own closure, and never with a sibling's.
    is_alone: bool,
    /// Where it finds its captures and siblings.
    outer: std::rc::Rc<[(Var, Location)]>,
}

struct Member<'a> {
    name: Option<Var>,
    lambda: &'a Lambda,
    entry: Label,
    tag: Tag,
    origin: Value,
}

impl<'a> Generator<'a> {
    pub(super) fn lambda(&mut self, lambda: &'a Lambda, want: Want) {
        let (members, captures) = self.group(vec![(None, lambda)]);
        if captures.is_empty() {
            return self.atom(&Expr::Constant(closed(&members[0])), want);
        }
        let to = self.destination(want);
        self.close(&members[0], &captures, to);
        self.deliver(to, true, want);
    }

    /// Binds named functions, which may refer to one another.
    pub(super) fn functions(&mut self, group: Vec<(Var, &'a Lambda)>) {
        let names: Vec<Var> = group.iter().map(|(name, _)| *name).collect();
        let (members, captures) = self.group(
            group
                .into_iter()
                .map(|(name, lambda)| (Some(name), lambda))
                .collect(),
        );
        for (name, member) in names.into_iter().zip(&members) {
            let Lambda {
                kind, parameters, ..
            } = member.lambda;
            self.callees.insert(
                name,
                Callee {
                    kind: *kind,
                    entry: member.entry,
                    arity: parameters.len(),
                    is_closed: captures.is_empty(),
                },
            );
            if captures.is_empty() {
                self.statics
                    .insert(name, self.asm.constant(&closed(member)));
            } else {
                let register = self.asm.push();
                self.close(member, &captures, register);
                self.define(name, register);
            }
        }
    }

    /// Queues the routines of a group, and finds what they capture.
    fn group(&mut self, group: Vec<(Option<Var>, &'a Lambda)>) -> (Vec<Member<'a>>, Vec<Var>) {
        let mut captures = IndexSet::<Var, FxBuildHasher>::default();
        let mut stored = FxHashSet::default();
        for variable in group
            .iter()
            .flat_map(|(_, lambda)| self.free_variables.of(lambda))
        {
            match self.locations.get(&variable) {
                Some(&Location::Global(from)) if stored.insert(variable) => {
                    let index = *self
                        .statics
                        .entry(variable)
                        .or_insert_with(|| self.asm.new_static());
                    self.asm.emit(Op::Store { index, from });
                }
                Some(Location::Register(_) | Location::Captured(_) | Location::Sibling(..)) => {
                    _ = captures.insert(variable)
                }
                _ => {}
            }
        }
        let member = |(name, lambda): (Option<Var>, &'a Lambda)| {
            let entry = self.asm.label();
            let tag = Tag::new(
                lambda.kind,
                self.asm.routine(entry, lambda.parameters.len()),
            );
            let origin = lambda.origins.iter().rfold(None, |next, term| {
                Some(
                    Origin {
                        term: term.clone(),
                        next,
                    }
                    .into(),
                )
            });
            Member {
                name,
                lambda,
                entry,
                tag,
                origin: origin.unwrap_or(Value::NULL),
            }
        };
        let members: Vec<Member> = group.into_iter().map(member).collect();
        let mut outer: Vec<_> = captures
            .iter()
            .zip(1..)
            .map(|(&variable, index)| (variable, Location::Captured(index)))
            .collect();
        for member in members.iter().filter(|_| !captures.is_empty()) {
            outer.extend(member.name.map(|name| {
                (
                    name,
                    Location::Sibling(member.tag, self.asm.constant(&member.origin)),
                )
            }));
        }
        let outer = std::rc::Rc::from(outer);
        let pending = |&Member {
                           name,
                           lambda,
                           entry,
                           ..
                       }: &Member<'a>| Pending {
            name,
            lambda,
            entry,
            is_alone: members.len() == 1,
            outer: std::rc::Rc::clone(&outer),
        };
        self.pending.extend(members.iter().map(pending));
        (members, Vec::from_iter(captures))
    }

    fn close(&mut self, member: &Member, captures: &[Var], to: Reg) {
        let top = self.asm.top;
        let mut fields = vec![Operand::Static(self.asm.constant(&member.origin))];
        fields.extend(
            captures
                .iter()
                .map(|&variable| Operand::Register(self.register(&Expr::Variable(variable)))),
        );
        self.closure(member.tag, fields, to);
        self.asm.top = top;
    }

    pub(super) fn closure(&mut self, tag: Tag, fields: Vec<Operand>, to: Reg) {
        self.emit_block(
            |to, tag, first| Op::Close { to, tag, first },
            to,
            tag,
            fields,
            false,
        );
    }

    pub(super) fn routine(&mut self, routine: Pending<'a>) {
        self.asm.top = 0;
        self.locations = FxHashMap::from_iter(routine.outer.iter().copied());
        for &parameter in &routine.lambda.parameters {
            self.locations
                .insert(parameter, Location::Register(self.asm.push()));
        }
        self.current = (routine.name, Reg::FIRST);
        if !routine.outer.is_empty() {
            self.current.1 = self.asm.push();
            self.locations.extend(
                routine
                    .name
                    .filter(|_| routine.is_alone)
                    .map(|name| (name, Location::Register(self.current.1))),
            );
        }
        self.asm.place(routine.entry);
        self.expr(&routine.lambda.body, Target::Return.into());
    }
}

fn closed(member: &Member) -> Value {
    Value::block(member.tag, [member.origin.clone()])
}
