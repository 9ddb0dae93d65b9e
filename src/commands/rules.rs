//! What the commands that run a program by the rules have in common.

use cbs::Engine;
use funcons::{Options, Registry, Term};

use super::program::Program;
use crate::diagnostic::Diagnostic;
use crate::language::Language;
use crate::source::Sources;
use crate::specification::SpecFlag;

/// A program, with the engine for a specification.
pub(super) struct Setup {
    pub(super) sources: Sources,
    pub(super) language: Language,
    pub(super) term: Term,
    pub(super) engine: Engine,
    /// For the signatures in diagnostics.
    pub(super) registry: Registry,
}

impl Setup {
    pub(super) fn new(program: Program, spec: &SpecFlag, options: Options) -> anyhow::Result<Self> {
        let mut sources = Sources::default();
        let specification = spec.require()?.load(&mut sources)?;
        let (language, term) = program.by_default(Language::Fct).translate(&mut sources)?;
        if language == Language::Ocaml {
            let refusal = Diagnostic::new(
                "OCaml programs run only on the machine, since their library is native",
            );
            return Err(refusal.help("`funcons translate -p PATTERN` gives a pattern as a term that the rules can run").into());
        }
        let mut registry = language.registry();
        let engine = Engine::new(&specification, &registry, options);
        specification.extend(&mut registry);
        Ok(Self {
            sources,
            language,
            term,
            engine,
            registry,
        })
    }
}
