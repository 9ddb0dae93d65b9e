//! The wording and the place of each error.

use funcons::Options;
use lambda::Products::Lazy;
use pretty_assertions::assert_eq;

use crate::{execute, result};

/// Each case is a program, the part of it that is blamed, and the message.
fn check(cases: &[(&str, &str, &str)]) {
    for &(text, blamed, expected) in cases {
        let (message, span) = execute(text, Lazy, Options::default()).1.expect(text);
        let span = span.expect(text);
        assert_eq!(
            (&text[span.start as usize..span.end as usize], &*message),
            (blamed, expected),
            "{text}"
        );
    }
}

#[test]
fn errors_of_a_run() {
    check(&[
        ("+ 1 ⊥", "⊥", "the result is bottom: this was evaluated"),
        (
            "letrec x = x in x",
            "x",
            "the result is bottom: this value depends on itself",
        ),
        ("FAIL [] ERROR 1", "ERROR", "the program evaluated `ERROR`"),
        (
            "3 4",
            "3",
            "only a function can be applied, but this is the number 3",
        ),
        (
            "PAIR 1 2 3",
            "PAIR 1 2",
            "only a function can be applied, but this is a `PAIR`",
        ),
        ("+ 1 NIL", "NIL", "`+` needs a number, but this is `NIL`"),
        ("< FAIL 1", "FAIL", "`<` needs a number, but this is `FAIL`"),
        (
            "* 'a' 1",
            "'a'",
            "`*` needs a number, but this is the character 'a'",
        ),
        (
            "IF + 1 2",
            "+",
            "`IF` needs `TRUE` or `FALSE`, but this is a function",
        ),
        ("+ 1 (/ 1 0)", "/ 1 0", "division by zero"),
        ("= + -", "= + -", "`=` cannot compare two functions"),
        (
            r"(\(PAIR x y). x) NIL",
            "(PAIR x y)",
            "selecting a field needs a `PAIR`, but this is `NIL`",
        ),
    ]);
}

#[test]
fn errors_of_the_text() {
    check(&[
        ("", "", "expected an expression, found the end of the text"),
        (r"PAIR (\x. x) x", "x", "unbound variable `x`"),
        ("let f = f in 1", "f", "unbound variable `f`"),
        ("LEAF 1", "LEAF", "unknown constructor `LEAF`"),
        (
            r"\(CONS x). x",
            "(CONS x)",
            "`CONS` has 2 fields, but this pattern has 1 field",
        ),
        (
            r"\FAIL. 1",
            "FAIL",
            "`FAIL` is built in, and is not a constructor",
        ),
        (r"\(PAIR x x). x", "x", "`x` is bound twice in this pattern"),
        (r"\. 1", ".", "expected a pattern, found `.`"),
        (
            "type t = NIL; 1",
            "NIL",
            "the constructor `NIL` is already declared",
        ),
        (
            "SEL-PAIR-3",
            "SEL-PAIR-3",
            "`PAIR` has 2 fields, and no field 3",
        ),
        (
            "UNPACK-PRODUCT-NIL",
            "UNPACK-PRODUCT-NIL",
            "`NIL` is a sum constructor: use `UNPACK-SUM-NIL`",
        ),
        ("+ (1", "(", "this `(` is never closed"),
        ("1)", ")", "expected the end of the program, found `)`"),
        ("12ab", "12ab", "expected a whole number, found `12ab`"),
        ("1 é", "é", "did not expect the character `é` (U+00E9)"),
    ]);
}

#[test]
fn deep_nesting_is_refused() {
    for (start, unit) in [
        ("", "("),
        ("\\", "("),
        ("\\", "(PAIR "),
        ("", r"\x."),
        ("", "1[]"),
        ("", "let x="),
    ] {
        let text = start.to_owned() + &unit.repeat(2_000_000);
        assert_eq!(
            result(&text, Lazy),
            "the program is nested more than 25000 deep",
            "{unit}"
        );
    }
}

#[test]
fn nesting_within_the_limit_is_translated() {
    let text = "+ 1 (".repeat(9_000) + "0" + &")".repeat(9_000);
    let program = lambda::parse(&text, 0).unwrap();
    assert_eq!(program.without_patterns(Lazy).matches('+').count(), 9_000);
    let term = program.to_term(Lazy);
    assert!(term.subterms().count() > 9_000);
}
