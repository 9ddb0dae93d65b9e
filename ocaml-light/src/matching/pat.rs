//! The patterns of one match, reduced to wildcards, constructors and alternatives.

use std::ops::Index;

use super::constructor::{Constructor, OtherTags, missing};
use crate::Span;
use crate::types::{Ty, Types};

/// A pattern's number. Its parts have the numbers just before it.
pub(crate) type PatId = usize;

pub(crate) struct Pat {
    pub(crate) kind: PatKind,
    pub(crate) ty: Ty,
    /// Where OCaml reports it, which leaves out any annotation.
    pub(crate) span: Span,
    /// The lowest number among itself and its parts.
    pub(crate) first: PatId,
    /// Whether it plainly matches every value.
    pub(crate) total: bool,
    pub(crate) has_alternatives: bool,
}

pub(crate) enum PatKind {
    Any,
    /// With its fields by position; those left out match anything.
    Constructor(Constructor, Vec<(usize, PatId)>),
    Or(Vec<Alternative>),
}

#[derive(Clone, Copy)]
pub(crate) struct Alternative {
    pub(crate) pattern: PatId,
    /// The or-pattern that ends with this alternative, since `|` associates to the left.
    pub(crate) so_far: Span,
}

/// One case of a match.
#[derive(Clone, Copy)]
pub(crate) struct Arm {
    pub(crate) pattern: PatId,
    pub(crate) guarded: bool,
    /// Whether unused parts go unreported.
    pub(crate) may_be_unused: bool,
    /// Whether the body is `.`, which claims that no value gets here.
    pub(crate) is_refutation: bool,
}

#[derive(Default)]
pub(crate) struct Pats(Vec<Pat>);

impl Index<PatId> for Pats {
    type Output = Pat;

    fn index(&self, id: PatId) -> &Pat {
        &self.0[id]
    }
}

impl Pats {
    pub(crate) fn len(&self) -> usize {
        self.0.len()
    }

    pub(crate) fn has_tags(&self) -> bool {
        let is_tag = |pat: &Pat| matches!(pat.kind, PatKind::Constructor(Constructor::Tag(..), _));
        self.0.iter().any(is_tag)
    }

    /// The alternatives of all or-patterns.
    pub(crate) fn alternatives(&self) -> impl Iterator<Item = PatId> {
        let or_patterns = self
            .0
            .iter()
            .filter(|pat| matches!(pat.kind, PatKind::Or(_)));
        or_patterns.flat_map(|pat| pat.kind.parts())
    }

    pub(crate) fn relocate(&mut self, id: PatId, span: Span) {
        self.0[id].span = span;
    }

    pub(crate) fn add(&mut self, kind: PatKind, ty: Ty, span: Span, types: &mut Types) -> PatId {
        let id = self.len();
        let parts = || kind.parts().map(|part| &self[part]);
        let total = match &kind {
            PatKind::Any => true,
            PatKind::Constructor(..) => self.cover([&kind], ty, types),
            PatKind::Or(_) => {
                parts().any(|part| part.total)
                    || self.cover(parts().map(|part| &part.kind), ty, types)
            }
        };
        let first = parts().map(|part| part.first).min().unwrap_or(id);
        let has_alternatives =
            matches!(kind, PatKind::Or(_)) || parts().any(|part| part.has_alternatives);
        self.0.push(Pat {
            kind,
            ty,
            span,
            first,
            total,
            has_alternatives,
        });
        id
    }

    /// Whether the patterns name every constructor of `ty`, each with total fields.
    fn cover<'k>(
        &self,
        kinds: impl IntoIterator<Item = &'k PatKind>,
        ty: Ty,
        types: &mut Types,
    ) -> bool {
        let whole = kinds.into_iter().filter_map(|kind| match kind {
            // Which tags exist is not settled yet.
            PatKind::Constructor(Constructor::Tag(..), _) => None,
            PatKind::Constructor(constructor, _) => kind
                .parts()
                .all(|part| self[part].total)
                .then_some(constructor),
            _ => None,
        });
        let mut whole: Vec<_> = whole.collect();
        whole.sort();
        !whole.is_empty() && missing(&whole, ty, OtherTags::Possible, types).is_none()
    }
}

impl PatKind {
    pub(crate) fn parts(&self) -> impl Iterator<Item = PatId> {
        let (fields, alternatives): (&[_], &[_]) = match self {
            Self::Any => (&[], &[]),
            Self::Constructor(_, fields) => (fields, &[]),
            Self::Or(alternatives) => (&[], alternatives),
        };
        let fields = fields.iter().map(|(_, field)| *field);
        fields.chain(alternatives.iter().map(|each| each.pattern))
    }
}
