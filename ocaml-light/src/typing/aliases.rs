//! The type of `x` in `p as x`, which says no more than `p` does: in `None as x` it is any option.

use base::deeper;
use rustc_hash::FxHashMap;

use super::checker::Checker;
use super::patterns::Matcher;
use crate::matching::{Constructor, PatId, PatKind};
use crate::types::{Declared, Form, Head, Row, Shape, Tag, Ty};

impl Checker<'_> {
    pub(super) fn alias_type(&mut self, matcher: &Matcher, id: PatId) -> Ty {
        let pat = &matcher.pats[id];
        if self.types.is_spent() {
            return pat.ty;
        }
        let ty = match &pat.kind {
            PatKind::Constructor(constructor, fields) => {
                deeper(|| self.rebuilt(matcher, constructor, fields, pat.ty))
            }
            PatKind::Or(alternatives) => {
                let ty = self.types.variable();
                for alternative in alternatives {
                    let own = deeper(|| self.alias_type(matcher, alternative.pattern));
                    self.equate(own, ty, pat.span);
                }
                Some(ty)
            }
            PatKind::Any => None,
        };
        let ty = ty.unwrap_or_else(|| self.types.instantiate(pat.ty));
        let Some(&annotation) = matcher.annotated.get(&id) else {
            return ty;
        };
        // Each `_` in it stands for a new type here.
        let annotation = self.annotation(annotation);
        let annotated = self.types.instantiate(annotation);
        self.equate(ty, annotated, pat.span);
        self.types.instantiate(annotation)
    }

    /// The type of what a constructor would build from the fields matched, in a value of type `old`.
    fn rebuilt(
        &mut self,
        matcher: &Matcher,
        constructor: &Constructor,
        fields: &[(usize, PatId)],
        old: Ty,
    ) -> Option<Ty> {
        let mut parts = fields
            .iter()
            .map(|&(_, field)| self.alias_type(matcher, field));
        Some(match *constructor {
            Constructor::Tuple(_) => {
                let parts = Vec::from_iter(parts);
                self.types.build(Head::Tuple, &parts)
            }
            Constructor::Tag(ref name, _) if name.starts_with('`') => {
                let row = Row::at_least(name.clone(), Tag::present(parts.next()));
                self.types.add(Shape::Variant(row.into()))
            }
            Constructor::Tag(..) => self.types.variable(),
            Constructor::Variant(declared, index) if self.can_vary(declared) => {
                let member = self.types.instantiate_member(declared, index);
                if let (Some(carried), Some(&(_, field))) = (member.ty, fields.first()) {
                    let part = self.alias_type(matcher, field);
                    self.equate(part, carried, matcher.pats[field].span);
                }
                member.owner
            }
            Constructor::Record(declared)
                if self.types[declared].form == Form::UndeclaredRecord =>
            {
                self.types.variable()
            }
            Constructor::Record(declared) if self.can_vary(declared) => {
                self.rebuilt_record(matcher, declared, fields, old)
            }
            _ => return None,
        })
    }

    fn can_vary(&self, declared: Declared) -> bool {
        !self.types[declared].is_private
    }

    fn rebuilt_record(
        &mut self,
        matcher: &Matcher,
        declared: Declared,
        fields: &[(usize, PatId)],
        old: Ty,
    ) -> Ty {
        let (declaration, written) = (
            self.types[declared].clone(),
            FxHashMap::from_iter(fields.iter().copied()),
        );
        let new = self.types.instantiate_member(declared, 0).owner;
        for (index, member) in declaration.members.iter().enumerate() {
            let can_vary = !member.is_mutable && member.quantified.is_empty();
            let part = match written.get(&index).filter(|_| can_vary) {
                Some(&field) => Some(self.alias_type(matcher, field)),
                None => self.types.member_in(old, declared, index),
            };
            if let Some((part, wanted)) = part.zip(self.types.member_in(new, declared, index)) {
                // It cannot fail, since `old` is an instance of `new` that has all these parts.
                _ = self.types.unify(part, wanted);
            }
        }
        new
    }
}
