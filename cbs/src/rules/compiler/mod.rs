//! Turns a rule as it is written into one that can be run.

mod patterns;
mod templates;

use std::slice::from_ref;

use funcons::Symbol;
use rustc_hash::{FxHashMap, FxHashSet};

use super::{
    Effects, Pattern, Patterns, Premise, Reading, Rule, Setting, Signal, Slot, StepPremise,
    Template,
};
use crate::ast::{self, EntityKind, Expr, ExprKind, Formula, Label, Multiplicity};
use crate::definitions::Definitions;

/// The rules of a funcon. One that uses a meta-variable which nothing binds can never apply.
pub(crate) fn compile(definitions: &Definitions, funcon: Symbol) -> Vec<Rule> {
    let rules = definitions.rules(funcon).iter();
    rules
        .filter_map(|rule| Compiler::new(definitions).rule(rule))
        .collect()
}

pub(crate) struct Compiler<'a> {
    definitions: &'a Definitions,
    /// The slot of each meta-variable that is bound so far, and whether it holds a list's tail.
    variables: FxHashMap<Symbol, (Slot, bool)>,
    singles: Vec<bool>,
    /// The meta-variables in the source of the conclusion, while that is being compiled.
    awaited: FxHashSet<Symbol>,
    /// The annotations that mention one of those before it is bound, to be tested afterwards.
    postponed: Vec<Formula>,
}

impl<'a> Compiler<'a> {
    pub(crate) fn new(definitions: &'a Definitions) -> Self {
        Self {
            definitions,
            variables: FxHashMap::default(),
            singles: Vec::new(),
            awaited: FxHashSet::default(),
            postponed: Vec::new(),
        }
    }

    fn rule(mut self, rule: &ast::Rule) -> Option<Rule> {
        let (_, arguments) = rule.conclusion.source()?.as_application()?;
        self.awaited = arguments.iter().flat_map(Expr::binders).collect();
        let patterns = self.patterns(arguments);
        self.awaited.clear();
        let (target, step) = match &rule.conclusion {
            Formula::Transition(step) => (&step.target, Some(step)),
            Formula::Rewrite(_, target) => (target, None),
            _ => return None,
        };
        let starting = step.iter().flat_map(|step| [&step.context, &step.before]);
        let entities = starting
            .flatten()
            .map(|label| self.reading(label))
            .collect();
        let postponed = std::mem::take(&mut self.postponed);
        let premises = self.premises(postponed.iter().chain(&rule.premises).collect())?;
        let effects = match step {
            Some(step) => Some(Effects {
                signals: step.labels.iter().map(|label| self.signal(label)).collect(),
                after: self.settings(&step.after)?,
            }),
            None => None,
        };
        let is_argument = |slot| {
            (patterns.iter())
                .any(|(pattern, _)| matches!(pattern, Pattern::Bind(own) if *own == slot))
        };
        let steps_argument = premises.iter().any(|premise| match premise {
            Premise::Step(step) => step.argument().is_some_and(is_argument),
            _ => false,
        });
        Some(Rule {
            steps_argument,
            patterns,
            entities,
            premises,
            target: self.terms(from_ref(target))?,
            effects,
            singles: self.singles,
            is_otherwise: rule.is_otherwise,
            span: rule.span,
        })
    }

    /// Takes each time the first premise whose terms have no meta-variable that is still unbound.
    fn premises(&mut self, mut waiting: Vec<&Formula>) -> Option<Vec<Premise>> {
        let mut premises = Vec::new();
        while !waiting.is_empty() {
            let (index, premise) = (waiting.iter().enumerate())
                .find_map(|(index, formula)| Some((index, self.premise(formula)?)))?;
            waiting.remove(index);
            premises.push(premise);
        }
        Some(premises)
    }

    /// Binds nothing unless it succeeds.
    fn premise(&mut self, formula: &Formula) -> Option<Premise> {
        let terms = |expr| self.terms(from_ref(expr));
        Some(match formula {
            Formula::Equal(left, right) => Premise::Equal(terms(left)?, terms(right)?, true),
            Formula::Unequal(left, right) => Premise::Equal(terms(left)?, terms(right)?, false),
            Formula::Rewrite(source, target) => {
                Premise::Rewrite(terms(source)?, self.result(from_ref(target)))
            }
            Formula::HasType(source, sort) => {
                let any = Expr::new(ExprKind::Variable(None, Multiplicity::One), sort.span());
                let typed = Expr::new(ExprKind::Typed(any, sort.clone()), sort.span());
                Premise::Rewrite(terms(source)?, self.patterns(&[typed]))
            }
            Formula::Transition(step) => Premise::Step(Box::new(self.step(step)?)),
        })
    }

    fn step(&mut self, step: &ast::Transition) -> Option<StepPremise> {
        let (context, before) = (self.settings(&step.context)?, self.settings(&step.before)?);
        let source = self.terms(from_ref(&step.source))?;
        let is_input = |label: &Label| EntityKind::of(label) == EntityKind::Input;
        let offers = (step.labels.iter())
            .filter(|label| {
                let has_variable = label.arguments.iter().flat_map(Expr::binders).count() > 0;
                (has_variable || is_input(label)) && !has_wildcard(label)
            })
            .filter_map(|label| self.setting(label))
            .collect();
        let labels = step
            .labels
            .iter()
            .map(|label| self.reading(label))
            .collect();
        let after = step.after.iter().map(|label| self.reading(label)).collect();
        let target = match step.target.kind() {
            // A computation may step to a sequence, which its variable then stands for.
            ExprKind::Variable(Some(name), _) if !self.variables.contains_key(name) => {
                let pattern = Pattern::Bind(self.bind(*name, false));
                Patterns::new(vec![(pattern, Multiplicity::Any.range())])
            }
            _ => self.result(from_ref(&step.target)),
        };
        Some(StepPremise {
            context,
            source,
            before,
            offers,
            labels,
            inputs: (step.labels.iter().filter(|label| is_input(label)))
                .map(|label| self.entity(label))
                .collect(),
            after,
            target,
        })
    }

    fn signal(&mut self, label: &Label) -> Signal {
        match (EntityKind::of(label), self.setting(label)) {
            (EntityKind::Input, _) => {
                Signal::Input((self.entity(label), self.patterns(&label.arguments)))
            }
            (_, Some(setting)) => Signal::Sent(setting),
            (_, None) => Signal::Received(self.reading(label)),
        }
    }

    fn entity(&self, label: &Label) -> Symbol {
        match self.definitions.entity(label.name.symbol) {
            Some(entity) => entity.name,
            // The rules for `yield-on-abrupt` misspell the entity.
            None if label.name.symbol.bytes() == b"abrupt" => "abrupted".into(),
            None => self.definitions.resolve(label.name.symbol),
        }
    }

    fn reading(&mut self, label: &Label) -> Reading {
        (self.entity(label), self.result(&label.arguments))
    }

    fn setting(&self, label: &Label) -> Option<Setting> {
        Some((self.entity(label), self.terms(&label.arguments)?))
    }

    fn settings(&self, labels: &[Label]) -> Option<Vec<Setting>> {
        labels.iter().map(|label| self.setting(label)).collect()
    }

    /// Gives a meta-variable the next slot.
    pub(crate) fn bind(&mut self, name: Symbol, is_single: bool) -> Slot {
        let slot = self.singles.len();
        self.singles.push(is_single);
        self.variables.insert(name, (slot, false));
        slot
    }

    fn variable(&self, name: Symbol) -> Option<Template> {
        self.variables
            .get(&name)
            .map(|&(slot, is_tail)| match is_tail {
                true => Template::Elements(slot),
                false => Template::Slot(slot),
            })
    }
}

fn has_wildcard(label: &Label) -> bool {
    let mut parts = label.arguments.iter().flat_map(Expr::outside_types);
    parts.any(|part| matches!(part.kind(), ExprKind::Variable(None, _)))
}
