//! From terms to machine code: [`validation`], [`lowering`] to the [`ir`],
//! the optimiser, [`codegen`].

mod builtin;
mod codegen;
mod facts;
pub(crate) mod ir;
pub(crate) mod lowering;
pub(crate) mod validation;

pub(crate) use builtin::Builtin;
pub(crate) use facts::Facts;
pub(crate) use lowering::Form;

use crate::machine::Code;
use crate::{Error, Map, Registry, Term, optimiser};

/// A lowered program.
pub(crate) struct Program {
    pub(crate) body: ir::Expr,
    pub(crate) variables: ir::Variables,
    pub(crate) facts: Facts,
    pub(crate) registry: Registry,
    pub(crate) dead_matches: DeadMatches,
}

/// What becomes of code that never runs, if it holds a match of the source.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum DeadMatches {
    Dropped,
    /// So that each match gets a decision tree to show.
    Kept,
}

impl DeadMatches {
    pub(crate) fn may_drop(self, dead: &ir::Expr) -> bool {
        self == Self::Dropped || dead.written_matches().next().is_none()
    }
}

impl Drop for Program {
    fn drop(&mut self) {
        self.body.take().dispose();
    }
}

/// How to compile.
pub(crate) struct Settings {
    pub(crate) optimise: bool,
    pub(crate) trace: bool,
    /// A source whose terms are traced, and so not optimised, whatever holds for the rest.
    pub(crate) traced_source: Option<u32>,
    /// What to allow for, whether or not the term does it.
    pub(crate) facts: Facts,
    /// The bindings of the session that it is part of.
    pub(crate) bindings: Map,
}

/// Appends the term to `code`, and gives what it was compiled to allow for.
pub(crate) fn compile(
    term: &Term,
    registry: &Registry,
    settings: &Settings,
    code: &mut Code,
) -> Result<Facts, Error> {
    validation::validate(term, registry)?;
    let mut program = lowering::lower(term, registry, settings)?;
    optimiser::run(&mut program, settings.optimise);
    codegen::generate(&program, settings.optimise, code)?;
    Ok(program
        .facts
        .without(Facts::READS_BINDINGS | Facts::INITIALISES))
}
