//! Takes terms through the compiler to the machine. Start at [`Machine`], or [`Session`] for a REPL.

mod application;
mod compilation;
pub mod conformance;
pub mod decision;
mod session;
#[cfg(test)]
pub(crate) mod testing;

pub use self::session::Session;
use crate::bytecode::Code;
use crate::lowering::Settings;
use crate::registry::trace::{State, Tracer};
use crate::registry::{Behaviour, Entities, Facts};
use crate::{
    Context, Error, ErrorKind, Host, Map, Options, Registry, Span, Term, Transcript, Value, machine,
};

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
        let facts = compilation::compile(term, &self.registry, &settings, &mut code)?;
        self.reset(facts);
        self.execute(&mut code, host)
    }

    /// The core that `term` is optimised to, as text. It is for reading, and its form may change.
    pub fn show_core(&self, term: &Term) -> Result<String, Error> {
        Ok(compilation::core(term, &self.registry, &self.settings())?
            .body
            .to_string())
    }

    /// The instructions that `term` compiles to, as text, with each source position as `place`
    /// words it. It is for reading, and its form may change.
    pub fn show_bytecode(
        &self,
        term: &Term,
        place: impl Fn(Span) -> String,
    ) -> Result<String, Error> {
        let mut code = Code::default();
        self.compile(term, &mut code)?;
        Ok(code.listing(&place))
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

    /// The entities as the last run left them.
    pub fn state(&self) -> State<'_> {
        State(&self.entities)
    }

    /// How many threads were suspended at the last run's latest deadlock, or 0 if it had none.
    pub fn deadlocked_threads(&self) -> usize {
        self.entities.deadlocked_threads
    }

    /// How many regions of its code the last run [compiled to machine code](crate::Native).
    pub fn compiled_regions(&self) -> usize {
        self.entities.compiled_regions
    }

    fn settings(&self) -> Settings {
        let Options {
            optimise,
            trace,
            trace_callbacks,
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
            trace_callbacks,
            traced_source: None,
            facts,
            bindings: Map::new(),
        }
    }

    pub(crate) fn compile(&self, term: &Term, code: &mut Code) -> Result<Facts, Error> {
        compilation::compile(term, &self.registry, &self.settings(), code)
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
        let context = Context {
            entities: &mut self.entities,
            registry: &self.registry,
            host,
        };
        #[cfg(feature = "native")]
        let finish = crate::native::finish;
        #[cfg(not(feature = "native"))]
        let finish = |run: &mut machine::Run| run.finish();
        machine::execute(code, context, &self.options, finish).map_err(|mut error| {
            // The reports pass an abrupt end on from step to step, each from its own position.
            if self.options.trace && matches!(error.kind, ErrorKind::Abrupt(_)) {
                let tracer = self.entities.extension::<Tracer>();
                let origin = tracer
                    .map(|tracer| tracer.abrupt_origin)
                    .unwrap_or_default();
                error.span = origin.span;
                return error.reached_from(origin.program_span);
            }
            error
        })
    }
}
