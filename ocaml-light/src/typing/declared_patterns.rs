//! The patterns of constructors, lists and records, and what stands in for undeclared ones.

use super::checker::Checker;
use super::constructors::{CONS, Given, NIL};
use super::expectation::{Expected, Reason};
use super::mismatch::Culprit;
use super::names::Written;
use super::patterns::{Matcher, built};
use crate::matching::{Constructor, PatId, PatKind};
use crate::tree::{FieldPattern, Pattern, PatternKind};
use crate::types::{Declared, Form, Head, Hint, Member, Row, Shape, Tag, Ty};
use std::rc::Rc;

impl<'c> Checker<'c> {
    /// Checks that a constructor suits the expected type. Gives it, that type and its argument's.
    fn matched_constructor(
        &mut self,
        matcher: &Matcher,
        (written, given): (Written, Given),
        whole: &'c Pattern,
        expected: Expected<'c>,
    ) -> (Constructor, Ty, Option<Ty>) {
        let Some(entry) = self.constructor(written, given, Some(expected.ty), whole.span) else {
            let (name, has_argument) = (Rc::<str>::from(written.name), given != Given::Nothing);
            let carried = has_argument.then(|| self.types.variable());
            let row = Row::at_least(name.clone(), Tag::present(carried));
            let found = self.types.add(Shape::Variant(row.into()));
            let stand_in = self.stand_in(matcher, expected.ty, found);
            let ty = if self.types.unify(found, stand_in).is_ok() {
                stand_in
            } else {
                found
            };
            return (Constructor::Tag(name, has_argument), ty, carried);
        };
        let member = self.types.instantiate_member(entry.declared, entry.index);
        self.expect(member.owner, expected, Culprit::Pattern(whole));
        let declaration = &self.types[entry.declared];
        // OCaml takes the program's own names for one exception to be different ones.
        let is_renamed = declaration.is_exception() && declaration.module.is_none();
        let declared = if is_renamed {
            declaration.id
        } else {
            declaration.original
        };
        (
            Constructor::Variant(declared, entry.index),
            member.owner,
            member.ty,
        )
    }

    /// The type that this match's undeclared names make of `ty`, which is `first` if there is none.
    fn stand_in(&mut self, matcher: &Matcher, ty: Ty, first: Ty) -> Ty {
        match self.types.shape(ty) {
            Shape::Variable(Hint::StandIn(known)) if *known >= matcher.first_type => return *known,
            Shape::Variable(_) => self
                .types
                .set_shape(ty, Shape::Variable(Hint::StandIn(first))),
            _ => {}
        }
        first
    }

    pub(super) fn construct_pattern(
        &mut self,
        matcher: &mut Matcher<'c>,
        written: Written,
        argument: Option<&'c Pattern>,
        whole: &'c Pattern,
        expected: Expected<'c>,
    ) -> (PatKind, Ty) {
        // OCaml sees through `C (p1, p2 : t)`, though not through `C (_ : t)`.
        let given = match argument.map(|argument| &argument.kind) {
            None => Given::Nothing,
            Some(PatternKind::Any) => Given::Wildcard,
            Some(PatternKind::Tuple(parts)) => Given::Tuple(parts.len()),
            Some(PatternKind::Annotated(inner, _))
                if let PatternKind::Tuple(parts) = &inner.kind =>
            {
                Given::Tuple(parts.len())
            }
            Some(_) => Given::One,
        };
        let (constructor, ty, carried) =
            self.matched_constructor(matcher, (written, given), whole, expected);
        let field = argument.map(|argument| {
            let ty = carried.unwrap_or_else(|| self.types.variable());
            if self.types.inline_record(ty).is_some()
                && matches!(argument.kind, PatternKind::Annotated(..))
            {
                self.error(
                    argument.span,
                    "an inline record has no type that can be written",
                );
            }
            self.pattern(matcher, argument, ty.into())
        });
        (built(constructor, field.filter(|_| carried.is_some())), ty)
    }

    /// `heads`, followed by `tail` or else by `[]`.
    pub(super) fn list_pattern(
        &mut self,
        matcher: &mut Matcher<'c>,
        heads: &'c [Pattern],
        tail: Option<&'c Pattern>,
        whole: &'c Pattern,
        mut expected: Expected<'c>,
    ) -> PatId {
        let mut cells = Vec::new();
        for head in heads {
            let cons = (Written::bare(CONS, head.span), Given::Tuple(2));
            let (cons, ty, pair) = self.matched_constructor(matcher, cons, whole, expected);
            let pair = pair.unwrap_or_else(|| self.types.variable());
            let parts = self.parts(Head::Tuple, 2, pair.into(), Culprit::Pattern(whole));
            cells.push((
                cons,
                ty,
                pair,
                self.pattern(matcher, head, expected.part(parts[0])),
            ));
            expected = expected.part(parts[1]);
        }
        let end = match tail {
            Some(tail) => self.pattern(matcher, tail, expected),
            None => {
                let nil = Written::bare(NIL, whole.span);
                let (kind, ty) = self.construct_pattern(matcher, nil, None, whole, expected);
                matcher.pats.add(kind, ty, whole.span, self.types)
            }
        };
        let mut add = |kind, ty| matcher.pats.add(kind, ty, whole.span, self.types);
        cells
            .into_iter()
            .rfold(end, |tail, (cons, ty, pair, head)| {
                let pair = add(built(Constructor::Tuple(2), [head, tail]), pair);
                add(built(cons, [pair]), ty)
            })
    }

    pub(super) fn record_pattern(
        &mut self,
        matcher: &mut Matcher<'c>,
        fields: &'c [FieldPattern],
        whole: &'c Pattern,
        expected: Expected<'c>,
    ) -> (PatKind, Ty) {
        let paths = Vec::from_iter(fields.iter().map(|each| &each.field));
        let (declared, ty) = match self.fields(&paths, Some(expected.ty), None) {
            Some(declared) => {
                let owner = self.types.instantiate_member(declared, 0).owner;
                self.expect(owner, expected, Culprit::Pattern(whole));
                (declared, owner)
            }
            None => self.undeclared_record(matcher, fields, expected.ty),
        };
        let position = |each: &FieldPattern| self.types[declared].position(&each.field.name);
        let mut ordered = Vec::from_iter(
            fields
                .iter()
                .map(|each| (position(each).unwrap_or_default(), each)),
        );
        ordered.sort_by_key(|(index, _)| *index);
        let fields = ordered.into_iter().map(|(index, each)| {
            let field = self
                .above(|this| this.types.member_in(ty, declared, index))
                .unwrap_or(ty);
            // What a polymorphic field quantifies is all that is left up there.
            self.types.generalise(field);
            let expected = Expected::because(field, Reason::Field(each.field.span));
            (index, self.pattern(matcher, &each.pattern, expected))
        });
        let fields = fields.collect();
        (
            PatKind::Constructor(Constructor::Record(self.types[declared].original), fields),
            ty,
        )
    }

    /// A record type for the place that has the type `ty`, with these fields among its own.
    fn undeclared_record(
        &mut self,
        matcher: &Matcher,
        fields: &[FieldPattern],
        ty: Ty,
    ) -> (Declared, Ty) {
        let fresh = self.types.declare("", Form::UndeclaredRecord, Vec::new());
        let first = self.basic(fresh);
        let stand_in = self.stand_in(matcher, ty, first);
        let declared = self.types.declared(stand_in).unwrap_or(fresh);
        for name in fields.iter().map(|each| &each.field.name) {
            if self.types[declared].position(name).is_none() {
                let member = Member::new(name, Some(self.types.variable()));
                self.types.edit(declared).add_member(member);
            }
        }
        (declared, self.basic(declared))
    }
}
