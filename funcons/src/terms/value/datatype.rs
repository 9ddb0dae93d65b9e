//! Datatype values, and types, which are built the same way.
//!
//! Every datatype value is `datatype-value(I, V*)`, but the common constructors have layouts of
//! their own. This file converts between the two.

use std::borrow::Cow;

use super::{Kind, Tag, Value, View};
use crate::Symbol;

/// Labels a datatype value whose identifier is not a symbol, and so stands in the first field.
const UNLABELLED: Symbol = Symbol::DATATYPE_VALUE;

impl Kind {
    #[inline(always)]
    pub(crate) fn is_datatype(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Nil | Cons
                | Tuple
                | Vector
                | Variant
                | Record
                | Data
                | Function
                | Suffix
                | Alias
                | Character
                | Name
                | Variable
                | Array
                | Bytes
                | Hole
        )
    }
}

impl Tag {
    /// The tag of all that a constructor builds, if its arguments are always the fields.
    pub(crate) fn of_constructor(name: Symbol) -> Option<Self> {
        match name {
            Symbol::TUPLE => Some(Self::new(Kind::Tuple, 0)),
            Symbol::VECTOR => Some(Self::new(Kind::Vector, 0)),
            Symbol::LIST | Symbol::VARIANT | Symbol::RECORD | Symbol::FUNCTION | UNLABELLED => None,
            _ => Some(Self::named(Kind::Data, name)),
        }
    }
}

impl Value {
    /// `tuple()`.
    pub const UNIT: Self = Self::immediate(Tag::new(Kind::Tuple, 0));

    /// The tuple of these values.
    #[inline]
    pub fn tuple(elements: impl IntoIterator<Item = Self, IntoIter: ExactSizeIterator>) -> Self {
        Self::block(Tag::new(Kind::Tuple, 0), elements)
    }

    /// The elements, if this is a tuple.
    #[inline]
    pub fn as_tuple(&self) -> Option<&[Self]> {
        self.tag().is(Kind::Tuple).then(|| self.fields())
    }

    /// `variant(name, payload)`.
    #[inline]
    pub fn variant(name: impl Into<Symbol>, payload: Self) -> Self {
        let tag = Tag::named(Kind::Variant, name.into());
        if payload.is_identical(&Self::UNIT) {
            Self::immediate(tag)
        } else {
            Self::block(tag, [payload])
        }
    }

    /// The tag and the arguments of a variant, as in [`View::Variant`](crate::View::Variant).
    #[inline(always)]
    pub fn as_variant(&self) -> Option<(Symbol, &[Self])> {
        let tag = self.tag();
        (tag.is(Kind::Variant)).then(|| (tag.name(), self.variant_arguments()))
    }

    /// The payload of a value of kind `Variant`.
    pub(crate) fn payload(&self) -> Self {
        match self.fields() {
            [payload] => payload.clone(),
            components => Self::tuple(components.iter().cloned()),
        }
    }

    /// The components of a variant's payload if that is a tuple of other than one,
    /// or else the payload.
    #[inline(always)]
    pub(crate) fn variant_arguments(&self) -> &[Self] {
        match self.fields() {
            [payload] => payload
                .as_tuple()
                .filter(|parts| parts.len() != 1)
                .unwrap_or(self.fields()),
            components => components,
        }
    }

    /// The type with this name and these arguments.
    pub fn type_named(name: impl Into<Symbol>, arguments: &[Self]) -> Self {
        Self::block(
            Tag::named(Kind::Type, name.into()),
            arguments.iter().cloned(),
        )
    }

    /// The name and arguments, if this is a type.
    pub fn as_type(&self) -> Option<(Symbol, &[Self])> {
        self.tag()
            .is(Kind::Type)
            .then(|| (self.tag().name(), self.fields()))
    }

    /// The value that the constructor `name` builds from `elements`.
    pub fn constructed(name: impl Into<Symbol>, elements: &[Self]) -> Self {
        let name = name.into();
        let copies = elements.iter().cloned();
        let special = match (name, elements) {
            (Symbol::TUPLE, _) => return Self::tuple(copies),
            (Symbol::LIST, _) => return Self::list(copies),
            (Symbol::VECTOR, _) => return Self::vector(copies),
            (Symbol::VARIANT, [id, payload]) => {
                id.to_symbol().map(|id| Self::variant(id, payload.clone()))
            }
            (Symbol::RECORD, [map]) => map.as_map().map(Self::record),
            (Symbol::FUNCTION, [body]) if body.tag().is(Kind::Abstraction) => {
                Some(body.closure_as(Kind::Function))
            }
            (UNLABELLED, _) => Some(Self::unlabelled(name.into(), elements)),
            _ => None,
        };
        special.unwrap_or_else(|| Self::block(Tag::named(Kind::Data, name), copies))
    }

    /// `datatype-value(id, elements…)`.
    pub fn datatype(id: &Self, elements: &[Self]) -> Self {
        match id.to_symbol() {
            Some(name) => Self::constructed(name, elements),
            None => Self::unlabelled(id.clone(), elements),
        }
    }

    fn unlabelled(id: Self, elements: &[Self]) -> Self {
        Self::block(
            Tag::named(Kind::Data, UNLABELLED),
            [&[id], elements].concat(),
        )
    }

    /// The elements, if this was built by `constructor`, which has no layout of its own.
    pub fn data_fields(&self, constructor: impl Into<Symbol>) -> Option<&[Self]> {
        let tag = Tag::named(Kind::Data, constructor.into());
        (self.tag().with_length(0) == tag).then(|| self.fields())
    }

    /// Whether this is a datatype value, as characters too are when they are matched.
    #[inline(always)]
    pub(crate) fn is_datatype(&self) -> bool {
        self.kind().is_datatype()
    }

    /// The identifier, if this is a datatype value.
    pub fn datatype_id(&self) -> Option<Self> {
        let name = match self.kind() {
            Kind::Data if self.tag().name() == UNLABELLED => return self.fields().first().cloned(),
            Kind::Data => self.tag().name(),
            Kind::Tuple => Symbol::TUPLE,
            Kind::Vector | Kind::Array => Symbol::VECTOR,
            Kind::Variant => Symbol::VARIANT,
            Kind::Record => Symbol::RECORD,
            Kind::Function => Symbol::FUNCTION,
            Kind::Variable | Kind::Alias => Symbol::VARIABLE,
            _ if self.is_list() => Symbol::LIST,
            _ => return None,
        };
        Some(name.into())
    }

    /// The elements, if this is a datatype value.
    pub fn datatype_elements(&self) -> Option<Cow<'_, [Self]>> {
        self.datatype_elements_up_to(usize::MAX)
    }

    /// As [`Value::datatype_elements`], except that it may stop after `enough` of them.
    pub(crate) fn datatype_elements_up_to(&self, enough: usize) -> Option<Cow<'_, [Self]>> {
        Some(match self.view() {
            View::Null | View::Boolean(_) | View::Tuple(_) => Cow::Borrowed(self.fields()),
            View::Datatype(UNLABELLED, fields) => Cow::Borrowed(fields.get(1..)?),
            View::Datatype(_, fields) => Cow::Borrowed(fields),
            View::List(list) => list.iter().take(enough).collect(),
            View::Vector(vector) => vector.iter().take(enough).collect(),
            View::Variant(name, _) => vec![name.into(), self.payload()].into(),
            View::Record(record) => vec![record.to_map().into()].into(),
            View::Function => vec![self.closure_as(Kind::Abstraction)].into(),
            View::Variable(variable) => {
                vec![Self::atom(variable.location()), variable.value_type()].into()
            }
            _ => return None,
        })
    }

    /// Whether this is a string, or an identifier tagged with a value.
    pub fn is_identifier(&self) -> bool {
        let mut id = self;
        while let Some([inner, _]) = id.data_fields(Symbol::IDENTIFIER_TAGGED) {
            id = inner;
        }
        id.is_plain_string() || id.is_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Map;

    #[test]
    fn every_layout_comes_back_from_its_identifier_and_elements() {
        let pair = Value::tuple([1.into(), 2.into()]);
        let tagged = Value::constructed("identifier-tagged", &["x".into(), 1.into()]);
        let field = |key: Value| Value::record(Map::new().insert(key, Some(1.into())));
        let values = [
            Value::TRUE,
            Value::from("text"),
            Value::vector([pair.clone()]),
            Value::variant("C", Value::UNIT),
            Value::variant("C", pair.clone()),
            Value::constructed("variant", &[tagged.clone(), pair.clone()]),
            field("x".into()),
            field(tagged.clone()),
            Value::datatype(&tagged, &[pair]),
            Value::constructed("datatype-value", &[1.into()]),
        ];
        for value in values {
            let (id, elements) = (
                value.datatype_id().unwrap(),
                value.datatype_elements().unwrap(),
            );
            assert_eq!(Value::datatype(&id, &elements), value);
        }
    }

    #[test]
    fn a_variant_with_its_tuple_inline_is_the_same_value() {
        let inline = Value::block(Tag::named(Kind::Variant, "C".into()), [1.into(), 2.into()]);
        assert_eq!(
            inline,
            Value::variant("C", Value::tuple([1.into(), 2.into()]))
        );
        assert_ne!(
            Value::variant("C", 1.into()),
            Value::variant("C", Value::tuple([1.into()]))
        );
    }
}
