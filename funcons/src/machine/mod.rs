//! The machine: compiles a term once, then runs the code with its continuation on the heap.

mod context;
mod host;
mod store;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub use context::Context;
pub(crate) use context::Entities;
pub use host::{Host, Stream, Transcript};
pub(crate) use store::Store;

use crate::{Error, ErrorKind, Map, Registry, Term, Value};

/// How a [`Machine`] runs terms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether to optimise. Results are the same either way.
    pub optimise: bool,
    /// Keeps every variable, reachable or not, for [`Machine::store`].
    pub keep_store: bool,
    /// A flag that another thread sets to stop the run.
    pub interrupt: Option<Arc<AtomicBool>>,
    /// Stops the run after about this many calls and loop iterations.
    pub max_steps: Option<u64>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            optimise: true,
            keep_store: false,
            interrupt: None,
            max_steps: None,
        }
    }
}

/// Runs funcon terms.
pub struct Machine {
    registry: Registry,
    options: Options,
    entities: Entities,
}

impl Machine {
    /// A machine that knows the funcons of `registry`.
    pub fn new(registry: &Registry, options: Options) -> Self {
        Self {
            registry: registry.clone(),
            options,
            entities: Entities::default(),
        }
    }

    /// Runs `term` from empty entities, and gives the values that it computes: usually one.
    pub fn run(&mut self, term: &Term, host: &mut dyn Host) -> Result<Vec<Value>, Error> {
        let _ = (term, host, &self.registry, &self.options);
        Err(ErrorKind::Malformed("the compiler is not linked in".into()).at(None))
    }

    /// The store after the last run, under [`Options::keep_store`].
    pub fn store(&self) -> Option<Map> {
        self.entities.store.to_map()
    }
}
