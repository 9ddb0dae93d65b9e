//! The funcons for values.

mod composite;
mod primitive;
mod type_operators;
mod value_types;

use crate::Registry;

pub(super) fn register(registry: &mut Registry) {
    registry.register("values/value-types", value_types::funcons());
    registry.register("values/type-operators", type_operators::funcons());
    primitive::register(registry);
    composite::register(registry);
}
