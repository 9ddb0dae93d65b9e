//! What a program is told when it has no translation.

use cbs::Specification;
use pretty_assertions::assert_eq;
use specified::{Language, START};

use crate::{PROGRAM, faulty};

/// The text at the error's place, its message and its notes; then the text at any related place.
#[track_caller]
fn error(specification: &str, program: &str) -> Vec<String> {
    let language = faulty(specification);
    let error = match specification.contains("Semantics") {
        true => language.translate(START, program, PROGRAM).unwrap_err(),
        false => language.tree("s", program, PROGRAM).unwrap_err(),
    };
    let at = |span: funcons::Span| {
        let text = if span.source == PROGRAM {
            program
        } else {
            specification
        };
        format!("at `{}`", &text[span.start as usize..span.end as usize])
    };
    let related = error.related.map(|(span, _)| at(span));
    let lines = error
        .span
        .map(at)
        .into_iter()
        .chain([error.message])
        .chain(error.notes);
    lines.chain(related).collect()
}

#[test]
fn a_syntax_error_lists_what_could_come_there() {
    let grammar = "Syntax s ::= id | s '+' s | '(' s ')'   Syntax SDF /* context-free syntax ``s ::= s '+' s`` {non-assoc} */";
    assert_eq!(
        error(grammar, "(a 12)"),
        [
            "at `12`",
            "syntax error: unexpected `12`",
            "expected `+` or `)`"
        ]
    );
    assert_eq!(
        error(grammar, "a + "),
        [
            "at ``",
            "syntax error: unexpected end of the text",
            "expected id or `(`"
        ]
    );
    assert_eq!(
        error(grammar, "a é")[..2],
        ["at `é`", "syntax error: unexpected `é`"]
    );
    assert_eq!(
        error(grammar, "a + b + c")[2..],
        [
            "expected the end of the text",
            "the grammar has this form, but its priorities or associativity exclude it here"
        ]
    );
}

#[test]
fn an_ambiguity_shows_both_readings_and_a_remedy() {
    assert_eq!(
        error("Syntax s ::= id | s '+' s | '[' s ']'", "[[a + b + c]]"),
        [
            "at `a + b + c`",
            "this phrase is ambiguous",
            "one reading: a + (b + c)   by `s ::= s '+' s`",
            "    another: (a + b) + c   by `s ::= s '+' s`",
            "to settle it, declare in a `Syntax SDF` comment:",
            "  context-free syntax",
            "  ``s ::= s '+' s`` {left}",
        ]
    );
}

#[test]
fn each_remedy_settles_its_ambiguity() {
    for (grammar, program) in [
        ("s ::= id | s '+' s", "a + b + c"),
        ("s ::= id | s '+' s | s '*' s", "a + b * c"),
        ("s ::= id | sum | s '*' s   sum ::= s '+' s", "a * b + c"),
        ("s ::= id | 'true'", "true"),
        ("s ::= d+   Lexis d ::= ('0'-'9')+", "12"),
        ("s ::= ('<' | '<<')+", "<<"),
        ("s ::= a | b   a ::= num   b ::= num", "1"),
        ("s ::= id '*' id ';' | e ';'   e ::= id '*' id", "a * b;"),
    ] {
        let grammar = format!("Syntax {grammar}");
        let lines = error(&grammar, program);
        let remedy = lines[5..]
            .iter()
            .take_while(|line| !line.contains("//"))
            .cloned();
        let mended = format!(
            "{grammar} Syntax SDF /* {} */",
            Vec::from_iter(remedy).join("\n")
        );
        let language = crate::language(&mended);
        assert!(language.tree("s", program, PROGRAM).is_ok(), "{mended}");
    }
}

#[test]
fn a_phrase_without_a_rule_is_shown_with_its_function() {
    let specification = "Syntax S : s ::= id | '-' s | '(' s ')'
        Semantics start[[ _:s ]] : =>values
        Rule start[[ '(' S ')' ]] = start[[ S ]]";
    assert_eq!(
        error(specification, "((-a))"),
        [
            "at `-a`",
            "no rule of `start` translates this phrase",
            "production: s ::= '-' s",
            " desugared: - a",
            "at `start`"
        ]
    );
}

#[test]
fn rules_that_never_end_are_stopped_and_named() {
    let language = "Syntax S : s ::= id | '-' s | '(' s ')'   Semantics start[[ _:s ]] : =>values
        Rule [[ '(' S ')' ]] : s = [[ S ]]";
    for (rule, message) in [
        (
            "[[ '-' S ]] : s = [[ '-' '(' S ')' ]]",
            "desugaring this phrase does not end, or takes far too long",
        ),
        (
            "[[ '-' S ]] : s = [[ '-' '-' S ]]",
            "desugaring this phrase does not end, or takes far too long",
        ),
        (
            "start[[ '-' S ]] = not(start[[ '-' '-' S ]])",
            "translating this phrase does not end, or takes far too long",
        ),
    ] {
        let lines = error(&format!("{language} Rule {rule}"), "-a");
        assert_eq!(
            lines[1..],
            [
                message.into(),
                format!("at `{}`", rule.split(" = ").next().unwrap())
            ]
        );
    }
}

#[test]
fn a_cyclic_grammar_is_refused() {
    for (grammar, production) in [
        ("s ::= id | s", "s"),
        ("s ::= t   t ::= id | s '!'?", "t"),
        ("s ::= s s | id?", "s s"),
    ] {
        let lines = error(&format!("Syntax {grammar}"), "a");
        assert_eq!(
            lines[..2],
            [
                &format!("at `{production}`"),
                "the grammar is cyclic: `s` can consist of `s` alone"
            ]
        );
    }
}

#[test]
fn a_wildly_ambiguous_grammar_ends_in_a_diagnostic() {
    for grammar in [
        "Syntax s ::= s s s | s s | '1'",
        "Syntax s ::= t ';'   Lexis t ::= t t | '1'",
    ] {
        let lines = error(grammar, &"1".repeat(3_000));
        assert_eq!(lines[1], "the grammar reads this in too many ways to go on");
    }
}

#[test]
fn an_unknown_function_and_a_second_language_are_refused() {
    let text = "Syntax s ::= id   Semantics stars[[ _:s ]] : =>values";
    assert_eq!(
        error(text, "a"),
        [
            "the specification has no semantic function `start`",
            "did you mean `stars`?"
        ]
    );
    let mut specification = Specification::default();
    for (source, name) in [(0, "A"), (1, "B")] {
        let text = format!("Language {name:?} Semantics start[[ _:s ]] : =>values");
        specification.read(&text, source).unwrap();
    }
    let refusal = Language::new(&specification).err().unwrap();
    assert_eq!(
        refusal.message,
        r#"the specification has several languages: "A" and "B""#
    );
}

#[test]
fn rules_that_take_exponential_time_are_stopped() {
    let language =
        "Syntax S : s ::= id | '-' s | '[' s s ']'   Semantics start[[ _:s ]] : =>values*";
    for rules in [
        "Rule start[[ X ]] =   Rule start[[ '-' S ]] = start[[ S ]], start[[ S ]]",
        r#"Rule [[ '-' S ]] : s = [[ '[' S S ']' ]]   Rule start[[ S ]] = \"S\""#,
    ] {
        let lines = error(&format!("{language} {rules}"), &("-".repeat(60) + "a"));
        assert!(lines[1].ends_with("takes far too long"), "{lines:?}");
    }
}

#[test]
fn an_ambiguity_is_placed_where_the_readings_differ() {
    let grammar = "Syntax s ::= id | s '+' s | s '-' s | s '^' s | s ';' s
        Syntax SDF /* context-free priorities ``s ::= s '^' s`` > ``s ::= s '+' s`` > {right: ``s ::= s ';' s``},
        ``s ::= s '-' s`` > ``s ::= s ';' s`` */";
    assert_eq!(
        error(grammar, "a; b; c - d + e")[..2],
        ["at `c - d + e`", "this phrase is ambiguous"]
    );
}

#[test]
fn a_syntax_error_names_the_whole_token_and_says_if_it_is_reserved() {
    let grammar =
        r#"Syntax s ::= id '<=' id   Lexis SDF /* lexical syntax ``id`` = "if" {reject} */"#;
    assert_eq!(
        error(grammar, "a <= <=")[1],
        "syntax error: unexpected `<=`"
    );
    assert_eq!(
        error(grammar, "a <= if")[2..],
        ["expected id", "`if` is reserved, and so is no id"]
    );
    assert_eq!(
        error(grammar, "a ∘")[1],
        "syntax error: unexpected character `∘` (U+2218)"
    );
}
