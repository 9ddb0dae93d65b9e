//! The terms that a program has in spite of its mistakes.

use pretty_assertions::assert_eq;
use specified::START;

use crate::{PROGRAM, language};

const BLOCKS: &str = r#"
    Syntax S : s ::= '{' s s? '}' | id '=' e ';' | 'skip' ';'
    Syntax E : e ::= num | '(' e ')' | e '+' e
    Semantics start[[ _:s ]] : values
    Rule start[[ '{' S '}' ]] = [start[[ S ]]]
    Rule start[[ '{' S1 S2 '}' ]] = [start[[ S1 ]], start[[ S2 ]]]
    Rule start[[ X '=' E ';' ]] = put(\"X\", value[[ E ]])
    Semantics value[[ _:e ]] : values
    Rule value[[ N ]] = \"N\"
    Rule value[[ '(' E ')' ]] = value[[ E ]]
    Rule value[[ E1 '+' E2 ]] = add(value[[ E1 ]], value[[ E2 ]])
"#;

/// The text of each fragment, with its term.
fn fragments(program: &str) -> Vec<String> {
    let terms = language(BLOCKS).fragments(START, program, PROGRAM);
    Vec::from_iter(terms.iter().map(|term| {
        let span = term.span().unwrap();
        format!(
            "{} → {term}",
            &program[span.start as usize..span.end as usize]
        )
    }))
}

#[test]
fn phrases_with_a_syntax_error_are_left_out() {
    let (a, b) = (r#"a = 1; → put("a", "1")"#, r#"b = 2; → put("b", "2")"#);
    for (program, expected) in [
        ("a = 1;", &[a][..]),
        ("{ a = 1; b = 2;", &[a, b]),
        ("{ é a = 1; ) b = 2; } }", &[a, b]),
        ("{ a = 1;\n c = \n b = 2; }", &[a, r#"2 → "2""#]),
        ("{ { a = 1; b = (3 +", &[a, r#"3 → "3""#]),
        ("}", &[]),
        ("", &[]),
    ] {
        assert_eq!(fragments(program), expected, "{program}");
    }
}

#[test]
fn a_missing_rule_or_an_ambiguity_hides_nothing() {
    assert_eq!(
        fragments("{ skip; a = 1; }"),
        [r#"{ skip; a = 1; } → [_, put("a", "1")]"#]
    );
    assert_eq!(
        fragments("a = 1 + 2 + 3;"),
        [r#"a = 1 + 2 + 3; → put("a", add("1", add("2", "3")))"#]
    );
}

#[test]
fn endless_mistakes_are_given_up() {
    let program = format!("{}a = 1;", "{ a = 1; ? ".repeat(2_000));
    assert_eq!(fragments(&program), [""; 0]);
}
