//! Reading and printing terms.

use pretty_assertions::assert_eq;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::{abbreviate, parse_definition, parse_term, pretty};
use crate::{Term, Value, limits};

fn read(text: &str) -> Term {
    parse_term(text, 0).unwrap()
}

#[test]
fn notation_stands_for_funcons() {
    for (notation, meaning) in [
        (
            "tuple list-elements list( )",
            "tuple(list-elements(list()))",
        ),
        ("print[1] // done", "print(list(1))"),
        ("f /* ( */ (a,, (b),)", "f(a, b)"),
        ("f -1", "f(-1)"),
        ("{ }", "set()"),
        ("{a|->( ), b |-> 1}", "map(tuple(a, ()), tuple(b, 1))"),
        (
            "a|b&~c*",
            "type-union(a, type-intersection(b, type-complement(zero-or-more(c))))",
        ),
        ("a=>b=>c", "computes-from(a, computes-from(b, c))"),
        (
            "=>lists a+?",
            "computes(zero-or-one(one-or-more(lists(a))))",
        ),
        ("bits^8", "repeated(bits, 8)"),
        ("f(V*, X'+, _)", "f(V, X', _)"),
    ] {
        assert_eq!(read(notation), read(meaning), "{notation}");
    }
}

#[test]
fn literals_have_their_values() {
    assert_eq!(read("-2e10"), Term::literal(-2e10));
    assert_eq!(read(r"'\''"), Term::literal('\''));
    let escapes = r#""\n\t\\\"\955\&1\x41\u{1F600}\SOH\SO\DEL""#;
    assert_eq!(read(escapes), Term::literal("\n\t\\\"λ1A😀\x01\x0e\x7f"));
    let digits = format!("-{}", "1234567".repeat(1000));
    assert_eq!(read(&digits).to_string(), digits);
}

#[test]
fn terms_know_their_text_and_definitions_do_not() {
    let text = " f( (a|b)* , g 1 ) ";
    let term = read(text);
    let spans = term.subterms().map(|term| term.span().unwrap());
    let texts = Vec::from_iter(spans.map(|span| &text[span.start as usize..span.end as usize]));
    assert_eq!(texts, [text.trim(), "(a|b)*", "a|b", "a", "b", "g 1", "1"]);
    let definition = parse_definition(text).unwrap();
    assert!(definition.subterms().all(|term| term.span().is_none()));
}

#[test]
fn errors_are_located() {
    for (text, message, start) in [
        (" ", "expected a term, found the end of the text", 0),
        ("f(1, [2]", "this `(` is never closed", 1),
        ("f(\"a", "this string is never closed", 2),
        ("1 /* a", "this comment is never closed", 2),
        ("f(1]", "expected `,` or `)`, found `]`", 3),
        ("1 two", "expected the end of the text, found `two`", 2),
        ("{1 |-> 2, 3}", "expected `|->`, found `}`", 11),
        ("{1, 2 |-> 3}", "expected `,` or `}`, found `|->`", 6),
        (
            "f(“a”)",
            "expected a term, found a typographic double quote (U+201C)",
            2,
        ),
        (r#""\é""#, "unknown escape `\\é`", 1),
        (r"'\55296'", "no Unicode character has this number", 1),
        ("1e999", "this number is too large for a binary64 float", 0),
    ] {
        let error = parse_term(text, 0).unwrap_err();
        let actual = (&*error.message, error.span.start);
        assert_eq!(actual, (message, start));
    }
}

#[test]
fn nesting_is_limited() {
    for unit in ["[", "f ", "a|"] {
        let error = parse_term(&unit.repeat(limits::NESTING + 1), 0).unwrap_err();
        assert_eq!(error.message, "terms are nested more than 200000 deep");
    }
}

#[test]
fn deep_and_long_terms_print_in_linear_space() {
    let deep = format!("{}1{}", "f(1, ".repeat(20_000), ")".repeat(20_000));
    for text in [deep, format!("[{}1]", "1, ".repeat(100_000))] {
        let term = read(&text);
        assert!(term.to_string() == text);
        let indented = pretty(&term, 80);
        assert!(indented.len() < 20 * text.len() && read(&indented) == term);
    }
}

#[test]
fn only_what_does_not_fit_is_broken() {
    let term = read(r#"thunk closure scope({"x" |-> 1}, print(bound "x", [1, 2]))"#);
    assert_eq!(pretty(&term, 80), term.to_string());
    let expected = "thunk(closure(scope(\n  {\"x\" |-> 1},\n  print(bound(\"x\"), [1, 2]))))";
    assert_eq!(pretty(&term, 40), expected);
}

#[test]
fn abbreviations_are_prefixes() {
    let value = Value::tuple(["text".into(), Value::list([1.into(), Value::NULL])]);
    let text = value.to_string();
    for limit in 0..text.len() {
        assert_eq!(abbreviate(&value, limit), format!("{}…", &text[..limit]));
    }
    assert_eq!(abbreviate(&value, text.len()), text);
    let shared = (0..100).fold(value, |half, _| Value::list([half.clone(), half]));
    assert_eq!(abbreviate(&shared, 3), "[[[…");
}

fn terms() -> impl Strategy<Value = Term> {
    let funcons = "f list set map tuple type-union type-intersection type-complement computes \
                   computes-from zero-or-more one-or-more zero-or-one repeated";
    let funcons = prop::sample::select(Vec::from_iter(funcons.split(' ')));
    let leaf = prop_oneof![
        prop::sample::select(vec!["given", "utf-8", "X", "V1'", "_"]).prop_map(Term::name),
        any::<i64>().prop_map(Term::literal),
        (prop::num::f64::NORMAL | prop::num::f64::ZERO).prop_map(Term::literal),
        any::<char>().prop_map(Term::literal),
        prop::collection::vec(prop_oneof![any::<char>(), Just('7')], 0..5)
            .prop_map(|text| Term::literal(String::from_iter(text))),
        Just(()).prop_map(|()| Term::sequence([])),
    ];
    leaf.prop_recursive(6, 60, 2, move |inner| {
        let several = |count| prop::collection::vec(inner.clone(), count);
        prop_oneof![
            8 => (funcons.clone(), several(0..3)).prop_map(|(name, terms)| Term::apply(name, terms)),
            1 => several(2..4).prop_map(Term::sequence),
            1 => prop::collection::vec((inner.clone(), inner.clone()), 0..3).prop_map(Term::map),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 1000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn printed_terms_read_back(term in terms(), width in 0..100_usize) {
        prop_assert_eq!(&read(&term.to_string()), &term);
        prop_assert_eq!(&read(&pretty(&term, width)), &term);
    }

    #[test]
    fn errors_lie_within_the_text(text in r#"[a-bX1e.,(){}\[\]|>=~*^'"\\/é -]{0,12}"#) {
        if let Err(error) = parse_term(&text, 0) {
            prop_assert!(text.get(error.span.start as usize..error.span.end as usize).is_some());
        }
    }
}

#[test]
fn a_string_of_utf8_bytes_is_marked_and_every_string_of_bytes_reads_back() {
    let literal = |bytes: &[u8]| Term::literal(Value::from_bytes(bytes));
    for (bytes, text) in [
        ("é→".as_bytes(), r#"utf8#"é→""#),
        (b"\xe9", r#""é""#),
        (b"\xc3\xa9\xe91\"", r#"utf8#"é\233\&1\"""#),
        ("\u{202e}".as_bytes(), r#"utf8#"\226\128\174""#),
    ] {
        assert_eq!(literal(bytes).to_string(), text);
    }
    for pair in 0..=u16::MAX {
        let term = literal(&pair.to_be_bytes());
        assert_eq!(parse_term(&term.to_string(), 0).unwrap(), term);
    }
    assert!(parse_term(r#"utf8#"\256""#, 0).is_err());
}
