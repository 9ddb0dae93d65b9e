//! The rules of pattern matching: the match relation, the β mapping, and the choice of a branch.

use pretty_assertions::assert_eq;

use crate::check;

const VALUES: [&str; 13] = [
    "0",
    "7",
    "-7",
    "[]",
    "[7]",
    "[7, 8]",
    "C",
    "C (7)",
    "D (7)",
    "\"\"",
    "\"a\"",
    "{7}",
    "fun () {0}",
];

/// Of all the `VALUES`, exactly those `expected` match.
#[track_caller]
fn matches(pattern: &str, expected: &[&str]) {
    let calls = VALUES.map(|value| format!("test ({value})")).join("; ");
    let program =
        format!("fun test (v) {{ write (case v of {pattern} -> 1 | _ -> 0 esac) }} {calls}");
    let answers = VALUES.map(|value| if expected.contains(&value) { "1" } else { "0" });
    check(&[(&program, &answers.join(" "))]);
}

#[test]
fn a_wildcard_or_a_name_matches_anything() {
    matches("_", &VALUES);
    matches("x", &VALUES);
}

#[test]
fn a_constant_matches_itself() {
    matches("7", &["7"]);
    matches("-7", &["-7"]);
    matches("false", &["0"]);
    matches("\"a\"", &["\"a\""]);
    matches("\"\"", &["\"\""]);
}

#[test]
fn an_array_matches_by_length_and_elements() {
    matches("[]", &["[]"]);
    matches("[_]", &["[7]"]);
    matches("[7, 8]", &["[7, 8]"]);
    matches("[7, 7]", &[]);
    matches("[[_]]", &[]);
}

#[test]
fn an_s_expression_matches_by_tag_length_and_elements() {
    matches("C", &["C"]);
    matches("C (7)", &["C (7)"]);
    matches("C (8)", &[]);
    matches("C (_, _)", &[]);
}

#[test]
fn names_and_brackets_do_not_change_what_matches() {
    matches("x@[_]", &["[7]"]);
    matches("(x@(y@(7)))", &["7"]);
}

#[test]
fn lists_are_cells_that_end_in_zero() {
    matches("{}", &["0"]);
    matches("{7}", &["{7}"]);
    matches("_ : _", &["{7}"]);
    matches("{_, _}", &[]);
    check(&[(
        "case {{1, 2}, 3} of all@(a : _) : b : {} -> write (a); write (b); write (all[1][0]) esac",
        "1 3 3",
    )]);
}

#[test]
fn shapes() {
    matches("#val", &VALUES[..3]);
    matches("#box", &VALUES[3..]);
    matches("#array", &["[]", "[7]", "[7, 8]"]);
    matches("#sexp", &["C", "C (7)", "D (7)", "{7}"]);
    matches("#str", &["\"\"", "\"a\""]);
    matches("#fun", &["fun () {0}"]);
}

#[test]
fn names_are_initialised_from_their_paths() {
    let program = "case Order ([7, 12], 3) of Order ([_, price], n) -> write (price * n) esac";
    check(&[(program, "36")]);
    let desugared = lama::desugar(program, 0).unwrap();
    assert_eq!(
        Vec::from_iter(desugared.split_whitespace()).join(" "),
        "( var s = Order ([7, 12], 3); case s of Order ([_, _], _) -> var price = s[0][1], n = s[1]; write (price * n) esac )"
    );
}

#[test]
fn a_later_binding_overrides_an_earlier_one() {
    check(&[
        ("case [1, 2] of [x, x] -> write (x) esac", "2"),
        (
            "case C ([1], 2, [3]) of C ([x], x, [x]) -> write (x) esac",
            "3",
        ),
        ("case [5] of x@[x] -> printf (x.string) esac", "[5]"),
    ]);
}

#[test]
fn a_name_is_a_variable_of_its_branch() {
    check(&[
        (
            "var a = [1]; case a of [x] -> x := 2; write (x); write (a[0]) esac",
            "2 1",
        ),
        (
            "var a = [1]; case a of [x] -> a[0] := 2; write (x) esac",
            "1",
        ),
        (
            "var x = 1; case [2, 3] of [x, 0] -> skip | _ -> write (x) esac",
            "1",
        ),
        ("case 1 of x -> var x = 2; write (x) esac", "2"),
        ("case 1 of x -> skip esac; x", "unbound name `x` at `x`"),
    ]);
}

#[test]
fn the_scrutinee_is_evaluated_once_into_a_fresh_variable() {
    check(&[
        (
            "case (write (9); [1, 2]) of [] -> 0 | [a, b] -> write (a + b) esac",
            "9 3",
        ),
        (
            "var s = 1, s1 = 2; case [s] of [x] -> write (s + s1 + x) esac",
            "4",
        ),
    ]);
}

#[test]
fn the_first_branch_that_matches_is_taken() {
    check(&[
        (
            "case 1 of 0 -> write (0) | 1 -> write (1) | _ -> write (2) esac",
            "1",
        ),
        (
            "var a = [1]; a[0] := 2; case a of [1] -> write (1) | [2] -> write (2) esac",
            "2",
        ),
        (
            "case C (1) of D -> 0 esac",
            "no branch of this `case` matches C (1) at `case C (1)`",
        ),
        (
            "case 1 of 1 -> case 2 of 3 -> 0 esac | _ -> write (0) esac",
            "no branch of this `case` matches 2 at `case 2`",
        ),
    ]);
}

#[test]
fn a_case_is_whatever_all_its_branches_are() {
    check(&[
        ("write (1 + case 1 of 1 -> 2 esac)", "3"),
        (
            "var x, y; case 1 of 0 -> x | _ -> y esac := 5; write (x); write (y)",
            "0 5",
        ),
        (
            "var x; case 1 of 0 -> 3 | _ -> x esac := 5",
            "only a variable or an element can be assigned to at `3`",
        ),
    ]);
}
