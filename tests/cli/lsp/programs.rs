//! Programs: in a specified language, in OCaml, and in the other built-in languages.

use pretty_assertions::assert_eq;
use serde_json::Value;

use super::editor::{Editor, text};
use super::findings::{checked, served};
use super::sums;
use crate::sandbox::Sandbox;

const PROGRAM: &str = "sums/a.sums";
const RULES: &str = "sums/rules.cbs";

/// The phrase that a hover is about, and its first line of code.
fn hovered(editor: &mut Editor, file: &str, marked: &str) -> String {
    let hover = editor.ask("hover", file, marked);
    let code = text(&hover["contents"]["value"]).lines().nth(1);
    code.map_or(String::new(), |code| {
        format!("{} → {code}", editor.shown(file, &hover["range"]))
    })
}

#[test]
fn a_phrase_has_its_term_and_leads_to_its_rule() {
    let sandbox = sums();
    let mut editor = Editor::of(&sandbox);
    assert_eq!(
        editor.open(PROGRAM).hover(PROGRAM, "1 §+"),
        "```fct\ninteger-add(decimal-natural(\"1\"), decimal-natural(\"2\"))\n```\n\n\
         By the rule at `rules.cbs:4`\n\n\
         ```cbs\nRule start[[ E1 '+' E2 ]] =\n  integer-add(start[[ E1 ]], start[[ E2 ]])\n```"
    );
    assert_eq!(
        hovered(&mut editor, PROGRAM, "3§0"),
        "1 30 → decimal-natural(\"30\")"
    );
    assert_eq!(
        editor.locations("definition", PROGRAM, "§»"),
        ["rules.cbs:6 Rule start[[ '«' E '»' ]] = twice(start[[ E ]])"]
    );
}

#[test]
fn a_syntax_error_leaves_the_other_phrases_their_terms() {
    let sandbox = sums();
    let mut editor = Editor::of(&sandbox);
    assert_eq!(editor.open(PROGRAM).findings(PROGRAM), [""; 0]);
    assert_eq!(
        editor.replace(PROGRAM, "2»", "\n»").findings(PROGRAM),
        ["2 »"]
    );
    assert_eq!(
        hovered(&mut editor, PROGRAM, "§1"),
        "1 1 → decimal-natural(\"1\")"
    );
    assert_eq!(
        hovered(&mut editor, PROGRAM, "§30"),
        "2 30 → decimal-natural(\"30\")"
    );
    assert_eq!(hovered(&mut editor, PROGRAM, "§«"), "");

    // No cut saves the last phrase, which is as it was.
    editor.replace(PROGRAM, "+ \n»", "+ 2»").findings(PROGRAM);
    editor.replace(PROGRAM, "»", "» ? ? ? ? ? ? ? ?");
    assert_eq!(
        hovered(&mut editor, PROGRAM, "§30"),
        "1 30 → decimal-natural(\"30\")"
    );
}

#[test]
fn a_program_that_was_never_whole_has_terms() {
    let sandbox = sums();
    let mut editor = Editor::of(&sandbox);
    editor.open_as(PROGRAM, "", "é + «5» + + 67 +");
    assert_eq!(editor.findings(PROGRAM), ["1 é"]);
    for (place, expected) in [
        ("§«", "1 «5» → twice(decimal-natural(\"5\"))"),
        ("67§", "1 67 → decimal-natural(\"67\")"),
        ("§é", ""),
    ] {
        assert_eq!(hovered(&mut editor, PROGRAM, place), expected);
    }
}

#[test]
fn editing_the_specification_checks_its_programs_again() {
    let sandbox = sums();
    let mut editor = Editor::of(&sandbox);
    editor
        .open(PROGRAM)
        .open(RULES)
        .replace(RULES, "decimal-natural", "binary-natural");
    assert_eq!(
        hovered(&mut editor, PROGRAM, "§1"),
        "1 1 → binary-natural(\"1\")"
    );
    editor.replace(RULES, "Rule start[[ '«'", "// ");
    assert_eq!(editor.findings(PROGRAM), ["1 «1 + 2»"]);
    let related = editor.diagnostics(PROGRAM)[0]["relatedInformation"][0].take();
    assert_eq!(editor.location(&related["location"]), "rules.cbs:2 start");
    assert_eq!(editor.close(RULES).findings(PROGRAM), [""; 0]);
}

#[test]
fn a_huge_or_deep_phrase_has_a_short_hover() {
    let sandbox = sums();
    let mut editor = Editor::of(&sandbox);
    editor.open_as(PROGRAM, "", &format!("{}1 + 22", "«1»+".repeat(5_000)));
    let hover = editor.hover(PROGRAM, "1 §+");
    assert_eq!(
        hovered(&mut editor, PROGRAM, "§22"),
        "1 22 → decimal-natural(\"22\")"
    );
    assert!(
        hover.len() < 10_000 && hover.contains("rules.cbs:4"),
        "{hover}"
    );
}

fn project() -> Sandbox {
    Sandbox::new()
        .file("stack.mli", "type 'a t\nval empty : 'a t\nval push : 'a -> 'a t -> 'a t")
        .file("stack.ml", "type 'a t = 'a list\nlet empty = []\nlet push x s = x :: s")
        .file("main.ml", "let s = (* é🎉 *) Stack.push 1 Stack.empty\nlet first = function\n  x :: _ -> x + true\nlet last = function [y] -> y")
}

#[test]
fn ocaml_has_the_findings_of_check_across_its_files() {
    let sandbox = project();
    let mut editor = Editor::of(&sandbox);
    let outcome = sandbox.run(&["check", "--json", "."]);
    assert_eq!(
        served(editor.open("main.ml"), "main.ml"),
        checked(&outcome, "main.ml")
    );
    let found = editor.diagnostics("main.ml");
    assert_eq!(
        Vec::from_iter(found.iter().map(|it| &it["severity"])),
        [2, 1, 2]
    );
    assert!(text(&found[2]["message"]).contains("missing value"));

    editor
        .open("stack.mli")
        .replace("stack.mli", "'a -> 'a t", "string -> 'a t");
    assert_eq!(editor.findings("main.ml")[0], "1 1 type-error");
    assert_eq!(editor.findings("stack.mli").len(), 1);
    editor
        .open("stack.ml")
        .replace("stack.mli", "val empty", "val");
    let message = editor.diagnostics("stack.ml")[0]["message"].take();
    assert!(
        text(&message).starts_with("in `stack.mli`: expected"),
        "{message}"
    );
    editor
        .close("stack.mli")
        .replace("main.ml", "Stack.empty", "Stack.emty");
    assert!(
        text(&editor.diagnostics("main.ml")[0]["message"])
            .ends_with("help: did you mean `Stack.empty`?")
    );
    assert_eq!(
        editor
            .open_as("lone.mli", "", "val a : int\nval b ->")
            .findings("lone.mli"),
        ["2 ->"]
    );
}

#[test]
fn ocaml_has_types_despite_its_errors() {
    let sandbox = project();
    let mut editor = Editor::of(&sandbox);
    editor.open("main.ml").open("stack.mli");
    assert_eq!(
        hovered(&mut editor, "stack.mli", "§empty"),
        "2 empty → empty : 'a t"
    );
    for broken in ["", "let broken = (1 +\n"] {
        editor.replace("main.ml", "let first", &format!("{broken}let first"));
        for (place, expected) in [
            ("let §s", "s → s : int Stack.t"),
            (
                "Stack.§push",
                "Stack.push → Stack.push : int -> int Stack.t -> int Stack.t",
            ),
            ("x §:: _", "x :: _ → int list"),
            ("let s§ =", "s → s : int Stack.t"),
            ("§true", "true → true : bool"),
            ("§last", "last → last : 'a list -> 'a"),
        ] {
            let shown = hovered(&mut editor, "main.ml", place);
            assert_eq!(shown.split_once(' ').unwrap().1, expected, "{broken}");
        }
    }
    assert_eq!(
        hovered(&mut editor, "main.ml", "(1 §+"),
        "2 + → int -> int -> int"
    );
    assert_eq!(editor.ask("references", "main.ml", "§last"), Value::Null);
}

#[test]
fn an_unrelated_neighbour_does_not_hide_the_library() {
    let sandbox = project().file("list.ml", "let mine = 1");
    let mut editor = Editor::of(&sandbox);
    editor.open_as("a.ml", "", "let n = List.length []");
    assert_eq!(hovered(&mut editor, "a.ml", "§n ="), "1 n → n : int");
}

#[test]
fn lama_and_the_lambda_calculus_have_their_syntax_errors() {
    let sandbox = Sandbox::new();
    let mut editor = Editor::of(&sandbox);
    for (file, source) in [("a.lama", "write (1 + ))"), ("a.lam", "(\\x. x) 1 )")] {
        assert_eq!(editor.open_as(file, "", source).findings(file), ["1 )"]);
    }
    editor.replace("a.lama", "+ )", "+ 2");
    assert_eq!(editor.findings("a.lama"), [""; 0]);
}
