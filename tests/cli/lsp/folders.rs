//! Which files are a file's specification.

use std::fs;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use super::editor::Editor;
use crate::sandbox::Sandbox;

/// Each file declares a funcon of its own name. Its further words give it a heading and a `start`.
fn layout(files: &[&str]) -> Sandbox {
    files.iter().fold(Sandbox::new(), |sandbox, file| {
        let (path, words) = file.split_once(' ').unwrap_or((file, ""));
        let name = path.replace(['/', '.'], "-").to_lowercase();
        let parts = words.split_whitespace().map(|word| match word {
            "start" => format!("Syntax s ::= '{name}' Semantics start[[ _:s ]] : values Rule start[[ '{name}' ]] = 1\n"),
            heading => format!("Language \"{heading}\"\n"),
        });
        sandbox.file(&format!("{path}.cbs"), String::from_iter(parts) + &format!("Funcon has-{name} : values\n"))
    })
}

/// The files whose funcons completion offers in `file`.
fn seen(editor: &mut Editor, file: &str) -> String {
    let text = if file.ends_with(".cbs") {
        editor.text_of(file) + "Alias a = "
    } else {
        String::new()
    };
    let found = editor
        .open_as(file, "", &(text + "has-\n"))
        .ask("completion", file, "has-§\n");
    let labels = found["items"].as_array().unwrap().iter();
    let mut names =
        Vec::from_iter(labels.filter_map(|it| it["label"].as_str()?.strip_prefix("has-")));
    names.sort_unstable();
    editor.close(file);
    names.join(" ")
}

/// The file with the `start` of a program's language, as its syntax error tells.
fn language(editor: &mut Editor, program: &str) -> String {
    let found = editor.open_as(program, "", "?").diagnostics(program);
    let message = found
        .first()
        .map_or("", |it| it["message"].as_str().unwrap());
    message
        .split(['\'', '`'])
        .find(|it| it.contains('-'))
        .unwrap_or(message)
        .into()
}

fn rootless(sandbox: &Sandbox) -> Editor {
    Editor::with(&sandbox.path(""), json!({"rootUri": null}))
}

const OFFICIAL: [&str; 7] = [
    "a/A-cbs/A/A-Start/A-Start Imp start",
    "a/A-cbs/A/A-1/A-1 Imp",
    "a/A-cbs/A/Index/Index",
    "b/B-cbs/B/B-Start/B-Start MiniJava start",
    "b/B-cbs/B/Index/Index",
    "f/Funcons-Index/Funcons-Index",
    "f/x/y/y",
];

#[test]
fn the_official_layout_needs_no_workspace() {
    let sandbox = layout(&OFFICIAL);
    let all = "a-a-cbs-a-a-1-a-1 a-a-cbs-a-a-start-a-start a-a-cbs-a-index-index";
    for mut editor in [Editor::of(&sandbox), rootless(&sandbox)] {
        for file in [
            "a/A-cbs/A/A-1/A-1.cbs",
            "a/A-cbs/A/Index/Index.cbs",
            "a/tests/t.fct",
        ] {
            assert_eq!(seen(&mut editor, file), all, "{file}");
        }
        assert_eq!(
            seen(&mut editor, "f/x/y/y.cbs"),
            "f-funcons-index-funcons-index f-x-y-y"
        );
        assert_eq!(
            language(&mut editor, "b/tests/deep/p.any"),
            "b-b-cbs-b-b-start-b-start"
        );
    }
}

#[test]
fn a_program_elsewhere_goes_by_its_extension() {
    let sandbox = layout(&OFFICIAL);
    let mut editor = Editor::of(&sandbox);
    assert_eq!(
        language(&mut editor, "programs/p.imp"),
        "a-a-cbs-a-a-start-a-start"
    );
    assert_eq!(
        language(&mut editor, "programs/p.java"),
        "b-b-cbs-b-b-start-b-start"
    );
    assert_eq!(
        language(&mut editor, "minijava/p.other"),
        "b-b-cbs-b-b-start-b-start"
    );
    assert_eq!(language(&mut editor, "programs/p.other"), "");
    assert_eq!(language(&mut rootless(&sandbox), "programs/p.imp"), "");
}

#[test]
fn a_language_is_its_heading_and_one_start() {
    let sandbox = layout(&[
        "common",
        "one/syntax/a One",
        "one/rules/b One start",
        "one/lib/c",
        "two/a Two start",
        "two/b Three start",
        "class/ann/a Task start",
        "class/ann/b Task",
        "class/bob/a Task start",
        "old/a",
        "target/a One",
    ]);
    let mut editor = Editor::of(&sandbox);
    let one = "common one-lib-c one-rules-b one-syntax-a";
    for (file, expected) in [
        ("one/syntax/a.cbs", one),
        ("one/rules/b.cbs", one),
        ("one/lib/c.cbs", one),
        ("two/a.cbs", "common two-a"),
        ("class/ann/b.cbs", "class-ann-a class-ann-b common"),
        ("class/bob/a.cbs", "class-bob-a common"),
        ("old/a.cbs", "common old-a"),
    ] {
        assert_eq!(seen(&mut editor, file), expected, "{file}");
    }
    assert_eq!(
        language(&mut editor, "class/bob/tests/p.task"),
        "class-bob-a"
    );
    assert_eq!(language(&mut editor, "two/p.three"), "two-b");
    assert_eq!(
        seen(&mut rootless(&sandbox), "class/ann/b.cbs"),
        "class-ann-a class-ann-b"
    );
    assert_eq!(
        language(&mut rootless(&sandbox), "class/ann/tests/deep/p.any"),
        "class-ann-a"
    );
}

#[test]
fn a_huge_tree_is_not_searched_and_a_circle_of_links_is_not_followed() {
    let sandbox = layout(&["a L", "b L", "deep/c L"]);
    #[cfg(unix)]
    std::os::unix::fs::symlink("..", sandbox.path("deep/up")).unwrap();
    let mut editor = Editor::of(&sandbox);
    assert_eq!(seen(&mut editor, "a.cbs"), "a b deep-c");
    for number in 0..5_000 {
        fs::hard_link(
            sandbox.path("a.cbs"),
            sandbox.path(&format!("deep/{number}")),
        )
        .unwrap();
    }
    assert_eq!(seen(&mut editor, "a.cbs"), "a b");
}

#[test]
fn the_settings_name_a_specification_in_any_of_their_forms() {
    let sandbox = layout(&["x/a X start", "y/a Y start", "lib/a", "own/a"]);
    let options = json!({"initializationOptions": {"spec": "x"}});
    let mut editor = Editor::with(&sandbox.path(""), options);
    assert_eq!(language(&mut editor, "p.any"), "x-a");
    assert_eq!(language(&mut editor, "y/p.y"), "y-a");
    assert_eq!(seen(&mut editor, "y/a.cbs"), "y-a");
    let configure = |editor: &mut Editor, settings: Value| {
        editor.notify(
            "workspace/didChangeConfiguration",
            json!({"settings": settings}),
        );
        language(editor, "p.any")
    };
    assert_eq!(
        configure(
            &mut editor,
            json!({"funcons": {"spec": ["lib", "./x/../y/a.cbs"]}})
        ),
        "y-a"
    );
    assert_eq!(seen(&mut editor, "own/a.cbs"), "lib-a own-a y-a");
    assert_eq!(seen(&mut editor, "t.fct"), "lib-a y-a");
    assert_eq!(configure(&mut editor, json!({"other": 1})), "y-a");
    assert_eq!(
        configure(&mut editor, json!({"spec": sandbox.path("x")})),
        "x-a"
    );
    assert_eq!(editor.messages, [""; 0]);

    assert_eq!(configure(&mut editor, json!({"spec": 7})), "x-a");
    assert_eq!(configure(&mut editor, json!({"spec": "/no/where"})), "");
    let complaints = [
        "the setting `spec` must be a path or a list of paths",
        "`/no/where`, in the setting `spec`, cannot be read",
    ];
    assert_eq!(editor.messages, complaints);
}
