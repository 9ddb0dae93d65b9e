//! Random programs agree with their desugared forms. The translation binds names by matching and
//! the desugaring by paths, so each checks the other.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use crate::{run, unlocated};

const NAMES: &[&str] = &["x", "y", "s"];

/// A value, and a pattern that is likely to match it.
fn value_and_pattern() -> impl Strategy<Value = (String, String)> {
    let values = select(&["0", "1", "A", "\"a\"", "[]", "x", "(y := y + 1)"][..]);
    let patterns = prop_oneof![
        6 => select(NAMES),
        1 => select(&["_", "0", "A", "\"a\"", "{}", "#val", "#box", "#sexp"][..]),
    ];
    let leaf = (values, patterns).prop_map(|(value, pattern)| (value.into(), pattern.into()));
    leaf.prop_recursive(3, 12, 3, |inner| {
        let brackets = select(&[("[", ", ", "]"), ("C (", ", ", ")"), ("{", ", ", "}"), ("(", " : ", ")")][..]);
        prop_oneof![
            3 => (brackets, vec(inner.clone(), 1..4)).prop_map(|((open, between, close), parts)| {
                let (values, patterns): (Vec<_>, Vec<_>) = parts.into_iter().unzip();
                let join = |parts: Vec<String>| format!("{open}{}{close}", parts.join(between));
                (join(values), join(patterns))
            }),
            1 => (select(NAMES), inner).prop_map(|(name, (value, pattern))| (value, format!("({name}@{pattern})"))),
        ]
    })
}

fn statement() -> impl Strategy<Value = String> {
    let show = Just(r#"printf ("%s\n", [x, y, s].string)"#.to_owned());
    show.prop_recursive(3, 6, 2, |inner| {
        let start = select(&["", "x := 5;", "var y = 7;"][..]);
        (value_and_pattern(), value_and_pattern(), start, inner.clone(), inner).prop_map(
            |((value, likely), (_, other), start, first, second)| {
                format!("case {value} of [{other}] -> {first} | {likely} -> {start} {second} | x -> {first} esac; {second}")
            },
        )
    })
}

proptest! {
    #![proptest_config(Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn desugaring_keeps_the_outcome(statement in statement()) {
        let program = format!("var x = 1, y = 2, s = 3; {statement}");
        let desugared = lama::desugar(&program, 0).unwrap();
        let (before, after) = (run(&program), run(&desugared));
        prop_assert_eq!(unlocated(&before), unlocated(&after), "{}", desugared);
    }
}
