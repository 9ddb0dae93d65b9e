//! Lays a decision tree out, so that a test that holds falls through to what follows it.

use super::assembler::Label;
use super::{Generator, Target, Want};
use crate::bytecode::{Detail, Op, Operand, Reg};
use crate::ir::{Expr, Match, Node, Position, Reason, Site, Test, Tree};
use crate::terms::value::{Kind, Tag};

pub(super) type Branch = (Test, usize, usize);

pub(super) struct Layout<'a> {
    matching: &'a Match,
    pub(super) tree: &'a Tree,
    want: Want,
    end: Label,
    /// The register of each position. A payload that is never tested whole has its parent's.
    pub(super) registers: Vec<Reg>,
    /// The components of a subject that is not built.
    components: Option<Vec<Operand>>,
    labels: Vec<Label>,
    is_placed: Vec<bool>,
    pub(super) pending: Vec<Work<'a>>,
}

pub(super) enum Work<'a> {
    Node(usize),
    /// The remaining tests of a switch, last first, and its default.
    Tests {
        label: Label,
        position: usize,
        branches: Vec<&'a Branch>,
        default: Fallback,
    },
}

/// The node to go to when no test holds,
/// and where to be stuck instead unless the value is of a datatype.
pub(super) type Fallback = (usize, Option<Site>);

impl Layout<'_> {
    /// The label of a node, which will be generated in its turn.
    pub(super) fn label(&mut self, node: usize) -> Label {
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
                let from = self.whole(layout, position, to);
                self.asm.copy(to, from);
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
                let spare = self.asm.peek();
                let operands = [Operand::Register(self.whole(layout, position, spare))].into();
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

    /// A register that holds the value at a position: `to`, if the value has to be made.
    pub(super) fn whole(&mut self, layout: &Layout<'a>, position: usize, to: Reg) -> Reg {
        match (layout.tree.positions[position], &layout.components) {
            (Position::Payload { parent }, _) => self.asm.emit(Op::Payload {
                to,
                from: layout.registers[parent],
            }),
            (Position::Subject, Some(components)) => self.build(
                Tag::new(Kind::Tuple, 0),
                components.clone(),
                false,
                Target::Existing(to).into(),
            ),
            _ => return layout.registers[position],
        }
        to
    }
}

fn only_tuples(branches: &[Branch]) -> bool {
    branches
        .iter()
        .all(|(test, ..)| matches!(test, Test::Tuple(_)))
}
