//! Vectors. One whose elements are all fresh variables is stored as a flat array of cells.

use super::{CellType, Kind, Tag, Value, Variable};

/// A vector value, in whichever layout.
#[derive(Clone, Debug, PartialEq)]
pub struct Vector(pub(super) Value);

impl Value {
    /// The vector of these values.
    pub fn vector(elements: impl IntoIterator<Item = Self, IntoIter: ExactSizeIterator>) -> Self {
        Self::block(Tag::new(Kind::Vector, 0), elements)
    }

    /// This value as a vector, if it is one.
    #[inline]
    pub fn as_vector(&self) -> Option<Vector> {
        matches!(self.kind(), Kind::Vector | Kind::Array).then(|| Vector(self.clone()))
    }

    /// A vector of `length` variables of one type, at consecutive locations.
    #[inline]
    pub(crate) fn array(
        location: u64,
        of: &CellType,
        length: usize,
        mut initial: impl FnMut(usize) -> Self,
    ) -> Self {
        if length == 0 {
            return Self::vector([]);
        }
        Self::build(Tag::new(Kind::Array, 0), length + 1, |cell| match cell {
            0 if of.is_any() => Self::atom(location),
            0 => Self::tuple([Self::atom(location), of.0.clone(), of.1.packed()]),
            _ => initial(cell - 1),
        })
    }
}

impl Vector {
    /// The number of elements.
    #[inline]
    pub fn len(&self) -> usize {
        self.0
            .cell_count()
            .checked_sub(1)
            .unwrap_or(self.0.fields().len())
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The element at `index`, counted from 0.
    pub fn get(&self, index: usize) -> Option<Value> {
        match self.0.kind() {
            Kind::Array if index < self.len() => {
                Some(Variable::alias(&self.0, index + 1, self.0.array_heading().1).into())
            }
            _ => self.0.fields().get(index).cloned(),
        }
    }

    /// The value assigned to the variable at `index`.
    #[inline]
    pub fn assigned(&self, index: usize) -> Option<Value> {
        match self.0.kind() {
            Kind::Array => self
                .0
                .cell(index.checked_add(1)?)
                .filter(|value| !value.is_vacant()),
            _ => self.0.fields().get(index)?.as_variable()?.assigned(),
        }
    }

    /// The elements in order.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        (0..self.len()).map(|index| self.get(index).unwrap_or(Value::NULL))
    }

    /// The cells, if this is a flat array: the `i`th element is cell `i + 1`.
    pub(crate) fn cells(&self) -> Option<&Value> {
        self.0.tag().is(Kind::Array).then_some(&self.0)
    }
}

impl From<Vector> for Value {
    fn from(vector: Vector) -> Self {
        vector.0
    }
}
