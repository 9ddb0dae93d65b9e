//! Finite lists.

use crate::library::values::type_operators::{all_in, is_named};
use crate::registry::{Builtin, Shortcut};
use crate::terms::value::{Bounds, Kind, Sorts, Tag};
use crate::{Fault, Funcon, List, Value, limits};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "lists(T)",
            "The lists whose elements have the type T.",
            |registry, value, types| match types {
                [of] if is_named(of, "characters") => value.is_string(),
                _ => value
                    .as_list()
                    .is_some_and(|list| !list.is_endless() && all_in(registry, list.iter(), types)),
            },
        )
        .bounded(|_, types| match types {
            [of] if is_named(of, "characters") => Bounds::exactly(Sorts::STRING),
            _ => Bounds::between(Sorts::NONE, Sorts::STRING | Sorts::DATA),
        }),
        Funcon::constructor(
            "list(_:(T)*) : lists(T)",
            "Forms a list, also written `[V1, ..., Vn]`.",
        )
        .builtin(Builtin::List),
        Funcon::operation(
            "list-elements(_:lists(T)) : =>(T)*",
            "Gives a list's elements as a sequence.",
            |list: List| list.to_vec(),
        ),
        Funcon::operation("list-nil : =>lists(_)", "The empty list.", || Value::NIL)
            .alias("nil")
            .builtin(Builtin::Nil),
        Funcon::operation(
            "list-cons(_:T, _:lists(T)) : =>lists(T)",
            "Puts a value in front of a list.",
            |head: Value, tail: List| tail.prepend([head]),
        )
        .alias("cons")
        .builtin(Builtin::Cons),
        Funcon::operation(
            "list-head(_:lists(T)) : =>(T)?",
            "Gives the first element, unless the list is empty.",
            |list: List| list.iter().next(),
        )
        .shortcut(Shortcut::Field(Tag::new(Kind::Cons, 0), 0))
        .alias("head")
        .builtin(Builtin::Head),
        Funcon::operation(
            "list-tail(_:lists(T)) : =>(lists(T))?",
            "Gives the list after its first element, unless it is empty.",
            |list: List| list.split().map(|(_, tail)| tail),
        )
        .shortcut(Shortcut::Field(Tag::new(Kind::Cons, 0), 1))
        .alias("tail")
        .builtin(Builtin::Tail),
        Funcon::operation(
            "list-length(_:lists(T)) : =>natural-numbers",
            "Counts a list's elements.",
            |list: List| match list.len() {
                usize::MAX => Err(Fault::Stuck),
                length => Ok(length),
            },
        ),
        Funcon::operation(
            "list-append(_:(lists(T))*) : =>lists(T)",
            "Joins any number of lists, in order.",
            |lists: Vec<Value>| append(&lists),
        ),
    ]
}

/// Joins lists. Byte strings give a byte string; otherwise the last list is shared.
pub(super) fn append(lists: &[Value]) -> Result<Value, Fault> {
    if let Some(parts @ [_, _, ..]) = lists
        .iter()
        .map(Value::as_bytes)
        .collect::<Option<Vec<_>>>()
        .as_deref()
    {
        limits::string_length(parts.iter().map(|part| part.len()).sum())?;
        return Ok(Value::from_bytes(&parts.concat()));
    }
    let mut lists: Vec<List> = lists
        .iter()
        .map(Value::as_list)
        .collect::<Option<_>>()
        .ok_or(Fault::Stuck)?;
    let Some(last) = lists.pop() else {
        return Ok(Value::NIL);
    };
    let count = lists.iter().try_fold(0, |count, list| {
        limits::elements(list.len().saturating_add(count))
    })?;
    let mut front = Vec::with_capacity(count);
    front.extend(lists.iter().flat_map(List::iter));
    Ok(last.prepend(front).into())
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn construction_and_selection() {
        check(&[
            (
                "tuple(list(1, 2), list-nil, list-cons(1, [2]), list-elements([3, 4]))",
                "tuple([1, 2], [], [1, 2], 3, 4)",
            ),
            (
                r#"tuple(list-head([1, 2]), list-tail([1, 2]), head("ab"), tail("ab"), head([]), tail(""))"#,
                r#"tuple(1, [2], 'a', "b")"#,
            ),
            (
                r#"[list-length([]), list-length([1, 2]), list-length("abc")]"#,
                "[0, 2, 3]",
            ),
            ("list-cons(1, 2)", "stuck list-cons"),
            ("list-head(1)", "stuck list-head"),
        ]);
    }

    #[test]
    fn appending() {
        check(&[
            (
                "[list-append(), list-append([1]), list-append([1], [], [2, 3])]",
                "[[], [1], [1, 2, 3]]",
            ),
            (
                r#"[list-append("a", "b"), list-append("", ""), list-append("a", [1])]"#,
                r#"["ab", "", ['a', 1]]"#,
            ),
            ("list-append([1], 2)", "stuck list-append"),
        ]);
    }

    #[test]
    fn types() {
        check(&[(
            r#"[is([1], lists(integers)), is([1, true], lists(integers)), is([],
                    lists(empty-type)), is("a", lists(_)), is(1, lists(values))]"#,
            "[true, false, true, true, false]",
        )]);
    }
}
