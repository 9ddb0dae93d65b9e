//! The standard funcons: one module for each file of the CBS specification, in the same hierarchy.

pub(crate) mod arguments;
mod computations;
#[cfg(test)]
pub(crate) mod testing;
mod values;

pub(crate) use values::is_sequence_of;

use crate::Registry;

pub(crate) fn register(registry: &mut Registry) {
    computations::register(registry);
    values::register(registry);
    registry.register("trace", crate::trace::funcons());
}
