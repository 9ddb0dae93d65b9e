//! `match`: cases, and the expressions that are made of them.
//!
//! A `match` with `exception` cases first turns what its subject does into a value,
//! `variant("value", V)` or `variant("exception", X)`, and matches that. So every case is outside
//! the handler, and in tail position.

use base::deeper;
use funcons::Term;
use ocaml_light::syntax::case_variables;
use ocaml_light::syntax::{Case, Expr, ExprKind, Pattern, PatternKind, Span};

use super::match_failures::unmatched_by_cases;
use super::patterns::pattern_else;
use super::{Result, Translator};
use crate::erasure::form;
use crate::library::spelling;
use crate::terms::{
    bound, case_match, else_, fail, funcon, give, given, handle_thrown, if_true_else, match_, null,
    pattern_bind, pattern_closure, reraise, scope, tuple, variant,
};

pub(crate) const RAISED: &str = "exception";
pub(crate) const RETURNED: &str = "value";

impl Translator<'_> {
    /// `match E with PM`
    pub(super) fn match_with(&mut self, subject: &Expr, cases: &[Case], span: Span) -> Result {
        if cases.iter().any(|case| catches(&case.pattern)) {
            let subject = outcome(self.evaluate(subject)?);
            let mut cases = self.match_cases(cases, Self::outcome_pattern)?;
            cases.push(raise_again());
            let returned = funcon("variant-value", [given()]);
            return Ok(give(
                subject,
                else_(cases, self.match_failure(span, Some(returned))),
            ));
        }
        let subject = self.evaluate_subject(subject)?;
        Ok(give(subject, self.cases_or_raise(cases, span)?))
    }

    pub(super) fn cases_or_raise(&mut self, cases: &[Case], span: Span) -> Result {
        let terms = self.match_cases(cases, Self::evaluate_pattern)?;
        Ok(else_(
            terms,
            self.match_failure(span, unmatched_by_cases(cases)),
        ))
    }

    /// OCaml computes the components of a tuple that it is about to match from left to right.
    pub(super) fn evaluate_subject(&mut self, subject: &Expr) -> Result {
        let mut bare = subject;
        while let ExprKind::Annotated(inner, _) | ExprKind::Coerce(inner, _) = form(bare) {
            bare = inner;
        }
        let ExprKind::Tuple(components) = form(bare) else {
            return self.evaluate(subject);
        };
        let components = components.iter().map(|component| self.evaluate(component));
        let term = tuple(components.collect::<Result<Vec<_>>>()?);
        Ok(self.locate(term, subject.span))
    }

    /// `try E with PM`
    pub(super) fn try_with(&mut self, body: &Expr, cases: &[Case]) -> Result {
        let body = self.evaluate(body)?;
        let cases = self.match_cases(cases, Self::evaluate_pattern)?;
        Ok(handle_thrown(body, else_(cases, reraise(given()))))
    }

    /// `match[[ PM ]]`
    fn match_cases(
        &mut self,
        cases: &[Case],
        evaluate_pattern: fn(&mut Self, &Pattern) -> Result,
    ) -> Result<Vec<Term>> {
        let translate = |case: &Case| {
            let pattern = evaluate_pattern(self, &case.pattern)?;
            let guard = case.guard.as_ref();
            let body = self.under(guard, |this| this.evaluate(&case.body))?;
            Ok(self.locate(case_match(pattern, body), case.pattern.span))
        };
        cases.iter().map(translate).collect()
    }

    /// The `body` of a case, behind its guard.
    fn under(&mut self, guard: Option<&Expr>, body: impl FnOnce(&mut Self) -> Result) -> Result {
        let Some(guard) = guard else {
            return body(self);
        };
        let term = if_true_else(self.evaluate(guard)?, body(self)?, fail());
        Ok(self.locate(term, guard.span))
    }

    /// The pattern of a case, to be matched to an [`outcome`].
    fn outcome_pattern(&mut self, pattern: &Pattern) -> Result {
        deeper(|| match &pattern.kind {
            _ if !catches(pattern) => Ok(variant(RETURNED, self.evaluate_pattern(pattern)?)),
            PatternKind::Or(alternatives) => {
                let terms = alternatives
                    .iter()
                    .map(|pattern| self.outcome_pattern(pattern));
                Ok(pattern_else(terms.collect::<Result<_>>()?))
            }
            PatternKind::Annotated(inner, _) | PatternKind::Open(_, inner) => {
                self.outcome_pattern(inner)
            }
            _ => self.evaluate_pattern(pattern),
        })
    }

    /// `P` or `P when E` as a pattern that stands alone.
    pub(crate) fn evaluate_guarded_pattern(
        &mut self,
        pattern: &Pattern,
        guard: Option<&Expr>,
    ) -> Result {
        let term = match catches(pattern) {
            true => self.outcome_pattern(pattern)?,
            false => self.evaluate_pattern(pattern)?,
        };
        if guard.is_none() {
            return Ok(term);
        }
        let bindings = self.under(guard, |_| Ok(given()))?;
        Ok(pattern_closure(give(
            match_(given(), term),
            scope(given(), bindings),
        )))
    }

    /// Computes `success` of the pattern's variables if `subject` matches, and else `null`.
    pub(crate) fn test(
        &mut self,
        subject: Term,
        pattern: &Pattern,
        guard: Option<&Expr>,
        success: impl FnOnce(Vec<String>) -> Term,
    ) -> Result {
        let variables = case_variables(pattern).map_err(|error| self.source.reject(error))?;
        let success = success(variables.iter().map(|name| spelling(&name.text)).collect());
        let body = self.under(guard, |_| Ok(success))?;
        let term = if catches(pattern) {
            let cases = [
                case_match(self.outcome_pattern(pattern)?, body),
                raise_again(),
            ];
            give(outcome(subject), else_(cases, null()))
        } else {
            let case = case_match(self.evaluate_pattern(pattern)?, body);
            give(subject, else_([case], null()))
        };
        Ok(self.locate(term, pattern.span))
    }
}

/// Whether some alternative of a case's pattern is `exception P`.
pub(crate) fn catches(pattern: &Pattern) -> bool {
    deeper(|| match &pattern.kind {
        PatternKind::Exception(_) => true,
        PatternKind::Or(alternatives) => alternatives.iter().any(catches),
        PatternKind::Annotated(inner, _) | PatternKind::Open(_, inner) => catches(inner),
        _ => false,
    })
}

fn outcome(subject: Term) -> Term {
    handle_thrown(variant(RETURNED, subject), variant(RAISED, given()))
}

/// The case for an exception that no other case wants.
fn raise_again() -> Term {
    case_match(
        variant(RAISED, pattern_bind("raised")),
        reraise(bound("raised")),
    )
}
