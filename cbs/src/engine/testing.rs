//! Running `.config` tests by the rules.

use funcons::conformance::{self, Config, Interpreter, Search, Verdict};
use funcons::{Error, Host, Options, Registry, Term, Value};

use super::Engine;
use crate::definitions::EntityKind;

/// The schedules that are tried for a test that is marked `non-deterministic`.
const SCHEDULES: u64 = 2000;

impl Engine {
    /// Runs a test with these options. The machine evaluates its expectations, with `registry`.
    ///
    /// One that is marked `non-deterministic` passes if it does with one of a bounded number of seeds.
    pub fn check(&mut self, config: &Config, registry: &Registry, options: &Options) -> Verdict {
        let mut verdict = self.attempt(config, registry, options, options.seed);
        let is_marked =
            (config.settings.iter()).any(|setting| setting.name == "non-deterministic".into());
        let had_choice = self.last.as_ref().is_some_and(|last| last.had_choice);
        if verdict.problems.is_empty() || !is_marked || !had_choice {
            return verdict;
        }
        for seed in 1..SCHEDULES {
            if self.book.is_interrupted() {
                break;
            }
            verdict.search = Some(Search::Exhausted(seed + 1));
            if self
                .attempt(config, registry, options, Some(seed))
                .problems
                .is_empty()
            {
                verdict.problems.clear();
                verdict.search = Some(Search::Found(Some(seed)));
                break;
            }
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

    /// An output entity has the list of all its values, and a control entity those of the last step.
    fn entity(&mut self, name: &str) -> Option<Vec<Value>> {
        let Engine { book, last, .. } = &self.0;
        let (entity, last) = (book.definitions.entity(name.into())?, last.as_ref()?);
        match entity.kind {
            EntityKind::Mutable => last.focus.entities.get(entity.name).values(),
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
