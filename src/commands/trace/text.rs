//! The trace as lines, printed while the program runs.
//!
//! A step with nothing inside it takes one line. Any other takes one where it begins, and one with
//! all its arguments and its outcome where it ends.

use std::io;

use super::observer::{Call, Outcome, View};
use crate::host::Stdio;
use crate::source::Position;

/// How many levels are indented before indentation starts again from the left.
const LEVELS: usize = 24;

/// A `unit` for each level. Deep levels are counted instead, so that lines stay short.
pub(in crate::commands) fn indentation(depth: usize, unit: &str) -> String {
    let drawn = unit.repeat(depth % LEVELS);
    match depth - depth % LEVELS {
        0 => drawn,
        counted => format!("[+{counted}] {drawn}"),
    }
}

#[derive(Default)]
pub(super) struct Lines {
    /// Whether the innermost step has no line yet.
    is_pending: bool,
}

impl Lines {
    /// Gives the innermost step its first line, since something is about to appear inside it.
    fn open(&mut self, enclosing: &[Call], host: &mut Stdio) -> io::Result<()> {
        match enclosing.last() {
            Some(call) if std::mem::take(&mut self.is_pending) => {
                line(call.position, call.depth, &application(call), host)
            }
            _ => Ok(()),
        }
    }
}

impl View for Lines {
    fn enter(&mut self, enclosing: &[Call], host: &mut Stdio) -> io::Result<()> {
        self.open(enclosing, host)?;
        self.is_pending = true;
        Ok(())
    }

    fn leave(&mut self, call: Call, outcome: Outcome, host: &mut Stdio) -> io::Result<()> {
        let outcome = match outcome {
            Outcome::Result(values) => format!("→ {values}"),
            Outcome::Abrupt(reason) => format!("✗ {reason}"),
            Outcome::Stuck => "✗ stuck".into(),
            Outcome::Abandoned => "· abandoned".into(),
            Outcome::Stopped => "· stopped".into(),
        };
        let text = format!("{} {outcome}", application(&call));
        match std::mem::take(&mut self.is_pending) {
            true => line(call.position, call.depth, &text, host),
            false => line(None, call.depth, &format!("└ {text}"), host),
        }
    }

    fn output(&mut self, enclosing: &[Call], bytes: &[u8], host: &mut Stdio) -> io::Result<()> {
        self.open(enclosing, host)?;
        String::from_utf8_lossy(bytes)
            .lines()
            .try_for_each(|text| line(None, enclosing.len(), &format!("» {text}"), host))
    }

    fn cut(&mut self, enclosing: &[Call], limit: usize, host: &mut Stdio) -> io::Result<()> {
        self.open(enclosing, host)?;
        let note = format!("… the steps after the first {limit} are left out");
        line(None, enclosing.len(), &note, host)
    }
}

fn application(call: &Call) -> String {
    let arguments = call.arguments.iter();
    let arguments = Vec::from_iter(arguments.map(|argument| argument.as_deref().unwrap_or("…")));
    match arguments.is_empty() {
        true => call.funcon.to_string(),
        false => format!("{}({})", call.funcon, arguments.join(", ")),
    }
}

fn line(position: Option<Position>, depth: usize, text: &str, host: &mut Stdio) -> io::Result<()> {
    let position = position.map_or_else(String::new, |at| format!("{}:{}", at.line, at.column));
    host.print_line(&format!("{position:<7} {}{text}", indentation(depth, "│ ")))
}
