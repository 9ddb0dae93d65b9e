//! Values that hold computations.

mod functions;
mod generic;
mod patterns;
mod thunks;

use crate::Registry;

pub(super) fn register(registry: &mut Registry) {
    registry.register("values/abstraction/generic", generic::funcons());
    registry.register("values/abstraction/thunks", thunks::funcons());
    registry.register("values/abstraction/functions", functions::funcons());
    registry.register("values/abstraction/patterns", patterns::funcons());
}
