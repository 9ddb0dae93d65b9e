//! The cases of a match: all their patterns first, then their guards and bodies.

use std::mem::take;

use super::bindings::has_constructor;
use super::causes::Advice;
use super::checker::Checker;
use super::expectation::{Expected, Reason};
use super::mismatch::Culprit;
use super::patterns::{Bound, MatchedTag, Matcher};
use crate::Span;
use crate::finding::FindingKind;
use crate::matching::{Arm, Match, PatId};
use crate::traversal::Tree;
use crate::tree::{Case, Expr, ExprKind, Pattern, PatternKind};
use crate::types::{Shape, Ty, predefined};

/// What the analysis needs of one case.
#[derive(Clone, Copy)]
pub(super) struct Clause<'c> {
    pub(super) pattern: &'c Pattern,
    pub(super) is_guarded: bool,
    is_refutation: bool,
}

impl<'c> Clause<'c> {
    pub(super) fn plain(pattern: &'c Pattern) -> Self {
        Self {
            pattern,
            is_guarded: false,
            is_refutation: false,
        }
    }

    fn arm(self, pattern: PatId) -> Arm {
        Arm {
            pattern,
            guarded: self.is_guarded,
            may_be_unused: false,
            is_refutation: self.is_refutation,
        }
    }
}

/// What the cases of a match have in common.
#[derive(Clone, Copy)]
pub(super) struct Clauses<'c> {
    /// The scheme of the value that is matched.
    subject: Expected<'c>,
    span: Span,
    must_be_exhaustive: bool,
}

impl<'c> Clauses<'c> {
    pub(super) fn new(subject: Ty, reason: Reason<'c>, span: Span) -> Self {
        Self {
            subject: Expected::because(subject, reason),
            span,
            must_be_exhaustive: true,
        }
    }

    pub(super) fn partial(mut self) -> Self {
        self.must_be_exhaustive = false;
        self
    }
}

/// A match that waits for its types to be complete.
pub(super) struct Pending {
    analysed: Match,
    has_tags: bool,
    advice: Vec<Advice>,
}

impl<'c> Checker<'c> {
    pub(super) fn cases(
        &mut self,
        cases: &'c [Case],
        clauses: Clauses<'c>,
        expected: Expected<'c>,
    ) {
        // The level shows only in which abbreviations survive, and this is OCaml's.
        match cases.iter().any(|case| has_constructor(&case.pattern)) {
            true => self.above(|this| this.check_cases(cases, clauses, expected)),
            false => self.check_cases(cases, clauses, expected),
        }
    }

    fn check_cases(&mut self, cases: &'c [Case], clauses: Clauses<'c>, expected: Expected<'c>) {
        let written = Vec::from_iter(cases.iter().map(|case| Clause {
            pattern: &case.pattern,
            is_guarded: case.guard.is_some(),
            is_refutation: matches!(case.body.kind, ExprKind::Unreachable),
        }));
        let all_variables = self.patterns(&written, clauses);
        for (case, variables) in cases.iter().zip(all_variables) {
            self.locally(|this| {
                this.bind(&variables);
                (case.guard.iter()).for_each(|guard| this.condition(guard, "a guard"));
                let outer = this.suspicions.enter_case(case);
                this.check(&case.body, expected);
                this.suspicions.leave_case(outer);
            });
        }
    }

    /// A pattern and guard that stand alone, for a value that has the scheme `subject`.
    pub(super) fn lone_case(
        &mut self,
        pattern: &'c Pattern,
        guard: Option<&'c Expr>,
        subject: Option<Ty>,
    ) {
        let subject = subject.unwrap_or_else(|| self.types.anything());
        let clauses = Clauses::new(subject, Reason::None, pattern.span).partial();
        let variables = self.patterns(&[Clause::plain(pattern)], clauses).concat();
        self.above(|this| {
            this.locally(|this| {
                this.bind(&variables);
                guard
                    .into_iter()
                    .for_each(|guard| this.condition(guard, "a guard"));
            });
        });
    }

    /// Checks the patterns of a match, and gives the variables of each.
    pub(super) fn patterns(
        &mut self,
        written: &[Clause<'c>],
        clauses: Clauses<'c>,
    ) -> Vec<Vec<Bound<'c>>> {
        let variables = self.above(|this| this.patterns_above(written, clauses));
        for variable in variables.iter().flatten() {
            self.types.generalise(variable.ty);
        }
        variables
    }

    fn patterns_above(
        &mut self,
        written: &[Clause<'c>],
        clauses: Clauses<'c>,
    ) -> Vec<Vec<Bound<'c>>> {
        let mut subject = self.types.instantiate(clauses.subject.ty);
        // As in OCaml, constructors do not lend the subject's type the names of their own types.
        if written.iter().any(|clause| has_constructor(clause.pattern)) {
            subject = self.types.duplicate(subject, false);
        }
        // The tags that earlier matches allow must not decide which types this one closes.
        let ty = match has_tags(written) && self.has_possible_tags(subject) {
            true => self.types.duplicate(subject, true),
            false => subject,
        };
        let expected = Expected {
            ty,
            ..clauses.subject
        };
        // Each case has its own instance of a polymorphic subject, but undeclared names need one.
        let scheme = clauses.subject.ty;
        let is_polymorphic = written.len() > 1
            && ty == subject
            && !self.options.is_lenient
            && (self.types.flexible_parts(&[scheme]).iter()).any(|&it| self.types.is_generic(it));
        let (mut matcher, mut instances) = (Matcher::new(self), Vec::new());
        let (mut values, mut exceptions, mut variables) = (Vec::new(), Vec::new(), Vec::new());
        for (index, &clause) in written.iter().enumerate() {
            let reported = self.checked.findings.len();
            let mut expected = expected;
            if is_polymorphic {
                let instance = self.types.instantiate(scheme);
                expected.ty = self.types.duplicate(instance, false);
                instances.push((expected.ty, clause.pattern));
            }
            let outcomes = self.case_pattern(&mut matcher, clause.pattern, expected);
            if index > 0 && self.checked.findings.len() > reported {
                self.suspect_nested_match(clauses.span);
            }
            values.extend(outcomes.value.map(|pattern| clause.arm(pattern)));
            exceptions.extend(outcomes.exception.map(|pattern| clause.arm(pattern)));
            variables.push(take(&mut matcher.variables));
        }
        for (instance, pattern) in instances {
            self.expect(instance, expected, Culprit::Pattern(pattern));
        }
        let advice = self.advice_on_unused(written, &variables, clauses.span);
        let advice = Vec::from_iter(advice.into_iter().chain(self.advice_on_missing(written)));
        let mut all = vec![Match {
            pats: take(&mut matcher.pats),
            arms: values,
            ty,
            span: clauses.span,
            inside: self.inside.clone(),
            must_be_exhaustive: clauses.must_be_exhaustive,
        }];
        if !exceptions.is_empty() {
            self.is_expansive = true;
            all.push(Match {
                pats: take(&mut matcher.exception_pats),
                arms: exceptions,
                ty: self.basic(predefined::EXN),
                span: clauses.span,
                inside: self.inside.clone(),
                must_be_exhaustive: false,
            });
        }
        self.settle(&matcher, all, advice);
        self.matched_tags.append(&mut matcher.tags);
        if let Some(first) = written.first() {
            let expected = Expected {
                ty: subject,
                ..expected
            };
            self.types.keeps_names = true;
            self.expect(ty, expected, Culprit::Pattern(first.pattern));
            self.types.keeps_names = false;
        }
        variables
    }

    fn has_possible_tags(&mut self, ty: Ty) -> bool {
        let parts = self.types.flexible_parts(&[ty]);
        parts.into_iter().any(|part| match self.types.shape(part) {
            Shape::Variant(row) => row.tags.values().any(|tag| !tag.is_present),
            _ => false,
        })
    }

    /// Ends a match of one pattern, which is reported at `span`.
    pub(super) fn lone_pattern(
        &mut self,
        mut matcher: Matcher,
        pattern: PatId,
        span: Span,
        may_be_unused: bool,
    ) {
        let analysed = Match {
            ty: matcher.pats[pattern].ty,
            pats: take(&mut matcher.pats),
            arms: vec![Arm {
                pattern,
                guarded: false,
                may_be_unused,
                is_refutation: false,
            }],
            span,
            inside: self.inside.clone(),
            must_be_exhaustive: true,
        };
        self.settle(&matcher, vec![analysed], Vec::new());
    }

    /// Decides what the tags of some patterns mean for their types, and queues their analysis.
    fn settle(&mut self, matcher: &Matcher, all: Vec<Match>, advice: Vec<Advice>) {
        for analysed in all {
            let has_tags = analysed.pats.has_tags();
            if self.types.is_spent() || (analysed.is_trivial() && !has_tags) {
                continue;
            }
            let too_complex = has_tags.then(|| analysed.close_tags(self.types));
            if let Some(finding) = too_complex.flatten() {
                self.report(finding);
            } else if self.errors == matcher.earlier_errors {
                let advice = advice.clone();
                self.matches.push(Pending {
                    analysed,
                    has_tags,
                    advice,
                });
            }
        }
        // An open type is known to have the tags that are matched. A closed one only allows them.
        for MatchedTag { name, ty, .. } in &matcher.tags {
            self.types.edit_row(*ty, |row| {
                if let Some(tag) = row.tags.get_mut(name) {
                    tag.is_present |= !row.is_closed;
                    tag.is_matched = false;
                }
            });
        }
    }

    /// Reports a case for a tag that later uses have taken out of its type, and fixed that.
    pub(super) fn check_matched_tags(&mut self) {
        for MatchedTag { name, ty, span } in take(&mut self.matched_tags) {
            if matches!(self.types.view(ty), Shape::Variant(row) if row.is_exact() && !row.tags.contains_key(&name))
            {
                let ty = self.show(ty);
                self.error(
                    span,
                    format!("this pattern is for the tag {name}, but the value has type `{ty}`"),
                );
            }
        }
    }

    /// Analyses the matches from `first` on. OCaml does not wait to learn that a type is empty.
    pub(super) fn analyse_early(&mut self, first: usize) {
        for pending in self.matches.split_off(first) {
            match pending.has_tags {
                true => self.matches.push(pending),
                false => self.analyse(&pending),
            }
        }
    }

    /// Analyses the matches of the item, whose types are complete.
    pub(super) fn analyse_matches(&mut self) {
        for pending in take(&mut self.matches) {
            self.analyse(&pending);
        }
    }

    fn analyse(&mut self, pending: &Pending) {
        if self.types.is_spent() {
            return;
        }
        for mut finding in pending.analysed.findings(self.types) {
            // The alternatives of `#t` are not the program's to remove.
            if finding.kind == FindingKind::UnusedAlternative
                && self.checked.names.tags.contains_key(&finding.span)
            {
                continue;
            }
            self.errors += usize::from(finding.kind.is_about_types());
            (pending.advice.iter()).for_each(|advice| advice.explain(&mut finding));
            self.report(finding);
        }
    }
}

fn has_tags(written: &[Clause]) -> bool {
    let mut parts = written.iter().flat_map(|clause| clause.pattern.subtrees());
    parts.any(|part| matches!(part.kind, PatternKind::Variant(..) | PatternKind::Tags(_)))
}
