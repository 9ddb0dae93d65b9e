//! What a newcomer reads and tries first: the commands in the manual, the help and the completions.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use pretty_assertions::assert_eq;
use pulldown_cmark::{Event, Parser, Tag};

use crate::sandbox::{Sandbox, funcons};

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

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(Path::new(ROOT).join("docs"))
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let mut pages: Vec<PathBuf> = docs
        .filter(|path| path.extension().is_some_and(|end| end == "md"))
        .collect();
    pages.push(Path::new(ROOT).join("README.md"));
    pages
}

#[test]
fn every_command_prints_what_the_manual_says() {
    let mut count = 0;
    for page in pages() {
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

/// What leads to a heading, as GitHub has it.
fn anchor(heading: &str) -> String {
    let text = heading.trim_start_matches('#').trim().to_lowercase();
    let kept = text
        .chars()
        .filter(|own| own.is_alphanumeric() || " -_".contains(*own));
    String::from_iter(kept).replace(' ', "-")
}

#[test]
fn every_link_leads_to_a_file_and_a_heading() {
    let mut count = 0;
    for page in pages() {
        for event in Parser::new(&fs::read_to_string(&page).unwrap()) {
            let Event::Start(Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. }) = event
            else {
                continue;
            };
            let (file, fragment) = dest_url.split_once('#').unwrap_or((&dest_url, ""));
            let target = match file {
                "" => page.clone(),
                _ if file.starts_with("https:") => continue,
                _ => page.with_file_name(file),
            };
            let has_heading = || {
                let text = fs::read_to_string(&target).unwrap();
                (text.lines()).any(|line| line.starts_with('#') && anchor(line) == fragment)
            };
            assert!(
                target.exists() && (fragment.is_empty() || has_heading()),
                "{page:?}: {dest_url}"
            );
            count += 1;
        }
    }
    assert!(count >= 100, "only {count} links were found");
}

#[test]
fn every_help_has_an_example() {
    let help = funcons(&["--help"]).yes();
    let listed = help
        .split_once("Commands:\n")
        .unwrap()
        .1
        .lines()
        .take_while(|line| !line.is_empty());
    let names = Vec::from_iter(
        listed
            .filter_map(|line| line.split_whitespace().next())
            .filter(|name| *name != "help"),
    );
    assert!(names.contains(&"match"), "{help}");
    for name in names {
        let help = funcons(&[name, "--help"]).yes();
        let examples = help
            .split_once("Example")
            .map_or("", |(_, examples)| examples);
        assert!(examples.contains(&format!("funcons {name}")), "{help}");
    }
}

#[test]
fn bash_completes_commands_and_flags() {
    let script = funcons(&["completions", "bash"]).yes();
    let ask = "ask() { COMP_WORDS=(funcons \"$@\"); COMP_CWORD=$#; _funcons funcons \"${!#}\" funcons; echo ${COMPREPLY[@]}; }";
    let sandbox = Sandbox::new().file(
        "try.sh",
        format!("{script}\n{ask}\nask mat\nask match --exp"),
    );
    let mut bash = Command::new("bash");
    bash.arg("try.sh");
    assert_eq!(sandbox.run_other(bash).yes(), "match\n--explain\n");
}
