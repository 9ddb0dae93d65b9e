//! Parameter types that admit only part of `values`; anything else makes the funcon stuck.

use base::deeper;
use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::{Argument, Value, View};

/// A natural number of any size.
pub(crate) struct Natural(pub BigUint);

impl Argument for Natural {
    fn from_value(value: &Value) -> Option<Self> {
        value.to_integer()?.try_into().ok().map(Self)
    }
}

/// A natural number used as a size or position. All too large for memory become `usize::MAX`.
pub(crate) struct Count(pub usize);

impl Argument for Count {
    fn from_value(value: &Value) -> Option<Self> {
        match value.as_small_integer() {
            Some(number) => number.try_into().ok().map(Self),
            None => Natural::from_value(value)
                .map(|Natural(number)| Self(number.to_usize().unwrap_or(usize::MAX))),
        }
    }
}

/// A value that holds no computation.
pub(crate) struct Ground(pub Value);

impl Argument for Ground {
    fn from_value(value: &Value) -> Option<Self> {
        value.is_ground().then(|| Self(value.clone()))
    }
}

/// A string, or a tagged identifier.
pub(crate) struct Identifier(pub Value);

impl Argument for Identifier {
    fn from_value(value: &Value) -> Option<Self> {
        value.is_identifier().then(|| Self(value.clone()))
    }
}

/// A type, or a map of types.
pub(crate) struct Type(pub Value);

impl Argument for Type {
    fn from_value(value: &Value) -> Option<Self> {
        is_type(value).then(|| Self(value.clone()))
    }
}

/// Whether `value` is a type, or a map of types.
pub(crate) fn is_type(value: &Value) -> bool {
    value.as_type().is_some()
        || value
            .as_map()
            .is_some_and(|map| deeper(|| map.iter().all(|(_, entry)| entry.is_none_or(is_type))))
}

/// The arguments of `constructor`, if it built `value`.
/// Unlike [`Value::data_fields`], this interns nothing.
pub(crate) fn built_by<'a>(constructor: &str, value: &'a Value) -> Option<&'a [Value]> {
    match value.view() {
        View::Datatype(name, fields) if name.bytes() == constructor.as_bytes() => Some(fields),
        _ => None,
    }
}
