//! Reads a funcon term, and reads it again as it is printed.

#![no_main]

use funcons::syntax;
use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    if let Ok(term) = syntax::parse_term(text, 0) {
        for printed in [term.to_string(), syntax::pretty(&term, 40)] {
            assert!(
                syntax::parse_term(&printed, 0).is_ok(),
                "unreadable: {printed}"
            );
        }
    }
});
