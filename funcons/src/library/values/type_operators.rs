//! The funcons behind type notation (`|`, `&`, `~`, `=>`, `*`, `+`, `?`, `^` and `_`), and the
//! membership tests that composite types share.

use std::borrow::Borrow;
use std::collections::BTreeSet;

use base::deeper;

use crate::library::arguments::Count;
use crate::terms::value::{Bounds, Sorts};
use crate::{Argument, Funcon, Registry, Symbol, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "_",
            "Stands for any argument of a type; alone, it is as `values`.",
            |_, _, _| true,
        )
        .bounded(|_, _| Bounds::exactly(Sorts::VALUES)),
        Funcon::value_type(
            "type-union(_:values+)",
            "`S | T` has the values of either type.",
            |registry, value, types| types.iter().any(|of| registry.is_in_type(value, of)),
        )
        .bounded(union_bounds),
        Funcon::value_type(
            "type-intersection(_:values+)",
            "`S & T` has the values of both types.",
            |registry, value, types| types.iter().all(|of| registry.is_in_type(value, of)),
        )
        .bounded(intersection_bounds),
        Funcon::value_type(
            "type-complement(_:values)",
            "`~T` has the values that T lacks.",
            |registry, value, types| !types.iter().any(|of| registry.is_in_type(value, of)),
        )
        .bounded(|registry, types| union_bounds(registry, types).complement()),
        Funcon::value_type(
            "computes(_:values*)",
            "`=>T` is the type of computations that give a T.",
            |_, _, _| false,
        ),
        Funcon::value_type(
            "computes-from(_:values*)",
            "`S=>T` is the type of computations that give a T when given an S.",
            |_, _, _| false,
        ),
        sequence_type(
            Symbol::ZERO_OR_MORE,
            "zero-or-more(_:values*)",
            "`T*` is any number of values of type T.",
        ),
        sequence_type(
            Symbol::ONE_OR_MORE,
            "one-or-more(_:values*)",
            "`T+` is at least one value of type T.",
        ),
        sequence_type(
            Symbol::ZERO_OR_ONE,
            "zero-or-one(_:values*)",
            "`T?` is at most one value of type T.",
        ),
        sequence_type(
            Symbol::REPEATED,
            "repeated(_:values*, N:natural-numbers)",
            "`T^N` is exactly N values of type T.",
        ),
        Funcon::value_type(
            "computation-types",
            "The types of the forms `=>T` and `S=>T`.",
            |_, value, _| {
                matches!(
                    value.as_type(),
                    Some((Symbol::COMPUTES | Symbol::COMPUTES_FROM, _))
                )
            },
        ),
    ]
}

fn union_bounds(registry: &Registry, types: &[Value]) -> Bounds {
    let each = types.iter().map(|of| registry.bounds(of));
    each.fold(Bounds::exactly(Sorts::NONE), Bounds::union)
}

fn intersection_bounds(registry: &Registry, types: &[Value]) -> Bounds {
    let each = types.iter().map(|of| registry.bounds(of));
    each.fold(Bounds::exactly(Sorts::VALUES), Bounds::intersection)
}

/// The bounds of a datatype that wraps values of all the `types`. The sort `wrapper` is for those
/// that wrap only values of the sort `wrapped`, and the others are of the sort `DATA`.
pub(super) fn wrapper_bounds(
    registry: &Registry,
    types: &[Value],
    wrapper: Sorts,
    wrapped: Sorts,
) -> Bounds {
    let inner = intersection_bounds(registry, types);
    Bounds::between(
        if wrapped.is_within(inner.surely) {
            wrapper
        } else {
            Sorts::NONE
        },
        if inner.possibly.is_within(wrapped) {
            wrapper
        } else {
            wrapper | Sorts::DATA
        },
    )
}

fn sequence_type(name: Symbol, signature: &'static str, description: &'static str) -> Funcon {
    Funcon::value_type(signature, description, move |registry, value, arguments| {
        registry.is_sequence_in_types(
            std::slice::from_ref(value),
            &[Value::type_named(name, arguments)],
        )
    })
}

/// Whether `of` is the type called `name`, whatever its arguments.
pub(super) fn is_named(of: &Value, name: &str) -> bool {
    of.as_type()
        .is_some_and(|(own, _)| own.bytes() == name.as_bytes())
}

/// Whether `of` is `values` or `_`.
pub(super) fn is_any(of: &Value) -> bool {
    of.is_identical(&Value::ANY_TYPE) || is_named(of, "_")
}

/// Whether every element has every one of `types`. Against `values` or `_`, none is looked at.
pub(super) fn all_in(
    registry: &Registry,
    mut elements: impl Iterator<Item: Borrow<Value>>,
    types: &[Value],
) -> bool {
    types.iter().all(is_any)
        || elements.all(|element| {
            types
                .iter()
                .all(|of| registry.is_in_type(element.borrow(), of))
        })
}

/// Whether `of` can stand for other than exactly one value.
pub(super) fn is_sequence_type(of: &Value) -> bool {
    match of.as_type() {
        Some((
            Symbol::ZERO_OR_MORE | Symbol::ONE_OR_MORE | Symbol::ZERO_OR_ONE | Symbol::REPEATED,
            _,
        )) => true,
        Some((Symbol::TYPE_UNION, types)) => deeper(|| types.iter().any(is_sequence_type)),
        _ => false,
    }
}

impl Registry {
    /// Whether `values` fit `types` in order, where a type such as `integers*` takes several.
    pub fn is_sequence_in_types(&self, values: &[Value], types: &[Value]) -> bool {
        if !types.iter().any(is_sequence_type) {
            return values.len() == types.len()
                && values
                    .iter()
                    .zip(types)
                    .all(|(value, of)| self.is_in_type(value, of));
        }
        if let [only] = types
            && let Some((Symbol::ZERO_OR_MORE, each @ [element])) = only.as_type()
            && !is_sequence_type(element)
        {
            return all_in(self, values.iter(), each);
        }
        Matcher {
            registry: self,
            values,
        }
        .after_all(types, Positions::from([0]))
        .contains(&values.len())
    }
}

type Positions = BTreeSet<usize>;

/// Reads types as a regular expression over `values`, following every position that it can reach.
struct Matcher<'a> {
    registry: &'a Registry,
    values: &'a [Value],
}

impl Matcher<'_> {
    fn after_all(&self, types: &[Value], starts: Positions) -> Positions {
        types
            .iter()
            .fold(starts, |starts, of| deeper(|| self.after(of, starts)))
    }

    fn after(&self, of: &Value, starts: Positions) -> Positions {
        match of.as_type() {
            Some((Symbol::ZERO_OR_MORE, types)) => self.after_any_number(types, starts),
            Some((Symbol::ONE_OR_MORE, types)) => {
                self.after_any_number(types, self.after_all(types, starts))
            }
            Some((Symbol::ZERO_OR_ONE, types)) => &self.after_all(types, starts.clone()) | &starts,
            Some((Symbol::REPEATED, [types @ .., count])) => match Count::from_value(count) {
                // More rounds than there are positions change nothing further.
                Some(Count(count)) => (0..count.min(self.values.len() + 1))
                    .fold(starts, |starts, _| self.after_all(types, starts)),
                None if is_any(count) => self.after_any_number(types, starts),
                None => Positions::new(),
            },
            Some((Symbol::TYPE_UNION, types)) => types
                .iter()
                .flat_map(|of| deeper(|| self.after(of, starts.clone())))
                .collect(),
            _ => {
                let fits = |&at: &usize| {
                    self.values
                        .get(at)
                        .is_some_and(|value| self.registry.is_in_type(value, of))
                };
                starts.into_iter().filter(fits).map(|at| at + 1).collect()
            }
        }
    }

    fn after_any_number(&self, types: &[Value], mut frontier: Positions) -> Positions {
        let mut reached = frontier.clone();
        while !frontier.is_empty() {
            frontier = self.after_all(types, frontier);
            frontier.retain(|&at| reached.insert(at));
        }
        reached
    }
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn types_form_a_boolean_algebra() {
        check(&[
            (
                "tuple(is(1, booleans | integers), is('a', booleans | integers))",
                "tuple(true, false)",
            ),
            (
                "tuple(is(1, integers & ~booleans), is(1, integers & booleans), is(1, ~values), is(1, _))",
                "tuple(true, false, false, true)",
            ),
        ]);
    }

    #[test]
    fn sequence_types_match_as_regular_expressions() {
        check(&[
            (
                "is(tuple(1, 2, true), tuples(integers*, booleans?))",
                "true",
            ),
            ("is(tuple(), tuples(integers*, booleans?))", "true"),
            (
                "is(tuple(1, true, true), tuples(integers*, booleans?))",
                "false",
            ),
            (
                "is(tuple(1, 2, 3), tuples(integers*, integers, values))",
                "true",
            ),
            (
                "tuple(is(tuple(), tuples(integers+)), is(tuple(1, 2), tuples(integers+)))",
                "tuple(false, true)",
            ),
            (
                "tuple(is(tuple(1, 2), tuples(integers^2)), is(tuple(1, 2), tuples(integers^3)))",
                "tuple(true, false)",
            ),
            ("is(tuple(1), tuples((integers?)^1000000000000))", "true"),
            (
                "is(tuple(1, true, 2, false), tuples(zero-or-more(integers, booleans)))",
                "true",
            ),
            (
                "is(tuple(1, true, 2), tuples(zero-or-more(integers, booleans)))",
                "false",
            ),
            (
                "tuple(is(tuple(1, 2), tuples(booleans | integers*)), is(1, integers?))",
                "tuple(true, true)",
            ),
        ]);
    }

    #[test]
    fn computation_types_are_told_from_value_types() {
        check(&[(
            "tuple(is(=>integers, computation-types), is(integers => integers,
                    computation-types), is(integers, computation-types))",
            "tuple(true, true, false)",
        )]);
    }
}
