//! Polymorphic variant types, and how two of them merge.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::{Declared, Shape, Trouble, Ty, Types};

#[derive(Clone, Default)]
pub(crate) struct Row {
    /// By their spelling, which includes the backquote.
    pub(crate) tags: BTreeMap<Rc<str>, Tag>,
    /// Whether no other tag is allowed.
    pub(crate) is_closed: bool,
    /// The type that has just these tags, as in `[< t ]`.
    pub(crate) name: Option<(Declared, Vec<Ty>)>,
}

#[derive(Clone)]
pub(crate) struct Tag {
    /// Whether a value may have the tag. If not, the type can still do without it.
    pub(crate) is_present: bool,
    pub(crate) is_constant: bool,
    /// The argument has all these types. A tag that is present has at most one.
    pub(crate) arguments: Vec<Ty>,
    /// Whether a pattern of the current match has the tag, which must then stay possible.
    pub(crate) is_matched: bool,
}

impl Tag {
    pub(crate) fn present(argument: Option<Ty>) -> Self {
        Self {
            is_present: true,
            is_constant: argument.is_none(),
            arguments: Vec::from_iter(argument),
            is_matched: false,
        }
    }

    fn is_required(&self) -> bool {
        self.is_present || self.is_matched
    }
}

impl Row {
    /// ``[> `name ]``
    pub(crate) fn at_least(name: Rc<str>, tag: Tag) -> Self {
        Self {
            tags: [(name, tag)].into(),
            ..Self::default()
        }
    }

    /// Whether unification can add and remove nothing.
    pub(crate) fn is_exact(&self) -> bool {
        self.is_closed && self.tags.values().all(|tag| tag.is_present)
    }

    /// Whether the two allow the same tags, and require the same.
    pub(crate) fn has_bounds_of(&self, other: &Self) -> bool {
        let presence = |row: &Self| Vec::from_iter(row.tags.values().map(|tag| tag.is_present));
        self.is_closed == other.is_closed
            && self.tags.keys().eq(other.tags.keys())
            && presence(self) == presence(other)
    }

    pub(super) fn parts(&self) -> impl DoubleEndedIterator<Item = Ty> {
        let arguments = self.tags.values().flat_map(|tag| &tag.arguments);
        let named = self.name.iter().flat_map(|(_, arguments)| arguments);
        arguments.chain(named).copied()
    }

    pub(crate) fn map(&self, mut change: impl FnMut(Ty) -> Ty) -> Self {
        let mut row = self.clone();
        let arguments = row.tags.values_mut().flat_map(|tag| &mut tag.arguments);
        let named = row.name.iter_mut().flat_map(|(_, arguments)| arguments);
        arguments.chain(named).for_each(|ty| *ty = change(*ty));
        row
    }

    /// The two arguments of each tag that has one in both rows.
    pub(super) fn common_arguments(&self, other: &Self) -> impl Iterator<Item = (Ty, Ty)> {
        self.tags.iter().filter_map(|(name, tag)| {
            let theirs = other.tags.get(name)?.arguments.first()?;
            Some((*tag.arguments.first()?, *theirs))
        })
    }
}

/// What one row does to another.
#[derive(Default)]
struct Merger {
    /// The tags to set, or to remove.
    changes: Vec<(Rc<str>, Option<Tag>)>,
    /// Arguments that must be equal, with their tag.
    equations: Vec<(Rc<str>, Ty, Ty)>,
}

impl Types {
    /// Changes the row of `ty`, if it is a variant type.
    pub(crate) fn edit_row(&mut self, ty: Ty, edit: impl FnOnce(&mut Row)) {
        let ty = self.expand(ty);
        if let Shape::Variant(row) = &mut self.node_mut(ty).shape {
            edit(Rc::make_mut(row));
        }
    }

    /// Merges two variant nodes. `name` is an abbreviation to keep, and which of them it stands for.
    ///
    /// The smaller row is added to the larger in place, so a match is linear in its tags.
    pub(super) fn unify_variants(
        &mut self,
        found: Ty,
        expected: Ty,
        name: Option<(Ty, Ty)>,
    ) -> Result<(), Trouble> {
        let size = |ty| self.row(ty).tags.len();
        let (target, kept) = name.unwrap_or(match size(found) > size(expected) {
            true => (found, found),
            false => (expected, expected),
        });
        let absorbed = if kept == found { expected } else { found };
        let other = self.row(absorbed);
        let Merger { changes, equations } = self.merger(&self.row(kept), &other)?;

        self.lower(target, self.node(absorbed).level)?;
        self.lower(kept, self.node(absorbed).level)?;
        for part in other.parts() {
            self.lower(part, self.node(kept).level)?;
        }
        let earlier = self.apply(kept, changes, &other);
        if self.resolve(target) != absorbed {
            self.node_mut(absorbed).shape = Shape::Link(target);
        }
        for (tag, ours, theirs) in equations {
            let (found, expected) = match kept == found {
                true => (ours, theirs),
                false => (theirs, ours),
            };
            if self.unify_parts(found, expected).is_err() {
                // The message is to show the two types apart.
                self.node_mut(absorbed).shape = Shape::Variant(other);
                self.edit_row(kept, |row| row.tags.extend(earlier));
                return Err(Trouble::TagArgument(tag));
            }
        }
        Ok(())
    }

    fn row(&self, ty: Ty) -> Rc<Row> {
        match self.shape(ty) {
            Shape::Variant(row) => row.clone(),
            _ => Rc::default(),
        }
    }

    fn merger(&self, kept: &Row, other: &Row) -> Result<Merger, Trouble> {
        let mut merger = Merger::default();
        let mut common = 0;
        for (name, theirs) in &other.tags {
            let merged = match kept.tags.get(name) {
                Some(ours) => self.merge_tags(name, ours, theirs, &mut merger.equations)?,
                None if !kept.is_closed => theirs.clone(),
                None if theirs.is_required() => return Err(Trouble::Tag(name.clone())),
                None => continue,
            };
            common += 1;
            merger.changes.push((name.clone(), Some(merged)));
        }
        if !other.is_closed {
            return Ok(merger);
        }
        for (name, ours) in &kept.tags {
            match other.tags.contains_key(name) {
                true => {}
                false if ours.is_required() => return Err(Trouble::Tag(name.clone())),
                false => merger.changes.push((name.clone(), None)),
            }
        }
        match common == 0 && !kept.tags.is_empty() && !other.tags.is_empty() {
            true => Err(Trouble::NoCommonTag),
            false => Ok(merger),
        }
    }

    fn merge_tags(
        &self,
        name: &Rc<str>,
        ours: &Tag,
        theirs: &Tag,
        equations: &mut Vec<(Rc<str>, Ty, Ty)>,
    ) -> Result<Tag, Trouble> {
        let mut merged = Tag {
            is_present: ours.is_present || theirs.is_present,
            is_constant: ours.is_constant || theirs.is_constant,
            arguments: ours.arguments.clone(),
            is_matched: ours.is_matched || theirs.is_matched,
        };
        let is_new = |&&ty: &&Ty| {
            ours.arguments
                .iter()
                .all(|&own| self.find(own) != self.find(ty))
        };
        merged
            .arguments
            .extend(theirs.arguments.iter().filter(is_new));
        if merged.is_required()
            && let Some((&first, others)) = merged.arguments.split_first()
        {
            if merged.is_constant {
                return Err(Trouble::TagArgument(name.clone()));
            }
            equations.extend(others.iter().map(|&other| (name.clone(), first, other)));
            merged.arguments.truncate(1);
        }
        merged.is_matched &= !merged.is_present;
        Ok(merged)
    }

    /// Makes the changes that come of `other`, and gives the tags as they were.
    fn apply(
        &mut self,
        kept: Ty,
        changes: Vec<(Rc<str>, Option<Tag>)>,
        other: &Row,
    ) -> Vec<(Rc<str>, Tag)> {
        let mut earlier = Vec::new();
        self.edit_row(kept, |row| {
            let (mut has_grown, mut has_shrunk) = (false, false);
            for (name, tag) in changes {
                has_shrunk |= tag.is_none();
                let old = match tag {
                    Some(tag) => row.tags.insert(name.clone(), tag),
                    None => row.tags.remove(&name),
                };
                has_grown |= old.is_none();
                earlier.extend(old.map(|old| (name, old)));
            }
            row.is_closed |= other.is_closed;
            if has_grown || has_shrunk {
                row.name = None;
            }
            if row.name.is_none() && row.tags.keys().eq(other.tags.keys()) {
                row.name.clone_from(&other.name);
            }
        });
        earlier
    }
}
