//! Tests against material that is not part of this project. Run them with `--ignored`.
//!
//! `FUNCONS_CBS` names a checkout of CBS-beta.
//! `FUNCONS_MINIJAVA` names a folder of `.fct` programs, each with its `.output`.

use std::fs;
use std::path::{Path, PathBuf};

use funcons::{Category, Registry};
use pretty_assertions::assert_eq;

use crate::sandbox::{Sandbox, funcons};

const OPTIMISED: &[&str] = &[];
const PLAIN: &[&str] = &["--no-optimise"];
const COMPILED: &[&str] = &["--native", "always"];

pub fn folder(variable: &str) -> PathBuf {
    let path = std::env::var_os(variable).unwrap_or_else(|| panic!("{variable} is not set"));
    fs::canonicalize(path).unwrap_or_else(|error| panic!("{variable}: {error}"))
}

fn command(name: &str, path: &Path, mode: &[&str]) -> crate::sandbox::Outcome {
    funcons(&[&[name, path.to_str().unwrap()], mode].concat())
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_conformance_suite_passes_but_for_its_one_defective_test() {
    assert_conformance(OPTIMISED);
    assert_conformance(PLAIN);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn conformance_is_the_same_in_machine_code() {
    assert_conformance(COMPILED);
}

fn assert_conformance(mode: &[&str]) {
    let report = command("test", &folder("FUNCONS_CBS"), mode).stdout;
    let failed = Vec::from_iter(report.lines().filter(|line| line.starts_with("FAILED")));
    assert!(
        matches!(failed[..], [only] if only.ends_with("atomic.config")),
        "{report}"
    );
    assert!(report.ends_with("186 passed, 1 failed\n"), "{report}");
}

/// The test expects `tuple()` in the output, but its term lacks the `print` and is stuck by the
/// rules. So is its `sequential` of each `interleave`, which gives two values.
#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_defective_test_passes_once_its_term_is_mended() {
    let path =
        folder("FUNCONS_CBS").join("Funcons-beta/Computations/Normal/Flowing/tests/atomic.config");
    let mended = fs::read_to_string(path)
        .unwrap()
        .replace("atomic(tuple())", "print atomic(tuple())")
        .replace("interleave(", "effect interleave(");
    let sandbox = Sandbox::new().file("atomic.config", mended);
    assert_eq!(
        sandbox.run(&["test", "atomic.config"]).yes(),
        "1 passed, 0 failed\n"
    );
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_only_unknown_name_in_the_whole_checkout_is_the_misspelt_entity() {
    let report = command("check", &folder("FUNCONS_CBS"), &[]).no();
    assert_eq!(report.matches("unknown name `abrupt`").count(), 4);
    assert_eq!(report.matches("unknown name").count(), 4, "{report}");
    let library = command("check", &folder("FUNCONS_CBS").join("Funcons-beta"), &[]).no();
    assert!(library.ends_with("\n4 findings\n"), "{library}");
}

#[test]
#[ignore = "needs FUNCONS_MINIJAVA"]
fn minijava_programs_print_their_output() {
    assert_minijava_output(&[OPTIMISED, PLAIN, COMPILED]);
}

#[test]
#[ignore = "needs FUNCONS_CBS and FUNCONS_MINIJAVA"]
fn minijava_programs_run_by_the_official_rules() {
    let rules = folder("FUNCONS_CBS").join("Funcons-beta");
    assert_minijava_output(&[&["--engine", "rules", "--spec", rules.to_str().unwrap()]]);
}

fn assert_minijava_output(modes: &[&[&str]]) {
    let files = fs::read_dir(folder("FUNCONS_MINIJAVA")).unwrap();
    let mut programs = Vec::from_iter(files.map(|entry| entry.unwrap().path()));
    programs.retain(|path| path.extension().is_some_and(|extension| extension == "fct"));
    assert!(!programs.is_empty());
    for program in programs {
        let expected = fs::read_to_string(program.with_extension("output")).unwrap();
        for mode in modes {
            assert_eq!(
                command("run", &program, mode).yes(),
                expected,
                "{program:?} {mode:?}"
            );
        }
    }
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_registry_has_everything_in_the_index() {
    assert_registered("Funcons-beta/Funcons-Index/Funcons-Index.cbs", 318);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_registry_has_everything_in_the_unstable_index() {
    assert_registered(
        "Unstable-Funcons-beta/Unstable-Funcons-Index/Unstable-Funcons-Index.cbs",
        76,
    );
}

fn assert_registered(index: &str, expected_funcons: usize) {
    let index = fs::read_to_string(folder("FUNCONS_CBS").join(index)).unwrap();
    let registry = Registry::standard();
    let mut wrong = Vec::new();
    let mut funcons = 0;
    let mut latest = None;
    let words = Vec::from_iter(index.split_whitespace());
    for pair in words.windows(2) {
        let found = registry.get(pair[1]);
        let category = match pair[0] {
            // The index files these under the wrong heading.
            _ if pair == ["Funcon", "computation-types"] => Some(Category::Type),
            _ if pair == ["Funcon", "yielded"] => Some(Category::Entity),
            _ if pair == ["Type", "cast-to-type"] => Some(Category::Funcon),
            "Funcon" => Some(Category::Funcon),
            "Type" | "Datatype" => Some(Category::Type),
            "Entity" => Some(Category::Entity),
            "Alias" => None,
            _ => continue,
        };
        funcons += usize::from(pair[0] == "Funcon");
        let is_right = found.is_some_and(|found| match category {
            Some(category) => found.category() == category,
            None => Some(found.name()) == latest,
        });
        if !is_right {
            wrong.push(pair.join(" "));
        }
        latest = found.map(funcons::Funcon::name);
    }
    assert_eq!(wrong, [""; 0]);
    assert_eq!(funcons, expected_funcons);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_official_rules_pass_the_suite_but_for_its_one_defective_test() {
    let suite = folder("FUNCONS_CBS").join("Funcons-beta");
    let report = command(
        "test",
        &suite,
        &["--engine", "rules", "--spec", suite.to_str().unwrap()],
    )
    .no();
    assert!(
        report.contains("atomic.config") && report.ends_with("160 passed, 1 failed\n"),
        "{report}"
    );
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn the_official_rules_pass_the_tests_of_threads() {
    let [stable, unstable] =
        ["Funcons-beta", "Unstable-Funcons-beta"].map(|name| folder("FUNCONS_CBS").join(name));
    let [first, second] = [&stable, &unstable].map(|path| path.to_str().unwrap());
    let flags = [
        "--engine",
        "rules",
        "--timeout",
        "300",
        "--spec",
        first,
        "--spec",
        second,
    ];
    // A checkout links to the stable funcons from the top of the unstable ones.
    let report = command("test", &unstable.join("Computations"), &flags).yes();
    assert!(report.ends_with("26 passed, 0 failed\n"), "{report}");
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn editing_an_official_rule_changes_the_result() {
    let rules = fs::read_to_string(
        folder("FUNCONS_CBS").join("Funcons-beta/Computations/Normal/Flowing/Flowing.cbs"),
    )
    .unwrap();
    let edited = rules.replace(
        "if-true-else(true, X, Y) ~> X",
        "if-true-else(true, X, Y) ~> Y",
    );
    let sandbox = Sandbox::new()
        .file("official.cbs", &rules)
        .file("edited.cbs", edited);
    let run = |spec| {
        sandbox
            .run(&[
                "run",
                "--engine",
                "rules",
                "--spec",
                spec,
                "-e",
                "if-true-else(true, 1, 2)",
            ])
            .yes()
    };
    assert_eq!([run("official.cbs"), run("edited.cbs")], ["1\n", "2\n"]);
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn two_prints_interleave_in_two_ways() {
    let rules = folder("FUNCONS_CBS").join("Funcons-beta");
    let report = funcons(&[
        "explore",
        "--spec",
        rules.to_str().unwrap(),
        "-e",
        "interleave(print 1, print 2)",
    ])
    .yes();
    let starts = Vec::from_iter(report.lines().filter_map(|line| line.split(';').next()));
    assert_eq!(starts, ["output: [1, 2]", "output: [2, 1]", "2 outcomes"]);
}
