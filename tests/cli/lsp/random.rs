//! Random edits, with every request at random places.

use std::fs;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::{Value, json};

use super::editor::{Editor, list, offset, position, text};
use super::sums;

const EDITS: usize = 100;
const METHODS: [&str; 10] = [
    "hover",
    "definition",
    "references",
    "documentHighlight",
    "prepareRename",
    "rename",
    "completion",
    "documentSymbol",
    "semanticTokens/full",
    "semanticTokens/range",
];
const PIECES: [&str; 16] = [
    "(", ")", "[[", "]]", "/*", "(*", "\"", "'", "🎉", "\n", " Rule ", "\nlet ", "\n# ", "`",
    "E1*", "-",
];

/// Every range in an answer about `source` is exactly at characters of it, and in order.
fn assert_ranges(answer: &Value, uri: &str, source: &str) {
    match answer {
        Value::Object(members) if members.contains_key("start") => {
            assert!(offset(source, &answer["start"]) <= offset(source, &answer["end"]));
        }
        Value::Object(members) if members.get("uri").is_none_or(|own| own == uri) => {
            let own = members
                .iter()
                .filter(|(name, _)| !name.starts_with("file:") || *name == uri);
            own.for_each(|(_, member)| assert_ranges(member, uri, source));
        }
        _ => list(answer)
            .iter()
            .for_each(|it| assert_ranges(it, uri, source)),
    }
}

/// Edits the open `files`, and gives how many requests had an answer. `LSP_SEED` varies it.
pub fn edit_at_random(editor: &mut Editor, files: &[&str], edits: usize) -> usize {
    let seed = std::env::var("LSP_SEED").map_or(0, |seed| seed.parse().unwrap());
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[seed; 32]);
    let mut below = move |bound: usize| random.next_u32() as usize % bound;
    let originals = Vec::from_iter(files.iter().map(|file| editor.open(file).text_of(file)));
    let mut answers = 0;
    for _ in 0..edits {
        let chosen = below(files.len());
        let (file, original) = (files[chosen], &originals[chosen]);
        let old = editor.text_of(file);
        let start = old.floor_char_boundary(below(old.len() + 1));
        let end = old.floor_char_boundary(start + below(12));
        let from = original.floor_char_boundary(below(original.len()));
        match below(8) {
            0 => editor.splice(file, start..old.len(), ""),
            1 | 2 => editor.splice(file, start..end, PIECES[below(PIECES.len())]),
            3 => editor.splice(file, start..end, ""),
            4 => editor.splice(
                file,
                start..start,
                &original[from..original.floor_char_boundary(from + 60)],
            ),
            _ => editor.splice(file, 0..old.len(), original),
        }
        let (source, uri) = (editor.text_of(file), editor.uri(file));
        for method in METHODS {
            let [place, end] = [(); 2]
                .map(|()| position(&source, source.floor_char_boundary(below(source.len() + 1))));
            let params = json!({
                "textDocument": {"uri": uri}, "position": place, "range": {"start": place, "end": end},
                "context": {"includeDeclaration": true, "triggerKind": 1}, "newName": (["fresh", "Fresh"][below(2)]),
            });
            let response = editor.request(&format!("textDocument/{method}"), params);
            let is_refusal =
                method.to_lowercase().contains("rename") && response["error"]["code"] == -32803;
            assert!(
                response["error"].is_null() || is_refusal,
                "{response} at {place} of {source}"
            );
            assert_ranges(&response["result"], &uri, &source);
            answers += usize::from(!response["result"].is_null());
        }
        assert_ranges(&editor.published[file], &uri, &source);
    }
    answers
}

#[test]
fn every_request_has_an_answer_and_the_end_is_as_a_fresh_start() {
    let example = |name| {
        fs::read_to_string(format!("{}/examples/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
    };
    let sandbox = sums().file("twig/twig.cbs", example("twig/twig.cbs"));
    let sandbox = sandbox
        .file("twig/sum.twig", example("twig/sum.twig"))
        .file("a.ml", example("unifier.ml"));
    let files = [
        "sums/funcons.cbs",
        "sums/grammar.cbs",
        "sums/rules.cbs",
        "sums/term.fct",
        "sums/a.sums",
        "twig/twig.cbs",
        "twig/sum.twig",
        "a.ml",
    ];
    let mut editor = Editor::of(&sandbox);
    assert!(edit_at_random(&mut editor, &files, EDITS) > 2 * EDITS);

    let mut fresh = Editor::of(&sandbox);
    files
        .iter()
        .for_each(|file| _ = fresh.open_as(file, "", &editor.text_of(file)));
    let kept = [
        "uncovered-production",
        "ambiguous-operators",
        "looping-desugaring",
        "looping-translation",
    ];
    for file in files {
        let [ours, theirs] = [&mut editor, &mut fresh].map(|editor| {
            let found = editor.diagnostics(file).into_iter();
            Vec::from_iter(found.filter(|it| !kept.contains(&text(&it["code"]))))
        });
        assert_eq!(ours, theirs, "{file}");
    }
    assert_eq!(editor.finish(), Some(1));
}
