//! Applying a funcon's rules: matching the conclusion, proving the premises, and passing entities on.

use std::cell::RefCell;
use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;
use std::slice::from_ref;

use funcons::{Symbol, Term, Value};

use super::entities::Entities;
use super::stepping::{Search, Surroundings, Transition};
use crate::ast::{self, Expr, ExprKind, Formula, Label, Multiplicity, Rule};
use crate::definitions::Declared;
use crate::matching::{Bindings, Interpretation, literals, match_all, values_of};

/// Rewrites before the step of a premise can never be more than this.
const MAX_ABSORBED: usize = 1_000_000;

/// One rule being tried on one term.
struct Attempt<'s, 'a, 'h> {
    search: &'s Search<'a, 'h>,
    rule: &'s Rule,
    term: &'s Term,
    around: &'s Surroundings,
    /// The steps of the premises so far. Rules of one funcon share them, or nested handlers
    /// would take exponential time.
    known: &'s RefCell<Vec<KnownSteps>>,
    found: &'s RefCell<Vec<Transition>>,
}

/// A premise's terms and surroundings, with its steps.
type KnownSteps = (Vec<Term>, Surroundings, Rc<[Transition]>);

/// What the premises have done so far.
#[derive(Clone)]
struct Proof {
    entities: Entities,
    labels: Entities,
    consumed: usize,
    /// The last step of an argument, and whether all steps were such, and rewrites.
    inner: Option<(Term, Option<funcons::Span>)>,
    is_rewrite: Option<bool>,
}

type Next<'n> = &'n mut dyn FnMut(&Bindings) -> ControlFlow<()>;

impl Search<'_, '_> {
    pub(super) fn apply_rules(
        &self,
        declared: &Declared,
        term: &Term,
        around: &Surroundings,
    ) -> Vec<Transition> {
        let (known, found) = (RefCell::default(), RefCell::<Vec<Transition>>::default());
        // The second rule for `index` also covers position 1, and would then give no value.
        let is_ordered = !self.is_exhaustive || declared.definition.name.symbol.bytes() == b"index";
        for rule in &declared.rules {
            if (is_ordered || rule.is_otherwise) && !found.borrow().is_empty() {
                break;
            }
            let _ = Attempt {
                search: self,
                rule,
                term,
                around,
                known: &known,
                found: &found,
            }
            .begin();
        }
        found.into_inner()
    }
}

impl Attempt<'_, '_, '_> {
    fn begin(&self) -> ControlFlow<()> {
        let patterns = self
            .rule
            .conclusion
            .source()
            .and_then(Expr::as_application)
            .map_or(&[][..], |(_, patterns)| patterns);
        let Surroundings {
            entities, consumed, ..
        } = self.around;
        let proof = Proof {
            entities: entities.clone(),
            labels: Entities::default(),
            consumed: *consumed,
            inner: None,
            is_rewrite: None,
        };
        self.matching(
            patterns,
            self.term.arguments(),
            &Bindings::default(),
            &mut |bindings| match &self.rule.conclusion {
                // A rule whose premise is a step can carry a rewrite; any other is a transition proper.
                Formula::Transition(_)
                    if self.around.only_rewrites && self.rule.premises.is_empty() =>
                {
                    Continue(())
                }
                Formula::Transition(conclusion) => {
                    self.entities_match(&conclusion.context, entities, bindings, &mut |bindings| {
                        self.entities_match(
                            &conclusion.before,
                            entities,
                            bindings,
                            &mut |bindings| self.premises(&self.rule.premises, bindings, &proof),
                        )
                    })
                }
                _ => self.premises(&self.rule.premises, bindings, &proof),
            },
        )
    }

    fn matching(
        &self,
        patterns: &[Expr],
        terms: &[Term],
        bindings: &Bindings,
        next: Next,
    ) -> ControlFlow<()> {
        match_all(self.search.engine, patterns, terms, bindings, next)
    }

    /// As [`Self::matching`], for the result of a step or a rewrite, which `_` matches whole.
    fn result_matches(
        &self,
        pattern: &Expr,
        terms: &[Term],
        bindings: &Bindings,
        next: Next,
    ) -> ControlFlow<()> {
        match pattern.kind() {
            ExprKind::Variable(None, Multiplicity::One) => next(bindings),
            _ => self.matching(from_ref(pattern), terms, bindings, next),
        }
    }

    fn entity(&self, label: &Label) -> Symbol {
        match label.name.symbol.bytes() {
            // The rules for `yield-on-abrupt` misspell the entity.
            b"abrupt" => "abrupted".into(),
            _ => self.search.engine.definitions.resolve(label.name.symbol),
        }
    }

    fn entities_match(
        &self,
        labels: &[Label],
        entities: &Entities,
        bindings: &Bindings,
        next: Next,
    ) -> ControlFlow<()> {
        let Some((label, others)) = labels.split_first() else {
            return next(bindings);
        };
        let terms = literals(entities.get(self.entity(label)).unwrap_or_default());
        let next: Next = &mut |bindings| self.entities_match(others, entities, bindings, next);
        match label.arguments.as_slice() {
            [only] => self.result_matches(only, &terms, bindings, next),
            patterns => self.matching(patterns, &terms, bindings, next),
        }
    }

    fn terms(&self, exprs: &[Expr], bindings: &Bindings) -> Option<Vec<Term>> {
        self.search
            .engine
            .instantiate(exprs, bindings, self.term.span())
    }

    fn values(&self, exprs: &[Expr], bindings: &Bindings) -> Option<Vec<Value>> {
        self.search.values(self.terms(exprs, bindings)?)
    }

    /// `entities`, with those that the labels name set.
    fn setting(
        &self,
        labels: &[Label],
        entities: &Entities,
        bindings: &Bindings,
    ) -> Option<Entities> {
        labels.iter().try_fold(entities.clone(), |entities, label| {
            Some(entities.with(self.entity(label), self.values(&label.arguments, bindings)?))
        })
    }

    fn premises(
        &self,
        premises: &[Formula],
        bindings: &Bindings,
        proof: &Proof,
    ) -> ControlFlow<()> {
        let Some((premise, later)) = premises.split_first() else {
            return self.conclude(bindings, proof);
        };
        let values = |expr| self.values(from_ref(expr), bindings);
        let holds = match premise {
            Formula::Equal(left, right) => values(left)
                .zip(values(right))
                .is_some_and(|(left, right)| left == right),
            Formula::Unequal(left, right) => values(left)
                .zip(values(right))
                .is_some_and(|(left, right)| left != right),
            Formula::HasType(value, sort) => {
                matches!(values(value).as_deref(), Some([value]) if self.search.engine.has_type(value, sort, bindings))
            }
            Formula::Rewrite(source, target) => {
                let forms = self
                    .terms(from_ref(source), bindings)
                    .map(|terms| self.search.normal_forms(terms));
                // A term that is stuck has not been rewritten to anything that a variable may stand for.
                let mut results = forms
                    .iter()
                    .flatten()
                    .filter(|terms| values_of(terms).is_some());
                return results.try_for_each(|terms| {
                    self.result_matches(target, terms, bindings, &mut |bindings| {
                        self.premises(later, bindings, proof)
                    })
                });
            }
            Formula::Transition(premise) => {
                return self.step_premise(premise, bindings, proof, &mut |bindings, proof| {
                    self.premises(later, bindings, proof)
                });
            }
        };
        if holds {
            self.premises(later, bindings, proof)
        } else {
            Continue(())
        }
    }

    fn step_premise(
        &self,
        premise: &ast::Transition,
        bindings: &Bindings,
        proof: &Proof,
        next: &mut dyn FnMut(&Bindings, &Proof) -> ControlFlow<()>,
    ) -> ControlFlow<()> {
        let Some((source, around)) = self
            .terms(from_ref(&premise.source), bindings)
            .zip(self.surroundings(premise, bindings, proof))
        else {
            return Continue(());
        };
        let is_argument = matches!(premise.source.kind(), ExprKind::Variable(..));
        for step in self.steps(source, around, is_argument).iter() {
            // The contextual entities that the premise set do not outlast it.
            let entities = premise.context.iter().map(|label| self.entity(label)).fold(
                step.entities.clone(),
                |entities, name| {
                    entities.with(name, proof.entities.get(name).unwrap_or_default().to_vec())
                },
            );
            let unmentioned = premise
                .labels
                .iter()
                .fold(step.labels.clone(), |labels, label| {
                    labels.without(self.entity(label))
                });
            let proof = Proof {
                entities: if step.is_rewrite && premise.before.is_empty() {
                    proof.entities.clone()
                } else {
                    entities
                },
                labels: proof.labels.then(&unmentioned),
                consumed: step.consumed,
                inner: if is_argument {
                    Some(step.origin.clone())
                } else {
                    proof.inner.clone()
                },
                is_rewrite: Some(proof.is_rewrite != Some(false) && is_argument && step.is_rewrite),
            };
            self.entities_match(&premise.labels, &step.labels, bindings, &mut |bindings| {
                self.entities_match(&premise.after, &step.entities, bindings, &mut |bindings| {
                    match premise.target.kind() {
                        // A computation may step to a sequence, which its variable then stands for.
                        ExprKind::Variable(Some(name), _) if bindings.get(*name).is_none() => {
                            let mut bindings = bindings.clone();
                            bindings.bind(*name, step.terms.as_slice());
                            next(&bindings, &proof)
                        }
                        _ => self.result_matches(
                            &premise.target,
                            &step.terms,
                            bindings,
                            &mut |bindings| next(bindings, &proof),
                        ),
                    }
                })
            })?;
        }
        Continue(())
    }

    fn surroundings(
        &self,
        premise: &ast::Transition,
        bindings: &Bindings,
        proof: &Proof,
    ) -> Option<Surroundings> {
        let entities = self.setting(
            &premise.before,
            &self.setting(&premise.context, &proof.entities, bindings)?,
            bindings,
        )?;
        let mut offered = self.around.offered.clone();
        for label in &premise.labels {
            let mut variables = label
                .arguments
                .iter()
                .flat_map(|argument| argument.split_type().0.variables())
                .peekable();
            if variables.peek().is_some() && variables.all(|name| bindings.get(name).is_some()) {
                offered =
                    offered.with(self.entity(label), self.values(&label.arguments, bindings)?);
            }
        }
        Some(Surroundings {
            entities,
            offered,
            consumed: proof.consumed,
            only_rewrites: self.around.only_rewrites,
        })
    }

    /// The steps of a premise. That of an argument may be a rewrite; any other includes those around it.
    fn steps(
        &self,
        source: Vec<Term>,
        around: Surroundings,
        is_argument: bool,
    ) -> Rc<[Transition]> {
        let is_same = |(terms, other, _): &&(Vec<Term>, Surroundings, _)| {
            *terms == source
                && other.consumed == around.consumed
                && other.entities.is_identical(&around.entities)
                && other.offered == around.offered
        };
        if let Some((.., steps)) = self.known.borrow().iter().find(is_same) {
            return Rc::clone(steps);
        }
        let search = self.search;
        let mut pending = search.step_sequence(&source, |_| true, &around);
        let mut steps = Vec::new();
        if is_argument && around.offered.is_same(&self.around.offered) {
            steps.append(&mut pending);
        }
        for _ in 0..MAX_ABSORBED {
            let Some(step) = pending.pop() else { break };
            if step.is_rewrite && values_of(&step.terms).is_none() {
                pending.extend(search.step_sequence(&step.terms, |_| true, &around));
            } else {
                steps.extend(
                    search
                        .normal_forms(step.terms.clone())
                        .into_iter()
                        .map(|terms| Transition {
                            terms,
                            ..step.clone()
                        }),
                );
            }
        }
        let steps = Rc::from(steps);
        self.known
            .borrow_mut()
            .push((source, around, Rc::clone(&steps)));
        steps
    }

    fn conclude(&self, bindings: &Bindings, proof: &Proof) -> ControlFlow<()> {
        match &self.rule.conclusion {
            Formula::Transition(conclusion) => {
                self.signal(&conclusion.labels, conclusion, bindings, proof.clone())
            }
            Formula::Rewrite(_, target) => {
                let Some(terms) = self.terms(from_ref(target), bindings) else {
                    return Continue(());
                };
                // Spliced into a computation's place, several terms would change a funcon's arguments.
                let forms = if terms.len() > 1 {
                    self.search.normal_forms(terms)
                } else {
                    vec![terms]
                };
                forms.into_iter().try_for_each(|terms| {
                    self.record(Transition::rewrite(
                        self.term,
                        terms,
                        Some(self.rule.span),
                        self.around,
                    ))
                })
            }
            _ => Continue(()),
        }
    }

    /// Deals with the conclusion's labels in turn, and then makes the step.
    fn signal(
        &self,
        labels: &[Label],
        conclusion: &ast::Transition,
        bindings: &Bindings,
        mut proof: Proof,
    ) -> ControlFlow<()> {
        let Some((label, later)) = labels.split_first() else {
            return self.finish(conclusion, bindings, proof);
        };
        let entity = self.entity(label);
        let is_open = label
            .arguments
            .iter()
            .flat_map(|argument| argument.split_type().0.variables())
            .any(|name| bindings.get(name).is_none());
        let values = match label.polarity {
            Some('?') => {
                let taken = Vec::from_iter(
                    (0..label.arguments.len())
                        .map(|index| self.search.input(proof.consumed + index)),
                );
                proof.consumed += taken
                    .iter()
                    .take_while(|value| **value != Value::NULL)
                    .count();
                Some(taken)
            }
            _ if is_open => self.around.offered.get(entity).map(<[Value]>::to_vec),
            _ => self.values(&label.arguments, bindings),
        };
        let Some(values) = values else {
            return Continue(());
        };
        let terms = literals(&values);
        if !values.is_empty() {
            proof.labels = proof.labels.then(&Entities::default().with(entity, values));
        }
        if is_open || label.polarity == Some('?') {
            return self.matching(&label.arguments, &terms, bindings, &mut |bindings| {
                self.signal(later, conclusion, bindings, proof.clone())
            });
        }
        self.signal(later, conclusion, bindings, proof)
    }

    fn finish(
        &self,
        conclusion: &ast::Transition,
        bindings: &Bindings,
        proof: Proof,
    ) -> ControlFlow<()> {
        let Some((terms, entities)) = self
            .terms(from_ref(&conclusion.target), bindings)
            .zip(self.setting(&conclusion.after, &proof.entities, bindings))
        else {
            return Continue(());
        };
        let is_rewrite = proof.is_rewrite == Some(true)
            && proof.labels.is_empty()
            && conclusion.after.is_empty();
        if self.around.only_rewrites && !is_rewrite {
            return Continue(());
        }
        let origin = proof
            .inner
            .unwrap_or((self.term.clone(), Some(self.rule.span)));
        self.record(Transition {
            terms,
            entities,
            labels: proof.labels,
            consumed: proof.consumed,
            is_rewrite,
            origin,
        })
    }

    fn record(&self, transition: Transition) -> ControlFlow<()> {
        self.found.borrow_mut().push(transition);
        if self.search.is_exhaustive {
            Continue(())
        } else {
            Break(())
        }
    }
}
