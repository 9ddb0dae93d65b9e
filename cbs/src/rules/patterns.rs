//! Matching the patterns of rules against terms, with backtracking over sequence variables.

use std::ops::ControlFlow::{self, Continue};
use std::ops::RangeInclusive;
use std::rc::Rc;

use base::deeper;
use funcons::{Symbol, Value, View};

use super::sorts::Sort;
use super::{Bindings, Slot, Template, World};
use crate::signature::total;
use crate::terms::{Term, Terms};

pub(crate) enum Pattern {
    Any,
    Bind(Slot),
    /// A literal, or a meta-variable that is bound already.
    Same(Template),
    Typed(Box<Pattern>, Rc<Sort>),
    Group(Patterns),
    /// A constructor or a type, with patterns for its arguments.
    Constructed(Symbol, Patterns),
    /// `datatype-value(I, V*)`, which takes any datatype value apart.
    Datatype(Patterns),
    /// `[V1, V2, V*:T*]`. The slot of `V*` holds the tail as a list, so that no list is copied.
    List(Patterns, Option<Slot>, Option<Rc<Sort>>),
    /// Any other funcon. It matches a computation of that form, or the value that it computes.
    Funcon(Symbol, Patterns, Option<Template>),
}

/// Patterns for a sequence.
pub(crate) struct Patterns(Vec<Part>);

struct Part {
    pattern: Pattern,
    /// How many terms it can take.
    own: RangeInclusive<usize>,
    /// How many those after it can take.
    later: RangeInclusive<usize>,
}

/// Takes each way in which patterns match, and says whether to look for more.
pub(crate) type Found<'a> = &'a mut dyn FnMut(&mut Bindings) -> ControlFlow<()>;

impl Patterns {
    /// Each pattern comes with the number of terms that it can take.
    pub(super) fn new(patterns: Vec<(Pattern, RangeInclusive<usize>)>) -> Self {
        let mut rest = 0..=0;
        let mut parts = Vec::from_iter(patterns.into_iter().rev().map(|(pattern, own)| {
            let later = rest.clone();
            rest = total([own.clone(), later.clone()].into_iter());
            Part {
                pattern,
                own,
                later,
            }
        }));
        parts.reverse();
        Self(parts)
    }

    /// Each pattern, and whether it takes exactly one term.
    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = (&Pattern, bool)> {
        self.0
            .iter()
            .map(|part| (&part.pattern, part.own == (1..=1)))
    }

    /// These patterns and all inside them.
    pub(crate) fn descendants(&self) -> impl Iterator<Item = &Pattern> {
        let mut pending = Vec::from_iter(self.0.iter().map(|part| &part.pattern));
        std::iter::from_fn(move || {
            let pattern = pending.pop()?;
            match pattern {
                Pattern::Typed(inner, _) => pending.push(inner),
                Pattern::Group(parts)
                | Pattern::Constructed(_, parts)
                | Pattern::Datatype(parts)
                | Pattern::List(parts, ..)
                | Pattern::Funcon(_, parts, _) => {
                    pending.extend(parts.0.iter().map(|part| &part.pattern))
                }
                Pattern::Any | Pattern::Bind(_) | Pattern::Same(_) => {}
            }
            Some(pattern)
        })
    }

    pub(super) fn lengths(&self) -> RangeInclusive<usize> {
        total(self.0.iter().map(|part| part.own.clone()))
    }

    /// How many input values they ask for: one each, unless a bound meta-variable says otherwise.
    pub(crate) fn wanted(&self, bindings: &Bindings) -> usize {
        let count = |part: &Part| match part.pattern.untyped() {
            Pattern::Same(known) => known.build(bindings, None).len(),
            _ => 1,
        };
        self.0.iter().map(count).sum()
    }

    /// Offers `found` each way in which they match `terms`; earlier sequences are shortest first.
    pub(crate) fn matches(
        &self,
        world: &dyn World,
        terms: &Terms,
        bindings: &mut Bindings,
        found: Found,
    ) -> ControlFlow<()> {
        let matcher = Matcher {
            world,
            heeds_types: true,
        };
        matcher.all(&self.0, terms, 0, bindings, found)
    }
}

impl Pattern {
    pub(crate) fn untyped(&self) -> &Self {
        match self {
            Self::Typed(inner, _) => inner,
            _ => self,
        }
    }
}

#[derive(Clone, Copy)]
struct Matcher<'a> {
    world: &'a dyn World,
    heeds_types: bool,
}

impl Matcher<'_> {
    /// Matches the terms from `start` on.
    fn all(
        self,
        parts: &[Part],
        terms: &Terms,
        start: usize,
        bindings: &mut Bindings,
        found: Found,
    ) -> ControlFlow<()> {
        let left = terms.len() - start;
        let Some((part, others)) = parts.split_first() else {
            return if left == 0 {
                found(bindings)
            } else {
                Continue(())
            };
        };
        let Some(longest) = left.checked_sub(*part.later.start()) else {
            return Continue(());
        };
        let shortest = left.saturating_sub(*part.later.end());
        for length in shortest.max(*part.own.start())..=longest.min(*part.own.end()) {
            let (taken, end) = (terms.part(start..start + length), start + length);
            deeper(|| {
                self.one(&part.pattern, taken, bindings, &mut |bindings| {
                    self.all(others, terms, end, bindings, found)
                })
            })?;
        }
        Continue(())
    }

    fn one(
        self,
        pattern: &Pattern,
        terms: Terms,
        bindings: &mut Bindings,
        found: Found,
    ) -> ControlFlow<()> {
        let world = self.world;
        match (pattern, terms.first()) {
            (Pattern::Any, _) => found(bindings),
            (Pattern::Bind(slot), _) => {
                bindings[*slot] = terms;
                found(bindings)
            }
            (Pattern::Same(known), _) if known.build(bindings, None) == terms => found(bindings),
            (Pattern::Typed(inner, sort), _)
                if !self.heeds_types || sort.admits(world, &terms, bindings) =>
            {
                self.one(inner, terms, bindings, found)
            }
            (Pattern::Group(parts), _) => self.all(&parts.0, &terms, 0, bindings, found),
            (Pattern::Funcon(name, parts, _), Some(Term::Apply(term)))
                if term.head.name == *name =>
            {
                self.all(&parts.0, &term.arguments, 0, bindings, found)
            }
            (_, Some(Term::Value(value))) => self.value(pattern, value, bindings, found),
            _ => Continue(()),
        }
    }

    fn value(
        self,
        pattern: &Pattern,
        value: &Value,
        bindings: &mut Bindings,
        found: Found,
    ) -> ControlFlow<()> {
        let world = self.world;
        match pattern {
            Pattern::Constructed(name, parts)
                if let Some((_, elements)) = self.take_apart(value, Some(*name)) =>
            {
                self.all(&parts.0, &elements, 0, bindings, found)
            }
            Pattern::Datatype(parts) if let Some((id, elements)) = self.take_apart(value, None) => {
                // On the machine an abstraction is its own element, so it is not taken apart.
                if matches!(&*elements, [Term::Value(element)] if element.is_identical(value)) {
                    return Continue(());
                }
                // The conformance suite takes an abstraction apart as a datatype value whose
                // element is a computation.
                let heeds_types = !matches!(value.view(), View::Abstraction(_));
                let all = [&[Term::Value(id)], &*elements].concat().into();
                Self { world, heeds_types }.all(&parts.0, &all, 0, bindings, found)
            }
            Pattern::List(front, slot, sort) if let Some(mut tail) = value.as_list() => {
                let mut heads = Vec::with_capacity(front.0.len());
                for _ in &front.0 {
                    let Some((head, rest)) = tail.split() else {
                        return Continue(());
                    };
                    heads.push(Term::Value(head));
                    tail = rest;
                }
                self.all(&front.0, &heads.into(), 0, bindings, &mut |bindings| {
                    if !(sort.iter()).all(|sort| sort.admits_elements(world, &tail, bindings)) {
                        return Continue(());
                    }
                    if let Some(slot) = slot {
                        bindings[*slot] = Value::from(tail.clone()).into();
                    }
                    found(bindings)
                })
            }
            Pattern::Funcon(_, _, Some(computed))
                if world.evaluate(computed.build(bindings, None)) == Some(value.clone().into()) =>
            {
                found(bindings)
            }
            _ => Continue(()),
        }
    }

    /// The identifier and elements of a value that `constructor` built; without one, of any that is
    /// no type.
    fn take_apart(self, value: &Value, constructor: Option<Symbol>) -> Option<(Value, Terms)> {
        let fitting = |id: Value| {
            constructor
                .is_none_or(|name| id == name.into())
                .then_some(id)
        };
        let named = |name: &str| fitting(Symbol::new(name).into());
        Some(match value.view() {
            View::Abstraction(_) => (named("abstraction")?, self.world.computation(value)),
            View::Character(character) => (
                named("unicode-character")?,
                Value::from(i64::from(u32::from(character))).into(),
            ),
            View::Type(name, arguments) if constructor == Some(name) => {
                (name.into(), Terms::from_values(arguments.iter().cloned()))
            }
            _ => (
                fitting(value.datatype_id()?)?,
                Terms::from_values(value.datatype_elements()?.iter().cloned()),
            ),
        })
    }
}
