//! The 32-bit tag that says what a value is: a kind, a field count and a label.

use std::fmt;

use super::layout::{KIND_MASK, LABEL_SHIFT, LENGTH_SHIFT};
use super::record::Shape;
use crate::Symbol;

/// How a value is laid out. The order matters: see [`Tag::storage`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(u8)]
pub(crate) enum Kind {
    /// The empty list.
    Nil,
    /// `[head, tail]`.
    Cons,
    Tuple,
    Vector,
    /// Labelled with the identifier. One field is the payload; any other number, its components.
    Variant,
    /// Labelled with the shape; the fields are in the shape's order.
    Record,
    /// Any other datatype value, labelled with its constructor.
    Data,
    /// Labelled with the type's name; the fields are its arguments.
    Type,
    /// No values, or several: never the field of another value.
    Sequence,
    /// `function(A)`, laid out as the abstraction `A`.
    Function,
    /// Labelled with the routine: `[origin, captured values…]`.
    Abstraction,
    /// A small map: `[key, value, …]`, sorted by key. Labelled with its shape, if it has one.
    Map,
    /// A node of a large map: `[key, value, left, right, size]`.
    BigMap,
    /// `[map]`, whose keys are the elements.
    Set,
    /// `[map]` from elements to their counts.
    Multiset,
    /// One layer of an environment: `[map, outer layers, depth]`.
    Scope,
    /// The end of a string: `[bytes, offset]`.
    Suffix,
    /// A variable that lives in other cells: `[cells, index, type]`.
    Alias,
    /// Labelled with the code point.
    Character,
    /// An interned, non-empty string, labelled with its symbol.
    Name,
    /// What a variable holds when it has no value.
    Vacant,
    /// Cells: `[value, location]`, and unless the type is `values`, it and its sure sorts.
    Variable,
    /// Cells: `[first location, values…]`. A vector of variables, stored flat. Unless their type
    /// is `values`, the first cell is a tuple of the location, the type and its sure sorts.
    Array,
    /// Cells that are to become the fields of another kind. Until then it is an empty list.
    Hole,
    /// Labelled 1 for binary32.
    Float,
    /// A string of characters up to U+00FF.
    Bytes,
    BigInteger,
    /// Data of the machine's own.
    Internal,
    Integer,
    Atom,
}

/// What the words after a heap object's header hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Storage {
    Fields,
    Cells,
    Raw,
    Boxed,
}

impl Kind {
    /// The kind that each value of a tag's lowest bits stands for.
    #[rustfmt::skip]
    pub(crate) const ALL: [Self; 32] = {
        use Kind::*;
        [
            Nil, Cons, Tuple, Vector, Variant, Record, Data, Type, Sequence, Function, Abstraction,
            Map, BigMap, Set, Multiset, Scope, Suffix, Alias, Character, Name, Vacant, Variable,
            Array, Hole, Float, Bytes, BigInteger, Internal, Integer, Atom, Atom, Atom,
        ]
    };
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
#[repr(transparent)]
pub(crate) struct Tag(pub(super) u32);

impl Tag {
    /// The field count from which on the true count is kept outside the tag.
    pub(crate) const LONG: usize = 31;
    /// The number of different labels.
    pub(crate) const LABELS: usize = 1 << (32 - LABEL_SHIFT);

    #[inline(always)]
    pub(crate) const fn new(kind: Kind, label: u32) -> Self {
        Self(kind as u32 | label << LABEL_SHIFT)
    }

    #[inline(always)]
    pub(crate) const fn named(kind: Kind, name: Symbol) -> Self {
        Self::new(kind, name.number())
    }

    #[inline(always)]
    pub(crate) const fn with_length(self, length: usize) -> Self {
        let length = if length < Self::LONG {
            length
        } else {
            Self::LONG
        };
        Self(self.0 & !((Self::LONG as u32) << LENGTH_SHIFT) | (length as u32) << LENGTH_SHIFT)
    }

    #[inline(always)]
    pub(crate) const fn bits(self) -> u32 {
        self.0
    }

    #[inline(always)]
    pub(crate) const fn kind(self) -> Kind {
        Kind::ALL[(self.0 & KIND_MASK) as usize]
    }

    #[inline(always)]
    pub(crate) const fn is(self, kind: Kind) -> bool {
        self.0 & KIND_MASK == kind as u32
    }

    /// The field count, or [`Tag::LONG`].
    #[inline(always)]
    pub(crate) const fn length(self) -> usize {
        (self.0 >> LENGTH_SHIFT) as usize & Self::LONG
    }

    #[inline(always)]
    pub(crate) const fn label(self) -> u32 {
        self.0 >> LABEL_SHIFT
    }

    #[inline(always)]
    pub(crate) const fn name(self) -> Symbol {
        Symbol::from_number(self.label())
    }

    #[inline(always)]
    pub(super) const fn storage(self) -> Storage {
        let kind = self.0 & KIND_MASK;
        if kind < Kind::Variable as u32 {
            Storage::Fields
        } else if kind < Kind::Float as u32 {
            Storage::Cells
        } else if kind < Kind::BigInteger as u32 {
            Storage::Raw
        } else {
            Storage::Boxed
        }
    }
}

impl fmt::Debug for Tag {
    /// Writes what the label means where it is the same in every run, and any length.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind() {
            Kind::Variant | Kind::Data | Kind::Type => write!(f, "{}", self.name()),
            Kind::Function | Kind::Abstraction => write!(f, "routine#{}", self.label()),
            Kind::Character => write!(f, "{:?}", char::from_u32(self.label()).unwrap_or_default()),
            Kind::Record => {
                let names = Shape::of(*self).names().iter().map(Symbol::to_string);
                write!(f, "Record({})", Vec::from_iter(names).join(","))
            }
            kind => write!(f, "{kind:?}"),
        }?;
        match self.length() {
            0 => Ok(()),
            length => write!(f, "/{length}"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_kind_survives_packing() {
        for kind in Kind::ALL {
            let tag = Tag::new(kind, 0x3f_ffff).with_length(30);
            assert_eq!(
                (tag.kind(), tag.length(), tag.label()),
                (kind, 30, 0x3f_ffff)
            );
        }
    }
}
