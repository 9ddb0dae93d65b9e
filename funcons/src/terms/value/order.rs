//! Structural equality, and the total order that sets and maps are sorted by.
//!
//! Abstractions compare by the terms they came from; `is-equal` excludes them separately.
//! The two zeros of a float format are equal, and so are its NaNs.

use std::cmp::Ordering;

use base::deeper;
use num_bigint::Sign;

use super::{Kind, Map, Value, View};
use crate::Symbol;

impl Ord for Value {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        if self.is_identical(other) {
            return Ordering::Equal;
        }
        if let (Some(a), Some(b)) = (self.as_small_integer(), other.as_small_integer()) {
            return a.cmp(&b);
        }
        if let (Some(a), Some(b)) = (self.as_bytes(), other.as_bytes()) {
            return a.cmp(b);
        }
        deeper(|| compare(self, other))
    }
}

fn compare(left: &Value, right: &Value) -> Ordering {
    let named = |a: Symbol, b: Symbol| a.bytes().cmp(b.bytes());
    match (left.view(), right.view()) {
        (View::BigInteger(a), View::BigInteger(b)) => a.cmp(b),
        (View::BigInteger(a), View::Integer(_)) => a.sign().cmp(&Sign::NoSign),
        (View::Integer(_), View::BigInteger(b)) => Sign::NoSign.cmp(&b.sign()),
        (View::Float(a), View::Float(b)) => compare_floats(a, b),
        (View::Float32(a), View::Float32(b)) => compare_floats(a.into(), b.into()),
        (View::Character(a), View::Character(b)) => a.cmp(&b),
        (View::Atom(a), View::Atom(b)) => a.cmp(&b),
        (View::List(a), View::List(b)) => a.iter().cmp(b.iter()),
        (View::Tuple(a), View::Tuple(b)) => a.cmp(b),
        (View::Vector(a), View::Vector(b)) => a.iter().cmp(b.iter()),
        (View::Variant(c, a), View::Variant(d, b)) | (View::Type(c, a), View::Type(d, b)) => {
            named(c, d).then_with(|| a.cmp(b))
        }
        (View::Record(a), View::Record(b)) if a.names() == b.names() => a.values().cmp(b.values()),
        (View::Map(a), View::Map(b)) => compare_maps(&a, &b),
        (View::Set(a), View::Set(b)) => compare_maps(&a.0, &b.0),
        (View::Multiset(a), View::Multiset(b)) => compare_maps(&a.0, &b.0),
        (View::Abstraction(a), View::Abstraction(b)) if a == b => Ordering::Equal,
        (View::Abstraction(a), View::Abstraction(b)) => a.to_string().cmp(&b.to_string()),
        // Variants and records that have no layout of their own sort after those that do.
        _ => (rank(left), left.datatype_id(), left.tag().is(Kind::Data))
            .cmp(&(rank(right), right.datatype_id(), right.tag().is(Kind::Data)))
            .then_with(|| left.datatype_elements().cmp(&right.datatype_elements())),
    }
}

fn compare_floats(a: f64, b: f64) -> Ordering {
    a.partial_cmp(&b)
        .unwrap_or_else(|| a.is_nan().cmp(&b.is_nan()))
}

fn compare_maps(a: &Map, b: &Map) -> Ordering {
    a.iter().cmp(b.iter())
}

/// Orders the families of values; all datatype values are one family.
fn rank(value: &Value) -> u8 {
    match value.view() {
        View::Atom(_) => 1,
        View::Character(_) => 2,
        View::Type(..) => 3,
        View::Float32(_) => 4,
        View::Float(_) => 5,
        View::Integer(_) | View::BigInteger(_) => 6,
        View::Map(_) => 7,
        View::Multiset(_) => 8,
        View::Set(_) => 9,
        View::Abstraction(_) => 10,
        _ => 0,
    }
}

impl PartialOrd for Value {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Value {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.is_identical(other)
            || (!(self.is_plain() && other.is_plain()) && self.cmp(other).is_eq())
    }
}

impl Eq for Value {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_order_is_strict_across_families_and_layouts() {
        let ascending = [
            Value::FALSE,
            Value::NIL,
            Value::from("a"),
            Value::list(['a'.into(), 'b'.into()]),
            Value::from("b"),
            Value::TRUE,
            Value::UNIT,
            Value::variant("A", 2.into()),
            Value::variant("B", 1.into()),
            Value::atom(1),
            Value::from('a'),
            Value::from(1.5),
            Value::from(f64::NAN),
            Value::from(i64::MIN),
            Value::from(0),
            Value::from(i64::MAX),
            Map::new().into(),
        ];
        for (i, a) in ascending.iter().enumerate() {
            for (j, b) in ascending.iter().enumerate() {
                assert_eq!(a.cmp(b), i.cmp(&j), "{a} and {b}");
            }
        }
    }

    #[test]
    fn long_and_deep_values_compare() {
        let long = || Value::list((0..300_000).map(Value::from));
        assert!(long() == long());
        let deep =
            |leaf: i32| (0..50_000).fold(Value::from(leaf), |inner, _| Value::tuple([inner]));
        assert!(deep(1) < deep(2));
    }
}
