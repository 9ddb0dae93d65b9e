//! Everything but patterns.

use pretty_assertions::assert_eq;

use crate::{check, run};

#[test]
fn operators() {
    check(&[
        (
            "write (1 + 2 * 3 - 4 - -1); write ((1 + 2) * 3); write (9 - (3 - 1))",
            "4 9 7",
        ),
        (
            "write (-7 / 2); write (-7 % 2); write (7 / -2); write (7 % 2)",
            "-3 -1 -3 1",
        ),
        (
            "write (1 < 2); write (2 <= 1); write (2 > 2); write (2 >= 2); write (1 != 1)",
            "1 0 0 1 0",
        ),
        (
            "write (2 && 3); write (1 !! 0 && 0); write (0 && (write (5); 1))",
            "1 1 5 0",
        ),
        (
            "var a = [1], c = C (1); write (a == a); write (a == [1]); write (c == c); write (c == 0)",
            "1 0 1 0",
        ),
        (
            "write (4611686018427387904 * 2 == 9223372036854775808)",
            "1",
        ),
        (
            "var x, a = [0]; write (x := a[0] := 3); write (x + a[0])",
            "3 6",
        ),
        ("var a = [0]; write (a[write (1)] := write (2))", "1 2 0"),
    ]);
}

#[test]
fn control() {
    check(&[
        (
            "if 0 then write (1) elif [] then write (2) else write (3) fi; if false then write (4) fi",
            "2",
        ),
        ("var i = 2; while i do write (i); i := i - 1 od", "2 1"),
        (
            "var i; do var j = i; i := i + 1; write (j) while j < 1 od",
            "0 1",
        ),
        (
            "var i; for i := 0, i < 2, i := i + 1 do write (i) od",
            "0 1",
        ),
        (
            "for var i; i := 5, i < 7, i := i + 1 do var i = 9; write (i) od",
            "9 9",
        ),
        ("(* a (* nested *) comment *) write (1) -- another", "1"),
        ("", ""),
    ]);
}

#[test]
fn functions() {
    check(&[
        (
            "fun even (n) { if n then odd (n - 1) else true fi }
             fun odd (n) { if n then even (n - 1) else false fi } write (10.even)",
            "1",
        ),
        (
            "fun counter (n) { fun () { n := n + 1 } }
             var a = counter (0), b = counter (5); a (); write (a ()); write (b ())",
            "2 6",
        ),
        ("fun f () { x } var x = 4; write (f ())", "4"),
        ("fun minus (a, b) { a - b } 5.minus (2).write", "3"),
        (
            "var w = write, p = printf; w (1); p (\"%d%c%%\", 2, 'x')",
            "1 2x%",
        ),
        ("fun length (x) { 7 } write ([].length)", "7"),
        ("write (read () - read ())", "7"),
    ]);
}

#[test]
fn data() {
    check(&[
        (
            "var s = \"a\"\"\\n\"; s[0] := ''''; write (s.length); write (s[0]); write (s[2])",
            "3 39 10",
        ),
        ("fun f () { \"a\" } f ()[0] := 'b'; printf (f ())", "a"),
        (
            "var c = C (1, 2); c[1] := {3, 4}; printf (\"%s\", [c, D, \"s\", 1 : 2 : {}].string)",
            "[C (1, {3, 4}), D, \"s\", {1, 2}]",
        ),
        (
            "printf (sprintf (\"%s!\", makeArray (2).string))",
            "[0, 0]!",
        ),
    ]);
}

#[test]
fn recursion_is_deep() {
    let sum = "fun sum (n) { case n of 0 -> 0 | _ -> n + sum (n - 1) esac } write (sum (100000))";
    assert_eq!(run(sum), "5000050000");
}

#[test]
fn programs_are_long() {
    let count =
        "var n; fun count (l) { case l of _ : t -> n := n + 1; count (t) | {} -> write (n) esac }";
    let list = format!("{count} count ({{{}1}})", "1, ".repeat(99_999));
    assert_eq!(run(&list), "100000");
    let chain = format!("{count} count ({}{{}})", "1 : ".repeat(100_000));
    assert_eq!(run(&lama::desugar(&chain, 0).unwrap()), "100000");
}
