//! Reading `.config` files, and the verdicts on them.

use pretty_assertions::assert_eq;

use super::{Config, Problem, check, check_with};
use crate::{Machine, Options, Registry};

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
    let text = "general { refocus; seed: 3; funcon-term: initialise-storing print(dozen, read); } // comment
        funcons { dozen = integer-add(half, half); half = 6; }
        inputs { standard-in: (5, 8); }
        tests { result-term: null; standard-out: [12, 5]; standard-in: [8]; store: map(); }";
    assert_eq!(problems(text), [""; 0]);
}

#[test]
fn every_expectation_can_fail() {
    for (term, tests, problem) in [
        ("(1, 2)", "result-term: 1;", "result-term: (1, 2), not 1"),
        ("1", "result-term: stuck;", "result-term: 1, not stuck"),
        ("print 1", "standard-out: [];", "standard-out: [1], not []"),
        (
            "store-clear",
            "store: {1 |-> 2};",
            "store: map(), not {1 |-> 2}",
        ),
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
fn an_entity_that_was_never_set_meets_no_expectation() {
    for (entity, empty, setter) in [
        ("standard-out", "[]", "print tuple-elements tuple()"),
        ("store", "map()", "init-storing 1"),
        ("store", "map()", "initialise-binding 1"),
        ("used-atom-set", "{}", "initialise-generating 1"),
        ("memo-map", "map()", "initialise-memos 1"),
        ("value-index", "( )", "initialise-index"),
        ("thread-map", "map()", "multithread 1"),
    ] {
        let tests = format!("{entity}: {empty};");
        assert_eq!(outcome(setter, &tests), "");
        let problem = outcome("1", &tests);
        assert!(
            problem.starts_with(&format!("{entity}: never set")),
            "{problem}"
        );
    }
    for (term, tests, problem) in [
        (
            "else(1, print())",
            "standard-out: [];",
            "standard-out: never set, not []",
        ),
        (
            "else(read, 1)",
            "standard-in: [];",
            "standard-in: never set, not []",
        ),
        (
            "else(fail, 1)",
            "abrupted: ( );",
            "abrupted: never set, not nothing",
        ),
        ("1", "abrupted: failed;", "abrupted: never set, not failed"),
    ] {
        assert_eq!(outcome(term, tests), problem);
    }
    let text =
        "general { funcon-term: read; } inputs { standard-in: 7; } tests { standard-in: [7]; }";
    assert_eq!(problems(text), ["standard-in: [], not [7]"]);
}

#[test]
fn the_last_entry_of_the_first_group_counts() {
    for groups in [
        "funcons { x = 7; } funcons { x = 8; }",
        "funcons { x = 8; x = 7; }",
        "funcons { y = 7; } funcons { x = y; y = 8; }",
        "funcons { x = integer-add(read, else(read, 0)); }
         inputs { standard-in: 8; standard-in: 7; } inputs { standard-in: 9; }",
        "funcons { x = 7; } tests { standard-out: [7]; }",
    ] {
        let text = format!(
            "general {{ funcon-term: fail; }} general {{ funcon-term: print x; }}
             tests {{ standard-out: [7]; standard-out: [8]; }} {groups}"
        );
        assert_eq!(problems(&text), ["standard-out: [7], not [8]"], "{groups}");
    }
}

#[test]
fn the_library_wins_over_a_definition_for_any_interpreter() {
    let text = "general { funcon-term: [true, null, environment]; }
        funcons { true = 1; null = 2; environment = 3; }
        tests { result-term: [not false, null-value, 3]; }";
    assert_eq!(problems(text), [""; 0]);
    let (config, registry) = (Config::parse(text, 0).unwrap(), Registry::standard());
    let mut machine = Machine::new(&registry, Options::default());
    let verdict = check_with(&mut machine, &config, &registry, &Options::default());
    assert!(verdict.problems.is_empty(), "{verdict:?}");
}

#[test]
fn what_is_not_mentioned_must_not_happen() {
    assert_eq!(
        outcome("print 1", "result-term: null;"),
        "standard-out: [1], not nothing"
    );
    assert_eq!(
        outcome("sequential(print 1, fail)", "standard-out: [1];"),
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
        (
            "tests { result-term: 1; result-term: 2; }",
            "`result-term` is given twice",
            24,
        ),
    ] {
        let error = Config::parse(text, 0).unwrap_err();
        assert_eq!((&*error.message, error.span.start), (message, start));
    }
}
