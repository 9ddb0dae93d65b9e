//! `match --explain`.

use insta::assert_snapshot;
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::sandbox::{Sandbox, funcons};

const DEFINITIONS: &str = "type account = {mutable sum : int list; owner : string}
let rec fib = function (0 | 1) as n -> n | n -> fib (n - 1) + fib (n - 2)
let rec count n = if n = 0 then Some 0 else count (n - 1)
let (one, _) = (1, 2)";

fn sandbox() -> Sandbox {
    Sandbox::new().file("with.ml", DEFINITIONS)
}

fn accounts(cases: &[(&str, &str)], status: i32) -> String {
    let sandbox = sandbox();
    let account = |&(pattern, value): &(&str, &str)| {
        let outcome = sandbox.run(&["match", "--explain", "--with", "with.ml", pattern, value]);
        assert_eq!((outcome.status, &*outcome.stderr), (Some(status), ""));
        format!("$ {pattern}  against  {value}\n{}", outcome.stdout)
    };
    Vec::from_iter(cases.iter().map(account)).join("\n")
}

#[test]
fn successes() {
    let cases = [
        (
            "(x :: _ as l), {size = 0 | 1 | 2}",
            "[1; 2], {size = 1; name = \"é\"}",
        ),
        (
            "{sum = x :: _; owner}, {contents = y}",
            "{sum = [1]; owner = \"a\"}, ref 2",
        ),
        ("[|'a'..'f'; (c : char)|]", "[|'b'; 'z'|]"),
        ("lazy (`A x | `B x)", "lazy (match 1 with y -> `B y)"),
        ("(x, 0) | (_, x)", "1, 2"),
        ("[x; _] when fib x > 1", "[3; fib 20]"),
        (
            "{sum} as r when r.sum <- []; true",
            "{sum = [1]; owner = \"\"}",
        ),
        ("Some x | exception Failure x", "List.hd []"),
        ("Some x | exception Failure x", "Some \"a\""),
    ];
    assert_snapshot!(accounts(&cases, 0));
}

#[test]
fn failures() {
    let cases = [
        ("\"é\", \"ab\"", "\"é\", \"a\""),
        ("Some (A _)", "Some (B 1)"),
        ("_ :: _ :: _", "[1]"),
        ("[_]", "[1; 2]"),
        ("[|_; _|]", "[|1|]"),
        ("'a'..'f'", "'z'"),
        ("{a = 1; b}", "{a = 1}"),
        ("{sum = [2]}", "{sum = [1]; owner = \"\"}"),
        ("Some 1 | None", "Some 2"),
        ("n when n > 1", "one"),
        ("exception Exit", "1"),
    ];
    assert_snapshot!(accounts(&cases, 1));
}

#[test]
fn json_gains_an_explanation() {
    let text = sandbox()
        .run(&["match", "--explain", "--json", "x, (0 | 1)", "1, 2"])
        .no();
    let answer: Value = serde_json::from_str(&text).unwrap();
    assert_eq!(answer["matched"], json!(false));
    assert_snapshot!(format!("{answer:#}"));
}

#[test]
fn the_value_keeps_its_tail_calls() {
    let account = accounts(&[("Some n", "count 5_000_000")], 0);
    assert!(account.ends_with("  ✓ n  binds  0\n\nn = 0\n"), "{account}");
}

#[test]
fn parts_with_an_effect_are_explained_in_the_order_of_ocaml() {
    let explain = |pattern, value| funcons(&["match", "--explain", pattern, value]).no();
    let record = explain("{z = lazy 1; a = 2}", "{z = lazy 1; a = 3}");
    let (z, a) = (
        record.find("field z").unwrap(),
        record.find("field a").unwrap(),
    );
    assert!(
        z < a && record.contains("failed: the values differ"),
        "{record}"
    );
    let list = explain("[lazy 1; _; lazy 3]", "[lazy 1; lazy 2]");
    assert!(
        list.contains("✓ _  meets  lazy 2") && list.contains("has 2 elements, not 3"),
        "{list}"
    );
}
