//! Explicit polymorphism: `'a. t`, `type a. t` and `(type a)`.

use std::mem::{replace, take};

use rustc_hash::FxHashSet;

use super::checker::Checker;
use crate::Span;
use crate::tree::{Name, Type, TypeKind};
use crate::types::{Form, Shape, Ty};

/// A claim that an expression is polymorphic, which holds if generalising leaves it standing.
pub(super) struct Claim {
    /// The type claimed, and the variables that it quantifies.
    pub(super) scheme: Ty,
    pub(super) quantified: Vec<Ty>,
    /// The instance that the expression was checked against, and what stood for those variables.
    pub(super) instance: Ty,
    pub(super) copies: Vec<Ty>,
    pub(super) span: Span,
}

impl Checker<'_> {
    /// A type that may be quantified, with the variables that it quantifies.
    pub(super) fn quantified_type(&mut self, written: &Type) -> (Vec<Ty>, Ty) {
        match &written.kind {
            TypeKind::Poly(names, body) => self.universal(names, body),
            TypeKind::LocallyAbstract(names, body) => {
                let (variables, ty) = self.with_abstract_types(names, |this| this.translate(body));
                (self.used(&variables, ty), ty)
            }
            _ => (Vec::new(), self.translate(written)),
        }
    }

    /// `'a 'b. body`. Its other variables join the item's, unless they stand for a quantified type.
    fn universal(&mut self, names: &[Name], body: &Type) -> (Vec<Ty>, Ty) {
        let outer = take(&mut self.type_variables);
        let item_level = replace(&mut self.item_level, self.types.level + 1);
        let variables = Vec::from_iter(names.iter().map(|name| self.type_variable(name)));
        let ty = self.above(|this| this.translate(body));
        self.item_level = item_level;
        let mut inner = Vec::from_iter(replace(&mut self.type_variables, outer));
        inner.sort_by_key(|&(_, ty)| ty);

        for (name, &variable) in names.iter().zip(&variables) {
            if !self.types.is_flexible(variable) {
                let message = format!("`'{}` is quantified, but is no variable", name.text);
                self.error(body.span, message);
            }
        }
        let quantified = FxHashSet::from_iter(variables.iter().map(|&it| self.types.find(it)));
        for (text, local) in inner.into_iter().filter(|(_, ty)| !variables.contains(ty)) {
            let parts = self.types.flexible_parts(&[local]);
            if !parts.iter().any(|part| quantified.contains(part)) {
                let (text, span) = (text.to_string(), body.span);
                let shared = self.type_variable(&Name { text, span });
                self.equate(local, shared, span);
            }
        }
        (self.used(&variables, ty), self.types.bring_down(ty))
    }

    /// Those of the `variables` that `ty` has. As in OCaml, they count in the order of their use.
    fn used(&mut self, variables: &[Ty], ty: Ty) -> Vec<Ty> {
        let variables = FxHashSet::from_iter(variables.iter().map(|&it| self.types.find(it)));
        let mut used = self.types.flexible_parts(&[ty]);
        used.retain(|each| variables.contains(each));
        used
    }

    /// Runs `infer` with new abstract types in scope, and puts variables in their place afterwards.
    pub(super) fn with_abstract_types(
        &mut self,
        names: &[Name],
        infer: impl FnOnce(&mut Self) -> Ty,
    ) -> (Vec<Ty>, Ty) {
        let scope = self.types.level + 1;
        let declared = Vec::from_iter(names.iter().map(|name| {
            let declared = self.types.declare(&name.text, Form::Abstract, Vec::new());
            self.types.edit(declared).scope = scope;
            declared
        }));
        let ty = self.locally(|this| {
            (declared.iter()).for_each(|&each| this.scope.add_type(&this.types[each]));
            this.above(infer)
        });
        let variables = Vec::from_iter(declared.iter().map(|&each| self.types.forget(each, ty)));
        (variables, self.types.bring_down(ty))
    }

    /// Whether the `copies` of `quantified` variables are still distinct and generic, and are not
    /// among the variables `outside`.
    pub(super) fn stay_general(
        &mut self,
        quantified: &[Ty],
        copies: &[Ty],
        outside: &FxHashSet<Ty>,
    ) -> bool {
        let mut seen = FxHashSet::default();
        quantified.iter().zip(copies).all(|(&own, &copy)| {
            let copy = self.types.expand(copy);
            let is_unchanged = match (self.types.shape(own), self.types.shape(copy)) {
                (Shape::Variable(_), Shape::Variable(_)) => true,
                (Shape::Variant(own), Shape::Variant(copy)) => own.has_bounds_of(copy),
                _ => false,
            };
            is_unchanged
                && self.types.is_generic(copy)
                && !outside.contains(&copy)
                && seen.insert(copy)
        })
    }

    /// Checks a claim whose instance has been generalised.
    pub(super) fn check_claim(&mut self, claim: &Claim) {
        let outside = FxHashSet::from_iter(self.types.flexible_parts(&[claim.scheme]));
        if !self.stay_general(&claim.quantified, &claim.copies, &outside) {
            let (found, claimed) = (self.show(claim.instance), self.show_scheme(claim));
            let message = format!(
                "this expression has type `{found}`, which is less general than `{claimed}`"
            );
            self.error(claim.span, message);
        }
    }
}
