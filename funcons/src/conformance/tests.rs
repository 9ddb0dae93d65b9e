//! Reading `.config` files, and the verdicts on them.

use pretty_assertions::assert_eq;

use super::{Config, Problem, check};
use crate::{Options, Registry};

fn problems(text: &str) -> Vec<String> {
    let config = Config::parse(text, 0).unwrap();
    let describe = |problem: Problem| match problem {
        Problem::Mismatch {
            name,
            expected,
            actual,
            ..
        } => format!("{name}: {actual}, not {expected}"),
        other => other.to_string(),
    };
    let problems = check(&config, &Registry::standard(), &Options::default()).problems;
    problems.into_iter().map(describe).collect()
}

fn outcome(term: &str, tests: &str) -> String {
    problems(&format!(
        "general {{ funcon-term: {term}; }} tests {{ {tests} }}"
    ))
    .join("; ")
}

#[test]
fn every_group_takes_part() {
    let text = "general { refocus; seed: 3; funcon-term: print(read, answer); } // comment
        funcons { answer = integer-add(half, half); half = 21; }
        inputs { standard-in: (1, 2); }
        tests { result-term: null; standard-out: [1, 42]; standard-in: [2]; store: map(); }";
    assert_eq!(problems(text), [""; 0]);
}

#[test]
fn every_expectation_can_fail() {
    for (term, tests, problem) in [
        ("(1, 2)", "result-term: 1;", "result-term: (1, 2), not 1"),
        ("1", "result-term: stuck;", "result-term: 1, not stuck"),
        ("print 1", "standard-out: [];", "standard-out: [1], not []"),
        ("1", "standard-in: [1];", "standard-in: [], not [1]"),
        ("1", "store: {1 |-> 2};", "store: map(), not {1 |-> 2}"),
        ("1", "abrupted: failed;", "abrupted: nothing, not failed"),
        (
            "throw 1",
            "abrupted: failed;",
            "abrupted: thrown(1), not failed",
        ),
        ("1", "colour: 1;", "unknown expectation `colour`"),
        ("1", "result-term: nul;", "unknown funcon `nul`"),
    ] {
        assert_eq!(outcome(term, tests), problem);
    }
}

#[test]
fn what_is_not_mentioned_must_not_happen() {
    assert_eq!(
        outcome("print 1", "result-term: null;"),
        "standard-out: [1], not nothing"
    );
    assert_eq!(
        outcome("fail", "standard-out: [];"),
        "abrupt termination: failed"
    );
    assert_eq!(
        outcome("nul", "result-term: stuck;"),
        "unknown funcon `nul`"
    );
}

#[test]
fn abrupt_ends_and_stores_can_be_expected() {
    assert_eq!(outcome("fail", "result-term: stuck;"), "");
    assert_eq!(outcome("throw 1", "abrupted: thrown 1;"), "");
    let term = "effect allocate-initialised-variable(integers, 5)";
    assert_eq!(outcome(term, r#"store: {atom("@1") |-> 5};"#), "");
}

#[test]
fn a_test_needs_a_term_and_known_inputs() {
    assert_eq!(problems("tests { }"), ["the test has no `funcon-term`"]);
    let text = "general { funcon-term: 1; } inputs { keys: 1; }";
    assert_eq!(problems(text), ["unknown input entity `keys`"]);
}

#[test]
fn malformed_files_are_located() {
    for (text, message, start) in [
        (
            "test { }",
            "expected `general`, `inputs`, `funcons` or `tests`, found `test`",
            0,
        ),
        ("tests { a: 1 }", "expected `;`, found `}`", 13),
        ("tests { a: 1;", "this `{` is never closed", 6),
        ("funcons { a: 1; }", "expected `=`, found `:`", 11),
        ("general { sead: 1; }", "unknown option `sead`", 10),
        (
            "general { funcon-term: 1; funcon-term: 2; }",
            "`funcon-term` is given twice",
            26,
        ),
    ] {
        let error = Config::parse(text, 0).unwrap_err();
        assert_eq!((&*error.message, error.span.start), (message, start));
    }
}
