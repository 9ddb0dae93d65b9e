//! Applications. The function is inferred first, then its arguments are checked from left to right.

use std::collections::VecDeque;

use base::deeper;

use super::annotations::arrow_head;
use super::checker::Checker;
use super::expectation::{Call, Expected, Reason};
use super::library::Module;
use super::mismatch::Culprit;
use super::names::Written;
use super::resolution::Value;
use crate::Span;
use crate::tree::{Expr, ExprKind, Label};
use crate::types::{Head, Shape, Ty};

#[derive(Clone, Copy)]
pub(super) enum Callee<'c> {
    Named(Written<'c>),
    /// The function of a module that indexing stands for.
    Implied(&'static str, &'static str, Span),
    Computed(&'c Expr),
}

impl<'c> Callee<'c> {
    pub(super) fn of(function: &'c Expr) -> Self {
        match &function.kind {
            ExprKind::Var(path) => Self::Named(path.into()),
            _ => Self::Computed(function),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Operand<'c> {
    label: &'c Label,
    value: &'c Expr,
}

impl<'c> Operand<'c> {
    pub(super) fn new(label: &'c Label, value: &'c Expr) -> Self {
        Self { label, value }
    }

    pub(super) fn plain(value: &'c Expr) -> Self {
        Self::new(&Label::None, value)
    }
}

impl<'c> Checker<'c> {
    pub(super) fn application(&mut self, callee: Callee<'c>, operands: Vec<Operand<'c>>) -> Ty {
        let result = self.above(|this| this.apply(callee, operands));
        self.types.bring_down(result)
    }

    fn apply(&mut self, callee: Callee<'c>, operands: Vec<Operand<'c>>) -> Ty {
        let mut is_raise = false;
        let (name, span, ty) = match callee {
            Callee::Named(written) => {
                let ty = self.at(written.span, |this| this.variable(written));
                if written.modules.is_empty() {
                    let site = match self.checked.names.value(written.span) {
                        Some(Value::Variable(site)) => site,
                        _ => None,
                    };
                    self.suspicions.note_call(written.name, written.span, site);
                }
                let is_special = matches!(written.name, "|>" | "@@" | "raise" | "raise_notrace")
                    && self.owner(written) == Some(Module::STDLIB);
                let values = Vec::from_iter(operands.iter().map(|operand| operand.value));
                match (written.name, &values[..]) {
                    _ if !is_special => {}
                    ("@@", &[function, argument]) => return self.pipe(function, argument),
                    ("|>", &[argument, function]) if is_inferred(function) => {
                        return self.pipe(function, argument);
                    }
                    (name, values) => is_raise = name.starts_with("raise") && values.len() == 1,
                }
                (Some(written), written.span, ty)
            }
            Callee::Implied(module, name, span) => {
                let scheme = match Module::named(module) {
                    Some(module) => self.library_value(module, name),
                    None => self.types.anything(),
                };
                (None, span, self.types.instantiate(scheme))
            }
            Callee::Computed(function) => (None, function.span, self.infer(function)),
        };
        self.is_expansive |= !is_raise;
        let call = Call { name, span, ty };
        let (arguments, result) = self.assign_arguments(call, operands.into());
        for (value, ty) in arguments {
            self.argument(value, Expected::because(ty, Reason::Argument(call)));
        }
        result
    }

    fn pipe(&mut self, function: &'c Expr, argument: &'c Expr) -> Ty {
        deeper(|| self.application(Callee::of(function), vec![Operand::plain(argument)]))
    }

    /// Pairs each argument with the type of its parameter, and gives the type of the result.
    fn assign_arguments(
        &mut self,
        call: Call<'c>,
        mut operands: VecDeque<Operand<'c>>,
    ) -> (Vec<(&'c Expr, Ty)>, Ty) {
        let (mut assigned, mut omitted, mut ty) = (Vec::new(), Vec::new(), call.ty);
        let mut ignores_labels = None;
        while let Some(&next) = operands.front() {
            let (label, parts) = match self.types.view(ty) {
                Shape::Built(Head::Arrow(label), parts) => (label, parts),
                shape => {
                    let parts = self.types.variables(2);
                    let arrow = self.types.build(arrow_head(next.label), &parts);
                    if !matches!(shape, Shape::Variable(_)) || self.types.unify(ty, arrow).is_err()
                    {
                        self.over_applied(call, assigned.len(), next.value);
                    }
                    assigned.push((next.value, parts[0]));
                    operands.pop_front();
                    ty = parts[1];
                    continue;
                }
            };
            let wanted = label.as_deref().unwrap_or(&Label::None);
            let is_optional = matches!(wanted, Label::Optional(_));
            let by_position = matches!(wanted, Label::Named(_))
                && *ignores_labels.get_or_insert_with(|| self.is_total(ty, &operands));
            let position = operands
                .iter()
                .position(|it| by_position || it.label == wanted);
            match position.and_then(|position| operands.remove(position)) {
                Some(operand) => assigned.push((operand.value, parts[0])),
                None if is_optional && operands.iter().any(|it| *it.label == Label::None) => {}
                None => omitted.push((Head::Arrow(label), parts[0])),
            }
            ty = parts[1];
        }
        let add_parameter =
            |result, (head, parameter)| self.types.build(head, &[parameter, result]);
        (assigned, omitted.into_iter().rfold(ty, add_parameter))
    }

    /// Whether unlabelled `operands` are just enough for `ty`, so that they may stand for labels.
    fn is_total(&mut self, mut ty: Ty, operands: &VecDeque<Operand>) -> bool {
        let mut required = 0;
        while let Shape::Built(Head::Arrow(label), parts) = self.types.view(ty) {
            required += usize::from(!matches!(label.as_deref(), Some(Label::Optional(_))));
            ty = parts[1];
        }
        required == operands.len()
            && self.types.head(ty).is_some()
            && operands.iter().all(|operand| *operand.label == Label::None)
    }

    /// As [`Self::check`], and a function that is passed on loses its optional parameters.
    pub(super) fn argument(&mut self, value: &'c Expr, expected: Expected<'c>) {
        if self.types.head(expected.ty) != Some(Head::Arrow(None)) || !is_inferred(value) {
            return self.check(value, expected);
        }
        let mut found = self.infer(value);
        while let Shape::Built(Head::Arrow(Some(label)), parts) = self.types.view(found)
            && matches!(*label, Label::Optional(_))
        {
            found = parts[1];
        }
        self.expect(found, expected, Culprit::Expr(value));
    }
}

/// Whether the type of an expression owes nothing to what is expected of it.
fn is_inferred(expression: &Expr) -> bool {
    use ExprKind::*;
    deeper(|| match &expression.kind {
        Var(_) | Apply(..) | Prefix(..) | Infix(..) | Index(..) | SetIndex(..) | Field(..)
        | Annotated(..) | Coerce(..) => true,
        Sequence(steps) => steps.last().is_some_and(is_inferred),
        Open(_, inner) => is_inferred(inner),
        If(_, yes, Some(no)) => is_inferred(yes) && is_inferred(no),
        _ => false,
    })
}
