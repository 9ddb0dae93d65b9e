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
fn functions_that_are_done_with_do_not_pile_up() {
    let program = "let add x y = x + y in let inc = add 1 in
        for i = 1 to 500 do
          let a = Array.make 100_000 i in let f x y = a.(x) + y in let g = f 1 in ignore (g 2)
        done; inc 1";
    let text = calls(program, &["--max-memory", "200M"]);
    assert!(text.ends_with("g 2 → 502\nignore 502 → ()\ninc 1 → 2\n» - = 2"));
}

#[test]
fn what_only_the_translation_makes_a_function_has_no_call() {
    let calls = |call| calls(&format!("let f ?(a = 1) ~b c = a + b + c in {call}"), &[]);
    assert_eq!(calls("let g = f ~b:2 in g 3"), "f ~b:2 3 → 6\n» - = 6");
    assert_eq!(
        calls("Option.map (f ~b:2) (Some 3)").lines().nth(1),
        Some("│ f ~b:2 3 → 6")
    );
    assert_eq!(
        calls("Lazy.force (lazy (f ~b:2 3))"),
        "Lazy.force <lazy>\n│ f ~b:2 3 → 6\n└ Lazy.force <lazy> → 6\n» - = 6"
    );
}

#[test]
fn a_function_inside_what_leaves_no_term_has_its_calls() {
    for function in [
        "List.(fun x -> x)",
        "(fun x -> x :> _)",
        "let module M = List in fun x -> x",
    ] {
        let text = calls(&format!("let f = {function} in f 1"), &[]);
        assert_eq!(text, "f 1 → 1\n» - = 1");
    }
}

#[test]
fn a_binding_operator_is_not_infix() {
    let text = calls("let ( let+ ) x f = f x in let+ y = 1 in y", &[]);
    assert!(text.starts_with("(let+) 1 (let+ y = 1 in y)\n"), "{text}");
}

#[test]
fn a_thread_that_goes_on_gives_no_result_to_the_step_of_another() {
    let worker = |n| {
        format!(
            "thread-activate thread-joinable thunk closure print [[[int-add({n}, int-mul({n}, 2))]]]"
        )
    };
    let term = format!(
        "multithread effect({}, {}, {})",
        worker(1),
        worker(2),
        worker(3)
    );
    let mut abandoned = 0;
    for seed in 0..20 {
        let seed = seed.to_string();
        let text = funcons(&[
            "trace", "--json", "--seed", &seed, "--lang", "fct", "-e", &term,
        ])
        .yes();
        let document: Value = serde_json::from_str(&text).unwrap();
        for step in document["steps"].as_array().unwrap() {
            abandoned += usize::from(step["outcome"] == "abandoned");
            if step["funcon"] == "list" && step["outcome"] == "result" {
                let element = step["arguments"][0].as_str().unwrap_or_default();
                assert_eq!(step["value"], format!("[{element}]"), "{text}");
            }
        }
    }
    assert!(abandoned > 0, "the threads are interleaved");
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
        "class M { public static void main(String[] a) { System.out.println(new D().add(1, 2)); } }
        class D extends C { boolean b; }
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
        ("MiniJava", java, "add(D{b = false, k = 0}, 1, 2) → 3"),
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
