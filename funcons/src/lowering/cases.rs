//! Turns `match`, `case-match` and `else` over known patterns into matches that bind variables.

use super::{Binding, Declaration, Lowered, Lowering, Phrase, Scope};
use crate::ir::{Count, Expr, Match, Pattern, Reason, Site, Statement};
use crate::registry::Builtin;

/// An alternative is lowered twice where it guards a binding, so it must be this small.
const SMALL_ALTERNATIVE: usize = 24;

impl Lowering<'_> {
    /// `match(value, pattern)`, or `else(match(value, pattern), escape)`
    /// where `escape` never returns.
    pub(super) fn known_binding(
        &mut self,
        value: &Phrase,
        pattern: &Phrase,
        loosely: bool,
        escape: Option<&Phrase>,
        scope: &Scope,
        site: Site,
    ) -> Option<Declaration> {
        let mut known = self.known_pattern(pattern, loosely, scope)?;
        if escape.is_none() {
            self.postpone_allocations(&mut known);
        }
        let subject = match escape {
            None => self.value(value, scope, site),
            Some(escape) => {
                let mut value = self.one_expr(value, scope, site);
                if !value.is_total() {
                    let escape = self.expr(escape, scope);
                    value = self.or_else(value, escape);
                }
                self.bind(value)
            }
        };
        if let Some(name) = known.sole_name() {
            return Some(Declaration::of(vec![(name, Binding::Value(subject))]));
        }
        let (mut matching, bound) = self.known_match(subject, known, scope, site);
        if let Some(escape) = escape {
            matching.otherwise = self.expr(escape, scope);
        }
        self.append(Statement::Destructure(Box::new(matching)));
        Some(self.matched(bound, scope))
    }

    /// `case-match(pattern, body)`.
    pub(super) fn known_case(
        &mut self,
        pattern: &Phrase,
        body: &Phrase,
        loosely: bool,
        scope: &Scope,
        site: Site,
    ) -> Option<Expr> {
        let mut known = self.known_pattern(pattern, loosely, scope)?;
        self.postpone_allocations(&mut known);
        let subject = self.given(scope, site);
        let (mut matching, bound) = self.known_match(subject, known, scope, site);
        matching.cases[0].body = self.block(|lowering| {
            let declaration = lowering.matched(bound, scope);
            let inner = lowering.extend(scope, &declaration, site);
            lowering.one_expr(
                body,
                &inner,
                Site {
                    name: "scope".into(),
                    ..site
                },
            )
        });
        Some(Expr::Match(Box::new(matching)))
    }

    /// `else(alternatives…)`, with each run of cases over the same value as one match.
    pub(super) fn alternatives(
        &mut self,
        alternatives: &[Phrase],
        scope: &Scope,
        site: Site,
    ) -> Lowered {
        if let Some(declaration) = self.binding_or_escape(alternatives, scope) {
            return declaration.into();
        }
        let mut merged: Vec<Expr> = Vec::new();
        for alternative in alternatives {
            match (merged.last_mut(), self.expr(alternative, scope)) {
                (Some(Expr::Match(earlier)), Expr::Match(later))
                    if is_open(earlier) && same_atom(&earlier.subject, &later.subject) =>
                {
                    add_cases(earlier, *later);
                }
                (_, expr) => merged.push(expr),
            }
        }
        let last = merged.pop().unwrap_or(Expr::fail(site));
        let chain = merged
            .into_iter()
            .rfold(last, |rest, alternative| match alternative {
                Expr::Match(mut matching) if is_open(&matching) => {
                    matching.otherwise = rest;
                    Expr::Match(matching)
                }
                other => self.or_else(self.expect(Count::One, other, site), rest),
            });
        chain.into()
    }

    fn binding_or_escape(&mut self, alternatives: &[Phrase], scope: &Scope) -> Option<Declaration> {
        let [binding, escape] = alternatives else {
            return None;
        };
        let [value, pattern] = self.parts_of(Builtin::Match, binding)?;
        self.arguments_of(Builtin::Abrupt, escape)
            .filter(|_| escape.to_term().subterms().nth(SMALL_ALTERNATIVE).is_none())?;
        self.known_binding(
            &value,
            &pattern,
            false,
            Some(escape),
            scope,
            self.site(binding),
        )
    }

    pub(crate) fn or_else(&mut self, body: Expr, alternative: Expr) -> Expr {
        Expr::catch(
            body,
            Reason::Failed,
            self.variables.fresh(true),
            alternative,
        )
    }
}

/// Whether the match fails only by running out of cases, so that more can follow.
fn is_open(matching: &Match) -> bool {
    matching.subject.is_atom() && matches!(matching.otherwise, Expr::Raise(Reason::Failed, ..))
}

fn same_atom(a: &Expr, b: &Expr) -> bool {
    match (a, b) {
        (Expr::Variable(a), Expr::Variable(b)) => a == b,
        (Expr::Constant(a), Expr::Constant(b)) => a.is_identical(b),
        _ => false,
    }
}

fn add_cases(earlier: &mut Match, later: Match) {
    let offset = earlier.computations.len();
    for mut case in later.cases {
        case.pattern.for_each_mut(&mut |pattern| {
            if let Pattern::Guard { computation, .. } | Pattern::View { computation, .. } = pattern
            {
                *computation += offset;
            }
        });
        earlier.cases.push(case);
    }
    earlier.computations.extend(later.computations);
    earlier.otherwise = later.otherwise;
}

#[cfg(test)]
mod tests {
    use crate::driver::testing::optimised;
    use crate::library::testing::check;

    #[test]
    fn consecutive_cases_are_one_match() {
        assert_eq!(
            optimised("give(read, else(case-match(1, 10), case-match(2, 20), 30))"),
            "match/1 read() { 1 => 10, 2 => 20, else => 30 }"
        );
    }

    #[test]
    fn a_binding_that_throws_on_failure_binds_variables() {
        let binding = |value: &str| {
            format!(
                r#"scope(else(match({value}, tuple(pattern-bind "x", 2)), throw 0), bound "x")"#
            )
        };
        assert!(!optimised(&binding("read")).contains("%bound"));
        check(&[
            (&binding("tuple(1, 2)"), "1"),
            (&binding("tuple(1, 3)"), "abrupt thrown(0)"),
            (&binding("fail"), "abrupt thrown(0)"),
        ]);
    }
}
