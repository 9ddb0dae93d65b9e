//! What bad input is told, and where.

use pretty_assertions::assert_eq;
use proptest::{
    prelude::*,
    test_runner::{Config, RngSeed},
};

use crate::syntax::{parse_pattern, parse_program};

#[track_caller]
fn rejects(source: &str, culprit: &str, message: &str) {
    is_told(
        parse_program(source).expect_err(source),
        source,
        culprit,
        message,
    );
}

/// As [`rejects`], where the result is to be an `ast`.
#[track_caller]
fn rejects_as_ast(source: &str, culprit: &str, message: &str) {
    is_told(
        crate::parse_program(source).expect_err(source),
        source,
        culprit,
        message,
    );
}

#[track_caller]
fn is_told(error: crate::SyntaxError, source: &str, culprit: &str, message: &str) {
    assert_eq!(
        (&source[error.span.range()], error.to_string().as_str()),
        (culprit, message)
    );
    assert!(!error.is_incomplete(), "{source}");
}

#[test]
fn unexpected_tokens() {
    rejects("let x = (1 in x", "in", "expected `)`, found `in`");
    rejects(
        "let x = 1 + in x",
        "in",
        "expected an expression, found `in`",
    );
    rejects("function | -> 1", "->", "expected a pattern, found `->`");
    rejects(
        "let method = 1",
        "method",
        "expected a pattern, found the keyword `method`",
    );
    rejects(
        "let x = 1)",
        ")",
        "expected a definition or `;;`, found `)`",
    );
    rejects("{}", "}", "expected a field name, found `}`");
    rejects(
        "function 1 .. 2 -> 0",
        "1 .. 2",
        "only characters can form a range pattern",
    );
    rejects(
        "let x = 1 let y = 2 in y",
        "in",
        "a toplevel expression needs `;;` or `let () =` before it",
    );
}

#[test]
fn common_mistakes() {
    let stray_else =
        "this `else` has no `if`; a `;` ends a branch unless it is inside `begin … end`";
    rejects("if a then b; c else d", "else", stray_else);
    rejects("(if a then b; else d)", "else", stray_else);
    rejects(
        "if a then else d",
        "else",
        "expected an expression, found `else`",
    );
    let quotes = "single quotes hold one character; a string takes double quotes";
    rejects("print_string 'ab'", "'ab'", quotes);
    rejects("let s = 'Hello there'", "'Hello there'", quotes);
}

#[test]
fn for_an_ast_a_library_function_takes_all_its_labels_at_once() {
    let refusal = "labelled arguments are not supported";
    rejects_as_ast("Option.fold ~none:0", "Option.fold ~none:0", refusal);
    rejects_as_ast("Fun.protect ~finally ~finally", "~finally", refusal);
    rejects_as_ast("Option.value ~none:0", "~none", refusal);
}

#[test]
fn the_opener_is_related() {
    let error = parse_pattern("[a; (b]").unwrap_err();
    assert_eq!(error.related.unwrap().span.range(), 4..5);
}

#[test]
fn lexical_errors() {
    let range = "this integer literal exceeds the range of `int`, which has 63 bits";
    rejects("4611686018427387905", "4611686018427387905", range);
    rejects("0x8000000000000000", "0x8000000000000000", range);
    rejects("f 12ab", "12ab", "invalid numeric literal");
    rejects(
        r#""\256""#,
        r"\256",
        "invalid escape: a character code is at most 255",
    );
    rejects(
        r#""\u{d800}""#,
        r"\u{d800}",
        "invalid escape: this is not a Unicode scalar value",
    );
    rejects(
        r"'\q'",
        r"\q",
        "invalid escape: this is not a character literal",
    );
    rejects(
        "'é'",
        "'é'",
        "`é` (U+00E9) does not fit in a `char`, which is one byte; use a string",
    );
    rejects(
        "f “a”",
        "“",
        "unexpected character `“` (U+201C, a typographic double quote; write `\"`)",
    );
    let space = "unexpected character U+00A0 (a non-breaking space; write an ordinary space)";
    rejects("let\u{a0}x", "\u{a0}", space);
}

#[test]
fn unsupported_features_are_named() {
    for (source, culprit, feature) in [
        ("module M = struct let x = 1L end", "module", "modules"),
        ("let x = let module M = N in 1", "module", "modules"),
        ("module F (X : S) = struct end", "module", "functors"),
        ("let x = 1 module S = Set.Make (Int)", "module", "functors"),
        ("module type S = sig end", "module", "module signatures"),
        ("f (module M)", "module", "first-class modules"),
        ("let o = object end", "object", "objects"),
        ("print (o#name)", "#name", "objects"),
        ("class c = object end", "class", "classes"),
        ("let f ~x = x", "~x", "labelled arguments"),
        ("(f a ~by:2)", "~by", "labelled arguments"),
        ("fun ?(x = 1) -> x", "?", "optional arguments"),
        ("type _ t = I : int t", "I :", "GADTs"),
        (
            "external f : t = \"f\"",
            "external",
            "external declarations",
        ),
        ("type t = ..", "..", "extensible variants"),
        ("type M.t += A", "+=", "extensible variants"),
        ("let%lwt x = 1", "%lwt", "extension nodes"),
        ("#use \"a.ml\";;", "#use", "toplevel directives"),
        ("let x = 1\n#quit", "#quit", "toplevel directives"),
        ("a.%(1)", ".%", "user-defined indexing operators"),
        ("1l", "1l", "int32 literals"),
        ("0xFL", "0xFL", "int64 literals"),
        ("1n", "1n", "nativeint literals"),
    ] {
        rejects_as_ast(source, culprit, &format!("{feature} are not supported"));
    }
    for (source, culprit, feature) in [
        ("module rec A : S = B", "rec", "recursive modules"),
        ("module M = (val m)", "val", "first-class modules"),
        ("f (module M)", "module", "first-class modules"),
        (
            "module M = struct class c = object end end",
            "class",
            "classes",
        ),
        ("type t += I : t", "I :", "GADTs"),
    ] {
        rejects(source, culprit, &format!("{feature} are not supported"));
    }
}

#[test]
fn mistakes_in_modules_and_labels() {
    let capital = "expected a module name, which starts with a capital, found `m`";
    rejects("module m = M", "m", capital);
    let val = "a signature gives the type of a value with `val`, as in `val x : int`";
    rejects("module type S = sig let x = 1 end", "let", val);
    let default = "only an optional parameter has a default; write `?` for `~`";
    rejects("let f ~(x = 1) = x", "~(x =", default);
    let range = "this integer literal exceeds the range of `int32`";
    rejects("2147483649l", "2147483649l", range);
}

#[test]
fn input_that_stops_early_is_incomplete() {
    for source in [
        "let x =",
        "(1",
        "[1;",
        "{a = 1;",
        "match x with",
        "\"a\\",
        "(* a",
        "{|a",
        "1 [@a",
        "type t =",
        "module M = struct let x = 1",
        "module type S = sig",
    ] {
        assert!(
            parse_program(source).unwrap_err().is_incomplete(),
            "{source}"
        );
    }
}

proptest! {
    #![proptest_config(Config { rng_seed: RngSeed::Fixed(1), cases: 2000, failure_persistence: None, ..Config::default() })]

    #[test]
    fn errors_lie_within_the_source(source in r#"(let |type |fun |\(\*|[-()\[\]{}|;:.,'"\\`#@=*<~é0xAu_ \n]){0,12}"#) {
        if let Err(error) = parse_program(&source) {
            prop_assert!(source.get(error.span.range()).is_some());
        }
    }
}
