//! What the commands do with OCaml's types: their errors, their findings and their display.

use insta::assert_snapshot;
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::sandbox::{Outcome, Sandbox, funcons};

const ILL_TYPED: &str = "let pick b = if b then 1 else \"one\"\nlet () = print_int (pick true)";

fn on(program: &str, command: &[&str]) -> Outcome {
    let arguments = [command, &["p.ml"]].concat();
    Sandbox::new().file("p.ml", program).run(&arguments)
}

fn findings(program: &str) -> Vec<Value> {
    let outcome = on(program, &["check", "--json"]);
    let json: Value = serde_json::from_str(&outcome.stdout).expect(&outcome.stderr);
    json["findings"].as_array().unwrap().clone()
}

fn kinds(program: &str) -> Vec<Value> {
    findings(program)
        .iter()
        .map(|it| it["kind"].clone())
        .collect()
}

fn repl(flags: &[&str], script: &str) -> Outcome {
    Sandbox::new().run_with_input(&[&["repl"], flags].concat(), script)
}

#[test]
fn an_ill_typed_program_runs_after_a_warning_unless_that_is_forbidden() {
    let warned = on(ILL_TYPED, &["run"]);
    assert_eq!((warned.status, &*warned.stdout), (Some(0), "1"));
    assert!(
        warned
            .stderr
            .starts_with("warning: this expression has type `string`")
    );
    assert_eq!(on(ILL_TYPED, &["run", "--no-warnings"]).yes(), "1");
    for flags in [
        &["run", "--strict"][..],
        &["run", "--strict", "--no-warnings"],
    ] {
        let refusal = on(ILL_TYPED, flags).diagnostic();
        assert_eq!(refusal, warned.stderr.replacen("warning", "error", 1));
    }
    assert!(on(ILL_TYPED, &["translate"]).yes().contains("print_int"));
}

#[test]
fn strict_runs_a_program_that_has_only_findings_about_patterns() {
    let outcome = on("let [x] = [7] let () = print_int x", &["run", "--strict"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(0), "7"));
    assert!(
        outcome
            .stderr
            .starts_with("warning: this match is not exhaustive")
    );
}

#[test]
fn the_flags_for_types_are_refused_where_there_are_none() {
    for flag in ["--strict", "--types"] {
        let refusal = funcons(&["run", flag, "--lang", "fct", "-e", "1"]).diagnostic();
        assert!(
            refusal.contains(&format!("`{flag}` needs a type checker")),
            "{refusal}"
        );
    }
}

#[test]
fn an_ill_typed_program_can_pass_one_type_for_another() {
    let program = "
        type old = Up | Down and place = {x : int; y : int}
        let rank = function Up -> 1 | Down -> 2
        let sum {x; y} = x + y
        type fresh = Down | Up | Level and point = {y : int; mutable x : int}
        let () = print_int (rank (Up : fresh) + sum ({x = 10; y = 20} : point))";
    assert_eq!(on(program, &["run", "--no-warnings"]).yes(), "31");
}

#[test]
fn many_warnings_are_cut_short() {
    let program = "let _ = 1 + if true then 1 else 1.\n".repeat(25);
    let stderr = on(&program, &["run"]).stderr;
    assert_eq!(stderr.matches("warning: this expression").count(), 20);
    assert!(
        stderr.ends_with("warning: `funcons check` lists 5 more\n"),
        "{stderr}"
    );
}

#[test]
fn a_type_error_is_a_finding_with_both_types() {
    assert_eq!(
        findings(ILL_TYPED),
        [json!({
            "kind": "type-error", "line": 1, "column": 31, "file": "p.ml",
            "message": "this expression has type `string`, but `int` is expected",
            "found": "string", "expected": "int",
        })]
    );
}

#[test]
fn each_item_has_one_error_and_causes_no_other() {
    let program = "let f x = (x + \"a\", x +. 1)\nlet g = f 1 ^ f true\nlet h = not 0";
    let lines = Vec::from_iter(findings(program).iter().map(|it| it["line"].clone()));
    assert_eq!(lines, [1, 3]);
}

#[test]
fn a_message_shows_where_the_expectation_came_from() {
    let programs = [
        "let f (n : int) : string = n",
        "let f x =\n  print_int x;\n  print_string x",
        "type point = {x : int}\ntype names = string list\nlet f p : names = [p.x]",
        "let f = function\n  | Some 0 -> 0\n  | Some 'a' -> 1",
        "let rec f x = f",
        "let f (x : [`A]) = match x with `B -> 0",
        "let id : 'a. 'a -> 'a = fun x -> x + 0",
        "let r = ref []\ntype t = A\nlet () = r := [A]",
        "let () = print_int succ 1",
    ];
    assert_snapshot!(
        programs
            .map(|program| on(program, &["check"]).no())
            .join("\n")
    );
}

#[test]
fn the_likely_cause_is_named() {
    for (program, cause) in [
        ("let () = print_newline", "add `()`"),
        ("let go = print_int 1 let () = go ()", "`let go () = …`"),
        (
            "let add x y = x + y let n = 1 + add 2",
            "an argument of type `int` is missing",
        ),
        ("let n = succ -1", "needs parentheses"),
        ("let n = Some -1", "needs parentheses"),
        (
            "let () = Printf.printf \"a\" print_int 1",
            "a `;` may be missing",
        ),
        ("let () = print_int 1, print_int 2", "write `;`"),
        ("let add (a, b) = a + b let n = add 1 2", "`add (a, b)`"),
        ("let add a b = a + b let n = add (1, 2)", "`add a b`"),
        ("let l = [1] + [2]", "write `@`"),
        ("let s n = \"n = \" ^ (n + 1)", "`string_of_int`"),
        (
            "let max l = match l with h :: t -> let m = max t in m + h | [] -> 0",
            "write `let rec`",
        ),
        ("let twice x = 2.0 * x", "write `*.`"),
        ("let half x : float = x / 2", "write `/.`"),
        ("let half x = x /. 2", "written `2.`"),
        (
            "let l = [1, 2, 3]\nlet m = List.map succ l",
            "separate elements with `;`",
        ),
        (
            "let f (l : int list) = match l with [a, b] -> a | _ -> 0",
            "separate elements with `;`",
        ),
        (
            "let rec size = function [h :: t] -> 1 + size t | _ -> 0",
            "write `h :: t`",
        ),
        (
            "let first = function [] -> 0 | [h :: _] -> h",
            "write `h :: t`",
        ),
        ("let sign n = if n < 0 then -1", "no `else`"),
        ("let f b = 1 + (if b then ())", "no `else`"),
        (
            "let min l = match l with h :: t -> h + min t | [] -> 0",
            "write `let rec`",
        ),
        (
            "let f o n = match o with Some _ -> match n with 0 -> 0 | _ -> 1 | None -> 2",
            "in parentheses",
        ),
        (
            "let f m n = match m with 0 -> match n with 0 -> 0 | _ -> 1 | _ -> 2",
            "in parentheses",
        ),
        (
            "let same x y = match y with x -> true | _ -> false",
            "`v when v = x`",
        ),
    ] {
        let found = findings(program);
        let mut helps = found.iter().filter_map(|it| it["help"].as_str());
        assert!(
            helps.any(|help| help.contains(cause)),
            "{program}: {found:?}"
        );
    }
    for program in [
        "let l = [(1, 2)] let m = List.map succ l",
        "let f m n = match m with _ -> (match n with _ -> 1 | 0 -> 2)",
        "let f y = match y with x -> true | _ -> false",
    ] {
        assert_eq!(findings(program)[0]["help"], Value::Null, "{program}");
    }
}

#[test]
fn matches_are_analysed_by_their_types() {
    let types = "type void = | type ab = A | B type abc = A | B | C type 'a box = {item : 'a}\n";
    for (program, expected) in [
        (
            "let f (b : ab box) = match b.item with A -> 0 | B -> 1",
            &[][..],
        ),
        (
            "let f b = match b.item with A -> 0 | B -> 1",
            &["non-exhaustive"],
        ),
        (
            "let f (x : (void * int) option) = match x with None -> 0",
            &[],
        ),
        ("let f (x : void box list) = match x with [] -> 0", &[]),
        (
            "let f (x : [< `A | `B]) = match x with `A -> 0 | `C -> 1",
            &["unused-case"],
        ),
        (
            "let f (x : void list) = match x with [_] -> 0",
            &["non-exhaustive"],
        ),
        (
            "let f : void option -> int = function None -> 0 | Some _ -> .",
            &[],
        ),
        (
            "let f : int option -> int = function None -> 0 | Some _ -> .",
            &["type-error"],
        ),
        (
            "let f (x : [`A | `B]) = match x with `A -> 0 | `B -> 1 | _ -> 2",
            &["unused-case"],
        ),
        (
            "let f (x : [`A | `B]) = match x with `A -> 0",
            &["non-exhaustive"],
        ),
    ] {
        assert_eq!(kinds(&format!("{types}{program}")), expected, "{program}");
    }
}

#[test]
fn a_tree_has_the_constructors_of_each_place_s_own_type() {
    let program = "type ab = A | B type abc = A | B | C
        let f (x : ab) (y : abc) = match x, y with A, A -> 0 | _ -> 1";
    let tree = on(program, &["tree"]).yes();
    assert_eq!(
        (tree.matches("B").count(), tree.matches("C").count()),
        (2, 1),
        "{tree}"
    );
}

#[test]
fn a_signature_is_printed_only_for_a_well_typed_program() {
    let program = "type t = A of int let x = 1 let r = ref [] let x (A n) = n let [_] = !r";
    let outcome = on(program, &["check", "--signature"]);
    assert_eq!(
        outcome.stdout,
        "type t = A of int\nval r : '_weak1 list ref\nval x : t -> int\n"
    );
    assert!(outcome.status == Some(0) && outcome.stderr.contains("not exhaustive"));
    let outcome = on(ILL_TYPED, &["check", "--signature"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(1), ""));

    let two = Sandbox::new()
        .file("a.ml", "let a = 1")
        .file("b.ml", "let b = ()");
    assert_eq!(
        two.run(&["check", "--signature", "a.ml", "b.ml"]).yes(),
        "(* a.ml *)\nval a : int\n(* b.ml *)\nval b : unit\n"
    );
    assert_eq!(
        two.run(&["check", "--signature", "--json", "a.ml"]).yes(),
        "{\"findings\": [], \"signatures\": [{\"file\": \"a.ml\", \"items\": [\"val a : int\"]}]}\n"
    );
}

#[test]
fn match_warns_of_a_pattern_and_a_value_that_have_no_type_in_common() {
    let outcome = funcons(&["match", "Some x", "[1]"]);
    assert!(
        outcome
            .stderr
            .starts_with("warning: this pattern is for type `'a option`")
    );
    assert!(outcome.stderr.contains("<value>:1:1"), "{}", outcome.stderr);
    assert!(
        funcons(&["match", "--strict", "Some x", "[1]"])
            .diagnostic()
            .starts_with("error:")
    );
    // What is undeclared fits any type.
    let undeclared = funcons(&[
        "match",
        "[Leaf; {size}; Node 1]",
        "[Leaf; {size = 2}; Node 1]",
    ]);
    assert_eq!(undeclared.yes(), "size = 2\n");
}

#[test]
fn results_are_shown_with_their_types() {
    let script = "type p = {y : int; x : int};; exception E of p;;
        let b, a = {x = 1; y = 2}, ref [];; a := [1];; a;; let _ = fst;; let () = ();;";
    let expected = "\
type p = { y : int; x : int; }
exception E of p
val b : p = {y = 2; x = 1}
val a : '_weak1 list ref = {contents = []}
- : unit = ()
- : int list ref = {contents = [1]}
- : 'a * 'b -> 'a = <fun>
";
    assert_eq!(repl(&["--types"], script).yes(), expected);
    assert_eq!(on(script, &["run", "--types"]).yes(), expected);
}

#[test]
fn the_repl_gives_the_type_of_a_phrase_without_running_it() {
    let script = "let r = ref [];;\n:type r := [print_int 1]\n:type r\n:type let f x = [x]\n";
    assert_eq!(
        repl(&[], script).yes(),
        "r = ref []\n- : unit\n- : '_weak1 list ref\nval f : 'a -> 'a list\n"
    );
    assert!(
        repl(&[], ":type 1 + true\n")
            .stderr
            .starts_with("error: this expression has type")
    );
}

#[test]
fn the_repl_warns_or_refuses_and_goes_on() {
    let script = "let n = 1;;\nlet n = if true then 2 else \"\";;\nn;;";
    let lenient = repl(&[], script);
    assert_eq!(lenient.stdout, "n = 1\nn = 2\n- = 2\n");
    assert!(lenient.stderr.starts_with("warning:"));
    let strict = repl(&["--strict"], script);
    assert_eq!(strict.stdout, "n = 1\n- = 1\n");
    assert!(strict.stderr.starts_with("error:"));
    assert_eq!(repl(&["--no-warnings"], script).yes(), lenient.stdout);
}

#[test]
fn a_later_type_leaves_the_repl_s_earlier_values_as_they_are() {
    let script = "type a = {n : int; m : int};; let a = {n = 1; m = 5} and b = {n = 2; m = 0};;
        type b = {m : int; mutable n : int};; a < b, a.n;;";
    assert!(repl(&[], script).yes().ends_with("- = (true, 1)\n"));
}

#[test]
fn a_type_that_is_typed_again_in_the_repl_passes_for_the_one_before() {
    let script = "type 'a option = Some of 'a | None;; let get = function Some x -> x | None -> 0;;
        type bool = true | false;; let yes = true;; if yes then get (List.nth_opt [4] 0) else 1;;";
    assert!(repl(&["--no-warnings"], script).yes().ends_with("- = 4\n"));
}

#[test]
fn a_suffix_stays_out_of_explanations_and_trees() {
    let types = "type a = {x : int; y : int} type b = {y : int; x : int}
        type chain = [] | (::) of int * chain | Stop  let f {x; y = 0} = x";
    let sandbox = Sandbox::new().file("t.ml", types);
    let explain = |pattern, value| {
        sandbox.run(&[
            "match",
            "--no-warnings",
            "--explain",
            "--with",
            "t.ml",
            pattern,
            value,
        ])
    };
    let record = explain("{x; y = 3}", "{x = 1; y = 2}").no();
    assert!(record.contains("field y: 3  meets  2"), "{record}");
    let chain = explain("[a; b]", "[1; 2]").yes();
    assert!(
        chain.contains("a  binds  1") && chain.contains("b  binds  2"),
        "{chain}"
    );
    let tree = sandbox.run(&["tree", "t.ml"]).yes();
    assert!(tree.contains(".y\n") && !tree.contains('/'), "{tree}");
}

#[test]
fn types_that_grow_exponentially_meet_the_limit() {
    let doublings = (0..40).map(|n| format!("let f{} x = f{n} (f{n} x)\n", n + 1));
    let program = format!(
        "let f0 x = x, x\n{}let () = print_int 1",
        String::from_iter(doublings)
    );
    assert_eq!(kinds(&program), ["too-complex"]);
    assert_eq!(on(&program, &["run", "--no-warnings"]).yes(), "1");
    assert!(
        on(&program, &["run", "--strict"])
            .diagnostic()
            .contains("too large")
    );
}

#[test]
fn a_type_that_is_exponential_only_as_text_is_cut_short() {
    let pairs = format!("{}x{}", "pair (".repeat(60), ")".repeat(60));
    let program = format!("let pair x = x, x let big x = {pairs}");
    let signature = on(&program, &["check", "--signature"]).yes();
    assert!(signature.len() < 200_000 && signature.ends_with("...\n"));
}
