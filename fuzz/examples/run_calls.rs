//! Applies the funcons of every library to awkward arguments, and to each other.

#![no_main]

use funcons_fuzz::{registry, run, term_from_choices};
use libfuzzer_sys::fuzz_target;

fuzz_target!(|data: &[u8]| {
    let registry = registry();
    let funcons = Vec::from_iter(registry.iter().map(|(_, funcon)| funcon));
    let text = term_from_choices(data, &funcons);
    if std::env::var_os("FUNCONS_SHOW_TERM").is_some() {
        eprintln!("{text}");
    }
    if let Ok(term) = funcons::syntax::parse_term(&text, 0) {
        run(&term, &registry);
    }
});
