//! Sets and multisets, both kept as maps from their elements.

use super::{Kind, Map, Tag, Value};

/// A persistent, ordered set of ground values.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Set(pub(super) Map);

impl Set {
    /// The domain of a map.
    pub(crate) fn domain(map: &Map) -> Self {
        Self(Map::from_sorted(
            map.iter()
                .map(|(key, _)| [key.clone(), Value::NOTHING])
                .collect(),
        ))
    }

    /// The number of elements.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether `element` is in the set.
    pub fn contains(&self, element: &Value) -> bool {
        self.0.contains(element)
    }

    /// The elements in order.
    pub fn iter(&self) -> impl Iterator<Item = &Value> {
        self.0.iter().map(|(element, _)| element)
    }

    /// This set with `element`.
    #[must_use]
    pub fn insert(&self, element: Value) -> Self {
        Self(self.0.insert(element, None))
    }

    /// This set without `element`.
    #[must_use]
    pub fn remove(&self, element: &Value) -> Self {
        Self(self.0.remove(element))
    }

    /// The elements of either set.
    #[must_use]
    pub(crate) fn union(&self, other: &Self) -> Self {
        Self(self.0.overriding(&other.0))
    }
}

impl FromIterator<Value> for Set {
    fn from_iter<I: IntoIterator<Item = Value>>(elements: I) -> Self {
        let mut entries: Vec<_> = elements
            .into_iter()
            .map(|element| [element, Value::NOTHING])
            .collect();
        entries.sort();
        entries.dedup();
        Self(Map::from_sorted(entries))
    }
}

impl From<Set> for Value {
    fn from(set: Set) -> Self {
        Self::block(Tag::new(Kind::Set, 0), [set.0.into()])
    }
}

/// A persistent, ordered multiset of ground values.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Multiset(pub(super) Map);

impl Multiset {
    /// How often `element` occurs.
    pub(crate) fn occurrences(&self, element: &Value) -> usize {
        count(self.0.get(element))
    }

    /// This multiset with exactly `occurrences` copies of `element`.
    #[must_use]
    pub(crate) fn with_occurrences(&self, element: Value, occurrences: usize) -> Self {
        match occurrences {
            0 => Self(self.0.remove(&element)),
            _ => Self(self.0.insert(element, Some(occurrences.into()))),
        }
    }

    /// Each distinct element with its number of occurrences, in order.
    pub fn iter(&self) -> impl Iterator<Item = (&Value, usize)> {
        self.0
            .iter()
            .map(|(element, occurrences)| (element, count(occurrences)))
    }
}

fn count(stored: Option<&Value>) -> usize {
    let number = stored.and_then(Value::to_integer);
    number
        .and_then(|number| number.try_into().ok())
        .unwrap_or(0)
}

impl From<Multiset> for Value {
    fn from(multiset: Multiset) -> Self {
        Self::block(Tag::new(Kind::Multiset, 0), [multiset.0.into()])
    }
}

impl Value {
    /// This value as a set, if it is one.
    pub fn as_set(&self) -> Option<Set> {
        self.wrapped_map(Kind::Set).map(Set)
    }

    /// This value as a multiset, if it is one.
    pub(crate) fn as_multiset(&self) -> Option<Multiset> {
        self.wrapped_map(Kind::Multiset).map(Multiset)
    }

    fn wrapped_map(&self, kind: Kind) -> Option<Map> {
        self.fields()
            .first()
            .filter(|_| self.tag().is(kind))?
            .as_map()
    }
}
