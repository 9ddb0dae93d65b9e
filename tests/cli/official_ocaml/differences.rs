//! Shows that what the generators avoid does differ, as `docs/ocaml.md` says.

use std::process::Command;

use super::{by_front_end, by_specification, without_environment};
use crate::parallel::check_all;
use crate::sandbox::Sandbox;

const NO_RULE: &str = "no rule of";
const STUCK: &str = "stuck";

/// An expression, its value in OCaml, and part of what the specification prints for it.
const DIFFERENCES: &[(&str, &str, &str)] = &[
    ("if false then print_int 1; 2", "2", "- = ()"),
    ("if true then 1 else 2; 3", "3", "- = 1"),
    ("[let x = 1 in x; 2]", "[2]", "- = [1; 2]"),
    ("1, let x = 2 in x, 3", "(1, (2, 3))", "- = (1, 2, 3)"),
    ("1 + 0 != succ 1", "true", STUCK),
    (
        "(fun Division_by_zero x -> x) Division_by_zero 1",
        "1",
        STUCK,
    ),
    (r#"(* "*)" *) 1"#, "1", "syntax error"),
    ("0x1F", "31", NO_RULE),
    ("0o17", "15", NO_RULE),
    ("0b11", "3", NO_RULE),
    ("int_of_float 1.0E1", "10", NO_RULE),
    (r#"'\"'"#, r#"'"'"#, NO_RULE),
    (r"'\ '", "' '", NO_RULE),
    (r#"print_string """#, "()", "[]- = ()"),
    (r#"if "é" = "" then 1 else 2"#, "2", "- = 1"),
    ("let (~-) _ = 7 in - 1", "-1", "- = 7"),
    ("let array_get _ _ = 7 in [|1|].(0)", "1", "- = 7"),
    ("1.5e0", "1.5", STUCK),
    ("1.5e0 = 1.5e0", "true", STUCK),
    ("int_of_float (float_of_int 1)", "1", STUCK),
    (r#"int_of_string "-1""#, "-1", STUCK),
    ("try [|1|].(-1) with _ -> 0", "0", STUCK),
    (
        "let rec l = 1 :: l in 0",
        "0",
        "Uncaught exception: Match_failure",
    ),
    (
        "try string_of_int [|1|].(1) with Invalid_argument s -> s",
        r#""index out of bounds""#,
        r#"- = "array_get""#,
    ),
];

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_specification_departs_where_the_docs_say() {
    check_all(DIFFERENCES, |&(expression, _, departure)| {
        let outcome = by_specification(&["run"], expression);
        let printed = outcome.stdout + &outcome.stderr;
        Vec::from_iter((!printed.contains(departure)).then(|| format!("{expression}: {printed}")))
    });
}

#[test]
fn the_front_end_does_not() {
    for (expression, value, _) in DIFFERENCES {
        assert_eq!(
            by_front_end(expression).yes(),
            format!("- = {value}\n"),
            "{expression}"
        );
    }
}

#[test]
#[ignore = "needs ocaml"]
fn the_values_are_those_of_ocaml() {
    let checks = DIFFERENCES
        .iter()
        .map(|(expression, value, _)| format!("assert (({expression}) = {value});;\n"));
    let mut ocaml = Command::new("ocaml");
    ocaml.args(["-w", "-a", "values.ml"]);
    let sandbox = Sandbox::new().file("values.ml", String::from_iter(checks));
    assert_eq!(sandbox.run_other(ocaml).yes(), "");
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn what_the_official_grammar_leaves_open_is_read_as_in_ocaml() {
    let expressions = [
        "[if true then 1 else 2; 3]",
        "(fun _x -> 1) 2",
        "match 1 with 0 -> 1 | _ -> match 2 with 0 -> 1 | 1 | 2 -> 3 | _ -> 4",
        "if true then 1 + if false then 2 else 3 else 4",
    ];
    for expression in expressions {
        let specified = by_specification(&["run"], expression).yes();
        assert_eq!(
            without_environment(&specified),
            by_front_end(expression).yes(),
            "{expression}"
        );
    }
}
