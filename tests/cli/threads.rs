//! Threads: `--seed`, deadlock, and tests that need a search for their schedule.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;

use crate::sandbox::{Sandbox, funcons};

/// Two threads, each of which prints two numbers while it holds one lock.
const CRITICAL_SECTIONS: &str = r#"multithread scope({"m" |-> exclusive-lock-create},
  give(
    function closure sequential(
      exclusive-lock-sync-else-wait bound "m",
      print int-add(given, 1),
      print int-add(given, 2),
      exclusive-lock-release bound "m"),
    sequential(
      effect thread-activate thread-detached supply(given, 10),
      effect thread-activate thread-detached supply(given, 20))))"#;

fn expecting(setting: &str, output: &str) -> Sandbox {
    let config = format!(
        "general {{ funcon-term: {CRITICAL_SECTIONS}; {setting} }} tests {{ standard-out: {output}; }}"
    );
    Sandbox::new().file("a.config", config)
}

const MARKED: &str = r#"non-deterministic: "value-operations"; seed: 42;"#;

#[test]
fn a_seed_varies_the_schedule_and_repeats_it() {
    let sandbox = Sandbox::new().file("a.fct", CRITICAL_SECTIONS);
    assert_eq!(sandbox.run(&["run", "a.fct"]).yes(), "11122122");
    let mut outputs = BTreeSet::new();
    for seed in (0..24).map(|seed| seed.to_string()) {
        let output = sandbox.run(&["run", "a.fct", "--seed", &seed]).yes();
        if outputs.insert(output.clone()) {
            assert_eq!(
                sandbox.run(&["run", "a.fct", "--seed", &seed]).yes(),
                output
            );
            let trace = ["trace", "a.fct", "--html", "a.html", "--seed", &seed];
            assert_eq!(sandbox.run(&trace).yes(), output);
        }
    }
    assert_eq!(Vec::from_iter(outputs), ["11122122", "21221112"]);
}

#[test]
fn deadlock_gives_failed_and_a_warning() {
    let term = "multithread give(current-thread,
        thread-join thread-activate thread-joinable thunk closure thread-suspend current-thread)";
    for command in [&["run"][..], &["run", "--seed", "3"], &["trace"]] {
        let outcome = funcons(&[command, &["--lang", "fct", "-e", term]].concat());
        assert_eq!(outcome.status, Some(0));
        assert_eq!(outcome.stdout.lines().last(), Some("failed"));
        assert_eq!(
            outcome.stderr,
            "warning: deadlock: 2 threads are suspended and none is active, so `multithread` gives `failed`\n"
        );
    }
    let failing = funcons(&["run", "--lang", "fct", "-e", "multithread fail"]);
    assert_eq!(failing.yes(), "failed\n");
}

#[test]
fn a_permitted_schedule_is_searched_for_and_its_seed_reported() {
    let sandbox = expecting(MARKED, "[21, 22, 11, 12]").file("b.fct", CRITICAL_SECTIONS);
    let report = sandbox.run(&["test", "a.config"]).yes();
    let seed = report
        .strip_prefix("PASSED a.config: searched for a schedule, and found one with seed ")
        .and_then(|rest| rest.strip_suffix("\n1 passed, 0 failed\n"));
    let arguments = ["run", "b.fct", "--seed", seed.expect(&report)];
    assert_eq!(sandbox.run(&arguments).yes(), "21221112");
}

#[test]
fn only_a_marked_test_is_searched() {
    let report = expecting("", "[21, 22, 11, 12]").run(&["test", "."]).no();
    assert!(!report.contains("searched"), "{report}");
}

#[test]
fn interleaved_critical_sections_fail() {
    let sandbox = expecting(MARKED, "[11, 21, 12, 22]");
    let report = sandbox.run(&["test", "--timeout", "600", "a.config"]).no();
    let heading = "FAILED a.config: searched 5000 schedules, and none passes\n";
    assert!(report.starts_with(heading), "{report}");
    assert!(report.ends_with("0 passed, 1 failed\n"), "{report}");
}
