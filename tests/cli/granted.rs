//! The files that `--dir` lets a program reach, and those that it does not.
//!
//! Each program in `tests/granted/` runs in an empty folder, and must print its `.output`.

use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};
use std::process::Command;

use pretty_assertions::assert_eq;

use crate::parallel::check_all;
use crate::sandbox::Sandbox;

const OUTSIDE: &str = "Permission denied (no --dir grants it)";
const PROTECTED: &str = "Permission denied (--dir never lets a source or an input change)";
const PRELUDE: &str = r#"
let read path = input_line (open_in path)
let write path = let out = open_out path in output_string out "new"; close_out out; "done"
let act f path = f path; "done"
let attempt f = print_endline (try f () with Sys_error message -> message);;
"#;

/// Runs each program by `run`, in a folder that holds only it, as `p.ml`.
fn check_programs(is_wanted: fn(&Path) -> bool, run: fn(&Sandbox) -> String) {
    let folder = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/granted")).unwrap();
    let mut programs: Vec<PathBuf> = folder.map(|entry| entry.unwrap().path()).collect();
    programs.retain(|path| path.extension().unwrap() == "ml" && is_wanted(path));
    assert!(!programs.is_empty());
    check_all(&programs, |program| {
        let output = run(&Sandbox::new().file("p.ml", fs::read(program).unwrap()));
        let expected = fs::read_to_string(program.with_extension("output")).unwrap();
        Vec::from_iter((output != expected).then(|| format!("{program:?} printed\n{output}")))
    });
}

#[test]
fn programs_run() {
    check_programs(|_| true, |it| it.run(&["run", "--dir", ".", "p.ml"]).yes());
}

#[test]
fn programs_run_unoptimised_once_translated() {
    check_programs(
        |_| true,
        |it| {
            fs::write(it.path("p.fct"), it.run(&["translate", "p.ml"]).yes()).unwrap();
            it.run(&["run", "--no-optimise", "--dir=.", "p.fct"]).yes()
        },
    );
}

#[test]
#[ignore = "needs ocaml"]
fn the_expectations_are_those_of_ocaml() {
    check_programs(
        |program| !program.ends_with("later_additions.ml"),
        |it| {
            let mut ocaml = Command::new("ocaml");
            ocaml.args(["-w", "-a", "p.ml"]);
            it.run_other(ocaml).yes()
        },
    );
}

fn sandbox() -> Sandbox {
    Sandbox::new()
        .file("secret", "hidden")
        .file("one/a", "first")
        .file("one/deep/c", "third")
        .file("one-more/d", "hidden")
        .file("two/b", "second")
}

fn text(sandbox: &Sandbox, name: &str) -> String {
    fs::read_to_string(sandbox.path(name)).unwrap()
}

/// Checks that each expression gives its string, or raises a `Sys_error` that ends with that.
#[track_caller]
fn check(sandbox: &Sandbox, flags: &str, cases: &[(impl AsRef<str>, &str)]) {
    let mut program = PRELUDE.to_owned();
    for (expression, _) in cases {
        program.extend(["attempt (fun () -> ", expression.as_ref(), ");;\n"]);
    }
    fs::write(sandbox.path("p.ml"), program).unwrap();
    let command = ["run", "--no-warnings", "p.ml"].into_iter();
    let output = sandbox.run(&Vec::from_iter(command.chain(flags.split_whitespace())));
    let output = output.yes();
    assert_eq!(output.lines().count(), cases.len(), "{output}");
    for (line, (expression, expected)) in output.lines().zip(cases) {
        assert!(line.ends_with(expected), "{}: {line}", expression.as_ref());
    }
}

/// Every way to use a path.
fn uses(path: &str) -> Vec<(String, &'static str)> {
    let uses = [
        "read @",
        "write @",
        "act Scanf.Scanning.from_file @",
        "act Sys.file_exists @",
        "act Sys.is_directory @",
        "act Sys.readdir @",
        "act Sys.chdir @",
        "act Sys.remove @",
        "act Sys.rmdir @",
        "act (Sys.mkdir @) 0o755",
        r#"act (Sys.rename @) "one/moved""#,
        r#"act (Sys.rename "one/a") @"#,
    ];
    let with_path = |each: &str| (each.replace('@', &format!("{path:?}")), OUTSIDE);
    uses.map(with_path).into()
}

#[test]
fn without_the_flag_no_file_is_reached() {
    let sandbox = sandbox();
    let mut cases = [uses("secret"), uses("missing"), uses(".")].concat();
    cases.push(("Sys.getcwd ()".into(), OUTSIDE));
    cases.push((
        r#"Sys.getenv_opt "PATH" |> Option.to_list |> List.length |> string_of_int"#.into(),
        "0",
    ));
    check(&sandbox, "", &cases);
    assert_eq!(text(&sandbox, "secret"), "hidden");
    assert!(!sandbox.path("missing").exists());
}

#[test]
fn the_diagnostic_names_the_flag_even_if_the_exception_is_caught() {
    let sandbox = sandbox().file("uncaught.ml", r#"open_in "secret""#).file(
        "caught.ml",
        r#"for _ = 1 to 2 do try ignore (open_in "secret") with _ -> () done"#,
    );
    let said = sandbox.run(&["run", "uncaught.ml"]).diagnostic();
    assert!(
        said.contains(&format!("Exception: Sys_error \"secret: {OUTSIDE}\".\n")),
        "{said}"
    );
    let outcome = sandbox.run(&["run", "caught.ml"]);
    assert_eq!(outcome.status, Some(0));
    assert_eq!(
        outcome.stderr,
        "warning: the program may not reach `secret`\n  \
         help: `--dir PATH` grants the files in a folder, and `--dir .` those in this one\n"
    );
}

#[test]
fn no_path_leaves_the_folder_or_tells_what_is_outside() {
    let sandbox = sandbox();
    let absolute = sandbox.path("secret");
    symlink("..", sandbox.path("one/up")).unwrap();
    let paths = [
        "secret",
        "missing",
        "one/../secret",
        "one/deep/../../missing",
        "one-more/d",
        "two/../one/a",
        "missing/../one/a",
        "one/up/secret",
        "..",
        absolute.to_str().unwrap(),
    ];
    check(&sandbox, "--dir one", &paths.map(uses).concat());
    assert_eq!(text(&sandbox, "secret"), "hidden");
    assert_eq!(text(&sandbox, "one/a"), "first");
    assert!(!sandbox.path("missing").exists());
}

#[test]
fn a_link_is_followed_only_into_a_granted_folder() {
    let sandbox = sandbox();
    for (link, target) in [
        ("one/relative", "../secret".into()),
        ("one/absolute", sandbox.path("secret")),
        ("one/dangling", "../missing".into()),
        ("one/inward", sandbox.path("one/deep")),
        ("one/across", "../two/b".into()),
        ("one/loop", "loop".into()),
        ("alias", "two".into()),
    ] {
        symlink::<PathBuf, _>(target, sandbox.path(link)).unwrap();
    }
    let cases = [
        (r#"read "one/relative""#, OUTSIDE),
        (r#"write "one/absolute""#, OUTSIDE),
        (r#"write "one/dangling""#, OUTSIDE),
        (r#"act Sys.file_exists "one/dangling""#, OUTSIDE),
        (r#"read "one/inward/c""#, "third"),
        (r#"read "one/inward/../a""#, "first"),
        (r#"read "one/across""#, "second"),
        (r#"read "alias/b""#, "second"),
        (
            r#"read "one/loop""#,
            "one/loop: Too many levels of symbolic links",
        ),
        (r#"act Sys.remove "one/relative""#, "done"),
    ];
    check(&sandbox, "--dir one --dir alias", &cases);
    assert_eq!(text(&sandbox, "secret"), "hidden");
    assert!(!sandbox.path("missing").exists() && !sandbox.path("one/relative").is_symlink());
}

#[test]
fn paths_are_the_usual_ones_in_every_folder() {
    let sandbox = sandbox();
    let absolute = format!("read {:?}", sandbox.path("two/b"));
    let cases = [
        (r#"read "./one//a""#, "first"),
        (r#"read "one/../two/b""#, "second"),
        (&absolute, "second"),
        (r#"read "one/x""#, "one/x: No such file or directory"),
        (r#"Sys.rename "one/a" "two/a"; read "two/a""#, "first"),
        (r#"Sys.chdir "one/deep"; read "../../two/b""#, "second"),
        (r#"read "../../secret""#, OUTSIDE),
        (r#"Sys.chdir "../.."; read "two/b""#, "second"),
        (r#"act Sys.readdir ".""#, OUTSIDE),
        ("Filename.get_temp_dir_name ()", "/two"),
    ];
    check(&sandbox, "--dir two --dir one/deep --dir one", &cases);
}

#[test]
fn sources_and_inputs_stay_as_they_are() {
    let sandbox = sandbox()
        .file("lib/other.ML", "old")
        .file("rules.cbs", "old");
    symlink("lib/other.ML", sandbox.path("soft")).unwrap();
    fs::write(sandbox.path("p.ml"), "").unwrap();
    fs::hard_link(sandbox.path("p.ml"), sandbox.path("hard")).unwrap();
    let cases = [
        (r#"write "p.ml""#, PROTECTED),
        (r#"write "hard""#, PROTECTED),
        (r#"write "soft""#, PROTECTED),
        (r#"act (open_in_gen [Open_trunc] 0) "rules.cbs""#, PROTECTED),
        (
            r#"act (open_out_gen [Open_append] 0) "rules.cbs""#,
            PROTECTED,
        ),
        (r#"act Sys.remove "lib/other.ML""#, PROTECTED),
        (r#"act (Sys.rename "secret") "rules.cbs""#, PROTECTED),
        (
            r#"act (Sys.rename "secret") "rules.cbs/""#,
            "Not a directory",
        ),
        (r#"act (Sys.rename "rules.cbs") "free""#, PROTECTED),
        (r#"act (Sys.rename "lib") "free""#, PROTECTED),
        (r#"read "soft""#, "old"),
        (r#"ignore (write "made.ml"); write "made.ml""#, "done"),
        (
            r#"Sys.rename "made.ml" "moved.ml"; act Sys.remove "moved.ml""#,
            "done",
        ),
    ];
    check(&sandbox, "--dir .", &cases);
    assert!(text(&sandbox, "p.ml").starts_with(PRELUDE));
    assert_eq!(
        text(&sandbox, "rules.cbs") + &text(&sandbox, "lib/other.ML"),
        "oldold"
    );
    let input = fs::File::open(sandbox.path("secret")).unwrap();
    let arguments = ["run", "--dir", ".", "-e", r#"open_out "secret""#];
    let outcome = crate::sandbox::Outcome::of(sandbox.start(&arguments, input.into()));
    assert!(outcome.diagnostic().contains("may not change `secret`"));
}

#[test]
fn the_permissions_of_the_system_hold() {
    let sandbox = sandbox();
    fs::set_permissions(sandbox.path("one/a"), fs::Permissions::from_mode(0o444)).unwrap();
    let is_superuser = fs::File::options()
        .write(true)
        .open(sandbox.path("one/a"))
        .is_ok();
    let cases = [
        (r#"read "one/a""#, "first"),
        (
            r#"write "one/a""#,
            if is_superuser {
                "done"
            } else {
                "one/a: Permission denied"
            },
        ),
        (
            r#"act (open_out_gen [Open_wronly; Open_creat] 0o6500) "one/new""#,
            "done",
        ),
    ];
    check(&sandbox, "--dir one", &cases);
    let made = fs::metadata(sandbox.path("one/new")).unwrap();
    assert_eq!(made.permissions().mode() & 0o7777, 0o500);
}

#[test]
fn buffered_output_reaches_its_file_however_the_run_ends() {
    for (ending, flags, status) in [
        ("()", "", 0),
        ("exit 3", "", 3),
        ("raise Exit", "", 2),
        ("ignore (1 + (fun x -> x))", "", 2),
        ("while true do () done", "--timeout 3", 2),
        (
            "let rec grow l = grow (0 :: l) in grow []",
            "--max-memory 100M",
            2,
        ),
    ] {
        let sandbox = Sandbox::new();
        let program = format!(r#"output_string (open_out "log") "kept"; {ending}"#);
        let command = ["run", "--dir", ".", "-e", &program].into_iter();
        let outcome = sandbox.run(&Vec::from_iter(command.chain(flags.split_whitespace())));
        assert_eq!(outcome.status, Some(status), "{ending}: {}", outcome.stderr);
        assert_eq!(text(&sandbox, "log"), "kept", "{ending}");
    }
}

#[test]
fn trace_and_match_take_the_flag() {
    let sandbox = sandbox().file("test/e", "fifth");
    let read = r#"input_line (open_in "test/e")"#;
    for command in [
        &["trace", "--limit", "1", "-e", read][..],
        &["match", "x", read],
        &["match", "--json", "--explain", "x", read],
    ] {
        let output = sandbox.run(&[&["--dir", "test"], command].concat()).yes();
        assert!(output.contains("fifth"), "{output}");
        assert!(sandbox.run(command).stderr.contains(OUTSIDE));
    }
}

#[test]
fn the_repl_keeps_channels_and_never_repeats_a_write() {
    let sandbox = Sandbox::new();
    // The funcon term makes the session run its history again.
    let script = r#"let log = open_out_gen [Open_append; Open_creat] 0o644 "log";;
        output_string log "a"; flush log;;
        :lang fct
        function abstraction bound "log"
        :lang ocaml
        output_string log "b";;"#;
    sandbox
        .run_with_input(&["repl", "--dir", "."], script)
        .yes();
    assert_eq!(text(&sandbox, "log"), "ab");
}

#[test]
fn a_folder_that_cannot_be_opened_is_an_error() {
    for (path, cause) in [("missing", "no such file"), ("secret", "Not a directory")] {
        let said = sandbox()
            .run(&["run", "--dir", path, "-e", "1"])
            .diagnostic();
        assert!(said.contains("`--dir`") && said.contains(cause), "{said}");
    }
}
