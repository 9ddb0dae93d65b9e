//! The definitions of `let rec` that OCaml refuses. Those that it accepts are among the programs.

use std::process::Command;

use insta::assert_snapshot;
use pretty_assertions::assert_eq;

use crate::sandbox::{Sandbox, funcons};

/// Each defines an `f` for which `f 3` is 6.
const RUN_WITH_A_WARNING: [&str; 6] = [
    "let rec f = Fun.id (fun n -> if n = 0 then 0 else n + f (n - 1))",
    "let rec f = if true then fun n -> if n = 0 then 0 else n + f (n - 1) else succ",
    "let rec f = g and g n = 2 * n",
    "let rec l = 2 :: l and f = Fun.id (fun n -> n * List.nth l n)",
    "let rec table = [f] and f = Fun.id (fun n -> n * 2 * List.length table)",
    "let rec f = let _ = f in ( * ) 2",
];

const NEVER_RUN: [&str; 7] = [
    "let ref = List.length let rec a = 1 :: a and b = ref a",
    "let rec x = x + 1",
    "let rec x = x",
    "let rec x = let y = x in y",
    "let rec f = let g = f in Fun.id (fun n -> g n)",
    "let rec x = let (a, _) = x in (a, 1)",
    "let rec x = if true then 1 :: x else []",
];

#[test]
fn a_definition_that_can_run_does_so_with_a_warning() {
    for definition in RUN_WITH_A_WARNING {
        let sandbox = Sandbox::new().file("p.ml", format!("{definition};; print_int (f 3)"));
        for flags in [&["run"][..], &["run", "--no-optimise"]] {
            let outcome = sandbox.run(&[flags, &["p.ml"]].concat());
            assert_eq!(
                (outcome.status, &*outcome.stdout),
                (Some(0), "6"),
                "{definition}"
            );
            assert!(
                outcome.stderr.starts_with("warning: OCaml does not allow"),
                "{outcome:?}"
            );
        }
        assert!(
            sandbox
                .run(&["check", "--json", "p.ml"])
                .no()
                .contains("illegal-let-rec")
        );
    }
}

#[test]
fn a_definition_that_cannot_run_is_an_error() {
    for definition in NEVER_RUN {
        let message = funcons(&["translate", "-e", definition]).diagnostic();
        assert!(
            message.starts_with("error:") && message.contains("`let rec`"),
            "{message}"
        );
    }
}

#[test]
fn a_value_that_is_used_too_early_stops_the_run_and_no_case_catches_that() {
    let table = "let rec table =\n  Array.init 5 (fun i -> if i < 2 then i else table.(i - 1) + table.(i - 2))";
    assert_snapshot!(funcons(&["run", "-e", table]).diagnostic());
    for program in [
        "let rec n = (fun () -> match 0 with 0 -> n | _ -> 1) ()",
        "let rec n = try Lazy.force (lazy n) with _ -> 1",
        "let rec f () = n and n = (fun () -> f ()) ()",
        "let rec n = (fun () -> List.hd l) () and l = 1 :: l",
    ] {
        for flags in [&["run"][..], &["run", "--no-optimise"]] {
            let message = funcons(&[flags, &["-e", program]].concat()).diagnostic();
            assert!(
                message.contains("is used here before `let rec` has defined it"),
                "{message}"
            );
        }
    }
}

#[test]
fn cyclic_data_is_shown_once() {
    let program = "let rec l = 1 :: 2 :: l;; let rec t = Node (l, t);; let rec r = {self = r}";
    let shown = "l = [1; 2; <cycle>]\nt = Node ([1; 2; <cycle>], <cycle>)\nr = {self = <cycle>}\n";
    assert_eq!(funcons(&["run", "-e", program]).yes(), shown);
    let trace = funcons(&["trace", "-e", "let rec l = 'a' :: l in List.hd l"]).yes();
    assert!(trace.contains("→ 'a'"));
}

#[test]
fn a_function_with_a_stand_in_is_bound_once() {
    let program = "let rec all = [f] and f = let n = 1 in fun x -> x + n";
    let shown = funcons(&["run", "-e", program]).yes();
    assert_eq!(shown, "all = [<fun>]\nf = <fun>\n");
}

#[test]
fn what_needs_the_whole_of_an_endless_list_says_so() {
    for (use_, message) in [
        ("Array.of_list l", "more than"),
        ("l @ []", "more than"),
        (
            "String.concat \"\" (let rec e = \"\" :: e in e)",
            "more than",
        ),
        ("Array.concat (let rec e = [||] :: e in e)", "more than"),
        ("print_string l", "needs a string"),
    ] {
        let program = format!("let rec l = 'a' :: l in {use_}");
        let diagnostic = funcons(&["run", "-e", &program]).diagnostic();
        assert!(diagnostic.contains(message), "{diagnostic}");
    }
}

#[test]
#[ignore = "needs ocaml"]
fn ocaml_refuses_all_of_these() {
    for definition in RUN_WITH_A_WARNING.into_iter().chain(NEVER_RUN) {
        let mut ocaml = Command::new("ocaml");
        ocaml.arg("p.ml");
        let errors = Sandbox::new()
            .file("p.ml", definition)
            .run_other(ocaml)
            .stderr;
        assert!(
            errors.contains("not allowed as right-hand side"),
            "{definition}: {errors}"
        );
    }
}
