//! Diagnostics are the findings of `check`, and follow every change.

use std::fs;

use pretty_assertions::assert_eq;
use serde_json::Value;

use super::editor::{Editor, list, text};
use super::{FUNCONS, RULES, sums};
use crate::sandbox::{Outcome, Sandbox};

const NONE: [&str; 0] = [];

/// The line, column and kind of each finding that `check --json` gives for a file.
pub fn checked(outcome: &Outcome, file: &str) -> Vec<(u64, u64, String)> {
    let report: Value = serde_json::from_str(&outcome.stdout).expect(&outcome.stderr);
    let own = (list(&report["findings"]).iter()).filter(|it| text(&it["file"]).ends_with(file));
    let number = |value: &Value| value.as_u64().unwrap();
    Vec::from_iter(own.map(|it| {
        (
            number(&it["line"]),
            number(&it["column"]),
            text(&it["kind"]).into(),
        )
    }))
}

/// The same, as the server has them.
pub fn served(editor: &mut Editor, file: &str) -> Vec<(u64, u64, String)> {
    Vec::from_iter(editor.diagnostics(file).iter().map(|it| {
        let [line, column] =
            ["line", "character"].map(|part| it["range"]["start"][part].as_u64().unwrap() + 1);
        (line, column, text(&it["code"]).into())
    }))
}

#[test]
fn after_each_edit_they_are_those_of_check() {
    let (sandbox, twin) = (sums(), sums());
    let files = ["sums/funcons.cbs", "sums/grammar.cbs", "sums/rules.cbs"];
    let mut editor = Editor::of(&sandbox);
    files.iter().for_each(|file| _ = editor.open(file));
    let mut kinds = std::collections::BTreeSet::new();
    for (file, old, new) in [
        (2, "Rule start[[ N ]]", "// Rule start[[ N ]]"),
        (1, "Syntax E", "\n/* Moved. */ Syntax E"),
        (2, "integer-add", "integer-ad"),
        (0, "  twice(X", "  thrice(X"),
        (1, "Syntax SDF", ""),
        (2, "twice(start[[ E ]])", "not(start[[ E ]], Y)"),
        (
            2,
            "integer-ad(start[[ E1 ]], start[[ E2 ]])",
            "start[[ E1 ]], start[[ E2 ]]",
        ),
        (2, "// Rule", "Rule"),
        (1, "'+' exp\n", "'+' exp | exps\n"),
    ] {
        editor.replace(files[file], old, new);
        fs::write(twin.path(files[file]), editor.text_of(files[file])).unwrap();
        let outcome = twin.run(&["check", "--json", "sums"]);
        for file in files {
            assert_eq!(served(&mut editor, file), checked(&outcome, file), "{new}");
            kinds.extend(checked(&outcome, file).into_iter().map(|(.., kind)| kind));
        }
    }
    assert_eq!(
        Vec::from_iter(kinds).join(" "),
        "ambiguous-operators unbound-meta-variable uncovered-production undefined-sort unknown-name wrong-arity"
    );
}

#[test]
fn buffers_win_over_the_disk_and_closing_clears() {
    let (sandbox, funcons, rules) = (sums(), "sums/funcons.cbs", "sums/rules.cbs");
    let mut editor = Editor::of(&sandbox);
    assert_eq!(editor.open(rules).findings(rules), NONE);
    editor
        .open(funcons)
        .replace(funcons, "  twice(", "  twine(");
    assert_eq!(editor.findings(rules), ["6 twice unknown-name"]);
    let message = editor.diagnostics(rules)[0]["message"].take();
    assert_eq!(message, "unknown name `twice`\ndid you mean `twine`?");
    assert_eq!(editor.findings(funcons).len(), 2);

    editor.open_as("sums/new.cbs", "", "Funcon twice(_:values) : values");
    assert_eq!(editor.findings(rules), NONE);
    editor.close("sums/new.cbs").close(funcons);
    assert_eq!([rules, funcons].map(|it| editor.findings(it)), [NONE, NONE]);
}

#[test]
fn changes_on_disk_are_noticed_without_a_word() {
    let (sandbox, rules) = (sums(), "sums/rules.cbs");
    let mut editor = Editor::of(&sandbox);
    assert_eq!(editor.open(rules).findings(rules), NONE);
    fs::write(
        sandbox.path("sums/funcons.cbs"),
        FUNCONS.replace("twice", "twine"),
    )
    .unwrap();
    assert_eq!(list(&editor.receive()["params"]["diagnostics"]).len(), 1);
    fs::write(sandbox.path("sums/more.cbs"), "Alias twice = twine").unwrap();
    assert_eq!(editor.findings(rules), NONE);
    fs::remove_file(sandbox.path("sums/more.cbs")).unwrap();
    assert_eq!(editor.findings(rules), ["6 twice unknown-name"]);
}

#[test]
fn a_half_typed_declaration_hides_nothing_else() {
    let (sandbox, funcons, rules) = (sums(), "sums/funcons.cbs", "sums/rules.cbs");
    let mut editor = Editor::of(&sandbox);
    editor
        .open(rules)
        .open(funcons)
        .replace(funcons, "sequential(X, X)", "sequential(X,");
    editor.replace(funcons, "integer-add", "add");
    assert_eq!(
        editor.findings(funcons),
        ["6 Alias syntax-error", "14 add unknown-name"]
    );
    assert_eq!(
        editor.locations("definition", rules, "§twice"),
        ["funcons.cbs:5 twice"]
    );
    // The rule is not missed while it is being written.
    editor.replace(rules, r#"(\"N\")"#, "(");
    assert_eq!(editor.findings(rules), ["4 Rule syntax-error"]);
    assert_eq!(
        editor.open("sums/grammar.cbs").findings("sums/grammar.cbs"),
        NONE
    );
}

#[test]
fn operators_are_compared_anew_after_any_edit() {
    // Only the names of the funcons tell the two readings of `1 + 2 * 3` apart.
    let grammar = "Syntax E : exp ::= 'n' | exp '+' exp | exp '*' exp\n";
    let rules = "Semantics start[[ _:exp ]] : values* Rule start[[ 'n' ]] = 1
        Rule start[[ E1 '+' E2 ]] = true  Rule start[[ E1 '*' E2 ]] = true";
    let sandbox = Sandbox::new().file("a.cbs", [grammar, rules].concat());
    let mut editor = Editor::of(&sandbox);
    assert_eq!(editor.open("a.cbs").findings("a.cbs"), NONE);
    editor.replace("a.cbs", "true", "false");
    assert_eq!(
        editor.findings("a.cbs"),
        ["1 exp '*' exp ambiguous-operators"]
    );
    editor.replace("a.cbs", "false", "true");
    assert_eq!(editor.findings("a.cbs"), NONE);
}

#[test]
fn terms_have_every_unknown_name_and_wrong_arity_here_and_in_check() {
    let term = "sequential(prnt twice 1,\n  not(true, store), size(dot), integer-subtract tuple-elements given)";
    let (sandbox, name) = (sums().file("sums/b.fct", term), "sums/b.fct");
    let mut editor = Editor::of(&sandbox);
    assert_eq!(
        editor.open(name).findings(name),
        [
            "1 prnt unknown-name",
            "2 not(true, store) wrong-arity",
            "2 store misplaced-entity"
        ]
    );
    let message = editor.diagnostics(name)[0]["message"].take();
    assert_eq!(message, "unknown funcon `prnt`\ndid you mean `print`?");
    let outcome = sandbox.run(&["check", "--json", name, "--spec", "sums"]);
    assert_eq!(served(&mut editor, name), checked(&outcome, name));
    assert_eq!(
        checked(&sandbox.run(&["check", "--json", name]), name).len(),
        6
    );
    // A search of a folder passes terms by.
    assert_eq!(sandbox.run(&["check", "sums"]).yes(), "no findings\n");

    editor.replace(name, "given)", "given");
    assert_eq!(editor.findings(name), ["1 ( syntax-error"]);
    assert!(editor.hover(name, "§twice").contains("runs `X`"));
}

#[test]
fn closed_files_may_be_saved_in_any_form() {
    let crlf = format!("\u{feff}{}", FUNCONS.replace('\n', "\r\n"));
    let wide = Vec::from_iter(crlf.encode_utf16().flat_map(u16::to_le_bytes));
    for saved in [crlf.clone().into_bytes(), wide] {
        let sandbox = sums()
            .file("sums/funcons.cbs", saved)
            .file("sums/junk.cbs", b"\0\x01");
        let mut editor = Editor::of(&sandbox);
        editor.open_as("sums/rules.cbs", "", &RULES.replace('\n', "\r\n"));
        assert_eq!(editor.findings("sums/rules.cbs"), NONE);
        let complaint = "junk.cbs`: it is a binary file, not text";
        assert!(matches!(&editor.messages[..], [only] if only.ends_with(complaint)));
        let found = editor.ask("definition", "sums/rules.cbs", "§twice");
        assert_eq!(
            found[0]["range"]["start"].to_string(),
            r#"{"character":2,"line":4}"#
        );
    }
}
