//! The values of entities.

use std::cell::RefCell;
use std::rc::Rc;
use std::slice::from_ref;

use funcons::{Map, Set, Symbol, Value};

use super::rulebook::Rulebook;
use crate::ast::{EntityKind, Expr};
use crate::rules::{Compiler, build};
use crate::terms::Terms;

/// Values by entity, cheap to copy. An entity that is not there has none.
#[derive(Clone, Default)]
pub(super) struct Entities(Option<Rc<[(Symbol, Terms)]>>);

impl Entities {
    pub(super) fn iter(&self) -> impl Iterator<Item = &(Symbol, Terms)> {
        self.0.as_deref().unwrap_or_default().iter()
    }

    pub(super) fn find(&self, entity: Symbol) -> Option<&Terms> {
        let found = self.iter().find(|(name, _)| *name == entity);
        found.map(|(_, values)| values)
    }

    pub(super) fn get(&self, entity: Symbol) -> Terms {
        self.find(entity).cloned().unwrap_or_default()
    }

    /// The map that an entity holds, or else an empty one.
    pub(super) fn map(&self, entity: Symbol) -> Map {
        let held = self
            .find(entity)
            .and_then(|values| values.first()?.value()?.as_map());
        held.unwrap_or_default()
    }

    pub(super) fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    pub(super) fn with(&self, entity: Symbol, values: Terms) -> Self {
        let entries = self.iter().cloned();
        Self(Some(match self.find(entity) {
            Some(old) if old.is_identical(&values) => return self.clone(),
            Some(_) => entries
                .map(|(name, old)| (name, if name == entity { values.clone() } else { old }))
                .collect(),
            None => entries.chain([(entity, values)]).collect(),
        }))
    }

    pub(super) fn only(&self, keeps: impl Fn(Symbol) -> bool) -> Self {
        if self.iter().all(|(name, _)| keeps(*name)) {
            return self.clone();
        }
        let kept = self.iter().filter(|(name, _)| keeps(*name));
        Self(Some(kept.cloned().collect()))
    }

    /// These entities, with the values that `earlier` has for some.
    pub(super) fn restoring(self, names: impl Iterator<Item = Symbol>, earlier: &Self) -> Self {
        names.fold(self, |all, name| all.with(name, earlier.get(name)))
    }

    /// The labels of one step and then of another.
    pub(super) fn then(&self, later: &Self) -> Self {
        if self.is_empty() {
            return later.clone();
        }
        later.iter().fold(self.clone(), |all, (name, values)| {
            all.with(*name, [&*all.get(*name), values].concat().into())
        })
    }
}

impl PartialEq for Entities {
    fn eq(&self, other: &Self) -> bool {
        matches!((&self.0, &other.0), (Some(own), Some(others)) if Rc::ptr_eq(own, others))
            || self.iter().eq(other.iter())
    }
}

/// The values that have been read from the host, of which a configuration has used some.
#[derive(Clone, Default)]
pub(super) struct Input {
    pub(super) read: Rc<RefCell<Vec<Value>>>,
    pub(super) used: usize,
}

impl Rulebook {
    /// Each contextual and mutable entity starts as the emptiest thing that its types have.
    pub(super) fn initial_entities(&self) -> Entities {
        let entities = self.definitions.own.entities.iter();
        entities
            .filter(|entity| matches!(entity.kind, EntityKind::Contextual | EntityKind::Mutable))
            .fold(Entities::default(), |entities, entity| {
                let values = entity
                    .declaration
                    .iter()
                    .flat_map(|part| self.emptiest(part));
                entities.with(entity.name, Terms::from_values(values))
            })
    }

    fn emptiest(&self, pattern: &Expr) -> Option<Value> {
        let sort = pattern.split_type().1.unwrap_or(pattern);
        let templates = Compiler::new(&self.definitions).types(from_ref(sort));
        let types = self.evaluate(build(&templates, &[], None))?.values()?;
        if self.registry.is_sequence_in_types(&[], &types) {
            return None;
        }
        let empties = [
            Map::new().into(),
            Set::default().into(),
            Value::NIL,
            0.into(),
            Value::FALSE,
            Value::NULL,
        ];
        let datatypes = types.iter().filter_map(Value::as_type);
        let constants = datatypes
            .flat_map(|(name, _)| self.definitions.members(name))
            .map(|&constructor| Value::constructed(constructor, &[]));
        (empties.into_iter().chain(constants))
            .find(|value| self.registry.is_sequence_in_types(from_ref(value), &types))
    }
}
