//! `case` and its patterns, which become the pattern values that `case-match` takes.

use base::deeper;
use funcons::{Span, Term};
use rustc_hash::FxHashSet;

use super::terms::{bound, funcon, given, id, sequential, with_variables};
use super::{Meaning, Translated, Translator, Want};
use crate::syntax::{Expr, Name, Pattern, PatternKind, Scope, Shape};

impl<'s> Translator<'s> {
    pub(super) fn case(
        &mut self,
        scrutinee: &Expr<'s>,
        branches: &[(Pattern<'s>, Scope<'s>)],
        want: Want,
        span: Span,
    ) -> Translated {
        let value = self.value(scrutinee)?;
        let mut alternatives = Vec::new();
        for (pattern, body) in branches {
            let mut binder = Binder::default();
            let term = binder.pattern(pattern);
            binder.names.reverse();
            let body = self.within(&binder.names, |this| this.scope(body, want, span))?;
            let names = Vec::from_iter(binder.names.iter().map(|(name, _)| name.text));
            let branch = funcon("case-match", [term, with_variables(&names, bound, body)]);
            alternatives.push(branch.at(pattern.span));
        }
        let heading = Span {
            end: scrutinee.span.end,
            ..span
        };
        alternatives.push(funcon("lama-no-match", [given()]).at(heading));
        Ok(funcon("give", [value, funcon("else", alternatives)]))
    }
}

/// Visits a pattern from the outside in and from right to left, so the first binding that it meets
/// of a name is the one that overrides the others.
#[derive(Default)]
struct Binder<'s> {
    names: Vec<(Name<'s>, Meaning)>,
    seen: FxHashSet<&'s str>,
}

impl<'s> Binder<'s> {
    fn pattern(&mut self, pattern: &Pattern<'s>) -> Term {
        let span = pattern.span;
        let term = deeper(|| match &*pattern.kind {
            PatternKind::Wildcard => Term::name("pattern-any"),
            PatternKind::Number(number) => Term::literal(number.clone()),
            PatternKind::String(text) => satisfying(funcon(
                "lama-is-text",
                [given(), Term::literal(text.as_str())],
            )),
            PatternKind::Shape(shape) => shape_test(*shape),
            PatternKind::Array(parts) => boxed(self.elements(parts)),
            PatternKind::Sexp(tag, parts) => {
                boxed(funcon("variant", [id(tag), self.elements(parts)]))
            }
            PatternKind::Named(text, inner) if self.seen.insert(text) => {
                self.names.push((Name { text, span }, Meaning::Variable));
                let bind = funcon("pattern-bind", [id(text)]);
                match *inner.kind {
                    PatternKind::Wildcard => bind,
                    _ => funcon("pattern-unite", [self.pattern(inner), bind]),
                }
            }
            PatternKind::Named(_, inner) => self.pattern(inner),
        });
        term.at(span)
    }

    /// Matches a vector of variables by their current values.
    fn elements(&mut self, parts: &[Pattern<'s>]) -> Term {
        let element = |part: &Pattern<'s>| match *part.kind {
            PatternKind::Wildcard => self.pattern(part),
            _ => computed(funcon(
                "match",
                [funcon("assigned", [given()]), self.pattern(part)],
            )),
        };
        let reversed = Vec::from_iter(parts.iter().rev().map(element));
        funcon("vector", reversed.into_iter().rev())
    }
}

fn computed(matcher: Term) -> Term {
    funcon("pattern", [funcon("closure", [matcher])])
}

fn satisfying(test: Term) -> Term {
    computed(sequential(
        vec![funcon("check-true", [test])],
        Term::map([]),
    ))
}

/// A structured pattern is stuck on an integer, so that is ruled out first.
fn boxed(structure: Term) -> Term {
    funcon("pattern-unite", [shape_test(Shape::Box), structure])
}

fn shape_test(shape: Shape) -> Term {
    let of_type = |name| funcon("pattern-type", [Term::name(name)]);
    match shape {
        Shape::Val => of_type("integers"),
        Shape::Box => of_type("datatype-values"),
        _ => satisfying(funcon(
            "is-equal",
            [funcon("lama-shape", [given()]), id(shape.word())],
        )),
    }
}
