//! The entries of the registry for a funcon that has rules.

use std::rc::Rc;

use funcons::{Context, Funcon, Symbol, Term, Value};

use super::evaluation::Evaluator;
use super::passing::{Passing, WATCHED};
use super::selection::{Selector, Task};
use super::writer::{Writer, declaration, dispatch, of_state};
use super::{call, direct};
use crate::rules::{Pattern, Premise};
use crate::signature::Declared;

/// The funcon `name`. What it needs besides is added to `helpers`.
pub(super) fn funcon(
    evaluator: &Rc<Evaluator>,
    name: Symbol,
    declared: &Declared,
    helpers: &mut Vec<Funcon>,
) -> Funcon {
    let own = evaluator.passing(name, declared);
    let selector = Rc::new(Selector::new(evaluator, own));
    let body = match evaluator
        .plans
        .get(&name)
        .and_then(|plan| plan.conditions.as_ref())
    {
        Some(rules) => direct::body(evaluator, own, &selector, rules, helpers),
        None => selected_body(evaluator, own, &selector, helpers),
    };
    helpers.push(Funcon::effect(
        format!("%{name}/select(_:values*) : =>values"),
        "",
        move |context: &mut Context, arguments: Vec<Value>| selector.select(context, arguments),
    ));
    let all = Vec::from_iter(own.parameters().into_iter().map(declaration)).join(", ");
    let description = declared.definition.comment.clone();
    Funcon::rewrite_to(format!("{name}({all}) : =>values*"), description, body)
        .documented_as(declared.signature())
}

/// What a funcon stands for whose rule the selector picks.
fn selected_body(
    evaluator: &Evaluator,
    own: Passing,
    selector: &Rc<Selector>,
    helpers: &mut Vec<Funcon>,
) -> Term {
    let Passing { name, declared, .. } = own;
    let task = |task: &Task| Writer::new(evaluator, own, selector, task.rule).task(task);
    let mut branches = Vec::from_iter(selector.tasks.iter().map(task));
    branches.push(none_applies(own, selector));

    let passed = own
        .passed_on()
        .map(|index| declaration((index, declared.parameters[index])));
    let parameters = Vec::from_iter(["State:values".into()].into_iter().chain(passed));
    let run = Funcon::rewrite_to(
        format!("%{name}/run({}) : =>values*", parameters.join(", ")),
        "",
        dispatch(&of_state(0), &branches, 0),
    );
    let resumer = Rc::clone(selector);
    helpers.extend([
        Funcon::effect(
            format!("%{name}/resume(_:values, _:values) : =>values"),
            "",
            move |context: &mut Context, state: Value, result: Value| {
                resumer.resume(context, &state, &result)
            },
        ),
        if own.is_expanded {
            run
        } else {
            run.compiled_once()
        },
    ]);
    own.run(own.selection())
}

/// Ends the premise in which the funcon is stuck. What follows that is only for the compiler.
fn none_applies(own: Passing, selector: &Selector) -> Term {
    let mut terms = vec![own.end_of_premise()];
    let mut opens_code = false;
    for rule in selector.rules.iter() {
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

    Term::apply("sequential", terms)
}
