//! The table of known funcons. Start at [`Funcon`] to define one.

mod application;
mod funcon;
mod native;
mod primitive;
mod signature;

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use base::{closest, deeper};
pub(crate) use funcon::{Behaviour, Purity};
pub use funcon::{Category, Funcon};
pub(crate) use native::Native;
pub use native::{Answer, Argument, Checked, Effect, Fault, Operation};
pub use primitive::Primitive;
pub(crate) use signature::{Parameter, Signature};

use crate::{Symbol, Value};

/// Funcons, types and entities by name. Cloning is cheap, and the clone can be extended.
#[derive(Clone, Default)]
pub struct Registry(Rc<Tables>);

#[derive(Clone, Default)]
struct Tables {
    entries: IndexMap<Symbol, (&'static str, Rc<Funcon>), FxBuildHasher>,
    aliases: FxHashMap<Symbol, Symbol>,
}

impl Registry {
    /// The standard funcon library.
    pub fn standard() -> Self {
        let mut registry = Self::default();
        Rc::make_mut(&mut registry.0).entries.reserve(800);
        crate::library::register(&mut registry);
        registry
    }

    /// Adds funcons under a heading such as `values/composite/lists`,
    /// replacing any of the same name.
    pub fn register(&mut self, section: &'static str, funcons: impl IntoIterator<Item = Funcon>) {
        let tables = Rc::make_mut(&mut self.0);
        for funcon in funcons {
            tables.aliases.remove(&funcon.name());
            tables
                .aliases
                .extend(funcon.aliases().iter().map(|&alias| (alias, funcon.name())));
            tables
                .entries
                .insert(funcon.name(), (section, Rc::new(funcon)));
        }
    }

    /// Gives the definition `name` another name,
    /// unless that is taken or there is no such definition.
    pub fn add_alias(&mut self, alias: Symbol, name: Symbol) {
        if let (None, Some(name)) = (self.get(alias), self.get(name).map(Funcon::name)) {
            Rc::make_mut(&mut self.0).aliases.insert(alias, name);
        }
    }

    /// The definition with this name or alias.
    pub fn get(&self, name: impl Into<Symbol>) -> Option<&Funcon> {
        self.shared(name.into()).map(Rc::as_ref)
    }

    pub(crate) fn shared(&self, name: Symbol) -> Option<&Rc<Funcon>> {
        let name = self.0.aliases.get(&name).unwrap_or(&name);
        self.0.entries.get(name).map(|(_, funcon)| funcon)
    }

    /// Every definition with its heading, in the order of registration.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, &Funcon)> {
        self.0
            .entries
            .values()
            .filter(|(_, funcon)| !funcon.is_internal())
            .map(|(section, funcon)| (*section, &**funcon))
    }

    /// The known name or alias closest to a misspelt one, if any is close.
    pub fn suggest(&self, name: &str) -> Option<Symbol> {
        let names = self
            .iter()
            .flat_map(|(_, funcon)| [funcon.name()].into_iter().chain(funcon.aliases().to_vec()));
        closest(name, names)
    }

    /// Whether `value` belongs to the type `value_type`.
    pub fn is_in_type(&self, value: &Value, value_type: &Value) -> bool {
        if value_type.is_identical(&Value::ANY_TYPE) {
            return true;
        }
        let Some((name, arguments)) = value_type.as_type() else {
            return deeper(|| self.is_in_map_of_types(value, value_type));
        };
        match self.get(name).map(Funcon::behaviour) {
            Some(Behaviour::Type(contains)) => deeper(|| contains(self, value, arguments)),
            _ => false,
        }
    }

    /// Whether `values` fit `types` in order, where a type such as `integers*` takes several.
    pub fn is_sequence_in_types(&self, values: &[Value], types: &[Value]) -> bool {
        crate::library::is_sequence_of(self, values, types)
    }

    /// A map of types has the maps that give some of its keys values of those keys' types.
    fn is_in_map_of_types(&self, value: &Value, types: &Value) -> bool {
        let (Some(map), Some(types)) = (value.as_map(), types.as_map()) else {
            return false;
        };
        map.iter()
            .all(|(key, value)| match (value, types.get(key)) {
                (Some(value), Some(of)) => self.is_in_type(value, of),
                (None, Some(of)) => matches!(of.as_type(), Some((Symbol::ZERO_OR_ONE, _))),
                (value, None) => value.is_none() && types.contains(key),
            })
    }
}
