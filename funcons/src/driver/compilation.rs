//! The stages of the compiler, in order: lowering, the optimiser, code generation.

use crate::bytecode::Code;
use crate::ir::Program;
use crate::lowering::{self, Settings};
use crate::registry::Facts;
use crate::{Error, Registry, Term, codegen, optimiser};

/// The core that code is generated from.
pub(super) fn core(
    term: &Term,
    registry: &Registry,
    settings: &Settings,
) -> Result<Program, Error> {
    let mut program = lowering::lower(term, registry, settings)?;
    optimiser::run(&mut program, settings.optimise);
    Ok(program)
}

/// Appends the term to `code`, and gives what it was compiled to allow for.
pub(super) fn compile(
    term: &Term,
    registry: &Registry,
    settings: &Settings,
    code: &mut Code,
) -> Result<Facts, Error> {
    let program = core(term, registry, settings)?;
    codegen::generate(&program, settings.optimise, code)?;
    Ok(program
        .facts
        .without(Facts::READS_BINDINGS | Facts::INITIALISES | Facts::CLASSES | Facts::CASTS))
}
