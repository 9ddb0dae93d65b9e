//! What a match does when it has no case for its value.

use base::deeper;
use funcons::Term;
use ocaml_light::syntax::Tree;
use ocaml_light::syntax::{Case, Constant, Pattern, PatternKind, Span};

use super::definitions::unannotated;
use super::{Activity, Translator};
use crate::terms::{else_, funcon, give, given, ill_typed_call, match_, throw, tuple};

impl Translator<'_> {
    /// Raises `Match_failure`, keeping any `unmatched` value for the report if nothing handles it.
    pub(super) fn match_failure(&mut self, span: Span, unmatched: Option<Term>) -> Term {
        self.note(Activity::Acts);
        // The library's matches cover every value of the right type.
        if self.library.is_some() {
            return ill_typed_call();
        }
        let exception = self.located_exception("ocaml-light-match-failure", span);
        throw(match unmatched {
            Some(value) => funcon("ocaml-light-unmatched", [value, exception]),
            None => exception,
        })
    }

    /// `else(match(value, pattern), …)`, where `pattern` is the term for `written`.
    pub(super) fn match_or_raise(
        &mut self,
        value: Term,
        (written, pattern): (&Pattern, Term),
        span: Span,
    ) -> Term {
        let unmatched = unmatched_by(written).filter(|_| self.library.is_none());
        match unmatched {
            Some(_) => give(
                value,
                else_(
                    [match_(given(), pattern)],
                    self.match_failure(span, unmatched),
                ),
            ),
            None => else_([match_(value, pattern)], self.match_failure(span, None)),
        }
    }
}

/// The given value, unless one of the cases is sure to take it.
pub(super) fn unmatched_by_cases(cases: &[Case]) -> Option<Term> {
    let last = cases.last()?;
    let can_miss = last.guard.is_some() || is_refutable(&last.pattern);
    can_miss.then(|| subject(cases.iter().map(|case| &case.pattern)))
}

/// The given value, unless the pattern is sure to match it.
pub(super) fn unmatched_by(pattern: &Pattern) -> Option<Term> {
    is_refutable(pattern).then(|| subject([pattern]))
}

/// A tuple is put together afresh, so that a match that succeeds need not build it.
fn subject<'p>(patterns: impl IntoIterator<Item = &'p Pattern>) -> Term {
    fn is_tuple(pattern: &Pattern) -> bool {
        match &unannotated(pattern).kind {
            PatternKind::Or(alternatives) => deeper(|| alternatives.iter().any(is_tuple)),
            kind => matches!(kind, PatternKind::Tuple(_)),
        }
    }
    match patterns.into_iter().any(is_tuple) {
        true => tuple([funcon("tuple-elements", [given()])]),
        false => given(),
    }
}

/// Whether a pattern tests anything. One that does may still match every value of its type.
fn is_refutable(pattern: &Pattern) -> bool {
    use PatternKind::{Alias, Annotated, Any, Lazy, Open, Record, Tuple, Var};
    !pattern.subtrees().all(|part| match &part.kind {
        Any | Var(_) | Alias(..) | Annotated(..) | Open(..) => true,
        Tuple(_) | Record { .. } | Lazy(_) => true,
        kind => matches!(kind, PatternKind::Constant(Constant::Unit)),
    })
}
