//! Values made of other values.

pub(super) mod bits;
mod classes;
mod datatypes;
mod feature_cache;
mod graphs;
mod lists;
mod maps;
mod multisets;
mod objects;
mod records;
mod references;
mod sequences;
mod sets;
mod strings;
mod trees;
mod tuples;
mod variants;
mod vectors;

use crate::Registry;

pub(super) fn register(registry: &mut Registry) {
    registry.register("values/composite/bits", bits::funcons());
    registry.register("values/composite/classes", classes::funcons());
    registry.register("values/composite/datatypes", datatypes::funcons());
    registry.register("values/composite/graphs", graphs::funcons());
    registry.register("values/composite/lists", lists::funcons());
    registry.register("values/composite/maps", maps::funcons());
    registry.register("values/composite/multisets", multisets::funcons());
    registry.register("values/composite/objects", objects::funcons());
    registry.register("values/composite/records", records::funcons());
    registry.register("values/composite/references", references::funcons());
    registry.register("values/composite/sequences", sequences::funcons());
    registry.register("values/composite/sets", sets::funcons());
    registry.register("values/composite/strings", strings::funcons());
    registry.register("values/composite/trees", trees::funcons());
    registry.register("values/composite/tuples", tuples::funcons());
    registry.register("values/composite/variants", variants::funcons());
    registry.register("values/composite/vectors", vectors::funcons());
}
