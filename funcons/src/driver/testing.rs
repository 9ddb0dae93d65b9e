//! Shows what the optimiser makes of a term.

use crate::ir::Program;
use crate::library::testing::REGISTRY;
use crate::lowering;
use crate::lowering::Settings;
use crate::registry::Facts;
use crate::syntax::parse_term;

pub(crate) fn program(source: &str) -> Program {
    let term = parse_term(source, 0).unwrap();
    let settings = Settings {
        optimise: true,
        trace: false,
        trace_callbacks: false,
        traced_source: None,
        facts: Facts::NONE,
        bindings: crate::Map::new(),
    };
    let mut program = REGISTRY
        .with(|registry| lowering::lower(&term, registry, &settings))
        .unwrap();
    crate::optimiser::run(&mut program, true);
    program
}

/// The optimised core of a term, on one line. Tests use `read` for a value that cannot be known.
pub(crate) fn optimised(source: &str) -> String {
    let text = program(source).body.to_string();
    Vec::from_iter(text.split_whitespace()).join(" ")
}
