//! `let` and `let rec`.

use super::cases::{Clause, Clauses};
use super::checker::Checker;
use super::expectation::{Expected, Reason};
use super::mismatch::Culprit;
use super::patterns::{Bound, Matcher};
use super::polymorphism::Claim;
use crate::Span;
use crate::traversal::Tree;
use crate::tree::{Binding, Constant, Expr, LetDefinition, Pattern, PatternKind, Type, TypeKind};
use crate::types::Ty;

/// A binding whose pattern has been checked.
struct Target<'c> {
    binding: &'c Binding,
    /// The type of the pattern.
    ty: Ty,
    /// The annotation of a lone variable.
    annotation: Option<&'c Type>,
    claim: Option<Claim>,
}

pub(super) fn is_wildcard(mut pattern: &Pattern) -> bool {
    while let PatternKind::Annotated(inner, _) = &pattern.kind {
        pattern = inner;
    }
    matches!(pattern.kind, PatternKind::Any)
}

impl<'c> Checker<'c> {
    /// `let … in body`, which is at `span`.
    pub(super) fn let_in(
        &mut self,
        definition: &'c LetDefinition,
        body: &'c Expr,
        span: Span,
        expected: Expected<'c>,
    ) {
        let variables = match &definition.bindings[..] {
            // OCaml treats this as a `match`, so the value's type reaches the pattern.
            [only] if !definition.recursive && has_constructor(&only.pattern) => {
                let subject = self.infer_scheme(&only.value);
                let clauses = Clauses::new(subject, Reason::Subject(only.value.span), span);
                self.patterns(&[Clause::plain(&only.pattern)], clauses)
                    .concat()
            }
            _ => self.definition(definition).0,
        };
        self.locally(|this| {
            this.bind(&variables);
            this.check(body, expected);
        });
    }

    /// The variables that a definition binds, and the type of each of its values.
    pub(super) fn definition(
        &mut self,
        definition: &'c LetDefinition,
    ) -> (Vec<Bound<'c>>, Vec<Ty>) {
        let mut variables = Vec::new();
        let checked = self.above(|this| {
            let bindings = definition.bindings.iter();
            let targets = Vec::from_iter(bindings.map(|each| this.target(each, &mut variables)));
            let depth = this.suspicions.enter_definition(definition);
            let checked = this.locally(|this| {
                if definition.recursive {
                    targets
                        .iter()
                        .for_each(|target| this.approximate_binding(target));
                    this.bind(&variables);
                }
                let check = |target| this.apart(|this| this.bound_value(target));
                Vec::from_iter(targets.into_iter().map(check))
            });
            this.suspicions.leave_definition(depth);
            checked
        });
        for (target, _) in checked.iter().filter(|(_, is_expansive)| *is_expansive) {
            self.is_expansive = true;
            self.types.restrict(target.ty);
        }
        for variable in &variables {
            self.types.generalise(variable.ty);
        }
        for (target, _) in &checked {
            self.types.generalise(target.ty);
            target
                .claim
                .iter()
                .for_each(|claim| self.check_claim(claim));
        }
        (
            variables,
            checked.iter().map(|(target, _)| target.ty).collect(),
        )
    }

    fn target(&mut self, binding: &'c Binding, variables: &mut Vec<Bound<'c>>) -> Target<'c> {
        let (mut annotation, mut claim) = (None, None);
        let ty = if let PatternKind::Annotated(inner, written) = &binding.pattern.kind
            && let PatternKind::Var(name) = &inner.kind
        {
            let (quantified, scheme) = self.above(|this| this.quantified_type(written));
            self.types.bring_down(scheme);
            self.types.generalise_over(&quantified, scheme);
            let mut instance = self.types.start_instance();
            let ty = self.types.copy(scheme, &mut instance);
            annotation = Some(&**written);
            variables.push(Bound { name, ty: scheme });
            claim = (!quantified.is_empty()).then(|| Claim {
                copies: quantified
                    .iter()
                    .map(|&it| self.types.copy(it, &mut instance))
                    .collect(),
                scheme,
                quantified,
                instance: ty,
                span: match written.kind {
                    TypeKind::Poly(..) => binding.value.span,
                    _ => name.span.to(binding.value.span),
                },
            });
            ty
        } else {
            let ty = self.types.variable();
            let mut matcher = Matcher::new(self);
            let pattern = self.pattern(&mut matcher, &binding.pattern, ty.into());
            variables.append(&mut matcher.variables);
            let span = matcher.pats[pattern].span;
            self.lone_pattern(matcher, pattern, span, true);
            ty
        };
        Target {
            binding,
            ty,
            annotation,
            claim,
        }
    }

    fn bound_value(&mut self, target: Target<'c>) -> Target<'c> {
        let value = &target.binding.value;
        let found = match target.annotation {
            None => {
                self.check(value, target.ty.into());
                None
            }
            Some(written) => match &written.kind {
                TypeKind::Poly(..) => {
                    let reason = Reason::Annotation(written.span);
                    self.argument(value, Expected::because(target.ty, reason));
                    None
                }
                TypeKind::LocallyAbstract(names, body) => Some(
                    self.with_abstract_types(names, |this| this.annotated(value, body))
                        .1,
                ),
                _ => Some(self.annotated(value, written)),
            },
        };
        if let Some(found) = found {
            self.expect(found, target.ty.into(), Culprit::Expr(value));
        }
        target
    }

    fn approximate_binding(&mut self, target: &Target<'c>) {
        let ty = self.approximate(&target.binding.value);
        let pattern = Culprit::Pattern(&target.binding.pattern);
        self.expect(target.ty, ty.into(), pattern);
    }

    /// The type of an expression, generalised as far as the value restriction allows.
    pub(super) fn infer_scheme(&mut self, expression: &'c Expr) -> Ty {
        let (ty, is_expansive) = self.apart(|this| this.above(|this| this.infer(expression)));
        if is_expansive {
            self.is_expansive = true;
            self.types.restrict(ty);
        }
        self.types.generalise(ty);
        ty
    }
}

/// Whether a pattern mentions a constructor, counting those of `bool`, `unit` and lists.
pub(super) fn has_constructor(pattern: &Pattern) -> bool {
    pattern.subtrees().any(|part| match &part.kind {
        PatternKind::Construct(..) | PatternKind::Cons(..) | PatternKind::List(_) => true,
        kind => matches!(
            kind,
            PatternKind::Constant(Constant::Bool(_) | Constant::Unit)
        ),
    })
}
