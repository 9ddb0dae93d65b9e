//! What the commands that run a program by the rules have in common.

use std::process::ExitCode;

use cbs::{Change, Engine, Specification};
use funcons::{Error, Host, Options, Term, Value};

use super::interrupted;
use super::program::Program;
use super::run::print_ending;
use crate::host::{InputFlag, Stdio, tell};
use crate::language::{self, Language};
use crate::source::Sources;
use crate::specification::{self, SpecFlag};

/// A program, with the engine for a specification.
pub(super) struct Setup {
    pub(super) sources: Sources,
    language: Language,
    specification: Specification,
    pub(super) term: Term,
    pub(super) engine: Engine,
}

impl Setup {
    pub(super) fn new(program: Program, spec: &SpecFlag, options: Options) -> anyhow::Result<Self> {
        let mut sources = Sources::default();
        let specification = spec.require()?.load(&mut sources)?;
        let (language, term) = program.by_default(language::FCT).translate(&mut sources)?;
        if let Some(refusal) = language.refusal_of_rules() {
            return Err(refusal.into());
        }
        let registry = language.registry();
        specification::warn_of_mistakes(&specification, &registry, &sources);
        let engine = Engine::new(&specification, &registry, options);
        Ok(Self {
            sources,
            language,
            term,
            engine,
            specification,
        })
    }

    /// The standard streams, read as the flag or else the language says.
    pub(super) fn host(&self, input: InputFlag) -> Stdio {
        Stdio::reading(input.or(self.language.input_unit()))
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
        let mut registry = self.language.registry();
        self.specification.extend(&mut registry);
        interrupted(error, host, &*self.language, &registry, &self.sources)
    }
}

/// `entity: [value, …]`.
pub(super) fn listed(Change { entity, values, .. }: &Change) -> String {
    format!("{entity}: [{}]", texts(values).join(", "))
}

pub(super) fn texts(values: &[Value]) -> Vec<String> {
    values.iter().map(Value::to_string).collect()
}
