//! Tells an entity that is empty from one that was never set.
//!
//! The machine starts with every entity empty. `runfct` starts with none, and a test fails there if
//! it expects anything of one that the run never set.

use std::cell::Cell;
use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::registry::Behaviour;
use crate::{Context, Funcon, Registry, Symbol, Term, Value, View};

const PRINT: &str = "print";

/// Knows which entities the runs of one term set.
#[non_exhaustive]
pub struct Watch {
    registry: Registry,
    /// The funcons in the term, and in the definitions of those.
    mentioned: FxHashSet<Symbol>,
    /// A host hears nothing of `print( )`, which sets `standard-out` all the same.
    printed: Rc<Cell<bool>>,
}

impl Watch {
    /// For runs of `term` with the funcons of `registry`.
    pub fn new(term: &Term, registry: &Registry) -> Self {
        let printed = Rc::default();
        let mut watched = registry.clone();
        watched.register("test", watched_print(registry, Rc::clone(&printed)));
        Self {
            registry: watched,
            mentioned: mentioned(term, registry),
            printed,
        }
    }

    /// The funcons to run the term with.
    pub fn registry(&self) -> &Registry {
        &self.registry
    }

    /// Whether a `print` has run since this was last asked.
    pub fn take_printed(&self) -> bool {
        self.printed.take()
    }

    /// Whether a mutable entity that ends with `values` was set: it is not empty, or the term has a
    /// funcon that initialises it.
    pub fn is_set(&self, entity: &str, values: &[Value]) -> bool {
        let initialisers: &[&str] = match entity {
            "store" => &["initialise-storing", "store-clear"],
            "used-atom-set" => &["initialise-storing", "initialise-generating"],
            "memo-map" => &["initialise-memos"],
            "value-index" => &["initialise-index"],
            "active-thread-set"
            | "terminated-thread-map"
            | "thread-map"
            | "thread-schedule"
            | "thread-stepping" => &["initialise-multithreading"],
            _ => return true,
        };
        !values.iter().all(is_empty) || initialisers.iter().any(|name| self.mentions(name))
    }

    /// All that is known of a run that does not use [`Watch::registry`].
    pub(super) fn may_print(&self) -> bool {
        self.mentions(PRINT)
    }

    fn mentions(&self, funcon: &str) -> bool {
        self.mentioned.contains(&funcon.into())
    }
}

fn watched_print(registry: &Registry, printed: Rc<Cell<bool>>) -> Option<Funcon> {
    let print = Rc::clone(registry.shared(PRINT.into())?);
    matches!(print.behaviour(), Behaviour::Native(_)).then(|| {
        Funcon::effect(
            print.signature().to_owned(),
            print.description().to_owned(),
            move |context: &mut Context, values: Vec<Value>| {
                printed.set(true);
                print.call(context, &values)
            },
        )
    })
}

fn mentioned(term: &Term, registry: &Registry) -> FxHashSet<Symbol> {
    let mut names = FxHashSet::default();
    let mut pending = Vec::from_iter(term.subterms().filter_map(Term::head));
    while let Some(name) = pending.pop() {
        if let Some(funcon) = registry.get(name)
            && names.insert(funcon.name())
        {
            let parts = funcon.definition().into_iter().flat_map(Term::subterms);
            pending.extend(parts.filter_map(Term::head));
            if let Behaviour::Overloaded(members) = funcon.behaviour() {
                pending.extend(members);
            }
        }
    }
    names
}

fn is_empty(value: &Value) -> bool {
    match value.view() {
        View::Map(map) => map.is_empty(),
        View::Set(set) => set.is_empty(),
        _ => false,
    }
}
