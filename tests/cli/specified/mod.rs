//! The commands on a language that `--spec` defines.

mod official;

use std::fs;

use pretty_assertions::assert_eq;

use crate::sandbox::Sandbox;

const CALC: &str = r#"Language "Calc"
Syntax
  E : exp ::= num | 'read' | 'yes' | exp '+' exp | exp '-' exp | 'half' exp | 'show' exp | 'keep' exp | '?'
Lexis
  N : num ::= ('0'-'9')+
Syntax SDF
/*
context-free syntax
``exp ::= exp '+' exp`` {left}
``exp ::= exp '-' exp`` {left}
*/
Semantics
  start[[ _:exp ]] : =>values
Rule
  start[[ N ]] = digits[[ N ]]
Rule
  start[[ 'read' ]] = read
Rule
  start[[ 'yes' ]] = true
Rule
  start[[ E1 '+' E2 ]] = integer-add(start[[ E1 ]], start[[ E2 ]])
Rule
  start[[ E1 '-' E2 ]] = integer-subtract(start[[ E1 ]], start[[ E2 ]])
Rule
  start[[ 'half' E ]] = halve(start[[ E ]])
Rule
  start[[ 'show' E ]] = print(start[[ E ]], "\n")
Rule
  start[[ 'keep' E ]] = effect allocate-initialised-variable(values, start[[ E ]])
Semantics
  digits[[ N:num ]] : =>integers = decimal-natural(\"N\")
Funcon
  halve(V:values) : =>values ~> integer-divide(V, 2)
"#;

fn calc() -> Sandbox {
    Sandbox::new().file("calc.cbs", CALC)
}

fn with_spec<'a>(command: &'a str, rest: &[&'a str]) -> Vec<&'a str> {
    [&[command, "--spec", "calc.cbs"], rest].concat()
}

#[test]
fn a_file_of_no_known_extension_is_in_the_loaded_language() {
    let sandbox =
        (calc().file("a.calc", "half 8 + 2").file("plain", "1 + 2")).file("b.ml", "1 + 2");
    assert_eq!(sandbox.run(&with_spec("run", &["a.calc"])).yes(), "5\n");
    assert_eq!(sandbox.run(&with_spec("run", &["plain"])).yes(), "3\n");
    assert_eq!(sandbox.run(&with_spec("run", &["b.ml"])).yes(), "");
    assert_eq!(
        sandbox
            .run(&with_spec("run", &["b.ml", "--lang", "spec"]))
            .yes(),
        "3\n"
    );
    let piped = sandbox.run_with_input(&with_spec("run", &["-", "--lang", "spec"]), "4 + 4");
    assert_eq!(piped.yes(), "8\n");
    assert!(
        sandbox
            .run(&["run", "a.calc"])
            .diagnostic()
            .contains("--spec PATH")
    );
    assert!(
        sandbox
            .run(&["run", "--lang", "spec", "a.calc"])
            .diagnostic()
            .contains("--spec PATH")
    );
}

#[test]
fn a_snippet_is_in_the_loaded_language_only_if_it_is_not_in_the_usual_one() {
    assert_eq!(
        calc().run(&with_spec("run", &["-e", "half 8"])).yes(),
        "4\n"
    );
    let both = calc().run(&with_spec("run", &["-e", "1 + 2"]));
    assert_eq!((both.status, &*both.stdout), (Some(0), "- = 3\n"));
    assert!(both.stderr.contains("`--lang spec`"), "{}", both.stderr);
}

#[test]
fn start_chooses_the_function_and_the_language() {
    let translated = calc().run(&with_spec("translate", &["--start", "digits", "-e", "12"]));
    assert_eq!(translated.yes(), "decimal-natural(\"12\")\n");
    let elsewhere = calc().run(&with_spec(
        "run",
        &["--start", "digits", "--lang", "fct", "-e", "1"],
    ));
    assert!(
        elsewhere
            .diagnostic()
            .contains("`--start` is only for a specified language")
    );
}

#[test]
fn a_translation_runs_like_its_source() {
    let term = calc()
        .run(&with_spec("translate", &["-e", "show half 8"]))
        .yes();
    let sandbox = calc().file("a.fct", term);
    assert_eq!(sandbox.run(&with_spec("run", &["a.fct"])).yes(), "4\n");
    let core = sandbox.run(&with_spec(
        "translate",
        &["--emit", "core", "-e", "show 1 + 2"],
    ));
    assert_eq!(core.yes(), "print(3, \"\\n\")\n");
}

#[test]
fn the_languages_funcons_hide_the_hand_written_ones() {
    let own = format!("{CALC} Funcon ocaml-light-to-string(_:values) : =>strings ~> \"mine\"");
    let sandbox = Sandbox::new()
        .file("calc.cbs", own)
        .file("a.fct", "ocaml-light-to-string(1)");
    assert_eq!(
        sandbox.run(&with_spec("run", &["a.fct"])).yes(),
        "\"mine\"\n"
    );
}

#[test]
fn the_parse_tree_has_a_line_for_each_phrase() {
    let tree = calc().run(&with_spec(
        "translate",
        &["--emit", "tree", "-e", "half 1 + ?"],
    ));
    assert_eq!(
        tree.yes(),
        "exp\n  'half'\n  exp\n    exp > num '1'\n    '+'\n    exp '?'\n"
    );
}

#[test]
fn both_engines_run_it_and_it_can_be_traced_stepped_and_explored() {
    let sandbox = calc().file("a.calc", "half 8 + 2");
    let output = |command, flags: &[&str]| {
        sandbox
            .run(&with_spec(command, &[&["a.calc"], flags].concat()))
            .yes()
    };
    assert_eq!(output("run", &["--engine", "rules"]), "5\n");
    assert!(output("trace", &[]).contains("1:10    │ │ decimal-natural(\"2\") → 2"));
    assert!(output("step", &[]).contains("redex: halve(10)\n  rule: calc.cbs:33\n"));
    assert!(output("explore", &[]).starts_with("result: 5\n1 outcome;"));
}

#[test]
fn read_takes_values_and_the_store_can_be_shown() {
    let run = |flags: &[&str], input| calc().run_with_input(&with_spec("run", flags), input).yes();
    assert_eq!(run(&["-e", "read + read"], "1 2"), "3\n");
    assert_eq!(
        run(&["-e", "show read", "--input", "lines"], "1 2"),
        "1 2\n"
    );
    assert_eq!(
        run(&["-e", "keep 7", "--store"], ""),
        "store: {atom(\"@1\") |-> 7}\n"
    );
}

#[test]
fn errors_show_the_program_and_the_specification() {
    let programs = ["1 + + 2", "1 + 2 - 3", "1 + ?", "1 + yes", "1 + half yes"];
    let errors = programs.map(|text| {
        calc()
            .file("a.calc", text)
            .run(&with_spec("run", &["a.calc"]))
            .diagnostic()
    });
    insta::assert_snapshot!(errors.join("\n"));
}

#[test]
fn a_mistake_in_the_language_is_a_warning_and_the_rest_runs() {
    let sandbox = Sandbox::new().file("calc.cbs", format!("{CALC}Rule start[[ E '*' E ]] = 1"));
    let outcome = sandbox.run(&with_spec("run", &["-e", "half 8"]));
    assert_eq!((outcome.status, &*outcome.stdout), (Some(0), "4\n"));
    assert!(
        outcome
            .stderr
            .starts_with("warning: this phrase does not parse as `exp`"),
        "{}",
        outcome.stderr
    );
}

#[test]
fn check_reports_on_the_language() {
    insta::assert_snapshot!(calc().run(&["check", "calc.cbs"]).no());
    let json: serde_json::Value =
        serde_json::from_str(&calc().run(&["check", "--json", "calc.cbs"]).no()).unwrap();
    let kinds = Vec::from_iter(
        json["findings"]
            .as_array()
            .unwrap()
            .iter()
            .map(|finding| &finding["kind"]),
    );
    assert_eq!(kinds, ["ambiguous-operators", "uncovered-production"]);
}

#[test]
fn test_runs_each_program_that_has_an_output() {
    let sandbox = calc()
        .file("t/echo.calc", "show read + read")
        .file("t/echo.input", "1 2\r\n")
        .file("t/echo.output", "3\r\n")
        .file("t/echo.py", "print(3)")
        .file("t/result.calc", "half 8")
        .file("t/result.output", "4\n")
        .file(
            "t/term.config",
            "general { funcon-term: halve(4); } tests { result-term: 2; }",
        )
        .file("t/untested.calc", "?");
    assert_eq!(
        sandbox.run(&with_spec("test", &["t"])).yes(),
        "3 passed, 0 failed\n"
    );
    assert_eq!(
        sandbox
            .run(&with_spec("test", &["t/result.calc", "--engine", "rules"]))
            .yes(),
        "1 passed, 0 failed\n"
    );
    assert!(
        sandbox
            .run(&with_spec("test", &["t/untested.calc"]))
            .diagnostic()
            .contains("has no .output")
    );
    assert_eq!(
        sandbox
            .run(&["test", "t", "--spec", "t/../calc.cbs", "--input", "lines"])
            .status,
        Some(1)
    );

    let sandbox = (sandbox
        .file("t/result.output", "5\n")
        .file("t/untested.output", ""))
    .file("t/echo.output", "3\nmore\n");
    insta::assert_snapshot!(sandbox.run(&with_spec("test", &["t"])).no());
    let onto_input = sandbox.run(&with_spec("test", &["t", "--junit", "t/echo.input"]));
    assert_eq!(
        (
            onto_input.status,
            fs::read(sandbox.path("t/echo.input")).unwrap()
        ),
        (Some(2), b"1 2\r\n".into())
    );
}
