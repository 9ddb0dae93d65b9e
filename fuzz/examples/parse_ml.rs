//! Reads and checks OCaml, as a program, an expression and a pattern.

#![no_main]

use libfuzzer_sys::fuzz_target;
use ocaml_light::syntax as ocaml;

fuzz_target!(|data: &[u8]| {
    let text = &*String::from_utf8_lossy(data);
    let errors = [
        ocaml::parse_program(text)
            .and_then(|program| ocaml::check_program(&program))
            .err(),
        ocaml::parse_expression(text)
            .and_then(|tree| ocaml::check_expression(&tree))
            .err(),
        ocaml::parse_guarded_pattern(text).err(),
    ];
    for error in errors.iter().flatten() {
        assert!(text.get(error.span.range()).is_some(), "misplaced: {error}");
    }
});
