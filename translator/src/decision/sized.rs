//! The tests of an `int32`, `int64` or `nativeint`, whose [parts](crate::runtime::sized) the tree
//! looks at one by one, as one choice among constants.

use funcons::decision::{Branch, Node, Test, Tree};

use crate::runtime::sized::{SizedInteger, Width, from_halves};

/// The node that each constant leads to, and the one for all others.
pub(super) struct Choice {
    pub(super) constants: Vec<(SizedInteger, usize)>,
    pub(super) default: usize,
}

/// The type whose tag `test` asks for.
pub(super) fn width(test: &Test) -> Option<Width> {
    match *test {
        Test::Variant(tag) => Width::tagged(tag),
        _ => None,
    }
}

/// What follows the `branch` for a type's tag, unless other tests come between those of the parts.
pub(super) fn choice(tree: &Tree, branch: &Branch) -> Option<Choice> {
    let width = width(&branch.test)?;
    let (branches, default) = switch(tree, branch.next, branch.parts)?;
    if width == Width::Int32 {
        let constants = numbers(branches).map(|(number, next)| (width.wrap(number), next));
        let constants = constants.collect();
        return Some(Choice { constants, default });
    }
    let halves = branches.first()?;
    let (highs, default) = switch(tree, halves.next, halves.parts)?;
    let mut constants = Vec::new();
    for (high, next) in numbers(highs) {
        let (lows, _) = switch(tree, next, halves.parts + 1).filter(|it| it.1 == default)?;
        constants
            .extend(numbers(lows).map(|(low, next)| (width.wrap(from_halves(high, low)), next)));
    }
    Some(Choice { constants, default })
}

/// The branches and the default of a node, if it is a switch on `wanted`.
fn switch(tree: &Tree, node: usize, wanted: usize) -> Option<(&[Branch], usize)> {
    match *tree.nodes.get(node)? {
        Node::Switch {
            position,
            ref branches,
            default,
            ..
        } if position == wanted => Some((branches, default)),
        _ => None,
    }
}

fn numbers(branches: &[Branch]) -> impl Iterator<Item = (i64, usize)> {
    branches.iter().filter_map(|branch| match &branch.test {
        Test::Constant(value) => Some((value.as_small_integer()?, branch.next)),
        _ => None,
    })
}
