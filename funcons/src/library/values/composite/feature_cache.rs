//! Remembers the features that classes have, so that a call of a method need not gather them.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use crate::terms::value::{Kind, MapShape};
use crate::{Map, Value};

/// The most layers of bindings inside those that hold the classes.
const INNER_LAYERS: usize = 4;
const REMEMBERED: usize = 1 << 10;

/// A class's name, and the shapes of inner layers that hide neither it nor an ancestor.
type Key = (u64, [Option<MapShape>; INNER_LAYERS]);

/// The features of the classes in the outermost layer that was met last.
#[derive(Default)]
pub(super) struct FeatureCache(RefCell<Option<(Value, FxHashMap<Key, Value>)>>);

#[inline]
fn key(name: &Value, inner: &[Value]) -> Option<Key> {
    let mut shapes = [None; INNER_LAYERS];
    for (index, layer) in inner
        .iter()
        .enumerate()
        .filter(|(_, layer)| !layer.is_empty_map())
    {
        *shapes.get_mut(index)? = Some(MapShape::of(layer)?);
    }
    name.tag().is(Kind::Name).then_some((name.bits(), shapes))
}

impl FeatureCache {
    pub(super) fn recall(&self, name: &Value, layers: &[Value]) -> Option<Value> {
        let (outermost, inner) = layers.split_last()?;
        let contents = self.0.borrow();
        let (_, features) = contents
            .as_ref()
            .filter(|(own, _)| own.is_identical(outermost))?;
        features.get(&key(name, inner)?).cloned()
    }

    /// `lineage` has the names of the class and then of its ancestors.
    pub(super) fn remember(&self, lineage: &[Value], layers: &[Value], features: &Map) {
        if let (Some(name), Some((outermost, inner))) = (lineage.first(), layers.split_last())
            && let Some(key) = key(name, inner)
            && inner
                .iter()
                .all(|layer| lineage.iter().all(|name| layer.binding(name).is_none()))
        {
            let mut contents = self.0.borrow_mut();
            contents
                .take_if(|(own, known)| !own.is_identical(outermost) || known.len() == REMEMBERED);
            let (_, known) =
                contents.get_or_insert_with(|| (outermost.clone(), FxHashMap::default()));
            known.insert(key, features.clone().into());
        }
    }
}
