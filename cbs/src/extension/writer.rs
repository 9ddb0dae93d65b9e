//! The terms that the machine runs for the premises and right-hand sides of rules.

use base::deeper;
use funcons::{Funcon, Span, Symbol, Term, Value};
use rustc_hash::FxHashMap;

use super::evaluation::Evaluator;
use super::passing::{Meaning, Meanings, Passing};
use super::selection::{HEADER, Selector, Task};
use super::{call, computations, parameter_at};
use crate::rules::{Rule, Slot, Template};
use crate::signature::{Declared, Parameter};
use crate::terms::Forms;

/// The branch with this number, by binary search. They are numbered from `first`.
pub(super) fn dispatch(number: &Term, branches: &[Term], first: usize) -> Term {
    if let [only] = branches {
        return only.clone();
    }
    let (low, high) = branches.split_at(branches.len() / 2);
    let middle = first + low.len();
    let is_low = call("integer-is-less", [number.clone(), Term::literal(middle)]);
    call(
        "if-true-else",
        [
            is_low,
            dispatch(number, low, first),
            dispatch(number, high, middle),
        ],
    )
}

/// What the selector is given for a computation that is passed as it is.
fn placeholder() -> Term {
    Term::literal(Value::NULL)
}

pub(super) fn declaration((index, parameter): (usize, Parameter)) -> String {
    let mark = parameter.multiplicity.mark();
    match parameter.is_lazy {
        true => format!("P{index}:(=>values){mark}"),
        false => format!("P{index}:values{mark}"),
    }
}

pub(super) fn of_state(position: usize) -> Term {
    let elements = call("tuple-elements", [Term::name("State")]);
    call("index", [Term::literal(position + 1), elements])
}

/// The funcon that passes one value on. No rule applies to more or fewer, so those end the premise.
pub(super) fn one_value() -> Funcon {
    let values = Term::name("V");
    let is_one = call(
        "is-equal",
        [call("length", [values.clone()]), Term::literal(1)],
    );
    let end = call("abrupt", [Term::literal("an argument is not one value")]);
    let body = call("if-true-else", [is_one, call("first", [values]), end]);
    Funcon::rewrite_to("%one-value(V:values*) : =>values", "", body)
}

impl Passing<'_> {
    /// Whether it is plain which of so many arguments are computations.
    fn can_take(&self, count: usize) -> bool {
        self.defers || !self.declared.takes_computations() || self.declared.arity().contains(&count)
    }

    pub(super) fn run(&self, state: Term) -> Term {
        let passed = self.passed_on().map(parameter_at);
        Term::apply(self.helper("run"), [state].into_iter().chain(passed))
    }

    /// Asks the selector about the parameters.
    pub(super) fn selection(&self) -> Term {
        let argument = |(index, parameter): (usize, Parameter)| match parameter.is_lazy {
            true if self.defers => computations::deferred(parameter_at(index)),
            true => placeholder(),
            false => parameter_at(index),
        };
        Term::apply(
            self.helper("select"),
            self.parameters().into_iter().map(argument),
        )
    }

    pub(super) fn helper(&self, job: &str) -> Symbol {
        Symbol::new(format!("%{}/{job}", self.name))
    }

    /// Ends the premise in which the funcon is stuck.
    pub(super) fn end_of_premise(&self) -> Term {
        call(
            "abrupt",
            [Term::literal(format!(
                "no rule for `{}` applies",
                self.name
            ))],
        )
    }
}

/// Writes the terms of one rule.
pub(super) struct Writer<'a> {
    evaluator: &'a Evaluator,
    own: Passing<'a>,
    rule: &'a Rule,
    meanings: &'a Meanings,
    /// The terms for what its meta-variables matched, unless those are in the state.
    slots: Option<&'a FxHashMap<Slot, Term>>,
    is_in_premise: bool,
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        evaluator: &'a Evaluator,
        own: Passing<'a>,
        selector: &'a Selector,
        rule: usize,
    ) -> Self {
        Self {
            evaluator,
            own,
            rule: &selector.rules[rule],
            meanings: &selector.meanings[rule],
            slots: None,
            is_in_premise: false,
        }
    }

    pub(super) fn matching(self, slots: &'a FxHashMap<Slot, Term>) -> Self {
        Self {
            slots: Some(slots),
            ..self
        }
    }

    pub(super) fn task(&self, task: &Task) -> Term {
        let Some(premise) = self.rule.premises.get(task.premise) else {
            return self.target();
        };
        let inside = Self {
            is_in_premise: true,
            ..*self
        };
        let tuple = |templates| Term::apply("tuple", inside.terms(templates));
        let values = Term::apply("tuple", premise.operands().into_iter().map(tuple));
        let result = call("handle-abrupt", [values, Term::literal(Value::NULL)]);
        let span = self.own.declared.definition.name.span;
        self.own
            .run(Term::apply(self.own.helper("resume"), [Term::name("State"), result]).at(span))
    }

    /// The right-hand side.
    pub(super) fn target(&self) -> Term {
        match self.rule.target.as_slice() {
            [only] => self.term(only),
            // As a sequence, it would be spliced among the branches.
            several => call(
                "tuple-elements",
                [Term::apply("tuple", self.terms(several))],
            ),
        }
    }

    fn terms(&self, templates: &[Template]) -> Vec<Term> {
        deeper(|| {
            templates
                .iter()
                .map(|template| self.term(template))
                .collect()
        })
    }

    fn term(&self, template: &Template) -> Term {
        match template {
            Template::Value(value) => Term::literal(value.clone()),
            Template::Slot(slot) => match self.meanings.get(slot) {
                None => self.matched(*slot),
                Some(&Meaning::Parameter(position)) => parameter_at(position),
                Some(Meaning::Enacted) if self.rule.singles[*slot] => {
                    call("enact", [self.matched(*slot)])
                }
                Some(Meaning::Enacted) => {
                    computations::folded("left-to-right".into(), vec![self.matched(*slot)])
                }
            },
            Template::Elements(slot) => call("list-elements", [self.matched(*slot)]),
            Template::Apply(head, parts, span) => match parts.as_slice() {
                [front @ .., Template::Elements(slot)]
                    if head.forms == Forms::Data && head.is("list") =>
                {
                    call(
                        "list-append",
                        [Term::apply("list", self.terms(front)), self.matched(*slot)],
                    )
                }
                _ => self.application(head.name, parts, *span),
            }
            .at(*span),
        }
    }

    fn application(&self, name: Symbol, parts: &[Template], span: Span) -> Term {
        let is_sequence_of_computations = |part: &Template| {
            matches!(part, Template::Slot(slot)
                if self.meanings.get(slot) == Some(&Meaning::Enacted) && !self.rule.singles[*slot])
        };
        let Evaluator {
            definitions, plans, ..
        } = self.evaluator;
        let is_selected = plans
            .get(&name)
            .is_some_and(|plan| plan.conditions.is_none());
        let declared = definitions.get(name).filter(|_| is_selected);
        match declared.map(|declared| self.evaluator.passing(name, declared)) {
            // The selector sees the values as they come, however many each argument gives.
            Some(other) if !other.is_expanded && other.can_take(parts.len()) => {
                let (mut values, mut computations) = (Vec::new(), Vec::new());
                for (index, part) in parts.iter().enumerate() {
                    match other.declared.is_lazy(index, parts.len()) {
                        true if other.defers => values.push(self.abstractions(part)),
                        true => {
                            values.push(placeholder());
                            computations.push(deeper(|| self.term(part)));
                        }
                        false => values.push(deeper(|| self.term(part))),
                    }
                }
                let state = Term::apply(other.helper("select"), values).at(span);
                Term::apply(other.helper("run"), [state].into_iter().chain(computations))
            }
            _ if computations::can_fold(name) && parts.iter().any(is_sequence_of_computations) => {
                computations::folded(
                    name,
                    parts.iter().map(|part| self.abstractions(part)).collect(),
                )
            }
            _ if parts.is_empty() => Term::name(name),
            _ if self.is_in_premise
                && plans.contains_key(&name)
                && let Some(Declared { parameters, .. }) = definitions.get(name)
                && parameters.len() == parts.len()
                && !parameters.iter().any(|parameter| parameter.is_sequence()) =>
            {
                let argument = |(term, parameter): (Term, &Parameter)| match parameter.is_lazy {
                    true => term,
                    false => call("%one-value", [term]),
                };
                Term::apply(
                    name,
                    self.terms(parts).into_iter().zip(parameters).map(argument),
                )
            }
            _ => Term::apply(name, self.terms(parts)),
        }
    }

    /// An abstraction for each computation that a template stands for.
    fn abstractions(&self, template: &Template) -> Term {
        match template {
            Template::Slot(slot) if self.meanings.get(slot) == Some(&Meaning::Enacted) => {
                self.matched(*slot)
            }
            Template::Slot(slot) | Template::Elements(slot)
                if !self.rule.singles[*slot] || matches!(template, Template::Elements(_)) =>
            {
                computations::constants(self.term(template))
            }
            _ => call("abstraction", [deeper(|| self.term(template))]),
        }
    }

    /// The values in a slot.
    fn matched(&self, slot: Slot) -> Term {
        if let Some(term) = self.slots.and_then(|slots| slots.get(&slot)) {
            return term.clone();
        }

        match self.rule.singles[slot] {
            true => of_state(HEADER + slot),
            false => call("tuple-elements", [of_state(HEADER + slot)]),
        }
    }
}
