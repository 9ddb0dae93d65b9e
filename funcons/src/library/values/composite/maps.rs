//! Finite maps from ground values to optional values.

use crate::library::arguments::Ground;
use crate::library::values::type_operators::{all_in, is_any, is_named};
use crate::registry::{Builtin, Shortcut};
use crate::terms::value::{Bounds, Sorts};
use crate::{Argument, Funcon, Map, Registry, Set, Symbol, Value};

/// `tuple(K)` or `tuple(K, V)`, where `K` is ground.
struct Entry(Value, Option<Value>);

impl Argument for Entry {
    fn from_value(value: &Value) -> Option<Self> {
        let (key, rest) = value.as_tuple()?.split_first()?;
        (rest.len() <= 1 && key.is_ground()).then(|| Self(key.clone(), rest.first().cloned()))
    }
}

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "maps(GT, T?)",
            "The maps from keys of type GT to optional values of type T?.",
            |registry, value, types| {
                value
                    .as_map()
                    .is_some_and(|map| has_types(registry, &map, types))
            },
        )
        .bounded(|_, types| match types {
            [keys, values] if is_named(keys, "identifiers") && is_unconstrained(values) => {
                Bounds::exactly(Sorts::ENVIRONMENT)
            }
            _ => Bounds::between(Sorts::NONE, Sorts::ENVIRONMENT | Sorts::OTHER),
        }),
        Funcon::operation(
            "map(_:(tuples(GT, T?))*) : =>(maps(GT, T?))?",
            "Forms a map, also written `{K |-> V, ...}`; a repeated key gives no value.",
            |entries: Vec<Entry>| {
                Map::from_distinct(entries.into_iter().map(|Entry(key, value)| (key, value)))
            },
        )
        .builtin(Builtin::Map),
        Funcon::operation(
            "map-elements(_:maps(GT, T?)) : =>(tuples(GT, T?))*",
            "Gives a map's entries as tuples, in the order of their keys.",
            |map: Map| map.iter().map(entry_tuple).collect::<Vec<_>>(),
        ),
        Funcon::operation(
            "map-lookup(_:maps(GT, T?), K:GT) : =>(T?)?",
            "Gives the value of the key K, if it has one.",
            |map: Map, Ground(key)| map.get(&key).cloned(),
        )
        .shortcut(Shortcut::Binary(|map, key| {
            let is_common = (key.is_plain_string() || key.as_small_integer().is_some())
                && map.as_map().is_some();
            is_common.then(|| map.map_entry(key)?.present().cloned())?
        }))
        .alias("lookup")
        .builtin(Builtin::MapLookup),
        Funcon::operation(
            "map-domain(_:maps(GT, T?)) : =>sets(GT)",
            "Gives the set of a map's keys.",
            |map: Map| Set::domain(&map),
        )
        .alias("dom"),
        Funcon::operation(
            "map-override(_:(maps(GT, T?))*) : =>maps(GT, T?)",
            "Merges maps; the first that has a key decides its value.",
            |maps: Vec<Map>| {
                maps.iter()
                    .fold(Map::new(), |merged, map| merged.overriding(map))
            },
        )
        .shortcut(Shortcut::Binary(Value::overriding_by_shape))
        .builtin(Builtin::MapOverride),
        Funcon::operation(
            "map-unite(_:(maps(GT, T?))*) : =>(maps(GT, T?))?",
            "Merges maps, or gives no value if two share a key.",
            |maps: Vec<Map>| {
                maps.iter()
                    .try_fold(Map::new(), |merged, map| merged.unite(map))
            },
        )
        .builtin(Builtin::MapUnite),
        Funcon::operation(
            "map-delete(_:maps(GT, T?), _:sets(GT)) : =>maps(GT, T?)",
            "Removes a set of keys from a map.",
            |map: Map, keys: Set| keys.iter().fold(map, |map, key| map.remove(key)),
        ),
        // The rest are in no index of the specification.
        Funcon::rewrite(
            "map-empty : =>maps(GT, T?)",
            "The map without keys.",
            "map()",
        ),
        Funcon::operation(
            "map-insert(_:maps(GT, T?), K:GT, V:T?) : =>maps(GT, T?)",
            "Maps K to V, in place of any value that it had.",
            |map: Map, Ground(key), value: Option<Value>| map.insert(key, value),
        ),
        Funcon::rewrite(
            "domain(M:maps(GT, T?)) : =>sets(GT)",
            "As `map-domain`.",
            "map-domain(M)",
        ),
        Funcon::operation(
            "is-in-domain(K:GT, _:maps(GT, T?)) : =>booleans",
            "Tests whether a map has the key K.",
            |Ground(key), map: Map| map.contains(&key),
        ),
        Funcon::operation(
            "is-map-empty(_:maps(GT, T?)) : =>booleans",
            "Tests whether a map has no keys.",
            |map: Map| map.is_empty(),
        ),
    ]
}

fn entry_tuple((key, value): (&Value, Option<&Value>)) -> Value {
    match value {
        Some(value) => Value::tuple([key.clone(), value.clone()]),
        None => Value::tuple([key.clone()]),
    }
}

/// Whether `of` admits any value, and none.
fn is_unconstrained(of: &Value) -> bool {
    is_named(of, "_") || matches!(of.as_type(), Some((Symbol::ZERO_OR_ONE, [each])) if is_any(each))
}

fn has_types(registry: &Registry, map: &Map, types: &[Value]) -> bool {
    let Some((keys, values)) = types.split_at_checked(1) else {
        return false;
    };
    all_in(registry, map.iter().map(|(key, _)| key), keys)
        && (matches!(values, [of] if is_unconstrained(of))
            || map.iter().all(|(_, value)| {
                registry.is_sequence_in_types(value.map_or(&[], std::slice::from_ref), values)
            }))
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn construction() {
        check(&[
            ("map(tuple(2, 3), tuple(1))", "{1 |-> ( ), 2 |-> 3}"),
            ("[map(tuple(1, 2), tuple(1, 2))]", "[]"),
            ("map(tuple(abstraction(1), 2))", "stuck map"),
            ("map(tuple(1, 2, 3))", "stuck map"),
        ]);
    }

    #[test]
    fn selection() {
        check(&[
            (
                "[map-elements({2 |-> 3, 1 |-> ( )})]",
                "[tuple(1), tuple(2, 3)]",
            ),
            (
                "[map-lookup({1 |-> 2}, 1), lookup({1 |-> 2}, 2), lookup({1 |-> ( )}, 1)]",
                "[2]",
            ),
            (
                "[map-domain({1 |-> ( ), 2 |-> 3}), domain({4 |-> 5})]",
                "[{1, 2}, {4}]",
            ),
            (
                "[is-in-domain(1, {1 |-> ( )}), is-in-domain(2, {1 |-> 2}),
                    is-map-empty(map-empty), is-map-empty({1 |-> 2})]",
                "[true, false, true, false]",
            ),
            ("map-lookup([], 1)", "stuck map-lookup"),
        ]);
    }

    #[test]
    fn combination() {
        check(&[
            (
                "map-override({1 |-> ( )}, {1 |-> 2, 3 |-> 4}, {3 |-> 5})",
                "{1 |-> ( ), 3 |-> 4}",
            ),
            (
                "[map-unite({1 |-> 2}, {3 |-> 4}), map-unite({1 |-> 2}, {1 |-> 2})]",
                "[{1 |-> 2, 3 |-> 4}]",
            ),
            (
                "[map-delete({1 |-> 2, 3 |-> 4}, {1, 5}), map-insert({1 |-> 2}, 1, 3)]",
                "[{3 |-> 4}, {1 |-> 3}]",
            ),
        ]);
    }

    #[test]
    fn types() {
        check(&[
            (
                "[is({1 |-> true}, maps(integers, booleans)), is({1 |-> true}, maps(booleans,
                    values)), is({1 |-> 2}, maps(_, booleans?))]",
                "[true, false, false]",
            ),
            (
                "[is({1 |-> ( )}, maps(_, values)), is({1 |-> ( )}, maps(_, integers?)),
                    is({1 |-> ( )}, maps(_, _))]",
                "[false, true, true]",
            ),
        ]);
    }

    #[test]
    fn a_map_of_types_is_a_type() {
        check(&[
            (
                "[is({1 |-> integers}, types), is({1 |-> 2}, types)]",
                "[true, false]",
            ),
            (
                "[is({1 |-> 2}, {1 |-> integers, 2 |-> booleans}), is({1 |-> 2},
                    {1 |-> booleans}), is({3 |-> 2}, {1 |-> integers})]",
                "[true, false, false]",
            ),
        ]);
    }
}
