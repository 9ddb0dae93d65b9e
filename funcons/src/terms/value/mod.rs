//! Values: how they are built, taken apart, compared and reclaimed.
//!
//! Start at [`Value`] and [`View`]. A value can have several layouts (a string is a list of
//! characters, however it is stored); nothing outside this module and the machine can tell.

mod allocator;
mod closure;
mod cycles;
mod datatype;
mod environment;
mod holes;
pub(crate) mod layout;
mod list;
mod map;
mod map_shapes;
mod map_tree;
#[cfg(feature = "native")]
pub(crate) mod nursery;
mod order;
mod pruning;
mod record;
mod reify;
mod scalar;
mod set;
mod sorts;
mod tag;
mod variable;
mod vector;
mod view;
mod word;

pub(crate) use allocator::words_taken;
pub(crate) use closure::{Origin, partial_application};
pub(crate) use cycles::Suspects;
pub use list::{List, ListIter};
pub use map::Map;
pub(crate) use map_shapes::MapShape;
pub use record::Record;
pub(crate) use record::Shape;
pub use set::{Multiset, Set};
pub(crate) use sorts::{Bounds, Sorts};
pub(crate) use tag::{Kind, Tag};
pub(crate) use variable::CellType;
pub use variable::Variable;
pub use vector::Vector;
pub use view::View;
pub use word::Value;

impl Value {
    /// The empty sequence, which is no value.
    pub(crate) const NOTHING: Self = Self::immediate(Tag::new(Kind::Sequence, 0));

    #[inline(always)]
    pub(crate) fn kind(&self) -> Kind {
        self.tag().kind()
    }

    #[inline(always)]
    pub(crate) fn block<I>(tag: Tag, fields: I) -> Self
    where
        I: IntoIterator<Item = Self, IntoIter: ExactSizeIterator>,
    {
        let mut fields = fields.into_iter();
        Self::build(tag, fields.len(), |_| fields.next().unwrap_or(Self::NULL))
    }

    /// Whether both are the same object in memory, or the same value too small to need one.
    #[inline(always)]
    pub fn is_identical(&self, other: &Self) -> bool {
        self.bits() == other.bits()
    }

    /// Several values, or none, packed to pass through one register.
    pub(crate) fn sequence(mut values: Vec<Self>) -> Self {
        match values.len() {
            1 => values.swap_remove(0),
            _ => Self::block(Tag::new(Kind::Sequence, 0), values),
        }
    }

    #[inline(always)]
    pub(crate) fn is_sequence(&self) -> bool {
        match self.heap_tag() {
            Some(tag) => tag.is(Kind::Sequence),
            None => self.is_identical(&Self::NOTHING),
        }
    }

    /// The values of a sequence, or just this one.
    #[inline]
    pub(crate) fn spread(&self) -> &[Self] {
        if self.is_sequence() {
            self.fields()
        } else {
            std::slice::from_ref(self)
        }
    }

    /// This value, unless it is the empty sequence.
    #[inline]
    pub(crate) fn present(&self) -> Option<&Self> {
        (!self.is_identical(&Self::NOTHING)).then_some(self)
    }
}
