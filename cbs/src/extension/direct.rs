//! The terms for a funcon whose rules are all [plain](super::conditions), which the optimiser can
//! fold and specialise like the library's own.
//!
//! One that is expanded is a chain of tests around its right-hand sides. Any other is
//! `%f/run(%f/checked(%f/choose(values…), values…), arguments…)`: the rule is chosen where the funcon
//! is used, so that it is stuck there. Only then is the selector asked, to report it.

use std::cell::OnceCell;
use std::rc::Rc;

use funcons::{Context, Funcon, Term, Value};

use super::conditions::Conditions;
use super::evaluation::{Evaluator, OnMachine};
use super::passing::Passing;
use super::selection::Selector;
use super::writer::{Writer, declaration, dispatch};
use super::{call, parameter_at};

/// The choice among rules with more tests than this is compiled once.
const FEW_TESTS: usize = 12;

/// What the funcon stands for. What it needs besides is added to `helpers`.
pub(super) fn body(
    evaluator: &Rc<Evaluator>,
    own: Passing,
    selector: &Selector,
    rules: &[Conditions],
    helpers: &mut Vec<Funcon>,
) -> Term {
    helpers.extend(types(evaluator, rules));
    let targets = rules.iter().enumerate().map(|(index, conditions)| {
        Writer::new(evaluator, own, selector, index)
            .matching(&conditions.slots)
            .target()
    });
    let stuck = call(
        "sequential",
        [call("effect", [own.selection()]), own.end_of_premise()],
    );
    if own.is_expanded {
        return expansion(rules.iter().zip(targets).collect(), stuck);
    }

    let parameters = own.parameters();
    let values = Vec::from_iter(parameters.iter().copied().filter(|(_, own)| !own.is_lazy));
    let signature = |job: &str, first: &[&str], others: &[_], result: &str| {
        let all = first
            .iter()
            .map(ToString::to_string)
            .chain(others.iter().copied().map(declaration));
        format!(
            "{}({}) : =>{result}",
            own.helper(job),
            Vec::from_iter(all).join(", ")
        )
    };
    let applied = |job: &str, first: Option<Term>, others: &[(usize, _)]| {
        let others = others.iter().map(|(position, _)| parameter_at(*position));
        Term::apply(own.helper(job), first.into_iter().chain(others))
    };

    let (number, none) = (Term::name("Number"), Term::literal(rules.len()));
    let numbered = rules.iter().zip((0..rules.len()).map(Term::literal));
    let choice = first_that_applies(numbered, none.clone());
    let choose = Funcon::rewrite_to(signature("choose", &[], &values, "values"), "", choice);
    let has_many_tests = rules.iter().map(|rule| rule.tests.len()).sum::<usize>() > FEW_TESTS;
    let checked = call(
        "if-true-else",
        [
            call("integer-is-less", [number.clone(), none]),
            number.clone(),
            stuck,
        ],
    );
    let run = dispatch(&number, &Vec::from_iter(targets), 0);
    helpers.extend([
        if has_many_tests {
            choose.compiled_once()
        } else {
            choose
        },
        Funcon::rewrite_to(
            signature("checked", &["Number:values"], &values, "values"),
            "",
            checked,
        ),
        Funcon::rewrite_to(
            signature("run", &["Number:values"], &parameters, "values*"),
            "",
            call("sequential", [run]),
        )
        .compiled_once(),
    ]);
    let checked = applied("checked", Some(applied("choose", None, &values)), &values);
    applied("run", Some(checked), &parameters)
}

/// The term of the first rule whose tests hold.
fn first_that_applies<'a>(
    rules: impl DoubleEndedIterator<Item = (&'a Conditions, Term)>,
    otherwise: Term,
) -> Term {
    rules.rfold(otherwise, |later, (rule, target)| {
        call("if-true-else", [all(&rule.tests), target, later])
    })
}

/// As [`first_that_applies`], where `stuck` never ends normally. The root has no position, and so
/// takes the use's.
fn expansion(mut rules: Vec<(&Conditions, Term)>, stuck: Term) -> Term {
    let Some((last, target)) = rules.pop() else {
        return stuck;
    };
    // As statements, they leave the bindings that the last right-hand side gives known.
    let guard = |test: &Term| {
        call(
            "if-true-else",
            [test.clone(), Term::literal(Value::NULL), stuck.clone()],
        )
    };
    let last = match &last.tests[..] {
        [_, _, _, ..] => vec![guard(&all(&last.tests))],
        tests => Vec::from_iter(tests.iter().map(guard)),
    };
    let last = Term::apply("sequential", last.into_iter().chain([target]));
    first_that_applies(rules.into_iter(), last)
}

fn all(tests: &[Term]) -> Term {
    let both = |later, test| call("if-true-else", [test, later, Term::literal(false)]);
    tests
        .iter()
        .rev()
        .cloned()
        .reduce(both)
        .unwrap_or(Term::literal(true))
}

/// A funcon for each type that the tests name. The registry is not complete yet, so the types are
/// computed when the compiler folds these.
fn types(evaluator: &Rc<Evaluator>, rules: &[Conditions]) -> impl Iterator<Item = Funcon> {
    rules
        .iter()
        .flat_map(|rule| &rule.types)
        .map(|(name, sort)| {
            let (evaluator, sort, known) = (
                Rc::clone(evaluator),
                Rc::clone(sort),
                OnceCell::<Value>::new(),
            );
            let compute = move |context: &mut Context| {
                if known.get().is_none()
                    && let Some(computed) =
                        sort.for_one_value(&OnMachine(&evaluator, context.registry()))
                {
                    known.get_or_init(|| computed);
                }
                known
                    .get()
                    .cloned()
                    .unwrap_or_else(|| Value::type_named("empty-type", &[]))
            };
            Funcon::effect(format!("{name} : =>types"), "", compute).pure()
        })
}
