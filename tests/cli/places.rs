//! An error inside a specification's funcon shows its place in the program too.

use insta::assert_snapshot;
use pretty_assertions::assert_eq;

use crate::sandbox::Sandbox;

const DEFINITIONS: &str = "Funcon twice(_:values) : =>values
Rule twice(V:values) ~> integer-add(V, V)
Funcon total(_:values*) : =>values
Rule total( ) ~> 0
Rule total(V:values, V*:values*) ~> integer-add(V, total(V*))
Funcon quadrupled(_:values) : =>values
Rule quadrupled(V:values) ~> twice twice V
Funcon suspended : =>values
Rule suspended ~> abstraction(integer-negate true)
Funcon either(_:booleans, _:=>values) : =>values
Rule either(true, X) ~> X
Rule either(false, X) ~> either(true, X)
";

/// For the machine, whose library has what these need.
const FUNCTIONS: &str = "Funcon operators : =>environments
Rule operators ~> {\"+\" |-> curry function abstraction
  integer-add(tuple-elements given)}
Funcon refuse : =>values
Rule refuse ~> else(fail, throw 0)
";

/// What the rule engine needs besides.
const ENACT: &str = "Funcon enact(_:values) : =>values
Rule enact(abstraction(X)) ~> X
";

const MACHINE: [&[&str]; 3] = [
    &["run", "--spec", "f.cbs"],
    &["run", "--spec", "f.cbs", "--no-optimise"],
    &["trace", "--spec", "f.cbs"],
];
const RULES: [&[&str]; 2] = [
    &["run", "--spec", "e.cbs", "--engine", "rules"],
    &["step", "--spec", "e.cbs"],
];

fn diagnostic(command: &[&str], program: &str) -> String {
    let sandbox = Sandbox::new()
        .file("d.cbs", DEFINITIONS)
        .file("f.cbs", FUNCTIONS)
        .file("e.cbs", ENACT)
        .file("p.fct", program);
    let outcome = sandbox.run(&[command, &["--spec", "d.cbs", "p.fct"]].concat());
    assert_eq!(outcome.status, Some(2), "{command:?} {program}");
    outcome.stderr
}

#[track_caller]
fn check(commands: &[&[&str]], program: &str, expected: &[&str]) {
    for command in commands {
        let text = diagnostic(command, program);
        let places = text
            .lines()
            .filter_map(|line| line.trim().strip_prefix(",-[")?.strip_suffix(']'));
        assert_eq!(Vec::from_iter(places), expected, "{command:?}\n{text}");
    }
}

#[test]
fn the_program_comes_first_and_the_specification_in_a_note() {
    assert_snapshot!(diagnostic(MACHINE[0], "print(1, twice true)"));
}

#[test]
fn rewrites_are_placed_alike_everywhere() {
    let all = [&MACHINE[..], &RULES].concat();
    check(&all, "[twice 1, twice true]", &["p.fct:1:11", "d.cbs:2:25"]);
    check(&all, "[1, quadrupled true]", &["p.fct:1:5", "d.cbs:2:25"]);
    check(
        &all,
        "[total(1, 2), total(1, 2, true)]",
        &["p.fct:1:15", "d.cbs:5:37"],
    );
    check(&all, "[1, enact suspended]", &["p.fct:1:5", "d.cbs:9:31"]);
    check(
        &all,
        "[either(false, twice true)]",
        &["p.fct:1:16", "d.cbs:2:25"],
    );
}

#[test]
fn an_error_in_the_program_itself_has_one_place() {
    let all = [&MACHINE[..], &RULES].concat();
    check(&all, "twice integer-negate true", &["p.fct:1:7"]);
    check(&all, "either(false, integer-negate true)", &["p.fct:1:15"]);
}

#[test]
fn a_function_of_the_specification_is_placed_where_it_is_applied() {
    let program = "scope(operators, give(apply(bound \"+\", 1),\n  print apply(given, true)))";
    check(&MACHINE, program, &["p.fct:2:9", "f.cbs:3:3"]);
}

#[test]
fn an_abrupt_end_has_both_places() {
    check(&MACHINE, "print(1, refuse)", &["p.fct:1:10", "f.cbs:5:27"]);
}
