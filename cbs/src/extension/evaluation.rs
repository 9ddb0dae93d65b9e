//! Evaluating the types, constants and simple premises of rules while the machine waits.

use std::cell::RefCell;

use base::deeper;
use funcons::{Machine, Options, Registry, Symbol, Transcript, Value};
use rustc_hash::FxHashMap;

use super::passing::{Passing, WATCHED};
use super::plans::{Plan, Plans, plans};
use crate::definitions::Definitions;
use crate::rules::World;
use crate::signature::Declared;
use crate::terms::{Forms, Head, Term, Terms};

/// No type takes longer to compute, unless it never ends.
const MAX_STEPS: u64 = 1_000_000;
pub(super) struct Evaluator {
    pub(super) definitions: Definitions,
    pub(super) plans: Plans,
    /// The values of the terms that took a machine of their own, by their text.
    known: RefCell<FxHashMap<String, Option<Terms>>>,
}

impl Evaluator {
    pub(super) fn new(definitions: Definitions) -> Self {
        let known = RefCell::default();
        Self {
            plans: plans(&definitions),
            definitions,
            known,
        }
    }

    pub(super) fn passing<'a>(&self, name: Symbol, declared: &'a Declared) -> Passing<'a> {
        Passing::new(
            name,
            declared,
            self.plans.get(&name).is_some_and(Plan::is_expanded),
        )
    }

    /// Whether a funcon is a plain function of values, which needs no machine.
    pub(super) fn is_simple(&self, head: &Head) -> bool {
        let native = &self.definitions.native;
        let is_plain = match head.forms {
            Forms::Data | Forms::Type => true,
            Forms::Abstraction => false,
            Forms::Computation => {
                native.is_value_operation(head.name)
                    && native
                        .get(head.name)
                        .is_some_and(|own| own.definition().is_none())
            }
        };
        is_plain && !WATCHED.iter().any(|name| head.is(name))
    }

    pub(super) fn values(&self, registry: &Registry, terms: Terms) -> Option<Terms> {
        if terms.are_values() {
            return Some(terms);
        }
        let mut values = Vec::new();
        for term in terms.iter() {
            match term {
                Term::Value(_) => values.push(term.clone()),
                Term::Apply(term) if self.is_simple(&term.head) => {
                    let arguments = deeper(|| self.values(registry, term.arguments.clone()))?;
                    let results = registry.apply(term.head.name, &arguments.values()?).ok()?;
                    values.extend(results.into_iter().map(Term::Value));
                }
                Term::Apply(term) => {
                    values.extend_from_slice(&self.run(registry, &term.written())?)
                }
            }
        }
        Some(values.into())
    }

    fn run(&self, registry: &Registry, term: &funcons::Term) -> Option<Terms> {
        let text = term.to_string();
        if let Some(values) = self.known.borrow().get(&text) {
            return values.clone();
        }
        // A type whose definition asks for itself has no members.
        self.known.borrow_mut().insert(text.clone(), None);
        let mut options = Options::default();
        options.max_steps = Some(MAX_STEPS);
        let result =
            deeper(|| Machine::new(registry, options).run(term, &mut Transcript::default()));
        let values = result.ok().map(Terms::from_values);
        self.known.borrow_mut().insert(text, values.clone());
        values
    }
}

/// Patterns as they are matched against the machine's values.
pub(super) struct OnMachine<'a>(pub(super) &'a Evaluator, pub(super) &'a Registry);

impl World for OnMachine<'_> {
    fn registry(&self) -> &Registry {
        self.1
    }

    fn evaluate(&self, terms: Terms) -> Option<Terms> {
        self.0.values(self.1, terms)
    }

    /// The abstraction itself, which the right-hand side enacts.
    fn computation(&self, abstraction: &Value) -> Terms {
        abstraction.clone().into()
    }
}
