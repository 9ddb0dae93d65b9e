//! Replaces the guards and views that cost more than they need, and asks the likelier question first.

use crate::ir::{Expr, Folder, Match, Node, Pattern, Test, Tree};
use crate::{Registry, Symbol};

pub(super) fn introduce(matching: &mut Match, registry: &Registry) {
    let computations = &mut matching.computations;
    if computations.is_empty() {
        return;
    }
    for case in &mut matching.cases {
        case.pattern.for_each_mut(&mut |pattern| match pattern {
            // As a test, it is asked once for all cases, and does not keep theirs from one switch.
            &mut Pattern::Guard {
                computation, site, ..
            } if pattern.only_asks_for_datatype(computations, registry) => {
                computations[computation] = Expr::NULL;
                *pattern = Pattern::Shape(Test::Datatype, Vec::new(), site);
            }
            Pattern::Shape(test @ Test::Data(Symbol::VECTOR, _), parts, _)
                if parts.iter().all(|part| {
                    matches!(part, Pattern::Any) || part.reading_site(computations).is_some()
                }) =>
            {
                *test = Test::Length(parts.len());
                read_in_place(parts, computations, registry);
            }
            _ => {}
        });
    }
}

/// Makes each view of an element read it from the vector, in which it need not be a value apart.
fn read_in_place(parts: &[Pattern], computations: &mut [Expr], registry: &Registry) {
    let mut folder = Folder::new(registry);
    for (part, position) in parts.iter().zip(1_usize..) {
        if let (
            Some(site),
            &Pattern::View {
                subject,
                computation,
                ..
            },
        ) = (part.reading_site(computations), part)
        {
            let operands = [Expr::Constant(position.into()), Expr::Variable(subject)];
            computations[computation] = folder.named("%element-assigned", operands, site);
        }
    }
}

/// Where a value is asked whether it is of a datatype and then which, asks the first only if no
/// answer to the second is yes.
pub(super) fn postpone_datatype_tests(tree: &mut Tree) {
    let tested = |node: &Node| match *node {
        Node::Switch {
            position,
            ref branches,
            default,
            strict: None,
        } if let [(Test::Datatype, _, inner)] = branches[..] => Some((position, inner, default)),
        _ => None,
    };
    if tree.nodes.iter().all(|node| tested(node).is_none()) {
        return;
    }
    let mut entries = vec![0; tree.nodes.len()];
    for next in tree.nodes.iter().flat_map(Node::successors) {
        entries[next] += 1;
    }
    for outer in 0..tree.nodes.len() {
        if let Some((position, inner, other)) = tested(&tree.nodes[outer])
            && entries[inner] == 1
            && let Node::Switch {
                position: same,
                default,
                strict: strict @ Some(_),
                ..
            } = &mut tree.nodes[inner]
            && *same == position
        {
            *strict = None;
            let unmatched = std::mem::replace(default, inner);
            if unmatched == other {
                *default = other;
            }
            tree.nodes.swap(outer, inner);
            if let Node::Switch { branches, .. } = &mut tree.nodes[inner] {
                branches[0].2 = unmatched;
            }
        }
    }
}
