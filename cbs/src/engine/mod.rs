//! The small-step engine: it executes the rules of a specification as they are written.
//!
//! A term steps inside an argument that its signature takes as a value, or else by a rule
//! ([`stepping`]). Entities that a rule does not mention pass through it unchanged ([`rules`]).
//! A rewrite counts as a step that changes no entity.

mod entities;
mod exploration;
mod rules;
mod stepping;
mod terms;

use std::cell::RefCell;
use std::sync::atomic::Ordering;

use entities::{Entities, Input};
pub use exploration::{Exploration, Outcome};
use funcons::conformance::Interpreter;
use funcons::{Error, ErrorKind, Host, Options, Registry, Span, Symbol, Term, Value};
use rustc_hash::FxHashMap;
use stepping::{Search, Transition};

use crate::definitions::{Definitions, Role};
use crate::matching::values_of;
use crate::{Specification, datatypes};

/// Runs terms by the rules of a specification.
///
/// From the native library it takes what the specification marks `Built-in` or gives no rules,
/// and the operations on values that the specification does not declare at all.
pub struct Engine {
    definitions: Definitions,
    /// The native library, with the specification's datatypes in the place of its own.
    registry: Registry,
    options: Options,
    /// The types in rules that depend on no meta-variable, by [`Expr::identity`](crate::ast::Expr).
    types: RefCell<FxHashMap<usize, Option<Vec<Value>>>>,
    initial: Entities,
    last: Entities,
}

/// A term part-way through its run, with the entities.
#[derive(Clone)]
pub struct Configuration {
    terms: Vec<Term>,
    entities: Entities,
    input: Input,
    /// Why it ended abruptly, and where, if it has.
    abrupted: Option<(Value, Option<Span>)>,
}

impl Configuration {
    /// What remains to be computed.
    pub fn term(&self) -> Term {
        terms::displayed(&self.terms)
    }
}

/// The result of asking for a step.
#[non_exhaustive]
pub enum Progress {
    /// A step was made.
    Step(Step),
    /// The term has become these values.
    Done(Vec<Value>),
}

/// One step.
#[non_exhaustive]
pub struct Step {
    /// The innermost term that changed.
    pub redex: Term,
    /// Where the rule for it is; nowhere if it is built in.
    pub rule: Option<Span>,
    /// The mutable entities that changed, and what was input, output or signalled.
    pub changes: Vec<Change>,
}

/// An entity, and its values in or after a step.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Change {
    /// The entity's name.
    pub entity: Symbol,
    /// Its values.
    pub values: Vec<Value>,
}

impl Engine {
    /// An engine for a specification. Of the options, it heeds `interrupt` and `max_steps`.
    pub fn new(specification: &Specification, native: &Registry, options: Options) -> Self {
        let definitions = Definitions::new(specification);
        let is_specified = |name, declared: &crate::definitions::Declared| {
            declared.role == Role::Type
                && (!declared.definition.alternatives.is_empty() || native.get(name).is_none())
        };
        let specified = definitions
            .iter()
            .filter(|&(name, declared)| is_specified(name, declared));
        let (types, pending): (Vec<_>, Vec<_>) = specified
            .map(|(name, declared)| datatypes::declare(name, declared))
            .unzip();
        let mut registry = native.clone();
        registry.register("specification", types);
        let mut engine = Self {
            definitions,
            registry,
            options,
            types: RefCell::default(),
            initial: Entities::default(),
            last: Entities::default(),
        };
        for datatype in pending {
            datatype.complete(&engine.definitions, &mut |term| engine.values(term));
        }
        // Those found so far may have been asked about before their datatypes were complete.
        engine.types.take();
        engine.initial = engine.initial_entities();
        engine
    }

    /// The configuration in which a run of `term` starts.
    pub fn start(&self, term: &Term) -> Result<Configuration, Error> {
        self.validate(term)?;
        Ok(Configuration {
            terms: self.prepare(term),
            entities: self.initial.clone(),
            input: Input::default(),
            abrupted: None,
        })
    }

    /// Makes the first step that the rules allow, taking arguments from left to right.
    pub fn step(
        &self,
        configuration: &mut Configuration,
        host: &mut dyn Host,
    ) -> Result<Progress, Error> {
        if let Some((reason, span)) = configuration.abrupted.clone() {
            return Err(ErrorKind::Abrupt(reason).at(span));
        }
        if let Some(values) = values_of(&configuration.terms) {
            return Ok(Progress::Done(values));
        }
        let transition = Search::new(self, false, Some(host))
            .successors(configuration)?
            .swap_remove(0);
        let changes = transition.changes(&configuration.entities);
        for value in transition.output() {
            host.print(value)
                .map_err(|error| ErrorKind::Io(error).at(None))?;
        }
        let (redex, rule) = transition.origin.clone();
        *configuration = configuration.after(transition);
        Ok(Progress::Step(Step {
            redex,
            rule,
            changes,
        }))
    }

    /// Steps until the term has become values.
    pub fn run(&mut self, term: &Term, host: &mut dyn Host) -> Result<Vec<Value>, Error> {
        let mut configuration = self.start(term)?;
        let mut steps = 0;
        let result = loop {
            steps += 1;
            let progress = self
                .check_limits(steps)
                .and_then(|()| host.tick().map_err(|error| ErrorKind::Io(error).at(None)));
            match progress.and_then(|()| self.step(&mut configuration, host)) {
                Ok(Progress::Step(_)) => {}
                Ok(Progress::Done(values)) => break Ok(values),
                Err(error) => break Err(error),
            }
        };
        self.last = configuration.entities;
        result
    }

    /// The values of a mutable entity after the last [run](Engine::run).
    pub fn entity(&self, name: &str) -> Option<Vec<Value>> {
        self.last
            .get(self.definitions.resolve(name.into()))
            .map(<[Value]>::to_vec)
    }

    /// Changes the options for the runs to come.
    pub fn set_options(&mut self, options: Options) {
        self.options = options;
    }

    fn check_limits(&self, steps: u64) -> Result<(), Error> {
        if self
            .options
            .interrupt
            .as_ref()
            .is_some_and(|flag| flag.load(Ordering::Relaxed))
        {
            return Err(ErrorKind::Interrupted.at(None));
        }
        match self
            .options
            .max_steps
            .filter(|&limit| steps > limit.saturating_add(1))
        {
            Some(limit) => {
                Err(ErrorKind::Limit(format!("the run took more than {limit} steps")).at(None))
            }
            None => Ok(()),
        }
    }
}

impl Interpreter for Engine {
    fn run(&mut self, term: &Term, host: &mut dyn Host) -> Result<Vec<Value>, Error> {
        Self::run(self, term, host)
    }

    fn entity(&mut self, name: &str) -> Option<Vec<Value>> {
        Self::entity(self, name)
    }
}

impl Configuration {
    fn after(&self, transition: Transition) -> Self {
        let reason = transition
            .labels
            .get("abrupted".into())
            .and_then(<[Value]>::first)
            .cloned();
        Self {
            abrupted: reason.map(|reason| (reason, transition.origin.0.span())),
            terms: transition.terms,
            entities: transition.entities,
            input: self.input.advanced(transition.consumed),
        }
    }
}
