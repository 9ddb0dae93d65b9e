//! Turns a rule as it is written into one that can be run.

use std::ops::RangeInclusive;
use std::slice::from_ref;

use funcons::{Symbol, Value};
use rustc_hash::{FxHashMap, FxHashSet};

use super::sorts::Sort;
use super::{Effects, Pattern, Patterns, Premise, Reading, Rule, Setting, Signal, Slot};
use super::{StepPremise, Template};
use crate::ast::{self, Expr, ExprKind, Formula, Label, Multiplicity};
use crate::deeper;
use crate::definitions::{Definitions, EntityKind};
use crate::signature::{is_computation_type, split_sequence_type};
use crate::terms::{Forms, Term, Terms};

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
        let steps_argument = premises.iter().any(
            |premise| matches!(premise, Premise::Step(step) if step.argument().is_some_and(is_argument)),
        );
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
            takes_input: step.labels.iter().any(is_input),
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

    /// As [`Self::patterns`], for an entity or the result of a premise, which `_` matches whole.
    fn result(&mut self, exprs: &[Expr]) -> Patterns {
        match exprs {
            [only] if matches!(only.kind(), ExprKind::Variable(None, Multiplicity::One)) => {
                Patterns::new(vec![(Pattern::Any, Multiplicity::Any.range())])
            }
            _ => self.patterns(exprs),
        }
    }

    fn patterns(&mut self, exprs: &[Expr]) -> Patterns {
        let exprs = spliced(exprs).into_iter();
        Patterns::new(exprs.map(|expr| deeper(|| self.pattern(expr))).collect())
    }

    /// With the number of terms that it can take.
    fn pattern(&mut self, expr: &Expr) -> (Pattern, RangeInclusive<usize>) {
        let pattern = match expr.kind() {
            ExprKind::Variable(None, _) => Pattern::Any,
            ExprKind::Variable(Some(name), multiplicity) => match self.variable(*name) {
                Some(known) => Pattern::Same(known),
                None => Pattern::Bind(self.bind(*name, *multiplicity == Multiplicity::One)),
            },
            ExprKind::Typed(inner, sort) => {
                let sort = self.annotation(inner, sort);
                let (pattern, lengths) = self.pattern(inner);
                let lengths = match pattern {
                    Pattern::Any => multiplicity(expr).range(),
                    _ => lengths,
                };
                return match sort {
                    Some(sort) => (Pattern::Typed(Box::new(pattern), sort), lengths),
                    None => (pattern, lengths),
                };
            }
            ExprKind::Sequence(parts) => {
                let parts = self.patterns(parts);
                let lengths = parts.lengths();
                return (Pattern::Group(parts), lengths);
            }
            ExprKind::Literal(value) => Pattern::Same(Template::Value(value.clone())),
            ExprKind::Apply(name, parts) => {
                self.application(expr, self.definitions.meant(*name, expr.span()), parts)
            }
            // No term has the form of a phrase, and this matches no term.
            ExprKind::Phrase(..) => Pattern::Group(Patterns::new(Vec::new())),
        };
        (pattern, multiplicity(expr).range())
    }

    /// The test for `inner:sort`, unless there is nothing to test, or not yet.
    fn annotation(&mut self, inner: &Expr, sort: &Expr) -> Option<Sort> {
        if is_computation_type(split_sequence_type(sort).0) {
            return None;
        }
        let is_early = |name| self.awaited.contains(&name) && self.variable(name).is_none();
        if sort.variables().any(is_early) && matches!(inner.kind(), ExprKind::Variable(Some(_), _))
        {
            self.postponed
                .push(Formula::HasType(inner.clone(), sort.clone()));
            return None;
        }
        Some(Sort::new(self.types(from_ref(sort))))
    }

    fn application(&mut self, expr: &Expr, name: Symbol, parts: &[Expr]) -> Pattern {
        let head = self.definitions.head(name);
        let declared = self.definitions.get(name);
        match (head.name.bytes(), head.forms) {
            (b"datatype-value", _) => Pattern::Datatype(self.patterns(parts)),
            (_, Forms::Data | Forms::Type)
                if parts.is_empty()
                    && let Some(constant @ Template::Value(_)) = self.term(expr) =>
            {
                Pattern::Same(constant)
            }
            (b"list", Forms::Data) if let Some(pattern) = self.list(parts) => pattern,
            _ if let Some(declared) = declared.filter(|declared| declared.holds_computations()) => {
                Pattern::Constructed(head.name, self.patterns(&declared.as_held(parts)))
            }
            _ if self.definitions.is_constructor(&head) => {
                Pattern::Constructed(head.name, self.patterns(parts))
            }
            _ => {
                let computed = self.term(expr);
                Pattern::Funcon(head.name, self.patterns(parts), computed)
            }
        }
    }

    /// The pattern for a list of single elements, of which the last may instead be a new `V*`.
    fn list(&mut self, parts: &[Expr]) -> Option<Pattern> {
        let is_single = |part: &Expr| multiplicity(part) == Multiplicity::One;
        if parts.iter().all(is_single) {
            // The type `( )` admits only the empty tail.
            let nothing = Sort::new(Vec::new());
            return Some(Pattern::List(self.patterns(parts), None, Some(nothing)));
        }
        let (last, front) = parts.split_last()?;
        let (variable, sort) = last.split_type();
        let ExprKind::Variable(name, Multiplicity::Any) = *variable.kind() else {
            return None;
        };
        let is_new = |name| {
            self.variable(name).is_none()
                && !front
                    .iter()
                    .flat_map(Expr::binders)
                    .any(|other| other == name)
        };
        if !front.iter().all(is_single) || !name.is_none_or(is_new) {
            return None;
        }
        let front = self.patterns(front);
        let sort = sort.and_then(|sort| self.annotation(variable, sort));
        let slot = name.map(|name| {
            let slot = self.bind(name, true);
            self.variables.insert(name, (slot, true));
            slot
        });
        Some(Pattern::List(front, slot, sort))
    }

    fn variable(&self, name: Symbol) -> Option<Template> {
        self.variables
            .get(&name)
            .map(|&(slot, is_tail)| match is_tail {
                true => Template::Elements(slot),
                false => Template::Slot(slot),
            })
    }

    fn term(&self, application: &Expr) -> Option<Template> {
        self.terms(from_ref(application))?.pop()
    }

    /// Templates for terms, unless one has a meta-variable that is not bound.
    fn terms(&self, exprs: &[Expr]) -> Option<Vec<Template>> {
        self.templates(exprs, false)
    }

    /// Templates for types, in which a meta-variable that is not bound stands for its declared bound.
    pub(crate) fn types(&self, exprs: &[Expr]) -> Vec<Template> {
        let untypable = || vec![Template::Value(Value::type_named("empty-type", &[]))];
        self.templates(exprs, true).unwrap_or_else(untypable)
    }

    fn templates(&self, exprs: &[Expr], are_types: bool) -> Option<Vec<Template>> {
        let any = || Value::type_named("_", &[]);
        let mut templates = Vec::new();
        for expr in exprs {
            let all = |parts| deeper(|| self.templates(parts, are_types));
            match expr.kind() {
                ExprKind::Typed(inner, _) => templates.extend(all(from_ref(inner))?),
                ExprKind::Sequence(parts) => templates.extend(all(parts)?),
                ExprKind::Literal(value) => templates.push(Template::Value(value.clone())),
                ExprKind::Apply(name, parts) => {
                    let name = self.definitions.meant(*name, expr.span());
                    let (head, mut parts) = (self.definitions.head(name), all(parts)?);
                    // A type without its arguments is the union over them.
                    if expr
                        .as_application()
                        .is_some_and(|(_, written)| written.is_empty())
                        && self.definitions.is_type(name)
                    {
                        parts.resize_with(*head.arity().start(), || Template::Value(any()));
                    }
                    templates.push(folded(Template::Apply(head, parts, expr.span())));
                }
                ExprKind::Variable(Some(name), _) if let Some(known) = self.variable(*name) => {
                    templates.push(known)
                }
                ExprKind::Variable(Some(_), _) if !are_types => return None,
                ExprKind::Variable(Some(name), _)
                    if let Some(bound) = (self.definitions.bound(*name, expr.span()))
                        .filter(|bound| bound.variables().next().is_none()) =>
                {
                    templates.extend(all(from_ref(bound))?)
                }
                ExprKind::Variable(_, multiplicity) => {
                    templates.push(Template::Value(match multiplicity {
                        Multiplicity::One => any(),
                        Multiplicity::Optional => Value::type_named("zero-or-one", &[any()]),
                        _ => Value::type_named("zero-or-more", &[any()]),
                    }))
                }
                ExprKind::Phrase(..) => return None,
            }
        }
        Some(templates)
    }
}

/// A constructor or a type that is applied to values, as the value that it is.
fn folded(template: Template) -> Template {
    let constant = |part: &Template| match part {
        Template::Value(value) => Some(Term::Value(value.clone())),
        _ => None,
    };
    if let Template::Apply(head, parts, _) = &template
        && matches!(head.forms, Forms::Data | Forms::Type)
        && let Some(arguments) = parts.iter().map(constant).collect::<Option<Terms>>()
        && let Term::Value(value) = Term::apply(*head, arguments, None)
    {
        return Template::Value(value);
    }
    template
}

/// How many terms a pattern can take. A `_` stands for as many as its type says.
fn multiplicity(pattern: &Expr) -> Multiplicity {
    let (inner, sort) = pattern.split_type();
    match (inner.kind(), sort) {
        (ExprKind::Variable(None, Multiplicity::One), Some(sort)) => split_sequence_type(sort).1,
        (ExprKind::Variable(_, multiplicity), _) => *multiplicity,
        (ExprKind::Sequence(_), _) => Multiplicity::Any,
        (ExprKind::Typed(..), _) => multiplicity(inner),
        _ => Multiplicity::One,
    }
}

/// The expressions, with the parts of each sequence in its place.
fn spliced(exprs: &[Expr]) -> Vec<&Expr> {
    let mut all = Vec::new();
    for expr in exprs {
        match expr.kind() {
            ExprKind::Sequence(parts) => all.extend(deeper(|| spliced(parts))),
            _ => all.push(expr),
        }
    }
    all
}

fn has_wildcard(label: &Label) -> bool {
    let mut parts = label.arguments.iter().flat_map(Expr::outside_types);
    parts.any(|part| matches!(part.kind(), ExprKind::Variable(None, _)))
}
