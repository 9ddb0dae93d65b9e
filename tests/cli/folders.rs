//! Folders that hold a specification more than once, or hold the official library.

use std::fs;
use std::path::PathBuf;

use pretty_assertions::assert_eq;
use walkdir::WalkDir;

use crate::sandbox::Sandbox;

const LIBRARY: &str = "
Funcon one : =>integers ~> 1
Funcon two : =>integers
Rule two ~> 2
";

/// The first line of each warning.
fn warnings(sandbox: &Sandbox) -> Vec<String> {
    let outcome = sandbox.run(&["run", "--spec", "spec", "--lang", "fct", "-e", "1"]);
    assert_eq!(outcome.stdout, "1\n", "{}", outcome.stderr);
    let lines = outcome.stderr.lines();
    Vec::from_iter(lines.filter_map(|line| Some(line.strip_prefix("warning: ")?.into())))
}

#[test]
fn a_copy_counts_once() {
    let sandbox = Sandbox::new()
        .file("spec/a.cbs", LIBRARY)
        .file("spec/b.cbs", LIBRARY)
        .file("spec/c.cbs", LIBRARY.replace('\n', "\r\n// note\r\n"));
    assert_eq!(warnings(&sandbox), [""; 0]);
}

#[test]
fn an_edited_copy_takes_over_only_what_differs() {
    let sandbox = Sandbox::new()
        .file("spec/a.cbs", LIBRARY)
        .file("spec/b.cbs", LIBRARY.replace("~> 2", "~> 3"))
        .file("spec/c.cbs", LIBRARY);
    assert_eq!(
        warnings(&sandbox),
        ["a later file takes over the definition of `two`"]
    );
    let outcome = sandbox.run(&["run", "--spec", "spec", "--lang", "fct", "-e", "two"]);
    assert_eq!(outcome.stdout, "3\n");
}

#[test]
fn a_mistake_in_two_copies_is_one_finding() {
    let text = "Funcon one : =>integers ~> missing";
    let sandbox = Sandbox::new()
        .file("spec/a.cbs", text)
        .file("spec/b.cbs", text);
    for command in [
        &["check", "spec"][..],
        &["check", "spec/a.cbs", "--spec", "spec/b.cbs"],
    ] {
        assert!(sandbox.run(command).no().ends_with("\n1 finding\n"));
    }
}

fn official(folder: &str) -> PathBuf {
    let root = std::env::var_os("FUNCONS_CBS").expect("FUNCONS_CBS is not set");
    fs::canonicalize(root).unwrap().join(folder)
}

/// Copies the `.cbs` files of official folders to places in `spec`.
fn with_copies(folders: &[(&str, &str)]) -> Sandbox {
    let mut sandbox = Sandbox::new();
    for (folder, place) in folders {
        let folder = official(folder);
        for entry in WalkDir::new(&folder) {
            let path = entry.unwrap().into_path();
            if path.extension().is_some_and(|extension| extension == "cbs") {
                let name = path.strip_prefix(&folder).unwrap().display();
                sandbox = sandbox.file(&format!("spec/{place}/{name}"), fs::read(&path).unwrap());
            }
        }
    }
    sandbox
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn a_language_with_the_official_library_loads_quietly() {
    let sandbox = with_copies(&[
        ("Unstable-Languages-beta/SIMPLE-Threads", "language"),
        ("Funcons-beta", "stable"),
        ("Unstable-Funcons-beta", "unstable"),
        ("Funcons-beta", "unstable/stable"),
    ]);
    #[cfg(unix)]
    std::os::unix::fs::symlink(official("Funcons-beta"), sandbox.path("spec/link")).unwrap();
    assert_eq!(warnings(&sandbox), [""; 0]);
    let report = sandbox.run(&["check", "spec"]).no();
    // Four misspelt entities in the library, and a `for` without a rule in the language.
    assert!(report.ends_with("\n5 findings\n"), "{report}");
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn only_a_changed_official_definition_is_warned_of() {
    let file = "spec/library/Values/Primitive/Booleans/Booleans.cbs";
    let sandbox = with_copies(&[("Funcons-beta", "library")]);
    let text = fs::read_to_string(sandbox.path(file)).unwrap();
    let after = |edited: String| {
        assert_ne!(edited, text);
        fs::write(sandbox.path(file), edited).unwrap();
        warnings(&sandbox)
    };
    let expected = ["the machine keeps its own `not`"];
    let rule = text.find("not(false)").unwrap();
    let rule = text[..rule].rfind("Rule").unwrap()..rule + text[rule..].find('\n').unwrap();
    assert_eq!(after(text.replace(&text[rule], "")), expected);
    assert_eq!(after(text.replace("not(false)", "not(0)")), expected);
    assert_eq!(after(text.replace("not(_:", "not(B:")), expected);
    assert_eq!(after(text.replace('\n', " \r\n\r\n")), [""; 0]);
    let sandbox = sandbox.file("spec/more.cbs", "Rule not(0) ~> 1");
    assert_eq!(warnings(&sandbox), expected);
}
