//! Runs the programs in `tests/programs/minijava/` by the official specification, and by Java.

use std::fs;
use std::process::Command;

use crate::outside::folder;
use crate::sandbox::{Sandbox, funcons};

const PROGRAMS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/programs/minijava");
const NAMES: [&str; 3] = ["Polynomials", "Queens", "Shapes"];

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn they_pass_by_the_official_specification() {
    let language = folder("FUNCONS_CBS").join("Languages-beta/MiniJava");
    let report = funcons(&["test", "--spec", language.to_str().unwrap(), PROGRAMS]).yes();
    assert_eq!(report, format!("{} passed, 0 failed\n", NAMES.len()));
}

#[test]
#[ignore = "needs java"]
fn the_expectations_are_those_of_java() {
    for name in NAMES {
        let mut java = Command::new("java");
        java.arg(format!("{PROGRAMS}/{name}.java"));
        let outcome = Sandbox::new().run_other(java);
        let expected = fs::read_to_string(format!("{PROGRAMS}/{name}.output")).unwrap();
        // Java mentions some of its environment variables on standard error.
        assert_eq!(
            (outcome.status, outcome.stdout),
            (Some(0), expected),
            "{name}: {}",
            outcome.stderr
        );
    }
}
