//! What follows an uncaught exception: the line that raised it, and any unmatched value.

use insta::assert_snapshot;
use pretty_assertions::assert_eq;

use crate::sandbox::{Sandbox, funcons};

/// The standard error of a program, which is the same with and without the optimiser.
fn report(program: &str) -> String {
    let sandbox = Sandbox::new().file("p.ml", program);
    let report = sandbox.run(&["run", "--no-warnings", "p.ml"]).diagnostic();
    assert_eq!(
        sandbox
            .run(&["run", "--no-warnings", "--no-optimise", "p.ml"])
            .diagnostic(),
        report
    );
    report
}

#[test]
fn the_line_follows_the_words_of_ocaml() {
    assert_snapshot!(report(
        "let sign n =\n  match n, n > 0 with\n  | _, true -> 1\nlet _ = sign (-4)"
    ));
}

#[test]
fn the_line_is_the_nearest_of_the_program_to_the_raise() {
    let preamble = "let rec twice f n = if n > 0 then (f (); twice f (n - 1))\n";
    for (second_line, third_line) in [
        ("let f () = raise Exit", "let () = twice f 2"),
        (
            "let rec f = function 0 -> List.assoc 1 [] | n -> 1 + f (n - 1)",
            "let _ = f 3",
        ),
        ("let f n = 1 / n", "let _ = List.map f [1; 0]"),
        (
            "let f () = raise Exit",
            "let () = try twice f 1 with Not_found -> ()",
        ),
        (
            "let f () = raise Exit",
            "let () = match f () with () -> () | exception Not_found -> ()",
        ),
        (
            "let f () = raise Exit",
            "let () = Fun.protect ~finally:ignore f",
        ),
        ("let l = lazy (failwith \"late\")", "let () = Lazy.force l"),
        ("let f () = raise Exit", "let () = at_exit ignore; f ()"),
        ("let () = try raise Exit", "with Not_found -> ()"),
        (
            "let f () = raise Exit",
            "let () = at_exit (fun () -> try List.assoc 1 [] with _ -> ()); f ()",
        ),
        (
            "let f () = raise Exit",
            "let () = Fun.protect ~finally:(fun () -> try List.assoc 1 [] with _ -> ()) f",
        ),
        (
            "let g () = raise Exit",
            "let () = (try raise Exit with Exit -> ()); g ()",
        ),
        (
            "let g f = try f () with Exit -> raise Exit",
            "let () = g (fun () -> raise Exit)",
        ),
    ] {
        let report = report(&format!("{preamble}{second_line}\n{third_line}"));
        assert!(report.contains("[p.ml:2:"), "{report}");
    }
}

#[test]
fn every_kind_of_match_shows_its_unmatched_value() {
    for (program, value) in [
        ("let _ = (function [] -> 0) [1; 2]", "[1; 2]"),
        ("let f 0 = 0 let _ = f 7", "7"),
        (
            "type t = {z : int; a : int} let {z = 0; _} = {a = 1; z = 2}",
            "{z = 2; a = 1}",
        ),
        ("let _ = let Some x = None in x", "None"),
        (
            "let _ = match \"a\" with s when s = \"\" -> 0 | exception Exit -> 1",
            "\"a\"",
        ),
        ("let ( let* ) x f = f x let _ = let* 1 = 2 in 0", "2"),
        (
            "let f 0 = 0 let _ = (try f 1 with _ -> 0) + (try f 2 with _ -> f 3)",
            "3",
        ),
    ] {
        let report = report(program);
        assert!(
            report.ends_with(&format!("  unmatched value: {value}\n")),
            "{report}"
        );
    }
    let forged = "let f 0 = 0 let _ = try f 1 with _ -> raise (Match_failure (\"\", 0, 0))";
    assert!(!report(forged).contains("unmatched"));
}

#[test]
fn the_other_commands_show_it_too_and_an_exit_does_not() {
    let failing = "(fun 0 -> 0) 1";
    let outcomes = [
        funcons(&["match", "x", failing]),
        funcons(&["match", "--json", "--explain", "x", failing]),
        funcons(&["trace", "-e", failing]),
        Sandbox::new().run_with_input(&["repl"], failing),
    ];
    for outcome in outcomes {
        assert!(
            outcome.stderr.contains(" 1 | (fun 0 -> 0) 1\n"),
            "{outcome:?}"
        );
        assert!(
            outcome.stderr.ends_with("unmatched value: 1\n"),
            "{outcome:?}"
        );
    }
    assert_eq!(
        funcons(&["run", "-e", "try raise Exit with Exit -> exit 2"]).diagnostic(),
        ""
    );
}
