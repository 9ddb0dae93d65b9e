//! The results as JUnit XML, which CI systems read.

use std::io::{self, Write};
use std::path::PathBuf;

use super::case::Outcome;
use crate::diagnostic::Style;

/// Writes one suite, with a case for each file. A case's class is its folder.
pub(super) fn write(
    out: &mut dyn Write,
    files: &[PathBuf],
    outcomes: &[Outcome],
) -> io::Result<()> {
    let count = |is_counted: fn(&&Outcome) -> bool| outcomes.iter().filter(is_counted).count();
    let errors = count(|outcome| outcome.is_unreadable);
    let failures = count(|outcome| !outcome.passed()) - errors;
    let time = outcomes.iter().map(|outcome| outcome.time.as_secs_f64());
    let totals = format!(
        r#"name="funcons" tests="{}" failures="{failures}" errors="{errors}" time="{:.3}""#,
        files.len(),
        time.sum::<f64>()
    );
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, "<testsuites {totals}>\n  <testsuite {totals}>")?;
    for (file, outcome) in files.iter().zip(outcomes) {
        let folder = file.parent().filter(|path| !path.as_os_str().is_empty());
        writeln!(
            out,
            r#"    <testcase name="{}" classname="{}" file="{}" time="{:.3}">"#,
            escape(&file.file_name().unwrap_or_default().to_string_lossy()),
            escape(&folder.map_or(".".into(), |path| path.to_string_lossy())),
            escape(&file.to_string_lossy()),
            outcome.time.as_secs_f64()
        )?;
        if let Some(first) = outcome.problems.first() {
            let problems = outcome.problems.iter();
            let details = String::from_iter(problems.map(|problem| problem.render(Style::Plain)));
            let element = if outcome.is_unreadable {
                "error"
            } else {
                "failure"
            };
            writeln!(
                out,
                r#"      <{element} message="{}">{}</{element}>"#,
                escape(&first.to_string()),
                escape(&details)
            )?;
        }
        if let Some(search) = &outcome.search {
            writeln!(out, "      <system-out>{}</system-out>", escape(search))?;
        }
        writeln!(out, "    </testcase>")?;
    }
    writeln!(out, "  </testsuite>\n</testsuites>")
}

fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\t' | '\n' | '\r' => escaped.push(character),
            // XML cannot hold these in any form.
            '\0'..' ' | '\u{fffe}' | '\u{ffff}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
