//! The files that `--html` and `--junit` write, and those that they must leave alone.

use std::fs;

use pretty_assertions::assert_eq;

use crate::sandbox::Sandbox;

const PROGRAM: &str = "let () = print_int 1";
const TEST: &str = "general { funcon-term: 1; } tests { result-term: 1; }";

fn sandbox() -> Sandbox {
    Sandbox::new()
        .file("p.ml", PROGRAM)
        .file("script", PROGRAM)
        .file("a.config", TEST)
        .file("b.config", TEST)
        .file("case", TEST)
        .file("rules", "Type mine")
        .file("old.html", "old")
}

/// Each file's name and contents.
fn contents(sandbox: &Sandbox) -> Vec<(String, Option<String>)> {
    let entries = fs::read_dir(sandbox.path("")).unwrap().map(Result::unwrap);
    let read = |entry: fs::DirEntry| {
        (
            entry.file_name().into_string().unwrap(),
            fs::read_to_string(entry.path()).ok(),
        )
    };
    let mut files = Vec::from_iter(entries.map(read));
    files.sort();
    files
}

fn assert_refused(sandbox: &Sandbox, cases: &[(&str, &str)]) {
    let before = contents(sandbox);
    for (command, reason) in cases {
        let message = sandbox
            .run(&Vec::from_iter(command.split(' ')))
            .diagnostic();
        assert!(
            message.starts_with("error: cannot write") && message.contains(reason),
            "{message}"
        );
        assert_eq!(contents(sandbox), before, "{command}");
    }
}

#[test]
fn no_input_and_no_source_file_is_written_over() {
    let cases = [
        ("test --junit a.config b.config", "source file"),
        ("test case --junit ./case", "an input"),
        ("test b.config --spec rules --junit rules", "an input"),
        ("trace p.ml --html p.ml", "an input"),
        ("trace --lang ocaml script --html script", "an input"),
        ("trace -e 1 --html p.ml", "source file"),
        ("trace -e 1 --html new.FCT", "source file"),
    ];
    assert_refused(&sandbox(), &cases);
}

#[cfg(unix)]
#[test]
fn links_lead_to_the_same_refusals() {
    let sandbox = sandbox();
    std::os::unix::fs::symlink("script", sandbox.path("soft.html")).unwrap();
    std::os::unix::fs::symlink("p.ml", sandbox.path("other.html")).unwrap();
    fs::hard_link(sandbox.path("case"), sandbox.path("hard.xml")).unwrap();
    std::os::unix::fs::symlink("rules", sandbox.path("a.fct")).unwrap();
    let cases = [
        ("test a.config --junit rules", "an input"),
        ("trace --lang ocaml script --html soft.html", "an input"),
        ("trace -e 1 --html other.html", "source file"),
        ("test case --junit hard.xml", "an input"),
    ];
    assert_refused(&sandbox, &cases);
    let input = fs::File::open(sandbox.path("script")).unwrap();
    let child = sandbox.start(&["trace", "-", "--html", "script"], input.into());
    assert!(
        crate::sandbox::Outcome::of(child)
            .diagnostic()
            .contains("an input")
    );
}

#[test]
fn a_run_that_is_killed_leaves_the_old_report_and_no_other_file() {
    use std::io::Read;
    let sandbox = sandbox();
    let before = contents(&sandbox);
    let waiting = r#"print_string "go"; read_line ()"#;
    let mut child = sandbox.start(
        &["trace", "-e", waiting, "--html", "old.html"],
        std::process::Stdio::piped(),
    );
    child
        .stdout
        .as_mut()
        .unwrap()
        .read_exact(&mut [0; 2])
        .unwrap();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!(contents(&sandbox), before);
}

#[cfg(unix)]
#[test]
fn a_report_keeps_its_link_and_its_permissions_and_may_go_to_a_stream() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let sandbox = sandbox();
    let (page, link) = (sandbox.path("old.html"), sandbox.path("latest.html"));
    fs::set_permissions(&page, fs::Permissions::from_mode(0o640)).unwrap();
    symlink("old.html", &link).unwrap();
    sandbox
        .run(&["trace", "p.ml", "--html", "latest.html"])
        .yes();
    assert!(link.is_symlink() && fs::read_to_string(&page).unwrap().contains("<html"));
    assert_eq!(
        fs::metadata(&page).unwrap().permissions().mode() & 0o777,
        0o640
    );
    let output = sandbox
        .run(&["test", "a.config", "--junit", "/dev/stdout"])
        .yes();
    assert!(output.starts_with("<?xml") && output.ends_with("1 passed, 0 failed\n"));
}
