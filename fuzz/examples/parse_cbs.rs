//! Reads a `.cbs` specification.

#![no_main]

use cbs::Specification;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    let _ = Specification::default()
        .read(text, 0)
        .map_err(|error| error.to_string());
});
