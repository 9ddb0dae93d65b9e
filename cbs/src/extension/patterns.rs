//! The patterns and types of rules, as they are matched against the machine's values.

use std::cell::RefCell;

use funcons::{Funcon, Machine, Options, Registry, Symbol, Term, Transcript, Value};
use rustc_hash::FxHashMap;

use crate::ast::Expr;
use crate::deeper;
use crate::definitions::Definitions;
use crate::matching::{Bindings, Interpretation, type_term};

pub(super) fn evaluate(registry: &Registry, term: &Term) -> Option<Vec<Value>> {
    let mut options = Options::default();
    options.max_steps = Some(1_000_000);
    Machine::new(registry, options)
        .run(term, &mut Transcript::default())
        .ok()
}

pub(super) struct Shared {
    pub(super) definitions: Definitions,
    /// The values of the types and constants in patterns, by their text.
    pub(super) known: RefCell<FxHashMap<String, Option<Vec<Value>>>>,
}

/// Patterns as they are matched against the machine's values.
pub(super) struct OnMachine<'a>(pub(super) &'a Shared, pub(super) &'a Registry);

impl OnMachine<'_> {
    fn values(&self, expr: &Expr, bindings: &Bindings) -> Option<Vec<Value>> {
        let term = type_term(expr, bindings, &self.0.definitions);
        let known = self.0.known.borrow().get(&term.to_string()).cloned();
        known.unwrap_or_else(|| {
            // A type whose definition asks for itself has no members.
            self.0.known.borrow_mut().insert(term.to_string(), None);
            let values = deeper(|| evaluate(self.1, &term));
            self.0
                .known
                .borrow_mut()
                .insert(term.to_string(), values.clone());
            values
        })
    }
}

impl Interpretation for OnMachine<'_> {
    fn constructor(&self, name: Symbol) -> Option<Symbol> {
        self.1
            .get(name)
            .filter(|funcon| funcon.is_constructor())
            .map(Funcon::name)
    }

    fn has_type(&self, value: &Value, sort: &Expr, bindings: &Bindings) -> bool {
        self.values(sort, bindings).is_some_and(|types| {
            self.1
                .is_sequence_in_types(std::slice::from_ref(value), &types)
        })
    }

    fn evaluate(&self, pattern: &Expr, bindings: &Bindings) -> Option<Vec<Value>> {
        self.values(pattern, bindings)
    }

    /// The abstraction itself, which the right-hand side enacts.
    fn computation(&self, abstraction: &Value) -> Vec<Term> {
        vec![Term::literal(abstraction.clone())]
    }
}
