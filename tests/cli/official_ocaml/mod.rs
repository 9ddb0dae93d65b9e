//! The official specification of OCaml Light as the oracle for our own front end.
//!
//! `FUNCONS_CBS` names a checkout of CBS-beta. `FUNCONS_SEED` is the first seed and `FUNCONS_COUNT`
//! the number of patterns or programs.

mod behaviour;
mod differences;
mod pattern_terms;
mod random_patterns;
mod random_programs;
mod rule_engine;

use crate::outside::folder;
use crate::sandbox::{Outcome, funcons};

/// A path in the checkout.
fn official(path: &str) -> String {
    let path = folder("FUNCONS_CBS").join(path);
    path.to_str().unwrap().to_owned()
}

fn language_folder() -> String {
    official("Languages-beta/OCaml-Light")
}

/// Gives `text` to a command that reads it by the official files.
fn by_specification(command: &[&str], text: &str) -> Outcome {
    let (folder, snippet) = (language_folder(), format!("--snippet={text}"));
    funcons(&[command, &["--spec", &folder, "--lang", "spec", &snippet]].concat())
}

/// Runs a program by our own front end, which then displays as the specification does.
fn by_front_end(program: &str) -> Outcome {
    funcons(&[
        "run",
        "--no-warnings",
        "--toplevel",
        &format!("--snippet={program}"),
    ])
}

/// What a run by the specification printed before its result, the final environment.
fn without_environment(output: &str) -> &str {
    let end = output.trim_end().rfind('\n');
    &output[..end.map_or(0, |end| end + 1)]
}
