//! The terms that the machine runs for a funcon's rules.

use std::rc::Rc;

use base::deeper;
use funcons::{Context, Funcon, Span, Symbol, Term, Value};

use super::evaluation::{Evaluator, WATCHED};
use super::passing::{Meaning, Meanings, Passing};
use super::selection::{HEADER, Selector, Task, operands};
use super::{call, computations};
use crate::definitions::Definitions;
use crate::rules::{Pattern, Premise, Rule, Slot, Template};
use crate::signature::{Declared, Parameter};
use crate::terms::Forms;

/// The funcon `name`. What it needs besides is added to `helpers`.
pub(super) fn funcon(
    evaluator: &Rc<Evaluator>,
    name: Symbol,
    declared: &Declared,
    helpers: &mut Vec<Funcon>,
) -> Funcon {
    let own = Passing::new(&evaluator.definitions, name, declared);
    let selector = Selector::new(evaluator, own);
    let mut branches = Vec::from_iter(selector.tasks.iter().map(|task| {
        let writer = Writer {
            definitions: &evaluator.definitions,
            own,
            rule: &selector.rules[task.rule],
            meanings: &selector.meanings[task.rule],
        };
        writer.task(task)
    }));
    branches.push(own.none_applies(&selector));
    let passed = own
        .passed_on()
        .map(|index| declaration((index, declared.parameters[index])));
    let parameters = Vec::from_iter(["State:values".into()].into_iter().chain(passed));
    let all = Vec::from_iter(own.parameters().into_iter().map(declaration)).join(", ");
    let selector = Rc::new(selector);
    let resumer = Rc::clone(&selector);
    helpers.extend([
        Funcon::effect(
            format!("%{name}/select(_:values*) : =>values"),
            "",
            move |context: &mut Context, arguments: Vec<Value>| selector.select(context, arguments),
        ),
        Funcon::effect(
            format!("%{name}/resume(_:values, _:values) : =>values"),
            "",
            move |context: &mut Context, state: Value, result: Value| {
                resumer.resume(context, &state, &result)
            },
        ),
        Funcon::rewrite_to(
            format!("%{name}/run({}) : =>values*", parameters.join(", ")),
            "",
            dispatch(&branches, 0),
        ),
    ]);
    let description = declared.definition.comment.clone();
    Funcon::rewrite_to(
        format!("{name}({all}) : =>values*"),
        description,
        own.entry(),
    )
    .documented_as(declared.signature())
}

/// The branch that the state names, by binary search. They are numbered from `first`.
fn dispatch(branches: &[Term], first: usize) -> Term {
    if let [only] = branches {
        return only.clone();
    }
    let (low, high) = branches.split_at(branches.len() / 2);
    let middle = first + low.len();
    let is_low = call("integer-is-less", [of_state(0), Term::literal(middle)]);
    call(
        "if-true-else",
        [is_low, dispatch(low, first), dispatch(high, middle)],
    )
}

/// What the selector is given for a computation that is passed as it is.
fn placeholder() -> Term {
    Term::literal(Value::NULL)
}

fn declaration((index, parameter): (usize, Parameter)) -> String {
    let mark = parameter.multiplicity.mark();
    match parameter.is_lazy {
        true => format!("P{index}:(=>values){mark}"),
        false => format!("P{index}:values{mark}"),
    }
}

fn parameter_at(index: usize) -> Term {
    Term::name(format!("P{index}").as_str())
}

fn of_state(position: usize) -> Term {
    let elements = call("tuple-elements", [Term::name("State")]);
    call("index", [Term::literal(position + 1), elements])
}

impl Passing<'_> {
    /// Whether it is plain which of so many arguments are computations.
    fn can_take(&self, count: usize) -> bool {
        self.defers || !self.declared.takes_computations() || self.declared.arity().contains(&count)
    }

    fn run(&self, state: Term) -> Term {
        let passed = self.passed_on().map(parameter_at);
        Term::apply(self.helper("run"), [state].into_iter().chain(passed))
    }

    /// What the funcon stands for, in terms of its parameters.
    fn entry(&self) -> Term {
        let argument = |(index, parameter): (usize, Parameter)| match parameter.is_lazy {
            true if self.defers => computations::deferred(parameter_at(index)),
            true => placeholder(),
            false => parameter_at(index),
        };
        self.run(Term::apply(
            self.helper("select"),
            self.parameters().into_iter().map(argument),
        ))
    }

    fn helper(&self, job: &str) -> Symbol {
        Symbol::new(format!("%{}/{job}", self.name))
    }

    /// Ends the premise in which the funcon is stuck. What follows that is only for the compiler.
    fn none_applies(&self, selector: &Selector) -> Term {
        let reason = Term::literal(format!("no rule for `{}` applies", self.name));
        let mut terms = vec![call("abrupt", [reason])];
        let mut opens_code = false;
        for rule in &selector.rules {
            let results = rule.premises.iter().filter_map(|premise| match premise {
                Premise::Rewrite(_, patterns) => Some(patterns),
                _ => None,
            });
            let mut patterns = results
                .chain([&rule.patterns])
                .flat_map(|all| all.descendants());
            opens_code |= patterns.any(|pattern| match pattern {
                Pattern::Constructed(name, _) => WATCHED.contains(&&*name.text()),
                _ => matches!(pattern, Pattern::Datatype(_)),
            });
        }
        // The optimiser learns from this that functions are taken apart.
        terms.extend(opens_code.then(|| call("datatype-value-elements", [Term::name("State")])));
        // The compiler expands every funcon that is not recursive.
        terms.extend((!self.is_expanded).then(|| self.run(Term::name("State"))));
        Term::apply("sequential", terms)
    }
}

/// Writes the terms of one rule.
struct Writer<'a> {
    definitions: &'a Definitions,
    own: Passing<'a>,
    rule: &'a Rule,
    meanings: &'a Meanings,
}

impl Writer<'_> {
    fn task(&self, task: &Task) -> Term {
        let tuple = |templates| Term::apply("tuple", self.terms(templates));
        match (
            self.rule.premises.get(task.premise),
            self.rule.target.as_slice(),
        ) {
            (Some(premise), _) => {
                let values = Term::apply("tuple", operands(premise).into_iter().map(tuple));
                let result = call("handle-abrupt", [values, Term::literal(Value::NULL)]);
                let span = self.own.declared.definition.name.span;
                self.own.run(
                    Term::apply(self.own.helper("resume"), [Term::name("State"), result]).at(span),
                )
            }
            (None, [only]) => self.term(only),
            // As a sequence, it would be spliced among the branches.
            (None, several) => call("tuple-elements", [tuple(several)]),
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
        let declared = self
            .definitions
            .get(name)
            .filter(|_| !self.definitions.rules(name).is_empty());
        match declared.map(|declared| Passing::new(self.definitions, name, declared)) {
            // So the funcon itself is never recursive, and each use of it has its own position.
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
        match self.rule.singles[slot] {
            true => of_state(HEADER + slot),
            false => call("tuple-elements", [of_state(HEADER + slot)]),
        }
    }
}
