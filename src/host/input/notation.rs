//! What value a piece of input stands for.

use funcons::{Map, Set, Term, TermKind, Value, syntax};

/// Every name that [`constant`] accepts.
pub(super) const NAMES: [&[u8]; 10] = [
    b"true",
    b"false",
    b"null-value",
    b"list",
    b"set",
    b"map",
    b"tuple",
    b"vector",
    b"variant",
    b"record",
];

/// The value that `text` writes in `.fct` syntax, or else the text as a string.
pub(super) fn value_of(text: &[u8]) -> Value {
    parse(text).unwrap_or_else(|| string_of(text))
}

/// The value that `text` writes in `.fct` syntax.
pub(super) fn parse(text: &[u8]) -> Option<Value> {
    constant(&syntax::parse_term(str::from_utf8(text).ok()?, 0).ok()?)
}

/// `text` as UTF-8, or else as Latin-1.
pub(super) fn string_of(text: &[u8]) -> Value {
    str::from_utf8(text).map_or_else(|_| Value::from_bytes(text), Value::from)
}

/// The value of a term of literals and data constructors. Input is never run as a program.
fn constant(term: &Term) -> Option<Value> {
    let mut values = Vec::new();
    // In this order a term follows its arguments, with the first of them on top.
    for term in Vec::from_iter(term.subterms()).into_iter().rev() {
        let mut parts = values.split_off(values.len() - term.arguments().len());
        parts.reverse();
        values.push(match term.kind() {
            TermKind::Literal(value) => value.clone(),
            TermKind::Name(name) => match name.bytes() {
                b"true" => Value::TRUE,
                b"false" => Value::FALSE,
                b"null-value" => Value::NULL,
                _ => return None,
            },
            TermKind::Apply(name, _) => match (name.bytes(), parts.len()) {
                (b"list", _) => Value::list(parts),
                (b"set", _) => Set::from_iter(parts).into(),
                (b"map", _) => map(&parts)?.into(),
                (b"tuple" | b"vector", _) | (b"variant", 2) | (b"record", 1) => {
                    Value::constructed(*name, &parts)
                }
                _ => return None,
            },
            TermKind::Sequence(_) => return None,
        });
    }
    values.pop()
}

fn map(tuples: &[Value]) -> Option<Map> {
    let entry = |tuple: &Value| match tuple.as_tuple()? {
        [key, value] => Some((key.clone(), Some(value.clone()))),
        _ => None,
    };
    Map::from_distinct(tuples.iter().map(entry).collect::<Option<Vec<_>>>()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_are_read_as_such() {
        for text in [
            "-1",
            "\"a\"",
            "[true, 2.5]",
            "{1 |-> tuple('a', {2})}",
            "variant(\"C\", 1)",
        ] {
            assert_eq!(value_of(text.as_bytes()).to_string(), text);
        }
    }

    #[test]
    fn anything_else_is_a_string() {
        for text in ["", "hello", "two words", "print(1)", "[1", "é"] {
            assert_eq!(value_of(text.as_bytes()), Value::from(text));
        }
    }
}
