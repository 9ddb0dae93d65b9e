//! Threads: `--seed`, deadlock, and tests that need a search for their schedule.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;

use crate::sandbox::{Sandbox, funcons};

/// One thread doubles a balance of 100 and another takes 30 from it, each while it holds the till.
const ACCOUNT: &str = r#"multithread scope(
  {"balance" |-> alloc-init(integers, 100), "till" |-> exclusive-lock-create},
  give(
    thread-activate thread-joinable thunk closure sequential(
      exclusive-lock-sync-else-wait bound "till",
      assign(bound "balance", integer-multiply(assigned bound "balance", 2)),
      exclusive-lock-release bound "till"),
    sequential(
      exclusive-lock-sync-else-wait bound "till",
      assign(bound "balance", integer-subtract(assigned bound "balance", 30)),
      exclusive-lock-release bound "till",
      thread-join given,
      print assigned bound "balance")))"#;

fn expecting(term: &str, setting: &str, balance: u32) -> Sandbox {
    let config = format!(
        "general {{ funcon-term: {term}; {setting} }} tests {{ standard-out: [{balance}]; }}"
    );
    Sandbox::new().file("a.config", config)
}

const MARKED: &str = r#"non-deterministic: "value-operations"; seed: 7;"#;

#[test]
fn a_seed_varies_the_schedule_and_repeats_it() {
    let sandbox = Sandbox::new().file("a.fct", ACCOUNT);
    assert_eq!(sandbox.run(&["run", "a.fct"]).yes(), "140");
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
    assert_eq!(Vec::from_iter(outputs), ["140", "170"]);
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
    let sandbox = expecting(ACCOUNT, MARKED, 170).file("b.fct", ACCOUNT);
    let report = sandbox.run(&["test", "a.config"]).yes();
    let seed = report
        .strip_prefix("PASSED a.config: searched for a schedule, and found one with seed ")
        .and_then(|rest| rest.strip_suffix("\n1 passed, 0 failed\n"));
    let arguments = ["run", "b.fct", "--seed", seed.expect(&report)];
    assert_eq!(sandbox.run(&arguments).yes(), "170");
}

#[test]
fn only_a_marked_test_is_searched() {
    let report = expecting(ACCOUNT, "", 170).run(&["test", "."]).no();
    assert!(!report.contains("searched"), "{report}");
}

#[test]
fn an_update_is_lost_only_without_the_lock() {
    let lines = ACCOUNT.lines();
    let unlocked = String::from_iter(lines.filter(|line| !line.contains("-sync-")))
        .replace("exclusive-lock-release", "effect");
    expecting(&unlocked, MARKED, 70)
        .run(&["test", "a.config"])
        .yes();
    let sandbox = expecting(ACCOUNT, MARKED, 70);
    let report = sandbox.run(&["test", "--timeout", "600", "a.config"]).no();
    let heading = "FAILED a.config: searched 5000 schedules, and none passes\n";
    assert!(report.starts_with(heading), "{report}");
    assert!(report.ends_with("0 passed, 1 failed\n"), "{report}");
}
