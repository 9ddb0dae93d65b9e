//! The order of evaluation.
//!
//! Funcons evaluate their arguments from left to right, and OCaml mostly the other way. Each
//! operand is translated along with what it may do, so that `right-to-left` appears only where a
//! program could tell the difference.

use funcons::Term;
use ocaml_light::syntax::Expr;

use super::{Activity, Result, Translator};
use crate::terms::funcon;

pub(super) struct Operand {
    pub(super) term: Term,
    pub(super) activity: Activity,
}

impl Operand {
    pub(super) fn map(self, build: impl FnOnce(Term) -> Term) -> Self {
        Self {
            term: build(self.term),
            ..self
        }
    }
}

/// Arguments for a funcon that act as if evaluated from the last to the first.
pub(super) fn right_to_left(operands: impl Into<Vec<Operand>>) -> Vec<Term> {
    let operands = operands.into();
    let at_least = |least| {
        operands
            .iter()
            .filter(|operand| operand.activity >= least)
            .count()
    };
    let is_observable = at_least(Activity::Acts) >= 1 && at_least(Activity::Reads) >= 2;
    let terms = operands.into_iter().map(|operand| operand.term);
    match is_observable {
        true => vec![funcon("right-to-left", terms)],
        false => terms.collect(),
    }
}

impl Translator<'_> {
    pub(super) fn note(&mut self, activity: Activity) {
        self.activity = self.activity.max(activity);
    }

    /// What `translate` gives, and what that may do.
    pub(super) fn observing<T>(
        &mut self,
        translate: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<(T, Activity)> {
        let outer = std::mem::replace(&mut self.activity, Activity::Inert);
        let translated = translate(self)?;
        let activity = self.activity;
        self.note(outer);
        Ok((translated, activity))
    }

    pub(super) fn observed(
        &mut self,
        translate: impl FnOnce(&mut Self) -> Result,
    ) -> Result<Operand> {
        let (term, activity) = self.observing(translate)?;
        Ok(Operand { term, activity })
    }

    pub(super) fn operand(&mut self, expr: &Expr) -> Result<Operand> {
        self.observed(|this| this.evaluate(expr))
    }

    /// `evaluate-comma-sequence` and `evaluate-semic-sequence`, in OCaml's order.
    pub(super) fn evaluate_sequence<'e>(
        &mut self,
        exprs: impl IntoIterator<Item = &'e Expr>,
    ) -> Result<Vec<Term>> {
        let operands = exprs.into_iter().map(|expr| self.operand(expr));
        Ok(right_to_left(operands.collect::<Result<Vec<_>>>()?))
    }

    /// Translates the body of a function or `lazy`, which does nothing where it stands.
    pub(super) fn delayed(&mut self, translate: impl FnOnce(&mut Self) -> Result) -> Result {
        let outer = self.activity;
        self.delays += 1;
        let term = translate(self);
        self.delays -= 1;
        self.activity = outer;
        term
    }
}
