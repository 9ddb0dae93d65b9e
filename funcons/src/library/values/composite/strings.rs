//! Strings, which are lists of characters.

use std::fmt::{Display, LowerExp};

use super::lists::append;
use crate::library::arguments::Ground;
use crate::{Fault, Funcon, Value, View, limits};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::rewrite("strings", "The lists of characters.", "lists(characters)").as_type(),
        Funcon::operation(
            "string(_:characters*) : =>strings",
            "Forms a string, also written between double quotes.",
            |characters: Vec<char>| String::from_iter(characters),
        ),
        Funcon::operation(
            "string-append(_:strings*) : =>strings",
            "Joins any number of strings, in order.",
            join,
        ),
        Funcon::operation(
            "to-string(_:ground-values) : =>strings",
            "Gives a value as text; a string stays as it is.",
            to_string,
        ),
    ]
}

fn join(strings: Vec<Value>) -> Result<Value, Fault> {
    match strings
        .iter()
        .map(Value::to_bytes)
        .collect::<Option<Vec<_>>>()
    {
        Some(parts) => {
            limits::string_length(parts.iter().map(|part| part.len()).sum())?;
            Ok(Value::from_bytes(&parts.concat()))
        }
        None if strings.iter().all(Value::is_string) => append(&strings),
        None => Err(Fault::Stuck),
    }
}

fn to_string(Ground(value): Ground) -> Value {
    let text = match value.view() {
        View::List(_) if value.is_string() => return value.clone(),
        View::Integer(number) => number.to_string(),
        View::Character(character) => character.into(),
        View::Atom(number) => format!("@{number}"),
        View::Float(number) => float_text(number),
        View::Float32(number) => float_text(number),
        _ => value.to_string(),
    };
    text.into()
}

/// The shortest digits that read back, with an exponent outside 0.1 to 10^7, as `runfct` has it.
fn float_text<F: Copy + Display + LowerExp + Into<f64>>(number: F) -> String {
    let wide: f64 = number.into();
    if !wide.is_finite() {
        return wide.to_string().replace("inf", "Infinity");
    }
    let is_plain = wide == 0.0 || (0.1..1e7).contains(&wide.abs());
    let mut text = if is_plain {
        number.to_string()
    } else {
        format!("{number:e}")
    };
    if !text.contains('.') {
        text.insert_str(text.find('e').unwrap_or(text.len()), ".0");
    }
    text
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn construction() {
        check(&[
            (
                r#"[string('a', 'b'), string(), string-append(), string-append("a", ['b'], [], "c")]"#,
                r#"["ab", "", "", "abc"]"#,
            ),
            (
                r#"list-length(string-append("a", [unicode-character(8364)], "b"))"#,
                "3",
            ),
            (
                r#"[is("a", strings), is([], strings), is(['a', 1], strings)]"#,
                "[true, true, false]",
            ),
            ("string(1)", "stuck string"),
            (r#"string-append("a", [1])"#, "stuck string-append"),
        ]);
    }

    #[test]
    fn values_as_text() {
        check(&[
            (
                r#"[to-string("a"), to-string('a'), to-string(-1), to-string(true), to-string([1, 2])]"#,
                r#"["a", "a", "-1", "true", "[1, 2]"]"#,
            ),
            (
                "[to-string(1.0), to-string(0.01), to-string(12500000.0), to-string(neg-inf(binary64))]",
                r#"["1.0", "1.0e-2", "1.25e7", "-Infinity"]"#,
            ),
            ("to-string(abstraction(1))", "stuck to-string"),
        ]);
    }
}
