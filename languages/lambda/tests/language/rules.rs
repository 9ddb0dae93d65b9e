//! The equations of Peyton Jones's sections 4.3 and 6.1.

use lambda::Products::{Lazy, Strict};

use crate::check;

#[test]
fn constant_patterns() {
    check(
        Lazy,
        &[
            (r"(\12. 'y') 12", "'y'"),
            (r"(λ12. 'y') -12", "FAIL"),
            (r"(\12. 'y') ⊥", "⊥"),
            (r"(\12. 'y') (* 2 6)", "'y'"),
            (r"(\1. BOTTOM) NIL", "FAIL"),
            (r"(\'a' -1 TRUE. 0) 'a' -1 (< 1 2)", "0"),
        ],
    );
}

#[test]
fn sum_patterns() {
    check(
        Lazy,
        &[
            (r"(\(CONS x y). PAIR y x) (CONS 1 NIL)", "PAIR NIL 1"),
            (r"(\(CONS x y). 0) NIL", "FAIL"),
            (r"(\(CONS x y). 0) BOTTOM", "⊥"),
            (r"(\(CONS x y). 0) (CONS BOTTOM BOTTOM)", "0"),
            (r"(\(CONS 1 NIL). 0) (CONS 2 BOTTOM)", "FAIL"),
            (r"(\(CONS 1 NIL). 0) (CONS BOTTOM (CONS 1 NIL))", "⊥"),
            (
                r"type route = STOP _ | VIA _ _; (\(VIA _ (STOP s)). s) (VIA ERROR (STOP 9))",
                "9",
            ),
            (
                r"type route = STOP _ | VIA _ _; (\(STOP s). s) (VIA 1 (STOP 9))",
                "FAIL",
            ),
        ],
    );
}

#[test]
fn only_an_argument_that_meets_a_sum_pattern_is_evaluated() {
    let gate = r"let gate = \spare open. (\TRUE. 5) open [] ERROR in gate";
    for products in [Lazy, Strict] {
        for (arguments, expected) in [
            ("BOTTOM (< 1 2)", "5"),
            ("BOTTOM (< 2 1)", "the program evaluated `ERROR`"),
            ("TRUE BOTTOM", "⊥"),
        ] {
            check(products, &[(&format!("{gate} {arguments}"), expected)]);
        }
    }
}

#[test]
fn a_product_whose_fields_are_unused_is_evaluated_only_if_strict() {
    for program in [
        r"type box = BOX _ _ _; let sides = \(BOX w h d). 6 in sides BOTTOM",
        r"(\(PAIR (PAIR a b) c). c) (PAIR BOTTOM 6)",
        r"type unit = UNIT; (\UNIT. 6) BOTTOM",
        r"type box = BOX _ _ _; UNPACK-PRODUCT-BOX (\w h d. 6) BOTTOM",
    ] {
        check(Lazy, &[(program, "6")]);
        check(Strict, &[(program, "⊥")]);
    }
}

#[test]
fn lazy_products_select_their_fields_when_needed() {
    check(
        Lazy,
        &[
            (r"(\(PAIR x y). x) BOTTOM", "⊥"),
            (r"(\(PAIR 1 y). 0) BOTTOM", "⊥"),
            (r"(\(PAIR 1 y). 0) (PAIR 2 BOTTOM)", "FAIL"),
            ("SEL-PAIR-1 (PAIR 8 BOTTOM)", "8"),
            ("SEL-PAIR-2 (PAIR BOTTOM 9)", "9"),
            ("SEL-PAIR-1 BOTTOM", "⊥"),
        ],
    );
}

#[test]
fn a_product_pattern_agrees_with_unpacking_and_with_selectors() {
    let functions = [
        r"\(CLOCK h m s). - (* 60 m) s",
        r"UNPACK-PRODUCT-CLOCK (\h m s. - (* 60 m) s)",
        r"\c. (\h m s. - (* 60 m) s) (SEL-CLOCK-1 c) (SEL-CLOCK-2 c) (SEL-CLOCK-3 c)",
        r"\c. - (* 60 (SEL-CLOCK-2 c)) (SEL-CLOCK-3 c)",
    ];
    for function in functions {
        let program = format!("type clock = CLOCK _ _ _; ({function}) (CLOCK ERROR 2 15)");
        for products in [Lazy, Strict] {
            check(products, &[(&program, "105")]);
        }
    }
}

#[test]
fn unpack_sum() {
    check(
        Lazy,
        &[
            ("UNPACK-SUM-CONS PAIR (CONS 1 2)", "PAIR 1 2"),
            ("UNPACK-SUM-CONS BOTTOM NIL", "FAIL"),
            ("UNPACK-SUM-NIL 0 BOTTOM", "⊥"),
        ],
    );
}

#[test]
fn fail_and_the_fat_bar() {
    check(
        Lazy,
        &[
            ("FAIL BOTTOM 2", "FAIL"),
            ("1 [] BOTTOM", "1"),
            ("FAIL [] FAIL [] 2", "2"),
            ("BOTTOM [] 2", "⊥"),
            ("FATBAR FAIL 2", "2"),
            ("CONS FAIL NIL [] 2", "CONS FAIL NIL"),
            (r"(\x. 1) FAIL", "1"),
            (r"(\0 0. 1) 1 BOTTOM [] 2", "2"),
        ],
    );
}
