//! Finite sets of ground values.

use base::deeper;
use num_bigint::BigInt;

use crate::library::arguments::{Ground, Type};
use crate::library::values::type_operators::{all_in, is_named};
use crate::registry::Builtin;
use crate::{Context, Fault, Funcon, Set, Symbol, Value};

pub(super) fn funcons() -> Vec<Funcon> {
    vec![
        Funcon::value_type(
            "sets(GT)",
            "The sets whose elements have the type GT.",
            |registry, value, types| {
                value
                    .as_set()
                    .is_some_and(|set| all_in(registry, set.iter(), types))
            },
        ),
        Funcon::operation(
            "set(_:(GT)*) : =>sets(GT)",
            "Forms a set, also written `{V1, ..., Vn}`.",
            |elements: Vec<Ground>| {
                elements
                    .into_iter()
                    .map(|Ground(element)| element)
                    .collect::<Set>()
            },
        )
        .builtin(Builtin::Set),
        Funcon::operation(
            "set-elements(_:sets(GT)) : =>(GT)*",
            "Gives a set's elements in order.",
            |set: Set| set.iter().cloned().collect::<Vec<_>>(),
        ),
        Funcon::operation(
            "is-in-set(_:GT, _:sets(GT)) : =>booleans",
            "Tests whether a set has an element.",
            |Ground(element), set: Set| set.contains(&element),
        ),
        Funcon::operation(
            "is-subset(_:sets(GT), _:sets(GT)) : =>booleans",
            "Tests whether the second set has every element of the first.",
            |part: Set, whole: Set| part.iter().all(|element| whole.contains(element)),
        ),
        Funcon::operation(
            "set-insert(_:GT, _:sets(GT)) : =>sets(GT)",
            "Adds an element to a set.",
            |Ground(element), set: Set| set.insert(element),
        ),
        Funcon::operation(
            "set-unite(_:(sets(GT))*) : =>sets(GT)",
            "Gives the elements that any of the sets has.",
            |sets: Vec<Set>| {
                sets.iter()
                    .fold(Set::default(), |united, set| united.union(set))
            },
        ),
        Funcon::operation(
            "set-intersect(_:(sets(GT))+) : =>sets(GT)",
            "Gives the elements that all of the sets have.",
            |sets: Vec<Set>| {
                let smallest = sets
                    .iter()
                    .min_by_key(|set| set.len())
                    .ok_or(Fault::Stuck)?;
                Ok(smallest
                    .iter()
                    .filter(|element| sets.iter().all(|set| set.contains(element)))
                    .cloned()
                    .collect::<Set>())
            },
        ),
        Funcon::operation(
            "set-difference(_:sets(GT), _:sets(GT)) : =>sets(GT)",
            "Gives the elements of the first set that the second lacks.",
            |set: Set, unwanted: Set| {
                if unwanted.len() < set.len() {
                    return unwanted
                        .iter()
                        .fold(set, |set, element| set.remove(element));
                }
                set.iter()
                    .filter(|element| !unwanted.contains(element))
                    .cloned()
                    .collect()
            },
        ),
        Funcon::operation(
            "set-size(_:sets(GT)) : =>natural-numbers",
            "Counts a set's elements.",
            |set: Set| set.len(),
        ),
        Funcon::operation(
            "some-element(_:sets(GT)) : =>GT?",
            "Gives the least element, unless the set is empty.",
            |set: Set| set.iter().next().cloned(),
        ),
        Funcon::effect(
            "element-not-in(GT:types, _:sets(GT)) : =>GT?",
            "Gives a value of type GT that the set lacks, if there is one.",
            element_not_in,
        )
        .pure(),
        Funcon::rewrite(
            "set-empty : =>sets(GT)",
            "The set without elements.",
            "set()",
        ),
    ]
}

/// Tries runs of simple values, each longer than the set, so that the set cannot hold a whole run.
fn element_not_in(context: &mut Context, Type(of): Type, set: Set) -> Result<Option<Value>, Fault> {
    let run = || 0..=set.len() + 1;
    let mut bounds = vec![BigInt::ZERO];
    let is_exhaustive = survey(&of, &mut bounds);
    let atoms = run().map(|offset| Value::atom(offset as u64 + 1));
    let integers = bounds
        .iter()
        .flat_map(|bound| run().flat_map(move |offset| [bound + offset, bound - offset]))
        .map(Value::from);
    let characters = ['\0', '\u{80}', '\u{100}', '\u{10000}']
        .into_iter()
        .flat_map(|first| (first..=char::MAX).take(set.len() + 1))
        .map(Value::from);
    let constants = [
        Value::FALSE,
        Value::TRUE,
        Value::NULL,
        Value::NIL,
        Value::UNIT,
    ];
    let others = run().flat_map(|number| {
        let only = || [Value::from(number)];
        [
            number.to_string().into(),
            Value::list(only()),
            Value::tuple(only()),
            Set::from_iter(only()).into(),
            (number as f64).into(),
            (number as f32).into(),
        ]
    });
    let found = atoms
        .chain(integers)
        .chain(characters)
        .chain(constants)
        .chain(others)
        .find(|candidate| {
            !set.contains(candidate) && context.registry().is_in_type(candidate, &of)
        });
    if found.is_none() && !is_exhaustive {
        return Err(Fault::Explained(format!(
            "the values of {of} cannot be enumerated"
        )));
    }
    Ok(found)
}

/// Collects the integer bounds in a type,
/// and says whether the runs are sure to find a value if it has one.
fn survey(of: &Value, bounds: &mut Vec<BigInt>) -> bool {
    const COVERED: [&str; 10] = [
        "empty-type",
        "null-type",
        "booleans",
        "integers-from",
        "integers-up-to",
        "characters",
        "unicode-characters",
        "basic-multilingual-plane-characters",
        "iso-latin-1-characters",
        "ascii-characters",
    ];
    let Some((name, arguments)) = of.as_type() else {
        bounds.extend(of.to_integer());
        return false;
    };
    let covered = arguments
        .iter()
        .filter(|argument| deeper(|| survey(argument, bounds)))
        .count();
    match name {
        Symbol::TYPE_UNION => covered == arguments.len(),
        Symbol::TYPE_INTERSECTION => covered > 0,
        _ => name == Symbol::INTEGERS || COVERED.iter().any(|name| is_named(of, name)),
    }
}

#[cfg(test)]
mod tests {
    use crate::library::testing::check;

    #[test]
    fn elements() {
        check(&[
            (
                "[set(2, 1, 2), set-insert(3, {1}), set-elements({5, 4}), set-size({1, 1, 2}),
                    set-size(set-empty)]",
                "[{1, 2}, {1, 3}, 4, 5, 2, 0]",
            ),
            (
                "[is-in-set(1, {1}), is-in-set(2, {1}), is-subset({}, {1}), is-subset({1, 2}, {1})]",
                "[true, false, true, false]",
            ),
            ("[some-element({2, 1}), some-element({})]", "[1]"),
            (
                "[is({1}, sets(integers)), is({1}, sets(booleans)), is([1], sets(_))]",
                "[true, false, false]",
            ),
            ("set(abstraction(1))", "stuck set"),
        ]);
    }

    #[test]
    fn combination() {
        check(&[
            (
                "[set-unite({1}, {2}, {1, 3}), set-intersect({1, 2, 3}, {2, 3}, {1, 2})]",
                "[{1, 2, 3}, {2}]",
            ),
            (
                "[set-difference({1, 2, 3}, {2}), set-difference({1, 2}, {2, 3, 4})]",
                "[{1, 3}, {1}]",
            ),
            ("set-intersect(list-elements([]))", "stuck set-intersect"),
        ]);
    }

    #[test]
    fn an_element_that_a_set_lacks() {
        check(&[
            (
                r#"element-not-in(atoms, {atom("@1"), atom("@3")})"#,
                r#"atom("@2")"#,
            ),
            (
                r#"[element-not-in(nats, {0, 1}), element-not-in(bounded-integers(100, 101),
                    {100}), element-not-in(booleans, {false}), element-not-in(strings, {""})]"#,
                r#"[2, 101, true, "0"]"#,
            ),
            (
                "[element-not-in(booleans, {true, false}), element-not-in(bounded-integers(1,
                    2), {1, 2}), element-not-in(empty-type, {})]",
                "[]",
            ),
            (
                "element-not-in(trees(integers), {})",
                "stuck element-not-in",
            ),
        ]);
    }
}
