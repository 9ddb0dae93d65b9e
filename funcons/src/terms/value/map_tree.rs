//! Large maps, as weight-balanced trees (Hirai and Yamamoto, *Balancing weight-balanced trees*, 2011).
//!
//! The nodes are ordinary blocks, so the cycle collector sees into them and counts their sharing.
//! A leaf is the empty map.

use std::cmp::Ordering;

use smallvec::SmallVec;

use super::{Kind, Map, Tag, Value};

/// The label of a node at and below which every key is plainly a string.
const STRING_KEYS: u32 = 1;
/// How many times heavier than its sibling a subtree may be.
const IMBALANCE: usize = 3;
/// A single rotation suffices while the inner subtree is less than this many times the outer.
const ROTATION: usize = 2;

pub(super) type Entry<'a> = (&'a Value, &'a Value);

/// The entry and the two subtrees, unless it is a leaf.
fn parts(tree: &Value) -> Option<(Entry<'_>, [&Value; 2])> {
    match tree.fields() {
        [key, value, left, right, _] => Some(((key, value), [left, right])),
        _ => None,
    }
}

pub(super) fn size(tree: &Value) -> usize {
    let size = tree.fields().last().and_then(Value::as_small_integer);
    size.unwrap_or(0) as usize
}

pub(super) fn has_string_keys(tree: &Value) -> bool {
    !tree.is_heap() || tree.tag().label() == STRING_KEYS
}

fn node((key, value): Entry, [left, right]: [&Value; 2]) -> Value {
    let is_labelled = key.is_plain_string() && has_string_keys(left) && has_string_keys(right);
    let tag = Tag::new(Kind::BigMap, if is_labelled { STRING_KEYS } else { 0 });
    let size = Value::from(size(left) + size(right) + 1);
    Value::block(tag, [key, value, left, right, &size].map(Value::clone))
}

/// As [`node`], where one entry has just joined or left a subtree.
fn balanced(entry: Entry, subtrees: [&Value; 2]) -> Value {
    let weight = |tree| size(tree) + 1;
    let heavy = usize::from(weight(subtrees[1]) > weight(subtrees[0]));
    let light = 1 - heavy;
    let is_lopsided = weight(subtrees[heavy]) > IMBALANCE * weight(subtrees[light]);
    let Some((child, below)) = parts(subtrees[heavy]).filter(|_| is_lopsided) else {
        return node(entry, subtrees);
    };
    let join = |entry, on_light_side: &Value, on_heavy_side: &Value| {
        let mut subtrees = [on_light_side; 2];
        subtrees[heavy] = on_heavy_side;
        node(entry, subtrees)
    };
    let (inner, outer) = (below[light], below[heavy]);
    match parts(inner).filter(|_| weight(inner) >= ROTATION * weight(outer)) {
        None => join(child, &join(entry, subtrees[light], inner), outer),
        Some((grandchild, below)) => join(
            grandchild,
            &join(entry, subtrees[light], below[light]),
            &join(child, below[heavy], outer),
        ),
    }
}

pub(super) fn from_sorted(entries: &[[Value; 2]]) -> Value {
    match entries.split_at(entries.len() / 2) {
        (lower, [[key, value], higher @ ..]) => {
            node((key, value), [&from_sorted(lower), &from_sorted(higher)])
        }
        _ => Map::new().into(),
    }
}

pub(super) fn get<'a>(mut tree: &'a Value, key: &Value) -> Option<&'a Value> {
    loop {
        let ((own, value), [left, right]) = parts(tree)?;
        tree = match key.cmp(own) {
            Ordering::Less => left,
            Ordering::Equal => return Some(value),
            Ordering::Greater => right,
        };
    }
}

pub(super) fn insert(tree: &Value, (key, value): Entry) -> Value {
    let Some((entry, [left, right])) = parts(tree) else {
        return node((key, value), [tree, tree]);
    };
    match key.cmp(entry.0) {
        Ordering::Less => balanced(entry, [&insert(left, (key, value)), right]),
        Ordering::Equal => node((entry.0, value), [left, right]),
        Ordering::Greater => balanced(entry, [left, &insert(right, (key, value))]),
    }
}

pub(super) fn remove(tree: &Value, key: &Value) -> Value {
    let Some((entry, [left, right])) = parts(tree) else {
        return tree.clone();
    };
    match key.cmp(entry.0) {
        Ordering::Less => balanced(entry, [&remove(left, key), right]),
        Ordering::Equal => match entries(right).next() {
            Some(next) => balanced(next, [left, &remove(right, next.0)]),
            None => left.clone(),
        },
        Ordering::Greater => balanced(entry, [left, &remove(right, key)]),
    }
}

/// The entries, in the order of their keys.
pub(super) fn entries(tree: &Value) -> impl Iterator<Item = Entry<'_>> {
    let (mut next, mut above) = (tree, SmallVec::<[&Value; 8]>::new());
    std::iter::from_fn(move || {
        while let Some((_, [left, _])) = parts(next) {
            above.push(std::mem::replace(&mut next, left));
        }
        let (entry, [_, right]) = parts(above.pop()?)?;
        next = right;
        Some(entry)
    })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;

    fn is_balanced(tree: &Value) -> bool {
        parts(tree).is_none_or(|(_, subtrees)| {
            let [left, right] = subtrees.map(|subtree| size(subtree) + 1);
            left.max(right) <= IMBALANCE * left.min(right)
                && size(tree) + 1 == left + right
                && subtrees.into_iter().all(is_balanced)
        })
    }

    #[test]
    fn it_stays_balanced_and_agrees_with_a_sorted_map() {
        let (mut tree, mut model) = (from_sorted(&[]), BTreeMap::new());
        let scattered = (0..3000_i64).map(|step| (step * step % 521, step % 3 == 0));
        let runs = [false, true]
            .into_iter()
            .flat_map(|removes| (0..600).map(move |key| (key, removes)));
        for (step, (key, removes)) in scattered.chain(runs).enumerate() {
            let (key, value) = (Value::from(key), Value::from(step));
            if removes {
                tree = remove(&tree, &key);
                model.remove(&key);
            } else {
                tree = insert(&tree, (&key, &value));
                model.insert(key.clone(), value);
            }
            assert_eq!(get(&tree, &key), model.get(&key));
            assert!(is_balanced(&tree) && entries(&tree).eq(&model));
        }
    }
}
