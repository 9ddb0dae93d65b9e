//! The equations and examples of Peyton Jones's sections 4.3 and 6.1.

use lambda::Products::{Lazy, Strict};

use crate::check;

#[test]
fn constant_patterns() {
    check(
        Lazy,
        &[
            (r"(\1. + 3 4) 1", "7"),
            (r"(λ1. + 3 4) 2", "FAIL"),
            (r"(\1. + 3 4) ⊥", "⊥"),
            (r"(\1. + 3 4) (- 3 2)", "7"),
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
                r"type tree = LEAF _ | BRANCH _ _; (\(BRANCH (LEAF x) _). x) (BRANCH (LEAF 3) ERROR)",
                "3",
            ),
            (
                r"type tree = LEAF _ | BRANCH _ _; (\(BRANCH a b). BRANCH b a) (LEAF 3)",
                "FAIL",
            ),
        ],
    );
}

#[test]
fn zero_any_is_lazy_and_zero_list_is_strict() {
    for products in [Lazy, Strict] {
        check(
            products,
            &[
                (r"let zeroAny = \x. 0 in zeroAny BOTTOM", "0"),
                (
                    r"let zeroList = \l. (\NIL. 0) l [] ERROR in zeroList NIL",
                    "0",
                ),
                (
                    r"let zeroList = \l. (\NIL. 0) l [] ERROR in zeroList (CONS 1 NIL)",
                    "the program evaluated `ERROR`",
                ),
                (
                    r"let zeroList = \l. (\NIL. 0) l [] ERROR in zeroList BOTTOM",
                    "⊥",
                ),
            ],
        );
    }
}

#[test]
fn zero_pair_depends_on_the_choice_of_products() {
    for program in [
        r"let zeroPair = \(PAIR x y). 0 in zeroPair BOTTOM",
        r"(\(PAIR (PAIR a b) c). c) (PAIR BOTTOM 0)",
        r"type unit = UNIT; (\UNIT. 0) BOTTOM",
        r"UNPACK-PRODUCT-PAIR (\x y. 0) BOTTOM",
    ] {
        check(Lazy, &[(program, "0")]);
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
            ("SEL-PAIR-1 (PAIR 3 BOTTOM)", "3"),
            ("SEL-PAIR-2 (PAIR BOTTOM 4)", "4"),
            ("SEL-PAIR-1 BOTTOM", "⊥"),
        ],
    );
}

#[test]
fn each_step_of_add_pair_is_seven() {
    let steps = [
        r"let addPair = \(PAIR x y). + x y in addPair (PAIR 3 4)",
        r"UNPACK-PRODUCT-PAIR (\x. \y. + x y) (PAIR 3 4)",
        r"(\x. \y. + x y) (SEL-PAIR-1 (PAIR 3 4)) (SEL-PAIR-2 (PAIR 3 4))",
        r"(\y. + (SEL-PAIR-1 (PAIR 3 4)) y) (SEL-PAIR-2 (PAIR 3 4))",
        "+ (SEL-PAIR-1 (PAIR 3 4)) (SEL-PAIR-2 (PAIR 3 4))",
        "+ 3 (SEL-PAIR-2 (PAIR 3 4))",
        "+ 3 4",
    ];
    for products in [Lazy, Strict] {
        check(products, &steps.map(|step| (step, "7")));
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
