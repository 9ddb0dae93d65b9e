//! A program and its form without patterns agree.

use lambda::Products::{self, Lazy, Strict};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::result;

fn unpacked(text: &str, products: Products) -> String {
    lambda::parse(text, 0).unwrap().without_patterns(products)
}

#[test]
fn each_pattern_has_its_transformation() {
    for (text, products, expected) in [
        (r"\1. 2", Lazy, r"\v. IF (= 1 v) (2) FAIL"),
        (
            r"\(PAIR f a). f a a",
            Lazy,
            r"UNPACK-PRODUCT-PAIR (\f. \a. f a a)",
        ),
        (
            r"\(PAIR f a). f a a",
            Strict,
            r"UNPACK-SUM-PAIR (\f. \a. f a a)",
        ),
        (
            r"\(CONS _ NIL) v. v",
            Lazy,
            r"UNPACK-SUM-CONS (\v'. UNPACK-SUM-NIL (\v. v))",
        ),
    ] {
        assert_eq!(unpacked(text, products), expected);
    }
}

/// A pattern, with `?` for each variable, and an argument that often matches it.
fn pattern_and_argument() -> impl Strategy<Value = (String, String)> {
    let leaves = vec![
        ("?", "1"),
        ("?", "v"),
        ("?", "NIL"),
        ("_", "2"),
        ("0", "0"),
        ("1", "(- 2 1)"),
        ("NIL", "NIL"),
        ("UNIT", "UNIT"),
    ];
    let leaf =
        select(leaves).prop_map(|(pattern, argument)| (pattern.to_owned(), argument.to_owned()));
    leaf.prop_recursive(3, 8, 2, |inner| {
        let stray = proptest::option::weighted(
            0.3,
            select(vec!["BOTTOM", "ERROR", "FAIL", "NIL", "0", "+"]),
        );
        (
            select(vec!["CONS", "PAIR", "NODE"]),
            inner.clone(),
            inner,
            stray,
            0..3,
        )
            .prop_map(|(name, (p, a), (q, b), stray, place)| {
                let argument = match (stray, place) {
                    (Some(stray), 0) => stray.into(),
                    (Some(stray), 1) => format!("({name} {stray} {b})"),
                    (Some(stray), _) => format!("({name} {a} {stray})"),
                    (None, _) => format!("({name} {a} {b})"),
                };
                (format!("({name} {p} {q})"), argument)
            })
    })
}

fn expression() -> impl Strategy<Value = String> {
    let leaf =
        select(vec!["v", "x", "y", "3", "PAIR x y", "CONS y v", "FAIL"]).prop_map(String::from);
    leaf.prop_recursive(3, 6, 2, |inner| {
        (pattern_and_argument(), inner.clone(), inner, 0..4).prop_map(
            |((pattern, argument), body, other, form)| {
                let named = ["x", "y", "v"]
                    .iter()
                    .fold(pattern, |text, name| text.replacen('?', name, 1));
                let function = format!(r"(\{}. {body})", named.replace('?', "_"));
                match form {
                    0 => format!("{function} {argument}"),
                    1 => format!("{function} {argument} [] {other}"),
                    2 => format!("let f = {function} in PAIR (f {argument}) (f ({other}))"),
                    _ => format!("letrec z = {argument} in CONS ({function} z) ({other})"),
                }
            },
        )
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1987),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn unpacking_keeps_the_result(body in expression()) {
        let text = format!("type unit = UNIT; type tree = TIP | NODE _ _; let v = 7; x = 8; y = 9 in {body}");
        for products in [Lazy, Strict] {
            let plain = unpacked(&text, products);
            prop_assert_eq!(result(&plain, Lazy), result(&text, products), "{}", plain);
            for abstraction in plain.split('\\').skip(1) {
                let (binder, _) = abstraction.split_once('.').unwrap();
                prop_assert!(["v", "v'", "x", "y"].contains(&binder), "{}", plain);
            }
        }
    }
}
