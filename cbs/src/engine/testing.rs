//! Running `.config` tests by the rules.

use funcons::conformance::{self, Config, Interpreter, Problem, Verdict};
use funcons::{Error, Host, Machine, Options, Registry, Term, Transcript, Value};

use super::Engine;
use super::entities::Entities;
use crate::ast::EntityKind;
use crate::terms::Terms;

impl Engine {
    /// Runs a test with these options. The machine evaluates its expectations, with `registry`.
    ///
    /// One that is marked `non-deterministic` passes if one of a bounded number of schedules does.
    pub fn check(&mut self, config: &Config, registry: &Registry, options: &Options) -> Verdict {
        let (usual, mut config) = (self.initial.clone(), config.clone());
        let verdict = match self.queue_inputs(&mut config, registry, options) {
            Ok(()) => self.search(&config, registry, options),
            Err(error) => Problem::from(error).into(),
        };
        self.initial = usual;
        verdict
    }

    /// Moves a test's values for input entities other than `standard-in` to the initial entities.
    fn queue_inputs(
        &mut self,
        config: &mut Config,
        registry: &Registry,
        options: &Options,
    ) -> Result<(), Error> {
        for entry in std::mem::take(&mut config.inputs) {
            match self.book.definitions.entity(entry.name) {
                Some(entity)
                    if entity.kind == EntityKind::Input && entity.name != "standard-in".into() =>
                {
                    let mut machine = Machine::new(registry, options.clone());
                    let values = machine.run(&entry.term, &mut Transcript::default())?;
                    let queue = Entities::default().with(entity.name, Terms::from_values(values));
                    self.initial = self.initial.then(&queue);
                }
                _ => config.inputs.push(entry),
            }
        }
        Ok(())
    }

    fn search(&mut self, config: &Config, registry: &Registry, options: &Options) -> Verdict {
        let mut verdict = self.attempt(config, registry, options, options.seed);
        let had_choice = self.last.as_ref().is_some_and(|last| last.had_choice);
        if !verdict.problems.is_empty() && config.is_non_deterministic() && had_choice {
            // An interrupted search leaves the verdict on the schedules so far.
            _ = verdict.search_schedules(|seed| {
                if self.book.is_interrupted() {
                    return Err(());
                }
                let retried = self.attempt(config, registry, options, Some(seed));
                Ok(retried.problems.is_empty())
            });
        }
        verdict
    }

    fn attempt(
        &mut self,
        config: &Config,
        registry: &Registry,
        options: &Options,
        seed: Option<u64>,
    ) -> Verdict {
        let mut seeded = options.clone();
        seeded.seed = seed;
        self.book.options.replace(seeded);
        conformance::check_with(&mut Tested(self), config, registry, options)
    }
}

struct Tested<'a>(&'a mut Engine);

impl Interpreter for Tested<'_> {
    fn run(&mut self, term: &Term, host: &mut dyn Host) -> Result<Vec<Value>, Error> {
        self.0.run(term, host)
    }

    /// An output entity has a list of all its values, and a control entity those of the last step.
    fn entity(&mut self, name: &str) -> Option<Vec<Value>> {
        let Engine { book, last, .. } = &self.0;
        let (entity, last) = (book.definitions.entity(name.into())?, last.as_ref()?);
        match entity.kind {
            EntityKind::Mutable => self.0.entity(name),
            EntityKind::Control => last.signals.get(entity.name).values(),
            EntityKind::Output => {
                let own = last
                    .emitted
                    .iter()
                    .filter(|change| change.entity == entity.name);
                Some(vec![Value::list(
                    own.flat_map(|change| change.values.clone()),
                )])
            }
            EntityKind::Contextual | EntityKind::Input => None,
        }
    }
}
