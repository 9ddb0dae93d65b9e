//! Call by need, the built-in functions, and printing.

use std::io;

use funcons::trace::{Event, State};
use funcons::{Host, Machine, Options, Registry, Value};
use lambda::Products::Lazy;
use pretty_assertions::assert_eq;

use crate::{check, execute};

struct Multiplications(usize);

impl Host for Multiplications {
    fn print(&mut self, _: &Value) -> io::Result<()> {
        Ok(())
    }

    fn read(&mut self) -> io::Result<Option<Value>> {
        Ok(None)
    }

    fn observe(&mut self, event: Event, _: State) -> io::Result<()> {
        self.0 += usize::from(
            matches!(event, Event::Enter(step) if step.funcon == "integer-multiply".into()),
        );
        Ok(())
    }
}

#[test]
fn an_argument_is_evaluated_at_most_once() {
    let registry = Registry::standard();
    for (text, expected) in [
        ("+ (* 3 4) (* 3 4)", 2),
        (r"(\x. + x x) (* 3 4)", 1),
        (r"(\x. 0) (* 3 4)", 0),
        ("let x = * 3 4 in PAIR x x", 1),
        ("let add = + (* 3 4) in add (add 1)", 1),
        (r"(\x. (\0. 0) x [] (\1. 1) x [] x) (* 3 4)", 1),
        (
            r"(\(PAIR x y). + x y) (IF (= 12 (* 3 4)) (PAIR 1 2) ERROR)",
            1,
        ),
        ("letrec l = CONS (* 3 4) l in + (HEAD l) (HEAD (TAIL l))", 1),
    ] {
        let mut options = Options::default();
        options.trace = true;
        let mut count = Multiplications(0);
        let term = lambda::parse(text, 0).unwrap().to_term(Lazy);
        Machine::new(&registry, options)
            .run(&term, &mut count)
            .unwrap();
        assert_eq!(count.0, expected, "{text}");
    }
}

#[test]
fn an_infinite_list_can_be_matched() {
    check(
        Lazy,
        &[
            (
                r"letrec from = \n. CONS n (from (+ n 1)) in (\(CONS _ (CONS x _)). x) (from 1)",
                "2",
            ),
            (r"(\(CONS 1 (CONS 1 _)). TRUE) (Y (CONS 1))", "TRUE"),
        ],
    );
}

#[test]
fn an_infinite_list_is_printed_as_it_is_computed() {
    let mut options = Options::default();
    options.max_steps = Some(20_000);
    let (output, error) = execute(r"Y (\from n. CONS n (from (+ n 1))) 1", Lazy, options);
    assert!(output.starts_with("CONS 1 (CONS 2 (CONS 3 ("), "{output}");
    assert!(error.is_some());
}

#[test]
fn built_in_functions() {
    check(
        Lazy,
        &[
            ("PAIR (- 1 3) (/ -7 2)", "PAIR -2 -4"),
            ("* 99999999999 99999999999", "9999999999800000000001"),
            ("let if = IF in if (>= 1 2) BOTTOM 3", "3"),
            ("IF TRUE + - 1 2", "3"),
            (
                "PAIR (AND FALSE BOTTOM) (OR (NOT FALSE) BOTTOM)",
                "PAIR FALSE TRUE",
            ),
            ("= (CONS 1 NIL) (CONS (- 2 1) NIL)", "TRUE"),
            ("= (CONS 1 BOTTOM) (CONS 2 BOTTOM)", "FALSE"),
            ("type e = AND _ _ | X; AND X X", "AND X X"),
        ],
    );
}

#[test]
fn scopes() {
    check(
        Lazy,
        &[
            ("let x = 1 in let x = + x 1; y = x in y", "2"),
            (r"let v = 5; v' = 6 in (\1 _. + v v') 1 2", "11"),
            (
                r"letrec even = \n. (\0. TRUE) n [] odd (- n 1); odd = \n. (\0. FALSE) n [] even (- n 1) in even 9",
                "FALSE",
            ),
            ("letrec a = b; b = 1 in a", "1"),
            ("letrec x = + x 1 in x", "⊥"),
        ],
    );
}

#[test]
fn values_are_printed_in_the_language_s_syntax() {
    check(
        Lazy,
        &[
            (
                "PAIR (PAIR (CONS 1 NIL) (CONS 'λ' NIL)) (PAIR 2 (PAIR 3 4))",
                "PAIR (PAIR (CONS 1 NIL) (CONS 'λ' NIL)) (PAIR 2 (PAIR 3 4))",
            ),
            (r"PAIR (\x. x) (CONS 1)", "PAIR <function> <function>"),
            ("CONS 1 (CONS 2 BOTTOM) -- a comment", "CONS 1 (CONS 2⊥"),
        ],
    );
}

#[test]
fn a_predefined_constructor_may_be_declared_as_it_is() {
    check(
        Lazy,
        &[
            ("type list = NIL | CONS _ _; TAIL (CONS 1 NIL)", "NIL"),
            (r"type tree = NIL | NODE _ _; (\NIL. 0) (NODE 1 2)", "FAIL"),
            (r"type pair = PAIR _ _; (\(PAIR _ _). NIL) ERROR", "NIL"),
        ],
    );
}
