//! Decision trees, by partial evaluation of the naive matcher.
//!
//! The method is Sestoft's (*ML pattern match compilation and partial evaluation*, 1996). First,
//! [`backtracking`] writes down what the funcons do: each case's tests from left to right, with
//! every failure leading to the next case. Then [`specialise()`] walks that graph while remembering
//! the answers so far, and leaves out every test that they decide. For
//!
//! ```text
//! case-match(tuple(true, true), A), case-match(tuple(false, pattern-any), B)
//! ```
//!
//! the path on which the first component is `true` and the second is not goes straight to failure.
//! Since nothing is reordered, guards, views and stuck patterns behave exactly as the rules say.
//!
//! Equal subtrees are shared. If the tree grows too large all the same, it is built again with
//! meeting points at which the answers that not all paths share are forgotten.

mod backtracking;
mod direct_tests;
mod knowledge;
mod specialise;

use backtracking::Graph;
use specialise::{Meetings, specialise};

use crate::ir::{DeadMatches, Expr, Match, Program, Statement, Variables};

/// Decides the matches as they are written.
pub(super) fn run(program: &mut Program) {
    let variables = &program.variables;
    for_each_match(&mut program.body, |matching| decide(matching, variables));
}

/// As [`run`], with the cheapest tests, unless the trees are to be shown.
pub(super) fn run_with_direct_tests(program: &mut Program) {
    let (variables, registry) = (&program.variables, &program.registry);
    let is_shown = program.dead_matches == DeadMatches::Kept;
    for_each_match(&mut program.body, |matching| {
        if is_shown {
            return decide(matching, variables);
        }
        direct_tests::introduce(matching, registry);
        decide(matching, variables);
        matching
            .tree
            .iter_mut()
            .for_each(direct_tests::postpone_datatype_tests);
    });
}

fn for_each_match(body: &mut Expr, mut visit: impl FnMut(&mut Match)) {
    body.rewrite(&mut |expr| match expr {
        Expr::Match(matching) => visit(matching),
        Expr::Block(statements, _) => {
            for statement in statements {
                if let Statement::Destructure(matching) = statement {
                    matching.cases[0].can_fail = false;
                    visit(matching);
                }
            }
        }
        _ => {}
    });
}

fn decide(matching: &mut Match, variables: &Variables) {
    let graph = Graph::new(
        matching,
        matching.unbuilt_components(variables).map(<[Expr]>::len),
    );
    let attempts = [
        Meetings::EveryCases(usize::MAX),
        Meetings::EveryCases(64),
        Meetings::EveryCases(4),
        Meetings::Everywhere,
    ];
    matching.tree = attempts
        .into_iter()
        .find_map(|meetings| specialise(&graph, meetings));
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::program;
    use crate::ir::{Expr, Node, Tree};
    use crate::library::testing::check;

    fn cases(patterns: impl Iterator<Item = String>) -> String {
        patterns
            .enumerate()
            .map(|(index, pattern)| format!("case-match({pattern}, {index}), "))
            .collect()
    }

    fn tree(cases: &str) -> Tree {
        let program = program(&format!("give(read, else({cases} -1))"));
        let Expr::Match(matching) = &program.body else {
            panic!("not a match: {}", program.body)
        };
        matching.tree.clone().unwrap()
    }

    fn repeats_a_test(tree: &Tree, node: usize, path: &[usize]) -> bool {
        let tested = match &tree.nodes[node] {
            Node::Switch { position, .. } if path.contains(position) => return true,
            Node::Switch { position, .. } => [path, &[*position]].concat(),
            _ => path.to_vec(),
        };
        tree.nodes[node]
            .successors()
            .into_iter()
            .any(|next| repeats_a_test(tree, next, &tested))
    }

    #[test]
    fn no_position_is_tested_twice_on_a_path() {
        let rows = [
            "1, 1, pattern-any",
            "pattern-any, 2, 1",
            "pattern-else(2, 3), pattern-any, 2",
            "1, pattern-any, 3",
        ];
        let tree = tree(&cases(rows.iter().map(|row| format!("tuple({row})"))));
        assert!(!repeats_a_test(&tree, tree.root, &[]));
    }

    #[test]
    fn many_constants_make_one_switch() {
        let tree = tree(&cases((0..3000).map(|number| number.to_string())));
        assert_eq!(
            tree.nodes
                .iter()
                .filter(|node| matches!(node, Node::Switch { .. }))
                .count(),
            1
        );
    }

    #[test]
    fn a_match_whose_tree_would_explode_stays_small_and_right() {
        // The first 14 rows each test their own two columns, and the last 14 test them again.
        let row = |(first, second): (usize, usize)| {
            let column = |index| {
                if index == first || index == second {
                    "true"
                } else {
                    "pattern-any"
                }
            };
            format!(
                "tuple({})",
                (0..28).map(column).collect::<Vec<_>>().join(", ")
            )
        };
        let cases = cases(
            (0..14)
                .map(|n| (n, n + 14))
                .chain((0..14).map(|n| (n, (n + 5) % 14 + 14)))
                .map(row),
        );
        assert!(tree(&cases).nodes.len() < 1500);
        let subject = row((3, 22)).replace("pattern-any", "false");
        check(&[(
            &format!("give(assigned alloc-init(values, {subject}), else({cases} -1))"),
            "17",
        )]);
    }

    #[test]
    fn failure_in_a_body_resumes_with_the_next_case() {
        let source = "give(assigned alloc-init(values, 1), else(
            case-match(pattern-else(1, pattern-any), sequential(print 0, fail)), case-match(2, 2), case-match(1, 3)))";
        check(&[(source, "0; 3")]);
    }
}
