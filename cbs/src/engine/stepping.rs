//! Finding the steps of a term: inside an argument, by a rule, or natively.

use std::rc::Rc;

use funcons::Span;

use super::attempt::Attempt;
use super::entities::Entities;
use super::rulebook::Ruled;
use super::search::{Extent, Search};
use crate::rules::Rule;
use crate::terms::{Application, Term, Terms};

/// What a step starts from, besides the term.
#[derive(Clone, Default, PartialEq)]
pub(super) struct Surroundings {
    /// The input values that earlier premises of this step have taken.
    pub(super) consumed: usize,
    pub(super) only_rewrites: bool,
    /// The signals and input that a premise above hands down, such as the value for a `hole`.
    pub(super) offered: Entities,
    /// The contextual and the mutable entities.
    pub(super) entities: Entities,
}

#[derive(Clone)]
pub(super) struct Transition {
    pub(super) terms: Terms,
    pub(super) entities: Entities,
    /// The input, output and control entities that are not empty.
    pub(super) labels: Entities,
    pub(super) consumed: usize,
    pub(super) is_rewrite: bool,
    pub(super) origin: Origin,
}

/// The innermost term that changed, and the position of its rule.
pub(super) type Origin = (Rc<Application>, Option<Span>);

impl Transition {
    pub(super) fn rewrite(origin: Origin, terms: Terms, around: &Surroundings) -> Self {
        Self {
            terms,
            entities: around.entities.clone(),
            labels: Entities::default(),
            consumed: around.consumed,
            is_rewrite: true,
            origin,
        }
    }
}

impl Search<'_, '_> {
    /// The steps of the terms that are not values and that `may_step`, each with the whole sequence
    /// after it.
    pub(super) fn step_sequence(
        &self,
        terms: &Terms,
        may_step: impl Fn(usize) -> bool,
        around: &Surroundings,
    ) -> Vec<Transition> {
        let mut all = Vec::new();
        for (index, term) in terms
            .iter()
            .enumerate()
            .filter(|(index, _)| may_step(*index))
        {
            let Term::Apply(term) = term else { continue };
            let mut steps = self.step(term, around);
            for step in &mut steps {
                step.terms = terms.replacing(index, std::mem::take(&mut step.terms));
            }
            let goes_first = (self.extent == Extent::Enough || around.only_rewrites)
                && !steps.is_empty()
                && steps.iter().all(|step| step.is_rewrite);
            if self.extent == Extent::First || goes_first {
                return steps;
            }
            all.extend(steps);
        }
        all
    }

    pub(super) fn step(&self, term: &Rc<Application>, around: &Surroundings) -> Vec<Transition> {
        if let Some(steps) = self.recall(term, around) {
            return steps;
        }
        let strictness = self.book.strictness(term);
        match strictness.first_unfinished(&term.arguments) {
            Some(_) => self.step_inside(term, |index| strictness.covers(index), around),
            None => self.step_here(term, around, false),
        }
    }

    fn step_inside(
        &self,
        term: &Application,
        may_step: impl Fn(usize) -> bool,
        around: &Surroundings,
    ) -> Vec<Transition> {
        let mut steps = self.nested(term.place.program, || {
            self.step_sequence(&term.arguments, may_step, around)
        });
        for step in &mut steps {
            step.terms = Term::apply(term.head, std::mem::take(&mut step.terms), term.place).into();
        }
        steps
    }

    /// The steps of a term whose strict arguments are values. It `may_splice` where it is not in
    /// the place of a computation.
    pub(super) fn step_here(
        &self,
        term: &Rc<Application>,
        around: &Surroundings,
        may_splice: bool,
    ) -> Vec<Transition> {
        self.nested(term.place.program, || {
            let funcon = self.book.funcons.get(&term.head.name);
            let steps = funcon.map(|funcon| self.by_rules(funcon, term, around, may_splice));
            if let Some(steps) = steps.filter(|steps| !steps.is_empty()) {
                return steps;
            }
            let rewrite = |terms| Transition::rewrite((Rc::clone(term), None), terms, around);
            match self.natively(term) {
                Ok(results) => return results.into_iter().map(rewrite).collect(),
                Err(_) if around.only_rewrites => {}
                Err(why) => self.blame(term, why),
            }
            Vec::new()
        })
    }

    fn by_rules(
        &self,
        funcon: &Ruled,
        term: &Rc<Application>,
        around: &Surroundings,
        may_splice: bool,
    ) -> Vec<Transition> {
        let attempt = Attempt::new(self, term, around, may_splice);
        let bindings = &mut vec![Terms::default(); funcon.slots];
        let mut try_rules = |rules: &[Rule], is_ordered: bool| {
            for rule in rules
                .iter()
                .take_while(|_| !is_ordered || !attempt.has_found())
            {
                let _ = attempt.rule(rule, bindings);
            }
        };
        let plain = funcon.rules.partition_point(|rule| !rule.is_otherwise);
        // The second rule for `index` also covers position 1, and would then give no value.
        try_rules(
            &funcon.rules[..plain],
            self.extent == Extent::First || term.head.is("index"),
        );
        for &demanded in funcon.demanded.iter().take_while(|_| !attempt.has_found()) {
            let rewriting = Surroundings {
                only_rewrites: true,
                ..around.clone()
            };
            let steps = self.step_inside(term, |index| index == demanded, &rewriting);
            if !steps.is_empty() {
                return steps;
            }
        }
        try_rules(&funcon.rules[plain..], true);
        attempt.into_found()
    }
}
