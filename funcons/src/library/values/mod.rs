//! The funcons for values.

mod abstraction;
mod composite;
mod primitive;
mod shortcuts;
mod type_operators;
mod value_types;

use crate::Registry;

pub(super) fn register(registry: &mut Registry) {
    registry.register("values/value-types", value_types::funcons());
    registry.register("values/type-operators", type_operators::funcons());
    registry.register("values/shortcuts", shortcuts::funcons());
    primitive::register(registry);
    composite::register(registry);
    abstraction::register(registry);
}

#[cfg(test)]
mod tests {
    use crate::Registry;
    use crate::registry::Behaviour;

    #[test]
    fn every_rewrite_reads() {
        let registry = Registry::standard();
        let rewrites = registry
            .iter()
            .filter(|(_, funcon)| matches!(funcon.behaviour(), Behaviour::Rewrite(_)));
        for (_, funcon) in rewrites {
            assert!(funcon.definition().is_some(), "{}", funcon.name());
        }
    }
}
