//! Picks the rule that applies to a funcon's values.
//!
//! Patterns and simple premises are decided here. What is left for the machine is a [`Task`]: a
//! premise that needs it, or the right-hand side. The selector hands over a *state*, which is
//! `tuple(task, agenda, slot…)`. After a premise the machine hands it back with the result, and the
//! agenda has what else there is to try: the other ways in which the rule matched, and the
//! arguments.

use std::ops::ControlFlow::{self, Break, Continue};
use std::rc::Rc;

use base::deeper;
use funcons::{Context, Fault, Symbol, Value};

use super::evaluation::{Evaluator, OnMachine};
use super::passing::{self, Meaning, Meanings, Passing};
use crate::rules::{Bindings, Found, Premise, Rule, Template, World, build};
use crate::terms::Terms;

/// How many elements of a state come before its slots.
pub(super) const HEADER: usize = 2;

pub(super) struct Selector {
    evaluator: Rc<Evaluator>,
    funcon: Symbol,
    pub(super) rules: Rc<[Rule]>,
    /// Those of each rule's meta-variables.
    pub(super) meanings: Vec<Meanings>,
    /// Those of each rule in turn. The number after the last means that no rule applies.
    pub(super) tasks: Vec<Task>,
    /// Why no rule ever applies, if the funcon is beyond the machine.
    refusal: Option<String>,
}

pub(super) struct Task {
    pub(super) rule: usize,
    /// The position of a premise; that after the last is the right-hand side.
    pub(super) premise: usize,
    /// Whether the task, or a later one, reads each slot.
    needs: Vec<bool>,
}

/// How many premises the machine is in the middle of.
/// A funcon that is stuck in one only makes it false.
#[derive(Clone, Default)]
struct OpenPremises(usize);

impl Selector {
    pub(super) fn new(evaluator: &Rc<Evaluator>, own: Passing) -> Self {
        let Passing { name, declared, .. } = own;
        let mut rules =
            (evaluator.plans.get(&name)).map_or_else(Rc::default, |plan| Rc::clone(&plan.rules));
        let meanings: Result<Vec<_>, _> = rules
            .iter()
            .map(|rule| passing::meanings(own, rule))
            .collect();
        let refusal = match &meanings {
            Err(obstacle) => Some(format!(
                "`{name}` has {obstacle}; run it with `--engine rules`"
            )),
            _ if evaluator.definitions.rules(name).is_empty() => {
                Some(format!("`{name}` has no rules, and the library lacks it"))
            }
            _ => None,
        };
        let meanings = meanings.unwrap_or_default();
        if refusal.is_some() {
            rules = Rc::default();
        }
        let mut tasks = Vec::new();
        for (index, (rule, meanings)) in rules.iter().zip(&meanings).enumerate() {
            let is_simple = |template: &Template| match template {
                Template::Apply(head, ..) => evaluator.is_simple(head),
                Template::Slot(slot) => match meanings.get(slot) {
                    Some(&Meaning::Parameter(position)) => !declared.parameters[position].is_lazy,
                    meaning => meaning.is_none(),
                },
                _ => true,
            };
            let needs_machine = |premise: &Premise| {
                let templates = premise.operands().into_iter().flatten();
                !templates.flat_map(Template::descendants).all(is_simple)
            };
            let task = |premise, needs| Task {
                rule: index,
                premise,
                needs,
            };
            let premises = (0..rule.premises.len()).filter(|&at| needs_machine(&rule.premises[at]));
            tasks.extend(premises.map(|premise| task(premise, vec![true; rule.singles.len()])));
            let mut needs = vec![false; rule.singles.len()];
            rule.target
                .iter()
                .flat_map(Template::slots)
                .for_each(|slot| needs[slot] = true);
            tasks.push(task(rule.premises.len(), needs));
        }
        Self {
            evaluator: Rc::clone(evaluator),
            funcon: name,
            rules,
            tasks,
            meanings,
            refusal,
        }
    }

    pub(super) fn select(
        &self,
        context: &mut Context,
        arguments: Vec<Value>,
    ) -> Result<Value, Fault> {
        self.next(context, 0, Vec::new(), Terms::from_values(arguments))
    }

    /// `result` has a tuple for each operand of the premise, unless they gave no values.
    pub(super) fn resume(
        &self,
        context: &mut Context,
        state: &Value,
        result: &Value,
    ) -> Result<Value, Fault> {
        let open = &mut context.state::<OpenPremises>().0;
        *open = open.saturating_sub(1);
        let [number, agenda, slots @ ..] = elements(state) else {
            return Err(Fault::Stuck);
        };
        let (Some(number), [others, arguments]) = (number.as_small_integer(), elements(agenda))
        else {
            return Err(Fault::Stuck);
        };
        let (number, mut states) = (number as usize, Vec::new());
        let task = &self.tasks[number];
        let rule = &self.rules[task.rule];
        if let Some(operands) = result.as_tuple() {
            let slot = |(value, &is_single): (&Value, _)| match is_single {
                true => value.clone().into(),
                false => sequence(value),
            };
            let mut bindings = Vec::from_iter(slots.iter().zip(&rule.singles).map(slot));
            let world = OnMachine(&self.evaluator, context.registry());
            let operands = Vec::from_iter(operands.iter().map(sequence));
            let _ = holds(
                &world,
                &rule.premises[task.premise],
                &operands,
                &mut bindings,
                &mut |bindings| {
                    self.reach(&world, number + 1, task.premise + 1, bindings, &mut states)
                },
            );
        }
        states.extend(others.as_list().iter().flat_map(|list| list.iter()));
        self.next(context, number + 1, states, sequence(arguments))
    }

    /// The first of `states`; or else the first of a rule whose tasks start at `number` or later.
    fn next(
        &self,
        context: &mut Context,
        number: usize,
        mut states: Vec<Value>,
        arguments: Terms,
    ) -> Result<Value, Fault> {
        let world = OnMachine(&self.evaluator, context.registry());
        let mut bindings = Vec::new();
        for (number, task) in self.tasks.iter().enumerate().skip(number) {
            if !states.is_empty() {
                break;
            }
            if number == 0 || self.tasks[number - 1].rule != task.rule {
                let rule = &self.rules[task.rule];
                bindings.resize(rule.singles.len(), Terms::default());
                let _ = rule
                    .patterns
                    .matches(&world, &arguments, &mut bindings, &mut |bindings| {
                        self.reach(&world, number, 0, bindings, &mut states)
                    });
            }
        }
        let Some((state, others)) = states.split_first() else {
            return self.stuck(context, &arguments);
        };
        let is_premise = |number: i64| {
            let task = &self.tasks[number as usize];
            task.premise < self.rules[task.rule].premises.len()
        };
        if !elements(state)
            .first()
            .and_then(Value::as_small_integer)
            .is_some_and(is_premise)
        {
            return Ok(state.clone());
        }
        context.state::<OpenPremises>().0 += 1;
        let mut state = elements(state).to_vec();
        state[1] = Value::tuple([Value::list(others.iter().cloned()), tuple(&arguments)]);
        Ok(Value::tuple(state))
    }

    /// Adds a state for each way in which the simple premises from `first` up to a task hold.
    fn reach(
        &self,
        world: &dyn World,
        number: usize,
        first: usize,
        bindings: &mut Bindings,
        states: &mut Vec<Value>,
    ) -> ControlFlow<()> {
        let task = &self.tasks[number];
        let rule = &self.rules[task.rule];
        if first < task.premise {
            let premise = &rule.premises[first];
            let evaluate = |templates| world.evaluate(build(templates, bindings, None));
            let Some(values) = premise
                .operands()
                .into_iter()
                .map(evaluate)
                .collect::<Option<Vec<_>>>()
            else {
                return Continue(());
            };
            return holds(world, premise, &values, bindings, &mut |bindings| {
                deeper(|| self.reach(world, number, first + 1, bindings, states))
            });
        }
        let slots = bindings
            .iter()
            .enumerate()
            .map(|(slot, terms)| match &**terms {
                _ if !task.needs[slot] => Value::NULL,
                [only]
                    if rule.singles[slot]
                        && let Some(value) = only.value() =>
                {
                    value.clone()
                }
                _ => tuple(terms),
            });
        let state = Vec::from_iter([number.into(), Value::NULL].into_iter().chain(slots));
        states.push(Value::tuple(state));
        if task.premise < rule.premises.len() {
            Continue(())
        } else {
            Break(())
        }
    }

    fn stuck(&self, context: &mut Context, arguments: &Terms) -> Result<Value, Fault> {
        if self.refusal.is_none() && context.state::<OpenPremises>().0 > 0 {
            return Ok(Value::tuple([self.tasks.len().into()]));
        }
        let declared = self.evaluator.definitions.get(self.funcon);
        let shown = |(index, value)| match declared {
            Some(declared) if declared.is_lazy(index, arguments.len()) => {
                Value::type_named("_", &[])
            }
            _ => value,
        };
        let values = arguments.values().unwrap_or_default().into_iter();
        let values = values.enumerate().map(shown).collect();
        Err(Fault::StuckIn(self.funcon, values, self.refusal.clone()))
    }
}

/// Offers `found` each way in which a premise holds, given the values of its operands.
fn holds(
    world: &dyn World,
    premise: &Premise,
    operands: &[Terms],
    bindings: &mut Bindings,
    found: Found,
) -> ControlFlow<()> {
    match (premise, operands) {
        (Premise::Equal(.., is_wanted), [left, right]) if (left == right) == *is_wanted => {
            found(bindings)
        }
        (Premise::Rewrite(_, patterns), [values]) => {
            patterns.matches(world, values, bindings, found)
        }
        _ => Continue(()),
    }
}

fn elements(tuple: &Value) -> &[Value] {
    tuple.as_tuple().unwrap_or_default()
}

fn sequence(tuple: &Value) -> Terms {
    Terms::from_values(elements(tuple).iter().cloned())
}

fn tuple(terms: &Terms) -> Value {
    Value::tuple(terms.values().unwrap_or_default())
}
