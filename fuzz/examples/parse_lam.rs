//! Reads a lambda program, and prints it without patterns.

#![no_main]

use lambda::Products;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    let _ = lambda::parse(text, 0)
        .map(|program| program.without_patterns(Products::Lazy))
        .map_err(|error| error.to_string());
});
