//! `funcons run` on funcon terms.

use std::io::Read;
use std::process::Stdio;

use pretty_assertions::assert_eq;

use crate::sandbox::{Outcome, Sandbox, funcons};

#[test]
fn output_comes_first_and_the_result_on_its_own_line() {
    for (term, expected) in [
        (r#"print("é", 1, ["a"], 'c', "\n")"#, "é1[\"a\"]'c'\n"),
        (r#"sequential(print "a", "b")"#, "a\n\"b\"\n"),
        (r#"sequential(print "a\n", 1)"#, "a\n1\n"),
        ("null-value", ""),
        ("-1", "-1\n"),
        ("(1, 2)", "(1, 2)\n"),
        ("( )", "( )\n"),
    ] {
        let arguments = ["run", "--lang", "fct", "-e", term, "--no-optimise"];
        assert_eq!(funcons(&arguments).yes(), expected, "{term}");
        assert_eq!(funcons(&arguments[..5]).yes(), expected, "{term}");
    }
}

#[test]
fn each_line_of_input_is_a_value() {
    let sandbox = Sandbox::new().file("a.fct", r#"[read, read, read, else(read, "end")]"#);
    let outcome = sandbox.run_with_input(&["run", "a.fct"], "12\r\nsome words\n[true]");
    assert_eq!(outcome.yes(), "[12, \"some words\", [true], \"end\"]\n");
}

#[test]
fn the_program_may_come_from_standard_input() {
    let outcome =
        Sandbox::new().run_with_input(&["run", "--lang", "fct", "-"], "integer-add(1, 2)");
    assert_eq!(outcome.yes(), "3\n");
}

#[test]
fn files_are_taken_as_people_save_them() {
    let sandbox = Sandbox::new().file("café 1.FCT", "\u{feff}#!/usr/bin/env funcons\r\n\tprint 1");
    assert_eq!(sandbox.run(&["run", "café 1.FCT"]).yes(), "1");
}

#[test]
fn output_before_an_error_is_kept() {
    let outcome = funcons(&["run", "--lang", "fct", "-e", "sequential(print 1, fail)"]);
    assert_eq!((outcome.status, &*outcome.stdout), (Some(2), "1"));
}

#[test]
fn output_reaches_a_pipe_while_the_program_computes() {
    let sandbox = Sandbox::new().file("a.fct", "sequential(print 7, while-true(true, null))");
    let mut child = sandbox.start(&["run", "a.fct"], Stdio::null());
    let mut first = [0];
    let read = child.stdout.take().unwrap().read_exact(&mut first);
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!((read.ok(), &first), (Some(()), b"7"));
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let sandbox = Sandbox::new().file("a.fct", "while-true(true, print 1)");
    let mut child = sandbox.start(&["run", "a.fct"], Stdio::null());
    drop(child.stdout.take());
    assert_eq!(Outcome::of(child).yes(), "");
}
