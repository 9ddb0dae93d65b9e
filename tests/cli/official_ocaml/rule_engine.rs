//! Runs and steps a program that the official files translate, by the official rules.

use serde_json::Value;

use super::{by_front_end, by_specification, official, without_environment};

const PROGRAM: &str = "
    type shape = Dot | Box of int * int
    type tally = {seen : int; area : int}
    exception Empty
    let area = function Dot -> raise Empty | Box (w, h) -> w * h
    let rec total shapes = match shapes with
      | [] -> 0
      | shape :: rest -> (try area shape with Empty -> 1) + total rest
    let tally = ref {seen = 0; area = 0} and sides = [|3; 4|];;
    for i = 0 to 1 do
      tally := {seen = !tally.seen + 2; area = !tally.area + total [Box (sides.(i), 2); Dot]}
    done;
    !tally";

const DISPLAY: &str = "\
area = <fun>
total = <fun>
sides = [|3; 4|]
tally = ref {area = 0; seen = 0}
- = {area = 16; seen = 4}
";

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn a_program_runs_by_the_official_rules() {
    let rules = official("Funcons-beta");
    let output = by_specification(&["run", "--engine", "rules", "--spec", &rules], PROGRAM).yes();
    assert_eq!(without_environment(&output), DISPLAY);
    assert_eq!(by_front_end(PROGRAM).yes(), DISPLAY);
}

/// The program is short because each step shows the core library in every closure.
#[test]
#[ignore = "needs FUNCONS_CBS"]
fn a_program_is_stepped_by_the_rules_of_both_folders() {
    let command = ["step", "--json", "--spec", &official("Funcons-beta")];
    let report = by_specification(&command, "let x :: _ = [1 + 2]").yes();
    let report: Value = serde_json::from_str(&report).unwrap();
    assert_eq!(
        [&report["end"], &report["result"]],
        ["values", r#"{"x" |-> 3}"#]
    );

    let steps = report["steps"].as_array().unwrap();
    assert!(
        steps
            .iter()
            .any(|step| step["redex"] == "integer-add(1, 2)")
    );
    let printed = steps
        .iter()
        .filter_map(|step| step["entities"]["standard-out"].as_str());
    assert_eq!(Vec::from_iter(printed), [r#"("x", " = ", "3", "\n")"#]);
    let files = Vec::from_iter(
        steps
            .iter()
            .filter_map(|step| step["rule"]["file"].as_str()),
    );
    for name in ["Patterns.cbs", "OC-L-12-Core-Library.cbs"] {
        assert!(files.iter().any(|file| file.ends_with(name)), "{name}");
    }
}
