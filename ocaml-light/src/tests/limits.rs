//! Long input works and deep input is refused, all on a test thread's small stack.

use crate::{
    SyntaxErrorKind,
    error::MAX_NESTING,
    syntax::{bound_variables, check_program, parse_expression, parse_pattern, parse_program},
};

const LONG: usize = 30_000;
const _: () = assert!(LONG > MAX_NESTING as usize);

#[test]
fn long_is_not_deep() {
    for (start, repeated, end) in [
        ("[", "1;", "]"),
        ("", "a;", "b"),
        ("", "a+", "b"),
        ("", "a::", "b"),
        ("a", ".b", ""),
        ("", "let x=1 in f x;", "x"),
        ("", "if a then b else ", "c"),
        ("function ", "|1->2", ""),
        ("function ", "1|", "2->3"),
        ("function ", "_::", "_->3"),
        ("", "let x=1 ", ""),
        ("fun ", "(type a) x ", "-> x"),
        ("type t=", "a->", "b"),
        ("type t=a", " list", ""),
    ] {
        let source = format!("{start}{}{end}", repeated.repeat(LONG));
        let program = parse_program(&source).unwrap();
        assert_eq!(
            program.items.last().unwrap().span.end as usize,
            source.trim_end().len()
        );
        assert_eq!(check_program(&program), Ok(()));
        assert!(program.clone() == program);
    }
}

#[test]
fn a_pattern_may_bind_many_variables() {
    let source: String = (0..100_000).map(|index| format!("x{index}::")).collect();
    let pattern = parse_pattern(&(source + "_")).unwrap();
    assert_eq!(bound_variables(&pattern).unwrap().len(), 100_000);
}

#[test]
fn nesting_is_allowed_up_to_the_limit() {
    let nest = |depth: u32| "[".repeat(depth as usize) + "1" + &"]".repeat(depth as usize);
    assert!(parse_expression(&nest(MAX_NESTING)).is_ok());
    assert!(parse_pattern(&nest(MAX_NESTING)).is_ok());
    let error = parse_expression(&nest(MAX_NESTING + 1)).unwrap_err();
    assert_eq!(
        (error.kind, error.span.start),
        (SyntaxErrorKind::TooDeep, MAX_NESTING + 1)
    );
}

#[test]
fn every_kind_of_nesting_is_limited() {
    for (start, opener) in [
        ("", "("),
        ("", "{"),
        ("", "! "),
        ("", "- "),
        ("", "let x="),
        ("let ", "C "),
        ("type t=", "("),
    ] {
        let error = parse_program(&(start.to_owned() + &opener.repeat(LONG))).unwrap_err();
        assert_eq!(error.kind, SyntaxErrorKind::TooDeep, "{start}{opener}");
    }
}

#[test]
fn two_million_opening_brackets() {
    assert_eq!(
        parse_pattern(&"(".repeat(2_000_000)).unwrap_err().kind,
        SyntaxErrorKind::TooDeep
    );
}
