//! `evaluate-pattern` and its sequence functions.
//!
//! The forms that OCaml has beyond OCaml Light are, like `::` and records, abstractions that
//! inspect the `given` value. Only `lazy` has an effect, and so shows the order of the tests. A
//! record or list pattern that holds one is tested in OCaml's order, not in that of `match`.

use std::rc::Rc;

use base::deeper;
use funcons::Term;
use ocaml_light::syntax::{FieldPattern, Pattern, PatternKind};

use super::constants::sized_integer;
use super::constructors::{Constructor, polymorphic_variant};
use super::matching::RAISED;
use super::{Activity, Result, Translator};
use crate::library::spelling;
use crate::terms::{
    apply, assigned, constant_variant, empty_map, fail, funcon, given, if_true_else, list, maplet,
    match_, named, pattern_bind, pattern_closure, tuple, variant,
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
            PatternKind::Constant(constant) => self.constant(constant, pattern.span),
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
            PatternKind::Construct(path, None) => self.constant_pattern(path)?,
            PatternKind::Construct(path, Some(payload)) => {
                let payload = self.evaluate_pattern(payload)?;
                self.constructor_pattern(path, payload)?
            }
            PatternKind::Tuple(components) => tuple(self.evaluate_pattern_sequence(components)?),
            PatternKind::Record { fields, .. } => match fields.as_slice() {
                [only] if self.is_contents(&only.field) => {
                    self.note(Activity::Reads);
                    holding(self.evaluate_pattern(&only.pattern)?)
                }
                fields => self.record_pattern(fields)?,
            },
            PatternKind::List(elements) => {
                let places = Vec::from_iter(elements.iter().map(|element| element.span));
                let (terms, activity) =
                    self.observing(|this| this.evaluate_pattern_sequence(elements))?;
                let is_plain = self.is_plain_list(&places, pattern.span);
                match is_plain && activity < Activity::Acts && !terms.is_empty() {
                    true => list(terms),
                    false => self.cells(&places, terms, pattern.span, cons),
                }
            }
            PatternKind::Cons(head, tail) => cons(
                self.own_cons(head.span),
                self.evaluate_pattern(head)?,
                self.evaluate_pattern(tail)?,
            ),
            PatternKind::Annotated(pattern, _) => self.evaluate_pattern(pattern)?,

            &PatternKind::SizedInt(width, value) => sized_integer(width, value),
            PatternKind::Tags(_) => {
                let alternative = |(tag, has_argument): &(Rc<str>, bool)| match has_argument {
                    true => variant(tag, named("pattern-any")),
                    false => constant_variant(tag),
                };
                pattern_else(
                    self.names
                        .tags(pattern.span)
                        .iter()
                        .map(alternative)
                        .collect(),
                )
            }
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
            PatternKind::Open(_, pattern) => self.evaluate_pattern(pattern)?,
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
        let record = self.record_type(fields.iter().map(|field| &field.field))?;
        let (entries, activity) =
            self.observing(|this| this.evaluate_field_pattern_sequence(fields))?;
        if activity < Activity::Acts || fields.len() == 1 {
            return Ok(pattern_closure(match_fields(entries)));
        }
        let position = |field: &FieldPattern| record.as_ref()?.position(&field.field.name);
        let mut entries = Vec::from_iter(fields.iter().map(position).zip(entries));
        entries.sort_by_key(|&(position, _)| position);
        let matches = entries
            .into_iter()
            .map(|(_, entry)| match_fields(vec![entry]));
        Ok(pattern_closure(funcon("collateral", matches)))
    }

    fn evaluate_field_pattern_sequence(&mut self, fields: &[FieldPattern]) -> Result<Vec<Term>> {
        let entry = |FieldPattern { field, pattern, .. }: &FieldPattern| {
            let field = self.named_field(field);
            let mut pattern = self.evaluate_pattern(pattern)?;
            if field.holds_variable {
                self.note(Activity::Reads);
                pattern = holding(pattern);
            }
            Ok(maplet(&field.id, pattern))
        };
        fields.iter().map(entry).collect()
    }
}

fn match_fields(entries: Vec<Term>) -> Term {
    let record = funcon("record", [funcon("map-unite", entries)]);
    funcon("match-loosely", [given(), record])
}

/// `P1 :: P2`
fn cons(own: Option<Constructor>, head: Term, tail: Term) -> Term {
    if let Some(own) = own {
        return own.build(tuple([head, tail]));
    }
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
