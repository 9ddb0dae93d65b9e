//! What the form of an expression tells of its type, which the uses in a `let rec` know at once.

use super::annotations::arrow_head;
use super::checker::Checker;
use crate::tree::{Expr, ExprKind, Label, Type, TypeKind};
use crate::types::{Head, Ty};

impl<'c> Checker<'c> {
    pub(super) fn approximate(&mut self, expression: &Expr) -> Ty {
        self.at(expression.span, |this| match &expression.kind {
            ExprKind::Fun(parameters, body) => {
                let result = this.approximate(body);
                (parameters.iter())
                    .rfold(result, |result, each| this.function_to(&each.label, result))
            }
            ExprKind::Function(cases) if let Some(first) = cases.first() => {
                let result = this.approximate(&first.body);
                this.function_to(&Label::None, result)
            }
            ExprKind::Match(_, cases) if let Some(first) = cases.first() => {
                this.approximate(&first.body)
            }
            ExprKind::Sequence(steps) if let Some(last) = steps.last() => this.approximate(last),
            ExprKind::Let(_, inner) | ExprKind::Try(inner, _) | ExprKind::If(_, inner, _) => {
                this.approximate(inner)
            }
            ExprKind::Tuple(parts) => {
                let parts = Vec::from_iter(parts.iter().map(|part| this.approximate(part)));
                this.types.build(Head::Tuple, &parts)
            }
            ExprKind::Annotated(inner, written) => {
                let (found, ty) = (this.approximate(inner), this.approximate_type(written));
                this.equate(found, ty, expression.span);
                ty
            }
            ExprKind::Coerce(_, coercion) => this.approximate_type(&coercion.to),
            _ => this.types.variable(),
        })
    }

    pub(super) fn function_to(&mut self, label: &Label, result: Ty) -> Ty {
        let parameter = self.types.variable();
        self.types.build(arrow_head(label), &[parameter, result])
    }

    fn approximate_type(&mut self, written: &Type) -> Ty {
        self.at(written.span, |this| {
            let (head, parts) = match &written.kind {
                TypeKind::Arrow(label, _, result) => {
                    let parts = [this.types.variable(), this.approximate_type(result)];
                    return this.types.build(arrow_head(label), &parts);
                }
                TypeKind::Tuple(parts) => (Head::Tuple, parts),
                TypeKind::Constructor(path, parts)
                    if let Some(declared) = this.find_type(path)
                        && this.types[declared].parameters.len() == parts.len()
                        && !this.types[declared].is_constrained =>
                {
                    (Head::Named(declared), parts)
                }
                _ => return this.types.variable(),
            };
            let parts = Vec::from_iter(parts.iter().map(|part| this.approximate_type(part)));
            this.types.build(head, &parts)
        })
    }
}
