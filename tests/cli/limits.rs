//! What happens at each limit of `docs/limits.md`, and that long inputs stay within them.

use std::process::{Command, Stdio};

use pretty_assertions::assert_eq;

use crate::sandbox::{Outcome, Sandbox, funcons};

const HOARD: &str = "print_string \"so far\";;
    let rec hoard l = hoard (Array.make 100000 0 :: l) in hoard []";
/// One operation that takes far longer than any time-out here.
const HUGE_POWER: &str = "integer-power(7, 20000000)";

/// Runs `funcons` with this many megabytes of address space.
pub fn capped(sandbox: &Sandbox, megabytes: u32, arguments: &[&str]) -> Outcome {
    let mut command = Command::new("sh");
    let script = format!("ulimit -v {megabytes}000 && exec \"$@\"");
    command.args(["-c", &script, "sh", env!("CARGO_BIN_EXE_funcons")]);
    command.args(arguments);
    sandbox.run_other(command)
}

#[track_caller]
pub fn assert_stopped(outcome: Outcome, output: &str, cause: &str) {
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
    for command in [
        &["run", "-e", "read_line ()"][..],
        &["run", "-"],
        &["translate", "-"],
        &["check", "-"],
        &["tree", "-"],
    ] {
        let arguments = [command, &["--timeout", "0.2"]].concat();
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
fn a_test_that_runs_out_of_memory_fails_alone() {
    let config = |term| format!("general {{ funcon-term: {term}; }} tests {{ result-term: 1; }}");
    let hoard = "give(alloc-init(values, []), while-true(true,
        assign(given, cons([integer-sequence(1, 1000)], assigned given))))";
    let sandbox = Sandbox::new()
        .file("a.config", config(hoard))
        .file("b.config", config(hoard))
        .file(
            "c.config",
            config("sequential(effect integer-sequence(1, 99999), 1)"),
        );
    let report = sandbox
        .run(&["test", ".", "--max-memory", "50", "--timeout", "600"])
        .no();
    assert_eq!(report.matches("the limit is 50 MiB").count(), 2, "{report}");
    assert!(report.ends_with("1 passed, 2 failed\n"), "{report}");
}

#[test]
fn a_phrase_that_runs_out_of_memory_changes_nothing() {
    let script = "let r = ref [];;
        while true do r := Array.make 1000 0 :: !r done;;
        List.length !r + List.length (List.init 100000 succ);;";
    let session = Sandbox::new().run_with_input(&["repl", "--max-memory", "50"], script);
    assert_eq!(
        (session.status, &*session.stdout),
        (Some(0), "r = ref []\n- = 100000\n")
    );
    assert_eq!(session.stderr.matches("the limit is 50 MiB").count(), 1);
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

#[test]
fn runfct_and_the_repl_are_bounded_too() {
    let endless = ["runfct", "--funcon-term", "while-true(true, null)"];
    let outcome = funcons(&[&endless[..], &["--timeout", "0.2"]].concat());
    assert_stopped(outcome, "", "timed out after 0.2 s");

    let script = "while true do () done;;\n1 + 1;;\n";
    let session = Sandbox::new().run_with_input(&["repl", "--timeout", "3"], script);
    assert_eq!((session.status, &*session.stdout), (Some(0), "- = 2\n"));
    assert!(session.stderr.contains("timed out after 3 s"));
}

#[test]
fn one_value_has_a_limit() {
    for (language, program, cause) in [
        (
            "fct",
            "integer-power(10, integer-power(10, 12))",
            "67108864 bits",
        ),
        (
            "fct",
            "integer-sequence(1, 1000000000000)",
            "67108864 elements",
        ),
        (
            "ocaml",
            "Array.make max_int 0",
            "Invalid_argument \"Array.make\"",
        ),
        ("ocaml", "Array.make (1 lsl 40) 0", "67108864 elements"),
        (
            "ocaml",
            "String.make (1 lsl 40) 'a'",
            "268435456 characters",
        ),
    ] {
        assert_stopped(
            funcons(&["run", "--lang", language, "-e", program]),
            "",
            cause,
        );
    }
}

#[test]
fn a_source_has_a_limit() {
    let sandbox = Sandbox::new();
    let file = std::fs::File::create(sandbox.path("a.ml")).unwrap();
    file.set_len(65 << 20).unwrap();
    assert_stopped(sandbox.run(&["run", "a.ml"]), "", "larger than 64 MiB");
}

#[test]
fn a_closed_pipe_ends_a_command_quietly() {
    let endless = "while true do print_string \"unread\" done";
    for command in ["run", "trace"] {
        let sandbox = Sandbox::new();
        let mut child = sandbox.start(&[command, "-e", endless], Stdio::null());
        drop(child.stdout.take());
        assert_eq!(Outcome::of(child).yes(), "");
    }
}

/// Runs `command` on a file with this extension and text, in 4 GB of address space.
fn under_the_cap(command: &str, extension: &str, text: &str) -> Outcome {
    let name = format!("a.{extension}");
    capped(&Sandbox::new().file(&name, text), 4000, &[command, &name])
}

#[test]
#[ignore = "heavy"]
fn nesting_has_a_limit_in_every_language() {
    for extension in ["ml", "fct", "lama", "lam"] {
        let outcome = under_the_cap("run", extension, &"(".repeat(2_000_000));
        assert_stopped(outcome, "", "nested");
    }
}

#[test]
#[ignore = "heavy"]
fn recursion_has_a_limit_in_every_language() {
    for (extension, program, cause) in [
        ("ml", "let rec f x = 1 + f x in f 0", "Stack overflow"),
        (
            "lama",
            "fun f (x) { 1 + f (x) } f (0)",
            "recursion is too deep",
        ),
        (
            "lam",
            r"letrec f = \x. + 1 (f x) in f 0",
            "recursion is too deep",
        ),
    ] {
        assert_stopped(under_the_cap("run", extension, program), "", cause);
    }
}

/// `item(0)` to `item(count - 1)`, with `separator` between them.
fn series(count: usize, separator: &str, item: fn(usize) -> String) -> String {
    Vec::from_iter((0..count).map(item)).join(separator)
}

#[test]
#[ignore = "heavy"]
fn long_ocaml_is_not_deep() {
    let list = series(100_000, "; ", |n| n.to_string());
    let cases = series(10_000, " | ", |n| format!("{n} -> {}", n + 1));
    let values = series(10_000, "\n", |n| format!("let x{} = x{n} + 1", n + 1));
    let group = series(10_000, "\n", |n| format!("and f{} x = f{n} x + 1", n + 1));
    for (definitions, result, expected) in [
        (format!("let l = [{list}]"), "List.length l", "100000"),
        (
            format!("let f = function {cases} | _ -> 0"),
            "f 9999",
            "10000",
        ),
        (format!("let x0 = 0 {values}"), "x10000", "10000"),
        (format!("let rec f0 x = x {group}"), "f10000 0", "10000"),
    ] {
        let program = format!("{definitions};; print_int ({result})");
        assert_eq!(under_the_cap("run", "ml", &program).yes(), expected);
        assert_eq!(
            under_the_cap("check", "ml", &program).yes(),
            "no findings\n"
        );
        let term = under_the_cap("translate", "ml", &program).yes();
        assert_eq!(under_the_cap("run", "fct", &term).yes(), expected);
        let sandbox = Sandbox::new().file("a.ml", definitions);
        let matched = capped(&sandbox, 4000, &["match", "n", result, "--with", "a.ml"]);
        assert_eq!(matched.yes(), format!("n = {expected}\n"));
    }
}

#[test]
#[ignore = "heavy"]
fn long_lama_and_lambda_are_not_deep() {
    let list = series(100_000, ", ", |n| (10_000 + n).to_string());
    let cases = series(10_000, " | ", |n| format!("{n} -> {}", n + 1));
    let functions = series(10_000, "\n", |n| {
        format!("fun f{} () {{ f{n} () + 1 }}", n + 1)
    });
    let equations = series(10_000, " [] ", |n| format!(r"(\{n}. {}) n", n + 1));
    let lets = "let x = + x 1 in ".repeat(10_000);
    for (extension, program) in [
        (
            "lama",
            format!("case {{{list}}} of x : _ -> write (x) esac"),
        ),
        ("lama", format!("write (case 9999 of {cases} esac)")),
        (
            "lama",
            format!("fun f0 () {{ 0 }} {functions} write (f10000 ())"),
        ),
        ("lam", format!(r"(\n. {equations}) 9999")),
        ("lam", format!("let x = 0 in {lets} x")),
    ] {
        assert_eq!(under_the_cap("run", extension, &program).yes(), "10000\n");
    }
}
