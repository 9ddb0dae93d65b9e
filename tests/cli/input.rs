//! `--input`: what the funcon `read` takes.

use std::io::{Read, Write};
use std::process::Stdio;

use pretty_assertions::assert_eq;

use crate::sandbox::{Outcome, Sandbox};

const RULES: &str = "
Entity _ --standard-in?(_:values*)-> _
Funcon read : =>values
Rule read --standard-in?(V:values)-> V
";

fn sandbox() -> Sandbox {
    Sandbox::new()
        .file("read.cbs", RULES)
        .file("two.fct", "tuple(read, read)")
}

#[test]
fn each_unit_is_read_on_both_engines() {
    let sandbox = sandbox();
    for engine in [&[][..], &["--engine", "rules", "--spec", "read.cbs"]] {
        for (flag, expected) in [
            (&[][..], "tuple(\"1 [2, 3]\", 4)\n"),
            (&["--input", "values"], "tuple(1, [2, 3])\n"),
            (&["--input", "lines"], "tuple(\"1 [2, 3]\", \"4\")\n"),
            (&["--input", "characters"], "tuple('1', ' ')\n"),
        ] {
            let arguments = [&["run", "two.fct"], engine, flag].concat();
            let outcome = sandbox.run_with_input(&arguments, "1 [2, 3]\r\n4\n");
            assert_eq!(outcome.yes(), expected, "{arguments:?}");
        }
    }
}

#[test]
fn the_other_commands_take_the_flag() {
    for command in [
        &["trace"][..],
        &["step", "--spec", "read.cbs"],
        &["explore", "--spec", "read.cbs"],
    ] {
        let arguments = [command, &["two.fct", "--input", "values"]].concat();
        let output = sandbox().run_with_input(&arguments, "1 2").yes();
        assert!(output.contains("tuple(1, 2)"), "{output}");
    }
}

#[test]
fn a_prompt_is_shown_and_an_open_pipe_is_not_read_to_its_end() {
    let sandbox = Sandbox::new().file("ask.fct", "sequential(print \"?\", read)");
    let arguments = ["run", "ask.fct", "--input", "values", "--timeout", "60"];
    let mut child = sandbox.start(&arguments, Stdio::piped());
    let mut stdin = child.stdin.take().unwrap();
    let stdout = child.stdout.as_mut().unwrap();
    stdout.read_exact(&mut [0]).unwrap();
    stdin.write_all(b"[1, 2] ").unwrap();
    assert_eq!(Outcome::of(child).yes(), "\n[1, 2]\n");
}
