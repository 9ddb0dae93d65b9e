//! `funcons check` on specifications.

use insta::assert_snapshot;
use pretty_assertions::assert_eq;

use crate::sandbox::Sandbox;

const BASE: &str = "Funcon double(N:integers) : =>integers ~> integer-add(N, N)\n";
const USER: &str = "Funcon fourfold(N:integers) : =>integers ~> double double N\n";
const FAULTY: &str = "\
Funcon sum(_:integers*) : =>integers
Rule sum(N:integers, N*:integers*) ~> integer-ad(N, sum(N+))
Rule sum( ) ~> integer-negate(0, 0)
";

fn sandbox() -> Sandbox {
    Sandbox::new()
        .file("mine/base.cbs", BASE)
        .file("mine/user.cbs", USER)
        .file("faulty.cbs", FAULTY)
}

#[test]
fn each_kind_of_mistake_is_shown_where_it_is() {
    let outcome = sandbox().run(&["check", "mine", "faulty.cbs"]);
    assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(1), ""));
    assert_snapshot!(outcome.stdout);
}

#[test]
fn json_names_the_file() {
    let expected = r#"{"findings": [{"kind": "unknown-name", "line": 1, "column": 45, "file": "mine/user.cbs", "name": "double"}, {"kind": "unknown-name", "line": 1, "column": 52, "file": "mine/user.cbs", "name": "double"}]}"#;
    let outcome = sandbox().run(&["check", "--json", "mine/user.cbs"]);
    assert_eq!(outcome.stdout.trim_end(), expected);
}

#[test]
fn other_files_supply_names_and_those_of_spec_are_not_checked() {
    let sandbox = sandbox();
    for arguments in [
        "check mine",
        "check mine/user.cbs mine/base.cbs",
        "check mine/user.cbs --spec mine --spec faulty.cbs",
    ] {
        let outcome = sandbox.run(&Vec::from_iter(arguments.split(' ')));
        assert_eq!(
            (outcome.status, outcome.stdout.as_str()),
            (Some(0), "no findings\n")
        );
    }
}

#[test]
fn languages_are_checked_apart_with_the_files_that_they_share() {
    let first =
        r#"Language "a" Funcon own(_:values) : =>values Funcon in-a : =>values ~> own double 1"#;
    let second = r#"Language "b" Funcon own : =>values Funcon in-b : =>values ~> own"#;
    let sandbox = sandbox()
        .file("mine/a.cbs", first)
        .file("mine/b.cbs", second);
    assert_eq!(sandbox.run(&["check", "mine"]).yes(), "no findings\n");
    let report = sandbox
        .file("mine/c.cbs", "Language \"c\" Alias mine = in-a")
        .run(&["check", "mine", "faulty.cbs"])
        .no();
    assert!(
        report.contains("unknown name `in-a`") && report.ends_with("4 findings\n"),
        "{report}"
    );
}

#[test]
fn what_cannot_be_checked_is_an_error() {
    let sandbox = sandbox().file("broken.cbs", "Rule f(").file("a.ml", "");
    for (arguments, message) in [
        ("check broken.cbs", "broken.cbs:1:8"),
        ("check absent.cbs", "cannot read `absent.cbs`"),
        ("check a.ml --spec mine", "is for checking .cbs files"),
    ] {
        let outcome = sandbox.run(&Vec::from_iter(arguments.split(' ')));
        assert_eq!(outcome.status, Some(2));
        assert!(outcome.stderr.contains(message), "{}", outcome.stderr);
    }
}
