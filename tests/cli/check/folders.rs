//! `funcons check` on several files and folders of both kinds.

use pretty_assertions::assert_eq;
use serde_json::Value;

use crate::sandbox::Sandbox;

fn sandbox() -> Sandbox {
    Sandbox::new()
        .file("work/a.ml", "let f = function [] -> 0")
        .file("work/deep/B.ML", "let g = function _ -> 0 | 1 -> 1")
        .file("work/fine.ml", "let x = 1")
        .file("work/rules.cbs", "Alias mine = nothing-at-all")
        .file("work/notes.txt", "not a program")
}

/// The file and kind of each finding.
fn findings(json: &str) -> Vec<String> {
    let report: Value = serde_json::from_str(json).unwrap();
    let findings = report["findings"].as_array().unwrap().iter();
    let member = |finding: &Value, name: &str| finding[name].as_str().unwrap().to_owned();
    findings
        .map(|finding| member(finding, "file") + " " + &member(finding, "kind"))
        .collect()
}

#[test]
fn folders_are_searched_for_both_kinds_and_each_file_counts_once() {
    let sandbox = sandbox();
    let all = [
        "work/a.ml non-exhaustive",
        "work/deep/B.ML unused-case",
        "work/rules.cbs unknown-name",
    ];
    for (arguments, expected) in [
        ("work", &all[..]),
        ("work/a.ml work/rules.cbs work/deep work/a.ml", &all),
        ("work/deep", &all[1..2]),
        ("work --lang ocaml", &all[..2]),
    ] {
        let command = Vec::from_iter(["check", "--json"].into_iter().chain(arguments.split(' ')));
        assert_eq!(
            findings(&sandbox.run(&command).no()),
            expected,
            "{arguments}"
        );
    }
}

#[test]
fn a_file_that_cannot_be_checked_hides_no_other_and_is_no_success() {
    let sandbox = sandbox()
        .file("work/broken.ml", "let (")
        .file("empty/a.txt", "");
    let outcome = sandbox.run(&["check", "work"]);
    assert_eq!(outcome.status, Some(2));
    assert!(
        outcome.stderr.contains("work/broken.ml:1:6"),
        "{}",
        outcome.stderr
    );
    assert!(
        outcome
            .stdout
            .ends_with("3 findings; 1 file could not be checked\n")
    );
    assert_eq!(
        findings(&sandbox.run(&["check", "--json", "work"]).stdout).len(),
        3
    );
    let outcome = sandbox.run(&["check", "missing.ml", "work"]);
    assert!(
        outcome
            .stdout
            .ends_with("3 findings; 2 files could not be checked\n")
    );
    let message = sandbox.run(&["check", "empty"]).diagnostic();
    assert_eq!(
        message,
        "error: there are no .ml or .cbs files in `empty`\n"
    );
}
