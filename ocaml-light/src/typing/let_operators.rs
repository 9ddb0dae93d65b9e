//! The binding operators: `let*` and `and*`.

use super::checker::Checker;
use super::mismatch::Culprit;
use super::names::Written;
use super::patterns::Matcher;
use crate::Span;
use crate::matching::{Constructor, PatKind};
use crate::tree::{Expr, OperatorBinding};
use crate::types::{Head, Ty};

impl<'c> Checker<'c> {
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
}
