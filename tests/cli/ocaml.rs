//! `match`, `translate`, and `run` on OCaml.

use insta::assert_snapshot;
use pretty_assertions::assert_eq;

use crate::sandbox::{Sandbox, funcons};

const PATTERN: &str = "(x :: _ as l), {size = 0 | 1}";

#[test]
fn match_prints_the_bindings_by_name_or_says_no() {
    let outcome = funcons(&["match", PATTERN, r#"[1; 2], {size = 1; name = "a"}"#]);
    assert_eq!(outcome.yes(), "l = [1; 2]\nx = 1\n");
    let outcome = funcons(&["match", PATTERN, r#"[1; 2], {size = 2; name = "a"}"#]);
    assert_eq!(outcome.no(), "no match\n");
    assert_eq!(funcons(&["match", "-1", "-1"]).yes(), "matches\n");
    assert_eq!(funcons(&["match", "A | B", "C"]).no(), "no match\n");
}

#[test]
fn match_takes_guards_and_exceptions() {
    assert_eq!(
        funcons(&["match", "n when n > 5", "2 * 3"]).yes(),
        "n = 6\n"
    );
    assert_eq!(
        funcons(&["match", "n when n > 6", "2 * 3"]).no(),
        "no match\n"
    );
    let outcome = funcons(&["match", "exception Failure why", "List.hd []"]);
    assert_eq!(outcome.yes(), "why = \"hd\"\n");
    let outcome = funcons(&["match", "_", "1 / 0"]);
    assert!(
        outcome
            .diagnostic()
            .starts_with("Exception: Division_by_zero.\n")
    );
}

#[test]
fn match_answers_in_json_whatever_the_value_prints() {
    let outcome = funcons(&["match", "x :: rest", r#"print_int 1; ["a"]"#, "--json"]);
    let expected = r#"{"matched": true, "bindings": {"rest": "[]", "x": "\"a\""}}"#;
    assert_eq!(
        (outcome.stdout.trim_end(), &*outcome.stderr),
        (expected, "1")
    );
    let outcome = funcons(&["match", "--json", "1", "2"]);
    assert_eq!(outcome.no(), "{\"matched\": false, \"bindings\": {}}\n");
}

#[test]
fn match_takes_definitions_from_a_file_and_a_value_from_standard_input() {
    let definitions = "type t = {z : int; mutable a : int}\nlet make n = {a = n; z = 0}";
    let sandbox = Sandbox::new().file("t.ml", definitions);
    let outcome =
        sandbox.run_with_input(&["match", "{a; _} as r", "-", "--with", "t.ml"], "make 3");
    assert_eq!(outcome.yes(), "a = 3\nr = {z = 0; a = 3}\n");
}

#[test]
fn translate_prints_a_pattern_as_its_term_alone() {
    assert_eq!(
        funcons(&["translate", "-p", "C x as y"]).yes(),
        "pattern-unite(variant(\"C\", pattern-bind(\"x\")), pattern-bind(\"y\"))\n"
    );
}

#[test]
fn a_translated_program_behaves_as_its_source() {
    let program = "let () = print_int (read_int () + 1)\nlet [x] = []";
    let sandbox = Sandbox::new().file("p.ml", program);
    let term = sandbox.run(&["translate", "p.ml"]).yes();
    let sandbox = sandbox.file("p.fct", term);
    for file in ["p.ml", "p.fct"] {
        let outcome = sandbox.run_with_input(&["run", "--no-warnings", file], "41\n");
        let lines = Vec::from_iter(outcome.stderr.lines());
        assert_eq!((outcome.status, &*outcome.stdout), (Some(2), "42"));
        assert_eq!(lines[0], "Exception: Match_failure (\"./p.ml\", 2, 4).");
        assert!(lines[2].contains(file) && lines.ends_with(&["  unmatched value: []"]));
    }
}

#[test]
fn only_a_snippet_or_toplevel_displays_values() {
    let sandbox = Sandbox::new().file("p.ml", "let x = 1;; x + 1");
    assert_eq!(sandbox.run(&["run", "p.ml"]).yes(), "");
    assert_eq!(
        sandbox.run(&["run", "p.ml", "--toplevel"]).yes(),
        "x = 1\n- = 2\n"
    );
    assert_eq!(funcons(&["run", "-e", "-1 + 3"]).yes(), "- = 2\n");
}

#[test]
fn bad_ocaml_gets_a_located_diagnostic() {
    let commands: [&[&str]; 5] = [
        &["match", "(x, x)", "1, 2"],
        &["match", "x", "[1; 2"],
        &["run", "-e", "print_int 1; prnt_int 2"],
        &["run", "-e", "let double n = n * 2 in double \"a\""],
        &["translate", "-e", "module rec M : S = N"],
    ];
    assert_snapshot!(
        commands
            .map(|command| funcons(command).diagnostic())
            .join("\n")
    );
}

#[test]
fn a_loop_with_a_huge_bound_costs_only_the_turns_that_it_takes() {
    let text =
        "try for i = 1 to max_int do if i > 3 then raise Exit; print_int i done with Exit -> ()";
    assert_eq!(funcons(&["run", "-e", text]).yes(), "123- = ()\n");
}
