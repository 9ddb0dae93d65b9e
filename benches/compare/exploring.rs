//! The search for the outcomes of small programs with threads, beside the search of every order.

use std::fs;
use std::path::Path;
use std::time::Instant;

use anyhow::{Result, ensure};
use serde_json::Value;

use crate::measure::{Bench, funcons, heading};

const SPECIFICATION: [&str; 3] = [
    "Funcons-beta",
    "Unstable-Funcons-beta",
    "Unstable-Languages-beta/SIMPLE-Threads",
];
/// Ten times the default.
const FULL_BUDGET: &str = "200000";

/// Each with the number of its outcomes.
const PROGRAMS: [(&str, usize, &str); 5] = [
    (
        "two threads print",
        2,
        "function main() { spawn { var a = 1; print(a + a); }; spawn { var b = 2; print(b * b); }; }",
    ),
    (
        "four threads print",
        24,
        "function main() { spawn { print(1); }; spawn { print(2); }; spawn { print(3); }; print(4); }",
    ),
    (
        "a rendezvous",
        4,
        "function main() { spawn { print(1); rendezvous 0; print(2); }; print(3); rendezvous 0; print(4); }",
    ),
    (
        "two threads add 1 four times",
        7,
        "var n = 0;
        function add() { for (var i = 0; i < 4; ++i) { n = n + 1; } }
        function main() { var other = spawn { add(); }; add(); join other; print(n); }",
    ),
    (
        "Peterson's mutual exclusion",
        1,
        "var wants[2], turn = 0, n = 0;
        function enter(own) {
          wants[own] = true; turn = 1 - own;
          while (wants[1 - own] && turn != own) {}
          n = n + 1; wants[own] = false;
        }
        function main() {
          wants[0] = false; wants[1] = false;
          var other = spawn { enter(1); }; enter(0); join other; print(n);
        }",
    ),
];

pub fn report(bench: &Bench, checkout: &Path) -> Result<()> {
    let file = bench.scratch.join("threads.simple");
    let explore = |flags: &[&str]| -> Result<(Value, f64)> {
        let mut command = funcons(&[&"explore", &"--json", &file]);
        for folder in SPECIFICATION {
            command.arg("--spec").arg(checkout.join(folder));
        }
        let start = Instant::now();
        let output = command.args(flags).output()?.stdout;
        Ok((
            serde_json::from_slice(&output)?,
            start.elapsed().as_secs_f64(),
        ))
    };
    heading(&[
        "program",
        "outcomes",
        "states",
        "seconds",
        "`--no-optimise` states",
        "times as long",
    ]);
    for (title, outcomes, text) in PROGRAMS {
        fs::write(&file, text)?;
        let (found, seconds) = explore(&[])?;
        let count = found["outcomes"].as_array().map(Vec::len);
        ensure!(
            found["complete"] == true && count == Some(outcomes),
            "{title}: {found}"
        );
        let (full, full_seconds) = explore(&["--no-optimise", "--max-states", FULL_BUDGET])?;
        let over = if full["complete"] == true {
            ""
        } else {
            "over "
        };
        let (states, full_states, ratio) =
            (&found["states"], &full["states"], full_seconds / seconds);
        println!(
            "| {title} | {outcomes} | {states} | {seconds:.2} | {over}{full_states} | {over}{ratio:.0} |"
        );
    }
    Ok(())
}
