//! Compares `check` with `ocamlc` on random matches. `FUNCONS_COUNT` is their number.

use std::collections::BTreeSet;
use std::process::Command;

use super::random::{DECLARATIONS, Sample, sample};
use crate::parallel::check_all;
use crate::sandbox::Sandbox;

const BATCH: u64 = 500;
const KINDS: [(&str, &str); 3] = [
    ("Warning 8 ", "non-exhaustive"),
    ("Warning 11 ", "unused-case"),
    ("Warning 12 ", "unused-alternative"),
];

/// A line, a column and a kind.
type Report = (usize, usize, String);

#[test]
#[ignore = "needs ocaml"]
fn findings_are_those_of_ocamlc_and_examples_fail_to_match() {
    let count = std::env::var("FUNCONS_COUNT").map_or(2000, |text| text.parse().unwrap());
    let batches = Vec::from_iter((0..count).step_by(BATCH as usize));
    check_all(&batches, |&first| {
        compare(&Vec::from_iter((first..first + BATCH).map(sample)))
    });
}

fn compare(samples: &[Sample]) -> Vec<String> {
    let definitions = samples.iter().enumerate();
    let definitions = definitions.map(|(n, each)| format!("let f{} = {}\n", n + 2, each.function));
    let program = DECLARATIONS.to_owned() + &String::from_iter(definitions);
    let sandbox = Sandbox::new().file("batch.ml", &program);
    let json = sandbox.run(&["check", "--json", "batch.ml"]).no();
    let json: serde_json::Value = serde_json::from_str(&json).unwrap();

    let (mut ours, mut trials) = (BTreeSet::new(), Vec::new());
    for finding in json["findings"].as_array().unwrap() {
        let [line, column] = ["line", "column"].map(|key| finding[key].as_u64().unwrap() as usize);
        ours.insert((line, column, finding["kind"].as_str().unwrap().to_owned()));
        if let Some(example) = finding["example"].as_str() {
            assert!(finding["guarded"].is_null() || samples[line - 2].has_guards);
            // Every guard is false, so even an example that a guarded case admits must fail.
            let (function, value) = (&samples[line - 2].function, fill_holes(example));
            trials.push(format!(
                "let f = {function}\nlet () = try ignore (f ({value})); \
                 print_endline {{x|{function} matches {value}|x}} with Match_failure _ -> ()\n"
            ));
        }
    }
    let theirs = warnings(&sandbox);
    for (_, kind) in KINDS {
        let seen = theirs.iter().filter(|report| report.2 == kind).count();
        assert!(seen > samples.len() / 10, "only {seen} of {kind}");
    }
    let differences = ours.symmetric_difference(&theirs).map(|report| {
        let who = if ours.contains(report) {
            "check"
        } else {
            "ocamlc"
        };
        format!(
            "only {who} gives {report:?} in\n{}",
            program.lines().nth(report.0 - 1).unwrap()
        )
    });
    let mut complaints = Vec::from_iter(differences);

    let uncompiled = run_trials(&trials, &mut complaints);
    println!(
        "{} findings, {} examples, {uncompiled} not compiled",
        ours.len(),
        trials.len()
    );
    assert!(uncompiled <= trials.len() / 100);
    complaints
}

/// Gives the number of trials that cannot run because they crash OCaml 4.13's match compiler.
fn run_trials(trials: &[String], complaints: &mut Vec<String>) -> usize {
    let mut ocaml = Command::new("ocaml");
    ocaml.args(["-w", "-a", "trials.ml"]);
    let program = DECLARATIONS.to_owned() + &trials.concat();
    let run = Sandbox::new().file("trials.ml", program).run_other(ocaml);
    if run.stderr.contains("Fatal error: Matching.comp_exit") {
        return match trials.split_at(trials.len() / 2) {
            ([], _) => 1,
            (left, right) => run_trials(left, complaints) + run_trials(right, complaints),
        };
    }
    if run.status != Some(0) || !run.stdout.is_empty() {
        complaints.push(run.stdout + &run.stderr);
    }
    0
}

/// A hole is left only where the type is a variable, which `()` suits.
fn fill_holes(example: &str) -> String {
    let holes = example.replace("Not_found", "Not-found").replace('_', "()");
    holes
        .replace("Not-found", "Not_found")
        .replace("'()'", "'_'")
}

fn warnings(sandbox: &Sandbox) -> BTreeSet<Report> {
    let mut ocamlc = Command::new("ocamlc");
    ocamlc.args([
        "-w",
        "-a+8+11+12",
        "-error-style",
        "short",
        "-i",
        "batch.ml",
    ]);
    let outcome = sandbox.run_other(ocamlc);
    assert_eq!(outcome.status, Some(0), "{}", outcome.stderr);
    let reports = outcome.stderr.split("File \"batch.ml\", line ").skip(1);
    let reports = reports.map(|text| {
        let mut numbers = text
            .split([',', ' ', '-'])
            .filter_map(|word| word.parse::<usize>().ok());
        let (line, offset) = (numbers.next().unwrap(), numbers.next().unwrap());
        let (_, kind) = KINDS
            .iter()
            .find(|(warning, _)| text.contains(warning))
            .unwrap();
        (line, offset + 1, kind.to_string())
    });
    reports.collect()
}
