//! Diagnostics that name the likely cause, and how every diagnostic sits on the terminal.

use std::process::Command;

use insta::assert_snapshot;
use pretty_assertions::assert_eq;

use crate::sandbox::{Sandbox, funcons};

#[test]
fn the_common_slips_are_named() {
    let snippets = [
        "let x = 1\nprint_int x",
        "let x = 1\nprint_int 2",
        "let twice x = 2 * x\nprint_int (twice 2)",
        "# let x = 1;;",
        "utop # x + 1;;",
        "integer-add(1, 2)",
    ];
    let diagnostics = snippets.map(|snippet| funcons(&["run", "-e", snippet]).diagnostic());
    assert_snapshot!(diagnostics.join("\n"));
    for arguments in [
        &["-e", "total-cost(1, 2)"][..],
        &["--lang", "ocaml", "-e", "integer-add(1, 2)"],
    ] {
        assert!(
            !funcons(&[&["run"], arguments].concat())
                .diagnostic()
                .contains("--lang")
        );
    }
}

#[cfg(unix)]
#[test]
fn control_characters_in_file_names_are_escaped() {
    let name = "a\u{1b}[2J\n";
    let file = |extension| format!("{name}.{extension}");
    let sandbox = Sandbox::new()
        .file(&file("ml"), "x")
        .file(&file("config"), "")
        .file(&file("txt"), "");
    for arguments in [
        &["run", &file("ml")][..],
        &["run", &file("txt")],
        &["run", &file("fct")],
        &["test", "."],
        &["check", "."],
        &["trace", "-e", "1", "--html", &file("lam")],
    ] {
        let outcome = sandbox.run(arguments);
        let text = outcome.stdout + &outcome.stderr;
        assert!(
            text.contains(r"a\u{1b}[2J\n.") && !text.contains('\u{1b}'),
            "{text}"
        );
    }
}

#[test]
fn a_diagnostic_starts_on_a_fresh_line() {
    let merged = |snippet: &str| {
        let mut shell = Command::new("sh");
        shell.args([
            "-c",
            r#""$0" run --no-warnings --timeout 1 -e "$1" 2>&1"#,
            env!("CARGO_BIN_EXE_funcons"),
            snippet,
        ]);
        Sandbox::new().run_other(shell).stdout
    };
    for (snippet, start) in [
        ("print_int 1; 1 + true", "1\nerror:"),
        ("print_int 1; raise Exit", "1\nException:"),
        ("print_int 1; while true do () done", "1\nerror:"),
        ("print_int 1; prerr_newline (); raise Exit", "1\nException:"),
    ] {
        assert!(merged(snippet).starts_with(start), "{snippet}");
    }
    let apart = funcons(&["run", "--no-warnings", "-e", "print_int 1; 1 + true"]);
    assert!(apart.stdout == "1" && apart.stderr.starts_with("error:"));
    assert!(
        funcons(&["run", "--no-warnings", "-e", "prerr_int 1; 1 + true"])
            .stderr
            .starts_with("1\nerror:")
    );
}

#[test]
fn text_beyond_ascii_is_readable_in_terms_and_reads_back() {
    let sandbox = Sandbox::new().file(
        "p.ml",
        r#"print_string "café"; print_int (String.length "é\233")"#,
    );
    let term = sandbox.run(&["translate", "p.ml"]).yes();
    assert!(
        term.contains(r#"utf8#"café""#) && term.contains(r#"utf8#"é\233""#),
        "{term}"
    );
    assert!(
        sandbox
            .run(&["trace", "p.ml"])
            .yes()
            .contains(r#"print_string "café" → ()"#)
    );
    assert_eq!(
        sandbox.file("p.fct", term).run(&["run", "p.fct"]).yes(),
        "café3"
    );
}
