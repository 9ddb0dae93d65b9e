//! Renaming changes every mention, and no meaning.

use pretty_assertions::assert_eq;

use super::editor::Editor;
use super::names::{FUNCONS, GRAMMAR, RULES, TERM};
use super::sums;
use crate::sandbox::Sandbox;

#[test]
fn a_name_changes_in_closed_files_and_apart_from_its_alias() {
    let sandbox = sums();
    let mut editor = Editor::of(&sandbox);
    assert_eq!(
        editor.open(TERM).rename(TERM, "§twice", "do-2").unwrap(),
        [
            "do-2(X:=>T) : =>T ~> sequential(X, X)",
            "Alias both = do-2",
            "/* `do-2(X)` runs `X`,",
            "Rule depth(N) |- size(ring(M:integers)) ---> do-2(integer-add(M, N))",
            "Rule start[[ '«' E '»' ]] = do-2(start[[ E ]])",
            "scope(bind(\"é🎉\", do-2 1), /* twice */",
        ]
    );
    assert_eq!(
        editor.rename(TERM, "§both", "pair").unwrap(),
        [
            "Alias pair = twice",
            "Rule size(dot, S*:shapes*) ~> pair(size(S*))",
            "print(pair 2))"
        ]
    );
    // A sort may have the name of a funcon.
    assert_eq!(
        editor.open(RULES).rename(RULES, "_:§exp", "size").unwrap(),
        [
            "Syntax E : size ::= num | size '+' size",
            "Syntax size ::= '«' size '»'",
            "Syntax SDF /* context-free syntax ``size ::= size '+' size`` {left} */",
            "Semantics start[[ _:size ]] : =>integers",
        ]
    );
}

#[test]
fn a_meta_variable_changes_as_far_as_it_is_declared() {
    let sandbox = sums();
    let mut editor = Editor::of(&sandbox);
    editor.open(FUNCONS).open(GRAMMAR).open(RULES);
    let prepared = editor.ask("prepareRename", FUNCONS, "§S*");
    assert_eq!(editor.shown(FUNCONS, &prepared), "13 S");
    for (file, place, new, expected) in [
        (
            FUNCONS,
            "§S*",
            "Rest*",
            "Rule size(dot, Rest*:shapes*) ~> both(size(Rest*))",
        ),
        (
            FUNCONS,
            "=>§T",
            "U",
            "Meta-variables U <: values\ntwice(X:=>U) : =>U ~> sequential(X, X)",
        ),
        (
            RULES,
            "§E2",
            "E'",
            "Rule start[[ E1 '+' E' ]] =\ninteger-add(start[[ E1 ]], start[[ E' ]])",
        ),
        (
            GRAMMAR,
            "§E :",
            "Ex",
            "Syntax Ex : exp ::= num | exp '+' exp\nRule start[[ Ex1 '+' Ex2 ]] =\n\
             integer-add(start[[ Ex1 ]], start[[ Ex2 ]])\nRule start[[ '«' Ex '»' ]] = twice(start[[ Ex ]])",
        ),
    ] {
        assert_eq!(
            editor.rename(file, place, new).unwrap().join("\n"),
            expected
        );
    }
}

#[test]
fn what_would_change_a_meaning_is_refused() {
    let sandbox = sums();
    let mut editor = Editor::of(&sandbox);
    editor.open(FUNCONS).open(GRAMMAR).open(RULES).open(TERM);
    for (file, place, new, reason) in [
        (TERM, "§print", "show", "native library"),
        (RULES, "§start", "begin", "whole program"),
        (RULES, "§twice", "size", "taken"),
        (RULES, "§twice", "both", "taken"),
        (RULES, "§twice", "seq", "taken"),
        (RULES, "§twice", "Twice", "small letter"),
        (RULES, "§twice", "a b", "small letter"),
        (RULES, "§twice", "é", "small letter"),
        (RULES, "§twice", "", "small letter"),
        (RULES, "§E1", "E2", "taken"),
        (RULES, "§E1", "N", "same sort"),
        (GRAMMAR, "§E :", "N", "taken"),
        (GRAMMAR, "§E :", "F1", "digits"),
        (FUNCONS, "(§M", "N", "taken"),
        (FUNCONS, "(§M", "T", "taken"),
        (FUNCONS, "(§M", "Rule", "keyword"),
        (FUNCONS, "(§M", "K*", "capital letter"),
        (FUNCONS, "§T <:", "X", "taken"),
    ] {
        let refusal = editor.rename(file, place, new).unwrap_err();
        assert!(refusal.contains(reason), "{place} to {new}: {refusal}");
    }
}

#[test]
fn a_shared_funcon_changes_in_each_language_and_a_namesake_in_none() {
    let language = |name| format!("Language \"{name}\"\nFuncon own : values ~> shared // {name}");
    let sandbox = Sandbox::new().file("common.cbs", "Funcon shared : values");
    let sandbox = sandbox
        .file("a/a.cbs", language("A"))
        .file("b/b.cbs", language("B"));
    let mut editor = Editor::of(&sandbox);
    assert_eq!(
        editor
            .open("a/a.cbs")
            .rename("a/a.cbs", "§shared", "ours")
            .unwrap()
            .len(),
        3
    );
    assert_eq!(
        editor.rename("a/a.cbs", "§own", "mine").unwrap(),
        ["Funcon mine : values ~> shared // A"]
    );
}
