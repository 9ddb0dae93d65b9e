//! The patterns of one match, reduced to wildcards, constructors and alternatives.

use std::ops::Index;

use super::{
    constructor::{Constructor, OtherTags, missing},
    types::{Ty, Types},
};
use crate::Span;

/// A pattern's number. Its parts have the numbers just before it.
pub(super) type PatId = usize;

pub(super) struct Pat {
    pub(super) kind: PatKind,
    pub(super) ty: Ty,
    /// Where OCaml reports it, which leaves out any annotation.
    pub(super) span: Span,
    /// The lowest number among itself and its parts.
    pub(super) first: PatId,
    /// Whether it plainly matches every value.
    pub(super) total: bool,
    pub(super) has_alternatives: bool,
}

pub(super) enum PatKind {
    Any,
    /// With its fields by position; those left out match anything.
    Constructor(Constructor, Vec<(usize, PatId)>),
    Or(Vec<Alternative>),
}

pub(super) struct Alternative {
    pub(super) pattern: PatId,
    /// The or-pattern that ends with this alternative, since `|` associates to the left.
    pub(super) so_far: Span,
}

/// One case of a match.
#[derive(Clone, Copy)]
pub(super) struct Arm {
    pub(super) pattern: PatId,
    pub(super) guarded: bool,
    /// Whether unused parts go unreported, as they do where the body is `.`.
    pub(super) may_be_unused: bool,
}

#[derive(Default)]
pub(super) struct Pats(Vec<Pat>);

impl Index<PatId> for Pats {
    type Output = Pat;

    fn index(&self, id: PatId) -> &Pat {
        &self.0[id]
    }
}

impl Pats {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub(super) fn has_tags(&self) -> bool {
        let is_tag = |pat: &Pat| matches!(pat.kind, PatKind::Constructor(Constructor::Tag(..), _));
        self.0.iter().any(is_tag)
    }

    /// The alternatives of all or-patterns.
    pub(super) fn alternatives(&self) -> impl Iterator<Item = PatId> {
        let or_patterns = self
            .0
            .iter()
            .filter(|pat| matches!(pat.kind, PatKind::Or(_)));
        or_patterns.flat_map(|pat| pat.kind.parts())
    }

    pub(super) fn relocate(&mut self, id: PatId, span: Span) {
        self.0[id].span = span;
    }

    pub(super) fn add(&mut self, kind: PatKind, ty: Ty, span: Span, types: &mut Types) -> PatId {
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
    pub(super) fn parts(&self) -> impl Iterator<Item = PatId> {
        let (fields, alternatives): (&[_], &[_]) = match self {
            Self::Any => (&[], &[]),
            Self::Constructor(_, fields) => (fields, &[]),
            Self::Or(alternatives) => (&[], alternatives),
        };
        let fields = fields.iter().map(|(_, field)| *field);
        fields.chain(alternatives.iter().map(|each| each.pattern))
    }
}
