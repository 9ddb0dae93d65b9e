//! A snapshot of each kind of diagnostic about funcon terms and their files.

use insta::assert_snapshot;

use crate::sandbox::{Sandbox, funcons};

fn diagnose(program: impl AsRef<[u8]>) -> String {
    Sandbox::new()
        .file("a.fct", program)
        .run(&["run", "a.fct"])
        .diagnostic()
}

#[test]
fn syntax_error() {
    assert_snapshot!(diagnose("print(\n\t\"é\", 1]"));
}

#[test]
fn unclosed_bracket() {
    assert_snapshot!(diagnose("sequential(\n  print(1),\n  print(2)\n"));
}

#[test]
fn empty_file() {
    assert_snapshot!(diagnose(""));
}

#[test]
fn pasted_character() {
    assert_snapshot!(diagnose("print(1,\u{a0}2)"));
}

#[test]
fn nesting_on_a_huge_line() {
    assert_snapshot!(diagnose("[".repeat(2_000_000)));
}

#[test]
fn unknown_funcon() {
    assert_snapshot!(diagnose("print(integer-ad(1, 2))"));
}

#[test]
fn argument_count() {
    assert_snapshot!(diagnose("print(not(true, false))"));
}

#[test]
fn stuck_term() {
    assert_snapshot!(diagnose(
        "print(\n  integer-add(1, [integer-sequence(1, 1000)]))"
    ));
}

#[test]
fn uncaught_failure() {
    assert_snapshot!(diagnose("sequential(null, fail)"));
}

#[test]
fn uncaught_exception() {
    assert_snapshot!(diagnose("sequential(null, throw \"oops\")"));
}

#[test]
fn unusable_files() {
    let sandbox = Sandbox::new()
        .file("binary.fct", b"\x7fELF\0")
        .file("folder/a.txt", "1");
    let paths = ["missing.fct", "binary.fct", "folder", "folder/a.txt"];
    assert_snapshot!(
        paths
            .map(|path| sandbox.run(&["run", path]).diagnostic())
            .concat()
    );
}

#[test]
fn unknown_name_to_describe() {
    assert_snapshot!(funcons(&["doc", "integer-ad"]).diagnostic());
}
