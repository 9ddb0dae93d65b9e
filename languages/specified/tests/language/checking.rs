//! The mistakes in a language's definition.

use pretty_assertions::assert_eq;

use crate::faulty;

const SOUND: &str = r#"
    Syntax S : s ::= id | '(' s ')' | s '+' s
    Syntax SDF /* context-free syntax ``s ::= s '+' s`` {left} */
    Rule [[ '(' S ')' ]] : s = [[ S ]]
    Semantics start[[ _:s ]] : =>values
    Rule start[[ X ]] = \"X\"
    Rule start[[ S1 '+' S2 ]] = tuple(start[[ S1 ]], start[[ S2 ]])
"#;

/// The kind of each finding once `addition` is made, the text that it is at, and its first note.
fn findings(addition: &str) -> Vec<String> {
    let text = format!("{SOUND}{addition}");
    let shown = faulty(&text).check().into_iter().map(|finding| {
        let place = &text[finding.span.start as usize..finding.span.end as usize];
        let note = finding.notes.first().map(|note| format!("; {note}"));
        format!(
            "{}: {place}{}",
            finding.kind.name(),
            note.unwrap_or_default()
        )
    });
    shown.collect()
}

#[test]
fn a_sound_language_has_none() {
    assert_eq!(findings(""), [""; 0]);
}

#[test]
fn undefined_sorts_and_meta_variables() {
    assert_eq!(
        findings("Syntax s ::= '#' nums"),
        ["undefined-sort: nums; did you mean `num`?"]
    );
    assert_eq!(
        findings("Semantics f[[ _:thing* ]] : =>values   Rule f[[ ]] = 1"),
        ["undefined-sort: thing"]
    );
    assert_eq!(
        findings("Rule [[ X ]] : thing = [[ X ]]"),
        ["undefined-sort: thing"]
    );
    assert_eq!(
        findings("Rule start[[ Q1 '+' S ]] = 1"),
        ["undefined-meta-variable: Q1"]
    );
}

#[test]
fn phrases_that_the_grammar_does_not_have() {
    assert_eq!(
        findings(
            "Rule start[[ S '*' S1 ]] = 1   Rule start[[ '(' S ')' ]] = start[[ S '+' ]]   Rule start[[ S* ]] = 1"
        ),
        [
            "unparsable-pattern: start[[ S '*' S1 ]]; no production goes on with `'*'` there",
            "unparsable-pattern: start[[ S '+' ]]; it ends too soon",
            "unparsable-pattern: start[[ S* ]]; no production goes on with `S*` there",
        ]
    );
}

#[test]
fn a_shape_that_no_rule_or_desugaring_covers() {
    let block = "Syntax s ::= 'do' block   B : block ::= '{' s? '}'   Rule [[ 'do' '{' S '}' ]] : s = [[ S ]]";
    assert_eq!(
        findings(block),
        ["uncovered-production: 'do' block; for example: do { }"]
    );
    assert_eq!(
        findings(&format!("{block} Otherwise start[[ 'do' B ]] = 0")),
        [""; 0]
    );
    let lexeme = "Syntax s ::= '#' sign   Lexis sign ::= '+' | '-'   Rule start[[ '#' '+' ]] = 1";
    assert_eq!(
        findings(lexeme),
        ["uncovered-production: '#' sign; for example: # -"]
    );
}

#[test]
fn what_is_never_translated_needs_no_rule_and_no_priority() {
    let types = "Syntax s ::= '<' s ':' type '>'   T : type ::= id | type '->' type   Rule start[[ '<' S ':' T '>' ]] = start[[ S ]]";
    assert_eq!(findings(types), [""; 0]);
}

#[test]
fn infix_operators_without_a_relation() {
    assert_eq!(
        findings(
            "Syntax s ::= s '*' s | '-' s   Rule start[[ S1 '*' S2 ]] = [start[[ S1 ]], start[[ S2 ]]]   Rule start[[ '-' S ]] = 1"
        ),
        [
            "ambiguous-operators: s '*' s; ambiguous: x + x * x",
            "ambiguous-operators: s '*' s; ambiguous: x * x * x"
        ]
    );
}

#[test]
fn sdf_that_names_no_production_or_is_malformed() {
    let sdf = |text: &str| findings(&format!("Syntax SDF /* {text} */"));
    assert_eq!(
        sdf("context-free syntax ``s ::= s '-' s`` {left}"),
        ["unknown-production: s ::= s '-' s; did you mean `s ::= s '+' s`?"]
    );
    assert_eq!(
        sdf("lexical restrictions ``ident`` -/- [a-z]"),
        ["undefined-sort: ident"]
    );
    assert_eq!(
        sdf("context-free syntax ``s ::= id`` {lefty}"),
        ["malformed-notation: lefty"]
    );
    assert_eq!(
        sdf("context-free prorities"),
        ["malformed-notation: prorities"]
    );
    assert_eq!(
        sdf("lexical restrictions ``id`` -/- [a-z"),
        ["malformed-notation: [a-z"]
    );
}

#[test]
fn malformed_productions_and_rules() {
    assert_eq!(
        findings("Lexis t ::= 'z'-'a'"),
        ["malformed-notation: 'z'-'a'"]
    );
    assert_eq!(findings("Lexis t ::= ~'ab'"), ["malformed-notation: ~'ab'"]);
    assert_eq!(
        findings("Lexis t ::= 'a'-'yz' | 'b'")[0],
        "malformed-notation: 'a'-'yz'"
    );
    assert_eq!(
        findings("Rule start[[ '(' S ')' ]] = not(S)"),
        ["malformed-notation: S"]
    );
    assert_eq!(
        findings("Rule [[ X ]] : s = 1"),
        ["malformed-notation: [[ X ]] : s"]
    );
}

#[test]
fn rules_that_loop_and_a_sort_that_derives_itself() {
    assert_eq!(
        findings("Rule [[ X '+' S ]] : s = [[ '(' X ')' '+' S ]]"),
        ["looping-desugaring: [[ X '+' S ]] : s"]
    );
    assert_eq!(
        findings("Syntax s ::= '-' s   Rule start[[ '-' S ]] = start[[ '-' S ]]"),
        ["looping-translation: start[[ '-' S ]]"]
    );
    assert_eq!(
        findings("Syntax s ::= s '!'*"),
        ["cyclic-grammar: s '!'*; by `s ::= s '!'*`, a phrase has endless readings"]
    );
}

#[test]
fn rules_that_take_exponential_time_are_found_though_they_repeat_their_work() {
    let doubling = (0..30).map(|this| {
        let next = this + 1;
        format!("Semantics f{this}[[ _:s ]] : values* Rule f{this}[[ S ]] = f{next}[[ S ]], f{next}[[ S ]]\n")
    });
    let ends = "Syntax s ::= '<' s '>'   Rule start[[ '<' S '>' ]] = [f0[[ S ]]]
        Semantics f30[[ _:s ]] : values   Rule f30[[ S ]] = 1\n";
    let found = findings(&(String::from_iter(doubling) + ends));
    assert!(
        matches!(&found[..], [only] if only.starts_with("looping-translation: f")),
        "{found:?}"
    );
}

#[test]
fn one_gap_hides_no_other_finding() {
    assert_eq!(
        findings(
            "Syntax s ::= '?' | s '*' s | s '!'   Rule start[[ S1 '*' S2 ]] = [start[[ S1 ]], start[[ S2 ]]]"
        ),
        [
            "uncovered-production: '?'; for example: ?",
            "ambiguous-operators: s '*' s; ambiguous: ? + ? * ?",
            "ambiguous-operators: s '*' s; ambiguous: ? * ? * ?",
            "uncovered-production: s '!'; for example: ? !",
        ]
    );
}

#[test]
fn contradictions() {
    assert_eq!(
        findings("Syntax S : other ::= 'o'"),
        ["duplicate-declaration: S"]
    );
    let (sum, name) = ("``s ::= s '+' s``", "``s ::= id``");
    let sdf = format!("Syntax SDF /* context-free priorities {sum} > {name}, {name} > {sum} */");
    assert_eq!(findings(&sdf), ["contradictory-priorities: s '+' s"]);
}
