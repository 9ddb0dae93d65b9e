//! Finite multisets of ground values.

use std::iter::repeat_n;

use crate::library::arguments::{Count, Ground};
use crate::library::values::type_operators::all_in;
use crate::{Fault, Funcon, Multiset, Value, limits};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "multisets(GT)",
            "The multisets whose elements have the type GT.",
            |registry, value, types| {
                value.as_multiset().is_some_and(|multiset| {
                    all_in(registry, multiset.iter().map(|(element, _)| element), types)
                })
            },
        ),
        Funcon::operation(
            "multiset(_:(GT)*) : =>multisets(GT)",
            "Forms a multiset, in which repetition matters and order does not.",
            |elements: Vec<Ground>| {
                elements
                    .into_iter()
                    .try_fold(Multiset::default(), |multiset, element| {
                        insert(element, Count(1), multiset)
                    })
            },
        ),
        Funcon::operation(
            "multiset-elements(_:multisets(GT)) : =>(GT)*",
            "Gives the elements in order, each as often as it occurs.",
            elements,
        ),
        Funcon::operation(
            "multiset-occurrences(_:GT, _:multisets(GT)) : =>natural-numbers",
            "Counts the copies of a value.",
            |Ground(element), multiset: Multiset| multiset.occurrences(&element),
        ),
        Funcon::operation(
            "multiset-insert(_:GT, N:natural-numbers, _:multisets(GT)) : =>multisets(GT)",
            "Adds N copies of a value.",
            insert,
        ),
        Funcon::operation(
            "multiset-delete(_:multisets(GT), _:GT, N:natural-numbers) : =>multisets(GT)",
            "Removes up to N copies of a value.",
            |multiset: Multiset, Ground(element), Count(copies)| {
                let left = multiset.occurrences(&element).saturating_sub(copies);
                multiset.with_occurrences(element, left)
            },
        ),
        Funcon::operation(
            "is-submultiset(_:multisets(GT), _:multisets(GT)) : =>booleans",
            "Tests whether no value occurs more often in the first than in the second.",
            |part: Multiset, whole: Multiset| {
                part.iter()
                    .all(|(element, copies)| copies <= whole.occurrences(element))
            },
        ),
    ]
}

/// A multiset is printed and listed copy by copy, so the copies count against the limit.
fn insert(
    Ground(element): Ground,
    Count(copies): Count,
    multiset: Multiset,
) -> Result<Multiset, Fault> {
    let total = limits::elements(multiset.occurrences(&element).saturating_add(copies))?;
    Ok(multiset.with_occurrences(element, total))
}

fn elements(multiset: Multiset) -> Result<Vec<Value>, Fault> {
    multiset.iter().try_fold(0, |count, (_, copies)| {
        limits::elements(copies.saturating_add(count))
    })?;
    Ok(multiset
        .iter()
        .flat_map(|(element, copies)| repeat_n(element.clone(), copies))
        .collect())
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn repetition_matters() {
        check(&[
            (
                "[multiset-elements(multiset(2, 1, 2)), multiset-occurrences(2, multiset(2, 1,
                    2)), multiset-occurrences(3, multiset())]",
                "[1, 2, 2, 2, 0]",
            ),
            (
                "[is-submultiset(multiset(1), multiset(1, 1)), is-submultiset(multiset(1, 1),
                    multiset(1, 2))]",
                "[true, false]",
            ),
            (
                "[is(multiset(1), multisets(integers)), is(multiset(1), multisets(booleans)),
                    is({1}, multisets(_))]",
                "[true, false, false]",
            ),
            ("multiset(abstraction(1))", "stuck multiset"),
        ]);
    }

    #[test]
    fn insertion_and_deletion() {
        check(&[
            ("multiset-insert(1, 2, multiset(1))", "multiset(1, 1, 1)"),
            (
                "[multiset-delete(multiset(1, 1, 2), 1, 1), multiset-delete(multiset(1, 1, 2), 1, 9)]",
                "[multiset(1, 2), multiset(2)]",
            ),
            (
                "multiset-insert(1, -1, multiset())",
                "stuck multiset-insert",
            ),
            (
                "multiset-insert(1, integer-power(2, 70), multiset())",
                "limit",
            ),
        ]);
    }
}
