//! Coercions. A subtype has fewer tags, or is a private name for the supertype.

use std::rc::Rc;

use base::deeper;
use rustc_hash::FxHashSet;

use super::{Conflict, Head, Row, Shape, Ty, Types, Variance};

/// How many abbreviations, and how many variant types, `(e :> t)` looks through in `t`.
const REACH: usize = 2;

impl Types {
    /// Where either type is not known well enough, the two are unified.
    pub(crate) fn subtype(&mut self, sub: Ty, sup: Ty) -> Result<(), Conflict> {
        let mut equations = Vec::new();
        let (mut pending, mut assumed) = (vec![(sub, sup)], FxHashSet::default());
        while let Some((sub, sup)) = pending.pop() {
            let (ours, theirs) = (self.expand_shared(sub), self.expand_shared(sup));
            self.spend();
            if ours != theirs
                && !self.is_spent()
                && assumed.insert((ours, theirs))
                && !self.reduce(ours, theirs, &mut pending, &mut equations)
            {
                equations.push((sub, sup));
            }
        }
        self.expansions.clear();
        let mut equations = equations.into_iter();
        equations.try_for_each(|(found, expected)| self.unify(found, expected))
    }

    /// Breaks one question of subtyping into smaller ones, if it can.
    fn reduce(
        &mut self,
        sub: Ty,
        sup: Ty,
        pending: &mut Vec<(Ty, Ty)>,
        equations: &mut Vec<(Ty, Ty)>,
    ) -> bool {
        match (self.shape(sub).clone(), self.shape(sup).clone()) {
            (_, Shape::Variable(_)) => return false,
            (Shape::Built(head, ours), Shape::Built(other, theirs))
                if head == other && ours.len() == theirs.len() =>
            {
                for (index, (&ours, &theirs)) in ours.iter().zip(theirs.iter()).enumerate() {
                    let variance = self.variance_of_part(&head, index);
                    match (variance.is_positive, variance.is_negative) {
                        (true, true) => equations.push((ours, theirs)),
                        (true, false) => pending.push((ours, theirs)),
                        (false, true) => pending.push((theirs, ours)),
                        (false, false) => {}
                    }
                }
            }
            (Shape::Built(Head::Named(private), arguments), _) => {
                let Some(hidden) = self[private].manifest else {
                    return false;
                };
                if matches!(self.shape(hidden), Shape::Variant(row) if !row.is_closed) {
                    return false;
                }
                let hidden = self.substitute(private, &arguments, hidden, self.level);
                pending.push((hidden, sup));
            }
            (Shape::Variant(ours), Shape::Variant(theirs)) if is_within(&ours, &theirs) => {
                pending.extend(ours.common_arguments(&theirs));
            }
            _ => return false,
        }
        true
    }

    /// A type whose instances are subtypes of `ty`, for an expression whose own type is not known.
    pub(crate) fn any_subtype(&mut self, ty: Ty) -> Ty {
        self.vary(ty, true, (REACH, REACH), &mut Vec::new())
            .unwrap_or(ty)
    }

    /// `ty` with fewer tags, or else with more, unless nothing in reach can vary.
    fn vary(
        &mut self,
        ty: Ty,
        fewer: bool,
        reach: (usize, usize),
        path: &mut Vec<Ty>,
    ) -> Option<Ty> {
        let ty = self.resolve(ty);
        self.spend();
        let is_repeated = |&outer: &Ty| match (self.shape(outer), self.shape(ty)) {
            (Shape::Built(head @ Head::Named(declared), _), Shape::Built(other, _)) => {
                head == other && self[*declared].expansion().is_some()
            }
            _ => false,
        };
        if path.iter().any(is_repeated) || path.contains(&ty) || self.is_spent() {
            return None;
        }
        path.push(ty);
        let varied = deeper(|| self.vary_node(ty, fewer, reach, path));
        path.pop();
        varied
    }

    fn vary_node(
        &mut self,
        ty: Ty,
        fewer: bool,
        (names, variants): (usize, usize),
        path: &mut Vec<Ty>,
    ) -> Option<Ty> {
        let expansion = self.expand(ty);
        if expansion != ty {
            return self.vary(expansion, fewer, (names.checked_sub(1)?, variants), path);
        }
        match self.shape(ty).clone() {
            Shape::Built(head, parts) => {
                let mut varied = parts.to_vec();
                for (index, part) in varied.iter_mut().enumerate() {
                    let Variance {
                        is_positive,
                        is_negative,
                        ..
                    } = self.variance_of_part(&head, index);
                    let changed = match (is_positive, is_negative) {
                        (true, true) => None,
                        (false, false) => Some(self.variable()),
                        _ => self.vary(*part, fewer == is_positive, (names, variants), path),
                    };
                    *part = changed.unwrap_or(*part);
                }
                (*varied != *parts).then(|| self.build(head, &varied))
            }
            Shape::Variant(row) if row.is_exact() => {
                let reach = (names, variants.checked_sub(1)?);
                let mut row = row.map(|part| self.vary(part, fewer, reach, path).unwrap_or(part));
                (row.is_closed, row.name) = (fewer, None);
                row.tags
                    .values_mut()
                    .for_each(|tag| tag.is_present = !fewer);
                Some(self.add(Shape::Variant(Rc::new(row))))
            }
            _ => None,
        }
    }
}

/// Whether every tag that `sub` can have is in `sup`, with or without an argument in both.
fn is_within(sub: &Row, sup: &Row) -> bool {
    sub.is_closed
        && sub.tags.iter().all(|(name, ours)| {
            let theirs = sup.tags.get(name).filter(|theirs| theirs.is_present);
            theirs.is_some_and(|theirs| ours.is_constant == theirs.is_constant)
        })
}
