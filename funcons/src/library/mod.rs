//! The standard funcons: one module for each file of the CBS specification, in the same hierarchy.

pub(crate) mod arguments;
mod computations;
#[cfg(test)]
pub(crate) mod testing;
mod tracing;
mod values;

use crate::Registry;

impl Registry {
    /// The standard funcon library.
    pub fn standard() -> Self {
        let mut registry = Self::with_capacity(800);
        computations::register(&mut registry);
        values::register(&mut registry);
        registry.register("trace", tracing::funcons());
        registry
    }
}
