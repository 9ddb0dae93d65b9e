//! What each error says, and which text it blames.

use crate::{check, run};

#[test]
fn before_running() {
    check(&[
        (
            "write (1 +)",
            "syntax error: expected an expression, but found `)` at `)`",
        ),
        (
            "if 1 then 2",
            "syntax error: expected `fi`, but found the end of the program at ``",
        ),
        (
            "1 < 2 < 3",
            "syntax error: comparisons cannot be chained without brackets at `<`",
        ),
        (
            "(* (* *)",
            "syntax error: this comment is not closed at `(*`",
        ),
        (
            "\"a",
            "syntax error: this string is not closed on its line at `\"`",
        ),
        (
            "é",
            "syntax error: did not expect the character `é` (U+00E9) at `é`",
        ),
        (
            "skip; var x;",
            "syntax error: definitions must come before the expressions of their scope at `var`",
        ),
        ("write (1); y", "unbound name `y` at `y`"),
        (
            "fun f (a, a) { 0 }",
            "`a` is already defined in this scope at `a`",
        ),
        (
            "fun f () { 0 } f := 1",
            "only a variable or an element can be assigned to at `f`",
        ),
    ]);
}

#[test]
fn while_running() {
    check(&[
        (
            "write (1); 1 / 0; write (2)",
            "1 division by zero at `1 / 0`",
        ),
        (
            "[1][1]",
            "index 1 is out of bounds: the length is 1 at `[1][1]`",
        ),
        (
            "var a = [1]; a[-1] := 0",
            "index -1 is out of bounds: the length is 1 at `a[-1]`",
        ),
        (
            "5[0]",
            "expected an array, a string or an S-expression, but got 5 at `5[0]`",
        ),
        (
            "1 + \"a\"",
            "expected an integer, but got \"a\" at `1 + \"a\"`",
        ),
        (
            "if C < 1 then 0 fi",
            "expected an integer, but got C at `C < 1`",
        ),
        (
            "var f = 3; f (1)",
            "cannot call 3, which is not a function at `f (1)`",
        ),
        (
            "fun f (a) { a } f (1, 2)",
            "this function takes 1 argument, but is given 2 at `f (1, 2)`",
        ),
        (
            "var f = fun (a, b) { a }; f ()",
            "this function takes 2 arguments, but is given 0 at `fun (a, b)`",
        ),
        (
            "read (); read (); read ()",
            "`read` expected an integer, but found `x` at `read ()`",
        ),
    ]);
}

#[test]
fn a_cyclic_value_is_cut_short() {
    let outcome = run("var a = [0]; a[0] := a; write (a)");
    assert!(outcome.ends_with("[[[… at `write (a)`"), "{outcome}");
}

#[test]
fn nesting_is_limited() {
    for (start, opener) in [
        ("", "("),
        ("", "["),
        ("", "- "),
        ("", "fun f () {"),
        ("case 0 of ", "["),
        ("case 0 of {", "_, "),
    ] {
        let outcome = run(&(start.to_owned() + &opener.repeat(2_000_000)));
        assert!(
            outcome.starts_with("this program is too deeply nested"),
            "{outcome}"
        );
    }
}
