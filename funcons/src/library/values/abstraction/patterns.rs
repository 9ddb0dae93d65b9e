//! Patterns: values that, matched with another value, compute an environment or fail.
//!
//! A *simple* pattern holds an abstraction. Any other value is a *structured* pattern, whose
//! components are patterns.

use std::borrow::Cow;

use crate::registry::Builtin;
use crate::terms::value::Kind;
use crate::{Checked, Fault, Funcon, Map, Symbol, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type("patterns", "The simple patterns.", |_, value, _| {
            abstraction_of(value).is_some()
        }),
        Funcon::constructor(
            "pattern(_:abstractions(values=>environments)) : patterns",
            "Makes a pattern of an abstraction that matches its given value.",
        )
        .builtin(Builtin::Pattern),
        Funcon::rewrite(
            "pattern-any : =>patterns",
            "Matches anything, and binds nothing.",
            "pattern abstraction map()",
        )
        .builtin(Builtin::PatternAny),
        Funcon::rewrite(
            "pattern-bind(I:identifiers) : =>patterns",
            "Matches anything, and binds I to it.",
            "pattern abstraction bind-value(I, given)",
        )
        .builtin(Builtin::PatternBind),
        Funcon::rewrite(
            "pattern-type(T:types) : =>patterns",
            "Matches the values of type T, and binds nothing.",
            "pattern abstraction if-true-else(is-in-type(given, T), map(), fail)",
        )
        .builtin(Builtin::PatternType),
        Funcon::rewrite(
            "pattern-else(P1:values, P2:values) : =>patterns",
            "Matches as P1 does, or else as P2 does.",
            "pattern abstraction else(match(given, P1), match(given, P2))",
        )
        .builtin(Builtin::PatternElse),
        Funcon::rewrite(
            "pattern-unite(P1:values, P2:values) : =>patterns",
            "Matches what both P1 and P2 match, with the bindings of both.",
            "pattern abstraction collateral(match(given, P1), match(given, P2))",
        )
        .builtin(Builtin::PatternUnite),
        // The specification's test of `pattern-bind` matches two abstractions by their results.
        Funcon::rewrite(
            "match(V:values, P:values) : =>environments",
            "Gives the bindings that make P match V, and fails if there are none.",
            "if-true-else(%is-simple-pattern P, give(V, enact(%pattern-abstraction P)),
             if-true-else(%are-abstractions(V, P), match(enact V, enact P),
             collateral interleave-map(match(%pair given), %components(V, P))))",
        )
        .builtin(Builtin::Match),
        Funcon::rewrite(
            "match-loosely(V:values, P:values) : =>environments",
            "As `match`, except that a map in V may have keys that the one in P lacks.",
            "if-true-else(%is-simple-pattern P, give(V, enact(%pattern-abstraction P)),
             collateral interleave-map(match-loosely(%pair given), %loose-components(V, P)))",
        )
        .builtin(Builtin::MatchLoosely),
        Funcon::rewrite(
            "case-match(P:values, X:=>T') : =>T'",
            "Matches the given value to P, and runs X with the bindings.",
            "scope(match(given, P), X)",
        )
        .builtin(Builtin::CaseMatch),
        Funcon::rewrite(
            "case-match-loosely(P:values, X:=>T') : =>T'",
            "As `case-match`, matching loosely.",
            "scope(match-loosely(given, P), X)",
        )
        .builtin(Builtin::CaseMatchLoosely),
        Funcon::rewrite(
            "case-variant-value(I:identifiers) : =>values",
            "Gives the value inside the given variant, and fails unless its identifier is I.",
            "case-match(variant(I, pattern-any), variant-value given)",
        ),
        Funcon::operation(
            "%is-simple-pattern(_:values) : =>booleans",
            "",
            |value: Value| abstraction_of(&value).is_some(),
        ),
        Funcon::operation(
            "%pattern-abstraction(_:patterns) : =>values",
            "",
            |value: Value| abstraction_of(&value).cloned().ok_or(Fault::Stuck),
        ),
        Funcon::operation(
            "%are-abstractions(_:values*) : =>booleans",
            "",
            |values: Vec<Value>| values.iter().all(|value| value.tag().is(Kind::Abstraction)),
        ),
        Funcon::operation(
            "%components(_:values, _:values) : =>values*",
            "",
            |value: Value, pattern: Value| components(value, pattern, false),
        ),
        Funcon::operation(
            "%loose-components(_:values, _:values) : =>values*",
            "",
            |value: Value, pattern: Value| components(value, pattern, true),
        ),
        Funcon::operation("%pair(_:values) : =>values*", "", |pair: Value| {
            Checked(pair.as_tuple().map(<[Value]>::to_vec))
        }),
    ]
}

fn abstraction_of(pattern: &Value) -> Option<&Value> {
    pattern
        .data_fields(Symbol::PATTERN)?
        .first()
        .filter(|inner| inner.tag().is(Kind::Abstraction))
}

/// Stands among the pairs of components where the match is to fail.
const MISMATCH: Value = Value::FALSE;

/// The pairs of components that remain to be matched, in order.
fn components(value: Value, pattern: Value, loosely: bool) -> Result<Checked<Vec<Value>>, Fault> {
    let stuck = || {
        Fault::StuckIn(
            if loosely { "match-loosely" } else { "match" }.into(),
            vec![value.clone(), pattern.clone()],
            None,
        )
    };
    if let Some(patterns) = pattern.as_map() {
        return Ok(Checked(Some(entry_pairs(
            &value.as_map().ok_or_else(stuck)?,
            &patterns,
            loosely,
        ))));
    }
    if pattern.is_datatype() && !value.is_datatype() {
        return Err(stuck());
    }
    // The abstractions in two functions are never equal, and cannot be run without an argument.
    if pattern.tag().is(Kind::Function) {
        return Ok(Checked(None));
    }
    // A string is compared whole, so a list of other things fails to match it, and is not stuck.
    let patterns = (!pattern.is_string())
        .then(|| pattern.datatype_elements())
        .flatten();
    // One element too many shows a mismatch, however long the value is.
    let elements = |patterns: &Cow<[Value]>| value.datatype_elements_up_to(patterns.len() + 1);
    let Some((values, patterns)) = patterns.as_ref().and_then(elements).zip(patterns) else {
        return Ok(Checked(
            (value == pattern && value.is_ground()).then(Vec::new),
        ));
    };
    let is_alike = value.datatype_id() == pattern.datatype_id() && values.len() == patterns.len();
    Ok(Checked(is_alike.then(|| {
        values
            .iter()
            .zip(&*patterns)
            .map(|(value, pattern)| pair(value, pattern))
            .collect()
    })))
}

fn pair(value: &Value, pattern: &Value) -> Value {
    Value::tuple([value.clone(), pattern.clone()])
}

fn entry_pairs(values: &Map, patterns: &Map, loosely: bool) -> Vec<Value> {
    // Where a key has no value, the tuple is too short and the match is stuck.
    let entry = |(key, pattern): (&Value, Option<&Value>)| match values.contains(key) {
        true => Value::tuple(Vec::from_iter(
            values.get(key).into_iter().chain(pattern).cloned(),
        )),
        false => MISMATCH,
    };
    let has_more_keys = !loosely && values.len() > patterns.len();
    patterns
        .iter()
        .map(entry)
        .chain(has_more_keys.then_some(MISMATCH))
        .collect()
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn simple_patterns() {
        check(&[
            ("match(1, pattern-any)", "map()"),
            (
                r#"match(1, pattern-unite(pattern-type integers, pattern-bind "x"))"#,
                r#"{"x" |-> 1}"#,
            ),
            (
                r#"match(1, pattern-else(pattern-type booleans, pattern-bind "x"))"#,
                r#"{"x" |-> 1}"#,
            ),
            (
                r#"match(1, pattern-unite(pattern-bind "x", pattern-bind "x"))"#,
                "abrupt failed",
            ),
            (
                r#"match(2, pattern closure bind("half", integer-divide(given, 2)))"#,
                r#"{"half" |-> 1}"#,
            ),
            (
                "[is(pattern-any, patterns), is(1, patterns)]",
                "[true, false]",
            ),
            ("pattern-bind 1", "stuck pattern-bind"),
        ]);
    }

    #[test]
    fn structured_patterns() {
        check(&[
            (
                r#"match(tuple([1, 2], "ab"), tuple([1, pattern-bind "x"], ['a', pattern-bind "y"]))"#,
                r#"{"x" |-> 2, "y" |-> 'b'}"#,
            ),
            ("match([1, 2], [1])", "abrupt failed"),
            ("match([1], tuple(1))", "abrupt failed"),
            ("match([1], 1)", "abrupt failed"),
            (r#"match([1], "a")"#, "abrupt failed"),
            ("match(1, [1])", "stuck match"),
            ("match(true, map())", "stuck match"),
            ("match({1}, {1})", "map()"),
            ("match({1 |-> 2}, {1 |-> ( )})", "stuck match"),
            (
                "match(function closure function closure 1, function closure 1)",
                "abrupt failed",
            ),
        ]);
    }

    #[test]
    fn only_a_loose_match_ignores_keys() {
        let matching = |funcon: &str| {
            format!(
                r#"{funcon}([record {{"a" |-> 1, "b" |-> 2}}], [record {{"b" |-> pattern-bind "x"}}])"#
            )
        };
        check(&[
            (&matching("match"), "abrupt failed"),
            (&matching("match-loosely"), r#"{"x" |-> 2}"#),
            (r#"match-loosely(map(), {"a" |-> 1})"#, "abrupt failed"),
        ]);
    }

    #[test]
    fn cases_match_the_given_value() {
        check(&[
            (
                r#"give([1], case-match([pattern-bind "x"], tuple(bound "x", given)))"#,
                "tuple(1, [1])",
            ),
            (
                r#"give({'x' |-> 0, 'y' |-> 5, 'z' |-> 9}, else(case-match-loosely({'y' |-> 0}, 0),
                    case-match-loosely({'x' |-> 0, 'z' |-> pattern-bind "up"}, bound "up")))"#,
                "9",
            ),
            (
                r#"give(variant("A", 1), else(case-variant-value "B", case-variant-value "A"))"#,
                "1",
            ),
            ("case-match(pattern-any, 1)", "abrupt failed"),
        ]);
    }
}
