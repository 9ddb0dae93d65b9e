//! Translates and runs an OCaml program.

#![no_main]

use funcons_fuzz::{registry, run};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};
use translator::{Mode, Source};

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    funcons_fuzz::mutate(data, size, max_size, seed)
});

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    let mode = [Mode::Script, Mode::Toplevel, Mode::Snippet][data.len() % 3];
    if let Ok(term) = translator::translate_program(Source::new(0, "input.ml", text), mode) {
        run(&term, &registry());
    }
});
