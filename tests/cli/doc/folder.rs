//! What `--html` does to its folder, and what it refuses.

use std::fs;

use super::links::{files, publish};
use crate::sandbox::Sandbox;

const FUNCON: &str = "Funcon one : =>integers ~> 1";

#[test]
fn a_second_run_gives_the_same_site_wherever_the_files_are() {
    let [first, second] = [(); 2].map(|()| Sandbox::new().file("spec/a.cbs", FUNCON));
    let site = publish(&first, &["spec"]);
    assert!(site == publish(&first, &["spec"]));
    assert!(site == publish(&second, &[second.path("spec").to_str().unwrap()]));
}

#[test]
fn only_the_pages_of_an_earlier_site_are_removed() {
    let sandbox = (Sandbox::new().file("site/old.cbs", FUNCON))
        .file("new.cbs", FUNCON)
        .file("site/mine.html", "mine");
    publish(&sandbox, &["site"]);
    fs::copy(
        sandbox.path("site/old.html"),
        sandbox.path("site/copy.html"),
    )
    .unwrap();
    sandbox
        .run(&["doc", "--spec", "new.cbs", "--html", "site"])
        .yes();
    let site = files(&sandbox);
    let kept = ["old.html", "new.html", "copy.html"].map(|name| site.contains_key(name));
    assert_eq!(kept, [false, true, true]);
    assert_eq!([&site["mine.html"], &site["old.cbs"]], ["mine", FUNCON]);
}

#[test]
fn a_file_of_another_maker_stops_it_before_it_writes() {
    let sandbox = Sandbox::new().file("site/names.html", FUNCON);
    for spec in [&[][..], &["--spec", "site/names.html"]] {
        let error = sandbox
            .run(&[&["doc", "--html", "site"], spec].concat())
            .diagnostic();
        assert!(error.contains("cannot write `site/names.html`"), "{error}");
        assert_eq!(Vec::from_iter(files(&sandbox).into_values()), [FUNCON]);
    }
}

#[cfg(unix)]
#[test]
fn a_link_to_a_source_is_not_followed() {
    for target in ["../a.cbs", "../missing.cbs"] {
        let sandbox = Sandbox::new().file("a.cbs", FUNCON).file("site/other", "");
        std::os::unix::fs::symlink(target, sandbox.path("site/a.html")).unwrap();
        sandbox
            .run(&["doc", "--spec", "a.cbs", "--html", "site"])
            .diagnostic();
        assert_eq!(fs::read_to_string(sandbox.path("a.cbs")).unwrap(), FUNCON);
        assert!(!sandbox.path("missing.cbs").exists());
    }
}

#[test]
fn bad_arguments_and_bad_files_are_explained() {
    let sandbox = Sandbox::new().file("bad.cbs", "Type t\nFuncon f(");
    for (arguments, expected) in [
        ("give --html site", "cannot be used with"),
        ("--html bad.cbs", "`bad.cbs`: it is not a folder"),
        (
            "--html bad.cbs/site",
            "cannot write a site into `bad.cbs/site`",
        ),
        ("--html -", "needs a folder"),
        ("--html site --spec missing", "cannot read `missing`"),
        ("--html site --spec bad.cbs", "bad.cbs:2:10"),
    ] {
        let arguments = Vec::from_iter(["doc"].into_iter().chain(arguments.split(' ')));
        let error = sandbox.run(&arguments).diagnostic();
        assert!(error.contains(expected), "{error}");
        assert!(!sandbox.path("site").exists());
    }
}

#[test]
fn an_unknown_name_is_a_warning_and_has_no_link() {
    let sandbox = Sandbox::new().file("a.cbs", "Funcon f : =>values ~> mising");
    let outcome = sandbox.run(&["doc", "--spec", "a.cbs", "--html", "site"]);
    assert_eq!(outcome.status, Some(0));
    assert!(
        outcome.stderr.contains("unknown name `mising`"),
        "{}",
        outcome.stderr
    );
    assert!(files(&sandbox)["a.html"].contains("Nothing declares this\">mising</span>"));
}
