//! Shapes for the small maps whose keys are all interned names, as those of environments are.
//!
//! Maps with the same keys have the same label. So an instruction can remember where it found a
//! key, and how two maps merge is worked out once.

use std::cell::RefCell;

use rustc_hash::FxHashMap;

use super::{Kind, Tag, Value};
use crate::Symbol;

/// The most keys in a shape.
pub(super) const SHAPED_LIMIT: usize = 64;
/// The most keys in all shapes together. Once they are used up, new kinds of map go without.
const ROOM: usize = 1 << 18;
/// Each pair of shapes has one place among these, from which it pushes any other.
const REMEMBERED_MERGES: usize = 1 << 9;

/// The keys of a map that has some.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct MapShape(u32);

/// How the maps of two shapes merge.
pub(super) struct Merge {
    pub(super) tag: Tag,
    /// For each field of the result, its index among the fields of the first and then the second.
    pub(super) sources: Box<[u16]>,
}

#[derive(Default)]
struct Shapes {
    labels: FxHashMap<Box<[Symbol]>, u32>,
    keys: usize,
}

type Remembered = Option<([MapShape; 2], Option<Merge>)>;

thread_local! {
    static SHAPES: RefCell<Shapes> = RefCell::default();
    static MERGES: RefCell<Vec<Remembered>> = const { RefCell::new(Vec::new()) };
}

impl MapShape {
    /// The shape with these keys, which are sorted.
    pub(crate) fn of_keys<'a>(keys: impl ExactSizeIterator<Item = &'a Value>) -> Option<Self> {
        if !(1..=SHAPED_LIMIT).contains(&keys.len()) {
            return None;
        }
        let name = |key: &Value| key.tag().is(Kind::Name).then(|| key.tag().name());
        let names: smallvec::SmallVec<[Symbol; 16]> = keys.map(name).collect::<Option<_>>()?;
        SHAPES.with_borrow_mut(|shapes| {
            if let Some(&label) = shapes.labels.get(&*names) {
                return Some(Self(label));
            }
            shapes.keys = Some(shapes.keys + names.len()).filter(|&keys| keys <= ROOM)?;
            let label = shapes.labels.len() as u32 + 1;
            shapes.labels.insert(Box::from(&*names), label);
            Some(Self(label))
        })
    }

    #[inline(always)]
    pub(crate) fn of(map: &Value) -> Option<Self> {
        let tag = map.heap_tag()?;
        (tag.is(Kind::Map) && tag.label() != 0).then_some(Self(tag.label()))
    }

    pub(crate) fn tag(self) -> Tag {
        Tag::new(Kind::Map, self.0)
    }
}

/// Shows `then` how `first` overrides `second`, if both have shapes and the result has too.
#[inline]
pub(super) fn with_merge<R>(
    first: &Value,
    second: &Value,
    then: impl FnOnce(&Merge) -> R,
) -> Option<R> {
    let pair = [MapShape::of(first)?, MapShape::of(second)?];
    MERGES.with_borrow_mut(|merges| {
        let place = (pair[0].0 as usize * 37 + pair[1].0 as usize) % REMEMBERED_MERGES;
        if !matches!(merges.get(place), Some(Some((own, _))) if *own == pair) {
            merges.resize_with(REMEMBERED_MERGES, || None);
            merges[place] = Some((pair, work_out(first, second)));
        }
        merges[place].as_ref()?.1.as_ref().map(then)
    })
}

#[cold]
fn work_out(first: &Value, second: &Value) -> Option<Merge> {
    let fields = first.fields().iter().chain(second.fields());
    let mut keys = Vec::from_iter(fields.zip(0..).step_by(2));
    keys.sort();
    keys.dedup_by_key(|(key, _)| key.bits());
    Some(Merge {
        tag: MapShape::of_keys(keys.iter().map(|(key, _)| *key))?.tag(),
        sources: keys
            .iter()
            .flat_map(|&(_, index)| [index, index + 1])
            .collect(),
    })
}
