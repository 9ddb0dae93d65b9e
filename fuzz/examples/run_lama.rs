//! Translates and runs a Lama program.

#![no_main]

use funcons_fuzz::{registry, run};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    funcons_fuzz::mutate(data, size, max_size, seed)
});

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    if let Ok(term) = lama::translate(text, 0) {
        run(&term, &registry());
    }
});
