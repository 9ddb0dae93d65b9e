//! Lists, and the strings among them, which are stored as bytes where they can be.

use std::borrow::Cow;

use super::{Kind, Tag, Value};
use crate::{Fault, Symbol, limits};

/// A list value, in whichever layout.
#[derive(Clone, Debug, PartialEq)]
pub struct List(pub(super) Value);

impl Value {
    /// The empty list.
    pub const NIL: Self = Self::immediate(Tag::new(Kind::Nil, 0));

    /// The list of these values.
    pub fn list(elements: impl IntoIterator<Item = Self, IntoIter: DoubleEndedIterator>) -> Self {
        List(Self::NIL).prepend(elements).0
    }

    /// This value as a list, if it is one.
    #[inline]
    pub fn as_list(&self) -> Option<List> {
        self.is_list().then(|| List(self.clone()))
    }

    #[inline(always)]
    pub(crate) fn is_list(&self) -> bool {
        matches!(
            self.kind(),
            Kind::Nil | Kind::Cons | Kind::Bytes | Kind::Name | Kind::Suffix | Kind::Hole
        )
    }

    /// The characters, if this list was made as a string and all are below U+0100.
    ///
    /// This tells `""` from `[]`, which are equal values.
    #[inline(always)]
    pub fn as_bytes(&self) -> Option<&[u8]> {
        self.own_bytes().or_else(|| self.shared_bytes())
    }

    fn shared_bytes(&self) -> Option<&[u8]> {
        match (self.kind(), self.fields()) {
            (Kind::Name, _) => Some(self.tag().name().bytes()),
            (Kind::Suffix, [whole, offset]) => {
                whole.as_bytes()?.get(offset.as_small_integer()? as usize..)
            }
            _ => None,
        }
    }

    /// The characters of a string in any layout, if all are below U+0100.
    #[inline]
    pub fn to_bytes(&self) -> Option<Cow<'_, [u8]>> {
        if let Some(bytes) = self.as_bytes() {
            return Some(Cow::Borrowed(bytes));
        }
        let byte = |element: Self| u8::try_from(element.as_character()?).ok();
        self.as_possible_string()?.iter().map(byte).collect()
    }

    /// The text of a string in any layout.
    pub fn to_text(&self) -> Option<String> {
        match self.as_bytes() {
            Some(bytes) => Some(bytes.iter().copied().map(char::from).collect()),
            None => self
                .as_possible_string()?
                .iter()
                .map(|element| element.as_character())
                .collect(),
        }
    }

    /// Whether this is a list of characters only.
    pub fn is_string(&self) -> bool {
        let all_characters =
            |list: List| list.iter().all(|element| element.as_character().is_some());
        self.as_bytes().is_some() || self.as_possible_string().is_some_and(all_characters)
    }

    /// This value as a list, unless it is endless or starts with something other than a character.
    fn as_possible_string(&self) -> Option<List> {
        let list = self.as_list()?;
        let first = list.iter().next();
        (first.is_none_or(|first| first.as_character().is_some()) && !list.is_endless())
            .then_some(list)
    }

    /// Makes a string that serves as a key compare in one step.
    pub(crate) fn intern(&mut self) {
        if let Some(name) = self.own_bytes().and_then(Symbol::try_new) {
            *self = name.into();
        }
    }

    /// The head and the tail of a list, if it is laid out as that pair. [`List::split`] takes any.
    #[inline(always)]
    pub fn as_cons(&self) -> Option<&[Self; 2]> {
        let is_cons = self.tag().is(Kind::Cons);
        is_cons.then(|| self.fields().first_chunk())?
    }

    /// Interns a string.
    pub fn to_symbol(&self) -> Option<Symbol> {
        match self.kind() {
            Kind::Name => Some(self.tag().name()),
            _ => Symbol::try_new(&self.to_bytes()?),
        }
    }
}

impl List {
    /// The list of `elements` followed by this one, which it shares.
    #[must_use]
    pub fn prepend(
        self,
        elements: impl IntoIterator<Item = Value, IntoIter: DoubleEndedIterator>,
    ) -> Self {
        let cons = |tail, head| Value::block(Tag::new(Kind::Cons, 0), [head, tail]);
        Self(elements.into_iter().rfold(self.0, cons))
    }

    /// The head and the tail, in constant time, unless the list is empty.
    pub fn split(&self) -> Option<(Value, Self)> {
        if let Some([head, tail]) = self.0.as_cons() {
            return Some((head.clone(), Self(tail.clone())));
        }
        let (whole, offset) = match (self.0.kind(), self.0.fields()) {
            (Kind::Suffix, [whole, offset]) => (whole, offset.as_small_integer()?),
            _ => (&self.0, 0),
        };
        let head = char::from(*self.0.as_bytes()?.first()?);
        let tail = Value::block(
            Tag::new(Kind::Suffix, 0),
            [whole.clone(), (offset + 1).into()],
        );
        Some((head.into(), Self(tail)))
    }

    /// Whether there are no elements.
    pub fn is_empty(&self) -> bool {
        self.iter().next().is_none()
    }

    /// The number of elements, which is `usize::MAX` if the list is endless.
    pub fn len(&self) -> usize {
        // Brent's method: a ring comes back to the cell that was reached at some power of two.
        let (mut rest, mut marked, mut length) = (&self.0, &self.0, 0_usize);
        while let Some([_, tail]) = rest.as_cons() {
            if tail.is_identical(marked) {
                return usize::MAX;
            }
            (rest, length) = (tail, length + 1);
            if length.is_power_of_two() {
                marked = rest;
            }
        }
        length + rest.as_bytes().map_or(0, <[u8]>::len)
    }

    /// Whether the list is its own tail at some depth, as a filled [hole](Value::hole) can be.
    pub fn is_endless(&self) -> bool {
        self.len() == usize::MAX
    }

    /// The elements, unless there are more than [`limits::ELEMENTS`].
    pub fn to_vec(&self) -> Result<Vec<Value>, Fault> {
        let mut elements = Vec::with_capacity(limits::elements(self.len())?);
        elements.extend(self.iter());
        Ok(elements)
    }

    /// The elements in order.
    pub fn iter(&self) -> ListIter<'_> {
        ListIter {
            rest: &self.0,
            offset: 0,
        }
    }
}

/// The iterator of [`List::iter`].
pub struct ListIter<'a> {
    rest: &'a Value,
    offset: usize,
}

impl Iterator for ListIter<'_> {
    type Item = Value;

    #[inline]
    fn next(&mut self) -> Option<Value> {
        if let Some([head, tail]) = self.rest.as_cons() {
            self.rest = tail;
            return Some(head.clone());
        }
        let byte = *self.rest.as_bytes()?.get(self.offset)?;
        self.offset += 1;
        Some(char::from(byte).into())
    }
}

impl From<List> for Value {
    fn from(list: List) -> Self {
        list.0
    }
}

impl From<Symbol> for Value {
    /// The symbol's name as a string.
    fn from(name: Symbol) -> Self {
        // The empty string equals `[]`, and two different plain values must never be equal.
        match name.bytes() {
            [] => Self::from_bytes(&[]),
            _ => Self::immediate(Tag::named(Kind::Name, name)),
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        if text.is_ascii() {
            return Self::from_bytes(text.as_bytes());
        }
        match text
            .chars()
            .map(u8::try_from)
            .collect::<Result<Vec<u8>, _>>()
        {
            Ok(bytes) => Self::from_bytes(&bytes),
            Err(_) => Self::list(text.chars().map(Self::from)),
        }
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_layout_of_a_string_is_the_same_value() {
        let suffix = List(Value::from("xab")).split().unwrap().1;
        let mixed = List(Value::from("b")).prepend(['a'.into()]);
        let characters = Value::list(['a'.into(), 'b'.into()]);
        for string in [
            Symbol::new("ab").into(),
            suffix.into(),
            mixed.into(),
            characters,
        ] {
            assert_eq!(string, Value::from("ab"));
            assert_eq!(string.to_symbol(), Some(Symbol::new("ab")));
        }
        assert_eq!(Value::from(""), Value::NIL);
    }

    #[test]
    fn a_ring_is_endless_wherever_it_starts_and_is_no_string() {
        for (before, around) in (0..20).flat_map(|before| (1..20).map(move |n| (before, n))) {
            let letters = |count| vec![Value::from('a'); count];
            let hole = Value::hole(2);
            let ring = List(hole.clone()).prepend(letters(around));
            let list = ring.clone().prepend(letters(before));
            assert_eq!(list.len(), before + around);
            hole.fill(&ring.0).unwrap();
            assert!(list.is_endless() && list.to_vec().is_err());
            assert!(!list.0.is_string() && list.0.to_text().is_none());
        }
    }

    #[test]
    fn text_beyond_latin_1_survives() {
        assert_eq!(Value::from("é→").to_text().as_deref(), Some("é→"));
        assert_eq!(List("é→".into()).len(), 2);
    }
}
