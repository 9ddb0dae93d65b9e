//! Labelled and optional arguments, which OCaml Light lacks.
//!
//! A function takes its arguments in the order of its type, and an optional one as an option. The
//! type checker says which parameter each argument is for, so no label reaches the term.

use base::deeper;
use funcons::Term;
use ocaml_light::syntax::{Expr, Label, Span};
use ocaml_light::typing::Slot;

use super::functions::{argument_id, taking};
use super::order::Operand;
use super::{Activity, Result, Translator};
use crate::terms::{
    apply, bound, constant_variant, funcon, function_closure, given, maplet, scope, variant,
};

/// An identifier that no source can write.
const FUNCTION: &str = "the function";

/// What a parameter is given.
#[derive(Clone, Copy)]
pub(super) enum Actual<'e> {
    Plain(&'e Expr),
    /// `?x:e`
    Option(&'e Expr),
    /// `~x:e`, for an optional parameter.
    Wrapped(&'e Expr),
    Defaulted,
    Omitted {
        is_optional: bool,
    },
}

impl<'e> Actual<'e> {
    pub(super) fn of(label: &Label, value: &'e Expr) -> Self {
        match label.is_optional() {
            true => Self::Option(value),
            false => Self::Plain(value),
        }
    }

    pub(super) fn written(self) -> Option<&'e Expr> {
        match self {
            Self::Plain(expr) | Self::Option(expr) | Self::Wrapped(expr) => Some(expr),
            Self::Defaulted | Self::Omitted { .. } => None,
        }
    }

    pub(super) fn is_omitted(&self) -> bool {
        matches!(self, Self::Omitted { .. })
    }

    fn is_optional(&self) -> bool {
        !matches!(self, Self::Plain(_) | Self::Omitted { is_optional: false })
    }
}

impl Translator<'_> {
    /// The arguments of the application at `span`, in the order of the parameters.
    pub(super) fn arrange<'e>(&self, written: Vec<Actual<'e>>, span: Span) -> Vec<Actual<'e>> {
        let Some(slots) = self.names.arrangement(span) else {
            return written;
        };
        let actual = |slot: &Slot| match *slot {
            Slot::Given(index) => written.get(index).copied(),
            Slot::Wrapped(index) => written.get(index)?.written().map(Actual::Wrapped),
            Slot::Omitted { is_optional, .. } => Some(Actual::Omitted { is_optional }),
            _ => Some(Actual::Defaulted),
        };
        slots.iter().filter_map(actual).collect()
    }

    pub(super) fn actual(&mut self, actual: Actual) -> Result<Operand> {
        self.observed(|this| match actual {
            Actual::Plain(expr) | Actual::Option(expr) => this.evaluate(expr),
            Actual::Wrapped(expr) => Ok(variant("Some", this.evaluate(expr)?)),
            Actual::Defaulted | Actual::Omitted { .. } => Ok(constant_variant("None")),
        })
    }

    /// The function of the parameters that `actuals` omit, of which the first is at `gap`.
    ///
    /// OCaml applies `function` to what comes before the gap, unless all that is optional, and then
    /// computes the other arguments from left to right.
    pub(super) fn partial_call(
        &mut self,
        function: Operand,
        actuals: &[Actual],
        gap: usize,
        span: Span,
    ) -> Result {
        self.note(Activity::Acts);
        let (before, mut waiting) = (&actuals[..gap], Vec::new());
        let function = if before.iter().all(Actual::is_optional) {
            for &actual in before {
                waiting.push(self.delayed(|this| Ok(this.actual(actual)?.term))?);
            }
            function.term
        } else {
            self.call(function, None, before, span)?
        };
        let mut definitions = vec![maplet(FUNCTION, function)];
        for (position, &actual) in actuals.iter().enumerate().skip(gap) {
            if !actual.is_omitted() {
                definitions.push(maplet(&argument_id(position), self.actual(actual)?.term));
            }
        }
        let body = awaiting(actuals, gap, waiting);
        Ok(definitions
            .into_iter()
            .rfold(body, |body, definition| scope(definition, body)))
    }

    /// `function` without its first `count` parameters, which are optional.
    pub(super) fn without_optional(function: Term, count: usize) -> Term {
        let defaults = std::iter::repeat_n(constant_variant("None"), count);
        let call = defaults.chain([given()]).fold(bound(FUNCTION), apply);
        scope(maplet(FUNCTION, function), function_closure(call))
    }
}

/// The function of the omitted argument at `gap`. The optional ones before it are still `waiting`.
fn awaiting(actuals: &[Actual], gap: usize, mut waiting: Vec<Term>) -> Term {
    let next = (gap + 1..actuals.len()).find(|&position| actuals[position].is_omitted());
    let known = gap..next.unwrap_or(actuals.len());
    waiting.extend(known.clone().map(|position| bound(&argument_id(position))));
    let step =
        |function, argument| funcon("apply", [funcon("right-to-left", [function, argument])]);
    let call = |arguments: Vec<Term>| arguments.into_iter().fold(bound(FUNCTION), step);
    let body = deeper(|| match next {
        None => call(waiting),
        Some(next) if actuals[known].iter().all(Actual::is_optional) => {
            awaiting(actuals, next, waiting)
        }
        Some(next) => scope(
            maplet(FUNCTION, call(waiting)),
            awaiting(actuals, next, Vec::new()),
        ),
    });
    taking(gap, body)
}
