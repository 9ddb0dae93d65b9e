//! Maps: a sorted block while small, a persistent tree when large.

use super::{Kind, MapShape, Tag, Value, map_shapes, map_tree};

/// The most keys in a block that has no shape.
const FLAT_LIMIT: usize = 15;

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
        if let Some(tree) = self.as_tree() {
            return map_tree::get(tree, key);
        }
        let entries = self.flat_entries();
        let index = match MapShape::of(self) {
            Some(_) if !key.tag().is(Kind::Name) => {
                entries.binary_search_by(|[stored, _]| stored.cmp(key)).ok()
            }
            _ => entries.iter().position(|[stored, _]| stored == key),
        };
        Some(&entries[index?][1])
    }

    fn as_tree(&self) -> Option<&Self> {
        self.tag().is(Kind::BigMap).then_some(self)
    }

    #[inline]
    fn flat_entries(&self) -> &[[Self; 2]] {
        match self.tag().is(Kind::Map) {
            true => self.fields().as_chunks().0,
            false => &[],
        }
    }

    #[inline(always)]
    pub(crate) fn is_empty_map(&self) -> bool {
        self.is_identical(&Map::new().0)
    }

    /// Whether a glance shows this to be a map whose keys are identifiers.
    #[inline(always)]
    pub(crate) fn is_plain_environment(&self) -> bool {
        self.is_empty_map()
            || MapShape::of(self).is_some()
            || self.as_tree().is_some_and(map_tree::has_string_keys)
    }

    /// Whether this is a map whose keys are identifiers.
    pub(crate) fn is_environment(&self) -> bool {
        self.is_plain_environment()
            || self
                .as_map()
                .is_some_and(|map| map.iter().all(|(key, _)| key.is_identifier()))
    }

    /// This map overriding `other`, if their shapes say how.
    #[inline]
    pub(crate) fn overriding_by_shape(&self, other: &Self) -> Option<Self> {
        if self.is_empty_map() || other.is_empty_map() {
            let only = if self.is_empty_map() { other } else { self };
            return only.is_plain_environment().then(|| only.clone());
        }
        let (first, second) = (self.fields(), other.fields());
        map_shapes::with_merge(self, other, |merge| {
            Self::build(merge.tag, merge.sources.len(), |index| {
                let source = usize::from(merge.sources[index]);
                first
                    .get(source)
                    .unwrap_or_else(|| &second[source - first.len()])
                    .clone()
            })
        })
    }

    /// Whether the shapes of two maps show that they share no key.
    #[inline]
    pub(crate) fn is_disjoint_by_shape(&self, other: &Self) -> bool {
        let fields = self.fields().len() + other.fields().len();
        self.is_empty_map()
            || other.is_empty_map()
            || map_shapes::with_merge(self, other, |merge| merge.sources.len()) == Some(fields)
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
        let tag = match MapShape::of_keys(entries.iter().map(|[key, _]| key)) {
            Some(shape) => shape.tag(),
            None if entries.len() <= FLAT_LIMIT => Tag::new(Kind::Map, 0),
            None => return Self(map_tree::from_sorted(&entries)),
        };
        Self(Value::block(tag, entries.into_flattened()))
    }

    /// The number of keys.
    pub fn len(&self) -> usize {
        self.0
            .as_tree()
            .map_or(self.0.fields().len() / 2, map_tree::size)
    }

    /// Whether there are no keys.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty_map()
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
            .flat_entries()
            .iter()
            .map(|[key, value]| (key, value));
        let tree = map_tree::entries(&self.0);
        flat.chain(tree).map(|(key, value)| (key, value.present()))
    }

    /// This map with `key` mapped to `value`.
    #[must_use]
    pub fn insert(&self, key: Value, value: Option<Value>) -> Self {
        let value = value.unwrap_or(Value::NOTHING);
        if let Some(tree) = self.0.as_tree() {
            return Self(map_tree::insert(tree, (&key, &value)));
        }
        let mut entries = self.0.flat_entries().to_vec();
        match entries.binary_search_by(|[stored, _]| stored.cmp(&key)) {
            Ok(index) => entries[index][1] = value,
            Err(index) => entries.insert(index, [key, value]),
        }
        Self::from_sorted(entries)
    }

    /// This map without `key`.
    #[must_use]
    pub fn remove(&self, key: &Value) -> Self {
        if let Some(tree) = self.0.as_tree() {
            return Self(map_tree::remove(tree, key));
        }
        let entries = self.0.flat_entries().iter();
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
        if let Some(merged) = self.0.overriding_by_shape(&other.0) {
            return Self(merged);
        }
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

    #[test]
    fn shapes_change_no_answer() {
        let named = |keys: std::ops::Range<i32>, is_interned: bool, offset: i32| {
            let entry = |key: i32| {
                let name = format!("k{key}");
                let name = if is_interned {
                    crate::Symbol::new(name).into()
                } else {
                    name.into()
                };
                (name, (key % 7 != 0).then(|| (key + offset).into()))
            };
            Map::from_distinct(keys.map(entry)).unwrap()
        };
        let ranges = [0..0, 0..1, 0..5, 3..20, 20..60, 10..74, 0..100];
        for (first, second) in ranges
            .iter()
            .flat_map(|a| ranges.iter().map(move |b| (a, b)))
        {
            let [shaped, plain] = [true, false].map(|is_interned| {
                named(first.clone(), is_interned, 0).overriding(&named(
                    second.clone(),
                    is_interned,
                    1000,
                ))
            });
            assert_eq!(shaped, plain);
            assert!(plain.iter().all(|(key, value)| shaped.get(key) == value));
            assert!(shaped.iter().all(|(key, value)| shaped.get(key) == value));
        }
    }
}
