//! `evaluate-pattern` and its sequence functions.
//!
//! The forms that OCaml has beyond OCaml Light are, like `::` and records, abstractions that
//! inspect the `given` value.

use funcons::Term;
use ocaml_light::ast::{FieldPattern, Pattern, PatternKind};
use ocaml_light::grow_stack;

use super::constants::value;
use super::constructors::polymorphic_variant;
use super::matching::RAISED;
use super::names::spelling;
use super::{Activity, Result, Translator};
use crate::terms::{
    apply, assigned, empty_map, fail, funcon, given, if_true_else, list, maplet, match_, named,
    pattern_bind, pattern_closure, tuple, variant,
};

impl Translator<'_> {
    pub(super) fn evaluate_pattern(&mut self, pattern: &Pattern) -> Result {
        let term = grow_stack(|| self.pattern_rule(&pattern.kind))?;
        Ok(self.locate(term, pattern.span))
    }

    fn pattern_rule(&mut self, pattern: &PatternKind) -> Result {
        Ok(match pattern {
            PatternKind::Var(name) => pattern_bind(&spelling(&name.text)),
            PatternKind::Any => named("pattern-any"),
            PatternKind::Constant(constant) => value(constant),
            PatternKind::Alias(pattern, name) => funcon(
                "pattern-unite",
                [
                    self.evaluate_pattern(pattern)?,
                    pattern_bind(&spelling(&name.text)),
                ],
            ),
            PatternKind::Or(alternatives) => {
                pattern_else(self.evaluate_pattern_sequence(alternatives)?)
            }
            PatternKind::Construct(path, None) => self.bare_constructor(path)?,
            PatternKind::Construct(path, Some(payload)) => {
                let payload = self.evaluate_pattern(payload)?;
                self.applied_constructor(path, payload)?
            }
            PatternKind::Tuple(components) => tuple(self.evaluate_pattern_sequence(components)?),
            PatternKind::Record { fields, .. } => match fields.as_slice() {
                [only] if self.records.is_reference(&only.field) => {
                    self.note(Activity::Reads);
                    holding(self.evaluate_pattern(&only.pattern)?)
                }
                fields => {
                    self.record_types(fields.iter().map(|field| &field.field))?;
                    let fields = funcon("map-unite", self.evaluate_field_pattern_sequence(fields)?);
                    pattern_closure(funcon(
                        "match-loosely",
                        [given(), funcon("record", [fields])],
                    ))
                }
            },
            PatternKind::List(elements) if elements.is_empty() => named("nil"),
            PatternKind::List(elements) => list(self.evaluate_pattern_sequence(elements)?),
            PatternKind::Cons(head, tail) => pattern_closure(if_true_else(
                funcon("is-equal", [given(), list([])]),
                fail(),
                funcon(
                    "collateral",
                    [
                        match_(funcon("head", [given()]), self.evaluate_pattern(head)?),
                        match_(funcon("tail", [given()]), self.evaluate_pattern(tail)?),
                    ],
                ),
            )),
            PatternKind::Annotated(pattern, _) => self.evaluate_pattern(pattern)?,

            PatternKind::CharRange(low, high) => character_range(*low, *high),
            PatternKind::Array(elements) if elements.is_empty() => funcon("vector", []),
            PatternKind::Array(elements) => {
                self.note(Activity::Reads);
                array(self.evaluate_pattern_sequence(elements)?)
            }
            PatternKind::Variant(name, payload) => {
                let payload = payload
                    .as_ref()
                    .map(|payload| self.evaluate_pattern(payload));
                polymorphic_variant(name, payload.transpose()?)
            }
            PatternKind::Lazy(pattern) => {
                self.note(Activity::Acts);
                let forced = apply(self.library_value("Lazy.force"), given());
                pattern_closure(match_(forced, self.evaluate_pattern(pattern)?))
            }
            PatternKind::Exception(pattern) => variant(RAISED, self.evaluate_pattern(pattern)?),
            PatternKind::Open(module, pattern) => self.locally(|this| {
                this.open(module)?;
                this.evaluate_pattern(pattern)
            })?,
        })
    }

    /// `evaluate-comma-pattern-sequence` and `evaluate-semic-pattern-sequence`, which differ only
    /// in their punctuation.
    fn evaluate_pattern_sequence(&mut self, patterns: &[Pattern]) -> Result<Vec<Term>> {
        let terms = patterns
            .iter()
            .map(|pattern| self.evaluate_pattern(pattern));
        terms.collect()
    }

    fn evaluate_field_pattern_sequence(&mut self, fields: &[FieldPattern]) -> Result<Vec<Term>> {
        let entry = |FieldPattern { field, pattern }: &FieldPattern| {
            let name = self.field_name(field)?;
            let mut pattern = self.evaluate_pattern(pattern)?;
            if self.records.is_mutable(name) {
                self.note(Activity::Reads);
                pattern = holding(pattern);
            }
            Ok(maplet(&self.field_id(name), pattern))
        };
        fields.iter().map(entry).collect()
    }
}

/// `P1 | P2 | …`, which associates to the left.
pub(super) fn pattern_else(alternatives: Vec<Term>) -> Term {
    let either = |left, right| funcon("pattern-else", [left, right]);
    let nested = alternatives.into_iter().reduce(either);
    nested.unwrap_or_else(|| pattern_closure(fail()))
}

/// Matches a variable whose value matches `pattern`.
fn holding(pattern: Term) -> Term {
    pattern_closure(match_(assigned(given()), pattern))
}

fn character_range(low: u8, high: u8) -> Term {
    let point = || funcon("unicode-point", [given()]);
    let bound_by = |relation, limit| funcon(relation, [point(), Term::literal(i64::from(limit))]);
    let limits = [
        bound_by("is-greater-or-equal", low),
        bound_by("is-less-or-equal", high),
    ];
    pattern_closure(if_true_else(funcon("and", limits), empty_map(), fail()))
}

fn array(patterns: Vec<Term>) -> Term {
    let elements = || funcon("vector-elements", [given()]);
    let length = [
        funcon("length", [elements()]),
        Term::literal(patterns.len()),
    ];
    let matches = (1_usize..).zip(patterns).map(|(position, pattern)| {
        let variable = funcon("index", [Term::literal(position), elements()]);
        match_(assigned(funcon("checked", [variable])), pattern)
    });
    let bindings = funcon("collateral", matches);
    pattern_closure(if_true_else(funcon("is-equal", length), bindings, fail()))
}
