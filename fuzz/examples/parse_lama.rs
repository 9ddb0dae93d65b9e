//! Reads a Lama program, and prints it without binding patterns.

#![no_main]

use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    let _ = lama::desugar(text, 0).map_err(|error| error.to_string());
});
