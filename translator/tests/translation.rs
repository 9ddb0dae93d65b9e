//! The terms and the errors that the translator gives, without running anything.

use insta::assert_snapshot;
use pretty_assertions::assert_eq;
use translator::{ErrorKind, Mode, Source, translate_pattern, translate_program};

fn source(text: &str) -> Source<'_> {
    Source::new(0, "test.ml", text)
}

fn patterns(texts: &[&str]) -> String {
    let entry = |text: &&str| {
        let term = translate_pattern(source(text)).unwrap();
        format!("{text}\n{}\n", funcons::syntax::pretty(&term, 100))
    };
    texts.iter().map(entry).collect::<Vec<_>>().join("\n")
}

fn program(text: &str) -> String {
    translate_program(source(text), Mode::Script)
        .unwrap()
        .to_string()
}

#[test]
fn each_rule_of_evaluate_pattern() {
    assert_snapshot!(patterns(&[
        "x",
        "( + )",
        "_",
        "1",
        "-1",
        "2.5",
        "'c'",
        r#""s""#,
        "true",
        "()",
        "[]",
        "[||]",
        "C",
        "C x as y",
        "1 | 2 | 3",
        "x, _, 1",
        "{a = x; b = 1;}",
        "[x; y;]",
        "x :: y",
        "((x) : int)",
    ]));
}

#[test]
fn patterns_beyond_ocaml_light() {
    assert_snapshot!(patterns(&[
        "'a' .. 'z'",
        "[|x; _|]",
        "{x; _}",
        "{contents = x}",
        "`A",
        "`B x",
        "lazy x",
        "None | exception Not_found",
        "x when x",
    ]));
}

#[test]
fn a_whole_program() {
    let text = "type t = A | B of int\nlet rec f = function A -> 0 | B n when n > 0 -> f A\n;; f A";
    let term = translate_program(source(text), Mode::Script).unwrap();
    assert_snapshot!(funcons::syntax::pretty(&term, 100));
}

#[test]
fn right_to_left_appears_only_where_it_can_be_observed() {
    let reorders = |expr| program(&format!("fun f r x -> {expr}")).contains("right-to-left");
    for expr in [
        "f 1 + f 2",
        "(!r, f 1)",
        "[f 1; 1 / x]",
        "f x (x + 1)",
        "r := f 1 :: !r",
    ] {
        assert!(reorders(expr), "{expr}");
    }
    for expr in [
        "x + f 1",
        "(!r, !r)",
        "f (f 1)",
        "f x 1 (fun y -> f y)",
        "(x * 2, f 1)",
    ] {
        assert!(!reorders(expr), "{expr}");
    }
}

#[test]
fn errors_name_and_locate_their_cause() {
    let describe = |text: &str| {
        let error = translate_program(source(text), Mode::Script).unwrap_err();
        let culprit = &text[error.span.start as usize..error.span.end as usize];
        let suggestion = match &error.kind {
            ErrorKind::Unbound {
                suggestion: Some(name),
                ..
            } => format!(" (did you mean {name})"),
            _ => String::new(),
        };
        let note = error.related.as_ref().map(|(_, note)| format!(" ({note})"));
        format!(
            "{text}\n  at {culprit}: {error}{suggestion}{}\n",
            note.unwrap_or_default()
        )
    };
    let programs = [
        "let total = 1 let x = totl",
        "prnt_string \"\"",
        "List.mpa",
        "Lsit.map",
        "List._count_from",
        "(let x = 1 in x) + x",
        "type t = Leaf let x = Laef",
        "type t = {size : int} let f r = r.sise",
        "type t = {size : int} let f r = r.size <- 1",
        "type t = A | A",
        "function Some -> 1",
        "None 1",
        "let rec x = if true then 1 :: x else []",
        "let rec a = b and b = a",
        "let rec f x = x and y = [f 1]",
        "type t = {a : int; b : int; c : int};; {b = 1}",
        "type t = {a : int} type u = {b : int};; {a = 1; b = 2}",
        "type t = {a : int} type u = {b : int};; fun {b; a} -> a",
        "let rec (a, b) = (1, 2)",
        "fun (x, x) -> x",
        "function Some x | None -> 1",
        "let fact n = n * fact (n - 1)",
        "let even n = odd n and odd n = true",
        "map succ []",
        "let mop = 1;; map",
        "5 % 2",
        "True",
        "Digest.string",
        "input_value stdin",
        "Undefined",
        "Cons (1, Nil)",
        "raise Failure \"no\"",
        "type t = A of int * int;; A (1, 2, 3)",
        "type t = A of int * int * int;; fun (A (x, y)) -> x",
    ];
    assert_snapshot!(programs.map(describe).concat());
}

#[test]
fn long_chains_need_no_deep_native_stack() {
    let sum = program(&format!("0{}", " + 1".repeat(20_000)));
    assert_eq!(sum.matches("(+)").count(), 20_000);
    let lets = program(&format!("{}x", "let x = 1 in ".repeat(20_000)));
    assert_eq!(lets.matches("pattern-bind").count(), 20_000);
}

#[test]
fn a_locally_abstract_type_changes_no_term() {
    for text in [
        "let rec f (type a) = fun x (type a) y -> f x y",
        "let rec l = 1 :: (fun (type a) -> l)",
        "let f = lazy (fun (type a) -> 1)",
        "let n = (fun (type a) -> max) 1 (fun (type a) -> 2)",
        "let n = match fun (type a) -> (read_int (), read_int ()) with a, b -> a + b",
    ] {
        // Blanks keep the columns that `Match_failure` reports.
        let plain = text.replace("fun (type a) ->", &" ".repeat(15));
        let plain = plain.replace("(type a)", &" ".repeat(8));
        assert_eq!(program(text), program(&plain), "{text}");
    }
}
