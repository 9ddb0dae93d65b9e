//! What is known of a register's value, or was true of every value that an instruction has met.

use crate::Value;
use crate::terms::value::{Kind, Sorts, Tag};

/// A set of values that one or two tests of a word can confirm.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Fact {
    /// It may even be a sequence.
    #[default]
    Anything,
    Single,
    /// A small one.
    Integer,
    /// Of binary64.
    Float,
    /// A block of this kind without fields.
    Immediate(Kind),
    /// An object of this kind.
    Object(Kind),
    /// An object with this tag. The label of cells is left out, as it may change.
    Exactly(Tag),
    /// An array whose variables have no type.
    PlainArray,
}

impl Fact {
    pub(super) const CHARACTER: Self = Self::Immediate(Kind::Character);

    pub(super) fn of(value: &Value) -> Self {
        let tag = value.tag();
        match (tag.kind(), value.is_heap()) {
            (Kind::Sequence, _) => Self::Anything,
            (Kind::Integer, _) => Self::Integer,
            (Kind::Float, _) if value.as_float().is_some() => Self::Float,
            // A hole changes its kind.
            (Kind::Hole | Kind::Atom | Kind::Float, _) => Self::Single,
            (kind, false) => Self::Immediate(kind),
            (Kind::Array, true) if value.cell(0).is_some_and(|first| !first.is_heap()) => {
                Self::PlainArray
            }
            (kind @ (Kind::Array | Kind::Bytes), true) => Self::Object(kind),
            (Kind::Variable, true) => Self::variable(tag.length()),
            (_, true) => Self::Exactly(tag),
        }
    }

    pub(super) fn variable(cells: usize) -> Self {
        Self::Exactly(Tag::new(Kind::Variable, 0).with_length(cells))
    }

    /// The strongest fact that each of the two implies.
    pub(super) fn join(self, other: Self) -> Self {
        match (self.object_kind(), other.object_kind()) {
            _ if self == other => self,
            _ if self == Self::Anything || other == Self::Anything => Self::Anything,
            (Some(kind), Some(same)) if kind == same => Self::Object(kind),
            _ => Self::Single,
        }
    }

    pub(super) fn implies(self, other: Self) -> bool {
        self.join(other) == other
    }

    /// Whether it says more than that there is one value.
    pub(super) fn is_specific(self) -> bool {
        !matches!(self, Self::Anything | Self::Single)
    }

    /// The kind, if the value is sure to be an object.
    pub(super) fn object_kind(self) -> Option<Kind> {
        match self {
            Self::Object(kind) => Some(kind),
            Self::Exactly(tag) => Some(tag.kind()),
            Self::PlainArray => Some(Kind::Array),
            _ => None,
        }
    }

    pub(super) fn kind(self) -> Option<Kind> {
        match self {
            Self::Integer => Some(Kind::Integer),
            Self::Float => Some(Kind::Float),
            Self::Immediate(kind) => Some(kind),
            _ => self.object_kind(),
        }
    }

    /// Whether the word is an address, if that is sure either way.
    pub(super) fn is_object(self) -> Option<bool> {
        match self {
            Self::Integer | Self::Immediate(_) => Some(false),
            _ => self.object_kind().map(|_| true),
        }
    }

    /// The sorts that the value may have, if its kind decides them.
    pub(super) fn sorts(self) -> Option<Sorts> {
        Sorts::of_kind(self.kind()?)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_join_is_the_least_that_both_imply() {
        let values = [
            1.into(),
            1.5.into(),
            1e300.into(),
            'a'.into(),
            "text".into(),
            Value::NIL,
            Value::NOTHING,
            Value::hole(1),
            Value::tuple([1.into()]),
            Value::tuple([1.into(), 2.into()]),
            Value::list([1.into()]),
        ];
        let mut facts = Vec::from_iter(values.iter().map(Fact::of));
        facts.extend([
            Fact::PlainArray,
            Fact::Object(Kind::Array),
            Fact::Object(Kind::Tuple),
        ]);
        for (&a, &b) in facts.iter().flat_map(|a| facts.iter().map(move |b| (a, b))) {
            assert!(a.implies(a.join(b)) && a.join(b) == b.join(a));
            let mut above = facts.iter().filter(|&&c| a.implies(c) && b.implies(c));
            assert!(above.all(|&c| a.join(b).implies(c)), "{a:?} {b:?}");
        }
    }
}
