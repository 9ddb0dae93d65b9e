//! Remembers the features that classes have, so that a call of a method need not gather them.

use std::cell::RefCell;

use crate::terms::value::{Kind, MapShape};
use crate::{Map, Value};

/// The most layers of bindings inside those that hold the classes.
const INNER_LAYERS: usize = 4;
/// The most classes that are remembered at once. They are searched in turn.
const REMEMBERED: usize = 64;

struct Entry {
    name: Value,
    /// The shapes of inner layers that hide neither the class nor an ancestor.
    shapes: [Option<MapShape>; INNER_LAYERS],
    features: Value,
}

/// The features of the classes in the outermost layer that was met last.
#[derive(Default)]
pub(super) struct FeatureCache(RefCell<Option<(Value, Vec<Entry>)>>);

impl Entry {
    #[inline]
    fn fits(&self, name: &Value, inner: &[Value]) -> bool {
        let has_shape = |(layer, shape): (&Value, &Option<MapShape>)| {
            layer.is_empty_map() || shape.is_some() && MapShape::of(layer) == *shape
        };
        self.name.is_identical(name) && inner.iter().zip(&self.shapes).all(has_shape)
    }
}

impl FeatureCache {
    #[inline]
    pub(super) fn recall(&self, name: &Value, layers: &[Value]) -> Option<Value> {
        let (outermost, inner) = layers
            .split_last()
            .filter(|(_, inner)| inner.len() <= INNER_LAYERS)?;
        let contents = self.0.borrow();
        let (_, entries) = contents
            .as_ref()
            .filter(|(own, _)| own.is_identical(outermost))?;
        Some(
            entries
                .iter()
                .find(|entry| entry.fits(name, inner))?
                .features
                .clone(),
        )
    }

    /// `lineage` has the names of the class and then of its ancestors.
    pub(super) fn remember(&self, lineage: &[Value], layers: &[Value], features: &Map) {
        let hides_nothing =
            |layer: &Value| lineage.iter().all(|name| layer.binding(name).is_none());
        if let (Some(name), Some((outermost, inner))) = (lineage.first(), layers.split_last())
            && name.tag().is(Kind::Name)
            && inner.iter().all(hides_nothing)
        {
            let shapes = std::array::from_fn(|index| MapShape::of(inner.get(index)?));
            let mut contents = self.0.borrow_mut();
            contents.take_if(|(own, entries)| {
                !own.is_identical(outermost) || entries.len() == REMEMBERED
            });
            let (_, entries) = contents.get_or_insert_with(|| (outermost.clone(), Vec::new()));
            entries.push(Entry {
                name: name.clone(),
                shapes,
                features: features.clone().into(),
            });
        }
    }
}
