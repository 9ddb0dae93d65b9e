//! Finding the steps of a term: inside an argument, by a rule, or natively.

use std::rc::Rc;

use funcons::Span;

use super::attempt::Attempt;
use super::entities::Entities;
use super::independence::{Company, Monitor};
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
    pub(super) company: Company,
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

/// A term that can step, with its position in its sequence.
type Argument<'t> = (usize, &'t Rc<Application>);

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
        let unfinished = (terms.iter().enumerate()).filter_map(|(index, term)| match term {
            Term::Apply(term) if may_step(index) => Some((index, term)),
            _ => None,
        });
        let steps_of = |(index, term), around: &Surroundings| {
            let mut steps = self.step(term, around);
            for step in &mut steps {
                step.terms = terms.replacing(index, std::mem::take(&mut step.terms));
            }
            steps
        };
        if let Some(monitor) = self.monitor.filter(|_| !around.only_rewrites)
            && unfinished.clone().nth(1).is_some()
        {
            return self.step_rivals(monitor, &Vec::from_iter(unfinished), steps_of, around);
        }
        let mut all = Vec::new();
        for argument in unfinished {
            let steps = steps_of(argument, around);
            if self.extent == Extent::First || (around.only_rewrites && !steps.is_empty()) {
                return steps;
            }
            all.extend(steps);
        }
        all
    }

    /// The steps of several arguments, or only those of the first that may go before the others.
    fn step_rivals<'t>(
        &self,
        monitor: &Monitor,
        arguments: &[Argument<'t>],
        steps_of: impl Fn(Argument<'t>, &Surroundings) -> Vec<Transition>,
        around: &Surroundings,
    ) -> Vec<Transition> {
        let terms = Vec::from_iter(arguments.iter().map(|&(_, term)| &**term));
        let companies = monitor.companies(&terms, around.company);
        let prefers_local = monitor.prefers_local && around.company < Company::Watched;
        let had_touched = monitor.has_touched.get();
        let (mut all, mut have_touched) = (Vec::new(), false);
        for (&argument, company) in arguments.iter().zip(companies) {
            monitor.has_touched.set(false);
            let steps = steps_of(
                argument,
                &Surroundings {
                    company,
                    ..around.clone()
                },
            );
            let has_touched = monitor.has_touched.get();
            let is_silent = |step: &Transition| step.labels.is_empty();
            let goes_first = (self.extent == Extent::Enough
                && steps.iter().all(|step| step.is_rewrite))
                || (prefers_local && steps.iter().all(is_silent));
            if goes_first && !has_touched && !steps.is_empty() {
                monitor.has_touched.set(had_touched);
                monitor.has_pruned.set(true);
                return steps;
            }
            have_touched |= has_touched;
            all.extend(steps);
        }
        monitor.has_touched.set(had_touched || have_touched);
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
            let monitor = self.monitor.filter(|_| !around.only_rewrites);
            if let Some(monitor) = monitor {
                monitor.note_rules(term, around);
            }
            let funcon = self.book.funcons.get(&term.head.name);
            let steps = funcon.map(|funcon| self.by_rules(funcon, term, around, may_splice));
            if let Some(steps) = steps.filter(|steps| !steps.is_empty()) {
                if let Some(monitor) = monitor {
                    monitor.note_steps(
                        term,
                        steps.iter().map(|step| (&step.labels, &step.entities)),
                    );
                }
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
        let is_ordered = self.extent == Extent::First
            || term.head.is("index")
            || (self.monitor).is_some_and(|monitor| monitor.takes_first_rule(term, around.company));
        try_rules(&funcon.rules[..plain], is_ordered);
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
