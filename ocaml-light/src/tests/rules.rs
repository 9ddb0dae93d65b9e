//! The static rules of patterns.

use pretty_assertions::assert_eq;

use crate::syntax::{bound_variables, check_program, parse_pattern, parse_program};

#[test]
fn variables_come_in_source_order() {
    let pattern = parse_pattern("z, (A (b, a) | B (a, b) as c), {d; e = lazy f}").unwrap();
    let names: Vec<_> = bound_variables(&pattern)
        .unwrap()
        .iter()
        .map(|name| &name.text)
        .collect();
    assert_eq!(names, ["z", "b", "a", "c", "d", "f"]);
}

#[test]
fn well_formed_programs_pass() {
    for source in [
        "fun x x -> x",
        "match f x with A | exception E -> 1 | (exception F y : t) when y -> 2",
        "let rec f : t = g and h x = 1",
    ] {
        assert_eq!(
            check_program(&parse_program(source).unwrap()),
            Ok(()),
            "{source}"
        );
    }
}

#[test]
fn violations_are_named_and_located() {
    let twice = "variable `x` is bound several times in this matching";
    let one_sided = "variable `x` must occur on both sides of this `|` pattern";
    let field = "field `a` appears several times in this record";
    let exception = "exception patterns are allowed only at the top of a `match` case";
    // `$` marks where the error starts.
    for (marked, message) in [
        ("fun (x, $x) -> 1", twice),
        ("let x :: _ as $x = l", twice),
        ("let x = 1 and $x = 2", twice),
        ("let* x = a and* $x = b in 1", twice),
        ("[1 + (function A $x | B -> 1)]", one_sided),
        ("function A | B | C $x -> 1", one_sided),
        ("function x, (A | B $x) -> 1", one_sided),
        ("let {a = 1; $a = 2} = r", field),
        ("{a = 1; $a = 2}", field),
        ("function $exception E -> 1", exception),
        ("try 1 with $exception E -> 1", exception),
        ("match 1 with C $(exception E) -> 1", exception),
        (
            "$match 1 with exception E -> 1",
            "no case of this `match` matches a value",
        ),
        (
            "match 1 with $A | exception E when g -> 1",
            "a guarded case cannot match both values and exceptions",
        ),
        (
            "let rec $a, b = c",
            "only a variable can be bound by `let rec`",
        ),
    ] {
        let error = check_program(&parse_program(&marked.replace('$', "")).unwrap()).unwrap_err();
        assert_eq!(error.to_string(), message, "{marked}");
        assert_eq!(
            Some(error.span.start as usize),
            marked.find('$'),
            "{marked}"
        );
    }
}
