//! Says in OCaml's terms why a term is stuck. That is how a type error shows in a run.

use funcons::{ErrorKind, Symbol, Value, View};

use crate::library::{self, Primitive};
use crate::runtime::display::{show_briefly, written};

/// The type error behind a stuck run of a translated source, or `None` for any other error.
pub fn explain_stuck(error: &funcons::Error) -> Option<String> {
    let ErrorKind::Stuck {
        funcon,
        arguments,
        explanation,
    } = &error.kind
    else {
        return None;
    };
    // The library's own funcons explain themselves in OCaml's terms.
    if explanation.is_some() && funcon.bytes().starts_with(b"ocaml-light-") {
        return explanation.clone();
    }
    let sentence = misused_construct(&funcon.text(), arguments)
        .or_else(|| misused_primitive(*funcon, arguments).filter(|_| !arguments.is_empty()));
    Some(sentence.unwrap_or_else(|| match arguments.as_slice() {
        // In a translated term, only `record-select` can give no value at all.
        [] => "this expression selects a field that its record lacks".to_owned(),
        _ => format!(
            "this expression is ill-typed: it cannot use {}",
            listed(arguments)
        ),
    }))
}

fn listed(values: &[Value]) -> String {
    let shown: Vec<_> = values.iter().take(3).map(show_briefly).collect();
    shown.join(" and ")
}

fn misused_construct(funcon: &str, arguments: &[Value]) -> Option<String> {
    let expected =
        |what: &str, value| format!("expected {what} here, but got {}", show_briefly(value));
    Some(match (funcon, arguments) {
        ("apply", [function, ..]) => {
            format!(
                "this expression applies {}, which is not a function",
                show_briefly(function)
            )
        }
        ("if-true-else" | "while-true" | "check-true", [condition, ..]) => {
            expected("`true` or `false`", condition)
        }
        ("integer-sequence", bounds) => format!(
            "the bounds of `for` must be integers, but are {}",
            listed(bounds)
        ),
        ("cons" | "list-cons", [_, list])
        | ("head" | "list-head" | "tail" | "list-tail", [list]) => expected("a list", list),
        ("vector-elements", [array]) => expected("an array", array),
        ("unicode-point", [character]) => expected("a character", character),
        ("assigned" | "assign", [reference, ..]) => expected("a reference", reference),
        ("variant-value", [lazy]) => expected("a lazy value", lazy),
        ("record-select" | "ocaml-light-select", [record, field]) => {
            let field = field.to_text()?;
            match field.rsplit_once('.') {
                Some((module, _)) => expected(&format!("a value made by `{module}`"), record),
                None => expected(
                    &format!("a record with the field `{}`", written(&field)),
                    record,
                ),
            }
        }
        ("record-map" | "ocaml-light-copy-fields", [record]) => expected("a record", record),
        ("match" | "match-loosely", [value, ..]) => {
            format!(
                "this pattern is not of the same type as {}",
                show_briefly(value)
            )
        }
        _ => return None,
    })
}

fn misused_primitive(funcon: Symbol, arguments: &[Value]) -> Option<String> {
    let (primitive, arguments) = library::primitives().find_map(|primitive| {
        let (name, skipped) = primitive.funcon()?;
        (name.as_bytes() == funcon.bytes()).then_some((primitive, arguments.get(skipped..)?))
    })?;
    let name = primitive.id.trim_matches(['(', ')']);
    let is_internal = name.starts_with('_') || name.contains("._");
    let name = if is_internal {
        "this call".to_owned()
    } else {
        format!("`{name}`")
    };
    let is_polymorphic = primitive.parameters().all(|parameter| parameter == "'a");
    Some(match mismatch(primitive, arguments) {
        Some((wanted, value)) => {
            let advice = advice(primitive.id, value).map(|advice| format!("; {advice}"));
            let (shown, advice) = (show_briefly(value), advice.unwrap_or_default());
            format!("{name} needs {wanted}, but got {shown}{advice}")
        }
        None if is_polymorphic => format!(
            "{name} needs values of one type, but got {}",
            listed(arguments)
        ),
        None => format!("{name} cannot take {}", listed(arguments)),
    })
}

/// The usual remedy when a primitive cannot take this value.
fn advice(primitive: &str, value: &Value) -> Option<&'static str> {
    Some(match (primitive, value.view()) {
        (_, View::Function) => "an argument or parentheses may be missing",
        (_, View::Variable(_)) => "`!` reads a reference",
        ("(+)" | "(-)" | "(*)" | "(/)", View::Float(_)) => "floats have `+.`, `-.`, `*.` and `/.`",
        ("Array.get", _) if value.is_string() => "a string is indexed as `s.[i]`",
        ("Array.set" | "Bytes.set", _) if value.is_string() => "a string cannot be changed",
        _ => return None,
    })
}

/// The first argument that is not of its parameter's type, and that type in words.
fn mismatch<'v>(
    primitive: &Primitive,
    arguments: &'v [Value],
) -> Option<(&'static str, &'v Value)> {
    primitive
        .parameters()
        .zip(arguments)
        .find_map(|(parameter, value)| {
            let view = value.view();
            let (wanted, fits) = match parameter.rsplit(' ').next()? {
                "bool" => ("`true` or `false`", matches!(view, View::Boolean(_))),
                "int" => ("an integer", matches!(view, View::Integer(_))),
                "float" => ("a float", matches!(view, View::Float(_))),
                "char" => ("a character", matches!(view, View::Character(_))),
                "string" => ("a string", value.is_string()),
                "bytes" => ("bytes", matches!(view, View::Variable(_))),
                "list" => ("a list", matches!(view, View::List(_))),
                "array" => ("an array", matches!(view, View::Vector(_))),
                _ => return None,
            };
            (!fits).then_some((wanted, value))
        })
}
