//! Expressions that apply a constructor or a tag.

use super::annotations::spell_tag;
use super::checker::Checker;
use super::constructors::{CONS, Given};
use super::expectation::Expected;
use super::mismatch::Culprit;
use super::names::Written;
use crate::tree::{Expr, ExprKind, Name};
use crate::types::{Head, Row, Shape, Tag, Ty};

impl<'c> Checker<'c> {
    pub(super) fn tag(&mut self, name: &Name, argument: Option<&'c Expr>, expected: Ty) -> Ty {
        let name = spell_tag(name);
        let known = match self.types.view(expected) {
            Shape::Variant(row) => (row.tags.get(&name))
                .filter(|tag| tag.is_present)
                .and_then(|tag| tag.arguments.first().copied()),
            _ => None,
        };
        let argument = argument.map(|argument| match known {
            Some(ty) => {
                self.argument(argument, ty.into());
                self.types.instantiate(ty)
            }
            None => self.infer(argument),
        });
        let row = Row::at_least(name, Tag::present(argument));
        self.types.add(Shape::Variant(row.into()))
    }

    pub(super) fn construct(
        &mut self,
        written: Written,
        argument: Option<&'c Expr>,
        whole: &'c Expr,
        expected: Expected<'c>,
    ) {
        let given = match argument.map(|argument| &argument.kind) {
            None => Given::Nothing,
            Some(ExprKind::Tuple(parts)) => Given::Tuple(parts.len()),
            Some(_) => Given::One,
        };
        let (arity, ty) = self.constructed(written, given, whole, expected);
        let Some(argument) = argument else { return };
        let components = self.types.parts_of(ty, &Head::Tuple).filter(|_| arity > 1);
        match (&argument.kind, components) {
            (ExprKind::Tuple(parts), Some(types)) if parts.len() == types.len() => {
                (parts.iter().zip(&*types)).for_each(|(part, &ty)| self.argument(part, ty.into()));
            }
            _ if self.types.inline_record(ty).is_some() => {
                self.inline_record(argument, ty, whole.span)
            }
            _ => self.argument(argument, ty.into()),
        }
    }

    /// Checks that a constructor builds the expected type. Gives its arity and its argument's type.
    fn constructed(
        &mut self,
        written: Written,
        given: Given,
        whole: &'c Expr,
        expected: Expected<'c>,
    ) -> (usize, Ty) {
        let Some(entry) = self.constructor(written, given, Some(expected.ty), whole.span) else {
            return (1, self.types.variable());
        };
        let member = self.types.instantiate_member(entry.declared, entry.index);
        self.expect(member.owner, expected, Culprit::Expr(whole));
        self.check_public(entry.declared, whole.span);
        let arity = self.types[entry.declared].members[entry.index].arity;
        (arity, member.ty.unwrap_or_else(|| self.types.variable()))
    }

    /// Checks `head :: _`, and gives what is expected of the tail.
    pub(super) fn cell(
        &mut self,
        head: &'c Expr,
        whole: &'c Expr,
        expected: Expected<'c>,
    ) -> Expected<'c> {
        let cons = Written::bare(CONS, head.span);
        let (_, pair) = self.constructed(cons, Given::Tuple(2), whole, expected);
        let parts = self.parts(Head::Tuple, 2, pair.into(), Culprit::Expr(whole));
        self.argument(head, expected.part(parts[0]));
        expected.part(parts[1])
    }
}
