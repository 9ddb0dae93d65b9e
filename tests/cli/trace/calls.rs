//! `trace --calls`: calls and cases in each language's own syntax.

use insta::assert_snapshot;
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::outside::folder;
use crate::sandbox::{Sandbox, funcons};

pub(super) const TWIG: &str = include_str!("../../../examples/twig/twig.cbs");

/// The lines of the calls of `program`, without their positions.
fn calls(program: &str, options: &[&str]) -> String {
    let sandbox = Sandbox::new().file("twig.cbs", TWIG);
    let text = sandbox.run(&[&["trace", "--calls", "-e", program], options].concat());
    let text = text.yes();
    let lines = text.lines().filter_map(|line| line.get(8..));
    Vec::from_iter(lines).join("\n")
}

#[test]
fn ocaml_reads_as_it_is_written() {
    let sandbox = Sandbox::new().file("a.ml", include_str!("student.ml"));
    assert_snapshot!(sandbox.run(&["trace", "--calls", "a.ml"]).yes());
}

#[test]
fn depth_and_limit_count_calls() {
    let program = "let rec down n = if n > 0 then down (n - 1) in down 5";
    assert_eq!(
        calls(program, &["--depth", "2"]),
        "down 5\n│ down 4 → ()\n└ down 5 → ()\n» - = ()"
    );
    assert_eq!(
        calls(program, &["--limit", "1"]),
        "down 5\n│ … the steps after the first 1 are left out\n└ down 5 → ()\n» - = ()"
    );
}

#[test]
fn a_partial_application_that_is_in_use_keeps_its_arguments() {
    let program = "let add x y = x + y in let all = [add 7] in
        for i = 1 to 9000 do let _ = [add i] in if i mod 3000 = 0 then let _ = List.hd all i in () done";
    let text = calls(program, &[]);
    assert!(text.contains("add 7 9000 → 9007"), "{text}");
}

#[test]
fn lama_has_no_curried_calls() {
    let program = "fun adder (n) { fun (x) { x + n } }
        fun first (l) { case l of Leaf -> 0 | h : _ -> h esac }
        first ({\"a\", [Node (1)]}); adder (1) (2)";
    assert_snapshot!(calls(program, &["--lang", "lama"]));
}

#[test]
fn a_lazy_argument_is_shown_once_it_has_been_needed() {
    let program = r"let first = \x y. x in first (+ 1 2) (CONS 1 NIL)";
    assert_eq!(calls(program, &["--lang", "lambda"]), "first 3 _ → 3\n» 3");
    let unused = r"(\x y. y) BOTTOM 1";
    assert_eq!(
        calls(unused, &["--lang", "lambda"]),
        "(\\x y. y) _ 1 → 1\n» 1"
    );
}

#[test]
fn funcon_terms_are_called_through_the_library() {
    let term = r#"scope(bind("wrap", function closure [given]),
        scope(bind("twice", compose(bound "wrap", bound "wrap")), effect apply(bound "twice", 1)))"#;
    assert_eq!(
        calls(term, &["--lang", "fct"]),
        "twice(1)\n│ wrap(1) → [1]\n│ wrap([1]) → [[1]]\n└ twice(1) → [[1]]"
    );
}

#[test]
fn a_specified_language_has_calls_cases_and_rules() {
    let program = "fun left | Leaf => 0 | Node(l, r) => l; left(Node(7, Leaf))";
    let options = ["--spec", "twig.cbs", "--lang", "spec"];
    assert_eq!(
        calls(program, &options),
        "left(Node(7, Leaf))
│ case 2 of 2: Node(l, r) matches Node(7, Leaf) with l = 7, r = Leaf
└ left(Node(7, Leaf)) → 7"
    );
    let sandbox = Sandbox::new().file("twig.cbs", TWIG);
    let text = sandbox.run(&[&["trace", "--json", "-e", program][..], &options].concat());
    let document: Value = serde_json::from_str(&text.yes()).unwrap();
    let (call, case) = (&document["calls"][0], &document["calls"][1]);
    assert_eq!(call["function"], "left");
    assert_eq!(call["arguments"], json!(["Node(7, Leaf)"]));
    assert_eq!(case["bindings"], json!({"l": "7", "r": "Leaf"}));
    assert_eq!((&case["parent"], &case["case"]), (&json!(0), &json!(2)));
    for (row, funcon) in [(call, "apply"), (case, "case-match")] {
        let index = |value: &Value| value.as_u64().unwrap() as usize;
        assert_eq!(document["steps"][index(&row["step"])]["funcon"], funcon);
        assert!(TWIG[index(&row["rule"]["start"])..].starts_with(funcon));
    }
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_official_languages_pass_their_arguments_in_different_ways() {
    let java =
        "class M { public static void main(String[] a) { System.out.println(new C().add(1, 2)); } }
        class C { int k; public int add(int x, int y) { return x + y; } }";
    let programs = [
        (
            "SIMPLE",
            "function add(a, n) { return a[0] + n; } function main() { var a[2]; a[0] = 1; add(a, 2); }",
            "add([1, _], 2) → 3",
        ),
        (
            "SL",
            "function add(x, y) { return x + y; } function main() { add(1, 2); }",
            "add(1, 2) → 3",
        ),
        ("MiniJava", java, "add(C{k = 0}, 1, 2) → 3"),
        (
            "OCaml-Light",
            "let add x y = x + y in add 1 2;;",
            "add(1)(2) → 3",
        ),
    ];
    for (language, program, call) in programs {
        let path = folder("FUNCONS_CBS").join("Languages-beta").join(language);
        let options = ["--spec", path.to_str().unwrap(), "--lang", "spec"];
        let text = funcons(&[&["trace", "--calls", "-e", program][..], &options].concat()).stdout;
        assert!(text.lines().any(|line| line.ends_with(call)), "{text}");
    }
}
