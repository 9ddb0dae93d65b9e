//! The smallest cases of faults that random tests, fuzzing and review have found.

use specified::{FindingKind, START};

use crate::language;

const START_ON_E: &str = "Lexis N : n ::= '0'-'9' Semantics start[[ _:e ]] : =>values";
const AS_TEXT: &str = r#"Rule start[[ E ]] = \"E\""#;
const SUMS: &str = r#"Rule start[[ N ]] = \"N\"
    Rule start[[ E1 '+' E2 ]] = add(start[[ E1 ]], start[[ E2 ]])"#;

/// The term for a program, or else the message.
fn outcome(grammar: &str, rules: &str, program: &str) -> String {
    let language = language(&format!("{grammar}\n{START_ON_E}\n{rules}"));
    assert_eq!(language.mistakes(), []);
    let outcome = language.translate(START, program, 1);
    outcome.map_or_else(|error| error.message, |term| term.to_string())
}

fn mistakes(grammar: &str, rules: &str) -> Vec<FindingKind> {
    let language = language(&format!("{grammar}\n{START_ON_E}\n{rules}"));
    language.mistakes().iter().map(|own| own.kind).collect()
}

#[test]
fn an_operator_in_a_sort_of_its_own_associates_as_declared() {
    let grammar = "Syntax E : e ::= n | sum  sum ::= e '+' e";
    assert_eq!(outcome(grammar, SUMS, "1+2+3"), "this phrase is ambiguous");
    let left = "Syntax SDF /* context-free syntax ``sum ::= e '+' e`` {left} */";
    assert_eq!(
        outcome(&format!("{grammar} {left}"), SUMS, "1+2+3"),
        r#"add(add("1", "2"), "3")"#
    );
}

#[test]
fn a_complement_visits_each_sort_once() {
    let sorts = (0..200).map(|level| format!("s{level} ::= s{0} | (s{0} | 'a')\n", level + 1));
    let grammar = format!(
        "Lexis E : e ::= ~s0 {} s200 ::= 'b'",
        String::from_iter(sorts)
    );
    assert_eq!(outcome(&grammar, AS_TEXT, "c"), r#""c""#);
    assert!(outcome(&grammar, AS_TEXT, "b").starts_with("syntax error"));
    let circular = "Lexis E : e ::= ~s  s ::= 'a' | ~s";
    assert_eq!(mistakes(circular, AS_TEXT), [FindingKind::Malformed]);
}

#[test]
fn nested_lists_in_a_lexeme_are_scanned() {
    let program = "a".repeat(400);
    let nested = "Lexis E : e ::= (('a'+)+)+";
    assert_eq!(outcome(nested, AS_TEXT, &program), format!("{program:?}"));
    let empty = format!("Lexis E : e ::= 'a' {}{}", "(".repeat(60), ")+".repeat(60));
    assert_eq!(outcome(&empty, AS_TEXT, "a"), r#""a""#);
}

#[test]
fn marks_count_towards_the_depth_of_a_form() {
    let marks = format!("){}", "?".repeat(45)).repeat(49);
    let grammar = format!("Syntax E : e ::= n | {}'a'{marks}", "(".repeat(49));
    assert_eq!(mistakes(&grammar, AS_TEXT), [FindingKind::Malformed]);
}

#[test]
fn alternatives_that_all_start_with_a_join_are_joined() {
    let grammar = "Syntax E : e ::= '#' (_ '1' | _ '2')";
    assert_eq!(outcome(grammar, AS_TEXT, "#2"), r##""#2""##);
    assert!(outcome(grammar, AS_TEXT, "# 2").starts_with("syntax error"));
}

#[test]
fn an_annotated_variable_keeps_its_mark_and_needs_a_sort() {
    let grammar = "Syntax E : e ::= '[' n* ']'";
    let rule = r#"Rule start[[ '[' X*:n ']' ]] = \"X*\""#;
    assert_eq!(outcome(grammar, rule, "[1 2]"), r#""12""#);
    let slip = "Rule start[[ '[' X:m ']' ]] = 0";
    assert_eq!(mistakes(grammar, slip), [FindingKind::UndefinedSort]);
}

#[test]
fn a_deep_pattern_in_a_group_fits_the_stack() {
    let signs = "'-' ".repeat(30_000);
    let rules = format!("Rule start[[ '-' ({signs} N) ]] = 1 Otherwise start[[ E ]] = 2");
    assert_eq!(outcome("Syntax E : e ::= n | '-' e", &rules, "-1"), "2");
}

#[test]
fn a_prefix_form_does_not_settle_two_infix_operators() {
    let grammar = "Syntax E : e ::= n | '-' e | e '+' e | e '*' e
        Syntax SDF /* context-free priorities ``e ::= '-' e`` > ``e ::= e '*' e`` */";
    let rules = format!(
        "{SUMS} Rule start[[ '-' E ]] = negate(start[[ E ]])
        Rule start[[ E1 '*' E2 ]] = multiply(start[[ E1 ]], start[[ E2 ]])"
    );
    assert_eq!(
        outcome(grammar, &rules, "-1+2*3"),
        "this phrase is ambiguous"
    );
}

#[test]
fn an_else_goes_to_the_nearest_if_past_a_tighter_operator() {
    let grammar = "Syntax E : e ::= n | e '+' e | 'if' e | 'if' e 'else' e
        Syntax SDF /* context-free priorities
        ``e ::= e '+' e`` > ``e ::= 'if' e 'else' e`` > ``e ::= 'if' e`` */";
    let rules = format!(
        "{SUMS} Rule start[[ 'if' E ]] = short(start[[ E ]])
        Rule start[[ 'if' E1 'else' E2 ]] = long(start[[ E1 ]], start[[ E2 ]])"
    );
    assert_eq!(
        outcome(grammar, &rules, "if 1 + if 2 else 3"),
        r#"short(add("1", long("2", "3")))"#
    );
}
