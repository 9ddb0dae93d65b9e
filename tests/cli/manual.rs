//! Runs every command that the README and the docs show in a `console` block.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use pretty_assertions::assert_eq;

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Each command on a page, with what the page says that it prints.
fn examples(page: &str) -> Vec<(&str, &str)> {
    let blocks = page
        .split("```console")
        .skip(1)
        .filter_map(|rest| Some(rest.split_once("\n```")?.0));
    let commands = blocks.flat_map(|block| block.split("\n$ ").skip(1));
    commands
        .map(|example| example.split_once('\n').unwrap_or((example, "")))
        .collect()
}

/// What a terminal would show. The binary under test stands in for an installed or a built one.
fn shown_by(command: &str) -> String {
    let command = command.replace("cargo run --release --quiet --", "funcons");
    let script = format!("funcons() {{ \"$FUNCONS\" \"$@\"; }}; exec 2>&1; {command}");
    let mut shell = Command::new("sh");
    shell
        .args(["-c", &script])
        .env("FUNCONS", env!("CARGO_BIN_EXE_funcons"))
        .current_dir(ROOT);
    String::from_utf8(shell.output().unwrap().stdout).unwrap()
}

#[test]
fn every_command_prints_what_the_manual_says() {
    let docs = fs::read_dir(Path::new(ROOT).join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut pages: Vec<PathBuf> = docs
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .collect();
    pages.push(Path::new(ROOT).join("README.md"));
    let mut count = 0;
    for page in pages {
        for (command, expected) in examples(&fs::read_to_string(&page).unwrap()) {
            assert_eq!(
                shown_by(command).trim_end(),
                expected.trim_end(),
                "{page:?}: {command}"
            );
            count += 1;
        }
    }
    assert!(count >= 10, "only {count} commands were found");
}
