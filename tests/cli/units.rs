//! Programs of several OCaml files: running, translating, tracing and checking them.

use std::fs;
use std::process::Command;

use pretty_assertions::assert_eq;

use crate::sandbox::{Outcome, Sandbox};

const OUTPUT: &str = "stack\nreport\n2 Stack.Empty main.ml a\n";

/// Its `Stack` hides the library's, and `report.ml` is in a folder of its own.
fn project() -> Sandbox {
    let interface =
        "type t  exception Empty  val empty : t  val push : int -> t -> t  val top : t -> int";
    let stack = r#"type t = int list  exception Empty
        let empty = []  let hidden = 0  let push = List.cons
        let top = function [] -> raise Empty | top :: _ -> top
        let () = print_endline "stack""#;
    let report = r#"open Stack
        let top stack = try string_of_int (top stack) with error -> Printexc.to_string error
        let () = print_endline "report""#;
    let main = r#"let () = Printf.printf "%s %s %s %s\n"
        (Report.top Stack.(push 2 empty)) (Report.top Stack.empty) __FILE__ Sys.argv.(1)"#;
    Sandbox::new()
        .file("stack.mli", interface)
        .file("stack.ml", stack)
        .file("lib/report.ml", report)
        .file("main.ml", main)
}

fn run(sandbox: &Sandbox, command: &str) -> Outcome {
    sandbox.run(&Vec::from_iter(command.split(' ')))
}

#[test]
fn files_run_in_order_as_modules() {
    let sandbox = project();
    let term = run(&sandbox, "translate stack.ml lib/report.ml main.ml").yes();
    fs::write(sandbox.path("all.fct"), term).unwrap();
    for command in [
        "run stack.ml lib/report.ml main.ml -- a",
        "run stack.mli stack.ml --no-optimise lib/report.ml main.ml -- a",
        "trace stack.ml lib/report.ml main.ml --html page.html -- a",
        "run all.fct -- a",
    ] {
        assert_eq!(run(&sandbox, command).yes(), OUTPUT, "{command}");
    }
}

#[test]
#[ignore = "needs ocaml"]
fn the_expectation_is_that_of_ocamlc() {
    let mut shell = Command::new("sh");
    shell.args([
        "-c",
        "ocamlc -I lib stack.mli stack.ml lib/report.ml main.ml && ./a.out a",
    ]);
    assert_eq!(project().run_other(shell).yes(), OUTPUT);
}

#[test]
fn an_interface_hides_names_except_from_a_script() {
    let sandbox = project()
        .file("peek.ml", "let () = print_int Stack.hidden")
        .file("alone.ml", "print_string Sys.argv.(0)")
        .file("alone.mli", "val missing : int")
        .file("elsewhere/stack.mli", "val hidden : int");
    let said = run(&sandbox, "run stack.ml peek.ml").diagnostic();
    assert!(
        said.contains("Stack.hidden") && said.contains("peek.ml:1:"),
        "{said}"
    );
    assert!(said.contains("note: `stack.mli`, line 1"), "{said}");
    let output = run(&sandbox, "run elsewhere/stack.mli stack.ml peek.ml").yes();
    assert_eq!(output, "stack\n0");
    assert_eq!(run(&sandbox, "run alone.ml").yes(), "alone.ml");
    let said = run(&sandbox, "run --strict stack.ml alone.ml").diagnostic();
    assert!(said.contains("missing"), "{said}");
}

#[test]
fn files_that_make_no_program_are_refused() {
    let sandbox = project();
    for (command, expected) in [
        ("run main.ml stack.ml", "unbound module `Report`"),
        (
            "run stack.ml my-main.ml",
            "`my-main.ml` is not that of a module",
        ),
        ("run stack.ml 2.ml", "`2.ml` is not that of a module"),
        ("run stack.ml lib/Stack.ml", "`Stack` is given twice"),
        ("run stack.mli main.ml", "no file here implements `Stack`"),
        ("run stack.mli", "name that too"),
        ("run stack.ml a.lama", "`a.lama` is not in the language of"),
        ("run main.ml input.txt", "arguments go after `--`"),
        (
            "translate a.fct b.fct",
            "only OCaml programs can have several",
        ),
        ("run stack.ml missing.ml", "cannot read `missing.ml`"),
        (
            "run --types stack.ml main.ml",
            "`--types` takes only one file",
        ),
    ] {
        let said = run(&sandbox, command).diagnostic();
        assert!(said.contains(expected), "{command}: {said}");
    }
}

#[test]
fn check_finds_the_modules_that_a_file_uses_in_any_order() {
    let sandbox = project();
    for command in [
        "check stack.ml lib/report.ml main.ml",
        "check main.ml stack.mli stack.ml lib/report.ml",
        "check stack.mli",
    ] {
        assert_eq!(run(&sandbox, command).yes(), "no findings\n", "{command}");
    }
    let signatures = run(&sandbox, "check --signature lib/report.ml stack.ml").yes();
    let expected = "(* lib/report.ml *)\nval top : Stack.t -> string\n(* stack.ml *)\n";
    assert!(signatures.starts_with(expected), "{signatures}");
    let said = run(&sandbox, "check main.ml").diagnostic();
    assert!(said.contains("unbound module"), "{said}");
}

#[test]
fn check_reports_each_mistake_once_and_in_its_own_file() {
    let sandbox = Sandbox::new()
        .file("a.ml", "let first = function x :: _ -> x + 0")
        .file("b.ml", "let wrong = A.first [true]")
        .file("c.ml", "let x = A.first [1]")
        .file("c.mli", "val x : string");
    let report = run(&sandbox, "check --json .").no();
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    let findings = report["findings"].as_array().unwrap().iter();
    let places = findings.map(|each| format!("{} {}", each["file"], each["kind"]).replace('"', ""));
    assert_eq!(
        Vec::from_iter(places),
        [
            "./a.ml non-exhaustive",
            "./b.ml type-error",
            "./c.mli type-error"
        ]
    );
}

#[test]
fn check_keeps_unrelated_files_apart() {
    let sandbox = Sandbox::new()
        .file("ann/list.ml", "let length = 0")
        .file("ann/ex-1.ml", "let n = Util.x")
        .file("ann/sum.ml", "let n = List.length [] + 1")
        .file("ann/typo.ml", "let n = List.hd [] + mistyped")
        .file("bob/util.ml", "let x = 1 (* Main.y uses it *)")
        .file("bob/main.ml", "let y = Util.x + 1")
        .file("eve/util.ml", "let x = \"one\"")
        .file("eve/the-main.ml", "let y = Util.x ^ \"\"");
    assert_eq!(
        run(&sandbox, "check bob eve ann/list.ml ann/sum.ml").yes(),
        "no findings\n"
    );
    let outcome = run(&sandbox, "check ann bob");
    assert_eq!(
        outcome.stdout,
        "no findings; 2 files could not be checked\n"
    );
    for cause in ["unbound module `Util`", "unbound value `mistyped`"] {
        assert!(outcome.stderr.contains(cause), "{}", outcome.stderr);
    }
}

#[test]
fn check_names_what_keeps_a_file_from_being_checked() {
    let sandbox = Sandbox::new()
        .file("broken.ml", "let (")
        .file("user.ml", "let x = Broken.x")
        .file("hen.ml", "let x = Egg.x")
        .file("egg.ml", "let x = Hen.x");
    let said = run(&sandbox, "check broken.ml user.ml").diagnostic();
    assert_eq!(said.matches("broken.ml:1:").count(), 1, "{said}");
    assert!(
        said.contains("cannot check `user.ml`: it needs `broken.ml`"),
        "{said}"
    );
    let said = run(&sandbox, "check hen.ml egg.ml").diagnostic();
    assert!(said.contains("it and `hen.ml` need each other"), "{said}");
}
