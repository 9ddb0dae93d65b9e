//! The table of known funcons, and the [`Context`] that they run in. Start at [`Funcon`] to define one.

mod builtin;
mod context;
mod facts;
mod funcon;
mod native;
mod primitive;
mod shortcut;
mod signature;
pub mod trace;

use std::rc::Rc;

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use base::{closest, deeper};
pub(crate) use builtin::Builtin;
pub use context::{Channel, Context, Host, Opening, Request, Stream, Transcript};
pub(crate) use context::{Contents, Entities, Extensions, Store};
pub(crate) use facts::Facts;
pub(crate) use funcon::{Behaviour, Purity};
pub use funcon::{Category, Funcon};
pub(crate) use native::Native;
pub use native::{Answer, Argument, Checked, Effect, Operation};
pub use primitive::Primitive;
pub(crate) use shortcut::Shortcut;
pub(crate) use signature::{Parameter, Signature};

use crate::terms::value::{Bounds, CellType};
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
    /// An empty registry, with room for this many definitions.
    pub(crate) fn with_capacity(count: usize) -> Self {
        let mut registry = Self::default();
        Rc::make_mut(&mut registry.0).entries.reserve(count);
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

    /// The heading of the definition with this name or alias.
    pub(crate) fn section(&self, name: Symbol) -> Option<&'static str> {
        Some(self.0.entries.get(&self.get(name)?.name())?.0)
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

    /// What the sort of a value tells about its being in the type.
    pub(crate) fn bounds(&self, value_type: &Value) -> Bounds {
        let bounds = value_type.as_type().and_then(|(name, arguments)| {
            let bounds = self.get(name)?.bounds?;
            Some(deeper(|| bounds(self, arguments)))
        });
        bounds.unwrap_or(Bounds::UNKNOWN)
    }

    pub(crate) fn cell_type(&self, value_type: Value) -> CellType {
        let surely = self.bounds(&value_type).surely;
        CellType(value_type, surely)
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
