//! A coarse division of all values, so that a set of sorts fits in an instruction.
//!
//! Each value has exactly one sort. The optimiser tracks the sorts that a variable may have, each
//! type has [`Bounds`], and together they decide most tests of types without looking at the type.

use std::fmt;
use std::ops::{BitAnd, BitOr, BitOrAssign, Sub};

use super::{Kind, Tag, Value};
use crate::Symbol;

/// A set of sorts.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Sorts(u16);

const NAMES: [&str; 16] = [
    "natural",
    "negative",
    "boolean",
    "null",
    "string",
    "function",
    "variable",
    "object",
    "object-reference",
    "null-pointer",
    "variables",
    "data",
    "environment",
    "other",
    "vacant",
    "sequence",
];

impl Sorts {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const NATURAL: Self = Self(1);
    pub(crate) const NEGATIVE: Self = Self(1 << 1);
    pub(crate) const BOOLEAN: Self = Self(1 << 2);
    pub(crate) const NULL: Self = Self(1 << 3);
    /// The empty list is one.
    pub(crate) const STRING: Self = Self(1 << 4);
    pub(crate) const FUNCTION: Self = Self(1 << 5);
    pub(crate) const VARIABLE: Self = Self(1 << 6);
    /// A member of `objects`, and not just any value that `object` forms.
    pub(crate) const OBJECT: Self = Self(1 << 7);
    pub(crate) const OBJECT_REFERENCE: Self = Self(1 << 8);
    pub(crate) const NULL_POINTER: Self = Self(1 << 9);
    /// A vector of nothing but variables.
    pub(crate) const VARIABLES: Self = Self(1 << 10);
    /// Any other datatype value.
    pub(crate) const DATA: Self = Self(1 << 11);
    pub(crate) const ENVIRONMENT: Self = Self(1 << 12);
    /// Any other value.
    pub(crate) const OTHER: Self = Self(1 << 13);
    /// What a variable holds when it has no value.
    pub(crate) const VACANT: Self = Self(1 << 14);
    /// No value, or several.
    pub(crate) const SEQUENCE: Self = Self(1 << 15);

    pub(crate) const INTEGER: Self = Self(Self::NATURAL.0 | Self::NEGATIVE.0);
    /// From `BOOLEAN` to `DATA`.
    pub(crate) const DATATYPES: Self = Self(2 * Self::DATA.0 - Self::BOOLEAN.0);
    #[cfg(feature = "native")]
    pub(crate) const ALL: Self = Self(u16::MAX);
    pub(crate) const VALUES: Self = Self(Self::VACANT.0 - 1);

    /// The value's sort; or two that it may have, if telling them apart would take a walk.
    #[inline(always)]
    pub(crate) fn of(value: &Value) -> Self {
        match value.as_small_integer() {
            Some(number) => Self(1 + u16::from(number < 0)),
            None if value.is_immediate_of(Kind::Name) => Self::STRING,
            None => Self::by_kind(value),
        }
    }

    #[inline(never)]
    fn by_kind(value: &Value) -> Self {
        let tag = value.tag();
        let or_else = |is_plain, sort: Self, other| if is_plain { sort } else { sort | other };
        match tag.kind() {
            Kind::Data => match (tag.name(), value.fields()) {
                (Symbol::TRUE | Symbol::FALSE, []) => Self::BOOLEAN,
                (Symbol::NULL_VALUE, []) => Self::NULL,
                (Symbol::POINTER_NULL, []) => Self::NULL_POINTER,
                (Symbol::OBJECT, _) => or_else(value.is_plain_object(), Self::OBJECT, Self::DATA),
                (Symbol::REFERENCE, [target]) => {
                    or_else(target.is_plain_object(), Self::OBJECT_REFERENCE, Self::DATA)
                }
                _ => Self::DATA,
            },
            Kind::Vector => or_else(!value.is_heap(), Self::VARIABLES, Self::DATA),
            Kind::Map | Kind::BigMap => {
                or_else(value.is_plain_environment(), Self::ENVIRONMENT, Self::OTHER)
            }
            kind => Self::of_kind(kind).unwrap_or(Self::VALUES),
        }
    }

    /// What [`Sorts::of`] gives for a value of this kind, if it need not look further.
    #[inline(always)]
    pub(crate) fn of_kind(kind: Kind) -> Option<Self> {
        Some(match kind {
            Kind::Data | Kind::Vector | Kind::Map | Kind::BigMap => return None,
            Kind::Integer | Kind::BigInteger => Self::INTEGER,
            Kind::Nil | Kind::Name | Kind::Bytes | Kind::Suffix => Self::STRING,
            Kind::Cons => Self::STRING | Self::DATA,
            // It may yet become any of these.
            Kind::Hole => Self::DATATYPES,
            Kind::Function => Self::FUNCTION,
            Kind::Variable | Kind::Alias => Self::VARIABLE,
            Kind::Array => Self::VARIABLES,
            Kind::Tuple | Kind::Variant | Kind::Record | Kind::Character => Self::DATA,
            Kind::Vacant => Self::VACANT,
            Kind::Sequence => Self::SEQUENCE,
            Kind::Type
            | Kind::Abstraction
            | Kind::Set
            | Kind::Multiset
            | Kind::Scope
            | Kind::Float
            | Kind::Internal
            | Kind::Atom => Self::OTHER,
        })
    }

    /// A bit for each sort.
    #[cfg(feature = "native")]
    pub(crate) const fn bits(self) -> u16 {
        self.0
    }

    #[inline(always)]
    pub(crate) fn is_within(self, other: Self) -> bool {
        self.0 & !other.0 == 0
    }

    #[inline(always)]
    pub(crate) fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// The set as a small integer, to be kept in a cell.
    pub(crate) fn packed(self) -> Value {
        Value::wrapping(self.0.into())
    }

    #[inline(always)]
    pub(super) fn unpacked(packed: &Value) -> Self {
        Self(packed.as_small_integer().unwrap_or(0) as u16)
    }
}

impl Value {
    /// Whether a glance shows this to be a member of `objects`.
    #[inline]
    pub(crate) fn is_plain_object(&self) -> bool {
        const OBJECT: Tag = Tag::named(Kind::Data, Symbol::OBJECT);
        // A glance takes constant time, however long the chain of subobjects is.
        const MAX_DEPTH: usize = 16;
        let (mut object, mut depth) = (self, 0);
        while depth < MAX_DEPTH
            && object
                .heap_tag()
                .is_some_and(|tag| tag.with_length(0) == OBJECT)
            && let [identity, class, features, inherited @ ..] = object.fields()
            && identity.is_atom()
            && class.is_plain_string()
            && features.is_plain_environment()
        {
            match inherited {
                [] => return true,
                [only] => (object, depth) = (only, depth + 1),
                _ => break,
            }
        }
        false
    }

    /// Whether a glance shows this to be a string.
    #[inline(always)]
    pub(crate) fn is_plain_string(&self) -> bool {
        self.is_immediate_of(Kind::Name) || self.heap_tag().is_some_and(|tag| tag.is(Kind::Bytes))
    }
}

impl BitOr for Sorts {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Sorts {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl BitAnd for Sorts {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

impl Sub for Sorts {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }
}

impl fmt::Debug for Sorts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let names = (0..).zip(NAMES).filter(|(bit, _)| self.0 >> bit & 1 == 1);
        match *self {
            Self::NONE => f.write_str("none"),
            Self::VALUES => f.write_str("any"),
            Self::DATATYPES => f.write_str("datatype"),
            _ => f.write_str(&Vec::from_iter(names.map(|(_, name)| name)).join("|")),
        }
    }
}

/// What the sort of a value tells about its being in one type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Bounds {
    /// Every value of these sorts is in the type.
    pub(crate) surely: Sorts,
    /// No value of any other sort is.
    pub(crate) possibly: Sorts,
}

impl Bounds {
    pub(crate) const UNKNOWN: Self = Self::between(Sorts::NONE, Sorts::VALUES);

    pub(crate) const fn exactly(sorts: Sorts) -> Self {
        Self::between(sorts, sorts)
    }

    pub(crate) const fn between(surely: Sorts, possibly: Sorts) -> Self {
        Self { surely, possibly }
    }

    pub(crate) fn union(self, other: Self) -> Self {
        Self::between(self.surely | other.surely, self.possibly | other.possibly)
    }

    pub(crate) fn intersection(self, other: Self) -> Self {
        Self::between(self.surely & other.surely, self.possibly & other.possibly)
    }

    pub(crate) fn complement(self) -> Self {
        Self::between(Sorts::VALUES - self.possibly, Sorts::VALUES - self.surely)
    }

    /// Whether what has one of these sorts is in the type, if that is the same for all.
    #[inline(always)]
    pub(crate) fn decide(self, sorts: Sorts) -> Option<bool> {
        if sorts.is_within(self.surely) {
            return Some(true);
        }
        (!sorts.meets(self.possibly | Sorts::SEQUENCE)).then_some(false)
    }
}

impl fmt::Debug for Bounds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.possibly - self.surely {
            Sorts::NONE => write!(f, "{:?}", self.surely),
            perhaps => write!(f, "{:?}(perhaps-{perhaps:?})", self.surely),
        }
    }
}
