//! Reads a `.config` test.

#![no_main]

use funcons::conformance::Config;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    let _ = Config::parse(text, 0).map_err(|error| error.to_string());
});
