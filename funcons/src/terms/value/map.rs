//! Maps: a sorted block while small, a persistent tree when large.

use rpds::RedBlackTreeMap;

use super::{Kind, Tag, Value};

const FLAT_LIMIT: usize = 15;

type Tree = RedBlackTreeMap<Value, Value>;

/// A persistent map from ground values to optional values, ordered by key.
#[derive(Clone, Debug, PartialEq)]
pub struct Map(pub(super) Value);

impl Value {
    /// This value as a map, if it is one.
    pub fn as_map(&self) -> Option<Map> {
        matches!(self.kind(), Kind::Map | Kind::BigMap).then(|| Map(self.clone()))
    }

    /// What this map holds for `key`: the empty sequence if it maps the key to no value.
    pub(crate) fn map_entry(&self, key: &Self) -> Option<&Self> {
        if let Some(tree) = self.unboxed::<Tree>() {
            return tree.get(key);
        }
        let (entries, _) = self.fields().as_chunks::<2>();
        entries
            .iter()
            .find(|[stored, _]| stored == key)
            .map(|[_, value]| value)
    }
}

impl Map {
    /// The empty map.
    pub const fn new() -> Self {
        Self(Value::immediate(Tag::new(Kind::Map, 0)))
    }

    /// The map of these entries, unless two have the same key.
    pub fn from_distinct(
        entries: impl IntoIterator<Item = (Value, Option<Value>)>,
    ) -> Option<Self> {
        let entry = |(key, value): (_, Option<_>)| [key, value.unwrap_or(Value::NOTHING)];
        let mut entries: Vec<[Value; 2]> = entries.into_iter().map(entry).collect();
        entries.sort_by(|[a, _], [b, _]| a.cmp(b));
        let distinct = entries.windows(2).all(|pair| pair[0][0] != pair[1][0]);
        distinct.then(|| Self::from_sorted(entries))
    }

    pub(crate) fn from_sorted(entries: Vec<[Value; 2]>) -> Self {
        if entries.len() <= FLAT_LIMIT {
            return Self(Value::block(
                Tag::new(Kind::Map, 0),
                entries.into_flattened(),
            ));
        }
        let words = entries.len() * 10;
        let tree: Tree = entries
            .into_iter()
            .map(|[key, value]| (key, value))
            .collect();
        Self(Value::boxed(Kind::BigMap, words, tree))
    }

    fn from_tree(tree: Tree) -> Self {
        Self(Value::boxed(Kind::BigMap, 64, tree))
    }

    /// The number of keys.
    pub fn len(&self) -> usize {
        self.0
            .unboxed()
            .map_or(self.0.fields().len() / 2, Tree::size)
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The value of `key`, if it is in the domain and has one.
    pub fn get(&self, key: &Value) -> Option<&Value> {
        self.0.map_entry(key)?.present()
    }

    /// Whether `key` is in the domain.
    pub fn contains(&self, key: &Value) -> bool {
        self.0.map_entry(key).is_some()
    }

    /// The entries, in the order of their keys.
    pub fn iter(&self) -> impl Iterator<Item = (&Value, Option<&Value>)> {
        let flat = self
            .0
            .fields()
            .as_chunks::<2>()
            .0
            .iter()
            .map(|[key, value]| (key, value));
        let tree = self.0.unboxed::<Tree>().into_iter().flatten();
        flat.chain(tree).map(|(key, value)| (key, value.present()))
    }

    /// This map with `key` mapped to `value`.
    #[must_use]
    pub fn insert(&self, key: Value, value: Option<Value>) -> Self {
        let value = value.unwrap_or(Value::NOTHING);
        if let Some(tree) = self.0.unboxed::<Tree>() {
            return Self::from_tree(tree.insert(key, value));
        }
        let mut entries = self.0.fields().as_chunks::<2>().0.to_vec();
        match entries.binary_search_by(|[stored, _]| stored.cmp(&key)) {
            Ok(index) => entries[index][1] = value,
            Err(index) => entries.insert(index, [key, value]),
        }
        Self::from_sorted(entries)
    }

    /// This map without `key`.
    #[must_use]
    pub fn remove(&self, key: &Value) -> Self {
        if let Some(tree) = self.0.unboxed::<Tree>() {
            return Self::from_tree(tree.remove(key));
        }
        let entries = self.0.fields().as_chunks::<2>().0.iter();
        Self::from_sorted(
            entries
                .filter(|[stored, _]| stored != key)
                .cloned()
                .collect(),
        )
    }

    /// The entries of both maps; where both have a key, this one wins.
    #[must_use]
    pub(crate) fn overriding(&self, other: &Self) -> Self {
        let add = |map: Self, (key, value): (&Value, Option<&Value>)| {
            map.insert(key.clone(), value.cloned())
        };
        if self.len() <= other.len() {
            self.iter().fold(other.clone(), add)
        } else {
            other
                .iter()
                .filter(|(key, _)| !self.contains(key))
                .fold(self.clone(), add)
        }
    }

    /// The entries of both maps, unless they share a key.
    pub(crate) fn unite(&self, other: &Self) -> Option<Self> {
        let united = self.overriding(other);
        (united.len() == self.len() + other.len()).then_some(united)
    }
}

impl Default for Map {
    fn default() -> Self {
        Self::new()
    }
}

impl From<Map> for Value {
    fn from(map: Map) -> Self {
        map.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn squares(keys: impl Iterator<Item = i32>) -> Map {
        keys.fold(Map::new(), |map, key| {
            map.insert(key.into(), Some((key * key).into()))
        })
    }

    #[test]
    fn flat_and_tree_layouts_are_the_same_value() {
        let shrunk = (3..40).fold(squares(0..40), |map, key| map.remove(&key.into()));
        assert_eq!(shrunk, squares((0..3).rev()));
        assert_eq!(squares(0..40).get(&30.into()), Some(&900.into()));
    }

    #[test]
    fn a_key_without_a_value_is_still_in_the_domain() {
        let map = squares(0..3).insert(1.into(), None);
        assert!(map.contains(&1.into()) && map.get(&1.into()).is_none());
    }

    #[test]
    fn the_receiver_wins_whichever_map_is_larger() {
        let one = Map::new().insert(2.into(), Some(0.into()));
        assert_eq!(
            one.overriding(&squares(0..30)).get(&2.into()),
            Some(&0.into())
        );
        assert_eq!(squares(0..30).overriding(&one), squares(0..30));
        assert_eq!(squares(0..30).unite(&one), None);
    }
}
