//! The conventions that all commands share.

use pretty_assertions::assert_eq;

use crate::sandbox::{Sandbox, funcons};

#[test]
fn flags_may_stand_anywhere_and_values_may_start_with_a_hyphen() {
    let answer = "{\"matched\": true, \"bindings\": {\"x\": \"-1\"}}\n";
    for position in 0..=3 {
        let mut arguments = vec!["match", "-1 as x", "-1"];
        arguments.splice(position..position, ["--timeout", "600", "--json"]);
        assert_eq!(funcons(&arguments).yes(), answer, "{arguments:?}");
    }
}

#[test]
fn every_command_for_programs_takes_a_language() {
    let sandbox = Sandbox::new().file("a.lam", "let f = function true -> 1 | false -> 0");
    for command in ["run", "trace", "translate", "check", "tree"] {
        sandbox.run(&[command, "a.lam"]).diagnostic();
        sandbox.run(&[command, "a.lam", "--lang", "ocaml"]).yes();
    }
}

#[test]
fn a_hyphen_is_standard_input_once() {
    let run = |arguments: &[&str]| Sandbox::new().run_with_input(arguments, "7");
    assert_eq!(run(&["match", "x", "-"]).yes(), "x = 7\n");
    assert_eq!(
        run(&["runfct", "--no-optimise", "-"]).yes(),
        "Result:\n7\n\n"
    );
    assert!(
        run(&["match", "-", "-"])
            .diagnostic()
            .contains("read only once")
    );
    assert!(
        run(&["trace", "-", "--html", "-"])
            .diagnostic()
            .contains("name a file")
    );
}

#[test]
fn a_file_for_another_command_is_pointed_there() {
    for (file, advice) in [("a.config", "`funcons test`"), ("a.cbs", "`--spec`")] {
        let said = Sandbox::new()
            .file(file, "")
            .run(&["run", file])
            .diagnostic();
        assert!(said.contains(advice), "{said}");
    }
}

const ECHO: &str = r#"print_endline (String.concat "|" (Array.to_list Sys.argv))"#;

#[test]
fn the_words_after_two_hyphens_are_the_arguments_of_the_program() {
    let sandbox = Sandbox::new().file("p.ml", ECHO).file("-p.ml", ECHO);
    let term = sandbox.run(&["translate", "p.ml"]).yes();
    let sandbox = sandbox.file("p.fct", term);
    for (command, expected) in [
        ("run p.ml", "p.ml"),
        ("run p.ml -- a --help -- é.ml", "p.ml|a|--help|--|é.ml"),
        ("--timeout 600 run ./p.ml -- run", "./p.ml|run"),
        ("run p.fct -- a", "p.fct|a"),
        ("run -- -p.ml", "-p.ml"),
        ("run -- p.ml a", "p.ml|a"),
        ("run -- -p.ml -- a", "-p.ml|a"),
        ("trace p.ml --html page.html -- a", "p.ml|a"),
    ] {
        let output = sandbox.run(&Vec::from_iter(command.split(' '))).yes();
        assert_eq!(output, format!("{expected}\n"), "{command}");
    }
}

#[test]
fn a_program_without_a_file_is_called_funcons() {
    let expected = "- = [|\"funcons\"; \"\"; \"a b\"|]\n";
    assert_eq!(
        funcons(&["run", "-e", "Sys.argv", "--", "", "a b"]).yes(),
        expected
    );
    let repl = Sandbox::new().run_with_input(&["repl", "--", "", "a b"], "Sys.argv;;");
    assert_eq!(repl.yes(), expected);
}
