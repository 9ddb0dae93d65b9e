//! Runs a script in a page, in headless Chromium.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::sandbox::Sandbox;

const FLAGS: [&str; 9] = [
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    // Timers fire at once, and the page is dumped when none is left.
    "--virtual-time-budget=60000",
    "--dump-dom",
];

/// What `script`, the body of an `async` function, returns once the page at `address` has loaded.
/// The address is a file of the sandbox, with any query and fragment. The script runs in a copy
/// beside that file, so relative links lead where they did.
pub fn evaluate(sandbox: &Sandbox, address: &str, script: &str) -> Value {
    let (file, suffix) = address.split_at(address.find(['?', '#']).unwrap_or(address.len()));
    let page = fs::read_to_string(sandbox.path(file)).unwrap();
    let copy = sandbox.path(file).with_extension("driven.html");
    let driver = include_str!("browser.js").replace("SCRIPT", script);
    fs::write(&copy, format!("{page}<script>{driver}</script>")).unwrap();

    let mut chromium = Command::new("chromium");
    let profile = sandbox.path("profile");
    chromium.args(FLAGS);
    chromium.arg(format!("--user-data-dir={}", profile.display()));
    // Chromium's sandbox refuses to start as root.
    if Command::new("id").arg("-u").output().unwrap().stdout == b"0\n" {
        chromium.arg("--no-sandbox");
    }
    chromium.arg(format!("file://{}{suffix}", copy.display()));
    let outcome = sandbox.run_other(chromium);
    fs::remove_file(copy).unwrap();

    let (_, report) = (outcome.stdout.split_once("<xmp id=\"report\">")).expect(&outcome.stderr);
    let mut report: Value = serde_json::from_str(report.split_once("</xmp>").unwrap().0).unwrap();
    assert_eq!(report["thrown"], Value::Null, "the script failed");
    report["returned"].take()
}
