//! The optimiser. It recognises funcons, never a source language, and changes no outcome.
//!
//! Its passes rewrite the core, in the order of [`PASSES`]. Those optimisations that need the terms
//! themselves are part of lowering.

mod copies;
mod dead_code;
mod decision_trees;
mod failure;
mod groups;
mod guards;
mod inlining;
mod local_variables;
mod nesting;
mod records;
mod renaming;
mod simplifier;
mod sorts;
mod specialising;
mod spreading;
mod tail_calls;
mod tuples;
mod unbuilt_vectors;
mod uncurrying;
mod variable_maps;

use crate::ir::{DeadMatches, Program};
use crate::registry::Facts;

type Pass = fn(&mut Program);

/// Inlining the library shows which functions cannot fail, and removing their handlers leaves
/// more to inline; hence the two rounds.
const PASSES: &[Pass] = &[
    dead_code::run,
    groups::run,
    simplifier::run,
    dead_code::run,
    remove_type_tests,
    failure::run,
    simplifier::run_again,
    dead_code::run,
    local_variables::run,
    unbuilt_vectors::run,
    nesting::run,
    spreading::run,
    shorten_type_tests,
    failure::run_and_note,
    tail_calls::run,
    decision_trees::run_with_direct_tests,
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

fn remove_type_tests(program: &mut Program) {
    if_types_are_tested(
        program,
        &[
            variable_maps::run,
            local_variables::run,
            sorts::run,
            dead_code::run,
        ],
    );
}

fn shorten_type_tests(program: &mut Program) {
    if_types_are_tested(program, &[guards::run, copies::run]);
}

/// Runs passes that only a program with typed variables or tests of types pays for.
fn if_types_are_tested(program: &mut Program, passes: &[Pass]) {
    let has_tests = program
        .facts
        .has_any(Facts::TYPED_VARIABLES | Facts::EMPTY_VARIABLES | Facts::CASTS);
    if has_tests && program.dead_matches == DeadMatches::Dropped {
        passes.iter().for_each(|pass| pass(program));
    }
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
