//! Sequences, which are arguments and results but not themselves values.

use crate::library::arguments::Count;
use crate::library::values::value_types::is_equal;
use crate::registry::Builtin;
use crate::{Funcon, Value, limits};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::operation(
            "length(_:values*) : =>natural-numbers",
            "Counts its arguments.",
            |values: Vec<Value>| values.len(),
        )
        .builtin(Builtin::Length),
        Funcon::operation(
            "index(N:natural-numbers, _:values*) : =>values?",
            "Gives the Nth of the values, counting from 1, if there is one.",
            |Count(position), values: Vec<Value>| values.get(position.checked_sub(1)?).cloned(),
        )
        .builtin(Builtin::Index),
        Funcon::operation(
            "is-in(V:values, _:values*) : =>booleans",
            "Tests whether V equals one of the other arguments.",
            |sought: Value, values: Vec<Value>| values.iter().any(|value| is_equal(&sought, value)),
        ),
        Funcon::operation(
            "first(_:T, _:values*) : =>T",
            "Gives its first argument.",
            |first: Value, _: Vec<Value>| first,
        )
        .builtin(Builtin::First),
        Funcon::operation(
            "second(_:values, _:T, _:values*) : =>T",
            "Gives its second argument.",
            |_: Value, second: Value, _: Vec<Value>| second,
        )
        .builtin(Builtin::Second),
        Funcon::operation(
            "third(_:values, _:values, _:T, _:values*) : =>T",
            "Gives its third argument.",
            |_: Value, _: Value, third: Value, _: Vec<Value>| third,
        )
        .builtin(Builtin::Third),
        Funcon::operation(
            "first-n(N:natural-numbers, _:(T)*) : =>(T)*",
            "Gives the first N of the values, or all if there are fewer.",
            |Count(count), values: Vec<Value>| values.into_iter().take(count).collect::<Vec<_>>(),
        ),
        Funcon::operation(
            "drop-first-n(N:natural-numbers, _:(T)*) : =>(T)*",
            "Gives the values after the first N.",
            |Count(count), values: Vec<Value>| values.into_iter().skip(count).collect::<Vec<_>>(),
        ),
        Funcon::operation(
            "reverse(_:(T)*) : =>(T)*",
            "Gives its arguments from last to first.",
            |values: Vec<Value>| values.into_iter().rev().collect::<Vec<_>>(),
        )
        .builtin(Builtin::Reverse),
        Funcon::operation(
            "n-of(N:natural-numbers, V:T) : =>(T)*",
            "Gives N copies of V.",
            |Count(count), value: Value| Ok(vec![value; limits::elements(count)?]),
        ),
        Funcon::operation(
            "intersperse(V:T', _:(T)*) : =>(T, (T', T)*)?",
            "Puts V between each two neighbours among the other arguments.",
            |separator: Value, values: Vec<Value>| {
                limits::elements((2 * values.len()).saturating_sub(1))?;
                Ok(values
                    .into_iter()
                    .flat_map(|value| [separator.clone(), value])
                    .skip(1)
                    .collect::<Vec<_>>())
            },
        ),
    ]
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn selection() {
        check(&[
            (
                "[length(), length(1, (2, 3)), first(4, 5), second(4, 5), third(4, 5, 6, 7)]",
                "[0, 3, 4, 5, 6]",
            ),
            (
                "[index(2, 4, 5), index(0, 4), index(2, 4), index(integer-power(2, 70), 4)]",
                "[5]",
            ),
            (
                "[is-in(1, 2, 1), is-in(1), is-in(abstraction(1), abstraction(1))]",
                "[true, false, false]",
            ),
            ("index(-1, 4)", "stuck index"),
            ("first(list-elements([]))", "stuck first"),
        ]);
    }

    #[test]
    fn rearrangement() {
        check(&[
            (
                "[[first-n(2, 1, 2, 3)], [first-n(5, 1)], [drop-first-n(2, 1, 2, 3)],
                    [drop-first-n(5, 1)]]",
                "[[1, 2], [1], [3], []]",
            ),
            (
                "[[reverse(1, 2, 3)], [n-of(2, 7)], [n-of(0, 7)]]",
                "[[3, 2, 1], [7, 7], []]",
            ),
            (
                "[[intersperse(0, 1, 2, 3)], [intersperse(0, 1)], [intersperse(0)]]",
                "[[1, 0, 2, 0, 3], [1], []]",
            ),
            ("[n-of(1000000000000, 1)]", "limit"),
        ]);
    }
}
