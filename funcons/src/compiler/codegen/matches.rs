//! Lays a decision tree out, so that a test that holds falls through to what follows it.

use super::assembler::Label;
use super::{Generator, Target, Want};
use crate::Symbol;
use crate::compiler::ir::{Expr, Match, Node, Position, Reason, Site, Test, Tree};
use crate::machine::code::{Detail, Op, Operand};
use crate::machine::{Reg, SwitchTable};
use crate::value::{Kind, Tag};

/// This many tests of one position, or more, become a jump table.
const TABLE_SIZE: usize = 4;

type Branch = (Test, usize, usize);

struct Layout<'a> {
    matching: &'a Match,
    tree: &'a Tree,
    want: Want,
    end: Label,
    /// The register of each position. A payload that is never tested whole has its parent's.
    registers: Vec<Reg>,
    /// The components of a subject that is not built.
    components: Option<Vec<Operand>>,
    labels: Vec<Label>,
    is_placed: Vec<bool>,
    pending: Vec<Work<'a>>,
}

enum Work<'a> {
    Node(usize),
    /// The remaining tests of a switch, last first, and its default.
    Tests {
        label: Label,
        position: usize,
        branches: Vec<&'a Branch>,
        default: Default,
    },
}

/// The node to go to when no test holds, and where to be stuck instead unless the value is of a datatype.
type Default = (usize, Option<Site>);

impl Layout<'_> {
    /// The label of a node, which will be generated in its turn.
    fn label(&mut self, node: usize) -> Label {
        self.pending.push(Work::Node(node));
        self.labels[node]
    }
}

impl<'a> Generator<'a> {
    pub(super) fn matching(&mut self, matching: &'a Match, want: Want) {
        let tree = matching
            .tree
            .as_ref()
            .expect("every match is decided before code is generated");
        let (registers, components) = self.positions(matching, tree);
        tree.aliases
            .iter()
            .for_each(|&(variable, position)| self.define(variable, registers[position]));
        for variable in matching.variables() {
            if !self.locations.contains_key(&variable) {
                let register = self.asm.push();
                self.define(variable, register);
            }
        }
        let labels = tree.nodes.iter().map(|_| self.asm.label()).collect();
        let (end, is_placed, pending) = (
            self.asm.label(),
            vec![false; tree.nodes.len()],
            vec![Work::Node(tree.root)],
        );
        let mut layout = Layout {
            matching,
            tree,
            want,
            end,
            registers,
            components,
            labels,
            is_placed,
            pending,
        };
        while let Some(work) = layout.pending.pop() {
            let mut next = match work {
                Work::Node(node) => Some(node).filter(|&node| !layout.is_placed[node]),
                Work::Tests {
                    label,
                    position,
                    branches,
                    default,
                } => {
                    self.asm.place(label);
                    self.tests(&mut layout, position, branches, default)
                }
            };
            while let Some(node) = next {
                if std::mem::replace(&mut layout.is_placed[node], true) {
                    self.asm.jump(layout.labels[node]);
                    break;
                }
                self.asm.place(layout.labels[node]);
                next = self.node(&mut layout, &tree.nodes[node]);
            }
        }
        self.asm.place(end);
    }

    /// Evaluates the subject, and gives each position a register.
    fn positions(&mut self, matching: &'a Match, tree: &Tree) -> (Vec<Reg>, Option<Vec<Operand>>) {
        let stable = |generator: &mut Self, expr: &'a Expr| match expr {
            Expr::Read(_) => generator.temporary(expr),
            _ => generator.operand_register(expr),
        };
        let parts = matching.unbuilt_components(self.variables);
        let components: Option<Vec<Reg>> =
            parts.map(|parts| parts.iter().map(|part| stable(self, part)).collect());
        let mut is_tested_whole = vec![false; tree.positions.len()];
        for node in &tree.nodes {
            if let Node::Switch {
                position, branches, ..
            } = node
            {
                is_tested_whole[*position] |= !only_tuples(branches);
            }
        }
        let mut registers = Vec::with_capacity(tree.positions.len());
        for (position, is_tested_whole) in tree.positions.iter().zip(is_tested_whole) {
            registers.push(match (*position, &components) {
                (Position::Subject, None) => stable(self, &matching.subject),
                (Position::Subject, Some(_)) => Reg::FIRST,
                (
                    Position::Component {
                        parent: 0,
                        count,
                        index,
                    },
                    Some(components),
                ) if count == components.len() => components[index],
                (Position::Payload { parent }, _) if !is_tested_whole => registers[parent],
                _ => self.asm.push(),
            });
        }
        (
            registers,
            components.map(|components| components.into_iter().map(Operand::Register).collect()),
        )
    }

    /// Generates one node, and gives the one that it falls through to.
    fn node(&mut self, layout: &mut Layout<'a>, node: &'a Node) -> Option<usize> {
        let matching = layout.matching;
        match *node {
            Node::Switch {
                position,
                ref branches,
                default,
                strict,
            } => {
                if let (Position::Payload { parent }, false) =
                    (layout.tree.positions[position], only_tuples(branches))
                {
                    self.asm.emit(Op::Payload {
                        to: layout.registers[position],
                        from: layout.registers[parent],
                    });
                }
                self.switch(layout, position, branches, (default, strict))
            }
            Node::Bind {
                variable,
                position,
                next,
            } => {
                let to = self.register(&Expr::Variable(variable));
                match (layout.tree.positions[position], &layout.components) {
                    (Position::Payload { parent }, _) => self.asm.emit(Op::Payload {
                        to,
                        from: layout.registers[parent],
                    }),
                    (Position::Subject, Some(components)) => self.build(
                        Tag::new(Kind::Tuple, 0),
                        components.clone(),
                        Target::Existing(to).into(),
                    ),
                    _ => self.asm.copy(to, layout.registers[position]),
                }
                Some(next)
            }
            Node::Guard {
                computation,
                expected,
                site,
                next,
                failed,
            } => {
                let failed = layout.label(failed);
                self.failing_to(Some(failed), |this| {
                    this.condition(&matching.computations[computation], !expected, failed, site)
                });
                Some(next)
            }
            Node::View {
                computation,
                position,
                next,
                failed,
            } => {
                let want = Target::Existing(layout.registers[position]).into();
                self.failing_to(Some(layout.label(failed)), |this| {
                    this.expr(&matching.computations[computation], want)
                });
                Some(next)
            }
            Node::Body { case, failed } => {
                let (want, end) = (layout.want, layout.end);
                self.failing_to(failed.map(|next| layout.label(next)), |this| {
                    this.expr_then(&matching.cases[case].body, want, end)
                });
                None
            }
            Node::NotAList { position, site } => {
                let operands = [Operand::Register(self.whole(layout, position))].into();
                self.asm.emit_with(
                    Op::Stuck,
                    Detail {
                        operands,
                        ..Detail::at(site)
                    },
                );
                None
            }
            Node::Otherwise => {
                self.expr_then(&matching.otherwise, layout.want, layout.end);
                None
            }
        }
    }

    fn failing_to(&mut self, target: Option<Label>, generate: impl FnOnce(&mut Self)) {
        let outer = target.map(|target| self.asm.open_handler(Reason::Failed, target, None));
        generate(self);
        outer
            .into_iter()
            .for_each(|outer| self.asm.close_handler(outer));
    }

    fn switch(
        &mut self,
        layout: &mut Layout<'a>,
        position: usize,
        branches: &'a [Branch],
        default: Default,
    ) -> Option<usize> {
        let keys = |test: &Test| match test {
            Test::Constant(value) if value.is_plain() && !value.is_list() => vec![value.bits()],
            Test::Variant(name) => {
                let tag = Tag::named(Kind::Variant, *name);
                vec![
                    SwitchTable::object_key(tag),
                    crate::Value::immediate(tag).bits(),
                ]
            }
            _ => Vec::new(),
        };
        let (keyed, others): (Vec<&Branch>, Vec<&Branch>) = branches
            .iter()
            .rev()
            .partition(|(test, ..)| !keys(test).is_empty());
        if keyed.len() < TABLE_SIZE {
            // Values with parts come first, as they are the ones that recursion goes through.
            let mut all: Vec<&Branch> = branches.iter().rev().collect();
            all.sort_by_key(|(test, ..)| matches!(test, Test::Cons | Test::Variant(_)));
            return self.tests(layout, position, all, default);
        }
        let rest = self.asm.label();
        layout.pending.push(Work::Tests {
            label: rest,
            position,
            branches: others,
            default,
        });
        let mut entries = Vec::new();
        for (test, _, next) in keyed {
            let label = layout.label(*next);
            entries.extend(keys(test).into_iter().map(|key| (key, label)));
        }
        let table = self.asm.switch_table(&entries, rest);
        self.asm.emit(Op::Switch {
            a: layout.registers[position],
            table,
        });
        None
    }

    /// Generates the last of `branches`, and leaves the others for when it does not hold.
    fn tests(
        &mut self,
        layout: &mut Layout<'a>,
        position: usize,
        mut branches: Vec<&'a Branch>,
        default: Default,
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
                cache: self.asm.field_cache(*name),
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
        (next, strict): Default,
    ) -> Option<usize> {
        let Some(site) = strict.filter(|_| !matches!(layout.tree.nodes[next], Node::NotAList { position: same, .. } if same == position)) else {
            return Some(next);
        };
        let a = self.whole(layout, position);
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

    /// A register that holds the value at a position until the next instruction.
    fn whole(&mut self, layout: &Layout<'a>, position: usize) -> Reg {
        let to = self.asm.peek();
        match (layout.tree.positions[position], &layout.components) {
            (Position::Payload { parent }, _) => self.asm.emit(Op::Payload {
                to,
                from: layout.registers[parent],
            }),
            (Position::Subject, Some(components)) => self.build(
                Tag::new(Kind::Tuple, 0),
                components.clone(),
                Target::Existing(to).into(),
            ),
            _ => return layout.registers[position],
        }
        to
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
            Test::Cons => Op::UnpackCons {
                to,
                from: a,
                target,
            },
            _ => Op::IsNil { a, target },
        }
    }
}

fn only_tuples(branches: &[Branch]) -> bool {
    branches
        .iter()
        .all(|(test, ..)| matches!(test, Test::Tuple(_)))
}

/// If `node` only asks whether `payload` is a tuple: its length, its first position, and both successors.
fn sole_tuple_test(
    tree: &Tree,
    node: usize,
    payload: usize,
) -> Option<(usize, usize, usize, Default)> {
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
