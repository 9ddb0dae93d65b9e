//! Records whose field names are strings: a block of values, labelled with an interned shape.

use std::sync::LazyLock;

use super::{Kind, Map, Tag, Value};
use crate::Symbol;
use crate::terms::interner::Interner;

static SHAPES: LazyLock<Interner<Symbol>> = LazyLock::new(|| Interner::new(std::iter::empty(), 0));

/// The field names of a record, sorted as the keys of its map are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Shape(u32);

impl Shape {
    pub(crate) fn of_sorted(names: &[Symbol]) -> Option<Self> {
        SHAPES.intern(names).map(Self)
    }

    pub(crate) fn of(record: Tag) -> Self {
        Self(record.label())
    }

    pub(crate) fn names(self) -> &'static [Symbol] {
        SHAPES.resolve(self.0)
    }

    pub(crate) fn tag(self) -> Tag {
        Tag::new(Kind::Record, self.0).with_length(self.names().len())
    }
}

/// A record value with string field names.
#[derive(Clone, Copy, Debug)]
pub struct Record<'a>(pub(super) &'a Value);

impl<'a> Record<'a> {
    /// The field names, sorted. Records with the same fields return the same slice.
    pub fn names(self) -> &'static [Symbol] {
        Shape::of(self.0.tag()).names()
    }

    /// The values, in the order of [`Record::names`].
    pub fn values(self) -> &'a [Value] {
        self.0.fields()
    }

    /// The value of one field.
    pub fn get(self, name: Symbol) -> Option<&'a Value> {
        self.values().get(self.position(name)?)
    }

    pub(crate) fn position(self, name: Symbol) -> Option<usize> {
        self.names().iter().position(|&field| field == name)
    }

    /// The map from field names to values.
    pub fn to_map(self) -> Map {
        let entries = self.names().iter().zip(self.values());
        Map::from_sorted(
            entries
                .map(|(&name, value)| [name.into(), value.clone()])
                .collect(),
        )
    }
}

impl Value {
    /// `record(map)`.
    pub fn record(map: Map) -> Self {
        let field = |(key, value): (&Self, Option<&Self>)| Some((key.to_symbol()?, value?.clone()));
        let fields: Option<(Vec<Symbol>, Vec<Self>)> = map.iter().map(field).collect();
        match fields.and_then(|(names, values)| Some((Shape::of_sorted(&names)?, values))) {
            Some((shape, values)) => Self::block(shape.tag(), values),
            None => Self::block(Tag::named(Kind::Data, Symbol::RECORD), [map.into()]),
        }
    }

    /// This value as a record, if it is one whose field names are strings.
    pub fn as_record(&self) -> Option<Record<'_>> {
        self.tag().is(Kind::Record).then_some(Record(self))
    }

    /// The map of any record.
    pub(crate) fn record_map(&self) -> Option<Map> {
        match self.as_record() {
            Some(record) => Some(record.to_map()),
            None => self.data_fields(Symbol::RECORD)?.first()?.as_map(),
        }
    }

    /// The value of one field of any record.
    pub(crate) fn record_field(&self, name: &Self) -> Option<Self> {
        match self.as_record() {
            Some(record) => record.get(name.to_symbol()?).cloned(),
            None => self.record_map()?.get(name).cloned(),
        }
    }
}
