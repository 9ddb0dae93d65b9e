//! Runs random programs by the official files and by our own front end.

use std::process::Command;

use super::random_programs::{PRELUDE, items};
use super::{by_front_end, by_specification, without_environment};
use crate::generated::seeds;
use crate::parallel::check_all;
use crate::programs::first_difference;
use crate::sandbox::Sandbox;

const COUNT: u64 = 80;

/// The names of OCaml Light's core library that OCaml has only in modules.
const CORE_LIBRARY: &str = "let length, cons, tl, rev = List.(length, cons, tl, rev)
    let array_length, array_make = Array.(length, make)\n";

/// Drops the parentheses around a constructor's argument, which the specification does not display.
/// Those of tuples and of `()` stay.
fn without_grouping(output: &str) -> String {
    let mut kept = Vec::new();
    let mut open = Vec::new();
    for character in output.chars() {
        match character {
            '(' => open.push((kept.len(), false)),
            ',' => open
                .last_mut()
                .into_iter()
                .for_each(|(_, is_tuple)| *is_tuple = true),
            ')' => {
                if let Some((start, false)) = open.pop()
                    && start + 1 < kept.len()
                {
                    kept.remove(start);
                    continue;
                }
            }
            _ => {}
        }
        kept.push(character);
    }
    String::from_iter(kept)
}

fn difference(program: &str) -> Option<String> {
    let (official, ours) = (by_specification(&["run"], program), by_front_end(program));
    for (who, outcome) in [("official", &official), ("ours", &ours)] {
        if outcome.status != Some(0) {
            return Some(format!("{who}: {}", outcome.stderr));
        }
    }
    let (expected, actual) = (
        without_environment(&official.stdout),
        without_grouping(&ours.stdout),
    );
    (expected != actual).then(|| first_difference(expected.as_bytes(), actual.as_bytes()))
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn random_programs_behave_alike() {
    check_all(&Vec::from_iter(seeds(COUNT)), |&seed| {
        let items = items(seed);
        let fault = difference(&format!("{PRELUDE}{items}"));
        Vec::from_iter(fault.map(|fault| format!("seed {seed}: {fault}\n{items}")))
    });
}

/// This also shows that they are well typed.
#[test]
#[ignore = "needs ocaml"]
fn random_programs_print_what_ocaml_prints() {
    let seeds = Vec::from_iter(seeds(COUNT));
    check_all(&Vec::from_iter(seeds.chunks(50)), |batch| {
        let labelled =
            |&seed| format!("{}print_string \"\\nend of seed {seed}\\n\"\n", items(seed));
        let programs = String::from_iter(batch.iter().map(labelled));
        let sandbox = Sandbox::new().file("batch.ml", format!("{CORE_LIBRARY}{PRELUDE}{programs}"));
        let mut ocaml = Command::new("ocaml");
        ocaml.args(["-w", "-a", "batch.ml"]);
        let (expected, actual) = (
            sandbox.run_other(ocaml).yes(),
            sandbox
                .run(&["run", "--strict", "--no-warnings", "batch.ml"])
                .yes(),
        );
        let fault = || first_difference(expected.as_bytes(), actual.as_bytes());
        Vec::from_iter((expected != actual).then(|| format!("seeds {batch:?}: {}", fault())))
    });
}

#[test]
#[ignore = "needs FUNCONS_CBS"]
fn a_difference_is_noticed() {
    let fault = difference("print_int 1, print_int 2").unwrap();
    assert!(
        fault.contains("12- = ((), ())") && fault.contains("21- = ((), ())"),
        "{fault}"
    );
}
