//! Building, reading and assigning records.

use super::checker::Checker;
use super::expectation::{Expected, Reason};
use super::mismatch::Culprit;
use super::polymorphism::Claim;
use crate::Span;
use crate::tree::{Expr, ExprKind, FieldExpr, Path};
use crate::types::{Declared, Ty};

impl<'c> Checker<'c> {
    /// The type of a record that is looked into, which is where an inline one may be named.
    fn operand(&mut self, record: &'c Expr) -> Ty {
        let ExprKind::Var(path) = &record.kind else {
            return self.infer(record);
        };
        let scheme = self.value(path.into());
        self.at(record.span, |this| this.types.instantiate(scheme))
    }

    /// Checks what a constructor is given for its inline record, which has the type `ty`.
    pub(super) fn inline_record(&mut self, argument: &'c Expr, ty: Ty, whole: Span) {
        let is_variable = |expression: &Expr| matches!(expression.kind, ExprKind::Var(_));
        match &argument.kind {
            ExprKind::Var(_) => {
                let found = self.operand(argument);
                self.expect(found, ty.into(), Culprit::Expr(argument));
            }
            ExprKind::Record { base, fields } if base.as_deref().is_none_or(is_variable) => {
                let base = base.as_deref().map(|base| (base, self.operand(base)));
                self.record_from(base, fields, argument, ty.into());
            }
            _ => {
                self.error(whole, "this constructor expects a record, written in place");
                self.check(argument, ty.into());
            }
        }
    }

    pub(super) fn record(
        &mut self,
        base: Option<&'c Expr>,
        fields: &'c [FieldExpr],
        whole: &'c Expr,
        expected: Expected<'c>,
    ) {
        let base = base.map(|base| (base, self.infer(base)));
        self.record_from(base, fields, whole, expected);
    }

    fn record_from(
        &mut self,
        base: Option<(&'c Expr, Ty)>,
        fields: &'c [FieldExpr],
        whole: &'c Expr,
        expected: Expected<'c>,
    ) {
        let declared = self.types.declared(expected.ty);
        let known = match declared.is_some_and(|declared| self.types[declared].is_record()) {
            true => Some(expected.ty),
            false => base.map(|(_, ty)| ty),
        };
        let paths = Vec::from_iter(fields.iter().map(|each| &each.field));
        let Some(declared) = self.fields(&paths, known, base.is_none().then_some(whole.span))
        else {
            return fields.iter().for_each(|each| _ = self.infer(&each.value));
        };
        let declaration = self.types[declared].clone();
        let mut values = vec![None; declaration.members.len()];
        for each in fields {
            values[declaration.position(&each.field.name).unwrap_or_default()] = Some(each);
        }
        let ty = self.types.instantiate_member(declared, 0).owner;
        self.expect(ty, expected, Culprit::Expr(whole));
        self.check_public(declared, whole.span);
        for (index, each) in values.iter().enumerate() {
            if let Some(each) = each {
                self.is_expansive |= declaration.members[index].is_mutable;
                self.field_value(ty, (declared, index), &each.field, &each.value);
            }
        }
        let Some((base, found)) = base else { return };
        // The copy may differ from its base in the parameters that only the new fields use.
        let old = self.types.instantiate_member(declared, 0).owner;
        self.expect(found, old.into(), Culprit::Expr(base));
        for index in (0..values.len()).filter(|&index| values[index].is_none()) {
            let [kept, wanted] =
                [old, ty].map(|owner| self.types.member_in(owner, declared, index));
            if let Some((kept, wanted)) = kept.zip(wanted)
                && self.types.unify(kept, wanted).is_err()
            {
                self.expect(old, ty.into(), Culprit::Expr(base));
            }
        }
    }

    /// Checks the value for a field of a record whose type is `owner`.
    fn field_value(
        &mut self,
        owner: Ty,
        (declared, index): (Declared, usize),
        path: &Path,
        value: &'c Expr,
    ) {
        let field = self.types[declared].members[index].clone();
        let reason = Reason::Field(path.span);
        if field.quantified.is_empty() {
            let ty = self
                .types
                .member_in(owner, declared, index)
                .unwrap_or(owner);
            return self.argument(value, Expected::because(ty, reason));
        }
        let (member, is_expansive) = self.apart(|this| {
            this.above(|this| {
                let member = this.types.instantiate_member(declared, index);
                this.equate(member.owner, owner, path.span);
                this.argument(value, Expected::because(member.ty.unwrap_or(owner), reason));
                member
            })
        });
        let instance = member.ty.unwrap_or(owner);
        if is_expansive {
            self.is_expansive = true;
            self.types.restrict(instance);
        }
        self.types.generalise(instance);
        self.check_claim(&Claim {
            scheme: field.ty.unwrap_or(owner),
            quantified: field.quantified,
            instance,
            copies: member.quantified,
            span: value.span,
        });
    }

    /// The field that is selected from a record, with the record's type.
    fn selected(&mut self, record: &'c Expr, field: &Path) -> Option<(Ty, Declared, usize)> {
        let found = self.operand(record);
        let declared = self.fields(&[field], Some(found), None)?;
        let index = self.types[declared].position(&field.name)?;
        let owner = self.at(field.span, |this| {
            this.types.instantiate_member(declared, index).owner
        });
        let expected = Expected::because(owner, Reason::Field(field.span));
        self.expect(found, expected, Culprit::Expr(record));
        Some((owner, declared, index))
    }

    pub(super) fn field(&mut self, record: &'c Expr, field: &Path) -> Ty {
        let selected = self.selected(record, field);
        selected
            .and_then(|(owner, declared, index)| self.types.member_in(owner, declared, index))
            .unwrap_or_else(|| self.types.variable())
    }

    pub(super) fn set_field(
        &mut self,
        record: &'c Expr,
        field: &Path,
        value: &'c Expr,
        whole: Span,
    ) {
        let Some((owner, declared, index)) = self.selected(record, field) else {
            self.infer(value);
            return;
        };
        self.check_public(declared, field.span);
        self.field_value(owner, (declared, index), field, value);
        if !self.types[declared].members[index].is_mutable {
            self.error(
                whole,
                format!("the record field `{}` is not mutable", field.name),
            );
        }
    }

    /// Refuses to build or change a value of a private type.
    pub(super) fn check_public(&mut self, declared: Declared, span: Span) {
        if self.types[declared].is_private {
            let name = &self.types[declared].name;
            self.error(
                span,
                format!("the type `{name}` is private, so its values can only be read"),
            );
        }
    }
}
