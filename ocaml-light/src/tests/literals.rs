//! The values of literals, and what comments hide.

use pretty_assertions::assert_eq;

use crate::syntax::*;

#[track_caller]
fn value(source: &str) -> Constant {
    match parse_expression(source).map(Node::into_kind) {
        Ok(ExprKind::Constant(constant)) => constant,
        other => panic!("{source}: {other:?}"),
    }
}

#[test]
fn integers_wrap_at_63_bits() {
    for (source, expected) in [
        ("1_000_", 1000),
        ("0xFf", 255),
        ("0O17", 15),
        ("-0b1_01", -5),
        ("4611686018427387903", (1 << 62) - 1),
        ("-4611686018427387904", -(1 << 62)),
        ("4611686018427387904", -(1 << 62)),
        ("0x7FFF_FFFF_FFFF_FFFF", -1),
    ] {
        assert_eq!(value(source), Constant::Int(expected), "{source}");
    }
}

#[test]
fn floats_are_correctly_rounded() {
    for (source, expected) in [
        ("1.", 1.0),
        ("1_0.2_5e+0_1", 102.5),
        ("1.E3", 1000.0),
        ("1e999", f64::INFINITY),
        ("0x1.8p1", 3.0),
        ("0x1p-1074", 5e-324),
        ("0x1.fffffffffffffp1023", f64::MAX),
        ("0x1.00000000000008", 1.0),
        ("0x1.000000000000080000001", 1.0 + f64::EPSILON),
        ("0x1p99999999999999999999", f64::INFINITY),
        ("0x0p99999", 0.0),
    ] {
        assert_eq!(value(source), Constant::Float(expected), "{source}");
    }
}

#[test]
fn strings_and_characters_are_bytes() {
    for (source, expected) in [
        (r#""\n\t\b\r\ \\\"\'""#, &b"\n\t\x08\r \\\"'"[..]),
        (r#""\255\xfE\o101\u{e9}é""#, b"\xff\xfeA\xc3\xa9\xc3\xa9"),
        ("\"a\\\r\n \t b\n\"", b"ab\n"),
        (r#""\q\12""#, b"\\q\\12"),
        (r"{id|\n|}(*|id}", b"\\n|}(*"),
    ] {
        assert_eq!(
            value(source),
            Constant::String(expected.to_vec()),
            "{source}"
        );
    }
    for (source, expected) in [
        (r"'\''", b'\''),
        ("'\"'", b'"'),
        (r"'\xff'", 255),
        ("'\n'", 10),
    ] {
        assert_eq!(value(source), Constant::Char(expected), "{source}");
    }
}

#[test]
fn comments_nest_and_respect_literals() {
    for comment in [
        "(* (* *) *)",
        r#"(* "*)\999" *)"#,
        "(* '\"' it's é *)",
        "(* {|*)|} *)",
        "(*) *)",
    ] {
        assert_eq!(
            value(&format!("{comment} 1")),
            Constant::Int(1),
            "{comment}"
        );
    }
}
