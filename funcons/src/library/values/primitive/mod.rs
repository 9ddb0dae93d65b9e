//! Values without parts.

mod booleans;
mod characters;
mod floats;
pub(super) mod integers;
mod null;

use crate::Registry;

pub(super) fn register(registry: &mut Registry) {
    registry.register("values/primitive/booleans", booleans::funcons());
    registry.register("values/primitive/characters", characters::funcons());
    registry.register("values/primitive/floats", floats::funcons());
    registry.register("values/primitive/integers", integers::funcons());
    registry.register("values/primitive/null", null::funcons());
}
