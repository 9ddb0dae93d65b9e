//! `translate --emit core` and `--emit bytecode`. A change to the optimiser shows in these snapshots.

use insta::assert_snapshot;

use crate::sandbox::Sandbox;

/// Each has its file's name, which gives its language.
const PROGRAMS: [(&str, &str); 12] = [
    (
        "folding.ml",
        "let square x = x * x\nlet () = print_int (square 6 + 6)",
    ),
    (
        "recursion.ml",
        "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nlet () = print_int (fib 30)",
    ),
    (
        "tail_call.ml",
        "let rec sum total = function [] -> total | n :: rest -> sum (total + n) rest\nlet () = print_int (sum 0 [1; 2; 3])",
    ),
    (
        "local_reference.ml",
        "let () =\n  let total = ref 0 in\n  for i = 1 to 100 do total := !total + i done;\n  print_int !total",
    ),
    (
        "decision_tree.ml",
        "type t = Leaf | Node of t * t\nlet rec size = function\n  | Leaf -> 0\n  | Node (Leaf, Leaf) -> 1\n  | Node (a, b) -> size a + size b\nlet () = print_int (size (Node (Leaf, Leaf)))",
    ),
    (
        "strings.ml",
        "let rec count = function\n  | \"one\" -> 1 | \"two\" -> 2 | \"three\" -> 3\n  | _ -> count \"one\"\nlet () = print_int (count \"two\")",
    ),
    (
        "closure.ml",
        "let rec adders n = if n = 0 then [] else (fun x -> x + n) :: adders (n - 1)\nlet _ = adders 3",
    ),
    (
        "exception.ml",
        "let rec find n = if n = 0 then raise Exit else find (n - 1)\nlet () = try find 3 with Exit -> print_string \"none\"",
    ),
    (
        "record.ml",
        "type point = { x : int; mutable y : int }\nlet rec climb p = if p.y < p.x then (p.y <- p.y + 1; climb p)\nlet () = climb { x = 3; y = 0 }",
    ),
    (
        "failure.fct",
        "give(read, else(sequential(check-true is-less(given, 3), print \"few\"), print \"many\"))",
    ),
    (
        "variable.fct",
        "scope(bind(\"n\", allocate-initialised-variable(values, read)),\n  while(is-less(0, assigned bound \"n\"),\n    assign(bound \"n\", integer-subtract(assigned bound \"n\", 1))))",
    ),
    (
        "cases.lama",
        "fun length (l) {\n  case l of {} -> 0 | _ : rest -> 1 + length (rest) esac\n}\nwrite (length ({1, 2}))",
    ),
];

#[test]
fn the_core_and_the_instructions_of_small_programs() {
    for (name, program) in PROGRAMS {
        let sandbox = Sandbox::new().file(name, program);
        let [core, bytecode] = ["core", "bytecode"]
            .map(|form| sandbox.run(&["translate", "--emit", form, name]).yes());
        assert_snapshot!(name, format!("{program}\n\n{core}\n{bytecode}"));
    }
}

#[test]
fn a_term_that_cannot_be_compiled_gets_the_diagnostic_of_run() {
    let sandbox = Sandbox::new().file("a.fct", "integer-ad(1, 2)");
    let expected = sandbox.run(&["run", "a.fct"]).diagnostic();
    assert!(
        expected.contains("did you mean `integer-add`?"),
        "{expected}"
    );
    for form in ["core", "bytecode"] {
        let message = sandbox
            .run(&["translate", "--emit", form, "a.fct"])
            .diagnostic();
        assert_eq!(message, expected);
    }
}

#[test]
fn a_name_cannot_act_on_the_terminal() {
    let sandbox = Sandbox::new().file(
        "a.fct",
        r#"give(read, case-match(variant("a\27[31m", 1), 2))"#,
    );
    for form in ["core", "bytecode"] {
        let text = sandbox.run(&["translate", "--emit", form, "a.fct"]).yes();
        assert!(text.contains(r"a\u{1b}[31m"), "{text}");
    }
}
