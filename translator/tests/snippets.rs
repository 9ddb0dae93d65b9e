//! Runs snippets, for what they display and for how their type errors are explained.

mod terminal;

use funcons::{ErrorKind, Term, Value};
use pretty_assertions::assert_eq;
use terminal::run;
use translator::{Mode, Source, explain_stuck, translate_program};

fn transcript(term: &Term, optimise: bool) -> String {
    let (output, result) = run(term, optimise);
    match result.map_err(|error| error.kind) {
        Ok(values) if values == [Value::NULL] => format!("{output}[exit 0]\n"),
        Err(ErrorKind::Exit(status)) => format!("{output}[exit {status}]\n"),
        other => panic!("{other:?} after {output}"),
    }
}

fn snippet(text: &str) -> Term {
    translate_program(Source::new(0, "test.ml", text), Mode::Snippet).unwrap()
}

#[test]
fn the_toplevel_displays_values() {
    let cases = [
        ("let b, a = 1, ()", "a = ()\nb = 1"),
        (
            "Some (-1), Some (Some 1.), [C (1, -2.5)], `T `U",
            "- = (Some (-1), Some (Some 1.), [C (1, -2.5)], `T `U)",
        ),
        (
            r#""", [], "a", ['a'], "" ^ "", List.tl ['a']"#,
            r#"- = ("", [], "a", ['a'], "", [])"#,
        ),
        (
            r#""é\"'\n\255", '\'', '"'"#,
            r#"- = ("é\"'\n\255", '\'', '"')"#,
        ),
        (
            "0.1 +. 0.2, 1e15, nan, neg_infinity",
            "- = (0.300000000000000044, 1e+15, nan, neg_infinity)",
        ),
        (
            "ref (ref 1), [|succ|], lazy 1, lazy (succ 1)",
            "- = (ref (ref 1), [|<fun>|], lazy 1, <lazy>)",
        ),
        (
            "type t = {z : int ref; mutable a : int};; {a = 1; z = ref 2}",
            "- = {a = 1; z = ref 2}",
        ),
        (
            "let exception A in let exception B of int * int in [A; B (1, 2)]",
            "- = [A; B (1, 2)]",
        ),
        (
            "type t = {mutable next : t list};; let t = {next = []} in t.next <- [t]; t",
            "- = {next = [<cycle>]}",
        ),
        (
            "Hashtbl.create 1, Queue.create (), Stack.create (), Buffer.create 1",
            "- = (<abstr>, <abstr>, <abstr>, <abstr>)",
        ),
        ("length (cons 1 (rev (tl [1; 2]))), hd [3]", "- = (2, 3)"),
        (
            "let a = array_make 1 0 in array_set a 0 7; array_append a [|array_get a 0; array_length a|]",
            "- = [|7; 7; 1|]",
        ),
        (
            "try read_line () with End_of_file -> \"none\"",
            "- = \"none\"",
        ),
    ];
    for (text, expected) in cases {
        assert_eq!(
            transcript(&snippet(text), true),
            format!("{expected}\n[exit 0]\n")
        );
    }
}

#[test]
fn a_huge_value_is_cut_short() {
    let text = "let rec grow n = if n = 0 then L else let t = grow (n - 1) in N (t, t) in grow 100";
    let (output, _) = run(&snippet(text), true);
    assert!(output.contains("...") && output.len() < 2 << 20);
}

#[test]
fn type_errors_are_explained_where_they_happen() {
    let cases = [
        (
            r#"0; 1 + "a""#,
            r#"1 + "a""#,
            r#"`+` needs an integer, but got "a""#,
        ),
        ("0; 1 +. 2.", "1 +. 2.", "`+.` needs a float, but got 1"),
        (
            "let f = 3 in f 4",
            "f 4",
            "this expression applies 3, which is not a function",
        ),
        (
            "0; if 1 then 2 else 3",
            "if 1 then 2 else 3",
            "expected `true` or `false` here, but got 1",
        ),
        (
            "0; [1].b",
            "[1].b",
            "expected a record with the field `b` here, but got [1]",
        ),
        (
            "0; 1 < 2.",
            "1 < 2.",
            "`<` needs values of one type, but got 1 and 2.",
        ),
        (
            "[{a = 1}.b]",
            "{a = 1}.b",
            "expected a record with the field `b` here, but got {a = 1}",
        ),
        ("0; !1", "!1", "expected a reference here, but got 1"),
        (
            "0; 1. + 2.",
            "1. + 2.",
            "`+` needs an integer, but got 1.; floats have `+.`, `-.`, `*.` and `/.`",
        ),
        (
            "0; abs -1",
            "abs -1",
            "`-` needs an integer, but got <fun>; an argument or parentheses may be missing",
        ),
        (
            "0; ref 1 + 1",
            "ref 1 + 1",
            "`+` needs an integer, but got ref 1; `!` reads a reference",
        ),
        (
            r#"0; "a".(0)"#,
            r#""a".(0)"#,
            r#"`Array.get` needs an array, but got "a"; a string is indexed as `s.[i]`"#,
        ),
        (
            "0; fst (1, 2, 3)",
            "fst (1, 2, 3)",
            "this call gives a library function a value of the wrong type",
        ),
        (
            "0; Hashtbl.find 1 2",
            "Hashtbl.find 1 2",
            "expected a value made by `Hashtbl` here, but got 1",
        ),
        (
            "0; Printf.printf 1",
            "Printf.printf 1",
            "this call needs a string, but got 1",
        ),
        (
            r#"0; Printf.printf "a%y""#,
            r#"Printf.printf "a%y""#,
            r#"invalid format "a%y": at character number 2, invalid conversion "%y""#,
        ),
        (
            r#"0; Printf.printf "%Lx" 1"#,
            r#"Printf.printf "%Lx" 1"#,
            "`%Lx` expects a value of type `int64`, but was given 1",
        ),
        (
            "0; Int32.to_string 1",
            "Int32.to_string 1",
            "expected an `int32`, `int64` or `nativeint` here, but got 1",
        ),
        (
            "0; Int32.add 1l (-2L)",
            "Int32.add 1l (-2L)",
            "this call gives a library function a value of the wrong type",
        ),
        (
            "0; Int64.div 1L (-2l)",
            "Int64.div 1L (-2l)",
            "expected a second `int64` here, but got -2l",
        ),
        (
            r#"0; Printf.printf "%r" ignore"#,
            r#"Printf.printf "%r" ignore"#,
            "the conversion `%r` is for `Scanf` only",
        ),
        (
            r#"0; Printf.printf "%(%d%)" "%s" 1"#,
            r#"Printf.printf "%(%d%)" "%s" 1"#,
            r#"`%(` expects a format like "%i", but was given "%s""#,
        ),
        (
            r#"0; String.concat "" [1]"#,
            r#"String.concat "" [1]"#,
            r#"`String.concat` cannot take "" and [1]"#,
        ),
    ];
    for (text, culprit, sentence) in cases {
        for optimise in [true, false] {
            let error = run(&snippet(text), optimise).1.unwrap_err();
            assert_eq!(explain_stuck(&error).as_deref(), Some(sentence));
            let span = error.span.unwrap();
            assert_eq!(&text[span.start as usize..span.end as usize], culprit);
        }
    }
}
