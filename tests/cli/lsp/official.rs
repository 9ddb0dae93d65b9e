//! The official specifications, opened where they lie.

use std::path::Path;

use pretty_assertions::assert_eq;
use serde_json::json;
use walkdir::WalkDir;

use super::editor::Editor;
use super::findings::{checked, served};
use super::random::edit_at_random;
use crate::outside::folder;
use crate::sandbox::funcons;

fn files_in(folder: &Path, extension: &str) -> Vec<String> {
    let paths = WalkDir::new(folder)
        .into_iter()
        .map(|entry| entry.unwrap().into_path());
    let wanted = paths.filter(|path| path.extension().is_some_and(|own| own == extension));
    wanted.map(|path| path.display().to_string()).collect()
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn each_file_has_the_findings_that_check_gives_for_its_language() {
    let checkout = folder("FUNCONS_CBS").canonicalize().unwrap();
    let mut editor = Editor::with(&checkout, json!({}));
    let languages = ["Languages-beta", "Unstable-Languages-beta"]
        .map(|it| checkout.join(it).read_dir().unwrap());
    let languages = languages
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path());
    let mut count = 0;
    for language in languages.chain([checkout.join("Funcons-beta")]) {
        let outcome = funcons(&["check", "--json", language.to_str().unwrap()]);
        let files = files_in(&language, "cbs");
        files.iter().for_each(|file| _ = editor.open(file));
        for file in &files {
            assert_eq!(served(&mut editor, file), checked(&outcome, file), "{file}");
            count += checked(&outcome, file).len();
        }
        files.iter().for_each(|file| _ = editor.close(file));
    }
    assert!(count > 20, "only {count} findings were compared");
}

#[test]
#[ignore = "needs FUNCONS_CBS and FUNCONS_LANGUAGE_PROGRAMS"]
fn programs_find_their_language_among_all_and_survive_edits_to_it() {
    let [checkout, programs] =
        ["FUNCONS_CBS", "FUNCONS_LANGUAGE_PROGRAMS"].map(|it| folder(it).canonicalize().unwrap());
    let options = json!({"initializationOptions": {"spec": checkout}});
    let mut editor = Editor::with(&programs, options);
    for (program, place, rule) in [
        ("imp/sum.imp", "§while", "IMP-3.cbs"),
        (
            "simple/collatz.simple",
            "§while (",
            "SIMPLE-3-Statements.cbs",
        ),
        (
            "simple-threads/threads_04.simple",
            "§spawn",
            "SIMPLE-THR-2-Expressions.cbs",
        ),
        ("sl/Loop.sl", "§while (", "SL-3-Statements.cbs"),
    ] {
        assert_eq!(editor.open(program).findings(program), [""; 0]);
        let hover = editor.hover(program, place);
        assert!(
            hover.starts_with("```fct") && hover.contains(rule),
            "{hover}"
        );
    }
    let mut files = files_in(&checkout.join("Languages-beta/IMP"), "cbs");
    files.sort();
    let files = Vec::from_iter(files.iter().map(String::as_str).chain(["imp/sum.imp"]));
    assert!(edit_at_random(&mut editor, &files, 20) > 40);
    assert_eq!(editor.finish(), Some(1));
}
