//! Variables. Each holds its own cell of the store, so an unreachable one is simply freed.

use super::layout::{TYPED_CELLS, YOUNG};
use super::{Kind, Sorts, Tag, Value};
use crate::Symbol;

/// A simple variable. It is written through [`Context::assign`](crate::Context::assign).
#[derive(Clone, Debug, PartialEq)]
pub struct Variable(pub(super) Value);

impl Value {
    /// The type `values`.
    pub(crate) const ANY_TYPE: Self = Self::immediate(Tag::named(Kind::Type, Symbol::VALUES));

    /// The content of a variable that has no value.
    pub(crate) const UNASSIGNED: Self = Self::immediate(Tag::new(Kind::Vacant, 0));
    /// The content of a variable whose location is not in the store.
    pub(crate) const RECYCLED: Self = Self::immediate(Tag::new(Kind::Vacant, 1));

    #[inline(always)]
    pub(crate) fn is_vacant(&self) -> bool {
        self.is_identical(&Self::UNASSIGNED) || self.is_identical(&Self::RECYCLED)
    }

    /// This value as a variable, if it is one.
    #[inline]
    pub fn as_variable(&self) -> Option<Variable> {
        matches!(self.kind(), Kind::Variable | Kind::Alias).then(|| Variable(self.clone()))
    }
}

/// The type of a variable, with the sorts whose values are sure to have it.
#[derive(Clone)]
pub(crate) struct CellType(pub(crate) Value, pub(crate) Sorts);

impl CellType {
    pub(crate) const ANY: Self = Self(Value::ANY_TYPE, Sorts::VALUES);

    #[inline(always)]
    pub(crate) fn is_any(&self) -> bool {
        self.0.is_identical(&Value::ANY_TYPE)
    }
}

impl Value {
    /// Whether a glance shows that these cells, of a variable or an array, may hold `value`.
    #[inline(always)]
    pub(crate) fn plainly_admits(&self, value: &Self) -> bool {
        let packed = match self.tag().is(Kind::Array) {
            true => self
                .cell(0)
                .and_then(|first| first.fields().last().cloned()),
            false => self.cell(3),
        };
        match packed {
            Some(sorts) => Sorts::of(value).is_within(Sorts::unpacked(&sorts)),
            None => !value.is_sequence(),
        }
    }

    /// Edits the string in a typed variable that is not young, if it has no other owner; or gives `edit` back.
    ///
    /// Machine code borrows what any other cell holds, without becoming an owner.
    #[inline(always)]
    pub(crate) fn edit_own_string<R, F: FnOnce(&mut [u8]) -> R>(&self, edit: F) -> Result<R, F> {
        let is_typed = self.tag().is(Kind::Variable)
            && self.tag().length() == TYPED_CELLS
            && self.owners() < YOUNG;
        let Some(mut string) = is_typed.then(|| self.replace_cell(0, Self::NULL)).flatten() else {
            return Err(edit);
        };
        let result = match string.unshared_bytes() {
            Some(bytes) => Ok(edit(bytes)),
            None => Err(edit),
        };
        self.replace_cell(0, string);
        result
    }

    /// The location of an array's first variable, and the type of them all.
    pub(super) fn array_heading(&self) -> (u64, Self) {
        let first = self.cell(0).unwrap_or(Self::NULL);
        let (location, value_type) = match first.fields() {
            [location, value_type, _] => (location, value_type.clone()),
            _ => (&first, Self::ANY_TYPE),
        };
        (location.as_atom().unwrap_or(0), value_type)
    }
}

impl Variable {
    #[inline(always)]
    pub(crate) fn new(location: u64, of: CellType, content: Value) -> Self {
        let (tag, location) = (Tag::new(Kind::Variable, 0), Value::atom(location));
        Self(if of.is_any() {
            Value::block(tag, [content, location])
        } else {
            Value::block(tag, [content, location, of.0, of.1.packed()])
        })
    }

    pub(super) fn alias(cells: &Value, index: usize, value_type: Value) -> Self {
        Self(Value::block(
            Tag::new(Kind::Alias, 0),
            [cells.clone(), index.into(), value_type],
        ))
    }

    /// A variable at the same location with another type.
    pub(crate) fn retyped(&self, value_type: Value) -> Self {
        let (cells, index) = self.place();
        Self::alias(cells, index, value_type)
    }

    /// The cells that hold the content, and its index among them.
    #[inline]
    pub(crate) fn place(&self) -> (&Value, usize) {
        match self.0.fields() {
            [cells, index, _] => (cells, index.as_small_integer().unwrap_or(0) as usize),
            _ => (&self.0, 0),
        }
    }

    /// The assigned value, or a vacancy.
    #[inline]
    pub(crate) fn content(&self) -> Value {
        let (cells, index) = self.place();
        cells.cell(index).unwrap_or(Value::RECYCLED)
    }

    /// The value now assigned, if there is one.
    #[inline]
    pub fn assigned(&self) -> Option<Value> {
        Some(self.content()).filter(|value| !value.is_vacant())
    }

    /// Changes the string that it holds in place, unless something else may hold that too.
    #[inline(always)]
    pub(crate) fn edit_own_string<R, F: FnOnce(&mut [u8]) -> R>(&self, edit: F) -> Result<R, F> {
        self.place().0.edit_own_string(edit)
    }

    /// The number of the atom that is this variable's location.
    pub fn location(&self) -> u64 {
        let (cells, index) = self.place();
        match cells.kind() {
            Kind::Array => cells.array_heading().0 + index as u64 - 1,
            _ => cells.cell(1).and_then(|atom| atom.as_atom()).unwrap_or(0),
        }
    }

    /// The type of the values that it may hold.
    pub fn value_type(&self) -> Value {
        let stored = self.0.fields().get(2).cloned().or_else(|| self.0.cell(2));
        stored.unwrap_or(Value::ANY_TYPE)
    }
}

impl From<Variable> for Value {
    #[inline(always)]
    fn from(variable: Variable) -> Self {
        variable.0
    }
}
