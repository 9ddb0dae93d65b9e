//! What the commands that run a program by the rules have in common.

use std::process::ExitCode;

use cbs::{Census, Change, Engine, Exploration};
use funcons::{Error, Host, Options, Term, Value};

use super::interrupted;
use super::program::{Loaded, Program};
use super::run::print_ending;
use crate::host::{InputFlag, StatusLine, Stdio, tell};
use crate::{language, specification};

/// The default of `--max-states`.
pub(super) const MAX_STATES: usize = 20_000;

/// A program, with the engine for a specification.
pub(super) struct Setup {
    pub(super) program: Loaded,
    pub(super) term: Term,
    pub(super) engine: Engine,
}

impl Setup {
    pub(super) fn new(program: &Program, options: Options) -> anyhow::Result<Self> {
        program.spec.require()?;
        let mut program = program.load(language::FCT)?;
        let term = program.translate()?;
        if let Some(refusal) = program.language.refusal_of_rules() {
            return Err(refusal.into());
        }
        let native = program.native(&term);
        specification::warn_of_mistakes(&program.specification, &native, &program.sources);
        let engine = Engine::new(&program.specification, &native, options);
        Ok(Self {
            program,
            term,
            engine,
        })
    }

    /// The standard streams, read as the flag or else the language says.
    pub(super) fn host(&self, input: InputFlag) -> Stdio {
        Stdio::reading(input.or(self.program.language.input_unit()))
    }

    /// Searches for the outcomes, showing on a terminal how far that has come.
    pub(super) fn explore(&self, limit: usize, host: &mut Stdio) -> Result<Exploration, Error> {
        let mut status = StatusLine::new();
        let report = &mut |census: Census| {
            status.show(|| {
                format!(
                    "exploring: {} of at most {limit} states, {} waiting; outcomes: {}",
                    census.configurations, census.waiting, census.outcomes
                )
            })
        };
        (self.engine).explore_and_report(&self.term, limit, host, report)
    }

    /// Runs the program. What it emits on entities of its own goes to standard error, at the end.
    pub(super) fn run(mut self, input: InputFlag, shows_store: bool) -> anyhow::Result<ExitCode> {
        let mut host = self.host(input);
        let result = self.engine.run(&self.term, &mut host);
        let store = shows_store.then(|| self.engine.entity("store")).flatten();
        print_ending(&result, store, &mut host)?;
        let status = match result {
            Ok(_) => Ok(host.flush().map(|()| ExitCode::SUCCESS)?),
            Err(error) => self.interrupted(error, &mut host),
        };
        for change in self.engine.emitted() {
            host.flush()?;
            tell(format_args!("{}\n", listed(change)));
        }
        status
    }

    /// The exit status, or the diagnostic, for a run that gave no values.
    pub(super) fn interrupted(&self, error: Error, host: &mut Stdio) -> anyhow::Result<ExitCode> {
        // The diagnostic shows signatures.
        let Loaded {
            language,
            sources,
            specification,
            ..
        } = &self.program;
        let mut registry = self.program.native(&self.term);
        specification.extend(&mut registry);
        interrupted(error, host, &**language, &registry, sources)
    }
}

/// `entity: [value, …]`.
pub(super) fn listed(Change { entity, values, .. }: &Change) -> String {
    format!("{entity}: [{}]", texts(values).join(", "))
}

pub(super) fn texts(values: &[Value]) -> Vec<String> {
    values.iter().map(Value::to_string).collect()
}
