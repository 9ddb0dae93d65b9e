//! Finitely branching trees, and forests, which are sequences of them.

use crate::library::arguments::built_by;
use crate::library::values::type_operators::{all_in, is_any};
use crate::{Checked, Fault, Funcon, Registry, Value, limits};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "trees(T)",
            "The trees whose values have the type T.",
            is_tree_of,
        ),
        Funcon::constructor(
            "tree(_:T, _:(trees(T))*) : trees(T)",
            "Forms a tree from its root value and its branches.",
        ),
        Funcon::operation(
            "tree-root-value(_:trees(T)) : =>(T)?",
            "Gives the value at a tree's root.",
            |tree: Value| Ok(parts(&tree)?.0.clone()),
        ),
        Funcon::operation(
            "tree-branch-sequence(_:trees(T)) : =>(trees(T))*",
            "Gives a tree's branches.",
            |tree: Value| Ok(parts(&tree)?.1.to_vec()),
        ),
        Funcon::operation(
            "single-branching-sequence(_:trees(T)) : =>T+",
            "Gives a tree's values from the root down; fails if the tree forks.",
            spine,
        ),
        Funcon::operation(
            "forest-root-value-sequence(_:(trees(T))*) : =>T*",
            "Gives the root value of each tree.",
            |forest: Vec<Value>| {
                forest
                    .iter()
                    .map(|tree| Ok(parts(tree)?.0.clone()))
                    .collect::<Result<Vec<_>, Fault>>()
            },
        ),
        Funcon::operation(
            "forest-branch-sequence(_:(trees(T))*) : =>(trees(T))*",
            "Gives the branches of each tree in turn.",
            branches,
        ),
        Funcon::operation(
            "forest-value-sequence(_:(trees(T))*) : =>T*",
            "Gives all the values of the trees, each root before its branches.",
            preorder,
        ),
    ]
}

/// The root value and the branches. What lies below the branches is not checked.
fn parts(tree: &Value) -> Result<(&Value, &[Value]), Fault> {
    match built_by("tree", tree) {
        Some([root, branches @ ..])
            if branches
                .iter()
                .all(|branch| built_by("tree", branch).is_some()) =>
        {
            Ok((root, branches))
        }
        _ => Err(Fault::Stuck),
    }
}

fn is_tree_of(registry: &Registry, tree: &Value, types: &[Value]) -> bool {
    if types.iter().all(is_any) {
        return parts(tree).is_ok();
    }
    preorder(vec![tree.clone()]).is_ok_and(|values| all_in(registry, values.iter(), types))
}

fn spine(tree: Value) -> Result<Checked<Vec<Value>>, Fault> {
    let mut values = Vec::new();
    let mut below = std::slice::from_ref(&tree);
    while let [only] = below {
        let (root, branches) = parts(only)?;
        values.push(root.clone());
        below = branches;
    }
    Ok(Checked(below.is_empty().then_some(values)))
}

fn branches(forest: Vec<Value>) -> Result<Vec<Value>, Fault> {
    let mut all = Vec::new();
    for tree in &forest {
        let (_, branches) = parts(tree)?;
        limits::elements(all.len() + branches.len())?;
        all.extend_from_slice(branches);
    }
    Ok(all)
}

fn preorder(forest: Vec<Value>) -> Result<Vec<Value>, Fault> {
    let mut values = Vec::new();
    let mut pending: Vec<&Value> = forest.iter().rev().collect();
    while let Some(tree) = pending.pop() {
        let (root, branches) = parts(tree)?;
        limits::elements(values.len() + pending.len() + 1)?;
        values.push(root.clone());
        pending.extend(branches.iter().rev());
    }
    Ok(values)
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn a_tree_is_taken_apart() {
        check(&[
            (
                "give(tree('+', tree(6), tree('-', tree(9))), [tree-branch-sequence given, tree-root-value given])",
                "[tree(6), tree('-', tree(9)), '+']",
            ),
            (
                "[is(tree(6, tree(9)), trees(integers)), is(tree(6, tree('-')),
                    trees(integers)), is(tree(6, 9), trees(_))]",
                "[true, false, false]",
            ),
            ("tree-root-value(tree(6, 9))", "stuck tree-root-value"),
        ]);
    }

    #[test]
    fn a_path_has_no_fork_at_any_depth() {
        let word = |end| format!("[single-branching-sequence tree('o', tree('a', {end}))]");
        check(&[
            (&word("tree('k')"), r#""oak""#),
            (&word("tree('k'), tree('r')"), "abrupt failed"),
        ]);
    }

    #[test]
    fn a_forest_is_read_by_level_or_in_preorder() {
        let trie = "tree('a', tree('s', tree('h')), tree('t')), tree('i'), tree('o', tree('x'))";
        for (reader, letters) in [
            ("forest-root-value-sequence", "aio"),
            ("forest-root-value-sequence forest-branch-sequence", "stx"),
            ("forest-value-sequence forest-branch-sequence", "shtx"),
            ("forest-value-sequence", "ashtiox"),
        ] {
            check(&[(&format!("[{reader}({trie})]"), &format!("{letters:?}"))]);
        }
    }
}
