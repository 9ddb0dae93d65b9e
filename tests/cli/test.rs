//! `funcons test`.

use insta::assert_snapshot;
use pretty_assertions::assert_eq;

use crate::sandbox::Sandbox;

const PASSES: &str = "general { funcon-term: print 1; }\ntests { standard-out: [1]; }";

#[test]
fn folders_are_searched_and_a_term_may_lie_beside_its_test() {
    let sandbox = Sandbox::new()
        .file("suite/a.config", PASSES)
        .file("suite/deep/b.CONFIG", "tests { result-term: 3; }")
        .file("suite/deep/b.fct", "integer-add(1, 2)")
        .file("suite/notes.txt", "not a test");
    assert_eq!(
        sandbox.run(&["test", "suite"]).yes(),
        "2 passed, 0 failed\n"
    );
    assert_eq!(
        sandbox.run(&["test", "suite/deep/b.fct"]).yes(),
        "1 passed, 0 failed\n"
    );
}

#[test]
fn failures_are_reported_in_the_order_of_their_paths() {
    let sandbox = Sandbox::new()
        .file("t/good.config", PASSES)
        .file("t/wrong.config", PASSES.replace("[1]", "[2]"))
        .file(
            "t/unknown.config",
            PASSES.replace("standard-out", "standard-err"),
        )
        .file("t/abrupt.config", "general { funcon-term: throw 1; }")
        .file("t/binary.config", [0, 0, 1])
        .file("t/empty.config", "")
        .file("t/syntax.config", "general { funcon-term: 1 }");
    assert_snapshot!(sandbox.run(&["test", "t"]).no());
}

#[test]
fn a_looping_test_does_not_lose_the_report() {
    let sandbox = Sandbox::new()
        .file(
            "a.config",
            "general { funcon-term: while-true(true, null); }",
        )
        .file("b.config", "tests { }");
    assert_snapshot!(
        sandbox
            .run(&["test", "--timeout", "0.1", "a.config", "b.config"])
            .no()
    );
}

#[test]
fn finding_no_tests_is_an_error() {
    let sandbox = Sandbox::new().file("t/a.fct", "1");
    for (path, message) in [
        ("t", "there are no .config tests in `t`"),
        ("t/a.fct", "`t/a.fct` has no .config file beside it"),
        ("u", "cannot read `u`: no such file or directory"),
    ] {
        assert_eq!(
            sandbox.run(&["test", path]).diagnostic(),
            format!("error: {message}\n")
        );
    }
}

#[test]
fn junit_has_a_case_for_each_test() {
    let sandbox = Sandbox::new()
        .file("t/a&b.config", PASSES)
        .file("t/c.config", PASSES.replace("[1]", "[\"<\u{1}\"]"));
    sandbox.run(&["test", "t", "--junit", "out.xml"]).no();
    let xml = std::fs::read_to_string(sandbox.path("out.xml")).unwrap();
    for part in [
        r#"<testsuite name="funcons" tests="2" failures="1" errors="0" "#,
        r#"<testcase name="a&amp;b.config" classname="t" file="t/a&amp;b.config" "#,
        r#"<failure message="`standard-out` is not as expected">"#,
        "expected: [&quot;&lt;",
    ] {
        assert_eq!(xml.matches(part).count(), 1, "{part} in {xml}");
    }
    assert!(!xml.contains('\u{1}'));
    let unwritable = sandbox.run(&["test", "t", "--junit", "none/out.xml"]);
    let message = unwritable.diagnostic();
    assert!(message.starts_with("error: cannot write `none/out.xml`"));
}

#[test]
fn in_junit_a_file_that_cannot_be_read_is_an_error() {
    let sandbox = Sandbox::new()
        .file("t/binary.config", [0, 0, 1])
        .file("t/syntax.config", "general {")
        .file("t/wrong.config", PASSES.replace("[1]", "[2]"));
    sandbox.run(&["test", "t", "--junit", "out.xml"]).no();
    let xml = std::fs::read_to_string(sandbox.path("out.xml")).unwrap();
    assert!(
        xml.contains(r#"tests="3" failures="1" errors="2" "#),
        "{xml}"
    );
    assert_eq!(
        ["</error>", "</failure>"].map(|end| xml.matches(end).count()),
        [2, 1]
    );

    let named = ["t/binary.config", "missing.config", "t/wrong.config"];
    let outcome = sandbox.run(&[&["test", "--junit", "named.xml"], &named[..]].concat());
    assert!(
        outcome
            .diagnostic()
            .contains("cannot read `t/binary.config`")
    );
    let xml = std::fs::read_to_string(sandbox.path("named.xml")).unwrap();
    assert!(
        xml.contains(r#"tests="3" failures="1" errors="2" "#),
        "{xml}"
    );
}
