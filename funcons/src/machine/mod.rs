//! The machine: compiles a term once, then runs the code with its continuation on the heap.
//!
//! [`code`] lists the instructions, [`interpreter`] does their common cases, and [`deferred`] the rest.

mod calls;
pub(crate) mod code;
mod common_cases;
mod context;
mod continuations;
mod deferred;
mod host;
mod housekeeping;
mod interpreter;
mod registers;
mod run;
mod store;
mod switch;
mod unwinding;

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub(crate) use code::Code;
pub use context::Context;
pub(crate) use context::Entities;
pub use host::{Host, Stream, Transcript};
pub(crate) use registers::Reg;
pub(crate) use store::Store;
pub(crate) use switch::SwitchTable;

use crate::compiler::{self, Facts, Settings};
use crate::trace::Tracer;
use crate::{Error, ErrorKind, Map, Registry, Term, Value};

/// How a [`Machine`] runs terms.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Whether to optimise. Results are the same either way.
    pub optimise: bool,
    /// Whether to [report each step](crate::trace). That turns the optimiser off.
    pub trace: bool,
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
            trace: false,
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
        self.compile_and_run(term, None, host)
    }

    /// As [`Machine::run`], and [reports the steps](crate::trace) whose positions are in `source`.
    ///
    /// The rest of the term runs as it would otherwise, at full speed.
    pub fn run_tracing(
        &mut self,
        term: &Term,
        source: u32,
        host: &mut dyn Host,
    ) -> Result<Vec<Value>, Error> {
        self.compile_and_run(term, Some(source), host)
    }

    fn compile_and_run(
        &mut self,
        term: &Term,
        traced_source: Option<u32>,
        host: &mut dyn Host,
    ) -> Result<Vec<Value>, Error> {
        let facts = if self.options.keep_store {
            Facts::VISIBLE_STORE
        } else {
            Facts::NONE
        };
        let code = compiler::compile(
            term,
            &self.registry,
            Settings {
                optimise: self.options.optimise && !self.options.trace,
                trace: self.options.trace,
                traced_source,
                facts,
            },
        )?;
        self.entities = Entities::default();
        if code.needs_visible_store {
            self.entities.store.make_visible();
        }
        let context = Context {
            entities: &mut self.entities,
            registry: &self.registry,
            host,
        };
        let mut run = run::Run::new(&code, context, &self.options);
        run.finish().map_err(|mut error| {
            // The reports pass an abrupt end on from step to step, each from its own position.
            if self.options.trace && matches!(error.kind, ErrorKind::Abrupt(_)) {
                error.span = run.context.state::<Tracer>().abrupt_origin;
            }
            error
        })
    }

    /// The store after the last run, under [`Options::keep_store`].
    pub fn store(&self) -> Option<Map> {
        self.entities.store.to_map()
    }
}
