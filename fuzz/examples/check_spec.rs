//! Reads the specification of a language, and looks for its mistakes.

#![no_main]

use funcons_fuzz::{assert_within, language};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    funcons_fuzz::mutate(data, size, max_size, seed)
});

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    let (declarations, _) = text.split_once("@@").unwrap_or((text, ""));
    for finding in language(declarations).iter().flat_map(|own| own.check()) {
        assert_within(finding.span, &[declarations]);
    }
});
