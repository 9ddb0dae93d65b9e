//! Checks that the workspace's test programs use every name of the library.

use std::fs;
use std::path::Path;

use rustc_hash::FxHashSet;

use crate::library::Module;
use crate::semantics::Translator;
use crate::{Mode, Source};

/// The names that the tests of this crate use only in snippets.
const IN_SNIPPETS: &str = "
    length cons hd tl rev array_length array_make array_append array_get array_set
    In_channel.input_all
    Random.bits Random.bool Random.float Random.full_int Random.init Random.int Random.self_init";

fn note_uses(path: &Path, used: &mut FxHashSet<String>) {
    if path.is_dir() {
        for entry in fs::read_dir(path).unwrap() {
            note_uses(&entry.unwrap().path(), used);
        }
    } else if path.extension().is_some_and(|extension| extension == "ml") {
        let text = fs::read_to_string(path).unwrap();
        let source = Source::new(0, "program.ml", &text);
        let mut translator = Translator::new(source, Mode::Script);
        let program = source.parse_program().unwrap();
        translator.define_or_evaluate_items(&program).unwrap();
        used.extend(translator.library_uses().iter().cloned());
    }
}

#[test]
fn every_library_name_is_used_by_a_test_program() {
    let mut used = IN_SNIPPETS.split_whitespace().map(str::to_owned).collect();
    for programs in ["../tests/programs", "../tests/granted", "tests"] {
        note_uses(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join(programs),
            &mut used,
        );
    }
    let mut unused: Vec<_> = Module::all()
        .flat_map(|module| module.names().map(move |name| module.qualify(name)))
        .filter(|id| !used.contains(id) && !used.contains(&format!("{id}'")))
        .collect();
    unused.sort();
    assert!(unused.is_empty(), "no program uses {}", unused.join(" "));
}
