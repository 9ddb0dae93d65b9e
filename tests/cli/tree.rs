//! `funcons tree`.

use funcons::decision::{Node, Tree};
use insta::assert_snapshot;
use pretty_assertions::assert_eq;
use proptest::collection::vec;
use proptest::prelude::{Just, Strategy, prop, prop_oneof};
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;
use translator::{Mode, Source};

use crate::sandbox::{Sandbox, funcons};

const RBTREE: &str = include_str!("../../benches/programs/rbtree.ml");
/// Two matches, with text that each format must escape.
const AWKWARD: &str = r#"let f = function "</text>" | "a&\"b\\" -> 1 | s when s < "&lt;" -> 2
let g (Some x) = x"#;

fn tree(program: &str, options: &[&str]) -> String {
    let arguments = [&["tree", "-"], options].concat();
    Sandbox::new().run_with_input(&arguments, program).yes()
}

#[test]
fn every_form_of_match_is_shown_in_source_terms() {
    assert_snapshot!(tree(include_str!("trees/forms.ml"), &[]));
}

#[test]
fn dot_is_one_escaped_graph() {
    assert_snapshot!(tree(AWKWARD, &["--format", "dot"]));
}

#[test]
fn svg_is_one_escaped_picture() {
    assert_snapshot!(tree(AWKWARD, &["--format", "svg"]));
}

#[test]
fn the_picture_in_the_manual_is_current() {
    let picture = tree(RBTREE, &["--line", "5", "--format", "svg"]);
    assert_eq!(picture, include_str!("../../docs/balance.svg"));
}

/// The number, the centre and the colours of a case's box.
type CaseBox = (i64, [i64; 2], String);

fn case_boxes(picture: &str) -> Vec<CaseBox> {
    let case = |line: &str| {
        let between = |start: &str, end| Some(line.split_once(start)?.1.split_once(end)?.0);
        let number = |start, end| between(start, end)?.parse().ok();
        let centre = [number("<text x=\"", '"')?, number(" y=\"", '"')?];
        Some((
            number(">case ", '<')?,
            centre,
            between("fill=", '>')?.to_owned(),
        ))
    };
    picture.lines().filter_map(case).collect()
}

#[test]
fn neighbouring_cases_have_different_colours() {
    let part = prop_oneof![1 => Just("_".to_owned()), 6 => (0..5_u8).prop_map(|n| n.to_string())];
    let case = (vec(part, 2), prop::bool::weighted(0.2));
    let mut runner = TestRunner::deterministic();
    let mut most = 0;
    for count in 2..32 {
        let cases = vec(case.clone(), count)
            .new_tree(&mut runner)
            .unwrap()
            .current();
        let cases = cases.iter().map(|(parts, is_guarded)| {
            let guard = if *is_guarded { " when b" } else { "" };
            format!("| {}{guard} -> ()\n", parts.join(", "))
        });
        let program = format!("let f b = function\n{}", String::from_iter(cases));
        let mut boxes = case_boxes(&tree(&program, &["--format", "svg"]));
        most = most.max(boxes.len());
        let orders: [fn(&CaseBox) -> [i64; 2]; 3] =
            [|own| [own.0, 0], |own| own.1, |own| [own.1[1], own.1[0]]];
        for order in orders {
            boxes.sort_by_key(order);
            for [one, other] in boxes.array_windows() {
                assert_eq!(one.0 == other.0, one.2 == other.2, "{program}");
            }
        }
    }
    assert!(most > 16, "some colour is needed three times");
}

/// The most switches on any path from `node`, none of which may repeat a position.
fn longest_path(tree: &Tree, node: usize, tested: &[usize]) -> usize {
    match &tree.nodes[node] {
        Node::Switch {
            position,
            branches,
            default,
            ..
        } => {
            assert!(!tested.contains(position), "{position} after {tested:?}");
            let tested = [tested, &[*position]].concat();
            let successors = branches.iter().map(|branch| branch.next).chain([*default]);
            successors
                .map(|next| longest_path(tree, next, &tested))
                .max()
                .unwrap()
        }
        Node::Bind { next } => longest_path(tree, *next, tested),
        Node::Case { failed: None, .. } | Node::NoMatch => tested.len(),
        other => panic!("unexpected {other:?}"),
    }
}

#[test]
fn balance_tests_no_position_twice_on_a_path() {
    let term = translator::translate_program(Source::new(0, "rbtree.ml", RBTREE), Mode::Script);
    let trees = funcons::decision::trees(&term.unwrap(), &translator::registry()).unwrap();
    let is_balance =
        |tree: &&Tree| RBTREE[tree.cases[0].unwrap().start as usize..].starts_with("B, T (R");
    let [balance] = Vec::from_iter(trees.iter().filter(is_balance))[..] else {
        panic!("not exactly one tree")
    };
    // The subject, its colour, and six nodes, each with a constructor, a payload and a colour.
    assert_eq!(longest_path(balance, balance.root, &[]), 2 + 6 * 3);
}

#[test]
fn a_line_picks_the_match_that_starts_on_it_or_is_around_it() {
    let heading = |line| {
        tree(RBTREE, &["--line", line])
            .lines()
            .next()
            .unwrap()
            .to_owned()
    };
    assert_eq!(heading("5"), "line 5, balance: function");
    assert_eq!(heading("8"), "line 5, balance: function");
    let error = Sandbox::new()
        .file("a.ml", RBTREE)
        .run(&["tree", "a.ml", "--line", "1"])
        .diagnostic();
    assert!(error.contains("the nearest starts on line 5"), "{error}");
}

#[test]
fn bindings_that_cannot_fail_are_not_shown() {
    let text = funcons(&[
        "tree",
        "-e",
        "let f x (a, b) () = let c, _ = a in List.map c b",
    ])
    .yes();
    assert_eq!(text, "no match has several cases or can fail\n");
}

#[test]
fn a_huge_match_is_written_but_not_drawn() {
    let cases = String::from_iter((0..10_000).map(|n| format!("| {n} -> {n}\n")));
    let sandbox = Sandbox::new().file("a.ml", format!("let f = function {cases}"));
    let text = sandbox.run(&["tree", "a.ml"]).yes();
    assert!(text.ends_with("├─ 9999 → case 10000: 9999 -> 9999\n└─ _ → Match_failure\n"));
    let picture = sandbox.run(&["tree", "a.ml", "--format", "svg"]);
    assert_eq!(picture.status, Some(0));
    assert!(picture.stderr.contains("too large to draw"), "{picture:?}");
    assert!(picture.stdout.contains("too large to draw"), "{picture:?}");
}

#[test]
fn a_wide_tree_is_drawn_up_to_a_limit() {
    let draw = |count: usize| {
        let cases = String::from_iter((1..count).map(|n| format!("| {n} -> {n} ")));
        funcons(&[
            "tree",
            "--format",
            "svg",
            "-e",
            &format!("function {cases}"),
        ])
        .stdout
    };
    assert!(draw(64).contains(">case 63<"));
    assert!(draw(65).contains("too large to draw"));
}

#[test]
fn a_deep_tree_starts_again_at_the_margin() {
    let cases = String::from_iter((0..500).map(|n| format!("| x when x = {n} -> {n}\n")));
    let text = tree(&format!("let f = function {cases}"), &[]);
    assert_eq!(text.matches("when x = ").count(), 500);
    assert!(
        text.lines().all(|line| line.chars().count() < 100),
        "{text}"
    );
}

#[test]
fn trees_of_many_shapes_are_drawn() {
    const PATTERNS: [&str; 7] = ["_", "[]", "[0]", "1 :: _", "_", "([2] | [])", "_ :: 0 :: _"];
    let function = |seed: usize| {
        let pattern = |n: usize| PATTERNS[(seed * n + seed / 7 + n * n) % PATTERNS.len()];
        let case = |n: usize| format!("| {}, {} -> {n} ", pattern(2 * n), pattern(2 * n + 1));
        format!("let _ = function {}\n", String::from_iter((1..4).map(case)))
    };
    let picture = tree(
        &String::from_iter((0..30).map(function)),
        &["--format", "svg"],
    );
    assert_eq!(picture.matches("<g ").count(), 30);
}

#[test]
fn the_two_zeros_are_one_edge() {
    let text = funcons(&[
        "tree",
        "-e",
        "function 1. -> 0 | 0. -> 1 | -0. -> 2 | _ -> 3",
    ])
    .yes();
    assert!(
        text.contains("─ 0. → case 2") && !text.contains("-0."),
        "{text}"
    );
}

#[test]
fn a_sized_integer_is_one_edge() {
    let text = tree("let f = function -3L, 2l, 1n -> 0 | _ -> 1", &[]);
    for edge in ["─ -3L → ", "─ 2l → ", "─ 1n → case 1"] {
        assert!(text.contains(edge), "{text}");
    }
}

#[test]
fn the_halves_of_an_int64_are_named_where_another_test_comes_between() {
    let text = tree("let f = function 1L, _ -> 0 | _, 2 -> 1 | -3L, _ -> 2", &[]);
    assert!(
        text.contains("\nhigh half of v.1\n") && text.contains("─ 0 → low half of v.1\n"),
        "{text}"
    );
}
