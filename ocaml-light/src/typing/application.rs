//! Applications. The function is inferred first, then its arguments are checked from left to right.

use std::collections::VecDeque;

use base::deeper;

use super::annotations::arrow_head;
use super::checker::Checker;
use super::expectation::{Call, Expected, Reason};
use super::mismatch::Culprit;
use super::names::Written;
use super::resolution::{Slot, Value};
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
    pub(super) fn application(
        &mut self,
        callee: Callee<'c>,
        operands: Vec<Operand<'c>>,
        whole: Span,
    ) -> Ty {
        let result = self.above(|this| this.apply(callee, operands, whole));
        self.types.bring_down(result)
    }

    fn apply(&mut self, callee: Callee<'c>, operands: Vec<Operand<'c>>, whole: Span) -> Ty {
        let mut is_raise = false;
        let (name, span, ty) = match callee {
            Callee::Named(written) => {
                let ty = self.at(written.span, |this| this.variable(written));
                if written.modules.is_empty() {
                    let site = match self.checked.names.value(written.span) {
                        Some(&Value::Variable(site)) => site,
                        _ => None,
                    };
                    self.suspicions.note_call(written.name, written.span, site);
                }
                let is_special = matches!(written.name, "|>" | "@@" | "raise" | "raise_notrace")
                    && self.is_pervasive(written.span)
                    && operands.iter().all(|operand| *operand.label == Label::None);
                let values = Vec::from_iter(operands.iter().map(|operand| operand.value));
                match (written.name, &values[..]) {
                    _ if !is_special => {}
                    ("@@", &[function, argument]) => return self.pipe(function, argument, whole),
                    ("|>", &[argument, function]) if is_inferred(function) => {
                        return self.pipe(function, argument, whole);
                    }
                    (name, values) => is_raise = name.starts_with("raise") && values.len() == 1,
                }
                (Some(written), written.span, ty)
            }
            Callee::Implied(module, name, span) => {
                let scheme = match self.find_module(&[module]) {
                    Some(found) => self.value_in(found, module, name, span),
                    None => self.types.anything(),
                };
                (None, span, self.types.instantiate(scheme))
            }
            Callee::Computed(function) => (None, function.span, self.infer(function)),
        };
        let call = Call { name, span, ty };
        let (arguments, result) = self.assign_arguments(call, operands, whole);
        // A function that still waits for its first argument has not begun.
        let is_waiting = matches!(
            self.checked.names.arrangement(whole),
            Some([Slot::Omitted { .. }, ..])
        );
        self.is_expansive |= !is_raise && !is_waiting;
        for (value, ty) in arguments {
            self.argument(value, Expected::because(ty, Reason::Argument(call)));
        }
        result
    }

    fn pipe(&mut self, function: &'c Expr, argument: &'c Expr, whole: Span) -> Ty {
        deeper(|| self.application(Callee::of(function), vec![Operand::plain(argument)], whole))
    }

    /// Pairs each argument with the type of its parameter, and gives the type of the result.
    fn assign_arguments(
        &mut self,
        call: Call<'c>,
        operands: Vec<Operand<'c>>,
        whole: Span,
    ) -> (Vec<(&'c Expr, Ty)>, Ty) {
        let mut operands = VecDeque::from_iter(operands.into_iter().enumerate());
        let (mut assigned, mut omitted, mut ty) = (Vec::new(), Vec::new(), call.ty);
        let (mut slots, mut ignores_labels) = (Vec::new(), None);
        while let Some(&(_, next)) = operands.front() {
            let (label, parts) = match self.types.view(ty) {
                Shape::Built(Head::Arrow(label), parts) => {
                    (label.as_deref().cloned().unwrap_or(Label::None), parts)
                }
                shape => {
                    let parts = self.types.variables(2);
                    let arrow = self.types.build(arrow_head(next.label), &parts);
                    if !matches!(shape, Shape::Variable(_)) || self.types.unify(ty, arrow).is_err()
                    {
                        let wants_label = |(head, _): &(Head, Ty)| matches!(head, Head::Arrow(Some(it)) if !it.is_optional());
                        match *next.label == Label::None && !omitted.iter().any(wants_label) {
                            true => self.over_applied(call, assigned.len(), next.value),
                            false => self.mislabelled(call, next.label, next.value, assigned.len()),
                        }
                    }
                    (next.label.clone(), parts.into())
                }
            };
            let by_position = matches!(label, Label::Named(_))
                && *ignores_labels.get_or_insert_with(|| self.is_total(ty, &operands));
            let position = operands
                .iter()
                .position(|(_, it)| by_position || it.label.name() == label.name());
            let is_optional = label.is_optional();
            slots.push(
                match position.and_then(|position| operands.remove(position)) {
                    Some((index, operand)) if is_optional && operand.label.is_optional() => {
                        assigned.push((operand.value, self.option(parts[0])));
                        Slot::Given(index)
                    }
                    Some((index, operand)) => {
                        assigned.push((operand.value, parts[0]));
                        if is_optional {
                            Slot::Wrapped(index)
                        } else {
                            Slot::Given(index)
                        }
                    }
                    None if is_optional
                        && operands.iter().any(|(_, it)| *it.label == Label::None) =>
                    {
                        Slot::Defaulted
                    }
                    None => {
                        omitted.push((arrow_head(&label), parts[0]));
                        Slot::Omitted { is_optional }
                    }
                },
            );
            ty = parts[1];
        }
        if !slots.iter().copied().eq((0..slots.len()).map(Slot::Given)) {
            self.checked.names.arrangements.insert(whole, slots);
        }
        let add_parameter =
            |result, (head, parameter)| self.types.build(head, &[parameter, result]);
        (assigned, omitted.into_iter().rfold(ty, add_parameter))
    }

    /// The label of each parameter of a function, and whether it is known to have no more.
    pub(super) fn labels_of(&mut self, mut ty: Ty) -> (Vec<Label>, bool) {
        let mut labels = Vec::new();
        while let Shape::Built(Head::Arrow(label), parts) = self.types.view(ty) {
            labels.push(label.as_deref().cloned().unwrap_or(Label::None));
            ty = parts[1];
        }
        (labels, !matches!(self.types.view(ty), Shape::Variable(_)))
    }

    /// Whether unlabelled `operands` are just enough for `ty`, so that they may stand for labels.
    fn is_total(&mut self, ty: Ty, operands: &VecDeque<(usize, Operand)>) -> bool {
        let (labels, is_complete) = self.labels_of(ty);
        labels.iter().filter(|label| !label.is_optional()).count() == operands.len()
            && is_complete
            && operands
                .iter()
                .all(|(_, operand)| *operand.label == Label::None)
    }

    /// As [`Self::check`], and a function that is passed on loses its optional parameters.
    pub(super) fn argument(&mut self, value: &'c Expr, expected: Expected<'c>) {
        let wanted = self.types.parts_of(expected.ty, &Head::Arrow(None));
        let Some(wanted) = wanted.filter(|_| is_inferred(value)) else {
            return self.check(value, expected);
        };
        let mut found = self.infer(value);
        let (mut rest, mut count) = (found, 0);
        while let Shape::Built(Head::Arrow(Some(label)), parts) = self.types.view(rest)
            && label.is_optional()
        {
            (rest, count) = (parts[1], count + 1);
        }
        let has_no_labels = |this: &mut Self, ty| {
            let (labels, is_complete) = this.labels_of(ty);
            is_complete && labels.iter().all(|label| *label == Label::None)
        };
        let is_elided = count > 0
            && match self.types.view(rest) {
                Shape::Built(Head::Arrow(None), parts) => {
                    has_no_labels(self, parts[1]) || has_no_labels(self, wanted[1])
                }
                Shape::Variable(_) => has_no_labels(self, wanted[1]),
                _ => false,
            };
        if is_elided {
            self.checked.names.elisions.insert(value.span, count);
            found = rest;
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
