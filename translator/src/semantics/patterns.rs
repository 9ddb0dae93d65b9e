//! `evaluate-pattern` and its sequence functions.
//!
//! The forms that OCaml has beyond OCaml Light are, like `::` and records, abstractions that
//! inspect the `given` value. Only `lazy` has an effect, and so shows the order of the tests. A
//! record or list pattern that holds one is tested in OCaml's order, not in that of `match`.

use base::deeper;
use funcons::Term;
use ocaml_light::syntax::{FieldPattern, Pattern, PatternKind};

use super::constants::value;
use super::constructors::polymorphic_variant;
use super::matching::RAISED;
use super::{Activity, Result, Translator};
use crate::library::spelling;
use crate::terms::{
    apply, assigned, empty_map, fail, funcon, given, if_true_else, list, maplet, match_, named,
    pattern_bind, pattern_closure, tuple, variant,
};

impl Translator<'_> {
    pub(super) fn evaluate_pattern(&mut self, pattern: &Pattern) -> Result {
        let term = deeper(|| self.pattern_rule(pattern))?;
        Ok(self.locate(term, pattern.span))
    }

    fn pattern_rule(&mut self, pattern: &Pattern) -> Result {
        Ok(match &pattern.kind {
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
                fields => self.record_pattern(fields)?,
            },
            PatternKind::List(elements) if elements.is_empty() => named("nil"),
            PatternKind::List(elements) => {
                match self.observing(|this| this.evaluate_pattern_sequence(elements))? {
                    (elements, Activity::Acts) => elements
                        .into_iter()
                        .rfold(named("nil"), |tail, head| cons(head, tail)),
                    (elements, _) => list(elements),
                }
            }
            PatternKind::Cons(head, tail) => {
                let cons = if self.has_own_cons() {
                    either_cons
                } else {
                    cons
                };
                cons(self.evaluate_pattern(head)?, self.evaluate_pattern(tail)?)
            }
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
            _ => return Err(self.untranslatable(pattern.span)),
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

    fn record_pattern(&mut self, fields: &[FieldPattern]) -> Result {
        let declarations = self.record_types(fields.iter().map(|field| &field.field))?;
        let (entries, activity) =
            self.observing(|this| this.evaluate_field_pattern_sequence(fields))?;
        if activity < Activity::Acts || fields.len() == 1 {
            return Ok(pattern_closure(match_fields(entries)));
        }
        let position = |field: &FieldPattern| {
            self.field_position(&field.field.name, declarations.first().copied())
        };
        let mut entries = Vec::from_iter(fields.iter().map(position).zip(entries));
        entries.sort_by_key(|&(position, _)| position);
        let matches = entries
            .into_iter()
            .map(|(_, entry)| match_fields(vec![entry]));
        Ok(pattern_closure(funcon("collateral", matches)))
    }

    fn evaluate_field_pattern_sequence(&mut self, fields: &[FieldPattern]) -> Result<Vec<Term>> {
        let entry = |FieldPattern { field, pattern, .. }: &FieldPattern| {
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

fn match_fields(entries: Vec<Term>) -> Term {
    let record = funcon("record", [funcon("map-unite", entries)]);
    funcon("match-loosely", [given(), record])
}

/// `P1 :: P2`
fn cons(head: Term, tail: Term) -> Term {
    pattern_closure(if_true_else(
        funcon("is-equal", [given(), list([])]),
        fail(),
        funcon(
            "collateral",
            [
                match_(funcon("head", [given()]), head),
                match_(funcon("tail", [given()]), tail),
            ],
        ),
    ))
}

/// `P1 :: P2`, where `::` may be that of a list or the program's own.
fn either_cons(head: Term, tail: Term) -> Term {
    let part = |name| funcon(name, [given()]);
    let parts = [
        match_(part("ocaml-light-head"), head),
        match_(part("ocaml-light-tail"), tail),
    ];
    pattern_closure(if_true_else(
        part("ocaml-light-is-cons"),
        funcon("collateral", parts),
        fail(),
    ))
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
