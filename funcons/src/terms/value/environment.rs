//! The current bindings as run-time data, for the code whose bindings are not known in advance.
//!
//! They are a chain of maps, innermost first, so that entering a scope copies nothing.

use super::{Kind, Map, Tag, Value};

/// A longer chain is merged into one map, which keeps look-ups quick under deep dynamic scopes.
const DEPTH_LIMIT: i64 = 64;

impl Value {
    /// These bindings, overridden by `map`.
    pub(crate) fn extended(&self, map: Map) -> Self {
        if map.is_empty() {
            return self.clone();
        }
        let depth = match (self.kind(), self.fields()) {
            (Kind::Scope, [_, _, depth]) => depth.as_small_integer().unwrap_or(0) + 1,
            _ => 1,
        };
        if depth > DEPTH_LIMIT {
            return map.overriding(&self.bindings()).into();
        }
        Self::block(
            Tag::new(Kind::Scope, 0),
            [map.into(), self.clone(), depth.into()],
        )
    }

    fn layers(&self) -> impl Iterator<Item = &Self> {
        let is_link = |layer: &&Self| layer.tag().is(Kind::Scope);
        std::iter::successors(Some(self), move |layer| {
            layer.fields().get(1).filter(|_| is_link(layer))
        })
        .map(move |layer| {
            layer
                .fields()
                .first()
                .filter(|_| is_link(&layer))
                .unwrap_or(layer)
        })
    }

    /// What the innermost map that has `id` holds for it: the empty sequence if it is hidden.
    pub(crate) fn binding(&self, id: &Self) -> Option<&Self> {
        self.layers().find_map(|map| map.map_entry(id))
    }

    /// All the bindings as one map.
    pub(crate) fn bindings(&self) -> Map {
        let maps = self.layers().filter_map(Self::as_map);
        maps.fold(Map::new(), |inner, outer| inner.overriding(&outer))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_innermost_binding_wins_at_any_depth() {
        let bind = |bindings: Value, n: i32| {
            bindings.extended(Map::new().insert((n % 150).into(), Some(n.into())))
        };
        let bindings = (0..200).fold(Map::new().into(), bind);
        assert_eq!(bindings.binding(&10.into()), Some(&160.into()));
        assert_eq!(bindings.binding(&100.into()), Some(&100.into()));
        assert_eq!(bindings.binding(&150.into()), None);
    }
}
