//! Reads a specification, and runs the term after its `@@` on the machine and by the rules.

#![no_main]

use cbs::{Engine, Specification};
use funcons::{Transcript, syntax};
use funcons_fuzz::{bounded, describe, registry, run};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    funcons_fuzz::mutate(data, size, max_size, seed)
});

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    let (declarations, term) = text.split_once("@@").unwrap_or((text, "0"));
    let mut specification = Specification::default();
    if let (Ok(()), Ok(term)) = (
        specification.read(declarations, 0),
        syntax::parse_term(term, 1),
    ) {
        let mut registry = registry();
        let mut engine = Engine::new(&specification, &registry, bounded(100));
        describe(engine.run(&term, &mut Transcript::default()));
        specification.extend(&mut registry);
        run(&term, &registry);
    }
});
