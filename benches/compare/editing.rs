//! The time from an edit of the official OCaml Light to its diagnostics, beside one `check` of it.

#[path = "../../tests/cli/lsp/connection.rs"]
mod connection;

use std::fs;
use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::{Value, json};

use self::connection::Connection;
use crate::measure::{Bench, funcons, heading};

const FILE: &str = "OC-L-cbs/OC-L/OC-L-07-Expressions/OC-L-07-Expressions.cbs";

/// Each edit: what it is, the text that it replaces, its own, and the kind of finding that it adds.
const EDITS: [(&str, &str, &str, &str); 4] = [
    (
        "a funcon's name in a rule",
        "if-true-else",
        "if-true-els",
        "unknown-name",
    ),
    (
        "a new funcon",
        "\nRule",
        "\nFuncon fresh : values ~> X\nRule",
        "unbound-meta-variable",
    ),
    (
        "a half-typed rule",
        "\nRule",
        "\nRule evaluate[[ E\nRule",
        "syntax-error",
    ),
    (
        "a new production",
        "\nRule",
        "\nSyntax expr ::= 'fresh'\nRule",
        "uncovered-production",
    ),
];

pub fn report(bench: &Bench, checkout: &Path) -> Result<()> {
    let folder = checkout.join("Languages-beta/OCaml-Light").canonicalize()?;
    let original = fs::read_to_string(folder.join(FILE))?;
    let mut editor = Editor::open(&folder.join(FILE), &original)?;
    heading(&["edit", "ms to diagnostics", "ms of `check`", "÷ `check`"]);
    for (title, old, new, kind) in EDITS {
        let (mut ours, mut check) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..bench.runs {
            let (_, before) = editor.change(&original, kind)?;
            let (seconds, after) = editor.change(&original.replacen(old, new, 1), kind)?;
            ensure!(after > before, "{title} gives no {kind}");
            ours = ours.min(seconds);

            let start = Instant::now();
            let status = funcons(&[&"check", &folder]).output()?.status;
            check = check.min(start.elapsed().as_secs_f64());
            ensure!(status.code() == Some(1), "`check` ended with {status}");
        }
        let ratio = ours / check;
        println!(
            "| {title} | {:.1} | {:.1} | {ratio:.2} |",
            ours * 1e3,
            check * 1e3
        );
    }
    editor.connection.server.wait()?;
    Ok(())
}

struct Editor {
    connection: Connection,
    uri: String,
    version: u32,
}

impl Editor {
    fn open(file: &Path, text: &str) -> Result<Self> {
        let (mut connection, uri) = (Connection::start()?, format!("file://{}", file.display()));
        connection.send(Some(0), "initialize", json!({"capabilities": {}}))?;
        connection.receive()?;
        let item = json!({"uri": uri, "languageId": "cbs", "version": 0, "text": text});
        connection.send(None, "textDocument/didOpen", json!({"textDocument": item}))?;
        connection.receive()?;
        Ok(Self {
            connection,
            uri,
            version: 0,
        })
    }

    /// The seconds until the diagnostics of `text` arrive, and how many are of this kind.
    fn change(&mut self, text: &str, kind: &str) -> Result<(f64, usize)> {
        self.version += 1;
        let document = json!({"uri": self.uri, "version": self.version});
        let change = json!({"textDocument": document, "contentChanges": [{"text": text}]});
        let start = Instant::now();
        self.connection
            .send(None, "textDocument/didChange", change)?;
        let report: Value = self.connection.receive()?["params"].take();
        let seconds = start.elapsed().as_secs_f64();
        ensure!(report["version"] == self.version, "stale diagnostics");
        let found = report["diagnostics"].as_array().context("no diagnostics")?;
        Ok((
            seconds,
            found.iter().filter(|it| it["code"] == kind).count(),
        ))
    }
}
