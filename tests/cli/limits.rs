//! What happens at each limit of `docs/limits.md`, and that long inputs stay within them.

use std::process::{Command, Stdio};

use pretty_assertions::assert_eq;

use crate::sandbox::{Outcome, Sandbox, funcons};

const HOARD: &str = "print_string \"so far\";;
    let rec hoard l = hoard (Array.make 100000 0 :: l) in hoard []";
/// One operation that takes far longer than any time-out here.
const HUGE_POWER: &str = "integer-power(7, 20000000)";

/// Runs `funcons` with this many megabytes of address space.
fn capped(sandbox: &Sandbox, megabytes: u32, arguments: &[&str]) -> Outcome {
    let mut command = Command::new("sh");
    let script = format!("ulimit -v {megabytes}000 && exec \"$@\"");
    command.args(["-c", &script, "sh", env!("CARGO_BIN_EXE_funcons")]);
    command.args(arguments);
    sandbox.run_other(command)
}

#[track_caller]
fn assert_stopped(outcome: Outcome, output: &str, cause: &str) {
    let Outcome {
        status,
        stdout,
        stderr,
    } = outcome;
    assert_eq!((status, &*stdout), (Some(2), output), "{stderr}");
    assert!(stderr.contains(cause) && stderr.len() < 1000, "{stderr}");
}

#[test]
fn a_time_out_ends_a_loop_in_each_command() {
    let endless = "while true do () done";
    for command in [["run", "-e", endless], ["match", "_", endless]] {
        let outcome = funcons(&[&command[..], &["--timeout", "0.2"]].concat());
        assert_stopped(outcome, "", "timed out after 0.2 s");
    }
    let traced = funcons(&["trace", "-e", endless, "--limit", "1", "--timeout", "0.2"]);
    assert_eq!(traced.status, Some(2));
    assert!(traced.stderr.contains("timed out after 0.2 s"));
}

#[test]
fn a_time_out_ends_one_huge_operation_and_keeps_the_output() {
    let program = format!("sequential(print \"so far\", print {HUGE_POWER})");
    let sandbox = Sandbox::new().file("a.fct", program);
    let outcome = sandbox.run(&["run", "a.fct", "--no-optimise", "--timeout", "2"]);
    assert_stopped(outcome, "so far", "timed out after 2 s");
}

#[test]
fn a_time_out_ends_a_blocked_read() {
    for program in [&["-"][..], &["-e", "read_line ()"]] {
        let arguments = [&["run", "--timeout", "0.2"], program].concat();
        let sandbox = Sandbox::new();
        let mut child = sandbox.start(&arguments, Stdio::piped());
        let _open = child.stdin.take();
        assert_stopped(Outcome::of(child), "", "timed out after 0.2 s");
    }
}

#[test]
fn a_time_out_ends_a_blocked_write() {
    let sandbox = Sandbox::new().file("a.ml", "while true do print_string \"unread\" done");
    let mut child = sandbox.start(&["run", "a.ml", "--timeout", "0.5"], Stdio::null());
    assert_eq!(child.wait().unwrap().code(), Some(2));
}

#[test]
fn a_test_that_cannot_be_interrupted_does_not_lose_the_report() {
    let config = |term| format!("general {{ funcon-term: {term}; }} tests {{ result-term: 1; }}");
    let sandbox = Sandbox::new()
        .file("a.config", config(HUGE_POWER))
        .file("b.config", config("1"));
    let report = sandbox.run(&["test", ".", "--timeout", "1"]).no();
    assert!(report.contains("timed out after 1 s"), "{report}");
    assert!(report.ends_with("1 passed, 1 failed\n"), "{report}");
}

#[test]
fn the_memory_limit_ends_a_run_and_keeps_the_output() {
    let sandbox = Sandbox::new().file("a.ml", HOARD);
    let outcome = sandbox.run(&["run", "a.ml", "--max-memory", "50"]);
    assert_stopped(outcome, "so far", "out of memory: the limit is 50 MiB");
}

#[test]
fn the_memory_limit_covers_small_values_and_translation() {
    let sandbox = Sandbox::new()
        .file("cells.ml", "let rec grow l = grow (0 :: l) in grow []")
        .file("long.ml", format!("[{}]", "1;".repeat(1_000_000)));
    for file in ["cells.ml", "long.ml"] {
        let outcome = sandbox.run(&["run", file, "--max-memory", "16M"]);
        assert_stopped(outcome, "", "the limit is 16 MiB");
    }
}

#[test]
fn memory_that_is_freed_does_not_count() {
    let churn = "for i = 1 to 100 do ignore (String.make 2000000 'a') done";
    let outcome = funcons(&[
        "run",
        "-e",
        churn,
        "--max-memory",
        "50M",
        "--timeout",
        "600",
    ]);
    assert_eq!(outcome.yes(), "- = ()\n");
}

#[test]
#[cfg(target_os = "linux")]
fn memory_that_the_system_refuses_is_a_diagnostic() {
    let sandbox = Sandbox::new()
        .file("heap.ml", HOARD)
        .file("stack.fct", "[".repeat(190_000));
    assert_stopped(
        capped(&sandbox, 100, &["run", "heap.ml"]),
        "so far",
        "out of memory",
    );
    assert_stopped(
        capped(&sandbox, 60, &["run", "stack.fct"]),
        "",
        "out of memory",
    );
}
