//! Pairs the recorded `match` steps with the sub-patterns that they are for.
//!
//! Pattern values have no positions, but the steps nest as `semantics::patterns` nests the terms:
//!
//! | pattern | the steps inside its own |
//! |---|---|
//! | tuple, list, array, `::`, `lazy` | one for each part, in order, up to the first that fails |
//! | constructor | one for the tag, and one for the argument |
//! | `as` | one for the pattern, and one for the name |
//! | `P1 \| … \| Pn` | one for all but `Pn`, and one for `Pn` |
//! | record | one for the record, in it one for its map, and in that one for each key |
//!
//! With a `lazy` inside, a list has the steps of `::`, and a record those of one record a field.

use base::deeper;
use funcons::{Span, Value, View};
use ocaml_light::syntax::{self, FieldPattern, Pattern, PatternKind};

use super::recorder::{Match, Record};
use super::{Attempt, Explanation, Failure, Role};
use crate::library::spelling;
use crate::runtime::display::written;
use crate::semantics::{RETURNED, catches};

/// The most surplus elements that are counted, since a list may have no end.
const COUNTED: usize = 1 << 24;

/// The explanation of `record`, which is a run of `pattern` from `source`.
pub(crate) fn account(
    record: &Record,
    pattern: &Pattern,
    source: u32,
    guard: Option<Span>,
) -> Explanation {
    let mut aligner = Aligner {
        matches: &record.matches,
        source,
        depth: 0,
        explanation: Explanation::default(),
    };
    if let Some(step) = record.matches.first() {
        aligner.attempt(pattern, step, Role::Part, catches(pattern));
    }
    let mut explanation = aligner.explanation;
    if let Some((span, holds)) = guard.zip(record.guard) {
        explanation.attempts.push(Attempt {
            depth: 0,
            role: Role::Guard,
            span,
            value: holds.to_string(),
            matched: holds,
            binds: None,
            reason: None,
        });
        explanation.failure = (!holds).then(|| Failure {
            span,
            value: holds.to_string(),
            reason: "the guard is false".into(),
            funcon: "if-true-else(false, …, fail)".into(),
        });
    }
    explanation
}

/// The text of an outcome that is not an exception, without its tag.
fn returned_value(step: &Match) -> Option<&str> {
    let argument = step.value.strip_prefix(RETURNED)?.trim_start();
    let bare = argument
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    match step.arguments.first()?.view() {
        View::Variant(_, [_]) => bare.filter(|bare| !bare.is_empty()).or(Some(argument)),
        _ => Some(argument),
    }
}

fn is_list(value: &Value) -> bool {
    value.as_list().is_some()
}

struct Aligner<'a> {
    matches: &'a [Match],
    source: u32,
    depth: usize,
    explanation: Explanation,
}

impl<'a> Aligner<'a> {
    fn part(&self, step: &Match, index: usize) -> Option<&'a Match> {
        self.matches.get(*step.parts.get(index)?)
    }

    /// The step for the head and the tail of a `::`, which is a constructor if it is declared.
    fn pair(&self, cell: &'a Match) -> Option<&'a Match> {
        match cell.arguments.get(1).map(Value::view) {
            Some(View::Variant(..)) => self.part(cell, 1),
            _ => Some(cell),
        }
    }

    fn push(&mut self, span: syntax::Span, step: &Match, role: Role) -> &mut Attempt {
        self.explanation.attempts.push_mut(Attempt {
            depth: self.depth,
            role,
            span: Span {
                source: self.source,
                start: span.start,
                end: span.end,
            },
            value: step.value.clone(),
            matched: step.matched,
            binds: None,
            reason: None,
        })
    }

    /// Accounts for `step`. In a case with `exception`, its value `is_outcome`: it is tagged as
    /// returned or raised.
    fn attempt(&mut self, mut pattern: &Pattern, step: &'a Match, role: Role, is_outcome: bool) {
        let span = pattern.span;
        while let PatternKind::Annotated(inner, _) | PatternKind::Open(_, inner) = &pattern.kind {
            pattern = inner;
        }
        let wants_value = is_outcome && !catches(pattern);
        if let Some(returned) = self.part(step, 1).filter(|_| wants_value) {
            return self.attempt(pattern, returned, role, false);
        }
        let index = self.explanation.attempts.len();
        let attempt = self.push(span, step, role);
        if is_outcome && let Some(returned) = returned_value(step) {
            attempt.value = returned.into();
        }
        if let (PatternKind::Var(name), false) = (&pattern.kind, wants_value) {
            attempt.binds = Some(spelling(&name.text));
        }
        if !wants_value {
            self.depth += 1;
            deeper(|| self.parts(pattern, step, is_outcome));
            self.depth -= 1;
        }
        // A failure inside this attempt still stands only if it is what made the attempt fail.
        let is_choice = matches!(pattern.kind, PatternKind::Or(_));
        if step.matched || is_choice {
            self.explanation.failure = None;
        }
        if !step.matched && self.explanation.failure.is_none() {
            let (reason, funcon) = match &pattern.kind {
                _ if wants_value => ("an exception was raised".into(), self.culprit(step)),
                PatternKind::Or(_) => {
                    ("no alternative matches".into(), "pattern-else(…, …)".into())
                }
                kind => (self.reason(kind, step), self.culprit(step)),
            };
            let attempt = &mut self.explanation.attempts[index];
            attempt.reason = Some(reason.clone());
            self.explanation.failure = Some(Failure {
                span: attempt.span,
                value: attempt.value.clone(),
                reason,
                funcon,
            });
        }
    }

    fn parts(&mut self, pattern: &Pattern, step: &'a Match, is_outcome: bool) {
        match &pattern.kind {
            PatternKind::List(elements) if !step.arguments.get(1).is_some_and(is_list) => {
                let next = |cell: &&Match| self.pair(self.part(cell, 1)?);
                let cells = std::iter::successors(self.pair(step), next);
                for (element, cell) in elements.iter().zip(Vec::from_iter(cells)) {
                    self.in_order([element], cell, 0);
                }
            }
            PatternKind::Tuple(parts) | PatternKind::List(parts) | PatternKind::Array(parts) => {
                self.in_order(parts, step, 0)
            }
            PatternKind::Cons(head, tail) if let Some(pair) = self.pair(step) => {
                self.in_order([&**head, &**tail], pair, 0)
            }
            PatternKind::Lazy(forced) => self.in_order([&**forced], step, 0),
            PatternKind::Construct(_, Some(argument))
            | PatternKind::Variant(_, Some(argument))
            | PatternKind::Exception(argument) => self.in_order([&**argument], step, 1),
            PatternKind::Alias(inner, name) => {
                self.in_order([&**inner], step, 0);
                if let Some(binding) = self.part(step, 1) {
                    self.push(name.span, binding, Role::Alias).binds = Some(spelling(&name.text));
                }
            }
            PatternKind::Or(alternatives) => self.alternatives(alternatives, step, is_outcome),
            PatternKind::Record { fields, .. } => {
                let matches = self.matches;
                step.parts
                    .iter()
                    .for_each(|&record| self.fields(fields, &matches[record]));
            }
            _ => {}
        }
    }

    /// Pairs `patterns` with the parts of `step`, from the one at `first`.
    fn in_order<'p>(
        &mut self,
        patterns: impl IntoIterator<Item = &'p Pattern>,
        step: &Match,
        first: usize,
    ) {
        for (index, pattern) in (first..).zip(patterns) {
            if let Some(part) = self.part(step, index) {
                self.attempt(pattern, part, Role::Part, false);
            }
        }
    }

    fn alternatives(&mut self, alternatives: &[Pattern], step: &'a Match, is_outcome: bool) {
        let (mut earlier, mut last_first) = (Some(step), Vec::new());
        for _ in 1..alternatives.len() {
            last_first.push(earlier.and_then(|step| self.part(step, 1)));
            earlier = earlier.and_then(|step| self.part(step, 0));
        }
        last_first.push(earlier);
        let tried = last_first.into_iter().rev().flatten();
        for (index, (pattern, step)) in alternatives.iter().zip(tried).enumerate() {
            self.explanation.failure = None;
            self.attempt(pattern, step, Role::Alternative(index + 1), is_outcome);
        }
    }

    fn fields(&mut self, fields: &[FieldPattern], record: &'a Match) {
        if let ([contents], b"match") = (fields, record.funcon.bytes()) {
            let role = Role::Field(contents.field.name.clone());
            return self.attempt(&contents.pattern, record, role, false);
        }
        for (name, entry) in self.entries(record) {
            let field = fields.iter().find(|field| field.field.name == name);
            let Some(field) = field.filter(|_| !entry.arguments.is_empty()) else {
                continue;
            };
            // The step that reads a mutable field has the position of the record's pattern.
            let content = self.part(entry, 0);
            let content = content.filter(|content| content.written_at == record.written_at);
            self.attempt(
                &field.pattern,
                content.unwrap_or(entry),
                Role::Field(name),
                false,
            );
        }
    }

    /// The step for each field that was reached, which is in the order of the pattern's map.
    fn entries(&self, record: &Match) -> Vec<(String, &'a Match)> {
        let entries = || {
            let maps = self.part(record, 0)?;
            let patterns = maps.arguments.get(1)?.as_map()?;
            let entry = |(index, (key, _)): (usize, (&Value, _))| {
                Some((written(&key.to_text()?).to_owned(), self.part(maps, index)?))
            };
            Some(patterns.iter().enumerate().map_while(entry).collect())
        };
        entries().unwrap_or_default()
    }

    /// The innermost funcon that failed in `step`.
    fn culprit(&self, mut step: &'a Match) -> String {
        let has_failed = |part: &&Match| !part.matched && !part.arguments.is_empty();
        while let Some(part) = step
            .parts
            .last()
            .map(|&last| &self.matches[last])
            .filter(has_failed)
        {
            step = part;
        }
        match &step.condition {
            Some(condition) => format!("fail, after the test {condition}"),
            None => step.application(),
        }
    }

    /// Words the failure of a step, where no sub-pattern is to blame.
    fn reason(&self, pattern: &PatternKind, step: &Match) -> String {
        let lengths = |what: &str, found: usize, wanted: usize| {
            let plural = if found == 1 { "" } else { "s" };
            format!("the value has {found} {what}{plural}, not {wanted}")
        };
        match (pattern, step.arguments.first().map(Value::view)) {
            (PatternKind::Constant(_), _) => "the values differ".into(),
            (PatternKind::CharRange(..), _) => "the character is outside the range".into(),
            (PatternKind::Cons(..) | PatternKind::List(_), Some(View::Variant(..))) => {
                "the constructors differ".into()
            }
            (PatternKind::Cons(..), _) => "the list is empty".into(),
            (PatternKind::Exception(_), _) => "no exception was raised".into(),
            (PatternKind::Construct(..) | PatternKind::Variant(..), Some(View::Variant(..))) => {
                match self.part(step, 0) {
                    Some(tag) if tag.matched => "the constructor's arguments differ".into(),
                    _ => "the constructors differ".into(),
                }
            }
            (PatternKind::Tuple(wanted), Some(View::Tuple(found))) => {
                lengths("component", found.len(), wanted.len())
            }
            (PatternKind::List(wanted), Some(View::List(found))) => {
                match found.iter().take(COUNTED + wanted.len()).count() {
                    length if length == wanted.len() => "the values differ".into(),
                    length if length == COUNTED + wanted.len() => {
                        format!("the value has far more than {} elements", wanted.len())
                    }
                    length => lengths("element", length, wanted.len()),
                }
            }
            (PatternKind::Array(wanted), Some(View::Vector(found))) => {
                lengths("element", found.len(), wanted.len())
            }
            (PatternKind::Record { .. }, Some(View::Record(_))) => {
                let entries = step
                    .parts
                    .last()
                    .map(|&record| self.entries(&self.matches[record]));
                let (name, _) = entries.unwrap_or_default().pop().unzip();
                format!("the record has no field `{}`", name.unwrap_or_default())
            }
            _ => "the value is of another type".into(),
        }
    }
}
