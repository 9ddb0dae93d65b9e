//! The expressions of a rule that are matched, and so bind its meta-variables.

use std::ops::RangeInclusive;
use std::rc::Rc;
use std::slice::from_ref;

use base::deeper;
use funcons::Symbol;

use super::Compiler;
use crate::ast::{Expr, ExprKind, Formula, Multiplicity};
use crate::rules::sorts::Sort;
use crate::rules::{Pattern, Patterns, Template};
use crate::signature::{is_computation_type, split_sequence_type};
use crate::terms::Forms;

impl Compiler<'_> {
    /// As [`Self::patterns`], for an entity or the result of a premise, which `_` matches whole.
    pub(super) fn result(&mut self, exprs: &[Expr]) -> Patterns {
        match exprs {
            [only] if matches!(only.kind(), ExprKind::Variable(None, Multiplicity::One)) => {
                Patterns::new(vec![(Pattern::Any, Multiplicity::Any.range())])
            }
            _ => self.patterns(exprs),
        }
    }

    pub(super) fn patterns(&mut self, exprs: &[Expr]) -> Patterns {
        let exprs = spliced(exprs).into_iter();
        Patterns::new(exprs.map(|expr| deeper(|| self.pattern(expr))).collect())
    }

    /// With the number of terms that it can take.
    fn pattern(&mut self, expr: &Expr) -> (Pattern, RangeInclusive<usize>) {
        let pattern = match expr.kind() {
            ExprKind::Variable(None, _) => Pattern::Any,
            ExprKind::Variable(Some(name), multiplicity) => match self.variable(*name) {
                Some(known) => Pattern::Same(known),
                None => Pattern::Bind(self.bind(*name, *multiplicity == Multiplicity::One)),
            },
            ExprKind::Typed(inner, sort) => {
                let sort = self.annotation(inner, sort);
                let (pattern, lengths) = self.pattern(inner);
                let lengths = match pattern {
                    Pattern::Any => multiplicity(expr).range(),
                    _ => lengths,
                };
                return match sort {
                    Some(sort) => (Pattern::Typed(Box::new(pattern), sort), lengths),
                    None => (pattern, lengths),
                };
            }
            ExprKind::Sequence(parts) => {
                let parts = self.patterns(parts);
                let lengths = parts.lengths();
                return (Pattern::Group(parts), lengths);
            }
            ExprKind::Literal(value) => Pattern::Same(Template::Value(value.clone())),
            ExprKind::Apply(name, parts) => {
                self.application(expr, self.definitions.meant(*name, expr.span()), parts)
            }
            // No term has the form of a phrase, and this matches no term.
            ExprKind::Phrase(..) => Pattern::Group(Patterns::new(Vec::new())),
        };
        (pattern, multiplicity(expr).range())
    }

    /// The test for `inner:sort`, unless there is nothing to test, or not yet.
    fn annotation(&mut self, inner: &Expr, sort: &Expr) -> Option<Rc<Sort>> {
        if is_computation_type(split_sequence_type(sort).0) {
            return None;
        }
        let is_early = |name| self.awaited.contains(&name) && self.variable(name).is_none();
        if sort.variables().any(is_early) && matches!(inner.kind(), ExprKind::Variable(Some(_), _))
        {
            self.postponed
                .push(Formula::HasType(inner.clone(), sort.clone()));
            return None;
        }
        Some(Rc::new(Sort::new(self.types(from_ref(sort)))))
    }

    fn application(&mut self, expr: &Expr, name: Symbol, parts: &[Expr]) -> Pattern {
        let head = self.definitions.head(name);
        let declared = self.definitions.get(name);
        match (head.name.bytes(), head.forms) {
            (b"datatype-value", _) => Pattern::Datatype(self.patterns(parts)),
            (_, Forms::Data | Forms::Type)
                if parts.is_empty()
                    && let Some(constant @ Template::Value(_)) = self.term(expr) =>
            {
                Pattern::Same(constant)
            }
            (b"list", Forms::Data) if let Some(pattern) = self.list(parts) => pattern,
            _ if let Some(declared) = declared.filter(|declared| declared.holds_computations()) => {
                Pattern::Constructed(head.name, self.patterns(&declared.as_held(parts)))
            }
            _ if self.definitions.is_constructor(&head) => {
                Pattern::Constructed(head.name, self.patterns(parts))
            }
            _ => {
                let computed = self.term(expr);
                Pattern::Funcon(head.name, self.patterns(parts), computed)
            }
        }
    }

    /// The pattern for a list of single elements, of which the last may instead be a new `V*`.
    fn list(&mut self, parts: &[Expr]) -> Option<Pattern> {
        let is_single = |part: &Expr| multiplicity(part) == Multiplicity::One;
        if parts.iter().all(is_single) {
            // The type `( )` admits only the empty tail.
            let nothing = Rc::new(Sort::new(Vec::new()));
            return Some(Pattern::List(self.patterns(parts), None, Some(nothing)));
        }
        let (last, front) = parts.split_last()?;
        let (variable, sort) = last.split_type();
        let ExprKind::Variable(name, Multiplicity::Any) = *variable.kind() else {
            return None;
        };
        let is_new = |name| {
            self.variable(name).is_none()
                && !front
                    .iter()
                    .flat_map(Expr::binders)
                    .any(|other| other == name)
        };
        if !front.iter().all(is_single) || !name.is_none_or(is_new) {
            return None;
        }
        let front = self.patterns(front);
        let sort = sort.and_then(|sort| self.annotation(variable, sort));
        let slot = name.map(|name| {
            let slot = self.bind(name, true);
            self.variables.insert(name, (slot, true));
            slot
        });
        Some(Pattern::List(front, slot, sort))
    }
}

/// How many terms a pattern can take. A `_` stands for as many as its type says.
fn multiplicity(pattern: &Expr) -> Multiplicity {
    let (inner, sort) = pattern.split_type();
    match (inner.kind(), sort) {
        (ExprKind::Variable(None, Multiplicity::One), Some(sort)) => split_sequence_type(sort).1,
        (ExprKind::Variable(_, multiplicity), _) => *multiplicity,
        (ExprKind::Sequence(_), _) => Multiplicity::Any,
        (ExprKind::Typed(..), _) => multiplicity(inner),
        _ => Multiplicity::One,
    }
}

/// The expressions, with the parts of each sequence in its place.
fn spliced(exprs: &[Expr]) -> Vec<&Expr> {
    let mut all = Vec::new();
    for expr in exprs {
        match expr.kind() {
            ExprKind::Sequence(parts) => all.extend(deeper(|| spliced(parts))),
            _ => all.push(expr),
        }
    }
    all
}
