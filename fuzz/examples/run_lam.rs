//! Translates and runs a lambda program.

#![no_main]

use funcons_fuzz::{registry, run};
use lambda::Products;
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    funcons_fuzz::mutate(data, size, max_size, seed)
});

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    let products = [Products::Lazy, Products::Strict][data.len() % 2];
    if let Ok(program) = lambda::parse(text, 0) {
        run(&program.to_term(products), &registry());
    }
});
