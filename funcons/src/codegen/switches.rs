//! Chooses the instructions for the tests of one position: a jump table, or one test after another.

use super::Generator;
use super::assembler::Label;
use super::matches::{Branch, Fallback, Layout, Work};
use crate::bytecode::{Detail, Op, Operand, Reg, SwitchTable};
use crate::ir::{Node, Position, Test, Tree};
use crate::terms::value::{Kind, Tag};
use crate::{Symbol, Value};

/// This many tests of one position, or more, become a jump table.
const TABLE_SIZE: usize = 4;

impl<'a> Generator<'a> {
    pub(super) fn switch(
        &mut self,
        layout: &mut Layout<'a>,
        position: usize,
        branches: &'a [Branch],
        default: Fallback,
    ) -> Option<usize> {
        let count =
            |fits: fn(&Test) -> bool| branches.iter().filter(|(test, ..)| fits(test)).count();
        let is_hashed = |test: &Test| !keys(test).is_empty();
        let is_searched = |test: &Test| searched(test).is_some();
        let (hashed, sorted) = (count(is_hashed), count(is_searched));
        if hashed.max(sorted) < TABLE_SIZE {
            // Values with parts come first, as they are the ones that recursion goes through.
            let mut all: Vec<&Branch> = branches.iter().rev().collect();
            all.sort_by_key(|(test, ..)| matches!(test, Test::Cons | Test::Variant(_)));
            return self.tests(layout, position, all, default);
        }
        let is_in_table = if hashed >= sorted {
            is_hashed
        } else {
            is_searched
        };
        let (tabled, others): (Vec<&Branch>, _) = branches
            .iter()
            .rev()
            .partition(|(test, ..)| is_in_table(test));
        let rest = self.asm.label();
        layout.pending.push(Work::Tests {
            label: rest,
            position,
            branches: others,
            default,
        });
        let a = layout.registers[position];
        let targets = tabled
            .into_iter()
            .map(|(test, _, next)| (test, layout.label(*next)));
        let op = if hashed >= sorted {
            let entries =
                targets.flat_map(|(test, to)| keys(test).into_iter().map(move |key| (key, to)));
            let table = self.asm.switch_table(&Vec::from_iter(entries), rest);
            Op::Switch { a, table }
        } else {
            let entries = targets.filter_map(|(test, to)| Some((searched(test)?.clone(), to)));
            let table = self.asm.search_table(entries.collect(), rest);
            Op::Search { a, table }
        };
        self.asm.emit(op);
        None
    }

    /// Generates the last of `branches`, and leaves the others for when it does not hold.
    pub(super) fn tests(
        &mut self,
        layout: &mut Layout<'a>,
        position: usize,
        mut branches: Vec<&'a Branch>,
        default: Fallback,
    ) -> Option<usize> {
        let Some((test, first, next)) = branches.pop() else {
            return self.default(layout, position, default);
        };
        let target = self.asm.label();
        layout.pending.push(Work::Tests {
            label: target,
            position,
            branches,
            default,
        });
        let (from, to) = (layout.registers[position], layout.registers[*first]);
        let mut otherwise = Op::Else {
            target,
            other_payload: target,
        };
        let mut next = *next;
        let unpack = match (test, layout.tree.positions[position]) {
            (Test::Tuple(count), Position::Payload { parent }) => Op::UnpackPayload {
                to,
                from: layout.registers[parent],
                count: *count as u32,
            },
            (Test::Tuple(count), _) => Op::Unpack {
                to,
                from,
                tag: Tag::new(Kind::Tuple, 0).with_length(*count),
            },
            (Test::Data(Symbol::VECTOR, count), _) => Op::Unpack {
                to,
                from,
                tag: Tag::new(Kind::Vector, 0).with_length(*count),
            },
            (Test::Data(name, count), _) => Op::Unpack {
                to,
                from,
                tag: Tag::named(Kind::Data, *name).with_length(*count),
            },
            (Test::Field(name), _) => Op::UnpackField {
                to,
                from,
                cache: self.asm.field_cache(*name, None),
            },
            (Test::Variant(name), _)
                if let Some((count, components, unpacked, other)) =
                    sole_tuple_test(layout.tree, next, *first) =>
            {
                let other_payload = self.asm.label();
                layout.pending.push(Work::Tests {
                    label: other_payload,
                    position: *first,
                    branches: Vec::new(),
                    default: other,
                });
                otherwise = Op::Else {
                    target,
                    other_payload,
                };
                next = unpacked;
                Op::UnpackVariant {
                    to: layout.registers[components],
                    from,
                    tag: Tag::named(Kind::Variant, *name).with_length(count),
                }
            }
            _ => {
                let op = self.plain_test(test, from, to, target);
                self.asm.emit(op);
                return Some(next);
            }
        };
        self.asm.emit(unpack);
        self.asm.emit(otherwise);
        Some(next)
    }

    fn default(
        &mut self,
        layout: &mut Layout<'a>,
        position: usize,
        (next, strict): Fallback,
    ) -> Option<usize> {
        let is_stuck_anyway = matches!(
            layout.tree.nodes[next],
            Node::NotAList { position: same, .. } if same == position
        );
        let Some(site) = strict.filter(|_| !is_stuck_anyway) else {
            return Some(next);
        };
        let spare = self.asm.peek();
        let a = self.whole(layout, position, spare);
        let detail = Detail {
            operands: [Operand::Register(a)].into(),
            ..Detail::at(site)
        };
        self.asm.emit_with(
            Op::JumpIfDatatype {
                a,
                target: layout.label(next),
            },
            detail,
        );
        None
    }

    fn plain_test(&mut self, test: &Test, a: Reg, to: Reg, target: Label) -> Op {
        match test {
            Test::Constant(value) => match value.as_small_integer().map(i32::try_from) {
                Some(Ok(b)) => Op::IsInteger { a, b, target },
                None if value.is_plain() && !value.is_list() && value.as_atom().is_none() => {
                    Op::IsImmediate {
                        a,
                        tag: value.tag(),
                        target,
                    }
                }
                _ => Op::IsConstant {
                    a,
                    index: self.asm.constant(value),
                    target,
                },
            },
            Test::Variant(name) => Op::IsVariant {
                a,
                tag: Tag::named(Kind::Variant, *name),
                target,
            },
            Test::Datatype => Op::IsDatatype { a, target },
            &Test::Length(length) => Op::IsVector {
                a,
                length: length as u32,
                target,
            },
            Test::Cons => Op::UnpackCons {
                to,
                from: a,
                target,
            },
            _ => Op::IsNil { a, target },
        }
    }
}

/// The keys under which a hashed table has the values that pass a test.
fn keys(test: &Test) -> Vec<u64> {
    match test {
        Test::Constant(value) if searched(test).is_none() => vec![value.bits()],
        Test::Variant(name) => {
            let tag = Tag::named(Kind::Variant, *name);
            vec![SwitchTable::object_key(tag), Value::immediate(tag).bits()]
        }
        _ => Vec::new(),
    }
}

/// The constant of a test, if other words than its own can equal it.
fn searched(test: &Test) -> Option<&Value> {
    match test {
        Test::Constant(value) if !value.is_plain() || value.is_list() => Some(value),
        _ => None,
    }
}

/// If `node` only asks whether `payload` is a tuple: its length,
/// its first position, and both successors.
fn sole_tuple_test(
    tree: &Tree,
    node: usize,
    payload: usize,
) -> Option<(usize, usize, usize, Fallback)> {
    match &tree.nodes[node] {
        Node::Switch {
            position,
            branches,
            default,
            strict,
        } if *position == payload => match branches.as_slice() {
            &[(Test::Tuple(count), first, next)] => Some((count, first, next, (*default, *strict))),
            _ => None,
        },
        _ => None,
    }
}
