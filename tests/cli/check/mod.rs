//! `funcons check`.

mod folders;
mod oracle;
mod random;
mod rules;

use insta::assert_snapshot;
use pretty_assertions::assert_eq;

use crate::sandbox::{Sandbox, funcons};

const EACH_KIND: &str = "\
type shape = Dot | Line of int | Box of {w : int; h : int}
let head = function
  | None -> 0
  | Some (x :: _) -> x
let area shape =
  match shape with
  | Dot | Line _ -> 0
  | Box {w; h} when w > 0 -> w * h
  | Line 0 -> 1
let vowel = function 'a' | 'e' | 'a' -> true | _ -> false
";

/// Each finding as `line:column kind example`.
fn findings(program: &str) -> Vec<String> {
    let outcome = Sandbox::new().run_with_input(&["check", "--json", "-"], program);
    assert_eq!(outcome.stderr, "");
    let json: serde_json::Value = serde_json::from_str(&outcome.stdout).unwrap();
    let all = json["findings"].as_array().unwrap();
    assert_eq!(outcome.status, Some(i32::from(!all.is_empty())));
    let brief = |each: &serde_json::Value| {
        let [kind, example] = ["kind", "example"].map(|key| each[key].as_str().unwrap_or(""));
        let text = format!("{}:{} {kind} {example}", each["line"], each["column"]);
        text.trim_end().to_owned()
    };
    all.iter().map(brief).collect()
}

fn joined(count: usize, separator: &str, part: impl Fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(part)).join(separator)
}

#[test]
fn text_and_json() {
    let sandbox = Sandbox::new().file("shapes.ml", EACH_KIND);
    assert_snapshot!("text", sandbox.run(&["check", "shapes.ml"]).no());
    assert_snapshot!("json", sandbox.run(&["check", "shapes.ml", "--json"]).no());
}

#[test]
fn a_sound_program_has_no_findings() {
    let snippet = "function [] -> 0 | _ :: _ -> 1";
    assert_eq!(funcons(&["check", "-e", snippet]).yes(), "no findings\n");
    assert_eq!(
        funcons(&["check", "--json", "-e", snippet]).yes(),
        "{\"findings\": []}\n"
    );
}

#[test]
fn scopes_types_and_positions() {
    let programs = [
        "type t = A | B type u = A let f = function A -> 0",
        "type t = A | B type u = A let f (x : t) = match x with A -> 0",
        "type t = A | B | C type u = A let f = function B -> 0 | A -> 1",
        "type t = A | B type r = {t : t} type u = A let f r = match r.t with A -> 0",
        "type t = A | B type u = A let f : t -> int = function A -> 0",
        "type t = T of t * t | U of t | V of bytes * (int -> int) let f = function U _ -> 0",
        "type t = t let f : t * int -> int = function _, 0 -> 0",
        "let f = function Seq.Nil -> 0",
        "open Either let f = function Left () -> 0",
        "let f = function Ok 0 | Error \"\" -> 0",
        "let f = function FP_normal | FP_subnormal | FP_zero | FP_nan -> 0",
        "exception E = Not_found let f = function E -> 0",
        "let f g = try g () with Exit -> 0 | Exit -> 1",
        "let f g = match g () with () -> 0 | exception _ -> 1 | exception Exit -> 2",
        "let f = function `A -> 0 | `B true -> 1",
        "let f = function `A, true -> 0 | _, false -> 1",
        "let f = function `A, _ -> 0 | _, `B -> 1",
        "let f = function '\\000'..'\\127' -> 0 | '\\128'..'\\255' -> 1 | _ -> 2",
        "let f = function [||] -> 0 | [|lazy 1.5|] -> 1",
        "let f = function x when x > 0 -> 0",
        "let f x = let [y] = x in y",
        "let f x = let 1, y = x in y",
        "let Some x = Some 1",
        "let f (Some x) 0 = x",
        "let ( let* ) x f = f x and ( and* ) a b = a, b let f x y = let* 0 = x and* true = y in 0",
        "let f = function 0 | 1 -> 0 | 0 | 1 | 2 -> 1 | _ -> 2",
        "let f = function true | false -> 0 | _ -> .",
    ];
    let report = programs.map(|program| format!("{program}\n  {}\n", findings(program).join(", ")));
    assert_snapshot!(report.concat());
}

#[test]
fn snippets_need_no_declarations() {
    let report = funcons(&[
        "check",
        "-e",
        "function A {x = 0} -> 0 | A {y = true} | B -> 1",
    ])
    .no();
    assert!(report.contains("A {x = 1; y = false}"), "{report}");
}

#[test]
fn bad_programs_are_refused_as_by_run() {
    for program in ["let f = function", "let f (C x) = x", "let f (x, x) = x"] {
        let sandbox = Sandbox::new().file("bad.ml", program);
        let diagnostic = |command| sandbox.run(&[command, "bad.ml"]).diagnostic();
        assert_eq!(diagnostic("check"), diagnostic("run"));
    }
}

#[test]
fn long_simple_matches_are_not_too_complex() {
    let cases =
        |count, pattern: fn(usize) -> String| joined(count, " | ", |n| pattern(n) + " -> 0");
    let program = [
        format!("type t = {}", joined(10_001, " | ", |n| format!("C{n}"))),
        format!("let f = function {}", cases(10_000, |n| format!("{n}"))),
        format!(
            "let f = function {}",
            cases(10_000, |n| format!("C{n}, C{n} | C{n}, _"))
        ),
        format!(
            "let f = function {} | _ -> 0",
            cases(5_000, |n| format!("x when x = {n} -> 0 | {n}"))
        ),
        format!(
            "let f = function {} -> 0 | _ -> 1",
            joined(100, ", ", |_| "(0 | 1)".into())
        ),
        format!(
            "let f = function {} -> 0",
            joined(100, ", ", |_| "(true | false)".into())
        ),
        format!(
            "let f = function [{}] -> 0",
            joined(10_000, "; ", |n| n.to_string())
        ),
    ];
    let expected = [
        "2:9 non-exhaustive 10000",
        "3:9 non-exhaustive (C10000, C0)",
        "7:9 non-exhaustive []",
    ];
    assert_eq!(findings(&program.join("\n")), expected);
}

/// The cases say that some pigeon has no hole, or that two share one.
#[test]
fn a_hard_match_is_too_complex() {
    const HOLES: usize = 9;
    let case = |test: &dyn Fn(usize, usize) -> Option<bool>| {
        let column = |n| test(n / HOLES, n % HOLES).map_or("_".into(), |value| value.to_string());
        format!("| {} -> 0\n", joined(HOLES * (HOLES + 1), ",", column))
    };
    let mut program = "let f = function\n".to_owned();
    for pigeon in 0..=HOLES {
        program += &case(&|p, _| (p == pigeon).then_some(false));
        for (other, hole) in (0..pigeon).flat_map(|other| (0..HOLES).map(move |hole| (other, hole)))
        {
            program += &case(&|p, h| (h == hole && (p == pigeon || p == other)).then_some(true));
        }
    }
    assert_snapshot!(
        Sandbox::new()
            .run_with_input(&["check", "-"], &program)
            .no()
    );
}
