//! Variables. Each holds its own cell of the store, so an unreachable one is simply freed.

use super::{Kind, Tag, Value};
use crate::Symbol;

/// A simple variable. It is written through [`Context::assign`](crate::Context::assign).
#[derive(Clone, Debug, PartialEq)]
pub struct Variable(pub(super) Value);

impl Value {
    /// The type `values`.
    pub(crate) const ANY_TYPE: Self = Self::immediate(Tag::named(Kind::Type, Symbol::VALUES));
    pub(crate) const INTEGERS: Self = Self::immediate(Tag::named(Kind::Type, Symbol::INTEGERS));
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

impl Variable {
    #[inline(always)]
    pub(crate) fn new(location: u64, value_type: Value, content: Value) -> Self {
        let (tag, location) = (Tag::new(Kind::Variable, 0), Value::atom(location));
        Self(if value_type.is_identical(&Value::ANY_TYPE) {
            Value::block(tag, [content, location])
        } else {
            Value::block(tag, [content, location, value_type])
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

    /// Changes the string that it holds: in place, unless that has other owners.
    #[inline(always)]
    pub(crate) fn edit_string<R>(&self, edit: impl FnOnce(&mut [u8]) -> R) -> Option<R> {
        let (cells, index) = self.place();
        let mut string = cells.replace_cell(index, Value::UNASSIGNED)?;
        if string.unshared_bytes().is_none() {
            string = copied(string);
        }
        let result = string.unshared_bytes().map(edit);
        cells.replace_cell(index, string);
        result
    }

    /// The number of the atom that is this variable's location.
    pub fn location(&self) -> u64 {
        let (cells, index) = self.place();
        let atom_in = |cell| {
            cells
                .cell(cell)
                .and_then(|atom| atom.as_atom())
                .unwrap_or(0)
        };
        match cells.kind() {
            Kind::Array => atom_in(0) + index as u64 - 1,
            _ => atom_in(1),
        }
    }

    /// The type of the values that it may hold.
    pub fn value_type(&self) -> Value {
        let stored = self.0.fields().get(2).cloned().or_else(|| self.0.cell(2));
        stored.unwrap_or(Value::ANY_TYPE)
    }
}

/// The same value; a string of bytes, in an object of its own.
#[inline(never)]
fn copied(value: Value) -> Value {
    let copy = value.to_bytes().map(|bytes| Value::from_bytes(&bytes));
    copy.unwrap_or(value)
}

impl From<Variable> for Value {
    #[inline(always)]
    fn from(variable: Variable) -> Self {
        variable.0
    }
}
