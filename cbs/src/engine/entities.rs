//! The values of entities.

use std::cell::RefCell;
use std::rc::Rc;

use funcons::{Map, Set, Symbol, Term, Value};

use super::Engine;
use crate::matching::{Bindings, type_term};

/// Values by entity, cheap to copy.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Entities(Rc<[(Symbol, Rc<[Value]>)]>);

impl Entities {
    pub(super) fn get(&self, entity: Symbol) -> Option<&[Value]> {
        self.iter()
            .find(|(name, _)| *name == entity)
            .map(|(_, values)| values)
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = (Symbol, &[Value])> {
        self.0.iter().map(|(name, values)| (*name, &**values))
    }

    pub(super) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// Whether both are the same in memory, which is cheap to tell.
    pub(super) fn is_same(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || (self.is_empty() && other.is_empty())
    }

    /// Whether each entity has the very values that it has in `other`.
    pub(super) fn is_identical(&self, other: &Self) -> bool {
        let alike = |(a, b): (&[Value], &[Value])| {
            a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.is_identical(b))
        };
        self.is_same(other)
            || (self.0.len() == other.0.len()
                && self.iter().all(|(name, values)| {
                    other
                        .get(name)
                        .is_some_and(|others| alike((values, others)))
                }))
    }

    pub(super) fn with(&self, entity: Symbol, values: Vec<Value>) -> Self {
        let mut entries = self.0.to_vec();
        match entries.iter_mut().find(|(name, _)| *name == entity) {
            Some(entry) => entry.1 = values.into(),
            None => entries.push((entity, values.into())),
        }
        Self(entries.into())
    }

    pub(super) fn without(&self, entity: Symbol) -> Self {
        if self.get(entity).is_none() {
            return self.clone();
        }
        Self(
            self.0
                .iter()
                .filter(|(name, _)| *name != entity)
                .cloned()
                .collect(),
        )
    }

    /// The labels of one step and then of another.
    pub(super) fn then(&self, later: &Self) -> Self {
        if self.is_empty() {
            return later.clone();
        }
        later.iter().fold(self.clone(), |all, (name, values)| {
            all.with(name, [all.get(name).unwrap_or_default(), values].concat())
        })
    }
}

/// The values that have been read from the host, of which a configuration has used some.
#[derive(Clone, Default)]
pub(super) struct Input {
    pub(super) read: Rc<RefCell<Vec<Value>>>,
    pub(super) used: usize,
}

impl Input {
    pub(super) fn advanced(&self, count: usize) -> Self {
        Self {
            read: Rc::clone(&self.read),
            used: self.used + count,
        }
    }
}

impl Engine {
    /// Each contextual and mutable entity starts as the emptiest thing that its type has.
    pub(super) fn initial_entities(&self) -> Entities {
        let singles = [
            Map::new().into(),
            Set::default().into(),
            Value::NIL,
            0.into(),
            Value::FALSE,
            Value::NULL,
        ];
        let candidates: Vec<Vec<Value>> = [Vec::new()]
            .into_iter()
            .chain(singles.map(|value| vec![value]))
            .collect();
        let persistent = self
            .definitions
            .entities
            .iter()
            .filter(|entity| entity.is_contextual_or_mutable);
        persistent.fold(Entities::default(), |entities, entity| {
            let sorts = entity.declaration.iter().map(|pattern| {
                type_term(
                    pattern.split_type().1.unwrap_or(pattern),
                    &Bindings::default(),
                    &self.definitions,
                )
            });
            let types = self.values(&Term::sequence(sorts)).unwrap_or_default();
            let initial = candidates
                .iter()
                .find(|candidate| self.registry.is_sequence_in_types(candidate, &types));
            entities.with(entity.name, initial.cloned().unwrap_or_default())
        })
    }
}
