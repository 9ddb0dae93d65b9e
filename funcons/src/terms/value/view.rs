//! Taking a value apart.

use num_bigint::BigInt;

use super::{Kind, List, Map, Multiset, Record, Set, Value, Variable, Vector};
use crate::{Symbol, Term};

/// The outermost form of a [`Value`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum View<'a> {
    /// `null-value`.
    Null,
    /// `true` or `false`.
    Boolean(bool),
    /// An integer that fits 63 bits.
    Integer(i64),
    /// Any other integer.
    BigInteger(&'a BigInt),
    /// A binary64 float.
    Float(f64),
    /// A binary32 float.
    Float32(f32),
    /// A character.
    Character(char),
    /// An atom, by its number.
    Atom(u64),
    /// A list; strings are lists.
    List(List),
    /// A tuple.
    Tuple(&'a [Value]),
    /// A vector.
    Vector(Vector),
    /// A variant whose identifier is a string. A single argument is the payload; any other
    /// number of them are the components of a tuple that is the payload.
    Variant(Symbol, &'a [Value]),
    /// A record whose field names are strings.
    Record(Record<'a>),
    /// A variable.
    Variable(Variable),
    /// `function(A)`.
    Function,
    /// Any other datatype value: its constructor and the constructor's arguments.
    Datatype(Symbol, &'a [Value]),
    /// A map.
    Map(Map),
    /// A set.
    Set(Set),
    /// A multiset.
    Multiset(Multiset),
    /// A type: its name and arguments.
    Type(Symbol, &'a [Value]),
    /// An abstraction, with the `abstraction(X)` or `closure(X)` that it came from.
    Abstraction(&'a Term),
}

impl Value {
    /// The outermost form of this value.
    #[inline(always)]
    pub fn view(&self) -> View<'_> {
        // The commonest forms are told apart at the caller, which then builds no `View` in memory.
        match (self.as_small_integer(), self.as_variant()) {
            (Some(number), _) => View::Integer(number),
            (_, Some((tag, arguments))) => View::Variant(tag, arguments),
            _ => self.rarer_view(),
        }
    }

    #[inline(never)]
    fn rarer_view(&self) -> View<'_> {
        (self.try_view()).unwrap_or_else(|| View::Tuple(self.fields()))
    }

    /// `None` for the machine's own data, which no funcon is given.
    #[inline(always)]
    fn try_view(&self) -> Option<View<'_>> {
        let tag = self.tag();
        Some(match tag.kind() {
            Kind::Integer => View::Integer(self.as_small_integer()?),
            Kind::BigInteger => View::BigInteger(self.unboxed()?),
            Kind::Float => self
                .as_float()
                .map(View::Float)
                .or_else(|| self.as_float32().map(View::Float32))?,
            Kind::Character => View::Character(self.as_character()?),
            Kind::Atom => View::Atom(self.as_atom()?),
            Kind::Nil | Kind::Cons | Kind::Name | Kind::Bytes | Kind::Suffix | Kind::Hole => {
                View::List(List(self.clone()))
            }
            Kind::Tuple => View::Tuple(self.fields()),
            Kind::Vector | Kind::Array => View::Vector(Vector(self.clone())),
            Kind::Variant => View::Variant(tag.name(), self.variant_arguments()),
            Kind::Record => View::Record(Record(self)),
            Kind::Variable | Kind::Alias => View::Variable(Variable(self.clone())),
            Kind::Function => View::Function,
            Kind::Data if self.is_identical(&Self::NULL) => View::Null,
            Kind::Data => self
                .as_boolean()
                .map_or_else(|| View::Datatype(tag.name(), self.fields()), View::Boolean),
            Kind::Map | Kind::BigMap => View::Map(Map(self.clone())),
            Kind::Set => View::Set(self.as_set()?),
            Kind::Multiset => View::Multiset(self.as_multiset()?),
            Kind::Type => View::Type(tag.name(), self.fields()),
            Kind::Abstraction => View::Abstraction(&self.origin()?.term),
            Kind::Sequence | Kind::Scope | Kind::Vacant | Kind::Internal => return None,
        })
    }

    /// Whether the value holds no computation, at any depth.
    pub fn is_ground(&self) -> bool {
        if !self.is_heap() {
            return true;
        }
        let mut pending = smallvec::SmallVec::<[Self; 8]>::from_iter([self.clone()]);
        while let Some(value) = pending.pop() {
            match value.kind() {
                Kind::Function | Kind::Abstraction => return false,
                Kind::Set | Kind::Multiset | Kind::Alias => {}
                _ => pending.extend(
                    value
                        .fields()
                        .iter()
                        .filter(|field| field.is_heap())
                        .cloned(),
                ),
            }
        }
        true
    }
}
