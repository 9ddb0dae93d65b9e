//! What a funcon written in Rust can reach besides its arguments.

mod host;
mod requests;
mod store;
mod throws;

use std::any::{Any, TypeId};

use rustc_hash::FxHashMap;

pub use self::host::{Host, Stream, Transcript};
pub use self::requests::{Channel, Opening, Request};
pub(crate) use self::store::{Contents, Store};
use self::throws::Throws;
use crate::terms::value::{CellType, Sorts};
use crate::{Registry, Symbol, Value, Variable, Vector};

/// The mutable entities of one machine.
#[derive(Default)]
pub(crate) struct Entities {
    pub(crate) store: Store,
    /// What to throw, instead of stopping, when the stack reaches its limit.
    pub(crate) overflow: Option<Value>,
    pub(crate) seed: Option<u64>,
    /// How many threads the latest deadlock left suspended.
    pub(crate) deadlocked_threads: usize,
    /// How many regions of code have been compiled to machine code.
    pub(crate) compiled_regions: usize,
    pub(crate) throws: Throws,
    pub(crate) extensions: Extensions,
}

/// The entities that funcons keep for themselves, by type.
pub(crate) type Extensions = FxHashMap<TypeId, Box<dyn State>>;

pub(crate) trait State: Any {
    fn duplicate(&self) -> Box<dyn State>;
}

impl<T: Any + Clone> State for T {
    fn duplicate(&self) -> Box<dyn State> {
        Box::new(self.clone())
    }
}

impl Clone for Box<dyn State> {
    fn clone(&self) -> Self {
        (**self).duplicate()
    }
}

impl Entities {
    pub(crate) fn extension<T: Any>(&self) -> Option<&T> {
        let state: &dyn Any = &**self.extensions.get(&TypeId::of::<T>())?;
        state.downcast_ref()
    }
}

/// The entities, the registry and the host, as a running [effect](crate::Funcon::effect) sees them.
pub struct Context<'a> {
    pub(crate) entities: &'a mut Entities,
    pub(crate) registry: &'a Registry,
    pub(crate) host: &'a mut dyn Host,
}

impl Context<'_> {
    /// The funcons and types that the program runs with.
    pub fn registry(&self) -> &Registry {
        self.registry
    }

    /// Input and output.
    pub fn host(&mut self) -> &mut dyn Host {
        self.host
    }

    /// A mutable entity of the caller's own: one value of type `T` per machine.
    ///
    /// A [`Session`](crate::Session) clones it, to be able to go back.
    pub fn state<T: Any + Clone + Default>(&mut self) -> &mut T {
        let entry = self.entities.extensions.entry(TypeId::of::<T>());
        let state: &mut dyn Any = &mut **entry.or_insert_with(|| Box::new(T::default()));
        state
            .downcast_mut()
            .expect("each entry is stored under its own type")
    }

    /// A fresh variable of type `values` that holds `initial`.
    pub fn allocate(&mut self, initial: Value) -> Variable {
        self.entities.store.allocate(CellType::ANY, initial)
    }

    /// A fresh variable of this type, which must admit `content` unless that is a vacancy.
    pub(crate) fn allocate_typed(&mut self, value_type: Value, content: Value) -> Variable {
        self.entities
            .store
            .allocate(self.registry.cell_type(value_type), content)
    }

    /// A vector of `length` fresh variables of type `values`; the `i`th holds `initial(i)`.
    pub fn allocate_vector(&mut self, length: usize, initial: impl FnMut(usize) -> Value) -> Value {
        self.entities
            .store
            .allocate_vector(&CellType::ANY, length, initial)
    }

    /// Assigns `value`, unless the variable was recycled or its type lacks the value.
    pub fn assign(&mut self, variable: &Variable, value: Value) -> Option<()> {
        let is_allocated = !variable.content().is_identical(&Value::RECYCLED);
        (is_allocated && self.registry.is_in_type(&value, &variable.value_type()))
            .then(|| self.entities.store.write(variable.place(), value))
    }

    /// As [`Context::assign`], for the variable at `index` of a vector, if there is one.
    pub fn assign_element(&mut self, vector: &Vector, index: usize, value: Value) -> Option<()> {
        let is_plain = |cells: &&Value| {
            cells
                .cell(index.saturating_add(1))
                .is_some_and(|old| !old.is_vacant())
                && cells.plainly_admits(&value)
        };
        let Some(cells) = vector.cells().filter(is_plain) else {
            return self.assign(&vector.get(index)?.as_variable()?, value);
        };
        self.entities.store.write((cells, index + 1), value);
        Some(())
    }

    /// A fresh variable of type `strings` that holds `initial`, which must be a string.
    pub fn allocate_string(&mut self, initial: Value) -> Variable {
        let strings =
            Value::type_named(Symbol::LISTS, &[Value::type_named(Symbol::CHARACTERS, &[])]);
        self.entities
            .store
            .allocate(CellType(strings, Sorts::STRING), initial)
    }

    /// Assigns what `edit` makes of the variable's string, if its characters are all bytes.
    ///
    /// The string of a variable from [`Context::allocate_string`] is copied only if something
    /// else holds it too.
    #[inline(always)]
    pub fn edit_string<R>(
        &mut self,
        variable: &Variable,
        edit: impl FnOnce(&mut [u8]) -> R,
    ) -> Option<R> {
        match variable.edit_own_string(edit) {
            Ok(result) => Some(result),
            Err(edit) => self.edit_copy(variable, edit),
        }
    }

    #[inline(never)]
    fn edit_copy<R>(
        &mut self,
        variable: &Variable,
        edit: impl FnOnce(&mut [u8]) -> R,
    ) -> Option<R> {
        let mut copy = Value::from_bytes(&variable.content().to_bytes()?);
        let result = copy.unshared_bytes().map(edit);
        self.entities.store.write(variable.place(), copy);
        result
    }

    /// Makes a [hole](Value::hole) into `value`, which may contain it.
    ///
    /// It does nothing unless the hole is unfilled and has as many parts as the value.
    pub fn fill(&mut self, hole: &Value, value: &Value) -> Option<()> {
        hole.fill(value)?;
        self.entities.store.suspects.note_filled(hole);
        Some(())
    }

    /// Says that the run is about to end because of `exception`, which has just been caught.
    /// The run's error then [tells](crate::Error::uncaught) where it was thrown, with the `remark`.
    pub fn give_up_on(&mut self, exception: &Value, remark: Option<String>) {
        self.entities.throws.give_up(exception, remark);
    }

    /// Makes the machine throw `exception`, instead of stopping, when recursion reaches its limit.
    pub fn throw_on_stack_overflow(&mut self, exception: Value) {
        self.entities.overflow = Some(exception);
    }
}
