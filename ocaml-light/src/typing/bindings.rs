//! `let`, `let rec` and the binding operators.

use super::cases::{Clause, Clauses};
use super::checker::Checker;
use super::mismatch::{Culprit, Expected, Reason};
use super::names::Written;
use super::patterns::{Bound, Matcher};
use super::polymorphism::Claim;
use crate::Span;
use crate::matching::{Constructor, PatKind};
use crate::traversal::Tree;
use crate::tree::{
    Binding, Constant, Expr, ExprKind, LetDefinition, OperatorBinding, Pattern, PatternKind, Type,
    TypeKind,
};
use crate::types::{Head, Ty};

/// A binding whose pattern has been checked.
struct Target<'c> {
    binding: &'c Binding,
    /// The type of the pattern.
    ty: Ty,
    /// The annotation of a lone variable, as written and as a type.
    annotation: Option<(&'c Type, Ty)>,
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
            match quantified.is_empty() {
                true => self.types.generalise_structure(scheme),
                false => self.types.generalise_over(&quantified, scheme),
            }
            let mut instance = self.types.start_instance();
            let ty = self.types.copy(scheme, &mut instance);
            annotation = Some((&**written, if quantified.is_empty() { scheme } else { ty }));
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
        match target.annotation {
            Some((written, ty)) if let TypeKind::LocallyAbstract(names, body) = &written.kind => {
                let (_, found) =
                    self.with_abstract_types(names, |this| this.annotated(value, body));
                self.expect(found, ty.into(), Culprit::Expr(value));
            }
            Some((written, ty)) => {
                self.argument(
                    value,
                    Expected::because(ty, Reason::Annotation(written.span)),
                );
            }
            None => self.check(value, target.ty.into()),
        }
        target
    }

    /// Lets the uses in a `let rec` know what the form of a value tells of its type.
    fn approximate_binding(&mut self, target: &Target<'c>) {
        let ty = self.approximate(&target.binding.value);
        let pattern = Culprit::Pattern(&target.binding.pattern);
        self.expect(target.ty, ty.into(), pattern);
    }

    fn approximate(&mut self, expression: &Expr) -> Ty {
        self.at(expression.span, |this| match &expression.kind {
            ExprKind::Fun(parameters, body) => {
                let result = this.approximate(body);
                (parameters.iter()).fold(result, |result, _| this.function_to(result))
            }
            ExprKind::Function(cases) if let Some(first) = cases.first() => {
                let result = this.approximate(&first.body);
                this.function_to(result)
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

    fn function_to(&mut self, result: Ty) -> Ty {
        let parameter = self.types.variable();
        self.types.arrow(parameter, result)
    }

    fn approximate_type(&mut self, written: &Type) -> Ty {
        self.at(written.span, |this| {
            let (head, parts) = match &written.kind {
                TypeKind::Arrow(label, _, result) => {
                    let parts = [this.types.variable(), this.approximate_type(result)];
                    return this
                        .types
                        .build(super::annotations::arrow_head(label), &parts);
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

    /// `let* p1 = e1 and* p2 = e2 in body` has the type of `(let*) ((and*) e1 e2) (fun (p1, p2) -> body)`.
    pub(super) fn let_operator(
        &mut self,
        bindings: &'c [OperatorBinding],
        body: &'c Expr,
        span: Span,
    ) -> Ty {
        let [mut operand, mut parameter, body_type, result] =
            [(); 4].map(|()| self.types.variable());
        let Some((first, others)) = bindings.split_first() else {
            return result;
        };
        let mut patterns = vec![parameter];
        for _ in others {
            patterns.push(self.types.variable());
            parameter = self
                .types
                .build(Head::Tuple, &[parameter, patterns[patterns.len() - 1]]);
        }
        let continuation = self.types.arrow(parameter, body_type);
        self.binding_operator(first, [operand, continuation, result]);
        let mut operands = Vec::new();
        for other in others.iter().rev() {
            let [left, right] = [(); 2].map(|()| self.types.variable());
            self.binding_operator(other, [left, right, operand]);
            operands.push(right);
            operand = left;
        }
        operands.push(operand);
        for (each, &ty) in bindings.iter().zip(operands.iter().rev()) {
            self.check(&each.binding.value, ty.into());
        }

        let mut matcher = Matcher::new(self);
        let mut whole = None;
        for (each, ty) in bindings.iter().zip(patterns) {
            let right = self.pattern(&mut matcher, &each.binding.pattern, ty.into());
            whole = Some(whole.map_or(right, |left| {
                let pair = self.types.build(Head::Tuple, &[matcher.pats[left].ty, ty]);
                let kind = PatKind::Constructor(Constructor::Tuple(2), vec![(0, left), (1, right)]);
                matcher.pats.add(kind, pair, span, self.types)
            }));
        }
        let variables = std::mem::take(&mut matcher.variables);
        self.lone_pattern(matcher, whole.unwrap_or_default(), span, false);
        self.locally(|this| {
            this.bind(&variables);
            this.check(body, body_type.into());
        });
        result
    }

    fn binding_operator(&mut self, binding: &OperatorBinding, [first, second, result]: [Ty; 3]) {
        let operator = &binding.operator;
        let scheme = self.value(Written::bare(&operator.text, operator.span));
        let found = self.at(operator.span, |this| this.types.instantiate(scheme));
        let rest = self.types.arrow(second, result);
        let expected = self.types.arrow(first, rest);
        self.expect(found, expected.into(), Culprit::Operator(operator.span));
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
