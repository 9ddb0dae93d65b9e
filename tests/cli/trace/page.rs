//! `trace --html`.

use std::fs;

use insta::assert_snapshot;
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use super::calls::TWIG;
use super::{SUM, trace};
use crate::browser;
use crate::sandbox::Sandbox;

const MARKUP: &str = "(* é 😀 *) let s = \"</script><!-- <script> <b>\"\nlet () = print_string s\n";

fn page(sandbox: &Sandbox, arguments: &[&str]) -> String {
    sandbox.run(&[&["trace", "--html", "a.html"], arguments].concat());
    fs::read_to_string(sandbox.path("a.html")).unwrap()
}

/// What a page shows at first, and after each of `actions`.
fn browse(sandbox: &Sandbox, arguments: &[&str], actions: &[&str]) -> Vec<Value> {
    page(sandbox, arguments);
    let driver = include_str!("driver.js");
    let script = format!("const ACTIONS = {};{driver}", json!(actions));
    serde_json::from_value(browser::evaluate(sandbox, "a.html", &script)).unwrap()
}

#[test]
fn a_source_adds_no_markup_to_the_page() {
    let page = page(&Sandbox::new().file("a.ml", MARKUP), &["a.ml"]);
    let counts = ["<script", "</script>", "<!--", "<b>"].map(|tag| page.matches(tag).count());
    assert_eq!(counts, [2, 2, 0, 0]);
    let diagnostic = trace("1", &["--html", "missing/a.html"]).diagnostic();
    assert!(diagnostic.contains("cannot write `missing/a.html`"));
}

#[test]
fn a_long_value_is_in_the_page_once() {
    let program = "let l = List.init 200 succ let () = for _ = 1 to 50 do ignore l done";
    let page = page(&Sandbox::new().file("a.ml", program), &["a.ml"]);
    assert_eq!(page.matches("; 199; 200]\"").count(), 1);
}

#[test]
#[ignore = "needs Chromium"]
fn the_keyboard_chooses_steps_and_highlights_their_source() {
    let keys = [
        "End",
        "ArrowLeft",
        "ArrowLeft",
        "f",
        "ArrowDown",
        "ArrowLeft",
        "Enter",
        "ArrowRight",
        "ArrowRight",
        "f",
        "#beneath",
        "Home",
        "#calls",
    ];
    let states = browse(&Sandbox::new().file("a.ml", MARKUP), &["a.ml"], &keys);
    assert!(states.iter().all(|state| state["source"] == MARKUP));
    let line = |(key, state): (&&str, &Value)| {
        let [tab, level, expanded, row, marked] =
            ["tab", "level", "expanded", "row", "marked"].map(|name| &state[name]);
        format!("{key}: {tab} level {level}, expanded {expanded}, {row} marks {marked}\n")
    };
    let actions = ["at first"].iter().chain(&keys);
    assert_snapshot!(String::from_iter(actions.zip(&states).map(line)));
}

#[test]
#[ignore = "needs Chromium"]
fn a_large_trace_has_few_rows_in_the_document() {
    let arguments = ["-e", &format!("{SUM} 1500")];
    let states = browse(&Sandbox::new(), &arguments, &["f", "Home", "*", "End"]);
    assert_eq!(states[0]["row"], "sum 1500 → 1125750");
    assert!(states[4]["index"].as_u64().unwrap() > 15_000);
    assert!(states[4]["rows"].as_u64().unwrap() < 100);
    assert_eq!(states[4]["isInView"], json!(true));
}

#[test]
#[ignore = "needs Chromium"]
fn the_detail_has_whole_values_and_the_right_file() {
    let sandbox = Sandbox::new()
        .file("a.ml", "let rest = function [] -> [] | _ :: r -> r")
        .file("b.ml", "let _ = A.rest (List.init 99 Fun.id)");
    let states = browse(&sandbox, &["a.ml", "b.ml"], &["ArrowDown", "ArrowDown"]);
    let from = |first| {
        format!(
            "[{}]",
            Vec::from_iter((first..99).map(|n: u8| n.to_string())).join("; ")
        )
    };
    let (call, case) = (&states[1], &states[2]);
    assert_eq!(call["facts"]["argument 1"], from(0));
    assert_eq!(call["facts"]["result"], from(1));
    assert_eq!(case["facts"]["r ="], from(1));
    assert_eq!(
        [&call["title"], &case["title"]],
        ["Trace of b.ml", "Trace of a.ml"]
    );
    assert_eq!(case["marked"], "_ :: r");
}

#[test]
#[ignore = "needs Chromium"]
fn a_run_opens_where_it_went_wrong_even_past_the_limit() {
    let program = "let rec down n = if n = 0 then 1 / n else down (n - 1) in down 100";
    for limit in ["5", "100000"] {
        let arguments = ["-e", program, "--limit", limit];
        let states = browse(&Sandbox::new(), &arguments, &["ArrowLeft", "#failure", "f"]);
        assert_eq!(states[0]["row"], "1 / 0 ✗ exception Division_by_zero");
        assert_eq!(states[1]["row"], "down 0 ✗ exception Division_by_zero");
        assert_eq!(states[1]["message"], Value::Null);
        assert_eq!(states[3]["row"], "apply: 1 / 0 ✗ thrown(Division_by_zero)");
        for state in [&states[0], &states[2], &states[3]] {
            assert_eq!(state["message"], "Exception: Division_by_zero.");
            assert_eq!(
                (&state["marked"], &state["isInView"]),
                (&json!("1 / n"), &json!(true))
            );
        }
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_says_when_it_ends_short_of_the_step_that_went_wrong() {
    let further = |depth: usize| {
        let program = format!("let rec f n = if n = 0 then 1 / n else f (n - 1) in f {depth}");
        let states = browse(&Sandbox::new(), &["-e", &program, "--limit", "5"], &[]);
        let (_, rest) = states[0]["message"]
            .as_str()
            .unwrap()
            .split_once("it happened ")
            .unwrap();
        rest.split_once(' ')
            .unwrap()
            .0
            .replace(',', "")
            .parse::<usize>()
            .unwrap()
    };
    // Each call is an `apply`, an `else`, a `case-match` and an `if-true-else`.
    assert_eq!(further(60_100) - further(60_000), 400);
}

#[test]
#[ignore = "needs Chromium"]
fn a_step_shows_the_rule_that_made_it() {
    let rule = "Rule\n  value[[ E1 '<b>' E2 ]] = /* é </script> */ integer-add(value[[ E1 ]], value[[ E2 ]])";
    let sandbox = Sandbox::new()
        .file("twig/twig.cbs", TWIG)
        .file(
            "twig/more.cbs",
            format!("Language \"Twig\"\nSyntax exp ::= exp '<b>' exp\n{rule}\n"),
        )
        .file("a.twig", "fun f | x => x <b> 1; f(Leaf)");
    let states = browse(&sandbox, &["--spec", "twig", "a.twig"], &["ArrowLeft"]);
    let (stuck, call) = (&states[0], &states[1]);
    assert_eq!(stuck["row"], "integer-add(Leaf, 1) ✗ stuck");
    assert!(
        stuck["message"]
            .as_str()
            .unwrap()
            .starts_with("stuck: no rule for `integer-add`")
    );
    assert_eq!(
        [&stuck["origin"], &stuck["rule"]],
        ["twig/more.cbs:3", rule]
    );
    assert_eq!(stuck["made"], "integer-add(value[[ E1 ]], value[[ E2 ]])");
    assert_eq!(
        [&call["row"], &call["marked"]],
        ["f(Leaf) ✗ stuck", "f(Leaf)"]
    );
    assert_eq!(call["made"], r#"apply(bound(\"X\"), value[[ E ]])"#);
}
