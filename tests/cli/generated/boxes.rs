//! Compares `Format` with OCaml's, on the random commands of `boxes.ml`.

use std::process::Command;

use super::seeds;
use crate::programs::first_difference;
use crate::sandbox::Sandbox;

#[test]
#[ignore = "needs ocaml"]
fn boxes_are_laid_out_as_by_ocaml() {
    let seeds = seeds(5000);
    let (driver, first, end) = (include_str!("boxes.ml"), seeds.start, seeds.end);
    let program = format!("{driver}let () = for seed = {first} to {end} - 1 do run seed done");
    let sandbox = Sandbox::new().file("boxes.ml", program);
    let mut ocaml = Command::new("ocaml");
    ocaml.arg("boxes.ml");
    let expected = sandbox.run_other(ocaml).yes();
    let actual = sandbox.run(&["run", "boxes.ml"]).yes();
    assert_eq!(expected.lines().count(), seeds.count());
    assert!(
        expected == actual,
        "from seed {first} on, {}",
        first_difference(expected.as_bytes(), actual.as_bytes())
    );
}
