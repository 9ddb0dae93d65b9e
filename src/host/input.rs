//! What value a line of input stands for.

use funcons::{Map, Set, Term, TermKind, Value, syntax};

/// The value that `line` writes in `.fct` syntax, or else the line as a string.
pub(super) fn value_of(line: &[u8]) -> Value {
    let line = line.strip_suffix(b"\r").unwrap_or(line);
    let Ok(text) = str::from_utf8(line) else {
        return Value::from_bytes(line);
    };
    let term = syntax::parse_term(text, 0).ok();
    term.as_ref()
        .and_then(constant)
        .unwrap_or_else(|| text.into())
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
            assert_eq!(value_of(format!("{text}\r").as_bytes()), Value::from(text));
        }
    }
}
