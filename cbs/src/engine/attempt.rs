//! Trying rules on a term: matching the conclusion's source, and making its step.
//!
//! [`premises`](super::premises) does what lies between.

use std::cell::RefCell;
use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use funcons::{Symbol, Value};

use super::entities::Entities;
use super::premises::{KnownSteps, Proof};
use super::search::{Extent, Search};
use super::stepping::{Surroundings, Transition};
use crate::rules::{Bindings, Effects, Patterns, Premise, Rule, Signal, Template, build};
use crate::terms::{Application, Term, Terms};

/// The rules of one funcon, being tried on one term.
pub(super) struct Attempt<'s, 'a, 'h> {
    pub(super) search: &'s Search<'a, 'h>,
    pub(super) term: &'s Rc<Application>,
    pub(super) around: &'s Surroundings,
    may_splice: bool,
    /// The steps of the premises so far. The rules share them, or nested handlers would take
    /// exponential time.
    pub(super) known: RefCell<Vec<KnownSteps>>,
    found: RefCell<Vec<Transition>>,
}

impl<'s, 'a, 'h> Attempt<'s, 'a, 'h> {
    pub(super) fn new(
        search: &'s Search<'a, 'h>,
        term: &'s Rc<Application>,
        around: &'s Surroundings,
        may_splice: bool,
    ) -> Self {
        Self {
            search,
            term,
            around,
            may_splice,
            known: RefCell::default(),
            found: RefCell::default(),
        }
    }

    pub(super) fn has_found(&self) -> bool {
        !self.found.borrow().is_empty()
    }

    pub(super) fn into_found(self) -> Vec<Transition> {
        self.found.into_inner()
    }

    pub(super) fn rule(&self, rule: &Rule, bindings: &mut Bindings) -> ControlFlow<()> {
        // A rule whose premise is a step can carry a rewrite; any other transition is one proper.
        let is_proper = rule.effects.is_some() && rule.premises.is_empty();
        if (self.around.only_rewrites && is_proper)
            || (rule.steps_argument && self.term.arguments.are_values())
        {
            return Continue(());
        }
        let Self { search, around, .. } = *self;
        rule.patterns
            .matches(search, &self.term.arguments, bindings, &mut |bindings| {
                search.read(
                    &rule.entities,
                    &around.entities,
                    bindings,
                    &mut |bindings| {
                        let conclude = &mut |bindings: &mut Bindings, proof: &Proof| match &rule
                            .effects
                        {
                            Some(effects) => self.signal(rule, effects, 0, bindings, proof.clone()),
                            None => self.rewrite(rule, bindings),
                        };
                        self.premises(&rule.premises, bindings, &Proof::new(around), conclude)
                    },
                )
            })
    }

    pub(super) fn terms(&self, templates: &[Template], bindings: &Bindings) -> Terms {
        build(templates, bindings, self.term.place.program)
    }

    fn rewrite(&self, rule: &Rule, bindings: &Bindings) -> ControlFlow<()> {
        let record = |terms| {
            let origin = (Rc::clone(self.term), Some(rule.span));
            self.record(Transition::rewrite(origin, terms, self.around))
        };
        match self.terms(&rule.target, bindings) {
            // Spliced into a computation's place, several terms would change a funcon's arguments.
            terms if terms.len() > 1 && !self.may_splice => self
                .search
                .normal_forms(terms)
                .into_iter()
                .try_for_each(record),
            terms => record(terms),
        }
    }

    /// Deals with the conclusion's labels from the one at `index` on, and then makes the step.
    fn signal(
        &self,
        rule: &Rule,
        effects: &Effects,
        index: usize,
        bindings: &mut Bindings,
        mut proof: Proof,
    ) -> ControlFlow<()> {
        let (entity, values, patterns) = match effects.signals.get(index) {
            None => return self.finish(rule, effects, bindings, proof),
            Some(Signal::Input((entity, patterns))) => {
                let values = self.input(*entity, patterns, bindings, &mut proof);
                (entity, values, Some(patterns))
            }
            Some(Signal::Received((entity, patterns))) => (
                entity,
                self.around.offered.find(*entity).cloned(),
                Some(patterns),
            ),
            Some(Signal::Sent((entity, terms))) => (
                entity,
                self.search.values(self.terms(terms, bindings)),
                None,
            ),
        };
        let Some(values) = values else {
            return Continue(());
        };
        if !values.is_empty() {
            proof.labels = proof
                .labels
                .then(&Entities::default().with(*entity, values.clone()));
        }
        let next = &mut |bindings: &mut Bindings| {
            self.signal(rule, effects, index + 1, bindings, proof.clone())
        };
        match patterns {
            Some(patterns) => patterns.matches(self.search, &values, bindings, next),
            None => next(bindings),
        }
    }

    /// As many values as the patterns ask for: from a premise above, from those that a test has
    /// queued among the entities, or else from the host.
    fn input(
        &self,
        entity: Symbol,
        patterns: &Patterns,
        bindings: &Bindings,
        proof: &mut Proof,
    ) -> Option<Terms> {
        let count = patterns.wanted(bindings);
        if let Some(offered) = self.around.offered.find(entity) {
            return (count <= offered.len()).then(|| offered.part(0..count));
        }
        if let Some(queue) = proof.entities.find(entity).cloned() {
            proof.entities = proof.entities.with(entity, queue.part(count..queue.len()));
            let end = std::iter::repeat(Term::Value(Value::NULL));
            return Some(queue.iter().cloned().chain(end).take(count).collect());
        }
        let positions = proof.consumed..proof.consumed + count;
        let taken = Vec::from_iter(positions.map(|position| self.search.input(position)));
        proof.consumed += taken
            .iter()
            .take_while(|value| **value != Value::NULL)
            .count();
        Some(Terms::from_values(taken))
    }

    fn finish(
        &self,
        rule: &Rule,
        effects: &Effects,
        bindings: &Bindings,
        proof: Proof,
    ) -> ControlFlow<()> {
        let is_rewrite =
            proof.is_rewrite == Some(true) && proof.labels.is_empty() && effects.after.is_empty();
        if self.around.only_rewrites && !is_rewrite {
            return Continue(());
        }
        match self.search.set(
            &effects.after,
            &proof.entities,
            bindings,
            self.term.place.program,
        ) {
            Some(entities) => self.record_once(
                rule,
                Transition {
                    terms: self.terms(&rule.target, bindings),
                    entities,
                    labels: proof.labels,
                    consumed: proof.consumed,
                    is_rewrite,
                    origin: (proof.inner)
                        .unwrap_or_else(|| (Rc::clone(self.term), Some(rule.span))),
                },
            ),
            None => Continue(()),
        }
    }

    /// The steps of several premises can come to the same in many orders.
    fn record_once(&self, rule: &Rule, step: Transition) -> ControlFlow<()> {
        let is_same = |known: &Transition| {
            (&known.terms, &known.labels, known.consumed)
                == (&step.terms, &step.labels, step.consumed)
                && known.entities == step.entities
        };
        let mut steps = rule.premises.iter().filter_map(Premise::as_step);
        match self.has_found() && steps.nth(1).is_some() && self.found.borrow().iter().any(is_same)
        {
            true => Continue(()),
            false => self.record(step),
        }
    }

    fn record(&self, transition: Transition) -> ControlFlow<()> {
        self.found.borrow_mut().push(transition);
        match self.search.extent {
            Extent::First => Break(()),
            _ => Continue(()),
        }
    }
}
