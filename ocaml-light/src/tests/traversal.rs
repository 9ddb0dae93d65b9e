//! What the traversal reaches, in which order, and how deep.

use crate::syntax::{Node, Tree, parse_expression, parse_pattern};

/// The text of each subtree that has no children.
fn leaves<K: Default>(tree: &Node<K>, text: &str) -> String
where
    Node<K>: Tree,
{
    let is_leaf = |tree: &&Node<K>| tree.try_for_each_child(Err).is_ok();
    let leaves = tree.subtrees().filter(is_leaf);
    leaves.map(|leaf| &text[leaf.span.range()]).collect()
}

#[test]
fn every_part_of_an_expression_is_reached_in_source_order() {
    for text in [
        "C a, `T b, [c; d], [|e|]",
        "!a.x; assert b; lazy c; (d : t), (e :> t)",
        "fun p -> let exception E in M.(a b c :: d + e)",
        "while a do b.x <- c.(d) done; e",
        "if a then b.(c) <- d else e",
        "for i = a to b do {c with x = d; y = e} done",
        "match a with p when b -> c | q -> (try d with r -> e)",
        "let p = a and q = b in function r when c -> d | s -> e",
        "let* p = a and* q = b in c d e",
    ] {
        assert_eq!(
            leaves(&parse_expression(text).unwrap(), text),
            "abcde",
            "{text}"
        );
    }
}

#[test]
fn every_part_of_a_pattern_is_reached_in_source_order() {
    for text in [
        "C a, `T b, [c; d] | [|e|]",
        "exception (lazy a :: M.(b) :: {x = c; y = (d : t), e} as z)",
    ] {
        assert_eq!(
            leaves(&parse_pattern(text).unwrap(), text),
            "abcde",
            "{text}"
        );
    }
}

#[test]
fn recursion_through_the_children_is_safe_at_any_depth() {
    fn size(tree: &impl Tree) -> usize {
        let mut total = 1;
        tree.for_each_child(|child| total += size(child));
        total
    }
    let sum = parse_expression(&format!("0{}", " + 1".repeat(100_000))).unwrap();
    assert_eq!((size(&sum), sum.subtrees().count()), (200_001, 200_001));
}
