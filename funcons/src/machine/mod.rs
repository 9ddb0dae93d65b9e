//! The machine: compiles a term once, then runs the code with its continuation on the heap.
//!
//! [`code`] lists the instructions, [`interpreter`] does their common cases,
//! and [`deferred`] the rest.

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
mod session;
mod store;
mod switch;
mod throws;
mod unwinding;

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub(crate) use code::Code;
pub use context::Context;
pub(crate) use context::Entities;
use context::Extensions;
pub use host::{Host, Stream, Transcript};
pub(crate) use registers::Reg;
pub use session::Session;
pub(crate) use store::Store;
pub(crate) use switch::{SearchTable, SwitchTable};

use crate::compiler::{self, Facts, Settings};
use crate::registry::Behaviour;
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
    /// Keeps every variable, reachable or not, for [`Machine::entity`].
    pub keep_store: bool,
    /// Keeps a closure's bindings in the term that it is printed as. That turns the optimiser off.
    pub keep_bindings: bool,
    /// Makes the choice among threads random, and the same for the same seed.
    pub seed: Option<u64>,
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
            keep_bindings: false,
            seed: None,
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
        let mut code = Code::default();
        let settings = Settings {
            traced_source,
            ..self.settings()
        };
        let facts = compiler::compile(term, &self.registry, &settings, &mut code)?;
        self.reset(facts);
        self.execute(&mut code, host)
    }

    /// The values of a mutable entity, such as `memo-map`, after the last run.
    ///
    /// The `store` has a value only under [`Options::keep_store`].
    pub fn entity(&mut self, name: &str) -> Option<Vec<Value>> {
        let Behaviour::Entity(Some(read)) = self.registry.get(name)?.behaviour() else {
            return None;
        };
        let mut context = Context {
            entities: &mut self.entities,
            registry: &self.registry,
            host: &mut Transcript::default(),
        };
        Some(read(&mut context, &[]).ok()?.spread().to_vec())
    }

    /// How many threads were suspended at the last run's latest deadlock, or 0 if it had none.
    pub fn deadlocked_threads(&self) -> usize {
        self.entities.deadlocked_threads
    }

    fn settings(&self) -> Settings {
        let Options {
            optimise,
            trace,
            keep_store,
            keep_bindings,
            ..
        } = self.options;
        let mut facts = Facts::NONE;
        if keep_store {
            facts |= Facts::VISIBLE_STORE;
        }
        if keep_bindings {
            facts |= Facts::VISIBLE_BINDINGS;
        }
        Settings {
            optimise: optimise && !trace && !keep_bindings,
            trace,
            traced_source: None,
            facts,
            bindings: Map::new(),
        }
    }

    pub(crate) fn compile(&self, term: &Term, code: &mut Code) -> Result<Facts, Error> {
        compiler::compile(term, &self.registry, &self.settings(), code)
    }

    pub(crate) fn set_seed(&mut self, seed: Option<u64>) {
        self.options.seed = seed;
    }

    /// Empties the entities, for a program with these facts.
    pub(crate) fn reset(&mut self, facts: Facts) {
        self.entities = Entities::default();
        self.entities.seed = self.options.seed;
        if facts.has(Facts::VISIBLE_STORE) {
            self.entities.store.make_visible();
        }
    }

    /// Runs the program that was added to `code` last.
    pub(crate) fn execute(
        &mut self,
        code: &mut Code,
        host: &mut dyn Host,
    ) -> Result<Vec<Value>, Error> {
        let statics = std::mem::take(&mut code.statics);
        let context = Context {
            entities: &mut self.entities,
            registry: &self.registry,
            host,
        };
        let mut run = run::Run::new(code, statics, context, &self.options);
        // A user's funcon or host may panic, and the code must outlive that.
        let outcome = catch_unwind(AssertUnwindSafe(|| run.finish()));
        code.statics = run.stack.into_statics();
        let uncaught = self.entities.throws.take_uncaught(code);
        let result = outcome.unwrap_or_else(|panic| resume_unwind(panic));
        result.map_err(|mut error| {
            // The reports pass an abrupt end on from step to step, each from its own position.
            if self.options.trace && matches!(error.kind, ErrorKind::Abrupt(_)) {
                let tracer = self.entities.extension::<Tracer>();
                error.span = tracer.and_then(|tracer| tracer.abrupt_origin);
            }
            Error { uncaught, ..error }
        })
    }
}
