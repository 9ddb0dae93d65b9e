//! Instruction selection for the library's funcons on data, variables and environments.

use std::rc::Rc;

use super::conditions::small_constant;
use super::{Generator, Want};
use crate::bytecode::{Detail, Op, Operand, Outcome, Reg};
use crate::ir::{Count, Expr, Reason, Site};
use crate::registry::{Builtin, Shortcut};
use crate::terms::value::{Kind, MapShape, Sorts, Tag};
use crate::{Funcon, Value};

/// The most elements of a list that get an instruction each.
const MOST_CONSED: usize = 8;

impl Generator<'_> {
    pub(super) fn library_instruction(
        &mut self,
        funcon: &Rc<Funcon>,
        exprs: &[Expr],
        operands: &[Operand],
        (to, want): (Reg, Want),
        site: Site,
    ) -> Option<Op> {
        let constant = |index: usize| exprs.get(index).and_then(Expr::as_constant);
        Some(match (funcon.builtin, operands) {
            (Some(Builtin::Cons), &[a, b]) => Op::Cons {
                to,
                a: self.in_register(a),
                b: self.in_register(b),
            },
            (Some(Builtin::List), &[a, ..]) if operands.len() <= MOST_CONSED => {
                let b = self.list_tail(funcon, exprs, operands, site);
                let a = self.in_register(a);
                Op::Cons { to, a, b }
            }
            (Some(Builtin::Variant), &[_, a]) => {
                let tag = Tag::named(Kind::Variant, constant(0)?.to_symbol()?);
                Op::Wrap {
                    to,
                    tag,
                    a: self.in_register(a),
                }
            }
            (Some(Builtin::RecordSelect), &[from, _]) => {
                let cache = self.asm.field_cache(constant(1)?.to_symbol()?, None);
                Op::Select {
                    to,
                    from: self.in_register(from),
                    cache,
                }
            }
            (Some(Builtin::MapLookup), &[map, _]) => {
                let may_be_absent = !matches!(want.expected, Some((Count::One, _)));
                let otherwise =
                    may_be_absent.then(|| Operand::Static(self.asm.constant(&Value::NOTHING)));
                self.lookup(to, map, constant(1)?, otherwise)?
            }
            (Some(Builtin::Search), &[_, otherwise, map]) => {
                self.lookup(to, map, constant(0)?, Some(otherwise))?
            }
            (Some(Builtin::KnownMap), _) => {
                let keys: Option<Vec<&Value>> =
                    exprs.iter().step_by(2).map(Expr::as_constant).collect();
                self.block_of(to, MapShape::of_keys(keys?.into_iter())?.tag(), operands)
            }
            (Some(Builtin::Checked), &[a]) => {
                match (self.in_register(a), self.asm.local_handler(Reason::Failed)) {
                    (a, Some((target, _))) => Op::CheckedOrJump { to, a, target },
                    (a, None) => Op::Checked { to, a },
                }
            }
            (Some(Builtin::FollowIfLink), &[a]) => Op::FollowIfLink {
                to,
                a: self.in_register(a),
            },
            (Some(Builtin::FreshAtom), []) => Op::FreshAtom { to },
            (Some(Builtin::Allocate), &[_, a]) if constant(0)?.is_identical(&Value::ANY_TYPE) => {
                Op::Allocate {
                    to,
                    a: self.in_register(a),
                }
            }
            (Some(Builtin::Allocate), &[Operand::Static(value_type), a]) => {
                let sorts = Some(self.registry.bounds(constant(0)?).surely)
                    .filter(|&sorts| sorts != Sorts::NONE)?;
                Op::AllocateTyped {
                    to,
                    a: self.in_register(a),
                    value_type,
                    sorts,
                }
            }
            (Some(Builtin::Assigned), &[a]) => Op::Assigned {
                to,
                a: self.in_register(a),
            },
            (Some(Builtin::ElementAssigned), &[position, vector]) => {
                let vector = self.in_register(vector);
                match small_constant(&exprs[0]) {
                    Some(position) => Op::ConstantPositionAssigned {
                        to,
                        vector,
                        position,
                    },
                    None => Op::PositionAssigned {
                        to,
                        vector,
                        position: self.in_register(position),
                    },
                }
            }
            _ if funcon.is_constructor() && funcon.shape().admits(operands.len()) => {
                self.block_of(to, Tag::of_constructor(funcon.name())?, operands)
            }
            _ => return None,
        })
    }

    /// Builds a list of all the operands but the first, from its end.
    /// Each cell defers to `list` of the operands from its own on, so a sequence is still spliced.
    fn list_tail(
        &mut self,
        list: &Rc<Funcon>,
        exprs: &[Expr],
        operands: &[Operand],
        site: Site,
    ) -> Reg {
        let nil = Operand::Static(self.asm.constant(&Value::NIL));
        let tail = self.in_register(nil);
        for first in (1..operands.len()).rev() {
            let (to, a, b) = (tail, self.in_register(operands[first]), tail);
            let detail = Detail {
                funcon: Some(list.clone()),
                operands: operands[first..].into(),
                may_splice: self.may_splice(&exprs[first..]),
                outcome: Outcome::Set(to),
                ..Detail::at(site)
            };
            self.asm.emit_with(Op::Cons { to, a, b }, detail);
        }
        tail
    }

    fn block_of(&mut self, to: Reg, tag: Tag, fields: &[Operand]) -> Op {
        Op::Build {
            to,
            tag: tag.with_length(fields.len()),
            first: self.asm.operand_list(fields),
        }
    }

    fn lookup(
        &mut self,
        to: Reg,
        map: Operand,
        key: &Value,
        otherwise: Option<Operand>,
    ) -> Option<Op> {
        let name = key.tag().is(Kind::Name).then(|| key.tag().name())?;
        Some(Op::Lookup {
            to,
            from: self.in_register(map),
            cache: self.asm.field_cache(name, otherwise),
        })
    }

    pub(super) fn shortcut_instruction(
        &mut self,
        funcon: &Funcon,
        operands: &[Operand],
        to: Reg,
    ) -> Option<Op> {
        let shortcut = funcon
            .shortcut
            .filter(|shortcut| shortcut.takes(operands.len()))?;
        let number = self.asm.shortcut(funcon.name(), shortcut);
        Some(match shortcut {
            Shortcut::Part(_) | Shortcut::Field(..) => Op::Part {
                to,
                from: self.in_register(operands[0]),
                number,
            },
            _ => Op::Shortcut {
                to,
                count: operands.len().try_into().ok()?,
                first: self.asm.operand_list(operands),
                number,
            },
        })
    }
}
