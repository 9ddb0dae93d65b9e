//! Reads the specification of a language, and parses and translates the program after its `@@`.

#![no_main]

use std::hint::black_box;

use funcons_fuzz::{assert_within, language};
use libfuzzer_sys::{fuzz_mutator, fuzz_target};
use specified::START;

fuzz_mutator!(|data: &mut [u8], size: usize, max_size: usize, seed: u32| {
    funcons_fuzz::mutate(data, size, max_size, seed)
});

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    let (declarations, program) = text.split_once("@@").unwrap_or((text, ""));
    let Some(language) = language(declarations) else {
        return;
    };
    let sources = [declarations, program];
    let tree = language.tree(START, program, 1);
    match language.translate(START, program, 1) {
        Ok(term) => {
            assert!(tree.is_ok(), "a program has a translation but no tree");
            black_box(term);
        }
        Err(error) => {
            let related = error.related.map(|(span, _)| span);
            (error.span.into_iter().chain(related)).for_each(|span| assert_within(span, &sources));
        }
    }
});
