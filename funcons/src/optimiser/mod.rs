//! The optimiser. It recognises funcons, never a source language, and changes no outcome.
//!
//! Three passes need the terms themselves, and so run as they are lowered:
//!
//! | pass | does |
//! |---|---|
//! | [`slots`] | resolves names to variables, also for [`recursive_functions`], so that known environments are never built |
//! | [`cases`] | turns `else`, `case-match` and `match` over [`known_patterns`] into matches |
//! | [`idioms`] | gives the specification's idioms their direct operations |
//!
//! The others rewrite the lowered term, in the order of [`PASSES`].

mod cases;
mod dead_code;
mod decision_trees;
mod failure;
mod folding;
mod idioms;
mod inlining;
mod known_patterns;
mod local_variables;
mod nesting;
mod recursive_functions;
mod simplifier;
mod slots;
mod tail_calls;
#[cfg(test)]
mod testing;
mod tuples;
mod uncurrying;

pub(crate) use folding::Folder;
pub(crate) use slots::{Binding, Bindings, Declaration};

use crate::compiler::Program;

type Pass = fn(&mut Program);

/// Inlining the library shows which functions cannot fail, and removing their handlers leaves
/// more to inline; hence the two rounds.
const PASSES: &[Pass] = &[
    dead_code::run,
    simplifier::run,
    dead_code::run,
    failure::run,
    simplifier::run,
    dead_code::run,
    local_variables::run,
    nesting::run,
    failure::run_and_note,
    tail_calls::run,
    decision_trees::run,
];

pub(crate) fn run(program: &mut Program, optimise: bool) {
    // Forms take values apart with one-case matches, so even unoptimised code needs trees.
    let passes: &[Pass] = if optimise {
        PASSES
    } else {
        &[decision_trees::run]
    };
    passes.iter().for_each(|pass| pass(program));
}

/// How often each variable is mentioned.
fn count_uses(program: &Program) -> Vec<u32> {
    let mut uses = vec![0; program.variables.len()];
    program
        .body
        .mentions()
        .for_each(|variable| uses[variable.index()] += 1);
    uses
}
