//! Proving the premises of a rule, and passing on the entities that they do not mention.

use std::ops::ControlFlow::{self, Continue};
use std::rc::Rc;

use base::deeper;

use super::attempt::Attempt;
use super::entities::Entities;
use super::independence::Company;
use super::stepping::{Origin, Surroundings, Transition};
use crate::rules::{Bindings, Premise, StepPremise};
use crate::terms::Terms;

/// A premise's terms and surroundings, and whether a rewrite is one of its steps; with those steps.
pub(super) type KnownSteps = ((bool, Terms, Surroundings), Rc<[Transition]>);

/// What the premises have done so far.
#[derive(Clone)]
pub(super) struct Proof {
    pub(super) entities: Entities,
    pub(super) labels: Entities,
    pub(super) consumed: usize,
    /// The last step of an argument.
    pub(super) inner: Option<Origin>,
    /// Whether all steps were rewrites of arguments, if there were any.
    pub(super) is_rewrite: Option<bool>,
}

/// Takes each way in which premises hold, and says whether to look for more.
type Proved<'n> = &'n mut dyn FnMut(&mut Bindings, &Proof) -> ControlFlow<()>;

impl Proof {
    pub(super) fn new(around: &Surroundings) -> Self {
        Self {
            entities: around.entities.clone(),
            labels: Entities::default(),
            consumed: around.consumed,
            inner: None,
            is_rewrite: None,
        }
    }

    fn after(&self, premise: &StepPremise, step: &Transition) -> Self {
        let is_argument = premise.argument().is_some();
        let is_unmentioned = |name| premise.labels.iter().all(|(label, _)| *label != name);
        // The contextual entities that the premise set do not outlast it.
        let context = premise.context.iter().map(|(name, _)| *name);
        // Input that the premise mentions is taken only if the conclusion does too.
        let queued =
            (premise.inputs.iter().copied()).filter(|&name| self.entities.find(name).is_some());
        Self {
            entities: match step.is_rewrite && premise.before.is_empty() {
                true => self.entities.clone(),
                false => step
                    .entities
                    .clone()
                    .restoring(context.chain(queued), &self.entities),
            },
            labels: self.labels.then(&step.labels.only(is_unmentioned)),
            consumed: if premise.inputs.is_empty() {
                step.consumed
            } else {
                self.consumed
            },
            inner: if is_argument {
                Some(step.origin.clone())
            } else {
                self.inner.clone()
            },
            is_rewrite: Some(self.is_rewrite != Some(false) && is_argument && step.is_rewrite),
        }
    }
}

impl Attempt<'_, '_, '_> {
    pub(super) fn premises(
        &self,
        premises: &[Premise],
        bindings: &mut Bindings,
        proof: &Proof,
        proved: Proved,
    ) -> ControlFlow<()> {
        let Some((premise, later)) = premises.split_first() else {
            return proved(bindings, proof);
        };
        let next: Proved =
            &mut |bindings, proof| deeper(|| self.premises(later, bindings, proof, proved));
        let results = |templates| self.search.results(self.terms(templates, bindings));
        match premise {
            Premise::Equal(left, right, is_wanted) => {
                let (lefts, rights) = (results(left), results(right));
                let fits = |left| rights.iter().any(|right| (left == right) == *is_wanted);
                match lefts.iter().any(fits) {
                    true => next(bindings, proof),
                    false => Continue(()),
                }
            }
            Premise::Rewrite(source, target) => results(source).iter().try_for_each(|values| {
                target.matches(self.search, values, bindings, &mut |bindings| {
                    next(bindings, proof)
                })
            }),
            Premise::Step(premise) => self.step_premise(premise, bindings, proof, next),
        }
    }

    fn step_premise(
        &self,
        premise: &StepPremise,
        bindings: &mut Bindings,
        proof: &Proof,
        next: Proved,
    ) -> ControlFlow<()> {
        let Some(around) = self.surroundings(premise, bindings, proof) else {
            return Continue(());
        };
        let search = self.search;
        let takes_rewrites = premise.argument().is_some() && premise.offers.is_empty();
        let source = self.terms(&premise.source, bindings);
        self.steps(takes_rewrites, source, around)
            .iter()
            .try_for_each(|step| {
                search.read(&premise.labels, &step.labels, bindings, &mut |bindings| {
                    search.read(&premise.after, &step.entities, bindings, &mut |bindings| {
                        premise
                            .target
                            .matches(search, &step.terms, bindings, &mut |bindings| {
                                next(bindings, &proof.after(premise, step))
                            })
                    })
                })
            })
    }

    fn surroundings(
        &self,
        premise: &StepPremise,
        bindings: &Bindings,
        proof: &Proof,
    ) -> Option<Surroundings> {
        let set = |settings, entities: &_| {
            self.search
                .set(settings, entities, bindings, self.term.place.program)
        };
        Some(Surroundings {
            entities: set(&premise.before, &set(&premise.context, &proof.entities)?)?,
            offered: set(&premise.offers, &self.around.offered)?,
            consumed: proof.consumed,
            only_rewrites: self.around.only_rewrites,
            company: self.around.company.max(match self.search.monitor {
                Some(monitor) if monitor.conduct.watches_steps(self.term) => Company::Watched,
                // The earlier premise may have let other threads have a variable.
                Some(_) if proof.is_rewrite.is_some() => Company::Writers,
                _ => Company::Alone,
            }),
        })
    }

    /// The steps of a premise. That of an argument may be a rewrite; any other includes those
    /// around it.
    fn steps(&self, takes_rewrites: bool, source: Terms, around: Surroundings) -> Rc<[Transition]> {
        let question = (takes_rewrites, source, around);
        if let Some((_, steps)) = self
            .known
            .borrow()
            .iter()
            .find(|(known, _)| *known == question)
        {
            return Rc::clone(steps);
        }
        let (_, source, around) = &question;
        let first = self.search.step_sequence(source, |_| true, around);
        let steps = Rc::from(match takes_rewrites {
            true => first,
            false => self.absorbing_rewrites(first, around),
        });
        self.known.borrow_mut().push((question, Rc::clone(&steps)));
        steps
    }

    fn absorbing_rewrites(
        &self,
        mut pending: Vec<Transition>,
        around: &Surroundings,
    ) -> Vec<Transition> {
        let (search, mut steps) = (self.search, Vec::new());
        for _ in (0..).take_while(|&count| search.may_rewrite(count)) {
            let Some(step) = pending.pop() else { break };
            if step.is_rewrite && !step.terms.are_values() {
                pending.extend(search.step_sequence(&step.terms, |_| true, around));
            } else {
                let forms = search.normal_forms(step.terms.clone()).into_iter();
                steps.extend(forms.map(|terms| Transition {
                    terms,
                    ..step.clone()
                }));
            }
        }
        steps
    }
}
